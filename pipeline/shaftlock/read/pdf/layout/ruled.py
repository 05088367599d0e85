"""Tables whose cells are bounded by rules."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import groupby, pairwise

from shaftlock.read.pdf.geometry import Rect, distinct
from shaftlock.read.pdf.layout.grid import GridCell, PageGrid, visual_lines
from shaftlock.read.pdf.layout.wording import is_number
from shaftlock.read.pdf.page import Drawing, Edge, PagePhrase
from shaftlock.read.pdf.tolerances import Count, Ems, Points


def ruled_grid(box: Rect, rules: Drawing, phrases: Sequence[PagePhrase]) -> PageGrid:
    """The cells that the rules enclose. Where a rule is missing, cells are merged."""
    xs, down = _boundaries(box.left, box.right, rules.verticals)
    # Rules may run on past the last column, to the edge of the page.
    if len(xs) > 3 and not down[-1] and all(phrase.box.x < xs[-2] for phrase in phrases):
        xs, down = xs[:-1], down[:-1]
    if len(xs) > 3 and not down[0] and all(phrase.box.x > xs[1] for phrase in phrases):
        xs, down = xs[1:], down[1:]
    ys, across = _boundaries(box.top, box.bottom, rules.horizontals)
    cell_at = _cells(xs, ys, down, across)

    def slot(phrase: PagePhrase) -> tuple[int, int]:
        return bisect_right(ys, phrase.box.y, 1, len(ys) - 1) - 1, bisect_right(xs, phrase.box.x, 1, len(xs) - 1) - 1

    for phrase in phrases:
        cell_at[slot(phrase)].phrases.append(phrase)
    cells = []
    for cell in {id(cell): cell for cell in cell_at.values()}.values():
        if len(cell.rows) * len(cell.columns) > 1 and _holds_separate_texts(cell):
            for (row, column), part in groupby(sorted(cell.phrases, key=slot), key=slot):
                cells.append(GridCell(range(row, row + 1), range(column, column + 1), list(part)))
        else:
            cells.append(cell)
    return PageGrid(xs, ys, cells)


def is_fully_ruled(grid: PageGrid) -> bool:
    """Whether the rules part all rows and columns, and not only groups of them."""
    bands: dict[int, list[GridCell]] = defaultdict(list)
    crowded: Counter[range] = Counter()
    for cell in grid.cells:
        if len(cell.rows) == 1 and cell.phrases:
            bands[cell.rows.start].append(cell)
        if len(cell.phrases) > 1:
            crowded[cell.columns] += sum(
                is_number(line[-1].text) and line[-1].box.left - line[-2].box.right > Ems.FIGURE_GAP * line[0].size
                for line in visual_lines(cell.phrases)
                if len(line) > 1
            )
    if max(crowded.values(), default=0) > max(1, len(bands) / 2):
        return False
    return not any(_holds_several_rows(cells, len(bands)) for cells in bands.values())


def _boundaries(low: float, high: float, edges: Sequence[Edge]) -> tuple[list[float], list[list[Edge]]]:
    """Where the boundaries lie along one axis, and the edges on each. A double rule is one boundary."""
    positions = distinct([low, high, *(edge.at for edge in edges)], Points.WIDEST_BREAK)
    if len(positions) == 1:
        positions = [low, high]
    on: list[list[Edge]] = [[] for _ in positions]
    for edge in edges:
        on[min(range(len(positions)), key=lambda index: abs(positions[index] - edge.at))].append(edge)
    return positions, on


def _cells(
    xs: list[float], ys: list[float], down: list[list[Edge]], across: list[list[Edge]]
) -> dict[tuple[int, int], GridCell]:
    def open_to_left(row: int, column: int) -> bool:
        return not any(edge.covers((ys[row] + ys[row + 1]) / 2) for edge in down[column])

    def open_to_top(row: int, column: int) -> bool:
        return not any(edge.covers((xs[column] + xs[column + 1]) / 2) for edge in across[row])

    cell_at: dict[tuple[int, int], GridCell] = {}
    for row in range(len(ys) - 1):
        for column in range(len(xs) - 1):
            if (row, column) in cell_at:
                continue
            right, bottom = column + 1, row + 1
            while right < len(xs) - 1 and (row, right) not in cell_at and open_to_left(row, right):
                right += 1
            columns = range(column, right)
            while bottom < len(ys) - 1 and all(
                open_to_top(bottom, c) and (c == column or open_to_left(bottom, c)) for c in columns
            ):
                bottom += 1
            cell = GridCell(range(row, bottom), columns)
            cell_at.update({(r, c): cell for r in cell.rows for c in columns})
    return cell_at


def _is_drawn_in_one_go(cell: GridCell) -> bool:
    orders = [phrase.order for phrase in cell.phrases]
    return not orders or max(orders) - min(orders) < len(orders)


def _holds_separate_texts(cell: GridCell) -> bool:
    """Whether what looks like a merged cell is several cells with no rule between them."""
    lines = visual_lines(cell.phrases)
    if len(cell.columns) > 1 and any(len(line) > 1 and all(is_number(p.text) for p in line[1:]) for line in lines):
        return True
    if len(cell.columns) > 1 and len(lines) == 1:
        # A label that is merged over rows keeps its unit, and any text its remark, however far to the right.
        apart = [b for a, b in pairwise(lines[0]) if b.box.left - a.box.right > Ems.COLUMN_GAP * a.size]
        return len(cell.rows) == 1 and any(not phrase.text.startswith("(") for phrase in apart)
    return len(cell.rows) > 1 and len(lines) >= len(cell.rows) and not _is_drawn_in_one_go(cell)


def _holds_several_rows(cells: list[GridCell], bands: int) -> bool:
    """Whether the lines between two rules are rows of their own, and not the wrapped lines of one row.

    | A-15 | 40 |  rows        | Rated  | Shaft    |  one row
    | A-16 | 50 |              | torque | pressure |
    """
    if all(len(cell.phrases) == 1 for cell in cells):
        return False
    lines = [line for line in visual_lines([p for cell in cells for p in cell.phrases]) if not line[0].turn]
    lines_of_figures = sum(len(line) > 1 and 2 * sum(is_number(p.text) for p in line) >= len(line) for line in lines)
    has_blank_line = any(b[0].box.top - a[0].box.bottom > Ems.BLANK_LINE * b[0].size for a, b in pairwise(lines))
    if bands < Count.SECTION_BANDS and has_blank_line:
        return True
    if all(map(_is_drawn_in_one_go, cells)):
        return lines_of_figures >= Count.STACKED_FIGURES and bands <= Count.SECTION_BANDS
    return lines_of_figures > 1 or (bands < Count.SECTION_BANDS and len(lines) > 1)
