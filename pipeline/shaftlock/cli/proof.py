"""`shaftlock proof`."""

import sys
from pathlib import Path
from typing import Annotated, NamedTuple

import typer

from shaftlock.cli.options import Database, OutputFormat
from shaftlock.cli.printing import Format, print_rows
from shaftlock.display.progress import Say, terminal_progress
from shaftlock.display.terminal import shown
from shaftlock.errors import InputError, naming_failures
from shaftlock.resources import DEFAULT_WAREHOUSE


class _Outcome(NamedTuple):
    columns: tuple[str, ...]
    rows: list[tuple[object, ...]]
    entries: list[str]
    warnings: list[str]
    closing: list[str]
    rulings: str


def proof(
    draft: Annotated[Path, typer.Argument(help="The new edition, in any format that is read.")],
    against: Annotated[str, typer.Option(metavar="SOURCE_ID", help="The catalog that it is to replace.")],
    db: Database = DEFAULT_WAREHOUSE,
    output_format: OutputFormat = Format.TABLE,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write a redline page here, and for a PDF an annotated copy.")
    ] = None,
    raw: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Where the rulings and profiles are. Default: the warehouse's raw folder."),
    ] = None,
) -> None:
    """List what a draft changes, and why. Exit with 1 while a change is neither a correction nor accepted."""
    from shaftlock.proof.baseline import raw_folder
    from shaftlock.schema.overlay import call_with_schemas, schemas_beside

    if raw and not raw.is_dir():
        raise InputError(f"{raw}: no such folder.")
    raw = raw or raw_folder(db, against)
    with terminal_progress() as say:
        outcome = call_with_schemas(schemas_beside(raw), _proofread, draft, against, db, raw, out, say=say)
    for warning in outcome.warnings:
        print(f"warning: {shown(warning)}", file=sys.stderr)
    closing = shown("\n".join([*outcome.closing, *(["", outcome.rulings] if outcome.rulings else [])])).rstrip()
    if output_format == Format.TABLE:
        print(*map(shown, outcome.entries), closing, sep="\n")
    else:
        rows = outcome.rows if output_format == Format.JSON else [tuple(map(_for_csv, row)) for row in outcome.rows]
        print_rows(outcome.columns, rows, output_format)
        print(closing, file=sys.stderr)
    if outcome.rulings:
        raise typer.Exit(1)


def _proofread(draft: Path, against: str, db: Path, raw: Path, out: Path | None, say: Say) -> _Outcome:
    from shaftlock.proof.proofreading import proofread
    from shaftlock.proof.show import listing

    with naming_failures(draft, "proofreading"):
        found = proofread(draft, against, db, raw, say)
    written: list[Path] = []
    if out:
        from shaftlock.proof.show.files import write_files

        written = write_files(found, out)
    return _Outcome(
        listing.ListedChange._fields,
        [tuple(row) for row in listing.listed_changes(found)],
        list(listing.entry_lines(found)),
        listing.warning_lines(found),
        [listing.tally(found), *(f"Written: {path}" for path in written)],
        listing.rulings_to_paste(found),
    )


def _for_csv(value: object) -> object:
    if isinstance(value, list):
        return " ".join(value)
    return int(value) if isinstance(value, float) and value.is_integer() else value
