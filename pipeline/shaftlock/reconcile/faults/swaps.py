"""Rows, or columns, that have each other's figures.

Here thrust × radius ÷ torque is 1, 0.89, 1.12 and 1, and is 1 throughout with the two torques exchanged:

    d   torque  thrust
    24  408     34000
    25  476     34000
    28  425     34000
    30  510     34000
"""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import combinations, pairwise

import numpy as np

from shaftlock.messages import Message, listed
from shaftlock.model import Observation, Severity, Value
from shaftlock.reconcile.cases import Fault
from shaftlock.reconcile.catalog import Column
from shaftlock.reconcile.faults.relations import OUTER
from shaftlock.reconcile.faults.roughness import (
    NO_TELLING,
    Changed,
    blocks_of,
    is_rating,
    noise_of,
    roughness,
    severity_of,
)
from shaftlock.reconcile.faults.table import Logs, Table, Trial
from shaftlock.schema.attributes import ATTRIBUTES

_LEAST_GAIN_OF_ROWS = 6.0
_LEAST_GAIN_OF_COLUMNS = 20.0
_LEAST_SHARE_MENDED = 0.5
_LEAST_SHARE_MENDED_BY_ROWS = 0.25
_GAIN_OF_A_BOUND = 3.0
_ROUGHEST_ROWS = 6

Rows = tuple[int, int]


def rows_are_in_order(table: Table) -> Iterator[Trial]:
    """No two rows fit much better with their figures exchanged."""
    blocks, shares = blocks_of(table)
    jumps = np.diff(table.steady_ratios)
    noise = noise_of(jumps, jumps)
    pairs = _pairs_to_try(np.nansum(roughness(jumps, noise), axis=0))
    # Only the jumps into and out of the two rows change. Each goes by the row above it.
    touched = [(n, row) for n, (a, b) in enumerate(pairs) for row in {a - 1, a, b - 1, b} if 0 <= row < jumps.shape[1]]
    pair_of, above = np.array(touched).T
    one, other = np.array(pairs)[pair_of].T
    new_above, new_below = (np.select([row == one, row == other], [other, one], row) for row in (above, above + 1))
    trials = jumps[:, above] - np.diff(shares)[..., above] + shares[..., new_below] - shares[..., new_above]
    changed = Changed(jumps[:, above], trials)
    for columns, *by_jump in zip(blocks, *_compared(changed, noise[changed.relations]), strict=True):
        before, after = (np.bincount(pair_of, each) for each in by_jump)
        gains = before - after
        # A design's own steps stay rough in many relations, and a whole row is in all of them.
        share = _LEAST_SHARE_MENDED if len(columns) == 1 else _LEAST_SHARE_MENDED_BY_ROWS
        for n in np.flatnonzero(gains >= np.maximum(_LEAST_GAIN_OF_ROWS, share * before)):
            if severity := severity_of(gains[n], _least_gain(table, columns, pairs[n])):
                # A whole row is likelier to be swapped than one cell of it.
                gain = gains[n] + NO_TELLING * (len(columns) > 1)
                yield Trial(gain, partial(_swapped_rows, table, columns, pairs[n], severity))


