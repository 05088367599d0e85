"""Tables whose parts run across, turned so that each part has a row."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import fmean

from shaftlock.extract.parsers.phrases import KEY_FIELDS, read_phrase
from shaftlock.extract.tables.grid import Grid, RebuiltRow
from shaftlock.extract.tables.likeness import is_figure, is_value, likeness
from shaftlock.extract.tables.row_kinds import filled
from shaftlock.extract.weights import ALIKE
from shaftlock.read.document import Row

_FEWEST_ROWS = 3
_MOST_LABELS = 4


def upright(grid: Grid) -> Grid:
    """The table as it is, or turned if its headers run down. Each cell keeps its place.

    Model        AB-20  AB-22
    d       mm   20     22
    Torque  Nm   270    300
    """
    labels = 0 if grid.turned_from else _count_labels(grid)
    if not labels or not _runs_across(grid, labels):
        return grid
    rows = [_turned(grid.rows, index) for index in range(max(len(row.cells) for row in grid.rows))]
    body = [row for row in rows[labels:] if filled(row)]
    return replace(grid, header=rows[:labels], body=body, turned_from=grid.rows)


def _count_labels(grid: Grid) -> int:
    """How many columns of words stand before the figures."""
    if len(grid.rows) < _FEWEST_ROWS:
        return 0
    for index in range(_MOST_LABELS + 1):
        texts = grid.texts(index)
        if 2 * sum(map(is_figure, texts)) > len(grid.body):
            return index
    return 0


def _runs_across(grid: Grid, labels: int) -> bool:
    if 2 * sum(map(is_value, grid.texts(0))) > len(grid.texts(0)):
        return False
    first, *others = (read_phrase(filled(row)[0]) for row in grid.rows[:12])
    if first.field in KEY_FIELDS and sum(bool(phrase.field and phrase.unit) for phrase in others) > 1:
        return not any(read_phrase(text).field for text in filled(grid.rows[0])[1:])
    across = fmean(_smoothness(row.cells[labels:]) for row in grid.body)
    return len(grid.body) >= _FEWEST_ROWS and across > ALIKE > 0 > _smoothness(grid.texts(labels))


def _smoothness(cells: Sequence[str]) -> float:
    return fmean([likeness(*pair) for pair in pairwise(cells)] or [0.0])


def _turned(rows: list[Row], index: int) -> Row:
    cells: list[str] = []
    for row in rows:
        is_merged = index in row.merged_from_above and cells
        cells.append(cells[-1] if is_merged else "".join(row.cells[index : index + 1]))
    origins = tuple((row.page, row.line, index) for row in rows)
    return RebuiltRow(tuple(cells), rows[0].line, rows[0].page, origins=origins)
