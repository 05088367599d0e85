"""`shaftlock inspect`."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from shaftlock.cli.options import OutputFormat, Verbose
from shaftlock.cli.printing import Format, print_json, print_rows
from shaftlock.display.progress import Say, terminal_progress
from shaftlock.display.terminal import shown
from shaftlock.errors import InputError, naming_failures
from shaftlock.messages import counted

if TYPE_CHECKING:
    from shaftlock.sources import Source

_ROWS_SHOWN = 5


def inspect(
    file: Annotated[Path, typer.Argument(help="A catalog file.")],
    output_format: OutputFormat = Format.TABLE,
    verbose: Verbose = False,
    picture: Annotated[
        Path | None,
        typer.Option(metavar="OUT.png", help="Draw the tables, columns and their names on a page of a PDF or a scan."),
    ] = None,
    page: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="The page to draw. By default, the first with a table.")
    ] = None,
) -> None:
    """Show what is made of each table in a file. It ends with a profile that confirms that."""
    from shaftlock.schema.overlay import call_with_schemas, schemas_for
    from shaftlock.sources import source_at

    _check_picture(file, picture, page)
    source = source_at(file)
    with terminal_progress() as say:
        seen = call_with_schemas(schemas_for(file), _seen, source, say=say)
    if picture:
        _draw(source.path, seen["tables"], page, picture)
    if output_format == Format.JSON:
        print_json(seen)
    elif output_format == Format.CSV:
        cells = [
            (number, table["page"], row_number, column, text)
            for number, table in enumerate(seen["tables"], start=1)
            for row_number, row in enumerate(table["rows"], start=1)
            for column, text in enumerate(row, start=1)
        ]
        print_rows(("table", "page", "row", "column", "text"), cells, output_format)
    else:
        print(shown("\n".join(_inspection_lines(seen, source.profile_path))))


def _check_picture(file: Path, picture: Path | None, page: int | None) -> None:
    """Before the file is read, which for a scan takes long."""
    from shaftlock.read import PICTURE_SUFFIXES

    if not picture:
        if page:
            raise InputError("--page says which page to draw, so it needs --picture OUT.png.")
    elif file.suffix.lower() not in {".pdf", *PICTURE_SUFFIXES}:
        raise InputError(f"{file}: only a PDF or a scan has pages to draw.")
    elif picture.suffix.lower() != ".png":
        raise InputError(f"{picture}: the picture is a PNG, so its name must end in .png.")
    elif picture.resolve() == file.resolve():
        raise InputError(f"{picture}: the picture would take the place of the catalog. Give it another name.")


def _draw(file: Path, tables: list[dict[str, Any]], page: int | None, picture: Path) -> None:
    from shaftlock.read.pdf.overlay import Outline, overlay_png

    page = page or next((table["page"] for table in tables), 1)
    outlines = [
        Outline(
            f"Table {number}: {'set aside' if table['reason'] else table['kind']}",
            [box for row in table["boxes"] for box in row],
            [(column["attribute"] or "?", column["box"]) for column in table["columns"] if column["box"]],
        )
        for number, table in enumerate(tables, start=1)
        if table["page"] == page and table["boxes"]
    ]
    png = overlay_png(file, page, outlines)
    try:
        picture.write_bytes(png)
    except OSError as error:
        raise InputError(f"{picture}: cannot be written ({error.strerror}).") from error
    print(shown(f"Page {page} is drawn in {picture}."), file=sys.stderr)


def _seen(source: "Source", say: Say) -> dict[str, Any]:
    from shaftlock.extract.inspection import inspect_document
    from shaftlock.read import read_document

    with naming_failures(source.path, "reading"):
        document = read_document(
            source.path, encoding=source.encoding, progress=lambda done, pages: say(f"Page {done} of {pages}")
        )
        return inspect_document(source, document)


def _place(item: dict[str, Any]) -> str:
    return (f"page {item['page']}, " if item["page"] else "") + f"line {item['line']}"


def _inspection_lines(seen: dict[str, Any], profile_path: Path) -> Iterator[str]:
    tables, parts = seen["tables"], seen["parts"]
    found = f"{counted(len(tables), 'table')}, {counted(len(parts), 'part')}"
    yield f"{found}; maker {seen['maker']}, language {seen['language']}"
    for number, table in enumerate(tables, start=1):
        outcome = f"set aside: {table['reason']}" if table["reason"] else table["kind"]
        series = f", series {', '.join(table['series'])}" if table["series"] else ""
        yield f"\nTable {number}, {_place(table)}, {len(table['rows'])} rows: {outcome}{series}"
        for column in table["columns"]:
            unit = column["unit"] and f"[{column['unit']}]"
            meaning = " ".join(filter(None, [column["attribute"], unit, column["condition"]])) or "not recognised"
            basis = f"  (by {column['basis']})" if column["basis"] and column["attribute"] != "skip" else ""
            doubt = f"  ({'withheld' if column['attribute'] == 'skip' else 'in doubt'})" if column["doubt"] else ""
            yield f"  {column['column']:>3}  {column['header'] or '(no header)'}  ->  {meaning}{basis}{doubt}"
        if table["reason"]:
            yield from ("       " + " | ".join(row) for row in table["rows"][:_ROWS_SHOWN])
    yield ""
    places: dict[tuple[str, str], list[str]] = {}
    for notice in seen["notices"]:
        places.setdefault((notice["severity"], notice["summary"]), []).append(_place(notice))
    for (severity, summary), (first, *others) in places.items():
        yield f"{severity}, {first}{f' and {len(others)} more' if others else ''}: {summary}"
    if seen["error"]:
        yield f"\nA build would stop: {seen['error']}"
    if seen["profile"]:
        yield f"\nA profile that confirms this. Check it, name any missing column, and save it as {profile_path}:"
        yield f"\n{seen['profile']}"
