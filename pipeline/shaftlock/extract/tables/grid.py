"""A table as a rectangle, with its header and its title."""

from dataclasses import dataclass

from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.statements import Cell
from shaftlock.model import Place
from shaftlock.read.document import Row


@dataclass(frozen=True, eq=False)
class Grid:
    """A whole table, though the file may have cut it at an empty row or the end of a page."""

    source_id: str
    header: list[Row]
    body: list[Row]
    title: str = ""
    """The line above it."""

    @property
    def rows(self) -> list[Row]:
        return self.header + self.body

    @property
    def width(self) -> int:
        return max(len(row.cells) for row in self.header or self.body)

    def place(self, row: Row, index: int | None = None) -> Place:
        return Place(self.source_id, row.page, row.line, None if index is None else index + 1)

    def cell(self, row: Row, index: int) -> Cell:
        return Cell(row.cells[index].strip() if index < len(row.cells) else "", self.place(row, index))

    def cells(self, row: Row) -> list[Cell]:
        source_id, page, line = self.source_id, row.page, row.line
        return [Cell(text.strip(), Place(source_id, page, line, number)) for number, text in enumerate(row.cells, 1)]

    def texts(self, index: int) -> list[str]:
        """The filled cells of one column of the body."""
        return [text for row in self.body if index < len(row.cells) and (text := clean(row.cells[index]))]
