"""One duty on every shaft: how thick the shaft must be, and which other bores would do."""

from collections.abc import Mapping
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from shaftlock.database import UNBOUND, literal
from shaftlock.sizing.duty import Duty
from shaftlock.sizing.selection import Candidate, arguments, call, candidate, named_rows, run, struct

# As `smallest_bushing`, but that the filters apply before the best of each group is taken.
_BEST_OF_EACH = """
SELECT selected.* EXCLUDE (working), shafts.shaft_mm
FROM _shafts({bore}, {tolerance}) AS shafts, {call} AS selected
WHERE verdict <> 'fail' AND {wanted}
QUALIFY row_number() OVER (PARTITION BY {group} ORDER BY verdict <> 'pass', {distance}, rank) = 1
ORDER BY verdict <> 'pass', shafts.shaft_mm, rank
"""


class OnShaft(NamedTuple):
    shaft_mm: float
    part: Candidate


def smallest(connection: DuckDBPyConnection, given: Mapping[str, object], wanted: str) -> list[OnShaft]:
    """Each series' smallest part that passes, or else its smallest to check."""
    return _best_of_each(connection, given, wanted, group="series", distance="shafts.shaft_mm")


def nearest_that_fit(connection: DuckDBPyConnection, duty: Duty, wanted: str) -> list[OnShaft]:
    """The best part of the nearest thinner and thicker shaft that pass; or, if none passes, that are to check."""
    shaft = _rounded(duty.shaft_mm)
    try:
        found = _best_of_each(
            connection,
            vars(duty),
            f"{wanted} AND shafts.shaft_mm <> {shaft}",
            group=f"shafts.shaft_mm > {shaft}",
            distance=f"abs(shafts.shaft_mm - {shaft})",
        )
    except UNBOUND:
        # An older warehouse has served the duty itself, and only this advice is beyond it.
        return []
    return [each for each in found if each.part.verdict == found[0].part.verdict]


def _best_of_each(
    connection: DuckDBPyConnection, given: Mapping[str, object], wanted: str, *, group: str, distance: str
) -> list[OnShaft]:
    sql = arguments(given) | {"shaft_mm": "shafts.shaft_mm"}
    query = _BEST_OF_EACH.format(
        bore=sql.get("shaft_bore_mm", "NULL"),
        tolerance=sql.get("shaft_tolerance", "NULL"),
        call=call(sql),
        wanted=wanted,
        group=group,
        distance=distance,
    )
    return [OnShaft(row["shaft_mm"], candidate(row)) for row in named_rows(connection, query)]


def _rounded(shaft_mm: float) -> str:
    return f"round({literal(str(shaft_mm))}::DOUBLE, 4)"


def nearest_bores(connection: DuckDBPyConnection, duty: Duty, wanted: str) -> list[float]:
    """The next thinner and the next thicker shaft among the wanted parts, whatever the loads."""
    shaft = _rounded(duty.shaft_mm)
    nearest = f"SELECT max(seat_mm) FILTER (seat_mm < {shaft}), min(seat_mm) FILTER (seat_mm > {shaft})"
    kind = f"(SELECT kind FROM _looked_up({struct(arguments(vars(duty)))}))"
    try:
        (bores,) = run(connection, f"{nearest} FROM _seated() WHERE kind = {kind} AND {wanted}")
    except UNBOUND:
        # In an older warehouse, every part is a bushing.
        (bores,) = run(connection, f"{nearest} FROM (SELECT round(bore_mm, 4) AS seat_mm FROM parts WHERE {wanted})")
    return [bore for bore in bores if bore is not None]
