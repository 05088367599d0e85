"""Offer each table to those before it, of which it may be the rest or the right half."""

from itertools import pairwise
from typing import NamedTuple

from shaftlock.read.document import Table, Text
from shaftlock.read.pdf.joining.page_breaks import mended
from shaftlock.read.pdf.joining.spreads import across_spread
from shaftlock.read.pdf.layout.grid import PageGrid, have_same_columns
from shaftlock.read.pdf.page import Page
from shaftlock.read.pdf.tolerances import Ems


class _Placed(NamedTuple):
    position: int
    """In the document's blocks."""
    grid: PageGrid
    page: Page


class Joiner:
    """Adds tables to a document's blocks, and changes earlier ones that they complete."""

    def __init__(self, blocks: list[Text | Table]) -> None:
        self._blocks = blocks
        self._recent: list[_Placed] = []

    def add(self, table: Table, grid: PageGrid, page: Page, *, follows: PageGrid | None) -> None:
        """`follows` is the table that ends the page before, if this one begins its page."""
        self._recent = [placed for placed in self._recent if placed.page.number >= page.number - 1]
        new = _Placed(len(self._blocks), grid, page)
        for earlier in self._recent:
            other = self._blocks[earlier.position]
            assert isinstance(other, Table)
            shift = _shift_across_spread(earlier, new)
            if shift is not None and (whole := across_spread(other, table, shift)):
                self._blocks[earlier.position] = whole
                self._recent.remove(earlier)
                return
            if earlier.grid is follows and have_same_columns(earlier.grid, grid):
                self._blocks[earlier.position], table = mended(other, table, _open_columns(earlier, new))
        if table.rows:
            self._blocks.append(table)
            self._recent.append(new)


def _shift_across_spread(left: _Placed, right: _Placed) -> float | None:
    """How far the page of one table lies to the right of the other's, if they can face each other."""
    sheet = left.page.box
    if left.page.turn or right.page.turn:
        return None
    # Scans are straightened one by one, so their levels do not compare. And a row is trusted as a whole.
    if left.page.is_picture or right.page.is_picture or left.page.is_text_layer != right.page.is_text_layer:
        return None
    if right.page.number != left.page.number:
        return sheet.width
    is_double_page = sheet.width > sheet.height and left.grid.box.right <= sheet.x <= right.grid.box.left
    return 0 if is_double_page else None


def _open_columns(upper: _Placed, lower: _Placed) -> set[int]:
    """The columns in which the drawing shows that a cell goes on over the break."""
    columns = set(range(len(upper.grid.xs) - 1))
    tall_and_empty = {
        column
        for grid, row in ((upper.grid, len(upper.grid.ys) - 2), (lower.grid, 0))
        for cell in grid.cells
        if row in cell.rows and len(cell.rows) > 1 and not cell.phrases
        for column in cell.columns
    }
    closed = _ruled_columns(upper, upper.grid.ys[-1]) | _ruled_columns(lower, lower.grid.ys[0])
    has_full_grid = all(_ruled_columns(upper, y) for y in upper.grid.ys[:-1]) and any(
        edge.is_rule for edge in upper.page.drawing.within(upper.grid.box).verticals
    )
    return tall_and_empty | (columns - closed if closed or has_full_grid else set())


def _ruled_columns(table: _Placed, y: float) -> set[int]:
    reach = Ems.TABLE_GAP * max(phrase.size for phrase in table.grid.phrases)
    rules = [edge for edge in table.page.drawing.horizontals if edge.is_rule and abs(edge.at - y) < reach]
    middles = ((left + right) / 2 for left, right in pairwise(table.grid.xs))
    return {column for column, x in enumerate(middles) if any(rule.covers(x) for rule in rules)}
