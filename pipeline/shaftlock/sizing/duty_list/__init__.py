"""A file of duties, one in each row, read with the catalogs' readers, vocabulary and number rules.

`tables` finds the headers and the rows below them, `headers` says what each column holds, `unit_lines` reads the text
beside the table, `cells` the values, and `remarks` points to loads that stand where no value is read.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from shaftlock.errors import InputError
from shaftlock.read import read_content, read_document
from shaftlock.read.document import Document
from shaftlock.sizing.duty import LOADS
from shaftlock.sizing.duty_list.cells import Record, records_of
from shaftlock.sizing.duty_list.headers import CARRIED, UNKNOWN
from shaftlock.sizing.duty_list.remarks import loads_in_remarks
from shaftlock.sizing.duty_list.tables import Sheet, find_sheet
from shaftlock.sizing.duty_list.unit_lines import with_units_of_lines

__all__ = ["DutyList", "Record", "read_duties", "read_piped_duties"]

_PIPE = "standard input"


class DutyList(NamedTuple):
    records: list[Record]
    carried: dict[str, dict[int, str]]
    """The columns that sizing has no use for: by header, the text of each row."""
    has_loads: bool
    notes: list[str]
    """What was passed over, and what was taken from outside the table."""
    name: str
    """Of the file, for messages."""


def read_duties(path: Path, say: Callable[[str], None]) -> DutyList:
    say(f"Reading {path.name}")
    return _duties_in(read_document(path, as_stored=True), path.read_bytes(), str(path))


def read_piped_duties(data: bytes, say: Callable[[str], None]) -> DutyList:
    say(f"Reading {_PIPE}")
    return _duties_in(read_content(data, _PIPE, as_stored=True), data, _PIPE)


def _duties_in(document: Document, data: bytes, name: str) -> DutyList:
    try:
        sheet = with_units_of_lines(find_sheet(document))
    except InputError as error:
        raise InputError(f"{name}{', ' if str(error).startswith('row ') else ': '}{error}") from error
    # Spreadsheets save with semicolons where the comma is the decimal mark.
    has_semicolons = data.count(b";") >= sum(len(table.body) for table in sheet.tables)
    records = [
        record
        for table in sheet.tables
        for record in records_of(table, document.decimal_mark, commas_group=not has_semicolons)
    ]
    has_loads = any(column.name in LOADS for table in sheet.tables for column in table.columns)
    notes = [f"{name}: {note}" for note in _notes(document, sheet)]
    return DutyList(records, _carried(sheet), has_loads, notes, name)


def _carried(sheet: Sheet) -> dict[str, dict[int, str]]:
    carried: dict[str, dict[int, str]] = {}
    for table in sheet.tables:
        for column in (column for column in table.columns if column.name in (CARRIED, UNKNOWN)):
            by_row = carried.setdefault(column.header, {})
            for row, text in zip(table.body, table.texts(column.position), strict=True):
                by_row[row.line] = f"{by_row.get(row.line, '')} {text}".strip()
    return carried


def _notes(document: Document, sheet: Sheet) -> Iterator[str]:
    yield from sheet.notes
    unknown = {column.header: None for table in sheet.tables for column in table.columns if column.name == UNKNOWN}
    yield from (f'the column "{header}" is carried through, and not used in sizing.' for header in unknown)
    yield from loads_in_remarks(sheet)
    first = {piece.cause: piece for piece in reversed(document.left_out)}
    for cause, count in Counter(piece.cause for piece in document.left_out).items():
        more = f", nor {count - 1} more" if count > 1 else ""
        yield f'"{first[cause].text}" in row {first[cause].line} is {cause}, and is not read{more}.'
    yield from (place.text for place in document.unreadable)
    if document.scanned:
        yield "it was read from a picture. Compare the design loads with the page."
