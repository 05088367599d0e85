"""A table as a rectangle, with its header and its title."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple, TypeVar

from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.statements import Cell
from shaftlock.model import Notice, Place
from shaftlock.read.document import Row, Text

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class RebuiltRow(Row):
    """A row whose cells are printed on several lines."""

    origins: tuple[tuple[int | None, int, int], ...] = ()
    """The page, line and column of each cell."""
    shared: frozenset[int] = frozenset()
    """The cells that it leaves out, and has from another row of its group."""
    made_from: Row | None = None
    """The row before its cells were moved or filled in."""


def text_at(row: Row, index: int) -> str:
    return clean(row.cells[index]) if index < len(row.cells) else ""


def with_merged_cells(rows: Sequence[Row]) -> list[Row]:
    """Rows in which a cell that reaches down repeats its text."""
    whole: list[Row] = []
    for row in rows:
        if whole and row.merged_from_above:
            width = max(len(row.cells), max(row.merged_from_above) + 1)
            cells = (text_at(whole[-1] if index in row.merged_from_above else row, index) for index in range(width))
            row = replace(row, cells=tuple(cells))
        whole.append(row)
    return whole


def nearest(tables: Sequence[T], position: int, *, backwards: bool = False) -> list[T]:
    """The tables that stand close enough to one to belong with it, the nearest first."""
    steps = (-1, 1, -2, 2) if backwards else (1, -1, 2, -2)
    return [tables[at] for step in steps if 0 <= (at := position + step) < len(tables)]


def lines_of(row: Row) -> list[tuple[int | None, int]]:
    """The pages and lines on which a row is printed."""
    origins = row.origins if isinstance(row, RebuiltRow) else ()
    return list(dict.fromkeys((page, line) for page, line, _ in origins)) or [(row.page, row.line)]


def origins_of(row: Row, width: int) -> list[tuple[int | None, int, int]]:
    known = row.origins if isinstance(row, RebuiltRow) else ()
    return [*known, *((row.page, row.line, index) for index in range(len(known), width))]


def as_printed(row: Row) -> Row:
    return as_printed(row.made_from) if isinstance(row, RebuiltRow) and row.made_from else row


def is_shared(row: Row, index: int) -> bool:
    return isinstance(row, RebuiltRow) and index in row.shared


class Heading(NamedTuple):
    """The line that names a table's series, and that name."""

    series: str
    line: str


@dataclass(frozen=True, eq=False)
class Grid:
    """A whole table, though the file may have cut it at an empty row or the end of a page."""

    source_id: str
    header: list[Row]
    body: list[Row]
    title: str = ""
    """The line above it."""
    heading: Heading | None = None
    loose_header: tuple[str, ...] = ()
    """What is printed above it but over no column in particular."""
    unplaced: list[Cell] = field(default_factory=list)
    """The figures among its rows whose column is not clear."""
    notices: list[Notice] = field(default_factory=list)
    """What was put right in its rows."""
    rivals: Sequence[tuple[float, list[Row]]] = ()
    """Its body with the rows cut at other columns, where that is nearly as likely, and by how many points less."""
    doubts: Mapping[int, Notice] = field(default_factory=dict)
    """The columns whose figures may belong to the next row."""
    turned_from: list[Row] = field(default_factory=list)
    """Its rows as printed, if its parts ran across."""

    @property
    def rows(self) -> list[Row]:
        return self.header + self.body

    @property
    def width(self) -> int:
        return max(len(row.cells) for row in self.header or self.body)

    @property
    def header_texts(self) -> tuple[str, ...]:
        return (*self.loose_header, *(text for row in self.header for text in map(clean, row.cells) if text))

    @property
    def start(self) -> str:
        """Its first few cells, by which a finding names it."""
        return " | ".join([text for text in self.body[0].cells if text][:4])

    @property
    def lines(self) -> set[tuple[int | None, int]]:
        """The page and line of everything that it was made of."""
        return {line for row in self.rows for line in lines_of(row)} | {cell.place[1:3] for cell in self.unplaced}

    @property
    def is_rebuilt(self) -> bool:
        """Whether its rows are other ones than the file has."""
        return bool(self.loose_header) or any(isinstance(row, RebuiltRow) for row in self.rows[:1])

    def place(self, row: Row, index: int | None = None) -> Place:
        if isinstance(row, RebuiltRow) and index is not None and index < len(row.origins):
            page, line, printed_index = row.origins[index]
            return Place(self.source_id, page, line, printed_index + 1)
        return Place(self.source_id, row.page, row.line, None if index is None else index + 1)

    def cell(self, row: Row, index: int) -> Cell:
        return Cell(row.cells[index].strip() if index < len(row.cells) else "", self.place(row, index))

    def cells(self, row: Row) -> list[Cell]:
        return [Cell(text.strip(), self.place(row, index)) for index, text in enumerate(row.cells)]

    def texts(self, index: int) -> list[str]:
        """The filled cells of one column of the body."""
        return list(self._columns[index]) if index < len(self._columns) else []

    @cached_property
    def _columns(self) -> list[tuple[str, ...]]:
        columns = zip_longest(*(row.cells for row in self.body), fillvalue="")
        return [tuple(filter(None, map(clean, cells))) for cells in columns]


Item = Text | Grid


def with_doubt(grid: Grid, columns: Iterable[int], kind: str, summary: str) -> Grid:
    """The table with one doubt on the columns whose cells may be those of another row."""
    doubt = grid.cell(grid.body[0], 0).warning(kind, summary)
    return replace(grid, doubts={**dict.fromkeys(columns, doubt), **grid.doubts})
