"""Rated torque over the shaft diameter, on logarithmic axes. `templates/chart.html` draws it as SVG."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from shaftlock.report.rows import QueryRow, grouped
from shaftlock.web.seats import seats
from shaftlock.web.warehouse import Build

_LEFT, _RIGHT, _TOP, _BOTTOM = 40, 312, 8, 182
_ROUND_FIGURES = (range(1, 10), (1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3), (1,))
_PREFIXES = (("M", 1e6), ("k", 1e3))
_LEAST_GAP = 22
_MARGIN = 1.15
"""An axis reaches beyond its figures by this factor."""


class Mark(NamedTuple):
    shaft_mm: float
    torque_nm: float
    kind: str = ""
    """Its class in the style sheet: a protection, a verdict or `own`."""
    part_id: str = ""


Curve = list[Mark]


class Axis(NamedTuple):
    low: float
    high: float
    start: int
    end: int

    def at(self, figure: float) -> float:
        share = (math.log(figure) - math.log(self.low)) / (math.log(self.high) - math.log(self.low))
        return round(self.start + share * (self.end - self.start), 1)

    def ticks(self) -> list[tuple[float, str]]:
        """Round figures with their labels, as finely spaced as there is room for."""
        powers = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)) + 1)
        for digits in _ROUND_FIGURES:
            figures = [digit * 10.0**power for power in powers for digit in digits]
            ticks = [(self.at(figure), _label(figure)) for figure in figures if self.low <= figure <= self.high]
            if all(abs(one[0] - other[0]) >= _LEAST_GAP for one, other in pairwise(ticks)):
                return ticks
        return ticks[:: math.ceil(_LEAST_GAP / max(abs(ticks[1][0] - ticks[0][0]), 0.1))]


class Chart(NamedTuple):
    series: str
    x: Axis
    y: Axis
    curves: list[Curve]
    marks: Sequence[Mark] = ()
    duty: Mark | None = None


def curves(build: Build, _: DuckDBPyConnection) -> dict[str, list[Curve]]:
    """For each series, a curve for each of its variants. A shrink disc with several shafts has one of its own."""
    shafts = Counter(seat.part_id for seat in build.kept(seats))

    def curve_of(seat: QueryRow) -> tuple[object, ...]:
        return seat.variant, seat.protection, shafts[seat.part_id] > 1 and seat.part_id

    rated = [seat for seat in build.kept(seats) if _can_be_drawn(seat.seat_mm) and _can_be_drawn(seat.torque_nm)]
    return {
        str(series): [
            [Mark(seat.seat_mm, seat.torque_nm, seat.protection or "none", seat.part_id) for seat in curve]
            for curve in grouped(own, curve_of).values()
        ]
        for series, own in grouped(rated, attrgetter("series")).items()
    }


def axes_for(marks: Iterable[Mark]) -> tuple[Axis, Axis]:
    shafts, torques, *_ = zip(*marks, strict=True)
    return _axis(shafts, _LEFT, _RIGHT), _axis(torques, _BOTTOM, _TOP)


def _axis(figures: Iterable[float], start: int, end: int) -> Axis:
    drawn = list(filter(_can_be_drawn, figures))
    return Axis(min(drawn) / _MARGIN, max(drawn) * _MARGIN, start, end)


def _can_be_drawn(figure: float | None) -> bool:
    return figure is not None and 0 < figure < math.inf


def _label(figure: float) -> str:
    return next((f"{figure / size:g}{prefix}" for prefix, size in _PREFIXES if figure >= size), f"{figure:g}")
