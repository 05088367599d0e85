"""A file of duties, one in each row, read into plain values."""

import re
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from shaftlock.errors import InputError
from shaftlock.extract.parsers.numbers import decimal_mark_of
from shaftlock.read import read_document
from shaftlock.read.document import Document, Row, Table
from shaftlock.schema.units import conversion
from shaftlock.sizing.duty import SQL_TYPES, unit_of, words_of
from shaftlock.sizing.quantities import Typed, parse_value

_LABELS = ("id", "name", "label", "duty", "duty id", "tag", "no", "machine", "note", "notes", "comment", "description")
_ALIASES = {"shaft diameter": "shaft_mm", "radial": "radial_load_n", "material": "hub_material"}
_NAMES = {words_of(name): name for name in SQL_TYPES} | _ALIASES | dict.fromkeys(_LABELS, "label")
_BRACKETS = str.maketrans("[]()_-", "      ")
_ROWS_FOR_DECIMAL_MARK = 2_000

Record = dict[str, Typed]
"""The `row` of the file, its `label`, and the parameters that it gives, or the `problem` with it."""


class _Column(NamedTuple):
    name: str
    header: str
    unit: str = ""


def read_duties(path: Path) -> list[Record]:
    document = read_document(path, as_stored=True)
    if len({block.page if not isinstance(block, Table) else block.rows[0].page for block in document.blocks}) > 1:
        raise InputError(f"{path}: it has several sheets. Put the duties on one, and remove the others.")
    rows = list(_rows(document))
    top = next((i for i, row in enumerate(rows) if any(_is_shaft(cell) for cell in row.cells)), None)
    if top is None:
        raise InputError(f"{path}: no row of headers with a column `shaft`. {_known_columns()}")
    columns, body = _columns(path, rows[top]), rows[top + 1 :]
    if not body:
        raise InputError(f"{path}: there is no duty below the headers in row {rows[top].line}.")
    mark = document.decimal_mark or _decimal_mark(path, columns, body)
    return [_record(row, columns, mark) for row in body]


def _rows(document: Document) -> Iterator[Row]:
    for block in document.blocks:
        rows = block.rows if isinstance(block, Table) else [Row((block.text,), block.line)]
        yield from (row for row in rows if any(row.cells))


def _column(header: str) -> _Column | None:
    """A header is a name, and may end in a unit: `thrust`, `thrust_n`, `Thrust [kN]`."""
    words = header.translate(_BRACKETS).split()
    for length in range(len(words), 0, -1):
        name, unit = _NAMES.get(" ".join(words[:length]).lower().rstrip(".")), " ".join(words[length:])
        if name and (not unit or conversion(unit, unit_of(name))):
            return _Column(name, header, unit)
    return None


def _is_shaft(header: str) -> bool:
    column = _column(header)
    return column is not None and column.name == "shaft_mm"


def _known_columns() -> str:
    return f"The columns are {', '.join(SQL_TYPES)}, and for free text {', '.join(_LABELS)}."


def _columns(path: Path, headers: Row) -> dict[int, _Column]:
    columns: dict[int, _Column] = {}
    for index, header in enumerate(headers.cells):
        where = f"{path}, row {headers.line}, column {index + 1}"
        if not header:
            continue
        # Passing over a misspelt load would size the bushing without it.
        if not (column := _column(header)):
            raise InputError(f'{where}: unknown column or unit "{header}". {_known_columns()}')
        if column.name != "label" and any(column.name == other.name for other in columns.values()):
            raise InputError(f"{where}: a second column for {column.name}.")
        columns[index] = column
    return columns


def _decimal_mark(path: Path, columns: dict[int, _Column], body: list[Row]) -> str | None:
    numeric = [index for index, column in columns.items() if SQL_TYPES.get(column.name) == "DOUBLE"]
    cells = (row.cells[index] for row in body[:_ROWS_FOR_DECIMAL_MARK] for index in numeric if index < len(row.cells))
    # Spreadsheets save with semicolons where the comma is the decimal mark, so there a point proves nothing.
    is_semicolon_separated = path.read_bytes().count(b";") >= len(body)
    shown = decimal_mark_of(re.sub(r"[^\d.,].*", "", cell) for cell in cells)
    return shown or (None if is_semicolon_separated else ".")


_parsed = lru_cache(maxsize=65_536)(parse_value)


def _record(row: Row, columns: dict[int, _Column], mark: str | None) -> Record:
    record: Record = {"row": row.line}
    for index, text in enumerate(row.cells):
        if not text:
            continue
        if index not in columns:
            record.setdefault("problem", f'column {index + 1} holds "{text}", but has no header')
            continue
        name, header, unit = columns[index]
        if name == "label":
            record[name] = f"{record[name]} {text}" if name in record else text
            continue
        try:
            record[name] = _parsed(name, text, mark, unit)
        except InputError as error:
            record.setdefault("problem", f"{header}: {error}")
    return record
