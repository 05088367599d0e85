"""Tell tables from what only lines up like one: the axes of a chart, the labels of a drawing, a formula."""

from collections import Counter, defaultdict
from itertools import pairwise
from math import isclose
from statistics import median

from shaftlock.read.pdf.layout.grid import GridCell, PageGrid
from shaftlock.read.pdf.layout.wording import is_number
from shaftlock.read.pdf.page import Drawing
from shaftlock.read.pdf.tolerances import Count, Ems, Points, Ratio


def is_chart(grid: PageGrid, drawing: Drawing) -> bool:
    """Axes, bars and grid lines enclose cells too, but leave most of them empty."""
    filled = sum(bool(cell.phrases) for cell in grid.cells)
    least = Ratio.FILLED_RULED_AMONG_CURVES if drawing.within(grid.box).figures else Ratio.FILLED_RULED
    return filled < 2 or filled < least * len(grid.cells)


def is_scattered(grid: PageGrid, drawing: Drawing) -> bool:
    """Whether texts that no rules enclose fill too few of the places where their rows and columns cross."""
    least = Ratio.FILLED_UNRULED_AMONG_CURVES if drawing.within(grid.box).figures else Ratio.FILLED_UNRULED
    return _filled_share(grid) < least


def is_sheet_of_drawings(grid: PageGrid, drawing: Drawing) -> bool:
    """Whether rules that part only some cells are the border and the title block of a drawing."""
    return bool(drawing.within(grid.box).figures) and _filled_share(grid) < Ratio.FILLED_UNRULED


def is_lettering(grid: PageGrid, drawing: Drawing) -> bool:
    """Whether a grid holds too little to be a table, given what is drawn around it.

    120 ┤                              d │          Jan  Feb  Mar
     80 ┤ Torque                         │ B
    """
    cells = [cell for cell in grid.cells if cell.phrases]
    texts_a_row = Counter(cell.rows.start for cell in cells)
    full_rows = [row for row, texts in texts_a_row.items() if texts > 1]
    if _are_scales(cells):
        return True
    if len(full_rows) >= Count.FEWEST_ROWS_BY_ARTWORK:
        return False
    if is_by_artwork(grid, drawing):
        return len(full_rows) < 2 or _filled_share(grid) < Ratio.FILLED_BY_ARTWORK or not _is_boxed(grid, drawing)
    if len(full_rows) > 1 or _is_boxed(grid, drawing):
        return False
    return not (full_rows and _is_named_figures([cell for cell in cells if cell.rows.start in full_rows]))


def _filled_share(grid: PageGrid) -> float:
    filled = sum(len(cell.rows) * len(cell.columns) for cell in grid.cells if cell.phrases)
    return filled / ((len(grid.ys) - 1) * (len(grid.xs) - 1))


def is_by_artwork(grid: PageGrid, drawing: Drawing) -> bool:
    """Whether a curve or a slanted line comes near. One that surrounds the whole is a panel behind it."""
    box, reach = grid.box, Ems.ARTWORK_REACH * median(phrase.size for phrase in grid.phrases)
    return any(figure.touches(box, reach) and box.cut_to(figure) != box for figure in drawing.figures)


def _is_boxed(grid: PageGrid, drawing: Drawing) -> bool:
    """Whether edges as wide as the grid run above and below its last row."""
    box, last = grid.box, max(phrase.box.y for phrase in grid.phrases)
    left, right = box.left + Points.WIDEST_BREAK, box.right - Points.WIDEST_BREAK
    levels = [edge.at for edge in drawing.within(box).horizontals if edge.covers(left) and edge.covers(right)]
    return bool(levels) and min(levels) < last < max(levels)


def _is_named_figures(row: list[GridCell]) -> bool:
    name, *others = (cell.phrases[0].text for cell in sorted(row, key=lambda cell: cell.columns.start))
    return not is_number(name) and 2 * sum(map(is_number, others)) > len(others) > 1


def _are_scales(cells: list[GridCell]) -> bool:
    """Whether every column with several figures falls in even steps, under no header, as the axes of a chart do."""
    columns: defaultdict[int, list[float]] = defaultdict(list)
    for cell in sorted(cells, key=lambda cell: cell.rows.start):
        digits = cell.phrases[0].text.replace(",", ".").replace("−", "-").rstrip("%")
        if digits.removeprefix("-").replace(".", "", 1).isdecimal():
            columns[cell.columns.start].append(float(digits))
    scales = [figures for figures in columns.values() if len(figures) >= Count.FEWEST_TICKS and _falls_evenly(figures)]
    has_header = all(not is_number(cell.phrases[0].text) for cell in cells if cell.rows.start == 0)
    return not has_header and sum(map(len, scales)) >= Ratio.SCALES * len(cells)


def _falls_evenly(figures: list[float]) -> bool:
    steps = [upper - lower for upper, lower in pairwise(figures)]
    ratios = [upper / lower if lower else 0 for upper, lower in pairwise(figures)]
    return steps[0] > 0 and any(all(isclose(each, series[0]) for each in series) for series in (steps, ratios))
