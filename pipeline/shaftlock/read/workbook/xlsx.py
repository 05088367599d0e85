"""Excel workbooks since 2007.

openpyxl lends its knowledge of the package, of dates and of references, but the sheets' XML is streamed here. Its own
loader finds no sheet in a strict workbook, refuses a file for one odd font or fill, takes an East Asian date for a
number, and builds every cell of a merged range before any limit could be checked.
"""

import sys
from functools import partial
from string import digits
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from openpyxl.utils.cell import column_index_from_string, range_boundaries

from shaftlock.read.archives import open_archive
from shaftlock.read.workbook.cells import (
    Cell,
    CellStyle,
    date_cell,
    error_cell,
    number_cell,
    text_cell,
    uncalculated_cell,
)
from shaftlock.read.workbook.package import TRUE, Workbook, runs_of, stream_elements
from shaftlock.read.workbook.sheet import DIGIT_WIDTH, LEAST_ROOM, Sheet, SheetFiller


def sheets_of(data: bytes) -> list[SheetFiller]:
    archive = open_archive(data, "an Excel workbook")
    workbook = Workbook(archive)
    return [partial(_fill, archive, workbook, part) for part in workbook.sheet_parts]


def _fill(archive: ZipFile, workbook: Workbook, part: str, sheet: Sheet) -> None:
    sheet.is_hidden = part in workbook.hidden_parts
    line = 0
    with archive.open(part) as xml:
        for name, element in stream_elements(xml, "row", "cols", "mergeCell"):
            if name == "row":
                line = int(element.get("r", line + 1))
                sheet.add_row(line, _cells(element, workbook))
                if _is_hidden(element, "ht"):
                    sheet.hidden_lines.add(line)
            elif name == "cols":
                hidden = [column.attrib for column in element if _is_hidden(column, "width", DIGIT_WIDTH)]
                sheet.hidden_columns += [range(int(span["min"]), int(span["max"]) + 1) for span in hidden]
            else:
                left, top, right, bottom = range_boundaries(element.attrib["ref"])
                # Whole rows (`1:1`) and whole columns (`A:A`) leave two of the bounds open.
                sheet.merge(range(top or 1, (bottom or sys.maxsize) + 1), range(left or 1, (right or sys.maxsize) + 1))


def _is_hidden(element: Element, extent: str, unit: float = 1) -> bool:
    return element.get("hidden") in TRUE or float(element.get(extent, "inf")) * unit < LEAST_ROOM


def _cells(row: Element, workbook: Workbook) -> dict[int, Cell]:
    cells = {}
    column = 0
    for cell in row:
        reference = cell.get("r")
        column = column_index_from_string(reference.rstrip(digits)) if reference else column + 1
        cells[column] = _cell(cell, workbook)
    return cells


def _cell(cell: Element, workbook: Workbook) -> Cell:
    namespace = cell.tag.removesuffix("c")
    kind = cell.get("t", "n")
    stored = cell.findtext(f"{namespace}v", "").strip()
    formula = cell.findtext(f"{namespace}f")
    style = workbook.styles.get(cell.get("s", "0")) or CellStyle()
    # A program that cannot calculate stores no result, or a zero in place of one.
    if formula is not None and kind == "n" and (not stored or (stored == "0" and workbook.awaits_calculation)):
        return uncalculated_cell(formula)
    if kind == "inlineStr":
        strings = cell.findall(f"{namespace}is")
        return text_cell((run for string in strings for run in runs_of(string, workbook.palette)), style)
    if not stored:
        return Cell("")

    match kind:
        case "s":
            return text_cell(workbook.strings[int(stored)], style)
        case "b":
            return Cell("TRUE" if stored == "1" else "FALSE")
        case "e":
            return error_cell(stored)
        case "d":
            return date_cell(stored)
        case "n":
            return number_cell(float(stored), style, workbook.epoch)
        case _:
            return text_cell([(stored, None)], style)
