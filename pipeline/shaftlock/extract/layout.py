"""Blocks as the file has them, regrouped into whole tables with their headers told from their bodies."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import pairwise

from shaftlock.extract.designations import Mentions
from shaftlock.extract.markup import clean
from shaftlock.extract.numbers import is_number
from shaftlock.extract.phrases import KEY_FIELDS, header_field, read_group, read_phrase
from shaftlock.extract.values import is_blank
from shaftlock.read.document import Row, Table, Text
from shaftlock.read.limits import MAX_TABLE_COLUMNS
from shaftlock.schema import vocabulary
from shaftlock.schema.units import is_unit

_ANY_SERIES = Mentions()


@dataclass
class Grid:
    """A whole table, though the file may have cut it at an empty row or the end of a page."""

    header: list[Row] = field(default_factory=list)
    body: list[Row] = field(default_factory=list)

    @property
    def rows(self) -> list[Row]:
        return self.header + self.body

    @property
    def width(self) -> int:
        return max(len(row.cells) for row in self.header or self.body)


def filled(row: Row) -> tuple[str, ...]:
    return _filled(row.cells)


@lru_cache(maxsize=8192)
def _filled(cells: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(filter(None, map(clean, cells)))


def texts_of(grid: Grid, index: int) -> list[str]:
    """The filled cells of one column of the body."""
    return [text for row in grid.body if index < len(row.cells) and (text := clean(row.cells[index]))]


def filled_width(row: Row) -> int:
    """The number of cells up to the last one that holds text."""
    return next((width for width in range(len(row.cells), 0, -1) if row.cells[width - 1]), 0)


def is_card_row(row: Row) -> bool:
    """Whether a row is a label and a value, as in the summary of a series."""
    cells = filled(row)
    if not 2 <= len(cells) <= 3 or read_phrase(cells[0]).field in (None, *KEY_FIELDS):
        return False
    return read_phrase(cells[-1]).field is None


def regroup(blocks: Iterable[Text | Table]) -> list[Text | Grid]:
    items: list[Text | Grid] = []
    for block in blocks:
        if isinstance(block, Text):
            items.append(block)
            continue
        for rows in _split_at_headers([row for row in block.rows if filled(row)]):
            last = items[-1] if items else None
            if isinstance(last, Grid) and _continues(last, rows[0]):
                if last.body:
                    last.body.extend(rows)
                else:
                    items[-1:] = _divide(last.header + rows)
                continue
            *titles, grid = _divide(rows)
            if isinstance(last, Grid) and isinstance(grid, Grid) and not titles and _repeats_header(last, grid):
                last.body.extend(grid.body)
            else:
                items.extend([*titles, grid])
    return [part for item in items for part in (_side_by_side(item) if isinstance(item, Grid) else [item])]


def _side_by_side(grid: Grid) -> list[Grid]:
    """A long table set in several blocks across the page, each under the same header. Cells keep their columns."""
    top = [clean(text) for text in grid.header[0].cells] if grid.header else []
    key = next((text for text in top if header_field(text) in KEY_FIELDS), None)
    if key is None or top.count(key) < 2 or key != filled(grid.header[0])[0]:
        return [grid]
    starts = [index for index, text in enumerate(top) if text == key]

    def block(rows: list[Row], start: int, end: int) -> list[Row]:
        cut = (replace(row, cells=("",) * start + row.cells[start:end]) for row in rows)
        return [row for row in cut if filled(row)]

    bounds = pairwise([*starts, MAX_TABLE_COLUMNS])
    return [Grid(block(grid.header, *bound), block(grid.body, *bound)) for bound in bounds]


def _count_numbers(row: Row) -> int:
    return sum(map(is_number, _filled(row.cells)))


def _is_header(row: Row) -> bool:
    if _count_numbers(row):
        return False
    cells = filled(row)
    known = [name for name in map(header_field, cells) if name]
    choices = [
        text for text in cells if vocabulary.choice("load_class", text) or vocabulary.choice("load_direction", text)
    ]
    return len(known) >= 2 or len(choices) >= 2 or (len(cells) >= 2 and any(name in KEY_FIELDS for name in known))


def _split_at_headers(rows: list[Row]) -> Iterator[list[Row]]:
    start = 0
    for position in range(1, len(rows)):
        row, above = rows[position], rows[position - 1]
        # A row of words under rows of figures starts another table, even if none of the words is known.
        if _count_numbers(row) or not _has_figures(above) or not clean(above.cells[0]):
            continue
        figure = r"(?<!\S)\d" if _count_numbers(above) >= 3 else r"\d"
        all_words = (
            _count_numbers(above) >= 2 and len(filled(row)) >= 3 and not re.search(figure, " ".join(filled(row)))
        )
        if _is_header(row) or (all_words and not _is_dashes(row)):
            yield rows[start:position]
            start = position
    if rows:
        yield rows[start:]


def _has_figures(row: Row) -> bool:
    return bool(_count_numbers(row) or _ANY_SERIES.starts(clean(row.cells[0]))) and not _is_header(row)


def _is_dashes(row: Row) -> bool:
    return "-" in filled(row)


def _continues(grid: Grid, row: Row) -> bool:
    if _is_header(row):
        return not grid.body and filled(row) != filled(grid.rows[0]) and header_field(filled(row)[0]) not in KEY_FIELDS
    first_rows = (grid.header + grid.body[:4])[:4]
    if is_card_row(row):
        return is_card_row(first_rows[0])
    is_running_text = header_field(filled(first_rows[0])[0]) == "procedure"
    looks_like_data = _has_figures(row) or not clean(row.cells[0]) or not grid.body or is_running_text
    return looks_like_data and len(row.cells) in {len(other.cells) for other in first_rows + grid.body[-1:]}


def _repeats_header(last: Grid, grid: Grid) -> bool:
    return bool(grid.header) and list(map(filled, last.header)) == list(map(filled, grid.header))


def _divide(rows: list[Row]) -> list[Text | Grid]:
    """Titles that stand above the header, then the table."""
    first = next((position for position, row in enumerate(rows[:6]) if _is_header(row)), None)
    if first is None or any(_count_numbers(row) > 1 for row in rows[:first]):
        return [Grid([], rows)]
    top = first
    while top and _holds_groups(rows[top - 1]):
        top -= 1
    end = first + 1
    while end < len(rows) and _extends_header(rows[end], rows[top:end]):
        end += 1
    titles = [Text(" ".join(filter(None, row.cells)), row.line, row.page) for row in rows[:top]]
    return [*titles, Grid(rows[top:end], rows[end:])]


def _holds_groups(row: Row) -> bool:
    names = (re.sub(r"[\[(].*", "", text) for text in filled(row))
    return not clean(row.cells[0]) or any(read_group(name) or header_field(name) for name in names)


def _extends_header(row: Row, header: list[Row]) -> bool:
    fields = {j: header_field(clean(text)) for above in header for j, text in enumerate(above.cells) if text}
    key = next(
        (j for name in (*KEY_FIELDS, "bore_mm", "bore_and_outer") for j in sorted(fields) if fields[j] == name), None
    )
    if key is None or key >= len(row.cells):
        return False
    name = clean(row.cells[key])
    if name and any(above.cells[key : key + 1] == (row.cells[key],) for above in header):
        name = ""
    if _count_numbers(row):
        # Only yield stresses are figures in a header.
        return not name and "hub_yield" in {header_field(text) for text in filled(header[0])} and len(header) < 3
    wrapped = " ".join(clean(above.cells[key]) for above in (*header, row) if key < len(above.cells))
    return is_blank(name) or bool(header_field(name) or header_field(wrapped)) or is_unit(name.strip("[]()"))
