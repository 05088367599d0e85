"""A table found on a page: its column and row boundaries, and the phrases in each cell."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

from shaftlock.read.document import Row, Table
from shaftlock.read.pdf.geometry import Rect, hull, runs_of
from shaftlock.read.pdf.layout.wording import Lexicon, unwrap
from shaftlock.read.pdf.page import Page, PagePhrase
from shaftlock.read.pdf.tolerances import Ems, Points


@dataclass
class GridCell:
    rows: range
    columns: range
    phrases: list[PagePhrase] = field(default_factory=list)


@dataclass
class PageGrid:
    xs: list[float]
    ys: list[float]
    cells: list[GridCell]
    """Each merged cell once. Empty cells may be left out."""

    @property
    def box(self) -> Rect:
        return Rect(self.xs[0], self.ys[0], self.xs[-1], self.ys[-1])

    @property
    def phrases(self) -> list[PagePhrase]:
        return [phrase for cell in self.cells for phrase in cell.phrases]

    def box_of(self, rows: range, columns: range) -> Rect:
        return Rect(self.xs[columns.start], self.ys[rows.start], self.xs[columns.stop], self.ys[rows.stop])

    def to_table(self, page: Page, first_line: int, lexicon: Lexicon) -> Table:
        """The rows that hold any text, with boxes on the page as it is displayed."""
        starts = {(cell.rows.start, cell.columns.start): cell for cell in self.cells if cell.phrases}
        widest: dict[range, float] = defaultdict(float)
        merged: dict[int, list[int]] = defaultdict(list)
        for cell in starts.values():
            widest[cell.columns] = max(widest[cell.columns], *(phrase.box.width for phrase in cell.phrases))
            for row in cell.rows[1:]:
                merged[row] += cell.columns
        rows = []
        for line, row in enumerate(sorted({row for row, _ in starts}), start=first_line):
            texts, boxes = [], []
            for column in range(len(self.xs) - 1):
                cell = starts.get((row, column)) or GridCell(range(row, row + 1), range(column, column + 1))
                box = self.box_of(cell.rows, cell.columns)
                padding = Ems.WIDEST_SIDE_PADDINGS * max((phrase.size for phrase in cell.phrases), default=0)
                room = max(widest[cell.columns], box.width - padding)
                texts.append(unwrap(_in_reading_order(cell.phrases), lexicon, room))
                boxes.append(hull([box, *(phrase.box for phrase in cell.phrases)]).turned(-page.turn).plain())
            rows.append(Row(tuple(texts), line, page.number, tuple(boxes), tuple(sorted(merged[row]))))
        return Table(tuple(rows))


def have_same_columns(upper: PageGrid, lower: PageGrid) -> bool:
    """Left and right pages may have different margins."""
    ours, theirs = ([right - left for left, right in pairwise(grid.xs)] for grid in (upper, lower))
    return len(ours) == len(theirs) and all(abs(a - b) <= Points.DRIFT for a, b in zip(ours, theirs, strict=True))


def visual_lines(phrases: list[PagePhrase]) -> list[list[PagePhrase]]:
    """Phrases grouped by the line on which they stand, from the top and from the left."""
    lines = runs_of(
        sorted(phrases, key=lambda phrase: phrase.upright_box.y),
        lambda line, phrase: phrase.upright_box.y - line[0].upright_box.y < Ems.SAME_LINE * phrase.size,
    )
    return [sorted(line, key=lambda phrase: phrase.upright_box.left) for line in lines]


def _in_reading_order(phrases: list[PagePhrase]) -> list[PagePhrase]:
    if len(phrases) < 2:
        return phrases
    is_vertical_writing = len({phrase.turn for phrase in phrases}) > 1 or all(len(p.text) == 1 for p in phrases)
    if is_vertical_writing:
        return sorted(phrases, key=lambda phrase: phrase.order)
    return [phrase for line in visual_lines(phrases) for phrase in line]
