"""One sheet of any workbook: its filled cells and merged ranges, and the tables and lines that they show."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import groupby

from openpyxl.utils.cell import get_column_letter

from shaftlock.messages import Message
from shaftlock.read.blocks import group_into_blocks
from shaftlock.read.document import Document, LeftOut, Row, Table, Text
from shaftlock.read.limits import MAX_TABLE_COLUMNS, MAX_TABLE_ROWS
from shaftlock.read.refusal import check_limit
from shaftlock.read.workbook.cells import Cell

LEAST_ROOM = 3
"""In points. A row or a column that is dragged thinner shows nothing."""
DIGIT_WIDTH = 5.25
"""In points. Excel measures its columns in digits."""


class Sheet:
    """Rows and columns count from 1, as in Excel. Cells that are only formatted take no room."""

    def __init__(self, page: int, *, as_stored: bool = False) -> None:
        self.is_hidden = False
        self.hidden_lines: set[int] = set()
        self.hidden_columns: list[range] = []
        self._page, self._as_stored = page, as_stored
        self._cells: dict[int, dict[int, Cell]] = {}
        self._merged: list[tuple[range, range]] = []
        self._columns = range(0)

    def add_row(self, line: int, cells: dict[int, Cell]) -> None:
        """Add the cells of a row by their columns, and stop at the first row beyond the limits."""
        if cells := {column: cell for column, cell in cells.items() if cell.text or cell.left_out}:
            self._cells[line] = cells
            edges = [*cells, self._columns[0], self._columns[-1]] if self._columns else list(cells)
            self._columns = range(min(edges), max(edges) + 1)
            place = f"sheet {self._page}, row {line}"
            check_limit(line, MAX_TABLE_ROWS, "rows", place)
            check_limit(len(self._columns), MAX_TABLE_COLUMNS, "columns from the first filled one to the last", place)

    def merge(self, lines: range, columns: range) -> None:
        self._merged.append((lines, columns))

    def cell_count(self) -> int:
        """How many cells `document` will have to visit."""
        merged_cells = sum(len(lines) * len(columns) for lines, columns in self._merged_where_filled())
        return max(len(self._lines()) * len(self._columns), merged_cells)

    def document(self) -> Document:
        if self.is_hidden:
            left_out = [self._whole_row(line, Message("on a hidden sheet")) for line in list(self._cells)]
            return Document((), left_out=tuple(left_out))
        lines = [line for line in self._lines() if self._as_stored or line not in self.hidden_lines]
        columns = [at for at in self._columns if self._as_stored or not any(at in span for span in self.hidden_columns)]
        from_above = self._apply_merges(set(lines), set(columns))
        left_out = [self._whole_row(line, Message("in a hidden row")) for line in sorted(self._cells.keys() - lines)]
        rows, unreadable = [], []
        for line in lines:
            texts = dict.fromkeys(columns, "")
            for column, cell in self._cells.get(line, {}).items():
                if column not in texts:
                    left_out.append(LeftOut(_all_of(cell), Message("in a hidden column"), line, self._page))
                    continue
                texts[column] = (self._as_stored and cell.unrounded) or cell.text
                left_out += [LeftOut(*piece, line, self._page) for piece in cell.left_out]
                if cell.text and cell.unrounded and not self._as_stored:
                    left_out.append(LeftOut(cell.unrounded, Message("rounded by its number format"), line, self._page))
                if cell.doubt:
                    unreadable.append(
                        Text(
                            Message(
                                "Cell {column}{line} {doubt}",
                                column=get_column_letter(column),
                                line=line,
                                doubt=cell.doubt,
                            ),
                            line,
                            self._page,
                        )
                    )
            merged = tuple(map(columns.index, sorted(from_above.get(line, ()))))
            rows.append(Row(tuple(texts.values()), line, self._page, merged_from_above=merged))
        blocks = group_into_blocks(rows) if self._as_stored else _blocks(rows)
        return Document(tuple(blocks), tuple(unreadable), left_out=tuple(left_out))

    def _lines(self) -> range:
        return range(min(self._cells, default=1), max(self._cells, default=0) + 1)

    def _merged_where_filled(self) -> list[tuple[range, range]]:
        filled = self._lines()
        return [(_overlap(lines, filled), _overlap(columns, self._columns)) for lines, columns in self._merged]

    def _apply_merges(self, shown_lines: set[int], shown_columns: set[int]) -> dict[int, set[int]]:
        """Put each merged cell in the first of its positions that shows. Gives, by line, the columns under one."""
        from_above: defaultdict[int, set[int]] = defaultdict(set)
        for all_lines, all_columns in self._merged_where_filled():
            lines, columns = sorted(shown_lines.intersection(all_lines)), shown_columns.intersection(all_columns)
            if not (lines and columns):
                continue
            # LibreOffice keeps what a cell held before it was merged away.
            first, *_ = [self._cells.get(line, {}).pop(column, None) for line in all_lines for column in all_columns]
            if first:
                self._cells.setdefault(lines[0], {})[min(columns)] = first
            for line in lines[1:]:
                from_above[line] |= columns
        self._cells = {line: cells for line, cells in self._cells.items() if cells}
        return from_above

    def _whole_row(self, line: int, cause: str) -> LeftOut:
        return LeftOut(" | ".join(map(_all_of, self._cells[line].values())), cause, line, self._page)


SheetFiller = Callable[[Sheet], None]
"""What the reader of a format gives for each sheet."""


def _all_of(cell: Cell) -> str:
    return cell.text or " ".join(text for text, _ in cell.left_out)


def _overlap(one: range, other: range) -> range:
    return range(max(one.start, other.start), min(one.stop, other.stop))


def _blocks(rows: list[Row]) -> Iterator[Text | Table]:
    for _, run in groupby(group_into_blocks(rows), key=type):
        blocks = list(run)
        tables = [block for block in blocks if isinstance(block, Table)]
        yield from _without_margins(tables) if tables else blocks


def _without_margins(tables: list[Table]) -> list[Table]:
    """Drop the empty columns on either side. Tables parted only by empty rows may be one, so they stay aligned."""
    columns = zip(*(row.cells for table in tables for row in table.rows), strict=True)
    filled = [index for index, cells in enumerate(columns) if any(cells)]
    left, right = filled[0], filled[-1] + 1

    def cropped(row: Row) -> Row:
        merged_from_above = tuple(column - left for column in row.merged_from_above if left <= column < right)
        return Row(row.cells[left:right], row.line, row.page, merged_from_above=merged_from_above)

    return [Table(tuple(map(cropped, table.rows))) for table in tables]
