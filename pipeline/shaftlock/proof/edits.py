"""What a comparison gives: edits of the page, the changes of data that each makes, and one entry for each cause."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple, TypeVar

from shaftlock.messages import Message
from shaftlock.model import Key, Value
from shaftlock.proof.edition import Cell
from shaftlock.schema.attributes import ATTRIBUTES, plain

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)


class How(StrEnum):
    CHANGED = "changed"
    ADDED = "added"
    DROPPED = "dropped"
    DUPLICATED = "duplicated"


class What(StrEnum):
    CELL = "cell"
    NOTE = "note"
    ROW = "row"
    DESIGNATION = "designation"
    HEADER = "header"
    ORDER = "row_order"
    READING = "reading"
    """A column that is printed as before, and is no longer read as before."""


class Cause(StrEnum):
    """From the surest mistake to no mistake."""

    UNIT_CHANGED = "unit_changed"
    COLUMN_SHIFTED = "column_shifted"
    COLUMNS_SWAPPED = "columns_swapped"
    ROWS_SWAPPED = "rows_swapped"
    ROW_SHIFTED = "row_shifted"
    ROW_COPIED = "row_copied"
    DESIGNATION_MISTYPED = "designation_mistyped"
    SLIP = "slip"
    UNEXPLAINED = "unexplained"
    RERATED = "rerated"
    RENAMED = "renamed"
    ROWS_MOVED = "rows_moved"
    CORRECTION = "correction"


class Change(NamedTuple):
    """Figures are in the attribute's unit. A cell that gives no value has its text, and its header for an attribute."""

    subject: str | None
    attribute: str | None
    condition: str
    old: Value | None
    new: Value | None

    @property
    def key(self) -> Key:
        return Key(self.subject or "", self.attribute or "", self.condition)

    @property
    def ratio(self) -> float | None:
        if isinstance(self.old, float) and isinstance(self.new, float) and self.old * self.new > 0:
            return self.new / self.old
        return None

    @property
    def unsafe(self) -> bool | None:
        """Whether a design that trusts the new figure is weaker than one that trusts the old."""
        attribute = ATTRIBUTES.get(self.attribute or "")
        if not (attribute and attribute.safe and isinstance(self.old, float) and isinstance(self.new, float)):
            return None
        return self.new > self.old if attribute.safe == "lower" else self.new < self.old


@dataclass(eq=False)
class Edit:
    """One cell or row that differs. A cell may speak for many parts, and so make many changes."""

    how: How
    what: What
    old: Cell | None
    new: Cell | None
    """Of a row, its first cell."""
    changes: list[Change]
    is_knock_on: bool = False
    """Whether it is printed as before, and only read otherwise: because of some other edit."""

    @property
    def cell(self) -> Cell:
        """In the draft, unless it is gone from there."""
        cell = self.new or self.old
        assert cell
        return cell

    @property
    def first(self) -> Change:
        return self.changes[0]

    def in_words(self, change: Change) -> str:
        """A change as a ruling names it. Users store these words, and they hold no place, so they outlast a layout."""
        about = " ".join(filter(None, [change.subject, change.attribute, change.condition and f"({change.condition})"]))
        values = " -> ".join(plain(value) for value in (change.old, change.new) if value is not None)
        return f"{about}: {'' if self.how == How.CHANGED else self.how + ' '}{values}".removeprefix(": ")


@dataclass(eq=False)
class Entry:
    cause: Cause
    summary: Message
    edits: list[Edit]
    accepted: dict[str, str] = field(default_factory=dict)
    """The changes that a ruling accepts, in words, each with the reason."""
    lagging: dict[Change, list[str]] = field(default_factory=dict)
    """The other catalogs that do not print a change."""
    left_behind: list[Cell] = field(default_factory=list)
    """Where the draft itself still prints an old value."""

    def is_unsafe(self, edit: Edit, change: Change) -> bool | None:
        if self.cause == Cause.CORRECTION or edit.what == What.ORDER:
            return False
        if self.cause == Cause.DESIGNATION_MISTYPED:
            return True  # One part's figures stand under another's name.
        if edit.what == What.ROW:
            return None if edit.how == How.ADDED else False
        return change.unsafe

    @property
    def unsafe(self) -> bool:
        return any(self.is_unsafe(edit, change) for edit in self.edits for change in edit.changes)

    @property
    def unaccepted(self) -> list[str]:
        words = dict.fromkeys(edit.in_words(change) for edit in self.edits for change in edit.changes)
        return [] if self.cause == Cause.CORRECTION else [each for each in words if each not in self.accepted]

    @property
    def state(self) -> str:
        if self.cause == Cause.CORRECTION:
            return "correction"
        return "open" if self.unaccepted else "accepted"


def grouped(items: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return dict(groups)
