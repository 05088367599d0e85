"""The assignment of fields to columns that header and figures together support best."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from shaftlock.extract.columns.figures import diameters, hardware, ratings, weights
from shaftlock.extract.columns.figures.readings import Assignment, Reading
from shaftlock.extract.columns.figures.sample import Figures, are_equal

Step = Callable[[Assignment, Sequence[Figures]], Iterator[Assignment]]

_CORE: list[Step] = [diameters.outer_diameters, diameters.shafts, ratings.torques, ratings.thrusts]
"""These depend on one another, so several assignments are carried from each to the next."""
_REST: list[Step] = [
    ratings.pressures,
    hardware.masses,
    hardware.threads,
    hardware.tightening_torques,
    hardware.screw_counts,
]
_WIDTH_OF_SEARCH = 30
_FINALISTS = 8
_WITHIN_REACH = 4.5


class Outcome(NamedTuple):
    fields: dict[str, Reading]
    """The fields that are clearly held by one column, in one unit."""
    open_fields: dict[str, list[Reading]]
    """For each other field, the readings that are about as good."""
    proof: float


def best_assignment(columns: Sequence[Figures], designations: Sequence[str]) -> Outcome:
    cores = list(diameters.bores(columns, designations))
    for step in _CORE:
        cores = _best(
            (each for core in _best(cores, _WIDTH_OF_SEARCH) for each in step(core, columns)), _WIDTH_OF_SEARCH
        )
    if not cores:
        return Outcome({}, {}, 0.0)
    finalists = [core for core in cores[:_FINALISTS] if core.points > cores[0].points - _WITHIN_REACH]
    completed = sorted((_completed(core, columns) for core in finalists), key=lambda done: -done[0].points)
    best, rivals = completed[0]
    rivals += [other for other, _ in completed[1:] if other.points > best.points - weights.CLEAR_LEAD]
    fields, open_fields = {}, {}
    for name, reading in best.fields.items():
        others = [rival.fields.get(name) for rival in rivals]
        if name == "shaft_mm":
            others = [other for other in others if other]  # In doubt, a part is not offered as a bushing.
        if all(other and _are_the_same(reading, other) for other in others):
            fields[name] = reading
        else:
            open_fields[name] = [reading, *(other for other in others if other and not _are_the_same(reading, other))]
    return Outcome(fields, open_fields, best.proof)


def _best(assignments: Iterable[Assignment], count: int) -> list[Assignment]:
    return sorted(assignments, key=attrgetter("points"), reverse=True)[:count]


def _completed(best: Assignment, columns: Sequence[Figures]) -> tuple[Assignment, list[Assignment]]:
    """The best that each further step makes of an assignment, and its rivals that differ from it in one step."""
    changes = []
    for step in _REST:
        given = best
        best, *others = _best(step(given, columns), _FINALISTS)
        own = best.fields.keys() - given.fields.keys()
        changes += [(own, other) for other in others if other.points > best.points - weights.CLEAR_LEAD]
    rivals = [
        Assignment(
            {name: each for name, each in best.fields.items() if name not in own}
            | {n: other.fields[n] for n in own if n in other.fields}
        )
        for own, other in changes
    ]
    return best, rivals


def _are_the_same(one: Reading, other: Reading) -> bool:
    """Whether two readings give the same values, as a figure that is printed in two units does."""
    return are_equal(one.figures, other.figures, one.shift - other.shift)
