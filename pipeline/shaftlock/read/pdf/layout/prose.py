"""The text outside tables: lines, paragraphs, and the order in which a page is read."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from shaftlock.read.pdf.geometry import Rect, hull
from shaftlock.read.pdf.layout.grid import PageGrid, visual_lines
from shaftlock.read.pdf.layout.wording import is_wide
from shaftlock.read.pdf.page import PagePhrase
from shaftlock.read.pdf.tolerances import Ems, Points, Ratio

_STARTS_ITEM = re.compile(r"[-•◆■●*] |[※■]|[(（]\d{1,2}[)）] |\d{1,2}\. [^\d\s]")
_END_OF_WORD = re.compile(r"[\s\u2e80-\uffef]")


@dataclass
class Paragraph:
    lines: list[PagePhrase]

    @property
    def box(self) -> Rect:
        return hull(line.box for line in self.lines)


def in_reading_order(phrases: Sequence[PagePhrase], grids: Sequence[PageGrid]) -> list[Paragraph | PageGrid]:
    """Paragraphs and tables from the top, one column of the page after the other."""
    blocks: list[Paragraph | PageGrid] = []
    items: list[PagePhrase | PageGrid] = [*text_lines(phrases), *grids]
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
                and item.box.top - last.lines[-1].box.bottom < min(gaps) + Ems.PARAGRAPH_SPACING * item.size
            ):
                last.lines.append(item)
            else:
                blocks.append(Paragraph([item]))
    return blocks


def text_lines(phrases: Sequence[PagePhrase]) -> list[PagePhrase]:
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


def runs_on(above: PagePhrase, line: PagePhrase, margin: float) -> bool:
    """Whether `above` ended only because the first word of `line` did not fit before the margin."""
    word = _END_OF_WORD.split(line.text, maxsplit=1)[0]
    needed = Ems.RAGGED_CJK_MARGIN if is_wide(line.text) else Ems.LETTER * len(word) + Ems.RAGGED_MARGIN
    return (
        abs(above.size / line.size - 1) < Ratio.SAME_TYPE_SIZE
        and above.box.width > Ems.NARROWEST_PROSE * above.size
        and above.box.right + needed * line.size > margin
        and not (above.turn or line.turn or _STARTS_ITEM.match(line.text))
    )


def _may_wrap(above: PagePhrase | PageGrid, line: PagePhrase | PageGrid, margin: float) -> bool:
    return (
        isinstance(above, PagePhrase)
        and isinstance(line, PagePhrase)
        and -Ems.PROSE_LINE_OVERLAP < (line.box.top - above.box.bottom) / line.size <= Ems.WIDEST_PROSE_LINE_GAP
        and above.box.x_overlap(line.box) > 0
        and runs_on(above, line, margin)
    )


def _page_columns(items: list[PagePhrase | PageGrid]) -> list[list[PagePhrase | PageGrid]]:
    """The page as columns that are read one after the other. What crosses the gutter parts them into sections."""
    if not items:
        return []
    from_top = sorted(items, key=lambda item: (round(item.box.top), item.box.left))
    gutter = _gutter(items)
    if gutter is None:
        return [from_top]
    columns = []
    for crosses, run in groupby(from_top, key=lambda item: item.box.left < gutter < item.box.right):
        section = list(run)
        left, right = [i for i in section if i.box.x < gutter], [i for i in section if i.box.x >= gutter]
        columns += [section] if crosses else [left, right]
    return [column for column in columns if column]


def _gutter(items: Sequence[PagePhrase | PageGrid]) -> float | None:
    """Where wide blocks stand side by side for much of the page, the position between them."""
    boxes = [item.box for item in items]
    page = hull(boxes)
    wide = [box for box in boxes if box.width > Ratio.WIDE_BLOCK * page.width]
    starts = {box.left for box in wide if abs(box.left - page.x) < Ratio.GUTTER_OFF_CENTRE * page.width}
    for x in sorted(start - Points.SLACK for start in starts):
        left, right = [box for box in wide if box.right <= x], [box for box in wide if box.left >= x]
        beside = sum(box.height for box in right if any(box.y_overlap(other) > 0 for other in left))
        crossing = sum(box.height for box in boxes if box.left < x < box.right)
        if beside > crossing / 2 + Ratio.SIDE_BY_SIDE * page.height:
            return x
    return None
