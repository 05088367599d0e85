"""Excel workbooks before 2007, through xlrd."""

import io
from functools import partial
from itertools import pairwise
from typing import Any

import xlrd
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from shaftlock.read.refusal import OLE, RefusalError, refuse_foreign_format
from shaftlock.read.runs import Script
from shaftlock.read.workbook.cells import Cell, CellStyle, Font, error_cell, number_cell, text_cell
from shaftlock.read.workbook.number_formats import number_format
from shaftlock.read.workbook.sheet import DIGIT_WIDTH, LEAST_ROOM, Sheet, SheetFiller

_SCRIPTS: dict[int, Script] = {1: "sup", 2: "sub"}
_NO_FILL, _SOLID_FILL = 0, 1
_TWIP, _COLUMN_UNIT = 1 / 20, DIGIT_WIDTH / 256
"""In points."""


def sheets_of(data: bytes) -> list[SheetFiller]:
    if not data.startswith(OLE):
        refuse_foreign_format(data)
        raise RefusalError("this is not an Excel workbook. If it is CSV or HTML, give it that suffix.")
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
    )
    styles = [_style(book, style) for style in book.xf_list]
    return [partial(_fill, book, styles, index) for index in range(book.nsheets)]


def _fill(book: Any, styles: list[CellStyle], index: int, sheet: Sheet) -> None:
    stored = book.sheet_by_index(index)
    sheet.is_hidden = bool(stored.visibility)
    sheet.hidden_lines = {
        row + 1
        for row, info in stored.rowinfo_map.items()
        if info.hidden or (info.height_mismatch and info.height * _TWIP < LEAST_ROOM)
    }
    sheet.hidden_columns = [
        range(column + 1, column + 2)
        for column, info in stored.colinfo_map.items()
        if info.hidden or info.width * _COLUMN_UNIT < LEAST_ROOM
    ]
    for row in range(stored.nrows):
        cells = {
            column + 1: _cell(book, cell, styles[cell.xf_index], stored.rich_text_runlist_map.get((row, column), []))
            for column, cell in enumerate(stored.row(row))
        }
        sheet.add_row(row + 1, cells)
    for top, bottom, left, right in stored.merged_cells:
        sheet.merge(range(top + 1, bottom + 1), range(left + 1, right + 1))
    book.unload_sheet(index)


def _cell(book: Any, cell: Any, style: CellStyle, font_changes: list[tuple[int, int]]) -> Cell:
    match cell.ctype:
        case xlrd.XL_CELL_TEXT:
            fonts = [None, *(_font(book, font) for _, font in font_changes)]
            edges = [0, *(start for start, _ in font_changes), len(cell.value)]
            return text_cell(zip((cell.value[start:end] for start, end in pairwise(edges)), fonts, strict=True), style)
        case xlrd.XL_CELL_NUMBER | xlrd.XL_CELL_DATE:
            return number_cell(cell.value, style, MAC_EPOCH if book.datemode else WINDOWS_EPOCH)
        case xlrd.XL_CELL_BOOLEAN:
            return Cell("TRUE" if cell.value else "FALSE")
        case xlrd.XL_CELL_ERROR:
            return error_cell(xlrd.error_text_from_code[cell.value])
        case _:
            return Cell("")


def _style(book: Any, style: Any) -> CellStyle:
    code = book.format_map.get(style.format_key)
    fills = {_NO_FILL: "FFFFFF", _SOLID_FILL: _colour(book, style.background.pattern_colour_index)}
    return CellStyle(
        number_format(style.format_key, code and code.format_str),
        _font(book, style.font_index),
        fills.get(style.background.fill_pattern),
    )


def _font(book: Any, index: int) -> Font:
    font = book.font_list[index]
    colour = _colour(book, font.colour_index) or "000000"  # Excel's automatic colour stays black on any fill.
    return Font(bool(font.struck_out), _SCRIPTS.get(font.escapement), colour, font.height * _TWIP)


def _colour(book: Any, index: int) -> str | None:
    levels = book.colour_map.get(index)
    return bytes(levels).hex().upper() if levels else None
