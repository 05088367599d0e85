"""Tables and prose told apart, in formats that write both as lines of cells."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from shaftlock.read.document import Row, Table, Text


def group_into_blocks(rows: Sequence[Row], *, prose_is_bare: bool = False) -> Iterator[Text | Table]:
    """Group consecutive rows into tables. One filled cell is prose, unless it directly follows a table's row.

    Where `prose_is_bare`, the file writes prose and blank lines with no delimiter. A line as wide as the table
    below it then belongs to that table, however little it holds.

        Ratings                 prose
        Model | Torque | Mass   a row
        A-15  |     40 | 0.09   a row
        A-16  |        |        a row: it keeps its empty cells
        Note: at 20 °C.         prose: it has none, and the rows above do
    """
    table: list[Row] = []
    keeps_trailing_cells = False
    last_width = 0  # Of the last table, until prose comes.
    for row, following in zip_longest(rows, rows[1:]):
        filled = _count_filled(row)
        if filled > 1:
            is_row = True
        elif table and filled:
            is_row = len(row.cells) > 1 or not keeps_trailing_cells
        elif (table and row.merged_from_above) or (filled and prose_is_bare and len(row.cells) == last_width > 1):
            is_row = True
        else:
            is_row = bool(table or filled) and _is_tied_to(row, following, prose_is_bare)

        if is_row:
            table.append(row)
            last_width = len(row.cells)
            keeps_trailing_cells = keeps_trailing_cells or not row.cells[-1]
            continue
        if table:
            yield Table(tuple(table))
            table, keeps_trailing_cells = [], False
        if filled:
            last_width = 0
            yield Text("".join(row.cells), row.line, row.page)
    if table:
        yield Table(tuple(table))


def _is_tied_to(row: Row, following: Row | None, prose_is_bare: bool) -> bool:
    if following is None or _count_filled(following) < 2:
        return False
    return bool(following.merged_from_above) or (prose_is_bare and len(row.cells) == len(following.cells))


def _count_filled(row: Row) -> int:
    return len(row.cells) - row.cells.count("")
