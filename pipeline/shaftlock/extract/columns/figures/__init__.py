"""The figures name the columns. Headers differ with every maker and language, and the physics does not."""

import logging
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from shaftlock.extract.columns.column import NOT_VALUES, NamedTable
from shaftlock.extract.columns.figures import weights
from shaftlock.extract.columns.figures.clues import clues_in
from shaftlock.extract.columns.figures.partners import Partner, paired_rows, shared_key
from shaftlock.extract.columns.figures.ratings import shear_in
from shaftlock.extract.columns.figures.sample import FEWEST_ROWS, Figures, figures_of, sampled_rows
from shaftlock.extract.columns.figures.search import Outcome, best_assignment
from shaftlock.extract.columns.figures.verdict import with_key, with_outcome
from shaftlock.extract.parsers.designations import known_part
from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.tables.grid import Grid, nearest
from shaftlock.extract.tables.likeness import Form, form_of, goes_on
from shaftlock.extract.tables.titles import names_other_product

_ROWS_THAT_TELL = 8
_MOST_SHEAR_BY_JAWS_MPA = 20
"""A flexible coupling has a d, a D and a torque too, but carries a small part of what its shaft can."""
_log = logging.getLogger(__name__)


class _Trial(NamedTuple):
    """The best assignment for a table, alone or with the table that has its ratings."""

    table: NamedTable
    figures: list[Figures]
    outcome: Outcome
    partner: Partner | None = None

    def has(self, field: str) -> bool:
        return field in self.outcome.fields


def name_by_figures(tables: Mapping[Grid, NamedTable], decimal_mark: str | None) -> dict[Grid, NamedTable]:
    """The tables whose figures show that they are of bushings, with their columns as header and figures name them."""
    alone = [_trial(table, decimal_mark) for table in tables.values() if _is_open(table)]
    named: dict[Grid, NamedTable] = {}
    partners: dict[Grid, NamedTable] = {}
    for position, own in enumerate(alone):
        others = [other for other in nearest(alone, position) if other.table.grid not in partners]
        trial = _with_ratings(own, others, decimal_mark) or own
        _log.info("%s, line %d: proof %.1f", own.table.grid.source_id, own.table.grid.body[0].line, trial.outcome.proof)
        if _is_of_bushings(trial):
            named[own.table.grid] = with_outcome(own.table, trial.figures, trial.outcome)
            if trial.partner:
                keyed = with_key(trial.partner, trial.outcome)
                partners[keyed.grid] = with_outcome(keyed, trial.figures, trial.outcome)
    return _with_tails(named | partners, tables, decimal_mark)


def _with_tails(
    named: Mapping[Grid, NamedTable], tables: Mapping[Grid, NamedTable], mark: str | None
) -> dict[Grid, NamedTable]:
    """A table and its last sizes on the next page are named together: these may tell two like columns apart."""
    runs: list[list[NamedTable]] = []
    for grid, table in tables.items():
        if runs and grid.body and not table.is_profiled and _is_tail_of(_joined(runs[-1]), table):
            runs[-1].append(table)
        elif grid in named:
            runs.append([table])
    completed = dict(named)
    for head, *tails in (run for run in runs if len(run) > 1):
        trial = _trial(_joined([head, *tails]), mark)
        if _is_of_bushings(trial):
            completed[head.grid] = replace(with_outcome(trial.table, trial.figures, trial.outcome), grid=head.grid)
        columns = completed[head.grid].columns
        completed |= {tail.grid: replace(tail, columns=columns, is_of_bushings=True) for tail in tails}
    return completed


def _joined(run: Sequence[NamedTable]) -> NamedTable:
    return replace(run[0], grid=replace(run[0].grid, body=[row for table in run for row in table.grid.body]))


