"""The order in which a typesetter would have drawn a page's phrases: row by row, and cell by cell.

The table finder goes by that order to tell a wrapped line from the next row. A picture has none, so it is made up here.

             Rated torque                Model, Rated torque, Mass, [kg],
    Model                    Mass        h7, h8,
             h7      h8      [kg]        ETP-, H-50, 800, 750, 2.4
    ETP-     800     750     2.4
    H-50
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from statistics import median

from shaftlock.read.pdf.geometry import Rect, hull, runs_of
from shaftlock.read.pdf.layout.rows import is_next_line
from shaftlock.read.pdf.layout.wording import is_number
from shaftlock.read.pdf.page import Drawing, PagePhrase
from shaftlock.read.pdf.tolerances import Count, Ems

_Cell = list[PagePhrase]
_Row = list[_Cell]

_FIGURES_OF_A_ROW = 2
_MOST_LINES = 6
"""Of a cell. More are a column of words."""
# In ems.
_NEIGHBOURHOOD = 10
_WRAP_SPREAD = 0.35
_OFF_CENTRE = 0.5
_WIDEST_HEADER_GAP = 2


def as_typeset(phrases: list[PagePhrase], drawing: Drawing) -> Iterator[PagePhrase]:
    upright, turned = [each for each in phrases if not each.turn], [each for each in phrases if each.turn]
    rows = _with_hanging_cells_joined(_rows(_cells(upright, drawing) + _turned_cells(turned, drawing)))
    _raise_tall_headers(rows, drawing)
    _raise_merged_cells(rows, drawing)
    for row in rows:
        for cell in sorted(row, key=lambda cell: _box(cell).left):
            yield from cell


def _box(cell: _Cell) -> Rect:
    return hull(phrase.box for phrase in cell)


def _is_figures(row: _Row) -> bool:
    return 2 * sum(is_number(cell[0].text) for cell in row) >= len(row)


def _are_figures(above: PagePhrase, line: PagePhrase) -> bool:
    """One in brackets goes with that above it."""
    return is_number(above.text) and is_number(line.text) and not line.text.startswith("(")


def _is_level(one: PagePhrase, other: PagePhrase) -> bool:
    return abs(one.box.y - other.box.y) < Ems.STEP * one.size


def _are_two_rows(
    above: PagePhrase, line: PagePhrase, figures: list[tuple[PagePhrase, PagePhrase]], drawing: Drawing
) -> bool:
    """Whether two lines are parted, however close they are. `figures` are those that stand one above the other."""
    edges = drawing.between(above.box, line.box)
    if _are_figures(above, line) or any(edge.is_rule for edge in edges):
        return True
    # Shading may run across a merged cell, so its edge counts only where a row of figures begins.
    beside = (
        (_is_level(above, upper) and _is_level(line, lower)) or (bool(edges) and _is_level(line, upper))
        for upper, lower in figures
    )
    return sum(beside) >= _FIGURES_OF_A_ROW


def _cells(phrases: list[PagePhrase], drawing: Drawing) -> list[_Cell]:
    """Lines are one cell if they are as close as any near them, and closer than the rows of figures."""
    phrases = sorted(phrases, key=lambda phrase: phrase.box.top)
    pairs = [(above, line, (line.box.top - above.box.bottom) / above.size) for above, line in _stacked(phrases)]
    of_figures = [pair for pair in pairs if _are_figures(*pair[:2])]
    # Where edges part the rows, the gaps between them tell nothing.
    between_rows = [
        (above, math.inf if drawing.between(above.box, line.box) else gap) for above, line, gap in of_figures
    ]
    stacked_figures = [(above, line) for above, line, _ in of_figures]
    of_words = [
        (above, line, gap)
        for above, line, gap in pairs
        if gap <= Ems.WIDEST_LINE_GAP and not _are_two_rows(above, line, stacked_figures, drawing)
    ]
    between_lines = [(above, gap) for above, _, gap in of_words]

    cell_of = {phrase: [phrase] for phrase in phrases}
    for above, line, gap in of_words:
        row_gap = median(_near(above, between_rows) or [gap for _, gap in between_rows] or [math.inf])
        spread = Ems.SAME_GAP if drawing.between(above.box, line.box) else _WRAP_SPREAD
        widest = min(max(min(_near(above, between_lines)), 0) + spread, row_gap - Ems.SAME_GAP)
        widest = min(widest, Ems.WIDEST_STRAY_LINE_GAP if row_gap == math.inf else Ems.USUAL_LINE_GAP)
        is_unit_below = "]" in line.text.partition("[")[0] or (line.text[0] == "[" and above.text[0] != "[")
        if gap < widest or is_unit_below:
            cell_of[above].append(line)
            cell_of[line] = cell_of[above]
    stacks = (cell for phrase, cell in cell_of.items() if cell[0] is phrase)
    return [cell for stack in stacks for cell in ([stack] if len(stack) <= _MOST_LINES else ([each] for each in stack))]


def _turned_cells(phrases: list[PagePhrase], drawing: Drawing) -> list[_Cell]:
    cells: list[_Cell] = []
    for line in sorted(phrases, key=lambda phrase: phrase.upright_box.top):
        beside = (
            cell for cell in cells if _box(cell).y_overlap(line.box) > 0 and is_next_line(cell[-1], line, drawing)
        )
        if cell := next(beside, None):
            cell.append(line)
        else:
            cells.append([line])
    return cells


def _near(phrase: PagePhrase, gaps: list[tuple[PagePhrase, float]]) -> list[float]:
    reach = _NEIGHBOURHOOD * phrase.size
    return [gap for other, gap in gaps if abs(other.box.y - phrase.box.y) < reach and other.size == phrase.size]


def _stacked(phrases: list[PagePhrase]) -> Iterator[tuple[PagePhrase, PagePhrase]]:
    """Each two phrases of which one is the only one next below the other, and has no other next above it."""
    over: defaultdict[PagePhrase, list[PagePhrase]] = defaultdict(list)
    pairs = []
    for index, above in enumerate(phrases):
        below: list[PagePhrase] = []
        for line in phrases[index + 1 :]:
            limit = below[0].box.y if below else above.box.bottom + Ems.WIDEST_ROW_GAP * above.size
            if line.box.top > limit:
                break
            if line.box.top > above.box.y and above.box.x_overlap(line.box) > 0:
                below.append(line)
        for line in below:
            over[line].append(above)
        if len(below) == 1:
            pairs.append((above, below[0]))
    for above, line in pairs:
        if not any(other is not above and other.box.bottom > above.box.y for other in over[line]):
            yield above, line


def _rows(cells: list[_Cell]) -> list[_Row]:
    """A row is the cells that one level crosses. The level that crosses the most goes first."""
    turned = [_box(cell) for cell in cells if cell[0].turn]

    def span(cell: _Cell) -> tuple[float, float]:
        """Headers on their side have the height of the tallest beside them."""
        own, rim = _box(cell), Ems.BLANK_RIM * cell[0].size
        box = hull([own, *(other for other in turned if cell[0].turn and other.y_overlap(own) > 0)])
        return box.top + rim, box.bottom - rim

    spans = list(map(span, cells))
    levels = sorted(
        {round(phrase.box.y, 1) for cell in cells for phrase in cell} | {round(_box(cell).y, 1) for cell in cells}
    )
    crossed = {level: {at for at, (top, bottom) in enumerate(spans) if top <= level <= bottom} for level in levels}
    rows = {}
    while crossed := {level: own for level, own in crossed.items() if own}:
        level = max(crossed, key=lambda level: len(crossed[level]))
        taken = crossed[level]
        rows[level] = [cells[at] for at in sorted(taken)]
        crossed = {other: own - taken for other, own in crossed.items()}
    return [rows[level] for level in sorted(rows)]


def _with_hanging_cells_joined(rows: list[_Row]) -> list[_Row]:
    """A cell that is merged over two rows stands between them, and is drawn with the upper."""

    def hangs(run: list[_Row], row: _Row) -> bool:
        upper, box = hull(map(_box, run[0])), hull(map(_box, row))
        is_beside = all(_box(cell).x_overlap(_box(other)) <= 0 for cell in row for other in run[0])
        is_close = box.top - upper.bottom < Ems.HANGING_GAP * row[0][0].size
        return _is_figures(run[0]) and 2 * len(row) < len(run[0]) and is_beside and is_close

    return [[cell for row in run for cell in row] for run in runs_of(rows, hangs)]


def _raise_tall_headers(rows: list[_Row], drawing: Drawing) -> None:
    """A header that has its column to itself over several rows is drawn with the first of them."""
    boxes = [[_box(cell) for cell in row] for row in rows]
    is_figures = list(map(_is_figures, rows))
    for index, row in enumerate(rows):
        for cell in [cell for cell in row if not is_number(cell[0].text)]:
            is_header = not is_figures[index] or _heads_figures(cell, rows[index + 1 : index + 3])
            first = _first_row_of(cell, index, boxes, drawing, is_header=is_header)
            if first < index and not is_figures[first] and any(other[0].size >= cell[0].size for other in rows[first]):
                row.remove(cell)
                rows[first].append(cell)


def _heads_figures(cell: _Cell, rows: list[_Row]) -> bool:
    own = _box(cell)
    below = [other for row in rows for other in row if own.x_overlap(_box(other)) > 0]
    return len(below) > 1 and all(is_number(other[0].text) for other in below)


def _first_row_of(cell: _Cell, index: int, rows: list[list[Rect]], drawing: Drawing, *, is_header: bool) -> int:
    own, em = _box(cell), cell[0].size

    def is_in_the_way(row: list[Rect]) -> bool:
        return any(own.x_overlap(box) > 0 for box in row)

    below = range(index + 1, min(index + Count.HEADER_ROWS + 1, len(rows)))
    if (body := next((at for at in below if is_in_the_way(rows[at])), None)) is None:
        return index
    first = index
    for above in reversed(range(max(body - Count.HEADER_ROWS - 1, 0), index)):
        upper, lowest = _usual(rows[above]), _usual(rows[body - 1])
        is_far = hull(rows[above + 1]).top - upper.bottom > _WIDEST_HEADER_GAP * em
        edges = drawing.between(own._replace(top=upper.top, bottom=upper.bottom), own)
        if is_far or is_in_the_way(rows[above]) or any(edge.is_rule for edge in edges):
            break
        is_centred = abs(own.y - (upper.top + lowest.bottom) / 2) < _OFF_CENTRE * em
        is_leftmost = is_header and all(own.left <= box.left for box in rows[above])
        if is_centred or is_leftmost or own.top - upper.top < Ems.STEP * em:
            first = above
    return first


def _usual(row: list[Rect]) -> Rect:
    """How high most of a row's cells reach, and how low."""
    return hull(row)._replace(top=median(box.top for box in row), bottom=median(box.bottom for box in row))


def _raise_merged_cells(rows: list[_Row], drawing: Drawing) -> None:
    """Where the rules between rows leave a cell out, it is drawn with the first of those rows."""
    boxes = [[_box(cell) for cell in row] for row in rows]
    levels = [_usual(row).y if row else math.nan for row in boxes]
    rules = [edge for edge in drawing.horizontals if edge.is_rule]
    rules_below = [[rule for rule in rules if upper < rule.at < lower] for upper, lower in pairwise(levels)]

    def is_open_below(index: int, own: Rect) -> bool:
        is_blank = all(own.x_overlap(box) <= 0 for box in boxes[index])
        is_left_out = bool(rules_below[index]) and not any(rule.covers(own.x) for rule in rules_below[index])
        return is_left_out and is_blank and len(boxes[index]) > 1

    for index, row in enumerate(rows):
        for cell, own in zip(list(row), boxes[index], strict=True):
            first = index
            while first and is_open_below(first - 1, own):
                first -= 1
            if first < index:
                row.remove(cell)
                rows[first].append(cell)
