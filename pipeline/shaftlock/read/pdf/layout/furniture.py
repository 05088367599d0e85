"""Take page numbers and running heads and feet off the pages, so that they do not cut a table in two."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, repeat

from shaftlock.read.pdf.geometry import Rect, hull
from shaftlock.read.pdf.layout.grid import visual_lines
from shaftlock.read.pdf.page import Page, PagePhrase
from shaftlock.read.pdf.tolerances import Count, Ems, Points, Ratio

_PAGE_NUMBER = re.compile(
    r"[-–—－(]? ?(?:page |p\. ?|第 ?)?\d{1,4}(?: ?(?:/|of) ?\d{1,4})? ?(?:页|ページ|[-–—－)])?", re.I
)
_DIGITS = re.compile(r"(\d+)")

Line = list[PagePhrase]


def without_furniture(pages: Iterable[Page]) -> Iterator[Page]:
    reach = Count.NEIGHBOURING_PAGES
    window: deque[tuple[Page, list[Line]] | None] = deque(repeat(None, reach), maxlen=2 * reach + 1)
    for entry in chain(((page, _marginal_lines(page)) for page in pages), repeat(None, reach)):
        window.append(entry)
        if len(window) == window.maxlen and (current := window[reach]):
            page, lines = current
            others = [other for other in window if other and other is not current]
            dropped = {phrase.order for line in lines if _is_furniture(line, page, others) for phrase in line}
            yield replace(page, phrases=tuple(phrase for phrase in page.phrases if phrase.order not in dropped))


def _marginal_lines(page: Page) -> list[Line]:
    """The outermost lines at the top and the bottom, if they lie in the margin and stand apart from the rest."""
    lines = visual_lines([phrase for phrase in page.phrases if not phrase.turn])
    margin = Ratio.PAGE_MARGIN * page.box.height
    longest = Ratio.PAGE_FRAME * page.box.height
    walls = [edge for edge in page.drawing.verticals if edge.is_rule and edge.end - edge.start < longest]
    found: list[Line] = []
    for inwards in (lines, lines[::-1]):
        boxes = [hull(phrase.box for phrase in line) for line in inwards[: Count.FURNITURE_LINES + 1]]
        for index, (line, box) in enumerate(zip(inwards[: Count.FURNITURE_LINES], boxes, strict=False)):
            in_margin = not page.box.top + margin < box.y < page.box.bottom - margin
            in_table = any(wall.covers(box.y) for wall in walls)
            if not in_margin or in_table or len(line) > Count.FURNITURE_PHRASES or _is_row(line, inwards[index + 1 :]):
                break
            if index + 1 == len(boxes) or -box.y_overlap(boxes[index + 1]) > Ems.FURNITURE_GAP * line[0].size:
                found += inwards[: index + 1]
                break
    return found


def _is_row(line: Line, further_in: list[Line]) -> bool:
    """Whether a line stands over or under the columns of a table, in type of the same size."""
    other = further_in[0] if further_in else []
    if len(other) < 2 or -line[0].box.y_overlap(other[0].box) >= Ems.FURNITURE_TO_TABLE * line[0].size:
        return False
    return all(
        any(p.box.is_aligned_with(q.box) and abs(p.size - q.size) < Points.SAME_TYPE_SIZE for q in other) for p in line
    )


def _is_furniture(line: Line, page: Page, others: list[tuple[Page, list[Line]]]) -> bool:
    if len(line) == 1 and _PAGE_NUMBER.fullmatch(line[0].text):
        return True
    repeats = sum(
        any(_repeats(line, other, neighbour.number - page.number) for other in chain(lines, _hidden_lines(neighbour)))
        for neighbour, lines in others
    )
    # Half of the neighbours is enough, as left and right pages may differ. One is enough only if there is no other.
    return repeats >= (1 if len(others) <= 1 else max(len(others) // 2, 2))


def _hidden_lines(page: Page) -> list[Line]:
    """A picture may cover the running head of a page. That is still a sign that the others have one."""
    pieces = [(piece.text, Rect(*piece.box)) for piece in page.left_out if piece.box]
    return visual_lines([PagePhrase(text, box, box.height, order=0) for text, box in pieces])


def _repeats(line: Line, other: Line, pages_on: int) -> bool:
    """Whether two lines are the same in the same place, but for a number that counts the pages: `Bushings 12`."""
    ours, theirs = (_DIGITS.split(" ".join(phrase.text for phrase in each)) for each in (line, other))
    return (
        abs(line[0].box.y - other[0].box.y) < Points.DRIFT
        and len(ours) == len(theirs)
        and ours[::2] == theirs[::2]
        and all(a == b or float(b) - float(a) == pages_on for a, b in zip(ours[1::2], theirs[1::2], strict=True))
    )
