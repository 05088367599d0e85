"""Columns in another unit than their heading says. Such a column runs as smoothly as a right one; only bounds tell."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shaftlock.messages import Message, listed
from shaftlock.model import Observation, Severity, Value
from shaftlock.reconcile.cases import Fault
from shaftlock.reconcile.catalog import Column
from shaftlock.reconcile.faults.relations import Bounds
from shaftlock.reconcile.faults.table import FEWEST_ROWS, Logs, Table, Trial
from shaftlock.reconcile.wording import rounded
from shaftlock.schema.attributes import plain
from shaftlock.schema.units import factors_to

_DECADE = math.log(10)
_TRIED = np.arange(-6, 7)
_LEAP = math.log(6)
_LEAST_SHARE_BROKEN = 0.4
_GAIN_OF_A_ROW = 2.0
_AS_GOOD = 0.6
_EXACT = 0.02
_BETWEEN_TORQUE_UNITS = np.array([sign * math.log(factor) for factor in factors_to("N·m") - {1} for sign in (1, -1)])


class _Rescaling(NamedTuple):
    column: Column
    decades: int
    rows: range
    nearer: float
    """How much nearer to the middle of their bounds it brings the relations."""
    bounds: Bounds
    """The closest bounds that the column breaks as printed."""
    ratio: float


def column_suits_its_unit(table: Table) -> Iterator[Trial]:
    """No column is a power of ten away from what the others allow: friction on the contact area, the pull of the
    screws, the steel in the ring."""
    is_broken = table.is_out_of_bounds(table.ratios)
    if is_broken.sum() < FEWEST_ROWS:
        return
    found = [rescaling for n in range(len(table.columns)) if (rescaling := _rescaling(table, n, is_broken))]
    if found:
        best = max(found, key=lambda each: each.nearer)
        # With only torque and thrust to go by, either may be the wrong one.
        rivals = [each for each in found if each.bounds == best.bounds and each.nearer >= _AS_GOOD * best.nearer]
        yield Trial(_GAIN_OF_A_ROW * len(best.rows), partial(_fault, table, rivals))


def torque_suits_its_unit(table: Table) -> Iterator[Trial]:
    """Thrust × radius ÷ torque is not, in every row, just the factor between two units of torque."""
    for relation, ratios in zip(table.relations, table.ratios, strict=True):
        torque = relation.is_near_one and next((column for column in relation.powers if column[0] == "torque_nm"), None)
        if torque and len(known := ratios[~np.isnan(ratios)]) >= FEWEST_ROWS:
            misses = np.median(np.abs(known - _BETWEEN_TORQUE_UNITS[:, None]), axis=1)
            for level in _BETWEEN_TORQUE_UNITS[misses < _EXACT]:
                # Anything that the bounds tell is worth more than this coincidence.
                yield Trial(0.0, partial(_in_another_unit, table, torque, math.exp(level)))


def _in_another_unit(table: Table, torque: Column, ratio: float) -> Fault:
    cells: dict[Observation, Value | None] = {
        cell: rounded(float(cell.value) * ratio) for cell in filter(None, table.cells[torque])
    }
    summary = Message(
        "{series}, {names}: the column seems to be in another unit than its heading says.",
        series=table.parts[0].series,
        names=table.name(torque),
    )
    why = Message(
        "Thrust × radius ÷ torque is {ratio:.3g} throughout, which is the factor between two units of torque.",
        ratio=ratio,
    )
    return Fault("unit_changed", "torque_suits_its_unit", Severity.WARNING, summary, why, table.identity(torque), cells)


def _rescaling(table: Table, column: int, is_broken: NDArray[np.bool_]) -> _Rescaling | None:
    """The power of ten that brings a column within its bounds, over the rows in which most break one."""
    powers = table.powers[:, column]
    is_broken = is_broken & (powers != 0)[:, None]
    rows = max(_stretches(table.logs[column]), key=lambda rows: is_broken[:, rows].any(axis=0).sum())
    broken = is_broken[:, rows].any(axis=0).sum()
    if broken < max(FEWEST_ROWS, _LEAST_SHARE_BROKEN * len(rows)):
        return None
    trials = table.ratios[:, rows] + _DECADE * _TRIED[:, None, None] * powers[:, None]
    middle, width = table.bounds.mean(axis=1, keepdims=True), np.diff(table.bounds)
    distances = np.nansum(((trials - middle) / width) ** 2, axis=(1, 2))
    best = distances.argmin()
    left = (table.is_out_of_bounds(trials[best]) & (powers != 0)[:, None]).any(axis=0).sum()
    if 2 * left >= broken:
        return None
    closest = int(np.nanargmax(is_broken[:, rows].sum(axis=1) / width[:, 0]))
    ratio = math.exp(np.nanmedian(table.ratios[closest, rows]))
    bounds = table.relations[closest].bounds
    assert bounds is not None
    nearer = distances[_TRIED == 0][0] - distances[best]
    return _Rescaling(table.columns[column], int(_TRIED[best]), rows, nearer, bounds, ratio)


def _stretches(logs: Logs) -> list[range]:
    """The rows that may stand under one heading: as far as the column runs on without a leap. One misprint is none."""
    known = np.flatnonzero(~np.isnan(logs))
    padded = np.pad(logs[known], 1, mode="edge") if len(known) else np.zeros(2)
    smoothed = np.median([padded[:-2], padded[1:-1], padded[2:]], axis=0)
    leaps = known[1:][np.abs(np.diff(smoothed)) > _LEAP]
    return [range(start, stop) for start, stop in pairwise([0, *leaps, len(logs)])]


def _fault(table: Table, rivals: list[_Rescaling]) -> Fault:
    cells: dict[Observation, Value | None] = {
        cell: rounded(float(cell.value) * 10.0**each.decades, 12)
        for each in rivals
        for row in each.rows
        if (cell := table.cells[each.column][row])
    }
    first, series = rivals[0], table.parts[0].series
    names, times = listed(table.name(each.column) for each in rivals), plain(10.0 ** abs(first.decades))
    if len(rivals) > 1:
        template = Message(
            "{series}, {names}: one of these columns seems to be in another unit, by a factor of {times}."
        )
    elif first.decades > 0:
        template = Message("{series}, {names}: the column seems about {times} times too small. Its unit may be wrong.")
    else:
        template = Message("{series}, {names}: the column seems about {times} times too large. Its unit may be wrong.")
    why = Message(
        "{ratio} comes to about {printed}. In any series it lies between {lowest} and {highest}.",
        ratio=first.bounds.name,
        printed=plain(rounded(first.ratio)),
        lowest=plain(first.bounds.lowest),
        highest=plain(first.bounds.highest),
    )
    summary = Message(template, series=series, names=names, times=times)
    return Fault(
        "unit_changed", "column_suits_its_unit", Severity.ERROR, summary, why, table.identity(first.column), cells
    )
