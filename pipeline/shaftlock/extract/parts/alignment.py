"""The body of a table as cells under their columns, with shifted and run-together rows put right."""

import re
from collections.abc import Iterator
from itertools import pairwise

from shaftlock.extract.columns.column import Column
from shaftlock.extract.parsers.designations import known_part
from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.parsers.numbers import is_number
from shaftlock.extract.parsers.values import continues_roughness, is_inherited
from shaftlock.extract.statements import Cell
from shaftlock.extract.tables.grid import Grid
from shaftlock.extract.tables.row_kinds import filled_width
from shaftlock.messages import Message
from shaftlock.model import Notice, Severity
from shaftlock.read.document import Row
from shaftlock.schema import vocabulary

_DITTO = re.compile(vocabulary.term("ditto"))
_RUN_TOGETHER = re.compile(r"[\d.,]+(?: [\d.,]+)+")


def body_cells(grid: Grid, columns: list[Column], key: Column) -> tuple[list[list[Cell]], list[Notice]]:
    """A cell for every column of every row. A merged cell keeps the place where its text is printed."""
    needed = 1 + max(column.index for column in [key, *columns] if column.field and not is_inherited(column.field))
    needed = min(needed, max(filled_width(row) for row in grid.body))
    aligned = [_aligned(grid, row, len(columns), needed, key) for row in grid.body]
    rows, notices = [cells for cells, _ in aligned], [notice for _, own in aligned for notice in own]
    notices += (_misfit(row, grid.cell(row, 0)) for row in grid.misfits)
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


def _aligned(grid: Grid, row: Row, width: int, needed: int, key: Column) -> tuple[list[Cell], list[Notice]]:
    cells, notices = grid.cells(row), []
    if filled_width(row) < needed and len(split := list(_split_cells(cells[: filled_width(row)]))) == needed:
        merged = next(cell for cell in cells if _RUN_TOGETHER.fullmatch(cell.text))
        notices.append(merged.repair(Message("Figures of neighbouring columns stand in one cell, and were parted.")))
        cells = split
    if moved := _unshifted(cells, needed, key):
        cells, name = moved, moved[key.index]
        notices.append(
            name.repair(Message("The row of {part} stands one column off, and was moved back.", part=name.text))
        )
    is_misfit = len(cells) < needed or any(cell.text for cell in cells[width:])
    if is_misfit and sum(is_number(cell.text) for cell in cells) > 1:
        notices.append(_misfit(row, cells[key.index] if key.index < len(cells) else cells[0]))
        cells = []
    return cells[:width] + [Cell("", grid.place(row, index)) for index in range(len(cells), width)], notices


def _misfit(row: Row, name: Cell) -> Notice:
    summary = Message(
        'The row of "{part}" does not have the cells that its header has, so none can be placed.', part=name.text
    )
    return Cell("\t".join(row.cells), name.place).notice("unreadable_row", Severity.ERROR, summary)


def _split_cells(cells: list[Cell]) -> Iterator[Cell]:
    for cell in cells:
        parts = cell.text.split() if _RUN_TOGETHER.fullmatch(cell.text) else [cell.raw_text]
        yield from (cell._replace(raw_text=part) for part in parts)


def _unshifted(cells: list[Cell], needed: int, key: Column) -> list[Cell] | None:
    """A row whose designation stands one column off, moved back if all its cells then fit.

    Series  Model  d   D
    Light   AB-30  30  45
    AB-35   35     50
    """
    texts = [cell.text for cell in cells] + [""] * (max(needed, key.index) + 2)
    if key.field != "part" or (texts[key.index] and not is_number(texts[key.index])):
        return None
    if key.index and _is_designation(texts[key.index - 1]) and not texts[needed - 1]:
        return [Cell("", cells[0].place), *cells]
    if _is_designation(texts[key.index + 1]) and not texts[0] and texts[needed]:
        return cells[1:]
    return None


def _is_designation(text: str) -> bool:
    return bool(known_part(text) or (re.match(r"[A-Za-z].*\d", text)))
