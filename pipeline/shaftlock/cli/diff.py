"""`shaftlock diff`."""

from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from shaftlock.cli.options import OutputFormat
from shaftlock.cli.printing import Format, print_rows
from shaftlock.display.terminal import shown


def diff(
    old: Annotated[Path, typer.Argument(help="The earlier warehouse file.")],
    new: Annotated[Path, typer.Argument(help="The later warehouse file.")],
    output_format: OutputFormat = Format.TABLE,
) -> None:
    """Show the parts, values, findings and printed rows that two builds differ in."""
    from shaftlock.proof.changes import Change, changes

    found = changes(old, new)
    if output_format != Format.TABLE:
        print_rows(Change._fields, found, output_format)
        return
    for what, change, name, attribute, condition, before, after in found:
        about = " ".join(filter(None, [name, attribute, condition and f"({condition})"]))
        print(shown(f"{what} {change}: {about}: {' -> '.join(filter(None, [before, after]))}"))
    counts = Counter((change.what, change.change) for change in found)
    tally = ", ".join(f"{count} {what if count == 1 else what + 's'} {how}" for (what, how), count in counts.items())
    print(f"\n{tally}." if found else "No changes.")
