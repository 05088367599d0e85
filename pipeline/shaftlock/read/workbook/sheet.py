"""One sheet: its filled cells and merged ranges, and the tables and lines that they form."""

from collections import defaultdict
from collections.abc import Iterator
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


class Sheet:
    """Rows and columns count from 1, as in Excel. Cells that are only formatted take no room."""

    def __init__(self, xml: IO[bytes], page: int, workbook: Workbook) -> None:
        """Stream a sheet, and stop at the first cell beyond the limits."""
        self.page = page
        self.texts: dict[int, dict[int, str]] = {}
        self.merged: list[tuple[range, range]] = []  # Rows and columns, as far as the sheet is filled.
        self.columns = range(0)
        self.unreadable: list[Text] = []
        line = 0
        for name, element in stream_elements(xml, "row", "mergeCell"):
            if name == "row":
                line = int(element.get("r", line + 1))
                self._add_row(line, element, workbook)
            else:
                self._add_merged_range(element.attrib["ref"], last_line=min(line, MAX_TABLE_ROWS))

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

    def _add_row(self, line: int, row: Element, workbook: Workbook) -> None:
        texts = {}
        column = 0
        for cell in row:
            reference = cell.get("r")
            column = column_index_from_string(reference.rstrip(digits)) if reference else column + 1
            text, doubt = read_cell(cell, workbook)
            if text:
                texts[column] = text
            if doubt:
                self.unreadable.append(Text(f"Cell {get_column_letter(column)}{line} {doubt}", line, self.page))
        if texts:
            self.texts[line] = texts
            edges = [*texts, self.columns[0], self.columns[-1]] if self.columns else list(texts)
            self.columns = range(min(edges), max(edges) + 1)
            place = f"sheet {self.page}, row {line}"
            check_limit(line, MAX_TABLE_ROWS, "rows", place)
            check_limit(len(self.columns), MAX_TABLE_COLUMNS, "columns from the first filled one to the last", place)

    def _add_merged_range(self, reference: str, last_line: int) -> None:
        left, top, right, bottom = range_boundaries(reference)
        # Whole rows (`1:1`) and whole columns (`A:A`) leave two of the bounds open.
        lines = range(top or 1, min(bottom or last_line, last_line) + 1)
        last_column = self.columns.stop - 1
        columns = range(max(left or 1, self.columns.start), min(right or last_column, last_column) + 1)
        if lines and columns:
            self.merged.append((lines, columns))


def _without_margins(tables: list[Table]) -> list[Table]:
    """Drop the empty columns on either side. Tables parted only by empty rows may be one, so they stay aligned."""
    columns = zip(*(row.cells for table in tables for row in table.rows), strict=True)
    filled = [index for index, cells in enumerate(columns) if any(cells)]
    left, right = filled[0], filled[-1] + 1

    def cropped(row: Row) -> Row:
        merged_from_above = tuple(column - left for column in row.merged_from_above if left <= column < right)
        return Row(row.cells[left:right], row.line, row.page, merged_from_above=merged_from_above)

    return [Table(tuple(map(cropped, table.rows))) for table in tables]
