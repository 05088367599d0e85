"""Cells that were merged down a table, where the file has lost that and left them empty."""

from dataclasses import replace

from shaftlock.extract.tables.grid import Grid, text_at
from shaftlock.extract.tables.likeness import Form, form_of

_FEWEST_ROWS = 4


def with_screws_merged(grid: Grid) -> Grid:
    """A thread is printed only where it changes, and so is its torque. Other empty cells stay empty.

    20   270   M6   17
    22   300
    45   1600  M8   41
    """
    if len(grid.body) < _FEWEST_ROWS or not any("" in row.cells for row in grid.body[:_FEWEST_ROWS]):
        return grid
    printed = {index: [bool(text_at(row, index)) for row in grid.body] for index in range(grid.width)}
    threads = [
        index
        for index, own in printed.items()
        if own[0] and 2 * sum(own) <= len(own) and all(form_of(text) is Form.SCREW for text in grid.texts(index))
    ]
    merged = [
        index
        for thread in threads
        for index in (thread - 1, thread, thread + 1, thread + 2)
        if index in printed and printed[index][0] and all(map(bool.__le__, printed[index], printed[thread]))
    ]
    if not merged:
        return grid
    body = [
        replace(row, merged_from_above=tuple({*row.merged_from_above, *(i for i in merged if not text_at(row, i))}))
        for row in grid.body
    ]
    return replace(grid, body=body)
