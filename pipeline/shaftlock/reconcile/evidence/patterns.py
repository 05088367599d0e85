"""What a line of parts shows of itself: a steady level, or a smooth course over sizes.

Both are learned from the line's own figures, by medians and quantiles, so that a few misprints do not move them.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

_FEWEST_FIGURES = 4
_USUAL_SHARE = 0.8
_SCATTER_TO_TOLERANCE = 2.5
# Beyond this, a figure that fits says nothing in its favour.
_LOOSEST_SUPPORT = 0.5


def _tolerance(deviations: Sequence[float]) -> float:
    ordered = sorted(map(abs, deviations))
    return _SCATTER_TO_TOLERANCE * ordered[int(_USUAL_SHARE * (len(ordered) - 1))]


def is_telling(tolerance: float) -> bool:
    return tolerance <= _LOOSEST_SUPPORT


class Level(NamedTuple):
    """A figure that is the same for all sizes, give or take the tolerance, which is a logarithm."""

    usual: float
    tolerance: float


def level_of(figures: Sequence[float]) -> Level | None:
    if len(figures) < _FEWEST_FIGURES:
        return None
    usual = median(figures)
    return Level(usual, _tolerance([math.log(figure / usual) for figure in figures]))


class Estimate(NamedTuple):
    expected: float
    neighbours: tuple[int, ...]
    """The positions of the one or two figures that it comes from."""


class Course:
    """A figure that changes smoothly with size, read between neighbours on logarithmic scales."""

    def __init__(self, sizes: Sequence[float], figures: Sequence[float]) -> None:
        self.sizes, self.figures = sizes, figures
        step = max(1, len(sizes) // 3)
        slopes = [
            math.log(figures[i + step] / figures[i]) / math.log(sizes[i + step] / sizes[i])
            for i in range(len(sizes) - step)
            if sizes[i + step] > sizes[i]
        ]
        self.slope = median(slopes) if slopes else 0.0
        self._estimates = {size: self._estimate(size) for size in sizes}
        between = [
            math.log(figure / estimate.expected)
            for size, figure in zip(sizes, figures, strict=True)
            if (estimate := self._estimates[size]) and len(estimate.neighbours) == 2
        ]
        # One misprint upsets three of these, so a short line is judged by its median alone.
        typical = _tolerance(between) if len(between) > 12 else 4 * median(map(abs, between or [0.0]))
        self.tolerance = typical if len(set(sizes)) >= _FEWEST_FIGURES else None

    def at(self, size: float) -> Estimate | None:
        """What the other sizes give for this one."""
        return self._estimates.get(size) or self._estimate(size)

    def _estimate(self, size: float) -> Estimate | None:
        sizes, figures = self.sizes, self.figures
        below, above = bisect_left(sizes, size) - 1, bisect_right(sizes, size)
        if below >= 0 and above < len(sizes):
            share = math.log(size / sizes[below]) / math.log(sizes[above] / sizes[below])
            return Estimate(figures[below] * (figures[above] / figures[below]) ** share, (below, above))
        nearest = below if below >= 0 else above
        if nearest >= len(sizes):
            return None
        slope = max(-6.0, min(6.0, self.slope))
        return Estimate(figures[nearest] * (size / sizes[nearest]) ** slope, (nearest,))
