"""One sheet: its filled cells and merged ranges, and the tables and lines that they form."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from string import digits
from typing import IO
from xml.etree.ElementTree import Element

from openpyxl.utils.cell import column_index_from_string, get_column_letter, range_boundaries

from shaftlock.read.blocks import group_into_blocks
from shaftlock.read.document import Row, Table, Text
from shaftlock.read.limits import MAX_TABLE_COLUMNS, MAX_TABLE_ROWS
from shaftlock.read.refusal import check_limit
from shaftlock.read.workbook.cells import read_cell
from shaftlock.read.workbook.package import Workbook, stream_elements


@dataclass
class Sheet:
    """Rows and columns count from 1, as in Excel. Cells that are only formatted take no room."""

    page: int
    texts: dict[int, dict[int, str]] = field(default_factory=dict)
    merged: list[tuple[range, range]] = field(default_factory=list)
    """The rows and the columns of each merged range, as far as the sheet is filled."""
    columns: range = range(0)
    unreadable: list[Text] = field(default_factory=list)

    def cell_count(self) -> int:
        """How many cells `blocks` will have to visit."""
        merged_cells = sum(len(lines) * len(columns) for lines, columns in self.merged)
        return max(len(self._lines()) * len(self.columns), merged_cells)

    def blocks(self) -> Iterator[Text | Table]:
        for _, run in groupby(group_into_blocks(self._rows()), key=type):
            blocks = list(run)
            tables = [block for block in blocks if isinstance(block, Table)]
            yield from _without_margins(tables) if tables else blocks

    def _lines(self) -> range:
        return range(min(self.texts, default=1), max(self.texts, default=0) + 1)

    def _rows(self) -> list[Row]:
        covered: defaultdict[int, set[int]] = defaultdict(set)
        from_above: defaultdict[int, set[int]] = defaultdict(set)
        for lines, columns in self.merged:
            covered[lines[0]].update(columns[1:])
            for line in lines[1:]:
                covered[line].update(columns)
                from_above[line].update(columns)
        rows = []
        for line in self._lines():
            cells = [""] * len(self.columns)
            for column, text in self.texts.get(line, {}).items():
                # LibreOffice keeps what a cell held before it was merged away.
                if column not in covered.get(line, ()):
                    cells[column - self.columns.start] = text
            merged_from_above = tuple(sorted(column - self.columns.start for column in from_above.get(line, ())))
            rows.append(Row(tuple(cells), line, self.page, merged_from_above=merged_from_above))
        return rows


def load_sheet(xml: IO[bytes], page: int, workbook: Workbook) -> Sheet:
    """Stream a sheet, and stop at the first cell beyond the limits."""
    sheet = Sheet(page)
    line = 0
    for name, element in stream_elements(xml, "row", "mergeCell"):
        if name == "row":
            line = int(element.get("r", line + 1))
            _add_row(sheet, line, element, workbook)
        else:
            _add_merged_range(sheet, element.attrib["ref"], last_line=min(line, MAX_TABLE_ROWS))
    return sheet


def _add_row(sheet: Sheet, line: int, row: Element, workbook: Workbook) -> None:
    texts = {}
    column = 0
    for cell in row:
        reference = cell.get("r")
        column = column_index_from_string(reference.rstrip(digits)) if reference else column + 1
        text, doubt = read_cell(cell, workbook)
        if text:
            texts[column] = text
        if doubt:
            sheet.unreadable.append(Text(f"Cell {get_column_letter(column)}{line} {doubt}", line, sheet.page))
    if texts:
        sheet.texts[line] = texts
        edges = [*texts, sheet.columns[0], sheet.columns[-1]] if sheet.columns else list(texts)
        sheet.columns = range(min(edges), max(edges) + 1)
        place = f"sheet {sheet.page}, row {line}"
        check_limit(line, MAX_TABLE_ROWS, "rows", place)
        check_limit(len(sheet.columns), MAX_TABLE_COLUMNS, "columns from the first filled one to the last", place)


def _add_merged_range(sheet: Sheet, reference: str, last_line: int) -> None:
    left, top, right, bottom = range_boundaries(reference)
    # Whole rows (`1:1`) and whole columns (`A:A`) leave two of the bounds open.
    lines = range(top or 1, min(bottom or last_line, last_line) + 1)
    last_column = sheet.columns.stop - 1
    columns = range(max(left or 1, sheet.columns.start), min(right or last_column, last_column) + 1)
    if lines and columns:
        sheet.merged.append((lines, columns))


def _without_margins(tables: list[Table]) -> Iterator[Table]:
    """Drop the empty columns on either side. Tables parted only by empty rows may be one, so they stay aligned."""
    columns = zip(*(row.cells for table in tables for row in table.rows), strict=True)
    filled = [index for index, cells in enumerate(columns) if any(cells)]
    left, right = filled[0], filled[-1] + 1
    for table in tables:
        yield Table(tuple(_crop(row, left, right) for row in table.rows))


def _crop(row: Row, left: int, right: int) -> Row:
    merged_from_above = tuple(column - left for column in row.merged_from_above if left <= column < right)
    return Row(row.cells[left:right], row.line, row.page, merged_from_above=merged_from_above)