def _is_tail_of(model: NamedTable, table: NamedTable) -> bool:
    """Whether a table has the last few sizes of another, on the next page. They are too few to name their columns."""
    first, grid = model.grid, table.grid
    rows = len(sampled_rows(grid))
    if len(model.columns) != len(table.columns) or rows >= min(_ROWS_THAT_TELL, len(first.body)):
        return False
    if grid.header:
        is_alike = grid.header_texts == first.header_texts
        return is_alike and (rows < FEWEST_ROWS or goes_on(first.body[-1].cells, grid.body[0].cells))
    has_its_units = set(clues_in(grid.header_texts).units) <= set(clues_in(first.header_texts).units)
    return has_its_units and not first.header and goes_on(first.body[-1].cells, grid.body[0].cells)


def _is_open(table: NamedTable) -> bool:
    """A profile is final. So is the header of a series whose maker's profile is known, if it names every column."""
    grid = table.grid
    if table.is_profiled or len(grid.body) < FEWEST_ROWS or any(column.condition for column in table.columns):
        return False
    if not all(column.field or not grid.texts(column.index) for column in table.columns):
        return True
    bores = [column.unit for column in table.columns if column.field == "bore_mm"]
    if len(set(bores)) < len(bores):  # "Shaft" is a word for the bore, but beside a d it may be a shrink disc's.
        return True
    names = [text for column in table.columns if column.field in NOT_VALUES for text in grid.texts(column.index)]
    return not any(map(known_part, names))


def _trial(table: NamedTable, mark: str | None, partner: Partner | None = None) -> _Trial:
    rows = sampled_rows(table.grid)
    figures = figures_of(table.grid, table.columns, rows, mark)
    if partner:
        columns = [column for column in partner.table.columns if column.index != partner.key]
        first = figures[-1].position + 1 if figures else 0
        figures += figures_of(partner.table.grid, columns, paired_rows(rows, partner), mark, first)
    designations = [" ".join(clean(text) for text in row.cells[:2] if form_of(text) is Form.CODE) for row in rows]
    return _Trial(table, figures, best_assignment(figures, designations), partner)


def _with_ratings(own: _Trial, others: Sequence[_Trial], mark: str | None) -> _Trial | None:
    """A table of dimensions, tried together with a neighbour that has the same sizes and turns out to rate them."""
    if not own.has("bore_mm") or (own.has("torque_nm") and own.outcome.proof >= weights.PROOF):
        return None
    for other in others:
        # Two series may have the same sizes, too.
        are_both_whole = own.has("torque_nm") and other.has("torque_nm") and other.has("outer_diameter_mm")
        if not are_both_whole and (partner := shared_key(own.table.grid, other.table)):
            both = _trial(own.table, mark, partner)
            if both.has("torque_nm") and both.outcome.fields["torque_nm"].figures.grid is other.table.grid:
                return both
    return None


def _is_of_bushings(trial: _Trial) -> bool:
    """It takes a torque, and then relations that hold only in a friction joint, or a header that says so.

    A bearing's load rating and mass may pass for a thrust and a torque, but not under the units that are printed.
    """
    if any(column.field == "torque_nm" for column in trial.table.columns):
        return trial.has("bore_mm")
    torque = trial.outcome.fields.get("torque_nm") or next(iter(trial.outcome.open_fields.get("torque_nm", [])), None)
    if not torque or not trial.has("bore_mm"):
        return False
    around, is_foreign = torque.figures.around, names_other_product(trial.table.grid)
    if torque.figures.own.units_for("N·m") or around.units_for("N·m"):
        is_strong = shear_in(trial.outcome.fields["bore_mm"], torque) > math.log(_MOST_SHEAR_BY_JAWS_MPA)
        is_whole = trial.has("outer_diameter_mm") and is_strong and not is_foreign
        return is_whole or trial.outcome.proof >= (weights.FULL_PROOF if is_foreign else weights.PROOF)
    has_other_units = len(around.units_for("mm")) < len(set(around.units))
    return not is_foreign and trial.outcome.proof >= weights.FULL_PROOF * (2 if has_other_units else 1)
