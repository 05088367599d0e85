"""Marks of ink gathered into pieces that each lie on one line of one cell.

The model that finds lines knows text from drawings, but it runs neighbouring cells together, cuts a cell at a space
and overlooks a lone digit. So it only says which marks are text, and the gaps between the marks settle the rest.
"""

from collections import defaultdict
from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

import numpy as np

from shaftlock.read.pdf.geometry import Rect, hull, runs_of
from shaftlock.read.scan.optics.measures import EM

# In heights of the ink, which for figures is 0.7 em.
_WIDEST_SPACE = 0.95
_SMALLEST_LETTER, _TALLEST_LETTER = 0.55, 1.8
_SPECK_REACH = 0.35
_FIGURE_EMS = 3


class Piece(NamedTuple):
    marks: list[Rect]
    box: Rect
    is_found: bool
    """Whether the model saw text here."""

    @classmethod
    def of(cls, marks: list[Rect], is_found: bool) -> "Piece":
        return cls(marks, hull(marks), is_found)


def find_pieces(marks: list[Rect], lines: list[Rect], walls: list[Rect]) -> tuple[list[Piece], list[Rect]]:
    """The pieces that may be text, and the boxes of drawings."""
    by_line, strays = _by_line(marks, lines)
    if not by_line:
        return [], []
    usual = median(max(mark.height for mark in own) for own in by_line)
    pieces = [
        Piece.of(run, is_found=True)
        for own in by_line
        for level in _levels(own, usual)
        for run in _cut_at_gaps(level, walls)
    ]
    figures = [mark for mark in strays if min(mark.width, mark.height) > _FIGURE_EMS * EM]
    pieces += [Piece.of([mark], is_found=False) for mark in strays if mark.height < _TALLEST_LETTER * usual]
    # A minus is a mere speck until it has joined its digit, so it takes a second round to join what comes before it.
    pieces = _joined(_joined(pieces, walls, usual), walls, usual)
    return [piece for piece in pieces if _may_be_text(piece, usual)], figures


def _by_line(marks: list[Rect], lines: list[Rect]) -> tuple[list[list[Rect]], list[Rect]]:
    """The marks of each line, and those of none. Where lines overlap, a mark goes to the one that it is central in."""
    lefts, tops, rights, bottoms = np.array(lines).reshape(-1, 4).T
    own: defaultdict[int, list[Rect]] = defaultdict(list)
    strays = []
    for mark in marks:
        holds = (lefts <= mark.x) & (mark.x <= rights) & (tops <= mark.y) & (mark.y <= bottoms)
        holders = np.flatnonzero(holds & (mark.height <= 1.1 * (bottoms - tops))).tolist()
        if holders:
            own[min(holders, key=lambda index: abs(lines[index].y - mark.y) / lines[index].height)].append(mark)
        else:
            strays.append(mark)
    return list(own.values()), strays


def _levels(marks: list[Rect], usual: float) -> list[list[Rect]]:
    """The model takes a column of lone digits for one line of vertical writing."""
    levels = runs_of(
        sorted(marks, key=lambda mark: mark.top),
        lambda level, mark: mark.top - max(other.bottom for other in level) < _SPECK_REACH * usual,
    )
    return levels if hull(marks).height > _TALLEST_LETTER * usual else [marks]


def _cut_at_gaps(marks: list[Rect], walls: list[Rect]) -> Iterator[list[Rect]]:
    height = max(mark.height for mark in marks)
    line = hull(marks)
    near = [wall for wall in walls if wall.touches(line)]
    yield from runs_of(sorted(marks), lambda run, mark: _goes_on(hull(run), mark, _WIDEST_SPACE * height, near))


def _goes_on(before: Rect, box: Rect, widest_gap: float, walls: list[Rect]) -> bool:
    return box.left - before.right < widest_gap and not any(
        before.right <= wall.x <= box.left and wall.top < box.y < wall.bottom for wall in walls
    )


def _joined(pieces: list[Piece], walls: list[Rect], usual: float) -> list[Piece]:
    """Put together what stands on one line with no more than a space between."""
    done: list[Piece] = []
    growing: list[Piece] = []
    for piece in sorted(pieces, key=lambda piece: piece.box.left):
        done += [other for other in growing if other.box.right < piece.box.left - 3 * EM]
        growing = [other for other in growing if other.box.right >= piece.box.left - 3 * EM]
        host = next((other for other in growing if _belong_together(other.box, piece.box, walls, usual)), None)
        if host:
            growing.remove(host)
            piece = Piece.of(host.marks + piece.marks, host.is_found or piece.is_found)
        growing.append(piece)
    return done + growing


def _belong_together(before: Rect, box: Rect, walls: list[Rect], usual: float) -> bool:
    lower, higher = sorted((before.height, box.height))
    if before.y_overlap(box) < lower / 2 or higher > 2.5 * max(lower, usual):
        return False
    is_speck = any(max(each.width, each.height) < _SPECK_REACH * usual for each in (before, box))
    return _goes_on(
        before, box, _SPECK_REACH * usual if is_speck else _WIDEST_SPACE * min(higher, max(lower, usual)), walls
    )


def _may_be_text(piece: Piece, usual: float) -> bool:
    return piece.box.height >= _SMALLEST_LETTER * usual or is_dash(piece.box, usual)


def is_dash(box: Rect, height: float) -> bool:
    """Whether a box, among letters of this height, is that of a lone dash."""
    return box.height < 0.3 * height and 0.3 * height < box.width < 2 * height and box.width > 1.8 * box.height
