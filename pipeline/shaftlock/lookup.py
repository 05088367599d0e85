"""Finding a part or a series by a typed name, and what the warehouse holds about it."""

import re
from contextlib import suppress
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from shaftlock.database import UNBOUND, literal

_VALUES = """
WITH printed AS (
    SELECT attribute, condition, list(
        (
            source_id, page, line, column_index,
            CASE WHEN (o.value, o.value_text) IS DISTINCT FROM (f.value, f.value_text) THEN raw_text END
        )
        ORDER BY source_id, page, line
    ) AS printings
    FROM observations AS o
    JOIN facts AS f USING (part_id, attribute, condition)
    WHERE part_id = {part}
    GROUP BY ALL
)
SELECT part_id, attribute, condition, value, value_text, unit, status, reason, printings, finding_id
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


class Part(NamedTuple):
    part_id: str
    maker: str
    series: str


class Printing(NamedTuple):
    source_id: str
    page: int | None
    line: int
    column_index: int | None
    differing_text: str | None
    """What stands there, if it is not the value that is served."""


class ServedValue(NamedTuple):
    part_id: str
    attribute: str
    condition: str
    value: float | None
    value_text: str | None
    unit: str | None
    status: str
    reason: str
    sources: list[Printing]
    finding_id: str | None

    @property
    def is_plain(self) -> bool:
        """No catalog or rule speaks against it, so that its reason tells nothing new."""
        return self.status in ("agreed", "single_source")


def values_of(connection: DuckDBPyConnection, part_id: str) -> list[ServedValue]:
    rows = map(ServedValue._make, connection.execute(_VALUES.format(part=literal(part_id))).fetchall())
    return [row._replace(sources=list(map(Printing._make, row.sources))) for row in rows]


def series_query(names: list[str]) -> str:
    """SQL for the parts of some series, with their main figures."""
    return _SERIES.format(names=", ".join(map(literal, names)))


def part_names(connection: DuckDBPyConnection) -> dict[str, Part]:
    """Each designation, order code and former name. An older warehouse knows a part only by its designation."""
    parts = {row[0]: Part(*row) for row in connection.execute("SELECT part_id, maker, series FROM parts").fetchall()}
    names = dict(parts)
    with suppress(*UNBOUND):
        names |= {name: parts[part_id] for name, part_id in connection.execute("FROM _names").fetchall()}
    return names


def part_named(connection: DuckDBPyConnection, typed: str) -> Part | None:
    names = part_names(connection)
    alike = (part for name, part in names.items() if name.casefold() == typed.strip().casefold())
    if found := names.get(typed) or next(alike, None):
        return found
    # Imported only now: a name that is typed as it is stored has no need to wait for it.
    from shaftlock.extract.parsers.markup import clean

    return names.get(clean(typed))


def series_called(connection: DuckDBPyConnection, typed: str) -> list[str]:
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


def nearest_names(connection: DuckDBPyConnection, typed: str) -> list[str]:
    """The parts and series that are spelled most like it."""
    from difflib import get_close_matches

    names = connection.execute("SELECT part_id FROM parts UNION SELECT series FROM parts").fetchall()
    return get_close_matches(typed.upper(), [name for (name,) in names])
