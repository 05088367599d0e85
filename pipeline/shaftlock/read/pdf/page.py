"""What stands on one page, turned so that most of its text is upright."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from shaftlock.read.document import LeftOut
from shaftlock.read.pdf.geometry import Rect
from shaftlock.read.pdf.tolerances import Ems, Points

UNMAPPED = "\N{REPLACEMENT CHARACTER}"


class Glyph(NamedTuple):
    """A painted character, measured with the sheet turned so that it is upright."""

    text: str
    start: float
    end: float
    baseline: float
    size: float
    turn: int
    text_object: int
    show: int = 0
    """The rank, on its page, of the operator that shows it."""
    has_font: bool = True
    """Whether its shape is in the file or in the fonts that every viewer has."""

    @property
    def box(self) -> Rect:
        """Its place on the page as it is displayed."""
        top, bottom = self.baseline - Ems.ASCENT * self.size, self.baseline + Ems.DESCENT * self.size
        return Rect(self.start, top, self.end, bottom).turned(-self.turn)


class PagePhrase(NamedTuple):
    """Words on one line with nothing wider than a space between them. A phrase never crosses from cell to cell."""

    text: str
    box: Rect
    size: float
    order: int
    """Its rank in the order in which the file draws the page's phrases."""
    turn: int = 0
    """Quarter turns clockwise from upright."""
    ends_in_space: bool = False

    @property
    def upright_box(self) -> Rect:
        """The box as seen by someone who has turned the sheet to read this phrase."""
        return self.box.turned(self.turn) if self.turn else self.box


def without(phrases: Iterable[PagePhrase], taken: Iterable[PagePhrase]) -> list[PagePhrase]:
    orders = {phrase.order for phrase in taken}
    return [phrase for phrase in phrases if phrase.order not in orders]


class Edge(NamedTuple):
    """A straight line along one axis: a rule, or a side of a shaded area."""

    at: float
    start: float
    end: float
    is_rule: bool = True
    joints: tuple[float, ...] = ()
    """Where it is pieced together. Many typesetters draw cell by cell, so joints betray unruled columns."""

    def covers(self, position: float) -> bool:
        return self.start <= position <= self.end


@dataclass(frozen=True, slots=True)
class Drawing:
    """The graphics that can structure a table."""

    horizontals: tuple[Edge, ...] = ()
    verticals: tuple[Edge, ...] = ()
    figures: tuple[Rect, ...] = ()
    """Curves and slanted lines, which mark a chart or a diagram."""

    def within(self, area: Rect) -> "Drawing":
        return Drawing(
            tuple(e for e in self.horizontals if area.touches(Rect(e.start, e.at, e.end, e.at), Points.DRIFT)),
            tuple(e for e in self.verticals if area.touches(Rect(e.at, e.start, e.at, e.end), Points.DRIFT)),
            tuple(figure for figure in self.figures if area.holds_centre_of(figure)),
        )

    def between(self, upper: Rect, lower: Rect) -> list[Edge]:
        """The horizontal edges that part two boxes, one above the other."""
        top, bottom = upper.bottom - Points.SLACK, lower.top + Points.SLACK
        return [e for e in self.horizontals if top <= e.at <= bottom and (e.covers(upper.x) or e.covers(lower.x))]

    def parts_columns(self, one: Rect, other: Rect) -> bool:
        """Whether a vertical edge, or a joint of a horizontal one nearby, stands between two boxes."""
        left, right = sorted((one.x, other.x))
        reach = one.height + other.height
        marks = [edge.at for edge in self.verticals if edge.covers(one.y)]
        marks += [joint for edge in self.horizontals if abs(edge.at - one.y) < reach for joint in edge.joints]
        return any(left < x < right for x in marks)


@dataclass(frozen=True, slots=True)
class Page:
    number: int
    box: Rect = Rect(0, 0, 0, 0)  # noqa: RUF009 (a tuple, so immutable)
    turn: int = 0
    """Quarter turns anticlockwise by which the displayed page was turned."""
    phrases: tuple[PagePhrase, ...] = ()
    drawing: Drawing = field(default_factory=Drawing)
    fault: str | None = None
    """Why the page, or some of it, cannot be trusted."""
    left_out: tuple[LeftOut, ...] = ()
    is_picture: bool = False
    """Whether it is a scan or its letters are outlines, so that only OCR can read it."""
    is_text_layer: bool = False
