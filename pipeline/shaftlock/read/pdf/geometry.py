"""Rectangles on a page, in points, with y growing downwards."""

from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeVar

from shaftlock.read.document import Box, box_around
from shaftlock.read.pdf.tolerances import Points

_Item = TypeVar("_Item")


class Rect(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def x(self) -> float:
        """The horizontal centre."""
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        """The vertical centre."""
        return (self.top + self.bottom) / 2

    def x_overlap(self, other: "Rect") -> float:
        """The width that both cover; negative for the gap between them."""
        return min(self.right, other.right) - max(self.left, other.left)

    def y_overlap(self, other: "Rect") -> float:
        """The height that both cover; negative for the gap between them."""
        return min(self.bottom, other.bottom) - max(self.top, other.top)

    def touches(self, other: "Rect", slack: float = 0) -> bool:
        return self.x_overlap(other) >= -slack and self.y_overlap(other) >= -slack

    def holds_centre_of(self, other: "Rect") -> bool:
        return self.top <= other.y <= self.bottom and self.left <= other.x <= self.right

    def is_aligned_with(self, other: "Rect") -> bool:
        """Whether the two share a left edge, a centre or a right edge."""
        return min(abs(self.left - other.left), abs(self.x - other.x), abs(self.right - other.right)) < Points.ALIGNED

    def cut_to(self, other: "Rect") -> "Rect":
        left, top = max(self.left, other.left), max(self.top, other.top)
        return Rect(left, top, min(self.right, other.right), min(self.bottom, other.bottom))

    def turned(self, quarters: int) -> "Rect":
        """The rectangle after the sheet is turned anticlockwise about its origin."""
        left, top, right, bottom = self
        for _ in range(quarters % 4):
            left, top, right, bottom = top, -right, bottom, -left
        return Rect(left, top, right, bottom)

    def plain(self) -> Box:
        """The rectangle as a document keeps it, to a hundredth of a point."""
        return round(self.left, 2), round(self.top, 2), round(self.right, 2), round(self.bottom, 2)


def hull(rects: Iterable[Rect]) -> Rect:
    return Rect(*box_around(rects))


def runs_of(items: Iterable[_Item], continues: Callable[[list[_Item], _Item], bool]) -> list[list[_Item]]:
    """The items in order, cut wherever one does not continue the run before it."""
    runs: list[list[_Item]] = []
    for item in items:
        if runs and continues(runs[-1], item):
            runs[-1].append(item)
        else:
            runs.append([item])
    return runs


def distinct(positions: Iterable[float], tolerance: float) -> list[float]:
    """Positions in order, with each run of near ones replaced by its middle."""
    runs = runs_of(sorted(positions), lambda run, position: position - run[-1] <= tolerance)
    return [(run[0] + run[-1]) / 2 for run in runs]
