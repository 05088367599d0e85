"""Columns that stand a row too high or too low.

Here thrust × radius ÷ torque jumps about as printed, and is 1 with the torques a row further down:

    d   torque  thrust
    24  425     34000
    25  476     34000
    28  510     34000
    30  736     34000
"""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from shaftlock.messages import Message, listed
from shaftlock.model import Severity
from shaftlock.reconcile.cases import Fault
from shaftlock.reconcile.catalog import Column
from shaftlock.reconcile.faults.roughness import NO_TELLING, Changed, blocks_of, noise_of, roughness, severity_of
from shaftlock.reconcile.faults.table import Logs, Table, Trial

_LEAST_GAIN = 9.0
_LEAST_SHARE_MENDED = 0.3
_LEAST_SHARE_OF_COLUMN = 0.27
_BEYOND_CHANCE = 20.0
_USUAL_ROUGHNESS = 0.7
_NEAR_ONE = 0.05


class _Gains(NamedTuple):
    """What moving a run of figures a row down gains, in its parts. Each is by block and row."""

    first: Logs
    """If the run starts in this row, whose own figure is then lost."""
    moved: Logs
    """From the jump out of this row, if it and the next have both taken the figure above."""
    moved_in_laws: Logs
    """The part of that which comes from the relations that should be 1."""
    last: Logs
    """If this row is the last to take the figure above."""
    nearer: Logs
    """How much nearer to 1 the figure above brings this row's relations that should be 1."""
    misprint: Logs
    """If this row's figure is only a misprint, and is left out."""
    printed: Logs
    """The roughness of the jump out of this row, as printed."""


def columns_are_level(table: Table) -> Iterator[Trial]:
    """No column, nor all the ratings together, fits the others much better when a run of it is moved by a row."""
    blocks, shares = blocks_of(table)
    is_near_one = np.array([each.is_near_one for each in table.relations if each.is_steady], dtype=float)[:, None]
    # Moving figures up is moving them down in a table that is read from the bottom.
    for rows_down in (1, -1):
        gains = _gains(table.steady_ratios[:, ::rows_down], shares[..., ::rows_down], is_near_one)
        starts, ends = _starts_and_ends(gains)
        totals = ends + np.maximum.accumulate(starts, axis=-1)
        for block, reckoning in np.argwhere(totals.max(axis=-1) >= _LEAST_GAIN):
            own = _Gains(*(each[block] for each in gains))
            end = int(totals[block, reckoning].argmax())
            if best := _best_run(own, starts[block, reckoning], ends[block, reckoning], end):
                gain, severity, run = best
                rows = range(len(table.parts))[::rows_down][run][::rows_down]
                yield Trial(gain, partial(shifted, table, blocks[block], rows, rows_down, severity))


def _gains(printed: Logs, shares: Logs, is_near_one: Logs) -> _Gains:
    changed = Changed(printed, printed - shares + _above(shares))
    printed, tried, summed = changed.printed, changed.tried, changed.summed
    is_near_one = is_near_one[changed.relations]
    above, below, tried_below = _above(printed), _below(printed), _below(tried)
    noise = noise_of(np.diff(printed), np.diff(tried))

    def jump(upper: Logs, lower: Logs) -> Logs:
        return roughness(lower - upper, noise)

    into, out_of = jump(above, printed), jump(printed, below)
    is_top, is_bottom = np.isnan(above), np.isnan(below)
    own = np.where(is_top, 0, into) + np.where(is_bottom, 0, out_of) - _USUAL_ROUGHNESS
    smoother = out_of - jump(tried, tried_below)
    return _Gains(
        first=summed(own - np.where(is_top, 0, jump(above, tried_below))),
        moved=summed(smoother),
        moved_in_laws=summed(is_near_one * smoother),
        last=summed(out_of - jump(tried, below)),
        nearer=summed(is_near_one * (roughness(printed, _NEAR_ONE) - roughness(tried, _NEAR_ONE))),
        misprint=summed(own - np.where(is_top | is_bottom, 0, jump(above, below))),
        printed=summed(out_of),
    )


def _above(logs: Logs) -> Logs:
    return np.concatenate([np.full_like(logs[..., :1], np.nan), logs[..., :-1]], axis=-1)


def _below(logs: Logs) -> Logs:
    return _above(logs[..., ::-1])[..., ::-1]


def _starts_and_ends(gains: _Gains) -> tuple[Logs, Logs]:
    """A run gains the sum of what its start and its end do. Each is by block, reckoning and row.

    A column that rises evenly is as smooth a row off, but then thrust × radius is not the torque. Some makers do keep
    that ratio well off 1, so it may speak for a shift but not against one: one reckoning has it, and the other not.
    """
    moved = gains.moved.cumsum(axis=-1)
    nearer = np.stack([np.zeros_like(moved), gains.nearer.cumsum(axis=-1)], axis=1)
    starts, ends = (gains.first - moved)[:, None] - nearer, (gains.last + moved - gains.moved)[:, None] + nearer
    return starts[..., :-2], ends[..., 2:]


def _best_run(gains: _Gains, starts: Logs, ends: Logs, end: int) -> tuple[float, Severity, slice] | None:
    """The run that gains most, if that is much more than one misprint explains, widened by the rows in doubt."""
    start = int(starts[: end + 1].argmax())
    # Many loose relations may zigzag together. They do not outweigh an exact one that holds as printed.
    if gains.moved_in_laws[start + 1 : end + 2].sum() < -NO_TELLING:
        return None
    gain = starts[start] + ends[end]
    own_gain = gain - gains.misprint[start : end + 3].max(initial=0)
    # In a column that is rough throughout, some run or other gains a little by chance.
    if own_gain < _BEYOND_CHANCE and gain < _LEAST_SHARE_OF_COLUMN * gains.printed.sum():
        return None
    severity = severity_of(own_gain, _LEAST_GAIN)
    if severity and gain >= _LEAST_SHARE_MENDED * gains.printed[start : end + 3].sum():
        # Once a column is known to be shifted, it takes as much to clear a row as it took to find the shift.
        earliest = np.flatnonzero(starts[: end + 1] >= starts[start] - _LEAST_GAIN)[0]
        latest = np.flatnonzero(ends >= ends[end] - _LEAST_GAIN)[-1]
        return own_gain, severity, slice(earliest, latest + 3)
    return None


def shifted(table: Table, columns: list[Column], rows: range, rows_down: int, severity: Severity) -> Fault:
    if rows_down > 0:
        template = Message("{first} to {last}, {names}: the figures seem to stand one row too high.")
    else:
        template = Message("{first} to {last}, {names}: the figures seem to stand one row too low.")
    first, last = table.parts[rows[0]].part_id, table.parts[rows[-1]].part_id
    summary = Message(template, first=first, last=last, names=listed(map(table.name, columns), most=3))
    why = Message("Moved by one row, they fit the other columns far better.")
    cells = dict.fromkeys(cell for column in columns for row in rows if (cell := table.cells[column][row]))
    return Fault("column_shifted", "columns_are_level", severity, summary, why, table.identity(columns[0]), cells)
