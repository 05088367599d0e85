"""A value over the sizes of its line, where that makes an outlier plain. The page draws it as SVG."""

import math
from typing import NamedTuple

from shaftlock.messages import Message
from shaftlock.model import Key
from shaftlock.reconcile.wording import describe
from shaftlock.report.rows import QueryRow
from shaftlock.schema.attributes import ATTRIBUTES, plain

_LEFT, _RIGHT, _TOP, _BOTTOM = 52, 290, 12, 118
_SIZES_EACH_SIDE = 3
_FEWEST_SIZES = 4
_PLAIN_OFFSET_PX = 5


class Point(NamedTuple):
    x: float
    y: float
    size: str
    value: str


class Plot(NamedTuple):
    title: Message
    line: list[Point]
    printed: Point
    right: Point
    right_is: Message


def plot_of(rows: list[QueryRow]) -> Plot | None:
    """`rows` are those of one finding in `points.sql`."""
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
    name = describe(Key(own.outlier, own.attribute, own.condition))
    title = Message("{subject}, {name}", subject=own.outlier, name=name)
    if unit := ATTRIBUTES[own.attribute].unit:
        title = Message("{name} [{unit}]", name=title, unit=unit)
    right_is = Message("suggested") if own.status == "suspect" else Message("served")
    return Plot(title, [point(row.bore_mm, row.value) for row in near], printed, right, right_is)


def _scaled(figure: float, figures: list[float], start: int, end: int) -> float:
    """A position on a logarithmic axis, where a power law is a straight line."""
    return round(start + (end - start) * math.log(figure / min(figures)) / math.log(max(figures) / min(figures)), 1)
