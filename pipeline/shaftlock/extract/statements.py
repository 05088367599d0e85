"""A printed cell, and what the steps of extraction state about it."""

from typing import NamedTuple

from shaftlock.extract.parsers.designations import Scope
from shaftlock.extract.parsers.markup import clean
from shaftlock.messages import Message
from shaftlock.model import Basis, Notice, Place, Severity, Value

Subject = str | tuple[Scope, ...]
"""A part, material or machine by name, or ranges of parts."""


class Cell(NamedTuple):
    """A cell of a table, or a line of running text."""

    raw_text: str
    place: Place

    @property
    def text(self) -> str:
        return clean(self.raw_text)

    def notice(self, kind: str, severity: Severity, summary: str, should_read: str | None = None) -> Notice:
        return Notice(kind, severity, summary, self.place, self.raw_text, should_read)

    def warning(self, kind: str, summary: str, should_read: str | None = None) -> Notice:
        return self.notice(kind, Severity.WARNING, summary, should_read)

    def repair(self, summary: str, should_read: str | None = None) -> Notice:
        return self.notice("repaired_layout", Severity.INFO, summary, should_read)

    def unreadable(self, cause: str) -> Notice:
        return self.warning(
            "unreadable_cell", Message('"{text}" cannot be read as {cause}.', text=self.text[:120], cause=cause)
        )


class Claim(NamedTuple):
    """An observation whose subject may still be a range of parts."""

    subject: Subject
    attribute: str
    condition: str
    value: Value
    cell: Cell
    basis: Basis = "header"
    """The weakest of the columns that it rests on."""
    doubt: Notice | None = None
    """Why its part, attribute, unit or condition is not clear."""


class Fragment(NamedTuple):
    """The part of a line of running text that was read. With no span, it is the whole line."""

    place: Place
    span: tuple[int, int] | None = None


class Example(NamedTuple):
    """Where a worked example starts, and the part that it goes on to name."""

    place: Place
    part_id: str | None = None


Statement = Claim | Notice | Fragment | Example


class AmbiguousCellError(Exception):
    """A cell holds a number such as 4.900, and nothing tells how to read it."""

    def __init__(self, cell: Cell, number: str) -> None:
        self.cell, self.number = cell, number


def place_in_words(place: Place) -> str:
    return f"page {place.page}, line {place.line}" if place.page else f"line {place.line}"
