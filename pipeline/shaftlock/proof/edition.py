"""One edition of a catalog as it is printed: tables of rows of cells, each cell with what was read from it."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from shaftlock.extract import combine, extract_source, require_usable
from shaftlock.extract.columns.column import Column
from shaftlock.extract.columns.profile import Profile
from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.parsers.numbers import UnreadableError, decimal_mark_of, parse_number
from shaftlock.extract.records import TableRecord
from shaftlock.extract.tables.grid import Grid
from shaftlock.model import Key, Notice, Observation, Part, Place, Value
from shaftlock.read.document import Document, Text
from shaftlock.sources import Source

# What parts two digits is kept as a dash, and a decimal mark as it is.
_PUNCTUATION = re.compile(r"(?!(?<=\d)\.\d)(?:((?<=\d)[\W_]+(?=\d))|[\W_]+)")

_Lines = dict[str, list[Place]]
_Observed = dict[Place, list[Observation]]


@dataclass(eq=False)
class Cell:
    """A cell of a table, or a line of running text, which has no row."""

    text: str
    place: Place
    form: Value
    """What stays of the text in any file format: its number, or else its letters and digits."""
    readings: Mapping[Key, Value] = field(default_factory=dict)
    row: "Row | None" = field(default=None, repr=False)
    index: int = 0

    @property
    def column(self) -> Column | None:
        return self.row.table.columns.get(self.index) if self.row else None

    @property
    def is_in_a_body(self) -> bool:
        return self.row is not None and not self.row.is_header

    @property
    def has_figure(self) -> bool:
        return isinstance(self.form, float) or any(map(str.isdigit, self.form))

    @property
    def is_designation(self) -> bool:
        return not self.readings and self.column is not None and self.column.field == "part"


@dataclass(eq=False)
class Row:
    table: "Table" = field(repr=False)
    position: int
    cells: list[Cell]
    is_header: bool = False

    def __post_init__(self) -> None:
        for index, cell in enumerate(self.cells):
            cell.row, cell.index = self, index

    @cached_property
    def readings(self) -> dict[Key, Value]:
        return {key: value for cell in self.cells for key, value in cell.readings.items()}

    @cached_property
    def subjects(self) -> list[str]:
        return list(dict.fromkeys(key.subject for key in self.readings))

    @cached_property
    def figures(self) -> tuple[Value, ...]:
        """Without the designation."""
        return tuple(cell.form for cell in self.cells if cell.has_figure and not cell.is_designation)

    @cached_property
    def designation(self) -> tuple[Value, ...]:
        return tuple(cell.form for cell in self.cells if cell.is_designation and cell.text)

    @property
    def name(self) -> str:
        return next(iter(self.subjects), None) or next((cell.text for cell in self.cells if cell.text), "")

    @property
    def text(self) -> str:
        return " | ".join(cell.text for cell in self.cells if cell.text)

    def form_at(self, index: int) -> Value | None:
        return self.cells[index].form if 0 <= index < len(self.cells) else None


@dataclass(eq=False)
class Table:
    columns: dict[int, Column]
    is_used: bool
    header: list[Row] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    loose_header: list[Cell] = field(default_factory=list)
    """The lines above it that head no column in particular."""

    @cached_property
    def width(self) -> int:
        return len(self.columns) or max((len(row.cells) for row in self.rows), default=0)

    def form_at(self, position: int, index: int) -> Value | None:
        return self.rows[position].form_at(index) if 0 <= position < len(self.rows) else None


@dataclass(frozen=True)
class Edition:
    parts: dict[str, Part]
    tables: list[Table]
    cells: dict[Place, Cell]
    """Those of the tables' headers and bodies, and the lines that something was read from."""
    notices: list[Notice]

    @property
    def rows(self) -> list[Row]:
        return [row for table in self.tables for row in table.rows]

    @cached_property
    def printings(self) -> dict[Key, list[Cell]]:
        """The cells that state each key, from first to last."""
        found = defaultdict(list)
        for cell in sorted(self.cells.values(), key=lambda cell: cell.place.position):
            for key in cell.readings:
                found[key].append(cell)
        return dict(found)

    def doubts(self, cell: Cell) -> bool:
        """Whether extraction had something to say of a cell or of its line."""
        return any(notice.place in (cell.place, cell.place._replace(column_index=None)) for notice in self.notices)


