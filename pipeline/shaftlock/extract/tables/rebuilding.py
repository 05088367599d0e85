"""Tables found by their figures, where no header that is understood stands squarely over them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from statistics import median_low

from shaftlock.extract.parsers.phrases import header_field, units_among
from shaftlock.extract.tables.cell_streams import find_cell_streams
from shaftlock.extract.tables.grid import Grid, Item, RebuiltRow, Run
from shaftlock.extract.tables.likeness import Form, form_of, goes_on, is_value
from shaftlock.extract.tables.row_kinds import count_numbers, filled, filled_width, is_page_break
from shaftlock.extract.tables.row_runs import find_row_runs, holds_figures
from shaftlock.extract.tables.splitting import as_text
from shaftlock.read.document import Row, Text

_FEWEST_ROWS = 3
_MOST_HEADER_ROWS = 4
_MOST_LOOSE_LINES = 90
_LONGEST_LOOSE_LINE = 200


def rebuild(source_id: str, items: Sequence[Item]) -> list[Item]:
    rebuilt: list[Item] = []
    for is_sound, group in groupby(items, key=_is_sound):
        if is_sound:
            rebuilt += group
            continue
        owned = [(line, item) for item in group for line in _lines_of(item)]
        lines = [line for line, _ in owned]
        done = 0
        for run in _runs(lines):
            above = lines[done : run.start]
            header, header_lines = _header_over(run, above)
            loose_header = _loose_header(above[: len(above) - header_lines])
            grid = Grid(source_id, header, run.body, misfits=run.misfits, loose_header=loose_header)
            before = _last_table_of_figures(rebuilt)
            if before and _continues(before, grid):
                longer = replace(before, body=before.body + grid.body, misfits=before.misfits + grid.misfits)
                rebuilt[rebuilt.index(before)] = longer
                rebuilt += _restored(owned[done : run.start])
            elif len(run.body) + bool(header) >= _FEWEST_ROWS:
                rebuilt += [*_restored(owned[done : run.start - header_lines]), _with_header_of(before, grid)]
            else:
                continue
            done = run.end
        rebuilt += _restored(owned[done:])
    return rebuilt


def _last_table_of_figures(items: list[Item]) -> Grid | None:
    tables = (item for item in reversed(items) if isinstance(item, Grid) and item.body)
    return next((grid for grid in tables if count_numbers(grid.body[-1]) > 1), None)


def _is_sound(item: Item) -> bool:
    """Whether a table has a header as wide as its rows, and nothing else between the two."""
    if isinstance(item, Text) or not item.header or not item.body:
        return False
    first = next((position for position, row in enumerate(item.body) if holds_figures(row)), None)
    if first is None:
        return sum(len(filled(row)) == 1 and count_numbers(row) for row in item.body) < _FEWEST_ROWS**2
    between = item.body[:first]
    has_more_header = sum(not any(map(is_value, filled(row))) and len(filled(row)) > 1 for row in between)
    is_wide_enough = item.width >= median_low(map(filled_width, item.body[first:]))
    return is_wide_enough and not has_more_header and sum(len(filled(row)) == 1 for row in between) < 2


def _lines_of(item: Item) -> list[Row]:
    return [Row((item.text,), item.line, item.page)] if isinstance(item, Text) else item.rows


def _runs(lines: list[Row]) -> Iterator[Run]:
    done = 0
    for stream in find_cell_streams(lines):
        yield from find_row_runs(lines, done, stream.start)
        yield stream
        done = stream.end
    yield from find_row_runs(lines, done, len(lines))


def _restored(owned: list[tuple[Row, Item]]) -> Iterator[Item]:
    """The lines and tables that these lines came from. What is left of a table becomes lines."""
    for _, group in groupby(owned, key=lambda pair: id(pair[1])):
        lines, (item, *_) = zip(*group, strict=True)
        yield from [item] if len(lines) == len(_lines_of(item)) else map(as_text, lines)


def _header_over(run: Run, above: list[Row]) -> tuple[list[Row], int]:
    """The rows that have a cell over each column, or the lines of which each names one, and how many lines that is."""
    width = len(run.body[0].cells)
    if isinstance(run.body[0], RebuiltRow):
        lines = above[-width:]
        if len(lines) < width or not all(len(filled(line)) == 1 and header_field(filled(line)[0]) for line in lines):
            return [], 0
        names = tuple(filled(line)[0] for line in lines)
        origins = tuple((line.page, line.line, index) for index, line in enumerate(lines))
        return [RebuiltRow(names, lines[0].line, lines[0].page, origins=origins)], width
    header: list[Row] = []
    for line in reversed(above[-_MOST_HEADER_ROWS:]):
        if len(filled(line)) < 2 or not filled_width(line) <= width <= len(line.cells):
            break
        header.insert(0, line)
    return header, len(header)


def _loose_header(above: list[Row]) -> tuple[str, ...]:
    """The short lines over a table on its page, among which its header may be scattered."""
    texts: list[str] = []
    for line in reversed(above[-_MOST_LOOSE_LINES:]):
        if is_page_break(" ".join(line.cells)) or line.page != above[-1].page:
            break
        texts[:0] = (text for text in filled(line) if len(text) <= _LONGEST_LOOSE_LINE)
    return tuple(texts)


def _has_units(grid: Grid) -> bool:
    return any(map(units_among, grid.header_texts))


def _continues(before: Grid, grid: Grid) -> bool:
    """Whether the sizes go on after a page break, with no header or in too few rows to be read by themselves."""
    has_own_header = bool(grid.header) or _has_units(grid)
    return goes_on(before.body[-1].cells, grid.body[0].cells) and not (has_own_header and len(grid.body) > _FEWEST_ROWS)


def _with_header_of(before: Grid | None, grid: Grid) -> Grid:
    """A table with no header may be read by that of the like table before it."""
    if not before or grid.header or _has_units(grid):
        return grid
    numbers = ([form_of(text) is Form.NUMBER for text in table.body[0].cells] for table in (before, grid))
    return replace(grid, loose_header=before.header_texts) if next(numbers) == next(numbers) else grid
