"""Which row of which table a place in a file belongs to."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence

from shaftlock.read.document import Box, Row, Table


class RowFinder:
    def __init__(self, tables: Sequence[Table]) -> None:
        self._by_page: defaultdict[int | None, list[tuple[int, Row]]] = defaultdict(list)
        for number, table in enumerate(tables):
            for row in table.rows:
                self._by_page[row.page].append((number, row))
        for rows in self._by_page.values():
            rows.sort(key=_line)

    def nearest(self, page: int | None, line: int, box: Box | None) -> tuple[int, Row] | None:
        """The nearest row on the same page, by box or else by line, after the index of its table."""
        rows = self._by_page[page]
        if box:
            return min(rows, key=lambda entry: _distance(box, entry[1]), default=None)
        after = bisect_left(rows, line, key=_line)
        return min(rows[max(after - 1, 0) : after + 1], key=lambda entry: abs(_line(entry) - line), default=None)


def _line(entry: tuple[int, Row]) -> int:
    return entry[1].line


def _distance(box: Box, row: Row) -> float:
    """From the centre of a box to the nearest cell of a row."""
    x, y = (box[0] + box[2]) / 2, (box[1] + box[3]) / 2
    gaps = (
        math.hypot(max(left - x, x - right, 0), max(top - y, y - bottom, 0)) for left, top, right, bottom in row.boxes
    )
    return min(gaps, default=math.inf)
