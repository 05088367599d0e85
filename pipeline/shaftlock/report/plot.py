"""A value over the sizes of its line, where that makes an outlier plain. The page draws it as SVG."""

import math
from operator import attrgetter
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from shaftlock.model import Key
from shaftlock.reconcile.wording import describe
from shaftlock.report.rows import Row, fetch, grouped
from shaftlock.schema.attributes import ATTRIBUTES, plain

_LEFT, _RIGHT, _TOP, _BOTTOM = 52, 290, 12, 118
_SIZES_EACH_SIDE = 3
_FEWEST_SIZES = 4
_PLAIN_OFFSET_PX = 5

# For each finding, the line of parts around its first value in doubt that a rule or another catalog would change.
_POINTS = """
WITH outliers AS (
    SELECT
        finding_id, series, variant, part_id AS outlier, cells.attribute, cells.condition, cells.value AS printed,
        coalesce(try_cast(suggestion AS DOUBLE), facts.value) AS right_value
    FROM finding_cells AS cells
    JOIN facts USING (finding_id, part_id, attribute, condition)
    JOIN parts USING (part_id)
    WHERE suspect AND cells.value > 0 AND right_value > 0 AND cells.value <> right_value
    QUALIFY row_number() OVER (
        PARTITION BY finding_id ORDER BY abs(ln(printed / right_value)) DESC, part_id, attribute, condition, printed
    ) = 1
)
SELECT outliers.*, part_id, bore_mm, CASE WHEN part_id = outlier THEN right_value ELSE value END AS value, status
FROM outliers
JOIN parts USING (series, variant)
JOIN facts USING (part_id, attribute, condition)
WHERE value > 0 AND bore_mm > 0
ORDER BY bore_mm, part_id
"""


class Point(NamedTuple):
    x: float
    y: float
    size: str
    value: str


class Plot(NamedTuple):
    title: str
    line: list[Point]
    printed: Point
    right: Point
    right_is: str
    """`served` or `suggested`."""


def plots(connection: DuckDBPyConnection) -> dict[str, Plot | None]:
    by_finding = grouped(fetch(connection, _POINTS), attrgetter("finding_id"))
    return {rows[0].finding_id: _plot(rows) for rows in by_finding.values()}


def _plot(rows: list[Row]) -> Plot | None:
    position = next((i for i, row in enumerate(rows) if row.part_id == row.outlier), None)
    if position is None:
        return None
    own, near = rows[position], rows[max(0, position - _SIZES_EACH_SIDE) : position + _SIZES_EACH_SIDE + 1]
    if len({row.bore_mm for row in near}) < _FEWEST_SIZES:
        return None
    sizes, values = [row.bore_mm for row in near], [own.printed, *(row.value for row in near)]

    def point(size: float, value: float) -> Point:
        x, y = _scaled(size, sizes, _LEFT, _RIGHT), _scaled(value, values, _BOTTOM, _TOP)
        return Point(x, y, plain(size), plain(value))

    printed, right = point(own.bore_mm, own.printed), point(own.bore_mm, own.value)
    if abs(printed.y - right.y) < _PLAIN_OFFSET_PX:
        return None
    title = (
        f"{own.outlier}, {describe(Key(own.outlier, own.attribute, own.condition))} [{ATTRIBUTES[own.attribute].unit}]"
    )
    right_is = "suggested" if own.status == "suspect" else "served"
    return Plot(title.removesuffix(" []"), [point(row.bore_mm, row.value) for row in near], printed, right, right_is)


def _scaled(figure: float, figures: list[float], start: int, end: int) -> float:
    """A position on a logarithmic axis, where a power law is a straight line."""
    return round(start + (end - start) * math.log(figure / min(figures)) / math.log(max(figures) / min(figures)), 1)
