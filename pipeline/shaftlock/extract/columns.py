"""The columns of a table of parts or sizes, from its header, repaired."""

import re
from itertools import pairwise

from shaftlock.extract.context import Context
from shaftlock.extract.headers import Column, header_cells, read_columns, realign_groups, remove_notes
from shaftlock.extract.layout import Grid, texts_of
from shaftlock.extract.ledger import Ledger
from shaftlock.extract.markup import clean, has_lost_sign
from shaftlock.extract.numbers import UnreadableError, is_number, parse_number
from shaftlock.extract.phrases import read_phrase
from shaftlock.extract.styles import NOT_VALUES
from shaftlock.extract.values import Style, is_blank, read_value, unit_of
from shaftlock.model import Severity
from shaftlock.schema import vocabulary
from shaftlock.schema.makers import Series
from shaftlock.schema.units import conversion

_SIZE_CLASS = re.compile(vocabulary.term("size_class"))


def header_columns(grid: Grid, context: Context, ledger: Ledger) -> list[Column]:
    cells = header_cells(grid.header, grid.width)
    for row, index in remove_notes(cells):
        ledger.repair(
            "A note stands in the header of a table, and was passed over.", ledger.cell(grid.header[row], index)
        )
    printed = [list(row) for row in cells]
    if (level := realign_groups(cells)) is not None:
        summary = "Group labels stand over the wrong columns. The figures below them show the true groups."
        for index, text in enumerate(printed[level]):
            if text != cells[level][index]:
                ledger.notice(
                    "wrong_header",
                    Severity.WARNING,
                    summary,
                    ledger.cell(grid.header[level], index),
                    cells[level][index] or "(empty)",
                )
    for index, text in enumerate(cells[0]):
        ledger.languages.update(read_phrase(text).languages)
        if vocabulary.misread_characters(text):
            cell = ledger.cell(grid.header[0], index)
            ledger.repair("A header holds a misread character.", cell, vocabulary.misread_characters(cell.raw_text))
        elif text and has_lost_sign((cell := ledger.cell(grid.header[0], index)).raw_text) and not has_lost_sign(text):
            ledger.repair("A sign in a header was lost when the file was saved, and was put back.", cell, text)
    columns = read_columns(cells, grid.header, context.mentions, context.recent)
    for column in columns:
        if not column.header and any(map(_SIZE_CLASS.fullmatch, texts_of(grid, column.index))):
            column.field = "size_class"
    for left, right in pairwise(columns):
        if left.header == right.header and left.field == right.field in ("bore_mm", "outer_diameter_mm"):
            _tell_diameters_apart(left, right, grid, ledger)
    return columns


def _tell_diameters_apart(left: Column, right: Column, grid: Grid, ledger: Ledger) -> None:
    """In a header set all in capitals, or in none, d and D look alike. The bore is the smaller in every row."""
    pairs = [row.cells[left.index : right.index + 1] for row in grid.body]
    figures = [
        [parse_number(clean(text), ".") for text in pair]
        for pair in pairs
        if len(pair) == 2 and all(is_number(clean(text)) for text in pair)
    ]
    if re.match(r"φ?[dD]\b", left.header) and figures and all(bore < outer for bore, outer in figures):
        left.field, right.field = "bore_mm", "outer_diameter_mm"
        summary = f'Two columns are headed "{left.header}". The smaller figures are read as d, and the larger as D.'
        ledger.repair(summary, ledger.cell(grid.header[0], left.index))


def fit_to_series(columns: list[Column], key: Column, series: Series | None) -> None:
    """Give symbols the meaning that they have in this table."""
    for column in columns:
        if series and column.field in series.renamed:
            column.field = series.renamed[column.field]
        if key.field == "size" and column.field == "dim_s_mm":
            column.field = "max_overhang_mm"
        if column.field == "screws" and conversion(column.unit or "", "N·m"):
            # M is a thread in a drawing, but with this unit it is a moment.
            column.field = None
        if column.field == "size" and column is not key:
            column.field = None


def mend_header(column: Column, grid: Grid, context: Context, ledger: Ledger) -> None:
    """Where no cell fits its header but all fit the heading above the table, the header is wrong."""
    heading = read_phrase(context.last_line).field
    if heading is None or column.field in (None, heading, *NOT_VALUES) or unit_of(heading) is None:
        return
    texts = [text for text in texts_of(grid, column.index) if not is_blank(text)]
    if (
        texts
        and not any(_fits(column.field or "", text) for text in texts)
        and all(_fits(heading, text) for text in texts)
    ):
        summary = f'A column headed "{column.header}" holds what its heading says: {context.last_line}.'
        should_read = f"{context.last_line} [{unit_of(heading)}]"
        ledger.notice("wrong_header", Severity.WARNING, summary, ledger.cell(grid.header[0], column.index), should_read)
        column.field, column.unit = heading, unit_of(heading)


def _fits(field: str, text: str) -> bool:
    try:
        read_value(field, text, Style(decimal_mark="."))
    except UnreadableError:
        return False
    return True
