"""Each part on each shaft that it is offered for, and from these the range of each series."""

from operator import attrgetter

from duckdb import DuckDBPyConnection

from shaftlock.database import UNBOUND
from shaftlock.report.rows import QueryRow, fetch, grouped
from shaftlock.web.warehouse import Build

_SEATS = """
SELECT part_id, maker, series, generation, kind, variant, protection, seat_mm, torque_nm, thrust_n
FROM {seated}
ORDER BY maker, series, seat_mm, part_id
"""


def seats(_: Build, connection: DuckDBPyConnection) -> list[QueryRow]:
    try:
        return fetch(connection, _SEATS.format(seated="_seated()"))
    except UNBOUND:
        # In an older warehouse, every part is a bushing.
        return fetch(connection, _SEATS.format(seated="(SELECT *, 'bushing' AS kind, bore_mm AS seat_mm FROM parts)"))


def series_ranges(build: Build, _: DuckDBPyConnection) -> dict[str, QueryRow]:
    """Each series, with the lowest and highest of its figures, or None where it has none."""
    ranges = {}
    for own in grouped(build.kept(seats), attrgetter("series")).values():
        figures = {
            name: {getattr(seat, name) for seat in own} - {None} for name in ("seat_mm", "torque_nm", "thrust_n")
        }
        ranges[own[0].series] = QueryRow(
            **{name: getattr(own[0], name) for name in ("series", "maker", "generation", "kind")},
            **{name: (min(values), max(values)) if values else None for name, values in figures.items()},
            parts=len({seat.part_id for seat in own}),
            protections=sorted({seat.protection for seat in own} - {None}),
        )
    return ranges
