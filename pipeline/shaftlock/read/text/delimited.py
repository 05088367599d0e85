"""Lines of cells between tabs, commas, semicolons or pipes."""

import csv
import re
from collections.abc import Iterator
from io import StringIO

from shaftlock.read.blocks import group_into_blocks
from shaftlock.read.document import Row, Table, Text
from shaftlock.read.limits import MAX_CELLS, MAX_TABLE_COLUMNS
from shaftlock.read.refusal import RefusalError, check_limit

_Record = tuple[int, list[str]]
"""A row's first line, and its cells."""

# Spreadsheets quote some cells, but in typed text a quote is an inch or a ditto mark, and must not swallow the cells
# after it as it would in CSV. So a quoted cell begins with text, and spans either tabs or lines, never both.
_TAB_CELL = re.compile(
    r"""
    (?: [ ]*" (?=[ ]*\S) (?P<quoted> (?:[^"\t]|"")*+ | (?:[^"\n]|"")*+ ) "[ ]*
      | (?P<plain> [^\t\n]* )
    ) (?P<end> \t | \n | \Z )
    """,
    re.VERBOSE,
)
_GUARDED = re.compile(r"""'([-+=@].*)|="([^"]+)\"""")


def read_delimited(text: str, delimiter: str, first_line: int = 1) -> Iterator[Text | Table]:
    """Read rows as the file has them: empty cells are kept, and short rows are not padded."""
    check_limit(text.count(delimiter), MAX_CELLS, "cells")
    is_tabbed = delimiter == "\t"
    records = list(_split_at_tabs(text, first_line) if is_tabbed else _split_csv(text, delimiter, first_line))
    padding = _common_padding(records)
    rows = [Row(tuple(cells[: max(len(cells) - padding, 1)]), line) for line, cells in records]
    for row in rows:
        if len(row.cells) > MAX_TABLE_COLUMNS:
            check_limit(len(row.cells), MAX_TABLE_COLUMNS, "columns", f"line {row.line}")
    return group_into_blocks(rows, prose_is_bare=is_tabbed and _is_prose_bare(rows))


def _split_at_tabs(text: str, line: int) -> Iterator[_Record]:
    if '"' not in text:
        yield from enumerate(([cell.strip() for cell in row.split("\t")] for row in text.split("\n")), start=line)
        return
    cells: list[str] = []
    lines_spanned = 1
    for cell in _TAB_CELL.finditer(text):
        quoted, plain, end = cell.groups()
        if quoted is None:
            cells.append(plain.strip())
        else:
            cells.append(quoted.replace('""', '"').strip())
            lines_spanned += quoted.count("\n")
        if end != "\t":
            yield line, cells
            line, cells, lines_spanned = line + lines_spanned, [], 1


def _split_csv(text: str, delimiter: str, first_line: int) -> Iterator[_Record]:
    # Only a strict reader notices a quote left open, but it also rejects harmless blanks after a closing one.
    text = re.sub(rf'"[ \t\xa0]+(?=[{delimiter}\n]|\Z)', '"', text)
    reader = csv.reader(StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    line = first_line
    try:
        for cells in reader:
            yield line, [_unguarded(cell.strip()) for cell in cells] or [""]
            line = first_line + reader.line_num
    except csv.Error as error:
        cause = f'a cell is too long, or opens with a quote (") and does not end with one ({error}).'
        raise RefusalError(cause, f"line {line}") from error


def _unguarded(cell: str) -> str:
    """Exports write `'-30` and `="015"` so that a spreadsheet leaves the text alone."""
    guarded = _GUARDED.fullmatch(cell) if cell[:1] in "'=" else None
    return (guarded[1] or guarded[2]) if guarded else cell


def _common_padding(records: list[_Record]) -> int:
    """How many empty cells end every line that holds something. They say nothing of any one row."""
    padding = None
    for _, cells in records:
        if cells[-1]:
            return 0
        if any(cells):
            empty = next(count for count, cell in enumerate(reversed(cells)) if cell)
            padding = empty if padding is None else min(padding, empty)
    return padding or 0


def _is_prose_bare(rows: list[Row]) -> bool:
    """Whether most lines that begin with their only text also end with it."""
    widths = [len(row.cells) for row in rows if row.cells[0] and not any(row.cells[1:])]
    return widths.count(1) > len(widths) / 2
