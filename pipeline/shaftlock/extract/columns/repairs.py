"""The columns of a table from its header, with the header's faults put right."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from shaftlock.extract.columns.column import NOT_VALUES, SKIP, Column, NamedTable
from shaftlock.extract.columns.headers import header_cells, read_columns, realigned_groups
from shaftlock.extract.parsers.markup import clean, has_lost_sign
from shaftlock.extract.parsers.numbers import UnreadableError, is_number, parse_number
from shaftlock.extract.parsers.phrases import KEY_FIELDS, read_phrase
from shaftlock.extract.parsers.values import Style, is_blank, read_value, unit_of
from shaftlock.extract.tables.grid import Grid
from shaftlock.extract.tables.likeness import Form, form_of
from shaftlock.extract.tables.row_kinds import filled_width
from shaftlock.messages import Message
from shaftlock.model import Notice
from shaftlock.schema import vocabulary
from shaftlock.schema.units import conversion

_SIZE_CLASS = re.compile(vocabulary.term("size_class"))
_HEADER_NOTE = re.compile(vocabulary.term("header_note"))


def read_header(grid: Grid) -> NamedTable:
    if not grid.body:
        return NamedTable(grid, [], [])
    if not grid.header:
        return NamedTable(grid, _around_signs([Column(index, "") for index in range(grid.width)], grid), [])
    printed = header_cells(grid.header, grid.width)
    # A note in a header would cut a merged cell short.
    without_notes = [["" if _HEADER_NOTE.match(text) else text for text in row] for row in printed]
    cells = realigned_groups(without_notes)
    notices = [*_header_notices(grid, printed, without_notes, cells), *_misread_characters(grid, cells[0])]
    columns = _around_signs(read_columns(cells, grid.header), grid)
    for left, right in pairwise(columns):
        if _are_both_diameters(left, right, grid):
            columns[left.index : right.index + 1] = left.named("bore_mm"), right.named("outer_diameter_mm")
            summary = Message(
                'Two columns are headed "{header}". The smaller figures are read as d, and the larger as D.',
                header=left.header,
            )
            notices.append(grid.cell(grid.header[0], left.index).repair(summary))
    for column in columns:
        if not column.header and any(map(_SIZE_CLASS.fullmatch, grid.texts(column.index))):
            columns[column.index] = column.named("size_class")
        elif column.field == "screws" and not column.unit and _are_counts(grid.texts(column.index)):
            columns[column.index] = column.named("screw_count")
        elif column.field == "screws" and conversion(column.unit or "", "N·m"):
            columns[column.index] = column.named(None)  # M is a thread in a drawing, but with this unit a moment.
        elif column.field in KEY_FIELDS and column.index > 1 and _are_threads(grid.texts(column.index)):
            columns[column.index] = column.named("screws")
        elif _is_shaft_beside_bore(column, columns):
            columns[column.index] = column.named("shaft_mm")
        elif field := _field_of_title(column, grid):
            columns[column.index] = replace(column, field=field, unit=unit_of(field))
            summary = Message(
                'A column headed "{header}" holds what its heading says: {title}.',
                header=column.header,
                title=grid.title,
            )
            should_read = f"{grid.title} [{unit_of(field)}]"
            notices.append(grid.cell(grid.header[0], column.index).warning("wrong_header", summary, should_read))
    return NamedTable(grid, columns, notices)


def _around_signs(columns: list[Column], grid: Grid) -> list[Column]:
    """A column that holds only the sign between d and D says nothing itself.

    d x D
    20   x   47
    """
    named = list(columns)
    for left, sign, right in zip(columns, columns[1:], columns[2:], strict=False):
        if (texts := set(grid.texts(sign.index))) and texts <= set("xX×х"):
            named[sign.index] = sign.named(SKIP)
            if both := next((each for each in (left, sign) if each.field == "bore_and_outer"), None):
                named[left.index] = replace(both, index=left.index, field="bore_mm")
                named[right.index] = replace(both, index=right.index, field="outer_diameter_mm")
    return named


def _header_notices(grid: Grid, *versions: list[list[str]]) -> Iterator[Notice]:
    for row, *texts in zip(grid.header, *versions, strict=True):
        for index, (printed, without_note, realigned) in enumerate(zip(*texts, strict=True)):
            if printed != without_note:
                yield grid.cell(row, index).repair(
                    Message("A note stands in the header of a table, and was passed over.")
                )
            if without_note != realigned:
                summary = Message(
                    "Group labels stand over the wrong columns. The figures below them show the true groups."
                )
                yield grid.cell(row, index).warning("wrong_header", summary, realigned or Message("(empty)"))


def _misread_characters(grid: Grid, top: list[str]) -> Iterator[Notice]:
    for index, text in enumerate(top):
        cell = grid.cell(grid.header[0], index)
        if vocabulary.misread_characters(text):
            yield cell.repair(
                Message("A header holds a misread character."), vocabulary.misread_characters(cell.raw_text)
            )
        elif text and has_lost_sign(cell.raw_text) and not has_lost_sign(text):
            yield cell.repair(Message("A sign in a header was lost when the file was saved, and was put back."), text)


def _are_both_diameters(left: Column, right: Column, grid: Grid) -> bool:
    """In a header set all in capitals, or in none, d and D look alike. The bore is the smaller in every row.

    MODEL  D   D
    AB-20  20  47
    """
    is_diameter = left.field in ("bore_mm", "outer_diameter_mm") and re.match(r"φ?[dD]\b", left.header)
    if left.header != right.header or not is_diameter:
        return False
    pairs = [list(map(clean, row.cells[left.index : right.index + 1])) for row in grid.body]
    figures = [pair for pair in pairs if len(pair) == 2 and all(map(is_number, pair))]
    return bool(figures) and all(parse_number(bore, ".") < parse_number(outer, ".") for bore, outer in figures)


def _is_shaft_beside_bore(column: Column, columns: list[Column]) -> bool:
    """A bushing's "Shaft" is its bore. Beside another bore, the symbol tells that it is a shrink disc's shaft.

    Bore d   Shaft dw
    100      75
    """
    bores = [other for other in columns if other.field == "bore_mm"]
    return column in bores and _has_symbol_of_shaft(column) and not all(map(_has_symbol_of_shaft, bores))


def _has_symbol_of_shaft(column: Column) -> bool:
    return "shaft_mm" in map(vocabulary.SYMBOLS.get, re.findall("[A-Za-z]+", column.header))


def _are_threads(texts: list[str]) -> bool:
    """A "Type" or "Size" far from the designation, over M6×18 and the like, is that of the screws."""
    return bool(texts) and all(form_of(text) is Form.SCREW for text in texts)


def _are_counts(texts: list[str]) -> bool:
    return bool(texts) and all(text.isdigit() and len(text) <= 2 for text in texts)


def _field_of_title(column: Column, grid: Grid) -> str | None:
    """Where no cell fits its header but all fit the title, the header is wrong.

    Operating temperature range
    Model  Mounting cycles [times]
    AB     -30 ~ 85
    """
    title = read_phrase(grid.title)
    is_small = max(map(filled_width, grid.header)) <= 3
    field = title.field if title.languages and is_small else None  # A bare symbol is a label in the drawing.
    if field is None or column.field is None or column.field in (field, *NOT_VALUES) or unit_of(field) is None:
        return None
    texts = [text for text in grid.texts(column.index) if not is_blank(text)]
    if texts and all(_fits(field, text) and not _fits(column.field, text) for text in texts):
        return field
    return None


def _fits(field: str, text: str) -> bool:
    try:
        read_value(field, text, Style(decimal_mark="."))
    except UnreadableError:
        return False
    return True
