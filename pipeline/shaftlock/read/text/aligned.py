"""Tables whose columns are lined up with spaces, as `pdftotext -layout` and typists leave them."""

import re
from itertools import groupby
from typing import NamedTuple
from unicodedata import east_asian_width

_CELL = re.compile(r"\S+(?: \S+)*")
_FEWEST_COLUMNS = 3
_INDENT = " " * 24
_LONGEST_LINE = 2_000


class _Piece(NamedTuple):
    text: str
    left: int
    right: int


def tabs_for_alignment(text: str) -> str:
    """The text with tabs between the cells of its aligned tables. Every line keeps its number."""
    lines: list[str] = []
    printed = text.split("\n")
    is_wide = [len(_cells(line)) >= _FEWEST_COLUMNS for line in printed] + [False]
    # A line of a header may have words over only one or two columns, far to the right.
    in_tables = [
        is_wide[at] or (is_wide[at + 1] and line.startswith(_INDENT) and bool(line.strip()))
        for at, line in enumerate(printed)
    ]
    for is_table, group in groupby(zip(printed, in_tables, strict=True), key=lambda pair: pair[1]):
        block = [line for line, _ in group]
        if not is_table:
            lines += block
            continue
        rows = list(map(_cells, block))
        width = max(map(len, rows))
        columns = [
            _Piece("", min(cell.left for cell in cells), max(cell.right for cell in cells))
            for cells in zip(*(row for row in rows if len(row) == width), strict=True)
        ]
        lines += ("\t".join(_placed(row, columns)) for row in rows)
    return "\n".join(lines)


def _cells(line: str) -> list[_Piece]:
    if "  " not in line or len(line) > _LONGEST_LINE:
        return []
    return [_Piece(cell[0], _width(line[: cell.start()]), _width(line[: cell.end()])) for cell in _CELL.finditer(line)]


def _width(text: str) -> int:
    return len(text) if text.isascii() else sum(2 if east_asian_width(sign) in "WF" else 1 for sign in text)


def _placed(row: list[_Piece], columns: list[_Piece]) -> list[str]:
    """A short row's cells go under the first column that each overlaps. If that leaves doubt, the row stays short.

    Model   Bore   Torque
    A-16               50     the bore is empty
    """
    if len(row) < len(columns):
        placed = {}
        for cell in row:
            if under := [i for i, full in enumerate(columns) if cell.left < full.right and full.left < cell.right]:
                placed[under[0]] = cell.text
        if len(placed) == len(row):
            return [placed.get(index, "") for index in range(len(columns))]
    return [cell.text for cell in row]
