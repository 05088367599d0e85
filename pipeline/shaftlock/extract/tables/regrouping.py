"""Blocks as the file has them, regrouped into whole tables with their headers told from their bodies."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.parsers.phrases import KEY_FIELDS, header_field, read_group
from shaftlock.extract.parsers.values import is_blank
from shaftlock.extract.tables.grid import Grid
from shaftlock.extract.tables.row_kinds import count_numbers, filled, filled_width, has_figures, is_card_row, is_header
from shaftlock.extract.tables.splitting import as_text, split_rows
from shaftlock.read.document import Row, Table, Text
from shaftlock.read.limits import MAX_TABLE_COLUMNS
from shaftlock.schema.units import is_unit


def regroup(source_id: str, blocks: Iterable[Text | Table | Grid]) -> list[Text | Grid]:
    items: list[Text | Grid] = []
    for block in blocks:
        for piece in _pieces(block):
            last = items[-1] if items else None
            if isinstance(piece, Text | Grid):
                items.append(piece)
            elif isinstance(last, Grid) and _continues(last, piece[0]):
                items[-1:] = [_extended(last, piece)] if last.body else _divide(source_id, last.header + piece)
            else:
                *titles, grid = _divide(source_id, piece)
                if isinstance(last, Grid) and isinstance(grid, Grid) and not titles and _repeats_header(last, grid):
                    items[-1] = _extended(last, grid.body)
                else:
                    items += [*titles, grid]
    return [part for item in items for part in (_side_by_side(item) if isinstance(item, Grid) else [item])]


def _pieces(block: Text | Table | Grid) -> Iterable[Text | Grid | list[Row]]:
    if isinstance(block, Table):
        return split_rows([row for row in block.rows if filled(row) and not _numbers_the_columns(row.cells)])
    return [] if isinstance(block, Text) and _numbers_the_columns(block.text.split()) else [block]


def _numbers_the_columns(cells: Sequence[str]) -> bool:
    """Some standards set a row 1, 2, 3, … under the header, and repeat only that on further pages."""
    if not cells or cells[0].strip() != "1":
        return False
    numbers = " ".join(cells).split()
    return len(numbers) > 3 and numbers == [str(number + 1) for number in range(len(numbers))]


def _extended(grid: Grid, rows: list[Row]) -> Grid:
    return replace(grid, body=grid.body + rows)


def _side_by_side(grid: Grid) -> list[Grid]:
    """A long table set in several blocks across the page, each under the same header. Cells keep their columns.

    Model  d   Model  d
    AB-20  20  AB-40  40
    """
    top = [clean(text) for text in grid.header[0].cells] if grid.header else []
    key = next((text for text in top if header_field(text) in KEY_FIELDS), None)
    if key is None or top.count(key) < 2 or key != filled(grid.header[0])[0]:
        return [grid]
    starts = [index for index, text in enumerate(top) if text == key]

    def block(rows: list[Row], start: int, end: int) -> list[Row]:
        cut = (replace(row, cells=("",) * start + row.cells[start:end]) for row in rows)
        return [row for row in cut if filled(row)]

    bounds = pairwise([*starts, MAX_TABLE_COLUMNS])
    return [Grid(grid.source_id, block(grid.header, *bound), block(grid.body, *bound)) for bound in bounds]


def _continues(grid: Grid, row: Row) -> bool:
    if is_header(row):
        return not grid.body and filled(row) != filled(grid.rows[0]) and header_field(filled(row)[0]) not in KEY_FIELDS
    first_rows = (grid.header + grid.body[:4])[:4]
    if is_card_row(row):
        return is_card_row(first_rows[0])
    is_running_text = header_field(filled(first_rows[0])[0]) == "procedure"
    looks_like_data = has_figures(row) or not clean(row.cells[0]) or not grid.body or is_running_text
    return looks_like_data and any(
        len(row.cells) == len(other.cells) or filled_width(row) == filled_width(other) > 2
        for other in first_rows + grid.body[-1:]
    )


def _repeats_header(last: Grid, grid: Grid) -> bool:
    """Each label must stand where it stood. The empty columns between them may differ from page to page."""

    def labels(header: list[Row]) -> list[dict[int, str]]:
        return [{index: text for index, text in enumerate(map(clean, row.cells)) if text} for row in header]

    return bool(grid.header) and labels(last.header) == labels(grid.header)


def _divide(source_id: str, rows: list[Row]) -> list[Text | Grid]:
    """Titles that stand above the header, then the table."""
    first = next((position for position, row in enumerate(rows[:6]) if is_header(row)), None)
    if first is None or any(count_numbers(row) > 1 for row in rows[:first]):
        return [Grid(source_id, [], rows)]
    top = first
    while top and (_holds_groups(rows[top - 1]) or _completes(rows[top - 1], rows[top])):
        top -= 1
    end = first + 1
    while end < len(rows) and _extends_header(rows[end], rows[top:end]):
        end += 1
    titles = list(map(as_text, rows[:top]))
    return [*titles, Grid(source_id, rows[top:end], rows[end:])]


def _holds_groups(row: Row) -> bool:
    names = (re.sub(r"[\[(].*", "", text) for text in filled(row))
    are_units = 2 * sum(is_unit(text.strip("[]()")) for text in filled(row)) > len(filled(row)) > 1
    return are_units or not clean(row.cells[0]) or any(read_group(name) or header_field(name) for name in names)


def _completes(upper: Row, lower: Row) -> bool:
    """Whether a row names the columns that the header below it leaves empty, in whatever words.

    Malli   Mitat [mm]        Momentti
            d          D      Nm
    """
    over_gaps = any(above and not below for above, below in zip(upper.cells, lower.cells, strict=False))
    return over_gaps and len(filled(upper)) > 2 and not count_numbers(upper)


def _extends_header(row: Row, header: list[Row]) -> bool:
    fields = {j: header_field(clean(text)) for above in header for j, text in enumerate(above.cells) if text}
    key = next(
        (j for name in (*KEY_FIELDS, "bore_mm", "bore_and_outer") for j in sorted(fields) if fields[j] == name), None
    )
    if key is None:
        return not count_numbers(row) and "bore_mm" in map(header_field, filled(row))
    if key >= len(row.cells):
        return False
    name = clean(row.cells[key])
    if name and any(above.cells[key : key + 1] == (row.cells[key],) for above in header):
        name = ""
    if count_numbers(row):
        # Only yield stresses are figures in a header.
        return not name and "hub_yield" in {header_field(text) for text in filled(header[0])} and len(header) < 3
    wrapped = " ".join(clean(above.cells[key]) for above in (*header, row) if key < len(above.cells))
    return is_blank(name) or bool(header_field(name) or header_field(wrapped)) or is_unit(name.strip("[]()"))
