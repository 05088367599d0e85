"""Find the tables of a page, and tell them from charts, lists and columns of prose."""

from statistics import median

from shaftlock.read.limits import MAX_TABLE_COLUMNS
from shaftlock.read.pdf.layout.columns import fits_under
from shaftlock.read.pdf.layout.grid import PageGrid
from shaftlock.read.pdf.layout.regions import Region, find_regions
from shaftlock.read.pdf.layout.rows import find_rows
from shaftlock.read.pdf.layout.ruled import find_frames, is_fully_ruled, ruled_grid
from shaftlock.read.pdf.layout.unruled import unruled_grid
from shaftlock.read.pdf.page import Drawing, Page, PagePhrase, without
from shaftlock.read.pdf.tolerances import Count, Ratio


def find_tables(page: Page, continued: PageGrid | None) -> tuple[list[PageGrid], list[PagePhrase]]:
    """The tables, and the phrases outside them. `continued` is the table that ended the page before."""
    grids: list[PageGrid] = []
    loose = list(page.phrases)
    charts: list[PagePhrase] = []
    first_line = min((phrase.box.y for phrase in loose), default=0)
    last_line = max((phrase.box.y for phrase in loose), default=0)
    for box, rules in find_frames(page.drawing):
        inside = [phrase for phrase in loose if box.holds_centre_of(phrase.box)]
        if not inside or len({round(edge.at) for edge in rules.verticals}) > 2 * MAX_TABLE_COLUMNS:
            continue
        grid, drawing = ruled_grid(box, rules, inside), page.drawing.within(box)
        if _is_chart(grid, drawing):
            charts += inside
        elif is_fully_ruled(grid):
            grids.append(grid)
        else:
            grids.append(unruled_grid(box, drawing, inside, continued if box.top < first_line else None))
        loose = without(loose, inside)
    is_loose_on_top = any(phrase.box.y == first_line for phrase in loose)
    for region in list(find_regions(loose, page.drawing, continued if is_loose_on_top else None)):
        before = continued if region.box.top < first_line else None
        drawing = page.drawing.within(region.box)
        grid = unruled_grid(region.box, drawing, region.phrases, before)
        goes_on = before is not None and fits_under(find_rows(region.phrases, drawing), before)
        # The end of the page may have cut off all but the header.
        is_cut_off = region.is_drawn and region.box.bottom > last_line and len(grid.xs) > 2
        if goes_on or is_cut_off or _is_table(grid, region, drawing):
            grids.append(grid)
            loose = without(loose, region.phrases)
    return grids, loose + charts


def _is_chart(grid: PageGrid, drawing: Drawing) -> bool:
    """Axes, bars and grid lines enclose cells too, but leave most of them empty."""
    filled = sum(bool(cell.phrases) for cell in grid.cells)
    least = Ratio.FILLED_RULED_AMONG_CURVES if drawing.figures else Ratio.FILLED_RULED
    return filled < 2 or filled < least * len(grid.cells)


def _is_table(grid: PageGrid, region: Region, drawing: Drawing) -> bool:
    """The less is drawn, the more the text itself must look like a table."""
    rows, columns = len(grid.ys) - 1, len(grid.xs) - 1
    filled = sum(len(cell.rows) * len(cell.columns) for cell in grid.cells if cell.phrases)
    least = Ratio.FILLED_UNRULED_AMONG_CURVES if drawing.figures else Ratio.FILLED_UNRULED
    if columns < 2 or filled / (rows * columns) < least:
        return False
    if region.is_drawn:
        has_drawn_cells = len(drawing.horizontals) > 1 or any(edge.joints for edge in drawing.horizontals)
        return rows > 1 or columns >= Count.LONE_DRAWN_ROW_COLUMNS or has_drawn_cells
    has_figures = any(character.isdigit() for phrase in region.phrases for character in phrase.text)
    is_terse = median(len(phrase.text.split()) for phrase in region.phrases) <= Count.LONGEST_CELL_WORDS
    return (rows > 1 or columns >= Count.LONE_ROW_COLUMNS) and has_figures and is_terse
