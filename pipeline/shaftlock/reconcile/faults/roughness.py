"""How well figures fit where they stand: a sound table's relations run smoothly from row to row.

A trial moves some figures. Its gain is the fall in roughness, summed over relations and rows: mending one jump of 10%
in a relation that is otherwise exact gains about 4.
"""

import numpy as np

from shaftlock.model import Severity
from shaftlock.reconcile.catalog import Column
from shaftlock.reconcile.faults.table import Logs, Table
from shaftlock.schema.attributes import ATTRIBUTES

NO_TELLING = 2.0
"""A gain of less than this speaks neither for a trial nor against it."""
_LEAST_NOISE = 0.012
_USUAL_SHARE = 0.6
_NO_CHANGE = 1e-9


def is_rating(column: Column) -> bool:
    return ATTRIBUTES[column[0]].group == "rating"


def blocks_of(table: Table) -> tuple[list[list[Column]], Logs]:
    """What is moved in one go: a column, the loads, the ratings with or without the screws', or the whole row.

    With them go their shares in the steady relations, by block, relation and row.
    """
    blocks = [[column] for column in table.columns]
    ratings = list(filter(is_rating, table.columns))
    loads = [column for column in ratings if column[0] in ("torque_nm", "thrust_n")]
    groups = [loads, [column for column in ratings if column[0] != "tightening_torque_nm"], ratings]
    # A shrink disc's ratings go by its shafts, so little ties the rest of its row to the bore.
    for block in groups if table.parts[0].kind == "shrink_disc" else [*groups, table.columns]:
        blocks += [block] if block and block not in blocks else []
    printed = slice(len(table.columns))
    is_in_block = np.array([[column in block for column in table.columns] for block in blocks])
    shares = (is_in_block[:, None] * table.powers[table.is_steady, printed]) @ np.nan_to_num(table.logs[printed])
    return blocks, np.where(np.isnan(table.steady_ratios), np.nan, shares)


def noise_of(jumps: Logs, trials: Logs) -> Logs:
    """The usual jump of each relation from row to row. In any row, the printed or the tried one may be the true."""
    least = np.sort(np.fmin(np.abs(jumps), np.abs(trials)))
    usual = (_USUAL_SHARE * (~np.isnan(least)).sum(axis=-1, keepdims=True)).astype(int)
    noise: Logs = np.fmax(np.take_along_axis(least, usual, axis=-1), _LEAST_NOISE)
    return noise


def roughness(jumps: Logs, noise: Logs | float) -> Logs:
    """How unlikely a jump is. It grows only with the logarithm, since designs do have steps."""
    return np.log1p((jumps / noise) ** 2)


class Changed:
    """The relations that each trial changes. They are few, so only their roughness is worked out."""

    def __init__(self, printed: Logs, tried: Logs) -> None:
        self._is_changed = (np.abs(tried - printed) > _NO_CHANGE).any(axis=-1)
        """By trial and relation."""
        self.relations = np.nonzero(self._is_changed)[1]
        self.printed: Logs = printed[self.relations]
        self.tried: Logs = tried[self._is_changed]
        """Each by change and row."""

    def summed(self, gains: Logs) -> Logs:
        """From what each change gains, where that is known, to what each trial does."""
        by_relation = np.zeros((*self._is_changed.shape, gains.shape[-1]))
        by_relation[self._is_changed] = np.where(np.isnan(gains), 0, gains)
        return np.asarray(by_relation.sum(axis=1))


def severity_of(gain: float, least: float) -> Severity | None:
    if gain < least:
        return None
    return Severity.ERROR if gain >= 2 * least else Severity.WARNING
