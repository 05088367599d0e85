"""`shaftlock inspect`."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from shaftlock.cli.options import OutputFormat, Verbose
from shaftlock.cli.printing import Format, print_json, print_rows
from shaftlock.display.progress import Say, terminal_progress
from shaftlock.display.terminal import shown

if TYPE_CHECKING:
    from shaftlock.sources import Source

_ROWS_SHOWN = 5


def inspect(
    file: Annotated[Path, typer.Argument(help="A catalog file.")],
    output_format: OutputFormat = Format.TABLE,
    verbose: Verbose = False,
) -> None:
    """Show what is made of each table in a file. It ends with a profile that confirms that."""
    from shaftlock.schema.overlay import call_with_schemas, schemas_for
    from shaftlock.sources import source_at

    source = source_at(file)
    with terminal_progress() as say:
        seen = call_with_schemas(schemas_for(file), _seen, source, say=say)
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


def _seen(source: "Source", say: Say) -> dict[str, Any]:
    from shaftlock.extract.inspection import inspect_document
    from shaftlock.read import read_document

    document = read_document(
        source.path, encoding=source.encoding, progress=lambda done, pages: say(f"Page {done} of {pages}")
    )
    return inspect_document(source, document)


def _place(item: dict[str, Any]) -> str:
    return (f"page {item['page']}, " if item["page"] else "") + f"line {item['line']}"


def _inspection_lines(seen: dict[str, Any], profile_path: Path) -> Iterator[str]:
    tables, parts = seen["tables"], seen["parts"]
    yield f"{len(tables)} tables, {len(parts)} parts; maker {seen['maker']}, language {seen['language']}"
    for number, table in enumerate(tables, start=1):
        outcome = f"set aside: {table['reason']}" if table["reason"] else table["kind"]
        series = f", series {', '.join(table['series'])}" if table["series"] else ""
        yield f"\nTable {number}, {_place(table)}, {len(table['rows'])} rows: {outcome}{series}"
        for column in table["columns"]:
            unit = column["unit"] and f"[{column['unit']}]"
            meaning = " ".join(filter(None, [column["attribute"], unit, column["condition"]])) or "not recognised"
            basis = f"  (by {column['basis']})" if column["basis"] and column["attribute"] != "skip" else ""
            yield f"  {column['column']:>3}  {column['header'] or '(no header)'}  ->  {meaning}{basis}"
        if table["reason"]:
            yield from ("       " + " | ".join(row) for row in table["rows"][:_ROWS_SHOWN])
    yield ""
    for notice in seen["notices"]:
        yield f"{notice['severity']}, {_place(notice)}: {notice['summary']}"
    if seen["error"]:
        yield f"\nA build would stop: {seen['error']}"
    if seen["profile"]:
        yield f"\nA profile that confirms this. Check it, name any missing column, and save it as {profile_path}:"
        yield f"\n{seen['profile']}"
