"""`shaftlock show`."""

from typing import TYPE_CHECKING, Annotated

import typer

from shaftlock.cli.options import Database, OutputFormat
from shaftlock.cli.printing import Format, print_rows
from shaftlock.display.terminal import shown
from shaftlock.errors import InputError
from shaftlock.resources import DEFAULT_WAREHOUSE

if TYPE_CHECKING:
    from shaftlock.lookup import Part, Printing, ServedValue


def show(
    part: Annotated[str, typer.Argument(help="A designation, an order code, a former name, or a series.")],
    db: Database = DEFAULT_WAREHOUSE,
    output_format: OutputFormat = Format.TABLE,
) -> None:
    """Show every value of a part, its sources, and why it was chosen."""
    from shaftlock import lookup
    from shaftlock.database import column_names, serving

    with serving(db) as connection:
        if found := lookup.part_named(connection, part):
            values = lookup.values_of(connection, found.part_id)
            if output_format == Format.TABLE:
                _print_values(found, values)
            else:
                rows = ((*value[:-2], _places(value.sources), value.finding_id) for value in values)
                print_rows(lookup.ServedValue._fields, rows, output_format)
        elif series := lookup.series_called(connection, part):
            parts = connection.execute(lookup.series_query(series)).fetchall()
            print_rows(column_names(connection), parts, output_format)
        else:
            close = lookup.nearest_names(connection, part)
            raise InputError(f"There is no part {part}." + (f" The nearest are {', '.join(close)}." if close else ""))


def _print_values(part: "Part", values: list["ServedValue"]) -> None:
    print(shown(f"{part.part_id}: {part.maker}, series {part.series}\n"))
    for each in values:
        name = f"{each.attribute} ({each.condition})" if each.condition else each.attribute
        amount = f"{shown(each.value_text or each.value)} {each.unit or ''}".rstrip()
        print(shown(f"{name} = {amount}  [{each.status}]\n    {_places(each.sources)}"))
        if not each.is_plain:
            print(shown(f"    {each.reason} ({each.finding_id})" if each.finding_id else f"    {each.reason}"))


def _places(printings: list["Printing"]) -> str:
    """`acme:12, acme-de:p3:7 prints 45`."""
    return ", ".join(
        f"{source_id}:{'' if page is None else f'p{page}:'}{line}{'' if text is None else f' prints {text}'}"
        for source_id, page, line, _, text in printings
    )
