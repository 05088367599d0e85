"""`shaftlock abridge`."""

from pathlib import Path
from typing import Annotated

import typer

from shaftlock.display.progress import Say, quiet
from shaftlock.errors import InputError, naming_failures


def abridge(file: Annotated[Path, typer.Argument(help="A catalog as tab-separated text.")]) -> None:
    """Print a catalog without its sentences, line for line."""
    from shaftlock.schema.overlay import call_with_schemas, schemas_for

    print(call_with_schemas(schemas_for(file), _abridged, file, say=quiet))


def _abridged(file: Path, _: Say) -> str:
    from shaftlock.extract import abridge as abridging
    from shaftlock.extract import extract_source, require_usable
    from shaftlock.read import read_document
    from shaftlock.read.text.encoding import decode
    from shaftlock.sources import source_at

    source = source_at(file)
    if file.suffix.lower() != ".txt":
        raise InputError(f"{file}: only a .txt catalog can be abridged line for line.")
    with naming_failures(file, "reading"):
        catalog = require_usable(extract_source(source, read_document(file, encoding=source.encoding)))
    lines = decode(file.read_bytes(), source.encoding).removesuffix("\n").split("\n")
    return "\n".join(abridging.abridge(lines, catalog))