def read_edition(source: Source, document: Document, profile: Profile, served: Collection[str] = ()) -> Edition:
    """`served` has the ids that the source's parts have in the warehouse."""
    catalog = require_usable(extract_source(source, document, profile))
    extraction = combine([catalog])
    texts = (clean(text) for record in catalog.tables for row in record.grid.body for text in row.cells)
    mark = source.decimal_mark or decimal_mark_of(texts) or document.decimal_mark or "."
    ids, lines = _ids_served(extraction.parts, served), _places_of_lines(source.source_id, document)
    observed: _Observed = {}
    for each in extraction.observations:
        key = each.key._replace(subject=ids[each.key.subject]) if each.key.subject in ids else each.key
        observed.setdefault(each.place, []).append(each._replace(key=key))
    tables = [_table(record, lines, observed, mark) for record in catalog.tables]
    cells = {cell.place: cell for table in tables for row in table.header + table.rows for cell in row.cells}
    for place in (place for place in observed if place not in cells):
        cells[place] = _cell(observed[place][0].raw_text, place, observed, mark)
    return Edition(
        {ids.get(name, name): part for name, part in extraction.parts.items()}, tables, cells, extraction.notices
    )


def _ids_served(own: Collection[str], served: Collection[str]) -> dict[str, str]:
    """Beside other catalogs a part may have its owner's name in front, or its D behind: `Alpha KL 20x47`."""
    ids: dict[str, str] = {}
    for part_id in sorted(set(served).difference(own)):
        words = part_id.split(" ")
        tails = (" ".join(words[start:]) for start in range(len(words)))
        for name in (each for tail in tails for each in (tail, tail.rpartition("x")[0])):
            if name in own and name not in served:
                ids.setdefault(name, part_id)
                break
    return ids


def form_of(text: str, decimal_mark: str = ".") -> Value:
    try:
        return parse_number(text, decimal_mark)
    except UnreadableError:
        return _PUNCTUATION.sub(
            lambda signs: "-" if signs[1] else "", text.replace("×", "x").replace(",", ".")
        ).casefold()


def _cell(raw_text: str, place: Place, observed: _Observed, mark: str) -> Cell:
    text = clean(raw_text)
    return Cell(text, place, form_of(text, mark), {each.key: each.value for each in observed.get(place, ())})


def _table(record: TableRecord, lines: _Lines, observed: _Observed, mark: str) -> Table:
    grid = record.grid
    table = Table({column.index: column for column in record.columns}, is_used=not record.set_aside)
    for rows, printed_rows in ((table.header, grid.header), (table.rows, grid.body)):
        for position, printed in enumerate(printed_rows):
            cells = [_cell(raw_text, place, observed, mark) for raw_text, place in grid.cells(printed)]
            rows.append(Row(table, position, _under_their_columns(cells, table.columns), rows is table.header))
    for position, (text, place) in enumerate(_loose_header(grid, lines)):
        table.loose_header += Row(table, position, [_cell(text, place, {}, mark)], is_header=True).cells
    return table


def _places_of_lines(source_id: str, document: Document) -> _Lines:
    lines = defaultdict(list)
    for block in document.blocks:
        for item in [block] if isinstance(block, Text) else block.rows:
            for text in [item.text] if isinstance(item, Text) else item.cells:
                lines[clean(text)].append(Place(source_id, item.page, item.line, None))
    return lines


def _loose_header(grid: Grid, lines: _Lines) -> list[tuple[str, Place]]:
    """Extraction keeps no places of these. Going up from the table, each is the next line that has its text."""
    found, below = [], grid.place(grid.rows[0])
    for text in reversed(grid.loose_header):
        above = bisect_left(lines.get(text, []), below.position, key=lambda place: place.position)
        below = lines[text][above - 1] if above else below
        found.append((text, below))
    return found[::-1]


def _under_their_columns(cells: list[Cell], columns: Mapping[int, Column]) -> list[Cell]:
    """A row that starts a cell early or late, and that extraction has read all the same, is put in line."""

    def fit(offset: int) -> int:
        under = ((cell, columns.get(index + offset)) for index, cell in enumerate(cells))
        return sum(any(key.attribute == column.field for key in cell.readings) for cell, column in under if column)

    offset = max((0, 1, -1, 2, -2), key=fit)
    if offset < 0:
        return cells[-offset:]
    return [Cell("", cells[0].place._replace(column_index=None), "") for _ in range(offset)] + cells
