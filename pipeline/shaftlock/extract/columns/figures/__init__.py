"""Header and figures name the columns together. Headers differ with every maker and language, and physics does not."""

import logging
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from shaftlock import physics
from shaftlock.extract.columns.column import NOT_VALUES, RATINGS, NamedTable
from shaftlock.extract.columns.figures.measures import measure
from shaftlock.extract.columns.figures.partners import Partner, paired_rows, shared_key
from shaftlock.extract.columns.figures.sample import FEWEST_ROWS, Figures, figures_of, sampled_rows
from shaftlock.extract.columns.figures.search import Outcome, best_assignment
from shaftlock.extract.columns.figures.verdict import with_outcome
from shaftlock.extract.columns.repairs import read_header
from shaftlock.extract.parsers.designations import known_part
from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.tables.grid import Grid, lines_of, nearest, with_doubt
from shaftlock.extract.tables.likeness import Form, form_of, goes_on
from shaftlock.extract.tables.titles import names_other_product
from shaftlock.extract.weights import CLEAR_LEAD, FULL_PROOF, PROOF
from shaftlock.messages import Message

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
        return field in self.outcome.best.fields


def with_best_cut(grid: Grid, decimal_mark: str | None) -> Grid:
    """Where the ends of a table leave open at which column its rows start, the physics within a row decides."""
    if not grid.rivals:
        return grid
    cuts = [(behind, replace(grid, body=body, rivals=())) for behind, body in [(0.0, grid.body), *grid.rivals]]
    trials = [
        (trial := _trial(read_header(cut), decimal_mark), _points_of_rows(trial) - behind) for behind, cut in cuts
    ]
    (best, points), *others = sorted(trials, key=lambda pair: -pair[1])
    grid, bore = best.table.grid, best.outcome.best.fields.get("bore_mm")
    row = grid.body[len(grid.body) // 2]
    lines = [grid.place(row, index)[1:3] for index in range(grid.width)]
    key = lines[bore.figures.column.index if bore else 0]
    near = (each for other, theirs in others if theirs > points - CLEAR_LEAD for each in other.table.grid.body)
    moved = {
        index for each in near if key in lines_of(each) for index, own in enumerate(lines) if own not in lines_of(each)
    }
    summary = Message(
        'In the table that starts "{start}" it is not clear where a row begins, so some figures may be those of the '
        "next size. A profile settles it.",
        start=grid.start,
    )
    return with_doubt(grid, moved, "unclear_rows", summary)


def _points_of_rows(trial: _Trial) -> float:
    """Only what depends on the cells of a row belonging together, and on the bore coming before the rest."""
    fields, _, proof = trial.outcome.best
    return proof + CLEAR_LEAD * sum(
        1 if each.position >= fields["bore_mm"].position else -1 for each in fields.values()
    )


def name_by_figures(tables: Mapping[Grid, NamedTable], decimal_mark: str | None) -> dict[Grid, NamedTable]:
    """The tables whose figures show that they are of bushings, with their columns as header and figures name them."""
    runs = list(_runs(tables))
    alone = [_own_trial(_joined([tables[grid] for grid in run]), decimal_mark) for run in runs]
    runs_of = {trial.table.grid: run for trial, run in zip(alone, runs, strict=True)}
    named: dict[Grid, NamedTable] = {}
    partners: dict[Grid, NamedTable] = {}
    for position, own in enumerate(alone):
        others = [other for other in nearest(alone, position) if other.table.grid not in partners]
        trial, grid = _with_ratings(own, others, decimal_mark) or own, own.table.grid
        _log.info("%s, line %d: proof %.1f", grid.source_id, grid.body[0].line, trial.outcome.best.proof)
        if _is_of_bushings(trial):
            named[grid] = with_outcome(own.table, trial.figures, trial.outcome)
            if trial.partner:
                partners[trial.partner.table.grid] = with_outcome(_with_key(trial), trial.figures, trial.outcome)
    return {
        grid: replace(table, grid=tables[grid].grid, notices=tables[grid].notices if number else table.notices)
        for joined, table in (named | partners).items()
        for number, grid in enumerate(runs_of[joined])
    }


def _runs(tables: Mapping[Grid, NamedTable]) -> Iterator[list[Grid]]:
    """The tables to be named, each with those that go on with its sizes under the same header on further pages."""
    run: list[Grid] = []
    for grid, table in tables.items():
        if table.is_profiled or not grid.body or any(column.condition for column in table.columns):
            continue
        last = tables[run[-1]].grid if run else None
        if (
            last
            and last.header_texts == grid.header_texts
            and goes_on([row.cells for row in last.body], grid.body[0].cells)
        ):
            run.append(grid)
        elif len(grid.body) >= FEWEST_ROWS and _is_open(table):
            yield from [run] if run else []
            run = [grid]
    yield from [run] if run else []


def _joined(run: Sequence[NamedTable]) -> NamedTable:
    body = [row for table in run for row in table.grid.body]
    return replace(run[0], grid=replace(run[0].grid, body=body)) if run[1:] else run[0]


def _is_open(table: NamedTable) -> bool:
    """The header of a series whose maker's profile is known is final, if it names every column."""
    grid = table.grid
    if not all(column.field or not grid.texts(column.index) for column in table.columns):
        return True
    bores = [column.unit for column in table.columns if column.field == "bore_mm"]
    if len(set(bores)) < len(bores):  # "Shaft" is a word for the bore, but beside a d it may be a shrink disc's.
        return True
    names = [text for column in table.columns if column.field in NOT_VALUES for text in grid.texts(column.index)]
    return not any(map(known_part, names))


def _own_trial(table: NamedTable, mark: str | None) -> _Trial:
    """Labels that were put over the columns by their order are only clues, once the figures contradict one of them."""
    trial, grid = _trial(table, mark), table.grid
    held = {
        (name, each.figures.column.index) for name, each in [*trial.outcome.best.fields.items(), *trial.outcome.further]
    }
    is_contradicted = any((each.field, each.index) not in held for each in table.columns if each.field in RATINGS)
    if not is_contradicted or not grid.header or len(lines_of(grid.header[0])) == 1 or grid.turned_from:
        return trial
    return _trial(read_header(replace(grid, header=[], loose_header=grid.header_texts)), mark)


def _trial(table: NamedTable, mark: str | None, partner: Partner | None = None) -> _Trial:
    rows = sampled_rows(table.grid)
    figures = figures_of(table.grid, table.columns, rows, mark)
    if partner:
        columns = [column for column in partner.table.columns if column.index != partner.key]
        first = figures[-1].position + 2 if figures else 0
        figures += figures_of(partner.table.grid, columns, paired_rows(rows, partner), mark, first)
    designations = [" ".join(clean(text) for text in row.cells[:2] if form_of(text) is Form.CODE) for row in rows]
    return _Trial(table, figures, best_assignment(figures, designations), partner)


def _with_ratings(own: _Trial, others: Sequence[_Trial], mark: str | None) -> _Trial | None:
    """A table of dimensions, tried together with a neighbour that has the same sizes and turns out to rate them."""
    if not own.has("bore_mm") or (own.has("torque_nm") and own.outcome.best.proof >= PROOF):
        return None
    for other in others:
        # Two series may have the same sizes, too.
        are_both_whole = own.has("torque_nm") and other.has("torque_nm") and other.has("outer_diameter_mm")
        if not are_both_whole and (partner := shared_key(own.table.grid, other.table)):
            both = _trial(own.table, mark, partner)
            if both.has("torque_nm") and both.outcome.best.fields["torque_nm"].figures.grid is other.table.grid:
                return both
    return None


def _with_key(trial: _Trial) -> NamedTable:
    """The table of ratings, with its key column named as that of the leading table is."""
    assert trial.partner
    (table, key, lead_key), bore = trial.partner, trial.outcome.best.fields["bore_mm"]
    columns = list(table.columns)
    if columns[key].field in (None, "size"):
        as_bore = replace(columns[key].by_figures("bore_mm", bore.unit), decimal_mark=bore.figures.decimal_mark)
        columns[key] = as_bore if bore.figures.column.index == lead_key else columns[key].by_figures("part")
    return replace(table, columns=columns)


def _is_of_bushings(trial: _Trial) -> bool:
    """It takes a bore and a torque, and then relations that hold only in a friction joint, or a header that says so.

    A bearing's load rating and mass may pass for a thrust and a torque, but not under the units that are printed.
    """
    fields, _, proof = trial.outcome.best
    if any(column.field == "torque_nm" and column.unit for column in trial.table.columns) and not trial.has(
        "torque_nm"
    ):
        return trial.has("bore_mm")
    if not trial.has("torque_nm"):
        return False
    torque, is_foreign = fields["torque_nm"], names_other_product(trial.table.grid)
    around = torque.figures.around
    if not torque.is_unit_printed and not around.units_for("N·m"):
        return not is_foreign and proof >= FULL_PROOF * (2 if around.has_other_units else 1)
    is_strong = measure(physics.SHEAR, fields).level > math.log(_MOST_SHEAR_BY_JAWS_MPA)
    is_whole = trial.has("outer_diameter_mm") and is_strong and torque.is_unit_printed and not is_foreign
    is_whole = is_whole and not {"bore_mm", "outer_diameter_mm"} <= trial.outcome.rivals.keys()
    # Screws and their torque prove little: a piece of any table may have them.
    is_doubtful = is_foreign or not (trial.has("outer_diameter_mm") or trial.has("thrust_n"))
    return torque.figures.column.field == "torque_nm" or is_whole or proof >= (FULL_PROOF if is_doubtful else PROOF)
