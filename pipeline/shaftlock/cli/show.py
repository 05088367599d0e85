"""`shaftlock show`."""

import re
from contextlib import suppress
from typing import TYPE_CHECKING, Annotated

import typer

from shaftlock.cli.options import Database, OutputFormat
from shaftlock.cli.printing import Format, print_rows
from shaftlock.display.terminal import shown
from shaftlock.errors import InputError
from shaftlock.resources import DEFAULT_WAREHOUSE

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_VALUES = """
WITH printed AS (
    SELECT attribute, condition, string_agg(
        concat(
            source_id, ':', 'p' || page || ':', line,
            CASE WHEN (o.value, o.value_text) IS DISTINCT FROM (f.value, f.value_text) THEN ' prints ' || raw_text END
        ),
        ', ' ORDER BY source_id, page, line
    ) AS sources
    FROM observations AS o
    JOIN facts AS f USING (part_id, attribute, condition)
    WHERE part_id = {part}
    GROUP BY ALL
)
SELECT part_id, attribute, condition, value, value_text, unit, status, reason, sources, finding_id
FROM facts
JOIN printed USING (attribute, condition)
JOIN attributes USING (attribute)
WHERE part_id = {part}
ORDER BY attributes.rowid, condition
"""
_SERIES = """
SELECT
    part_id, protection, bore_mm, outer_diameter_mm, envelope_length_mm, torque_nm, thrust_n, hub_pressure_mpa, mass_kg,
    price_jpy
FROM parts
WHERE series IN ({names})
ORDER BY series, bore_mm, part_id
"""


def show(
    part: Annotated[str, typer.Argument(help="A designation, an order code, a former name, or a series.")],
    db: Database = DEFAULT_WAREHOUSE,
    output_format: OutputFormat = Format.TABLE,
) -> None:
    """Show every value of a part, its sources, and why it was chosen."""
    from shaftlock.database import column_names, literal, serving

    with serving(db) as connection:
        if found := _part_named(connection, part):
            _print_part(connection, *found, output_format)
        elif series := _series_named(connection, part):
            rows = connection.execute(_SERIES.format(names=", ".join(map(literal, series)))).fetchall()
            print_rows(column_names(connection), rows, output_format)
        else:
            raise InputError(f"There is no part {part}.{_nearest(connection, part)}")


def _print_part(connection: "DuckDBPyConnection", part_id: str, maker: str, series: str, output_format: Format) -> None:
    from shaftlock.database import column_names, literal

    rows = connection.execute(_VALUES.format(part=literal(part_id))).fetchall()
    if output_format != Format.TABLE:
        print_rows(column_names(connection), rows, output_format)
        return
    print(shown(f"{part_id}: {maker}, series {series}\n"))
    for _, attribute, condition, value, value_text, unit, status, reason, sources, finding_id in rows:
        name = f"{attribute} ({condition})" if condition else attribute
        amount = f"{shown(value_text or value)} {unit or ''}".rstrip()
        print(shown(f"{name} = {amount}  [{status}]\n    {sources}"))
        if status not in ("agreed", "single_source"):
            print(shown(f"    {reason} ({finding_id})" if finding_id else f"    {reason}"))


def _part_named(connection: "DuckDBPyConnection", typed: str) -> tuple[str, str, str] | None:
    """The part, its maker and its series. An older warehouse knows a part only by its designation."""
    from shaftlock.database import UNBOUND

    parts = {row[0]: row for row in connection.execute("SELECT part_id, maker, series FROM parts").fetchall()}
    names = dict(parts)
    with suppress(*UNBOUND):
        names |= {name: parts[part_id] for name, part_id in connection.execute("FROM _names").fetchall()}
    alike = (row for name, row in names.items() if name.casefold() == typed.strip().casefold())
    return names.get(typed) or next(alike, None)


def _series_named(connection: "DuckDBPyConnection", typed: str) -> list[str]:
    """The series of that name; or else those that have it as an alias, or whose parts' former names start with it."""
    from shaftlock.schema.makers import series_named

    wanted = typed.strip().casefold()
    former = connection.execute("SELECT series, min(former_part_id) FROM parts GROUP BY ALL ORDER BY ALL").fetchall()
    return [name for name, _ in former if name.casefold() == wanted] or [
        name
        for name, former_part in former
        if wanted in map(str.casefold, series_named(name).aliases)
        or re.match(rf"{re.escape(wanted)}\W\d", (former_part or "").casefold())
    ]


def _nearest(connection: "DuckDBPyConnection", typed: str) -> str:
    from difflib import get_close_matches

    names = connection.execute("SELECT part_id FROM parts UNION SELECT series FROM parts").fetchall()
    close = get_close_matches(typed.upper(), [name for (name,) in names])
    return f" The nearest are {', '.join(close)}." if close else ""
