"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

from shaftlock.cli.printing import Format

Database = Annotated[Path, typer.Option("--db", metavar="FILE", help="The warehouse to read.")]
OutputFormat = Annotated[Format, typer.Option("--format", help="How to print the result.")]
