"""What a line of parts shows of itself: a steady level, or a smooth course over sizes.

Both are learned from the line's own figures, by medians and quantiles, so that a few misprints do not move them.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from statistics import median
from typing import NamedTuple

_FEWEST_FIGURES = 4
_USUAL_SHARE = 0.8
# Inertia, the steepest of all, goes with the fifth power of size.
_STEEPEST = 6.0
_SCATTER_TO_TOLERANCE = 2.5
_GROSS = math.log(2)
# Beyond this, a figure that fits says nothing in its favour.
_LOOSEST_SUPPORT = 0.5


def _tolerance(deviations: Sequence[float]) -> float:
    ordered = sorted(map(abs, deviations))
    return _SCATTER_TO_TOLERANCE * ordered[int(_USUAL_SHARE * (len(ordered) - 1))]


def _without_gross(deviations: Sequence[float]) -> Sequence[float]:
    """Two tenfold misprints would else widen the tolerance enough to hide each other."""
    ordinary = [deviation for deviation in deviations if abs(deviation) < _GROSS]
    return ordinary if 3 * len(ordinary) > len(deviations) else deviations


def scatter_of(deviations: Sequence[float]) -> float | None:
    """The tolerance that a line's own deviations call for, if there are enough of them to tell."""
    return _tolerance(deviations) if len(deviations) >= _FEWEST_FIGURES else None


def is_telling(tolerance: float) -> bool:
    return tolerance <= _LOOSEST_SUPPORT


def is_flat(figures: Sequence[float]) -> bool:
    """Whether a line has one figure for all sizes, but for the odd misprint."""
    return len(figures) >= _FEWEST_FIGURES and figures.count(median(figures)) >= len(figures) - 1 - len(figures) // 10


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
        self.is_flat = is_flat(figures)
        step = max(1, len(sizes) // 3)
        slopes = [
            math.log(figures[i + step] / figures[i]) / math.log(sizes[i + step] / sizes[i])
            for i in range(len(sizes) - step)
            if sizes[i + step] > sizes[i]
        ]
        self.slope = max(-_STEEPEST, min(_STEEPEST, median(slopes or [0.0])))
        self._estimates = {size: self._estimate(size) for size in sizes}
        between = [
            math.log(figure / estimate.expected)
            for size, figure in zip(sizes, figures, strict=True)
            if (estimate := self._estimates[size]) and len(estimate.neighbours) == 2
        ]
        # One misprint upsets three of these, so a short line is judged by its median alone.
        typical = _tolerance(_without_gross(between)) if len(between) > 12 else 4 * median(map(abs, between or [0.0]))
        self.tolerance = typical if len(set(sizes)) >= _FEWEST_FIGURES else None

    def at(self, size: float) -> Estimate | None:
        """What the sizes on either side give for this one, or at an end the one beside it."""
        return self._estimates.get(size) or self._estimate(size)

    def second_opinions(self, size: float) -> Iterator[Estimate]:
        """What is left to go by if a neighbour is itself misprinted, or if the line curves at its end."""
        below, above = bisect_left(self.sizes, size) - 1, bisect_right(self.sizes, size)
        if below >= 0 and above < len(self.sizes):
            pairs = (below - 1, above), (below, above + 1)
            yield from filter(None, (self._between(size, *pair) for pair in pairs))
            return
        near, far = (below, below - 1) if below >= 0 else (above, above + 1)
        if 0 <= far < len(self.sizes) and self.sizes[far] != self.sizes[near]:
            yield self._carried(size, far)
            gradient = (self.figures[near] - self.figures[far]) / (self.sizes[near] - self.sizes[far])
            if (straight := self.figures[near] + gradient * (size - self.sizes[near])) > 0:
                yield Estimate(straight, (near,))

    def _estimate(self, size: float) -> Estimate | None:
        return self._between(size, bisect_left(self.sizes, size) - 1, bisect_right(self.sizes, size))

    def _between(self, size: float, below: int, above: int) -> Estimate | None:
        sizes, figures = self.sizes, self.figures
        if below >= 0 and above < len(sizes):
            share = math.log(size / sizes[below]) / math.log(sizes[above] / sizes[below])
            return Estimate(figures[below] * (figures[above] / figures[below]) ** share, (below, above))
        nearest = below if below >= 0 else above
        return self._carried(size, nearest) if nearest < len(sizes) else None

    def _carried(self, size: float, position: int) -> Estimate:
        return Estimate(self.figures[position] * (size / self.sizes[position]) ** self.slope, (position,))
