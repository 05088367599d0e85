"""Each part on each shaft that it is offered for, and from these the range of each series."""

from operator import attrgetter
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from shaftlock.database import UNBOUND
from shaftlock.report.rows import QueryRow, fetch, grouped
from shaftlock.web.warehouse import Build

_SEATS = """
SELECT part_id, maker, series, generation, kind, variant, protection, seat_mm, torque_nm, thrust_n
FROM {seated}
ORDER BY maker, series, seat_mm, part_id
"""
_DOUBTED = """
SELECT part_id, attribute, value FROM facts JOIN attributes USING (attribute)
WHERE status IN ('disputed', 'suspect') AND category IN ('rating', 'dimension')
"""


def seats(_: Build, connection: DuckDBPyConnection) -> list[QueryRow]:
    try:
        return fetch(connection, _SEATS.format(seated="_seated()"))
    except UNBOUND:
        # In an older warehouse, every part is a bushing.
        return fetch(connection, _SEATS.format(seated="(SELECT *, 'bushing' AS kind, bore_mm AS seat_mm FROM parts)"))


def doubted_values(_: Build, connection: DuckDBPyConnection) -> set[tuple[str, str, float]]:
    """The ratings and dimensions that are disputed or suspect, each with its part and attribute."""
    return set(connection.execute(_DOUBTED).fetchall())


class Range(NamedTuple):
    lowest: float
    highest: float
    is_doubted: bool
    """Whether one of the two is disputed or suspect."""


def series_ranges(build: Build, _: DuckDBPyConnection) -> dict[str, QueryRow]:
    """Each series, with the range of each of its figures, or None where it has none."""
    doubted = build.kept(doubted_values)
    return {
        own[0].series: QueryRow(
            **{name: getattr(own[0], name) for name in ("series", "maker", "generation", "kind")},
            **{name: _range(own, name, doubted) for name in ("seat_mm", "torque_nm", "thrust_n")},
            parts=len({seat.part_id for seat in own}),
            protections=sorted({seat.protection for seat in own} - {None}),
        )
        for own in grouped(build.kept(seats), attrgetter("series")).values()
    }


def _range(own: list[QueryRow], name: str, doubted: set[tuple[str, str, float]]) -> Range | None:
    figures = [(seat.part_id, figure) for seat in own if (figure := getattr(seat, name)) is not None]
    if not figures:
        return None
    ends = min(figure for _, figure in figures), max(figure for _, figure in figures)
    return Range(*ends, any(figure in ends and (part_id, name, figure) in doubted for part_id, figure in figures))
