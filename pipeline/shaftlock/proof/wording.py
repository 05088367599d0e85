"""Rows, columns and edits in words. They are messages, so the redline and the annotated draft can translate them."""

from collections.abc import Iterable

from shaftlock.messages import Message, listed
from shaftlock.model import Place, Value
from shaftlock.proof.edition import Cell, Row
from shaftlock.proof.edits import Cause, Change, Edit, How, What
from shaftlock.reconcile.wording import describe, show
from shaftlock.schema.attributes import ATTRIBUTES, plain

CAUSES = {
    Cause.UNIT_CHANGED: Message("unit changed"),
    Cause.COLUMN_SHIFTED: Message("column shifted"),
    Cause.COLUMNS_SWAPPED: Message("columns swapped"),
    Cause.ROWS_SWAPPED: Message("rows swapped"),
    Cause.ROW_SHIFTED: Message("row shifted"),
    Cause.ROW_COPIED: Message("row copied"),
    Cause.DESIGNATION_MISTYPED: Message("designation mistyped"),
    Cause.SLIP: Message("slip"),
    Cause.UNEXPLAINED: Message("unexplained"),
    Cause.RERATED: Message("rerated"),
    Cause.RENAMED: Message("renamed"),
    Cause.ROWS_MOVED: Message("rows moved"),
    Cause.CORRECTION: Message("correction"),
}
HOW = {
    How.CHANGED: Message("changed"),
    How.ADDED: Message("added"),
    How.DROPPED: Message("dropped"),
    How.DUPLICATED: Message("duplicated"),
}
_NOT_ATTRIBUTES: dict[str | None, Message] = {
    None: Message("row"),
    What.DESIGNATION: Message("designation"),
    What.HEADER: Message("header"),
    What.ORDER: Message("place in the table"),
    What.READING: Message("column, read as"),
}
_MOST_ROWS_NAMED = 3


def about(subject: str, text: Message) -> Message:
    return Message("{subject}: {text}", subject=subject, text=text) if subject else text


def label_of(attribute: str | None) -> str:
    return ATTRIBUTES[attribute].label if attribute in ATTRIBUTES else _NOT_ATTRIBUTES.get(attribute, attribute or "")


def column_name(cell: Cell) -> str:
    if cell.readings:
        return describe(next(iter(cell.readings)))
    if cell.is_designation:
        return label_of(What.DESIGNATION)
    header = cell.column and cell.column.header
    return Message("column {name}", name=f'"{header}"' if header else cell.index + 1)


def rows_named(rows: Iterable[Row]) -> Message:
    """`a and b`, or `a to k (11 rows)`."""
    ordered = sorted(set(rows), key=lambda row: row.position)
    names = [row.name for row in ordered]
    if len(set(names)) < len(names):  # The rows of a table of factors are all about one series.
        names = [row.cells[0].text or row.name for row in ordered]
    if len(names) <= _MOST_ROWS_NAMED:
        return listed(names)
    return Message("{first} to {last} ({number} rows)", first=names[0], last=names[-1], number=len(names))


def rows_of(edits: Iterable[Edit]) -> Message:
    return rows_named(edit.old.row for edit in edits if edit.old and edit.old.row)


def subjects_of(edits: Iterable[Edit]) -> list[str]:
    return list(dict.fromkeys(change.subject for edit in edits for change in edit.changes if change.subject))


def value_in_words(change: Change, value: Value | None) -> str:
    if change.attribute in ATTRIBUTES and isinstance(value, float):
        return show(change.key, value)
    return "" if value is None else plain(value)


def attribute_in_words(change: Change) -> str:
    return describe(change.key) if change.attribute in ATTRIBUTES else label_of(change.attribute)


def change_in_words(edit: Edit) -> Message:
    """`rated torque 500 N·m → 400 N·m.`"""
    change = edit.first
    name, old, new = attribute_in_words(change), value_in_words(change, change.old), value_in_words(change, change.new)
    if old and new:
        return Message("{name} {old} → {new}.", name=name, old=old, new=new)
    value = old or new
    return Message("{name} {how}: {value}.", name=name, how=HOW[edit.how], value=value.removesuffix("."))


def place_in_words(place: Place) -> Message:
    if place.page:
        return Message("page {page}, line {line}", page=place.page, line=place.line)
    return Message("line {line}", line=place.line)
