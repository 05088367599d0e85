"""Cut a page into horizontal strips, each a line of prose or about one row of a table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from statistics import median

from shaftlock.read.pdf.geometry import Rect, hull, runs_of
from shaftlock.read.pdf.layout.rows import hangs_between, is_next_line
from shaftlock.read.pdf.page import Drawing, PagePhrase
from shaftlock.read.pdf.tolerances import Count, Ems, Ratio


@dataclass
class Strip:
    phrases: list[PagePhrase]

    @cached_property
    def box(self) -> Rect:
        return hull(phrase.box for phrase in self.phrases)

    @cached_property
    def size(self) -> float:
        return median(phrase.size for phrase in self.phrases)

    @cached_property
    def blocks(self) -> list[Rect]:
        """The stretches of text that stand side by side, from the left."""
        boxes = sorted(phrase.box for phrase in self.phrases)
        return list(map(hull, runs_of(boxes, lambda run, box: any(box.left < other.right for other in reversed(run)))))

    @cached_property
    def has_columns(self) -> bool:
        boxes = [phrase.box for phrase in self.phrases]
        return min(box.right for box in boxes) <= max(box.left for box in boxes)


def find_strips(phrases: Sequence[PagePhrase], drawing: Drawing) -> list[Strip]:
    """The strips from the top. The wrapped lines of a cell stay with its row."""
    in_order = sorted(phrases, key=lambda phrase: phrase.order)
    reach = {phrase.order: phrase.box.bottom - _blank_rim(phrase) for phrase in phrases}
    for before, phrase in pairwise(in_order):
        # Drawing goes up and to the right only from the last line of a cell to the first line of the next.
        rise = before.box.top - phrase.box.top
        if phrase.box.left >= before.box.right and 0 < rise < Ems.TALLEST_ROW * phrase.size:
            reach[phrase.order] = max(reach[phrase.order], reach[before.order])
    for upper, lower in _rows_beside_merged_cells(in_order):
        reach[upper.order] = max(reach[upper.order], reach[lower.order])

    def is_reached(group: list[PagePhrase], phrase: PagePhrase) -> bool:
        return any(phrase.box.top + _blank_rim(phrase) < reach[above.order] for above in reversed(group))

    groups = runs_of(sorted(phrases, key=lambda phrase: phrase.box.top), is_reached)
    strips = [Strip(sorted(group, key=lambda phrase: phrase.order)) for group in groups]
    with_lines_below = _with_stray_lines(strips, drawing)
    from_the_bottom = _with_stray_lines(with_lines_below[::-1], drawing)
    return from_the_bottom[::-1]


def _blank_rim(phrase: PagePhrase) -> float:
    """How far the boxes of two lines may overlap. A thin letter on its side has less to spare."""
    return Ems.BLANK_RIM * min(phrase.size, phrase.box.height)


def _rows_beside_merged_cells(in_order: list[PagePhrase]) -> Iterator[tuple[PagePhrase, PagePhrase]]:
    """A phrase of each of two rows that share a merged cell. Alone, neither may have text side by side."""
    for index, (upper, phrase) in enumerate(pairwise(in_order), start=2):
        if phrase.box.top > upper.box.y and phrase.box.left >= upper.box.right:
            drawn_next = in_order[index : index + Count.MERGED_CELLS_IN_A_ROW]
            lower = next((later for later in drawn_next if later.box.x < phrase.box.left), None)
            if lower and hangs_between(upper.box, phrase.box, [lower.box], phrase.size):
                yield upper, lower


def _with_stray_lines(strips: list[Strip], drawing: Drawing) -> list[Strip]:
    """Add to each row the lines that follow it in `strips` and only continue its outermost cell."""
    joined: list[Strip] = []
    for strip in strips:
        if joined and joined[-1].has_columns and not strip.has_columns and _continues_cell(joined[-1], strip, drawing):
            joined[-1] = Strip(sorted(joined[-1].phrases + strip.phrases, key=lambda phrase: phrase.order))
        else:
            joined.append(strip)
    return joined


def _continues_cell(row: Strip, stray: Strip, drawing: Drawing) -> bool:
    upper, lower = (row, stray) if row.box.y < stray.box.y else (stray, row)
    above, line = upper.phrases[-1], lower.phrases[0]
    if above.turn or line.turn:
        return is_next_line(above, line, drawing)
    return (
        is_next_line(above, line, drawing)
        and not drawing.between(above.box, line.box)
        and line.box.top - above.box.bottom < Ems.WIDEST_STRAY_LINE_GAP * line.size
        and Ratio.SMALLEST_STRAY_LINE < line.size / above.size < 1 + Ratio.SAME_TYPE_SIZE
        and above.box.is_aligned_with(line.box)
        and sum(block.x_overlap(stray.box) > 0 for block in row.blocks) == 1
    )
