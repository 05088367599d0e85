"""Several part numbers in a row, each for one finish, whose ratings a printed multiplier gives."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from shaftlock.extract.parsers.numbers import is_number, parse_number
from shaftlock.extract.parts.listing import KeyedTable
from shaftlock.extract.statements import Cell
from shaftlock.extract.tables import line_cell
from shaftlock.extract.tables.grid import Grid, Item
from shaftlock.read.document import Text
from shaftlock.schema import vocabulary

_MULTIPLIER = re.compile(r"(?P<label>.*?)[ :×x]*(?P<figure>(?<![\d.,])[01](?:[.,]\d{1,2})?)")
_WORDS = re.compile(r"\D*[^\W\d]{2}\D*")
_MOST_LINES_OF_A_LABEL = 4
_LONGEST_LABEL = 24
_PROTECTIONS = {name: re.compile(vocabulary.term(name)) for name in ("stainless", "plated")}


class Finish(NamedTuple):
    label: Cell
    multiplier: Cell | None
    """None where the part numbers of a row share its ratings as they stand."""

    @property
    def factor(self) -> float:
        return parse_number(self.multiplier.text, ".") if self.multiplier else 1.0

    @property
    def protection(self) -> str:
        return next((name for name, pattern in _PROTECTIONS.items() if pattern.search(self.label.text)), "none")


def finishes_of(table: KeyedTable, items: Sequence[Item]) -> list[Finish]:
    """The finishes of a table's part numbers, in their order, by the nearest list that has the words of its header.

    Part number                    Steel       1.0
    Steel    Stainless             Stainless   0.3
    """
    grid, count = table.grid, len(table.part_columns)
    header, end = vocabulary.squeeze(" ".join(grid.header_texts)), grid.place(grid.body[-1]).position
    cells = list(_cells(grid.source_id, items))
    lists = [found for start in range(len(cells)) if (found := _list_at(cells, start, count, header))]
    if not lists:
        return _named_in_header(table)
    # A catalog sets its lists all after their tables, or all before them.
    first_table = next(item for item in items if isinstance(item, Grid) and len(item.rows[-1].cells) > count)
    are_after = lists[0][0].label.place.position > grid.place(first_table.rows[0]).position
    on_its_side = [each for each in lists if (each[0].label.place.position > end) == are_after]
    nearest = min(on_its_side or lists, key=lambda each: _lines_between(each[0].label.place.position, end))
    return sorted(nearest, key=lambda finish: _place_in(header, finish, nearest))


def _named_in_header(table: KeyedTable) -> list[Finish]:
    """With no multiplier, the finishes that the header names after the plain one, if the row has their ratings."""
    grid, (plain, *others) = table.grid, table.part_columns
    texts = (
        [column.header for column in others]
        if grid.header
        else [t for t in grid.loose_header if len(t) < _LONGEST_LABEL]
    )
    labelled = (Finish(Cell(text, grid.place(grid.rows[0])), None) for text in texts)
    finishes = [finish for finish in labelled if finish.protection != "none"]
    is_clear = len(finishes) == len(others) and table.has("torque_nm")
    return [Finish(Cell("", plain.header_cell(grid).place), None), *finishes] if is_clear else []


def _lines_between(one: tuple[int, int], other: tuple[int, int]) -> tuple[int, int]:
    return abs(one[0] - other[0]), abs(one[1] - other[1])


def _cells(source_id: str, items: Sequence[Item]) -> Iterator[Cell]:
    """The lines and the cells of narrow tables, with a figure at the end of a line as a cell of its own."""
    for item in items:
        if isinstance(item, Text):
            line = line_cell(source_id, item)
            found = _MULTIPLIER.fullmatch(line.text) if len(line.text) < 80 else None
            yield from (line._replace(raw_text=text) for text in found.groups() if text) if found else [line]
        elif item.width <= 3:
            yield from (cell for row in item.rows for cell in item.cells(row) if cell.text)


def _list_at(cells: list[Cell], start: int, count: int, header: str) -> list[Finish] | None:
    """So many labels with their multipliers, the first multiplier at `start`. One of them is 1."""
    finishes: list[Finish] = []
    at = start
    while len(finishes) < count and at < len(cells) and _is_multiplier(cells[at]):
        label = _label_before(cells, at, header)
        if not label:
            return None
        finishes.append(Finish(label, cells[at]))
        following = range(at + 2, min(at + 2 + _MOST_LINES_OF_A_LABEL, len(cells)))
        at = next((position for position in following if _is_multiplier(cells[position])), len(cells))
    return finishes if len(finishes) == count and any(finish.factor == 1 for finish in finishes) else None


def _is_multiplier(cell: Cell) -> bool:
    return len(cell.raw_text) < 8 and is_number(cell.text) and 0 < parse_number(cell.text, ".") < 2


def _label_before(cells: list[Cell], end: int, header: str) -> Cell | None:
    """As many of the lines before a multiplier as the header also has."""
    for start in range(max(0, end - _MOST_LINES_OF_A_LABEL), end):
        label = Cell(" ".join(cell.text for cell in cells[start:end]), cells[start].place)
        if _WORDS.fullmatch(label.text) and vocabulary.squeeze(label.text) in header:
            return label
    return None


def _place_in(header: str, finish: Finish, finishes: list[Finish]) -> int:
    """Where the header names a finish. "Steel" is not looked for inside "Stainless steel"."""
    own = vocabulary.squeeze(finish.label.text)
    for other in (vocabulary.squeeze(each.label.text) for each in finishes):
        if own in other and own != other:
            header = header.replace(other, " " * len(other))
    return header.find(own)
