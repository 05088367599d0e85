"""The body of a table as a cell for each column of each row, with merged cells and ditto marks filled in."""

import re
from itertools import pairwise

from shaftlock.extract.columns.column import Column
from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.parsers.numbers import is_number
from shaftlock.extract.parsers.values import continues_roughness, is_inherited
from shaftlock.extract.statements import Cell
from shaftlock.extract.tables.grid import Grid, is_shared
from shaftlock.extract.tables.row_kinds import filled_width
from shaftlock.messages import Message
from shaftlock.model import Notice, Severity
from shaftlock.read.document import Row
from shaftlock.schema import vocabulary

_DITTO = re.compile(vocabulary.term("ditto"))


def body_cells(grid: Grid, columns: list[Column], key: Column) -> tuple[list[list[Cell]], list[Notice]]:
    """A merged cell keeps the place where its text is printed. A row that cannot be placed has only empty cells."""
    needed = 1 + max(column.index for column in [key, *columns] if column.field and not is_inherited(column.field))
    needed = min(needed, max(filled_width(row) for row in grid.body))
    rows, notices = [], [*grid.notices, *map(_unplaced, grid.unplaced)]
    for row in grid.body:
        cells = grid.cells(row)
        is_misfit = len(cells) < needed or any(cell.text for cell in cells[len(columns) :])
        if is_misfit and sum(is_number(cell.text) for cell in cells) > 1:
            notices.append(_misfit(row, cells[key.index] if key.index < len(cells) else cells[0]))
            cells = []
        cells += (Cell("", grid.place(row, index)) for index in range(len(cells), len(columns)))
        # Rows may have their body in common, but a shaft and its torque are each row's own.
        is_lent = [column.field in ("shaft_mm", "torque_nm") and is_shared(row, column.index) for column in columns]
        rows.append([Cell("", grid.place(row)) if lent else cell for cell, lent in zip(cells, is_lent, strict=False)])
    for column in columns:
        index, inherits = column.index, is_inherited(column.field)
        for above, cells in pairwise(rows) if column.field == "roughness" else ():
            first, second = above[index], cells[index]
            if first.text and continues_roughness(first.text, second.text):
                notices.append(second.repair(Message("A roughness is split over two rows, and was joined.")))
                above[index] = first._replace(raw_text=f"{first.raw_text} {second.raw_text}")
                cells[index] = second._replace(raw_text="")
        for above, cells, row in zip(rows, rows[1:], grid.body[1:], strict=False):
            text = cells[index].raw_text
            is_merged = not text and (inherits or index in row.merged_from_above)
            # A designation never repeats: two rows under one would be taken for one part.
            if index != key.index and (is_merged or (0 < len(text) < 6 and _DITTO.fullmatch(clean(text)))):
                cells[index] = above[index]
    return rows, notices


def _unplaced(cell: Cell) -> Notice:
    summary = Message(
        "Some figures stand among the rows of a table, but under no column for certain. They are not read."
    )
    return cell.warning("unplaced_figure", summary)


def _misfit(row: Row, name: Cell) -> Notice:
    summary = Message(
        'The row of "{part}" does not have the cells that its header has, so none can be placed.', part=name.text
    )
    return Cell("\t".join(row.cells), name.place).notice("unreadable_row", Severity.ERROR, summary)
