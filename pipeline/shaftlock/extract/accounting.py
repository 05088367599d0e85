"""Every figure of a table ends as an observation, or else here, with the reason."""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from shaftlock.extract.columns.column import NOT_VALUES, SKIP, Column
from shaftlock.extract.parsers.values import halves_of
from shaftlock.extract.records import TableRecord
from shaftlock.extract.statements import Cell
from shaftlock.extract.tables import line_cell
from shaftlock.extract.tables.grid import Item
from shaftlock.extract.tables.likeness import is_figure
from shaftlock.extract.tables.tokens import holds_figures, words_of
from shaftlock.messages import Message
from shaftlock.model import Notice, Place
from shaftlock.read.document import Row, Text

_FEWEST_OF_A_TABLE = 9
_FEWEST_TO_WARN_OF = 24
_KEYS = ("other_designation", *(field for field in NOT_VALUES if field != SKIP))


class Unread(NamedTuple):
    cell: Cell
    reason: str


def unread_in_tables(
    tables: Iterable[TableRecord], read: Container[Place], notices: Sequence[Notice]
) -> Iterator[Unread]:
    """`read` has the places of the cells that gave a value."""
    said: dict[Place, str] = {notice.place._replace(column_index=None): notice.summary for notice in reversed(notices)}
    said |= {notice.place: notice.summary for notice in reversed(notices)}
    for table in tables:
        grid = table.grid
        yield from (Unread(cell, Message("It stands under no column for certain.")) for cell in grid.unplaced)
        if table.set_aside:
            reason = Message("Its table is set aside: {cause}.", cause=table.set_aside)
            yield from (Unread(cell, reason) for row in grid.body for cell in grid.cells(row) if _holds_a_figure(cell))
        elif table.columns:
            yield from dict.fromkeys(each for row in grid.body for each in _unread_in_row(table, row, read, said))


def _unread_in_row(table: TableRecord, row: Row, read: Container[Place], said: Mapping[Place, str]) -> Iterator[Unread]:
    cells = table.grid.cells(row)
    left = [(index, cell) for index, cell in enumerate(cells) if cell.place not in read and _holds_a_figure(cell)]
    pairs = zip(table.columns, cells, strict=False) if left else ()
    meanings = {(column.field, column.condition_text, column.shaft) for column, cell in pairs if cell.place in read}
    for index, cell in left:
        column = table.columns[index] if index < len(table.columns) else Column(index, "")
        # A key says what the row is about, and a figure in a second unit has checked the first.
        if meanings and (column.field in _KEYS or (column.field, column.condition_text, column.shaft) in meanings):
            continue
        if not meanings or column.field not in (None, SKIP):
            places = (cell.place, cell.place._replace(column_index=None), table.grid.place(row))
            yield Unread(cell, next((said[place] for place in places if place in said), Message("It gave no value.")))
        elif column.doubt:
            yield Unread(cell, column.doubt.summary)
        elif column.basis == "profile":
            yield Unread(cell, Message("The profile skips its column."))
        else:
            yield Unread(cell, Message("Neither the header nor the figures name its column, or its unit."))


def _holds_a_figure(cell: Cell) -> bool:
    return is_figure(cell.raw_text) or halves_of(cell.text) is not None


def unread_in_text(source_id: str, items: Sequence[Item]) -> tuple[list[Unread], list[Notice]]:
    """The runs of lines that hold only figures, and in which no table was found. A long one is a warning."""
    unread: list[Unread] = []
    notices: list[Notice] = []
    reason = Message("It stands among lines of figures in which no table was found.")
    summary = Message(
        "{catalog} has lines of figures in which no table was found. They are not read.", catalog=source_id
    )
    for is_run, group in groupby(items, key=lambda item: isinstance(item, Text) and _is_line_of_figures(item)):
        lines = [line_cell(source_id, item) for item in group if is_run and isinstance(item, Text)]
        cells = [line._replace(raw_text=word) for line in lines for word in words_of((line.raw_text,)).likeliest]
        figures = list(filter(_holds_a_figure, cells))
        if len(figures) >= _FEWEST_OF_A_TABLE:
            unread += (Unread(cell, reason) for cell in figures)
            notices += [lines[0].warning("unused_table", summary)] if len(figures) >= _FEWEST_TO_WARN_OF else []
    return unread, notices


def _is_line_of_figures(line: Text) -> bool:
    is_one_value = " " not in line.text and any(map(str.isdigit, line.text))
    return is_one_value or is_figure(line.text) or holds_figures(Row((line.text,), line.line), fewest=2)
