"""The body of a table as cells under their columns, with shifted and run-together rows put right."""

import re
from collections.abc import Iterator
from itertools import pairwise

from shaftlock.extract.designations import known_part
from shaftlock.extract.headers import Column
from shaftlock.extract.layout import Grid
from shaftlock.extract.ledger import Cell, Ledger
from shaftlock.extract.markup import clean
from shaftlock.extract.numbers import is_number
from shaftlock.extract.row_kinds import filled_width
from shaftlock.extract.values import continues_roughness
from shaftlock.model import Severity
from shaftlock.read.document import Row
from shaftlock.schema import vocabulary
from shaftlock.schema.attributes import ATTRIBUTES

_DITTO = re.compile(vocabulary.term("ditto"))
_RUN_TOGETHER = re.compile(r"[\d.,]+(?: [\d.,]+)+")


def is_inherited(field: str | None) -> bool:
    """Whether an empty cell of this field repeats the one above."""
    return field in ("roughness", "temperature_range") or (field in ATTRIBUTES and ATTRIBUTES[field].inherited)


def body_cells(grid: Grid, columns: list[Column], key: Column, ledger: Ledger) -> list[list[Cell]]:
    """A cell for every column of every row. A merged cell keeps the place where its text is printed."""
    needed = 1 + max(column.index for column in columns if column.field and not is_inherited(column.field))
    needed = min(needed, max(filled_width(row) for row in grid.body))
    rows = [_aligned(row, len(columns), needed, key, ledger) for row in grid.body]
    for column in columns:
        if column.field == "roughness":
            _join_split_text(rows, column.index, ledger)
        index, inherits = column.index, is_inherited(column.field)
        for above, cells, row in zip(rows, rows[1:], grid.body[1:], strict=False):
            text = cells[index].raw_text
            # A designation never repeats: two rows under one would be taken for one part.
            is_merged = not text and (inherits or index in row.merged_from_above)
            if column is not key and (is_merged or (0 < len(text) < 6 and _DITTO.fullmatch(clean(text)))):
                cells[index] = above[index]
    return rows


def _aligned(row: Row, width: int, needed: int, key: Column, ledger: Ledger) -> list[Cell]:
    cells = ledger.cells(row)
    if filled_width(row) < needed:
        split = list(_split_cells(cells[: filled_width(row)]))
        if len(split) == needed:
            merged = next(cell for cell in cells if _RUN_TOGETHER.fullmatch(cell.text))
            ledger.repair("Figures of neighbouring columns stand in one cell, and were parted.", merged)
            cells = split
    cells = _unshifted(cells, needed, key, ledger)
    is_misfit = len(cells) < needed or any(cell.text for cell in cells[width:])
    if is_misfit and sum(is_number(cell.text) for cell in cells) > 1:
        name = cells[key.index] if key.index < len(cells) else cells[0]
        summary = f'The row of "{name.text}" does not have the cells that its header has, so none can be placed.'
        ledger.notice("unreadable_row", Severity.ERROR, summary, name._replace(raw_text="\t".join(row.cells)))
        cells = []
    return cells[:width] + [Cell("", ledger.place(row, index)) for index in range(len(cells), width)]


def _split_cells(cells: list[Cell]) -> Iterator[Cell]:
    for cell in cells:
        parts = cell.text.split() if _RUN_TOGETHER.fullmatch(cell.text) else [cell.raw_text]
        yield from (cell._replace(raw_text=part) for part in parts)


def _unshifted(cells: list[Cell], needed: int, key: Column, ledger: Ledger) -> list[Cell]:
    """Move a row whose designation stands one column off, if all its cells then fit."""
    name_text = cells[key.index].text if key.index < len(cells) else ""
    if key.field != "part" or (name_text and not is_number(name_text)):
        return cells
    texts = [cell.text for cell in cells] + [""] * (max(needed, key.index) + 2)
    left, right = texts[key.index - 1] if key.index else "", texts[key.index + 1]
    if _is_designation(left) and not texts[needed - 1]:
        name, moved = cells[key.index - 1], [Cell("", cells[0].place), *cells]
    elif _is_designation(right) and not texts[0] and texts[needed]:
        name, moved = cells[key.index + 1], cells[1:]
    else:
        return cells
    ledger.repair(f"The row of {name.text} stands one column off, and was moved back.", name)
    return moved


def _is_designation(text: str) -> bool:
    return bool(known_part(text) or (re.match(r"[A-Za-z].*\d", text)))


def _join_split_text(rows: list[list[Cell]], index: int, ledger: Ledger) -> None:
    for above, cells in pairwise(rows):
        first, second = above[index], cells[index]
        if first.text and continues_roughness(first.text, second.text):
            ledger.repair("A roughness is split over two rows, and was joined.", second)
            above[index] = first._replace(raw_text=f"{first.raw_text} {second.raw_text}")
            cells[index] = second._replace(raw_text="")
