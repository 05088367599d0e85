"""`shaftlock show`."""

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


def show(
    part: Annotated[str, typer.Argument(help="The designation of a part.")],
    db: Database = DEFAULT_WAREHOUSE,
    output_format: OutputFormat = Format.TABLE,
) -> None:
    """Show every value of a part, its sources, and why it was chosen."""
    from shaftlock.database import column_names, literal, serving

    with serving(db) as connection:
        part_id, maker, series = _find(connection, part)
        rows = connection.execute(_VALUES.format(part=literal(part_id))).fetchall()
        columns = column_names(connection)
    if output_format != Format.TABLE:
        print_rows(columns, rows, output_format)
        return
    print(shown(f"{part_id}: {maker}, series {series}\n"))
    for _, attribute, condition, value, value_text, unit, status, reason, sources, finding_id in rows:
        name = f"{attribute} ({condition})" if condition else attribute
        amount = f"{shown(value_text or value)} {unit or ''}".rstrip()
        print(shown(f"{name} = {amount}  [{status}]\n    {sources}"))
        if status not in ("agreed", "single_source"):
            print(shown(f"    {reason} ({finding_id})" if finding_id else f"    {reason}"))


def _find(connection: "DuckDBPyConnection", name: str) -> tuple[str, ...]:
    parts = {row[0]: row for row in connection.execute("SELECT part_id, maker, series FROM parts").fetchall()}
    alike = [part_id for part_id in parts if part_id.casefold() == name.strip().casefold()]
    if name in parts:
        return parts[name]
    if alike:
        return parts[alike[0]]
    from difflib import get_close_matches

    close = get_close_matches(name.upper(), parts)
    raise InputError(f"There is no part {name}." + (f" The nearest are {', '.join(close)}." if close else ""))
