"""What has been made of one catalog so far: its claims, its notices, and the fate of each table."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from shaftlock.errors import InputError
from shaftlock.extract.designations import Scope
from shaftlock.extract.headers import Column
from shaftlock.extract.layout import Grid
from shaftlock.extract.markup import clean
from shaftlock.extract.numbers import AmbiguousNumberError, UnreadableError
from shaftlock.extract.values import Readings, Style, read_value
from shaftlock.model import Notice, Part, Place, Severity, Value
from shaftlock.read.document import Row, Text
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.sources import Source

Subject = str | tuple[Scope, ...]


class Cell(NamedTuple):
    raw_text: str
    place: Place

    @property
    def text(self) -> str:
        return clean(self.raw_text)


class Claim(NamedTuple):
    """An observation whose subject may still be a range of parts."""

    subject: Subject
    attribute: str
    condition: str
    value: Value
    cell: Cell


def place_in_words(place: Place) -> str:
    return f"page {place.page}, line {place.line}" if place.page else f"line {place.line}"


def _label(field_name: str) -> str:
    return ATTRIBUTES[field_name].label if field_name in ATTRIBUTES else field_name.replace("_", " ")


@dataclass
class TableRecord:
    grid: Grid
    kind: str
    set_aside: str | None = None
    """Why nothing was taken from the table."""
    columns: list[Column] = field(default_factory=list)


@dataclass
class Ledger:
    source: Source
    decimal_mark: str | None
    parts: dict[str, Part] = field(default_factory=dict)
    claims: list[Claim] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    tables: list[TableRecord] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    examples: list[tuple[Place, str | None]] = field(default_factory=list)
    """Where each worked example starts, and the part that it goes on to name."""
    languages: Counter[str] = field(default_factory=Counter)
    used: dict[Place, list[tuple[int, int]] | None] = field(default_factory=dict)
    """The spans of running text that were read; None for a whole line."""

    def place(self, at: Row | Text, index: int | None = None) -> Place:
        return Place(self.source.source_id, at.page, at.line, None if index is None else index + 1)

    def cell(self, row: Row, index: int) -> Cell:
        return Cell(row.cells[index].strip() if index < len(row.cells) else "", self.place(row, index))

    def cells(self, row: Row) -> list[Cell]:
        source_id, page, line = self.source.source_id, row.page, row.line
        return [Cell(text.strip(), Place(source_id, page, line, number)) for number, text in enumerate(row.cells, 1)]

    def read(self, field_name: str, cell: Cell, style: Style, text: str | None = None) -> Readings:
        """The values in a cell, or in `text` if only that part of it counts. An unreadable cell is noted."""
        try:
            return read_value(field_name, cell.text if text is None else text, style)
        except UnreadableError as cause:
            self.unreadable(cell, f"{_label(field_name)}: {cause}")
        except AmbiguousNumberError as number:
            raise self.ambiguous(cell, number) from None
        return []

    def unreadable(self, cell: Cell, cause: str) -> None:
        self.notice("unreadable_cell", Severity.WARNING, f'"{cell.text[:120]}" cannot be read as {cause}.', cell)

    def ambiguous(self, cell: Cell, number: AmbiguousNumberError) -> InputError:
        return InputError(
            f'{self.source.path}, {place_in_words(cell.place)}: "{number}" is ambiguous: the file does not tell '
            "whether that is a decimal mark or a thousands separator. "
            f'In sources.toml, under {self.source.section}, set decimal_mark = "." or decimal_mark = ",".'
        )

    def repair(self, summary: str, cell: Cell, should_read: str | None = None) -> None:
        self.notice("repaired_layout", Severity.INFO, summary, cell, should_read)

    def notice(self, kind: str, severity: Severity, summary: str, cell: Cell, should_read: str | None = None) -> None:
        self.notices.append(Notice(kind, severity, summary, cell.place, cell.raw_text, should_read))
