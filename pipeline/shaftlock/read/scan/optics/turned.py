"""Headers that stand on their side."""

from collections.abc import Iterable
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np

from shaftlock.read.pdf.geometry import Rect, hull
from shaftlock.read.scan.optics.engine import Reading
from shaftlock.read.scan.optics.ink import Ink, area
from shaftlock.read.scan.optics.measures import EM
from shaftlock.read.scan.optics.reading import voted

_ELONGATED = 1.5
_SHORTEST_EMS, _WIDEST_LETTER_GAP_EMS = 2, 0.25
_SURE = 0.5
_FEWEST_LETTERS = 2
_UPWARDS, _DOWNWARDS = 3, 1


class TurnedLine(NamedTuple):
    reading: Reading
    marks: list[Rect]
    turn: int
    """Quarter turns clockwise from upright."""


def find_turned(ink: Ink, lines: list[Rect]) -> list[TurnedLine]:
    """Tall lines that give words when they are read sideways, and the short ones beside them that read better so."""
    words = {}
    for line in lines:
        if line.height > max(_ELONGATED * line.width, _SHORTEST_EMS * EM) and _is_close_set(marks := _marks(ink, line)):
            best = _best(ink, marks, (_UPWARDS, _DOWNWARDS))
            if best.reading.confidence > _SURE and sum(map(str.isalpha, best.reading.text)) >= _FEWEST_LETTERS:
                words[line] = best
    others = []
    for line in lines:
        turns = {word.turn for other, word in words.items() if other.top < line.y < other.bottom}
        may_stand = turns and line not in words and line.width < _ELONGATED * line.height
        if may_stand and (marks := _marks(ink, line)) and (best := _best(ink, marks, (*sorted(turns), 0))).turn:
            others.append(best)
    return [*words.values(), *others]


def _marks(ink: Ink, line: Rect) -> list[Rect]:
    return sorted((mark for mark in ink.marks if line.holds_centre_of(mark)), key=lambda mark: mark.top)


def _is_close_set(marks: list[Rect]) -> bool:
    """A column of lone digits makes a tall line too."""
    gaps = [lower.top - upper.bottom for upper, lower in pairwise(marks)]
    return bool(marks) and median(gaps or [0]) < _WIDEST_LETTER_GAP_EMS * EM


def _best(ink: Ink, marks: list[Rect], turns: Iterable[int]) -> TurnedLine:
    pixels = ink.lettering[area(hull(marks), margin=2)]
    readings = (TurnedLine(voted(np.ascontiguousarray(np.rot90(pixels, turn))), marks, turn) for turn in turns)
    return max(readings, key=lambda each: each.reading.confidence * len(each.reading.text))
