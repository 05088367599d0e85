"""Find the tables of a page, and tell them from charts, lists and columns of prose."""

from statistics import median

from shaftlock.read.limits import MAX_TABLE_COLUMNS
from shaftlock.read.pdf.layout.columns import fits_under
from shaftlock.read.pdf.layout.frames import find_frames
from shaftlock.read.pdf.layout.grid import PageGrid, have_same_columns
from shaftlock.read.pdf.layout.lookalikes import (
    is_by_artwork,
    is_chart,
    is_lettering,
    is_scattered,
    is_sheet_of_drawings,
)
from shaftlock.read.pdf.layout.regions import Region, find_regions
from shaftlock.read.pdf.layout.rows import find_rows
from shaftlock.read.pdf.layout.ruled import is_fully_ruled, ruled_grid
from shaftlock.read.pdf.layout.unruled import unruled_grid
from shaftlock.read.pdf.layout.vertical import vertical_prose
from shaftlock.read.pdf.layout.wording import is_number
from shaftlock.read.pdf.page import Drawing, Page, PagePhrase, without
from shaftlock.read.pdf.tolerances import Count, Points


def find_tables(page: Page, continued: PageGrid | None) -> tuple[list[PageGrid], list[PagePhrase]]:
    """The tables, and the phrases outside them. `continued` is the table that ended the page before."""
    framed, labels = _framed_tables(page, continued)
    loose = without(page.phrases, [*labels, *(phrase for grid in framed for phrase in grid.phrases)])
    vertical, loose = vertical_prose(loose)
    others = _open_tables(page, loose, continued)
    loose = without(loose, (phrase for grid in others for phrase in grid.phrases))
    return framed + others, loose + labels + vertical


def _framed_tables(page: Page, continued: PageGrid | None) -> tuple[list[PageGrid], list[PagePhrase]]:
    """The tables with rules between their columns, and the labels inside charts and drawings."""
    grids: list[PageGrid] = []
    labels: list[PagePhrase] = []
    loose = list(page.phrases)
    first_line, last_line = _outermost_lines(page)
    for box, rules in find_frames(page.drawing):
        inside = [phrase for phrase in loose if box.holds_centre_of(phrase.box)]
        if not inside or len({round(edge.at) for edge in rules.verticals}) > 2 * MAX_TABLE_COLUMNS:
            continue
        grid, before = ruled_grid(box, rules, inside), continued if box.top < first_line else None
        goes_on = before is not None and have_same_columns(before, grid)
        is_table = goes_on or not is_chart(grid, page.drawing)
        if is_table and not is_fully_ruled(grid):
            grid = unruled_grid(box, page.drawing.within(box), inside, before)
            if is_sheet_of_drawings(grid, page.drawing):
                continue  # A table may stand on the sheet.
        is_cut = goes_on or (box.bottom > last_line and box.width > page.box.width / 2)
        if is_table and (is_cut or not is_lettering(grid, page.drawing)):
            grids.append(grid)
        else:
            labels += inside
        loose = without(loose, inside)
    return grids, labels


def _open_tables(page: Page, loose: list[PagePhrase], continued: PageGrid | None) -> list[PageGrid]:
    grids = []
    first_line, last_line = _outermost_lines(page)
    is_loose_on_top = any(phrase.box.y == first_line for phrase in loose)
    regions = list(find_regions(loose, page.drawing, continued if is_loose_on_top else None))
    for region in regions:
        before = continued if region.box.top < first_line else None
        drawing = page.drawing.within(region.box)
        grid = unruled_grid(region.box, drawing, region.phrases, before)
        goes_on = before is not None and fits_under(find_rows(region.phrases, drawing), before)
        # The end of the page may have cut off all but the header.
        is_last = region.box.bottom > last_line
        is_cut_off = is_last and region.is_drawn and len(grid.xs) > 2 and not is_by_artwork(grid, page.drawing)
        is_header = is_last and not any(is_number(phrase.text) for phrase in region.phrases)
        is_piece = is_header or any(_stands_on(region, other) or _stands_on(other, region) for other in regions)
        if (
            goes_on
            or is_cut_off
            or (_is_table(grid, region, drawing) and (is_piece or not is_lettering(grid, page.drawing)))
        ):
            grids.append(grid)
    return grids


def _stands_on(upper: Region, lower: Region) -> bool:
    """Whether one rule closes a region and opens the next, as under a header that is aligned unlike its body."""
    one, other = upper.box, lower.box
    gaps = (one.bottom - other.top, one.left - other.left, one.right - other.right)
    return upper.is_drawn and lower.is_drawn and all(abs(gap) <= Points.DRIFT for gap in gaps)


def _outermost_lines(page: Page) -> tuple[float, float]:
    levels = [phrase.box.y for phrase in page.phrases]
    return min(levels, default=0), max(levels, default=0)


def _is_table(grid: PageGrid, region: Region, drawing: Drawing) -> bool:
    """The less is drawn, the more the text itself must look like a table."""
    rows, columns = len(grid.ys) - 1, len(grid.xs) - 1
    if columns < 2 or is_scattered(grid, drawing):
        return False
    if region.is_drawn:
        has_drawn_cells = len(drawing.horizontals) > 1 or any(edge.joints for edge in drawing.horizontals)
        return rows > 1 or columns >= Count.LONE_DRAWN_ROW_COLUMNS or has_drawn_cells
    has_figures = any(character.isdigit() for phrase in region.phrases for character in phrase.text)
    is_terse = median(len(phrase.text.split()) for phrase in region.phrases) <= Count.LONGEST_CELL_WORDS
    return (rows > 1 or columns >= Count.LONE_ROW_COLUMNS) and has_figures and is_terse
