"""The rows of a delimited table that have too few cells or too many, put under their columns by the aligner.

AB-20   20   47   17   270   27
AB-22   22   47   300  27              A cell is missing, and the later ones have moved up.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from shaftlock.extract.statements import Cell
from shaftlock.extract.tables.aligner import Cells, LooseRow, align, lay_over_columns, texts_of
from shaftlock.extract.tables.grid import Grid, RebuiltRow
from shaftlock.extract.tables.likeness import Form, form_of, is_value, likeness
from shaftlock.extract.tables.rebuilding.row_a_line import cut_line
from shaftlock.extract.tables.row_kinds import count_numbers, filled, filled_width
from shaftlock.extract.tables.tokens import Token
from shaftlock.extract.weights import ALIGNMENT
from shaftlock.messages import Message
from shaftlock.model import Notice
from shaftlock.read.document import Row

_FEWEST_REGULAR_ROWS = 2


def with_rows_placed(grid: Grid) -> Grid:
    rows = {at: row for at, row in enumerate(grid.body) if count_numbers(row) > 1 and not isinstance(row, RebuiltRow)}
    widths = Counter(map(filled_width, rows.values()))
    # Short rows may be the more common, so the width counts for much more than the number.
    width = max(widths, key=lambda each: (each <= grid.width, each**4 * widths[each]), default=0)
    regular = [at for at, row in rows.items() if filled_width(row) == width]
    if not _FEWEST_REGULAR_ROWS <= len(regular) < len(rows):
        return grid
    loose, ragged = [], []
    for at, row in rows.items():
        like = at if filled_width(row) == width else min(regular, key=lambda other: abs(other - at))
        model = rows[like].cells[:width]
        if filled_width(row) == width or _stands_as_printed(row, model, grid.width):
            loose.append(LooseRow([Token(text, at) for text in [*row.cells, *[""] * width][:width]], True))
        else:
            loose.append(cut_line(replace(row, cells=row.cells[: filled_width(row)]), at, model))
            ragged.append(at)
    body, unplaced, notices = list(grid.body), list(grid.unplaced), list(grid.notices)
    for at, tokens, cells in zip(rows, loose, lay_over_columns(loose, width), strict=True):
        if at in ragged:
            body[at] = _placed_row(rows[at], cells, grid.width)
            left = Counter(filter(None, texts_of(tokens.tokens))) - Counter(texts_of(cells))
            unplaced += (Cell(text, grid.place(rows[at])) for text in left.elements() if is_value(text))
            notices += [] if left else _repairs(grid, rows[at], body[at])
    return replace(grid, body=[row for row in body if filled(row)], unplaced=unplaced, notices=notices)


def _stands_as_printed(row: Row, model: Sequence[str], width: int) -> bool:
    """A row that has all its delimiters, or that only ends early, is taken at its word unless it fits much better."""
    if filled_width(row) > width or row.merged_from_above:
        return bool(row.merged_from_above)
    pairs = [(text, above) for text, above in zip(row.cells, model, strict=False) if text]
    printed = sum(likeness(*pair) for pair in pairs) + ALIGNMENT.missing_cell * (len(model) - len(pairs))
    lead = align([text for text in row.cells[: len(model) + 1] if text], model).total() - printed
    return lead < -ALIGNMENT.new_shape if len(row.cells) >= width else False


def _placed_row(row: Row, cells: Cells, width: int) -> Row:
    """Each cell keeps the place where it is printed."""
    origins, printed = [], 0
    rest = [" ".join(text.split()) for text in row.cells]
    texts = [*texts_of(cells), *[""] * width][: max(width, len(cells))]
    for index, text in enumerate(texts):
        if text:
            printed = next((at for at in range(printed, len(rest)) if text in rest[at]), printed)
            rest[printed] = rest[printed].partition(text)[2]
        origins.append((row.page, row.line, printed if text else index))
    return RebuiltRow(tuple(texts), row.line, row.page, row.boxes, origins=tuple(origins), made_from=row)


def _repairs(grid: Grid, printed: Row, placed: Row) -> list[Notice]:
    cells = [cell for cell in grid.cells(placed) if cell.text]
    if fused := [cell for cell in grid.cells(printed) if cell.text and cell.text not in filled(placed)]:
        return [fused[0].repair(Message("Figures of neighbouring columns stand in one cell, and were parted."))]
    shifts = {index + 1 - (cell.place.column_index or 0) for index, cell in enumerate(grid.cells(placed)) if cell.text}
    name = next((cell for cell in cells if form_of(cell.text) is Form.CODE), cells[0])
    summary = Message("The row of {part} stands one column off, and was moved back.", part=name.text)
    return [name.repair(summary)] if shifts in ({1}, {-1}) else []