def columns_are_in_order(table: Table) -> Iterator[Trial]:
    """No two columns fit much better under each other's heading."""
    candidates = [n for n, column in enumerate(table.columns) if is_rating(column) or column == OUTER]
    if not (pairs := list(combinations(candidates, 2))):
        return
    one, other = np.array(pairs).T
    powers = (table.powers[:, one] - table.powers[:, other]).T[..., None]
    swapped = table.ratios + powers * (table.logs[other] - table.logs[one])[:, None]
    changed = Changed(np.diff(table.steady_ratios), np.diff(swapped[:, table.is_steady]))
    before, after = (each.sum(axis=-1) for each in _compared(changed, noise_of(changed.printed, changed.tried)))
    is_changed = (powers != 0) & ~np.isnan(swapped)
    broken, left = (
        (table.is_out_of_bounds(each) & is_changed).any(axis=1).sum(axis=1) for each in (table.ratios, swapped)
    )
    gains, half = before - after, len(table.parts) / 2
    is_smoother = gains >= np.maximum(_LEAST_GAIN_OF_COLUMNS, _LEAST_SHARE_MENDED * before)
    # Two columns that each have one figure for all sizes are as smooth either way.
    is_within_bounds = (gains > -NO_TELLING) & (broken > half) & (left < half)
    for n in np.flatnonzero(is_smoother | is_within_bounds):
        gain = gains[n] + _GAIN_OF_A_BOUND * broken[n]
        yield Trial(gain, partial(_swapped_columns, table, table.columns[one[n]], table.columns[other[n]]))


def _compared(jumps: Changed, noise: Logs) -> tuple[Logs, Logs]:
    """The roughness of each trial's jumps as printed and as tried, where both are known."""
    printed = np.where(np.isnan(jumps.tried), np.nan, jumps.printed)
    return jumps.summed(roughness(printed, noise)), jumps.summed(roughness(jumps.tried, noise))


def _pairs_to_try(by_jump: Logs) -> list[Rows]:
    """All neighbours, and any two of the rows that fit worst."""
    by_row = np.convolve(by_jump, [1, 1])
    roughest = sorted(map(int, np.argsort(by_row, kind="stable")[-_ROUGHEST_ROWS:]))
    return sorted({*pairwise(range(len(by_row))), *combinations(roughest, 2)})


def _least_gain(table: Table, columns: list[Column], rows: Rows) -> float:
    """Two odd figures of one column may fit each other's rows by chance, the more so if they can be any two."""
    is_one_column = len(_row_cells(table, columns, rows)) <= len(rows)
    return _LEAST_GAIN_OF_ROWS * (2 if is_one_column else 1) * (1 if rows[1] == rows[0] + 1 else 2)


def _exchanged(pairs: Iterable[tuple[Observation | None, Observation | None]]) -> dict[Observation, Value | None]:
    """The cells of the pairs that differ, each with the other's figure."""
    return {
        cell: other and other.value
        for pair in pairs
        for cell, other in (pair, pair[::-1])
        if cell and not (other and other.value == cell.value)
    }


def _row_cells(table: Table, columns: list[Column], rows: Rows) -> dict[Observation, Value | None]:
    return _exchanged((table.cells[column][rows[0]], table.cells[column][rows[1]]) for column in columns)


def _swapped_rows(table: Table, columns: list[Column], rows: Rows, severity: Severity) -> Fault:
    one, other = (table.parts[row].part_id for row in rows)
    cells = _row_cells(table, columns, rows)
    summary = Message(
        "{one} and {other}, {names}: the figures of the two rows seem to be swapped.",
        one=one,
        other=other,
        names=listed((ATTRIBUTES[cell.key.attribute].called for cell in cells), most=3),
    )
    why = Message("Exchanged, they fit the other columns and the neighbouring sizes far better.")
    return Fault("rows_swapped", "rows_are_in_order", severity, summary, why, f"swapped {one} {other}", cells)


def _swapped_columns(table: Table, one: Column, other: Column) -> Fault:
    cells = _exchanged(zip(table.cells[one], table.cells[other], strict=True))
    if ATTRIBUTES[one[0]].unit != ATTRIBUTES[other[0]].unit:
        cells = dict.fromkeys(cells)  # Each was converted from the other's unit.
    summary = Message(
        "{series}, {names}: the two columns seem to be swapped.",
        series=table.parts[0].series,
        names=listed(map(table.name, (one, other))),
    )
    why = Message("Each fits the other columns far better under the other's heading.")
    return Fault("columns_swapped", "columns_are_in_order", Severity.ERROR, summary, why, table.identity(one), cells)
