"""Tables of service factors: by kind of load across, or by driver down."""

from collections.abc import Iterator

from shaftlock.extract.cells.claims import read_cell
from shaftlock.extract.parsers.values import Style
from shaftlock.extract.parts.topics import Topic
from shaftlock.extract.statements import Cell, Statement
from shaftlock.extract.tables.grid import Grid
from shaftlock.extract.tables.row_kinds import filled
from shaftlock.model import format_condition
from shaftlock.read.document import Row
from shaftlock.schema.vocabulary import choice

_FACTORS = {"load_class": "service_factor", "load_direction": "repeated_load_factor"}


def _load_labels(grid: Grid) -> tuple[str, Row] | None:
    for row in grid.rows[:3]:
        for kind in _FACTORS:
            if sum(choice(kind, text) is not None for text in filled(row)) >= 2:
                return kind, row
    return None


def is_load_table(grid: Grid) -> bool:
    return _load_labels(grid) is not None


def is_driver_table(grid: Grid) -> bool:
    return all(len(cells := filled(row)) == 2 and choice("driver", cells[0]) for row in grid.rows)


def read_factors(grid: Grid, topic: Topic, machine_class: str, decimal_mark: str | None) -> Iterator[Statement]:
    for attribute, condition, cell in _factor_cells(grid, machine_class):
        for scope in topic.whole_series():
            yield from read_cell(scope.series, attribute, condition, cell, Style(decimal_mark=decimal_mark))


def _factor_cells(grid: Grid, machine_class: str) -> Iterator[tuple[str, str, Cell]]:
    if labels := _load_labels(grid):
        kind, row = labels
        for index, label in enumerate(grid.cells(row)):
            if name := choice(kind, label.text):
                yield _FACTORS[kind], format_condition(**{kind: name}), grid.cell(grid.rows[-1], index)
        return
    for row in grid.rows:
        label, factor = (cell for cell in grid.cells(row) if cell.text)
        driver = choice("driver", label.text) or ""
        yield "service_factor", format_condition(driver=driver, machine_class=machine_class), factor
