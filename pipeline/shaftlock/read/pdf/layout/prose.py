"""The text outside tables: lines, paragraphs, and the order in which a page is read."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeVar

from shaftlock.read.pdf.geometry import Rect, hull
from shaftlock.read.pdf.layout.grid import PageGrid, visual_lines
from shaftlock.read.pdf.layout.wording import is_wide
from shaftlock.read.pdf.page import Phrase

_STARTS_ITEM = re.compile(r"[-•◆■●*] |[※■]|[(（]\d{1,2}[)）] |\d{1,2}\. [^\d\s]")
_FIRST_WORD = re.compile(r"[^\s\u2e80-\uffef]*")
# Distances in ems.
_WIDEST_LINE_GAP = 0.85
_NARROWEST_COLUMN = 14


@dataclass
class Paragraph:
    lines: list[Phrase]

    @property
    def box(self) -> Rect:
        return hull(line.box for line in self.lines)


_Item = TypeVar("_Item", bound=Phrase | PageGrid)


def in_reading_order(phrases: Sequence[Phrase], grids: Sequence[PageGrid]) -> list[Paragraph | PageGrid]:
    """Paragraphs and tables from the top, one column of the page after the other."""
    blocks: list[Paragraph | PageGrid] = []
    items: list[Phrase | PageGrid] = [*text_lines(phrases), *grids]
    for column in _page_columns(items):
        margin = max(item.box.right for item in column)
        gaps = [b.box.top - a.box.bottom for a, b in pairwise(column) if _may_wrap(a, b, margin)]
        for item in column:
            last = blocks[-1] if blocks else None
            if isinstance(item, PageGrid):
                blocks.append(item)
            elif (
                isinstance(last, Paragraph)
                and item is not column[0]
                and _may_wrap(last.lines[-1], item, margin)
                and item.box.top - last.lines[-1].box.bottom < min(gaps) + 0.4 * item.size
            ):
                last.lines.append(item)
            else:
                blocks.append(Paragraph([item]))
    return blocks


def text_lines(phrases: Sequence[Phrase]) -> list[Phrase]:
    """Phrases joined along each line, but not across the gutter between two columns of the page."""
    lines = [phrase for phrase in phrases if phrase.turn]
    for level in visual_lines([phrase for phrase in phrases if not phrase.turn]):
        lines.append(level[0])
        for before, phrase in pairwise(level):
            if phrase.order == before.order + 1 or phrase.box.left - before.box.right < phrase.size:
                line = lines[-1]
                text, box = f"{line.text} {phrase.text}", hull([line.box, phrase.box])
                lines[-1] = phrase._replace(text=text, box=box, size=max(line.size, phrase.size))
            else:
                lines.append(phrase)
    return lines


def runs_on(above: Phrase, line: Phrase, margin: float) -> bool:
    """Whether `above` ended only because the first word of `line` did not fit before the margin."""
    word = _FIRST_WORD.match(line.text)
    needed = 3 if is_wide(line.text) else 0.65 * len(word[0] if word else "") + 1.5
    return (
        abs(above.size / line.size - 1) < 0.03
        and above.box.width > _NARROWEST_COLUMN * above.size
        and above.box.right + needed * line.size > margin
        and not (above.turn or line.turn or _STARTS_ITEM.match(line.text))
    )


def _may_wrap(above: Phrase | PageGrid, line: Phrase | PageGrid, margin: float) -> bool:
    return (
        isinstance(above, Phrase)
        and isinstance(line, Phrase)
        and -0.3 < (line.box.top - above.box.bottom) / line.size <= _WIDEST_LINE_GAP
        and above.box.x_overlap(line.box) > 0
        and runs_on(above, line, margin)
    )


def _page_columns(items: list[_Item]) -> list[list[_Item]]:
    """The page as columns that are read one after the other. What crosses the gutter parts them into sections."""
    if not items:
        return []
    from_top = sorted(items, key=lambda item: (round(item.box.top), item.box.left))
    gutter = _gutter(items)
    if gutter is None:
        return [from_top]
    columns: list[list[_Item]] = [[], [], []]
    for item in from_top:
        if item.box.left < gutter < item.box.right:
            columns[-1].append(item)
            continue
        if columns[-1]:
            columns += [[], [], []]
        columns[-3 if item.box.x < gutter else -2].append(item)
    return [column for column in columns if column]


def _gutter(items: Sequence[Phrase | PageGrid]) -> float | None:
    """Where wide blocks stand side by side for much of the page, the position between them."""
    boxes = [item.box for item in items]
    page = hull(boxes)
    wide = [box for box in boxes if box.width > page.width / 4]
    for x in sorted({box.left - 1 for box in wide if abs(box.left - page.x) < page.width / 5}):
        left, right = [box for box in wide if box.right <= x], [box for box in wide if box.left >= x]
        beside = sum(box.height for box in right if any(box.y_overlap(other) > 0 for other in left))
        if beside > sum(box.height for box in boxes if box.left < x < box.right) / 2 + page.height / 20:
            return x
    return None
