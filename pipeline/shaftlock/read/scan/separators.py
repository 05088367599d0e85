"""The tail of a comma is the first thing that blur takes, so a scanned figure gets the separator of its column."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from shaftlock.read.document import Table

_FIGURE = re.compile(r"([-+(]?\d+)([.,])(\d+)([^.,]*)")
_CLEAR_MAJORITY = 2 / 3


def with_usual_separators(table: Table) -> Iterator[tuple[tuple[str, ...], set[int]]]:
    """The cells of each row, and the columns in which the separator is in doubt and changes the value.

    0,47    17,330
    0.52    17.610      0,52 is the same number either way, but 17,610 is not
    0,55    17,820
    """
    figures = [
        {at: found for at, text in enumerate(row.cells) if (found := _FIGURE.fullmatch(text))} for row in table.rows
    ]
    marks: defaultdict[tuple[int, bool], Counter[str]] = defaultdict(Counter)
    for of_row in figures:
        for column, figure in of_row.items():
            marks[column, _may_be_thousands(figure)][figure[2]] += 1

    for row, of_row in zip(table.rows, figures, strict=True):
        cells, doubted = list(row.cells), set()
        for column, figure in of_row.items():
            alike = marks[column, _may_be_thousands(figure)]
            ((usual, count),) = alike.most_common(1)
            is_clear = count >= _CLEAR_MAJORITY * alike.total()
            if is_clear:
                cells[column] = f"{figure[1]}{usual}{figure[3]}{figure[4]}"
            if _may_be_thousands(figure) and not (is_clear and figure[2] == usual):
                doubted.add(column)
        yield tuple(cells), doubted


def _may_be_thousands(figure: re.Match[str]) -> bool:
    return len(figure[3]) == 3 and figure[1].lstrip("-+(") != "0"
