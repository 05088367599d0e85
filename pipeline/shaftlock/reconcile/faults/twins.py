"""Columns that stand a row away from where a variant with the same figures has them.

A column that rises evenly is as smooth a row off, and a variant that comes in few sizes gives no run of ratios. But
here each radial load of the variant stands, to the digit, one row higher in the table:

    d   torque  radial load     the variant's
    19  85      1000
    20  110     1200            110  1000
    24  190     1500
    25  230     1800            230  1500
"""

from collections.abc import Container, Iterator
from functools import partial
from itertools import pairwise

from shaftlock.model import Key, Severity
from shaftlock.reconcile.catalog import Column
from shaftlock.reconcile.faults.roughness import is_rating
from shaftlock.reconcile.faults.shifts import shifted
from shaftlock.reconcile.faults.table import Figures, Table, Trial

_FEWEST_MOVED = 3
_LEAST_SHARE_MOVED = 0.75
_FEWEST_EQUAL_COLUMNS = 2
_LEAST_SHARE_EQUAL = 0.8
_GAIN_OF_A_ROW = 4.0


def columns_are_level_with_variants(table: Table, explained: Container[Key]) -> Iterator[Trial]:
    """Where a variant repeats a table's figures, no column has them a row higher or lower than the variant does."""
    for column in table.columns:
        own = table.figures(column)
        for variant, theirs in table.in_variants(column).items():
            for rows_down in (1, -1):
                for moved, rows in _moved_runs(own, theirs, rows_down):
                    others = (table.catalog.in_variant(table.parts[row], variant) for row in rows)
                    is_explained = any(table.catalog.cell(part, column) in explained for part in others if part)
                    if not is_explained and _is_twin(table, variant, rows):
                        fault = partial(shifted, table, [column], rows, rows_down, Severity.ERROR)
                        yield Trial(_GAIN_OF_A_ROW * moved, fault)


def _moved_runs(own: Figures, theirs: Figures, rows_down: int) -> Iterator[tuple[int, range]]:
    """Each run, with the number of figures that show it. It reaches to the rows that are seen to stand level."""
    differing = {row for row, figure in enumerate(theirs) if figure and own[row] and own[row] != figure}
    if len(differing) < _FEWEST_MOVED:
        return
    # An empty cell or a figure that two rows share shows neither that a row is level, nor that it is not.
    sources = dict(enumerate(own, start=rows_down))
    level = [row for row, figure in enumerate(theirs) if figure and own[row] == figure != (sources.get(row) or figure)]
    for above, below in pairwise([-1, *level, len(own)]):
        rows = range(above + 1, below)
        telling = [row for row in rows if row in differing and sources.get(row)]
        moved = sum(sources[row] == theirs[row] for row in telling)
        if moved >= max(_FEWEST_MOVED, _LEAST_SHARE_MOVED * len(telling)):
            yield moved, rows


def _is_twin(table: Table, variant: str, rows: range) -> bool:
    """A heavier variant may well take the next size's screws. It then has ratings of its own too."""

    def is_equal(column: Column) -> bool:
        own, theirs = table.figures(column), table.in_variants(column).get(variant)
        pairs = [(own[row], theirs[row]) for row in rows if theirs and own[row] and theirs[row]]
        equal = [one for one, other in pairs if one == other]
        return len(set(equal)) >= _FEWEST_MOVED and len(equal) >= _LEAST_SHARE_EQUAL * len(pairs)

    equal = [column for column in table.columns if is_equal(column)]
    return len(equal) >= _FEWEST_EQUAL_COLUMNS and any(map(is_rating, equal))
