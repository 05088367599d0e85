"""Differences between editions, and others that run through a column. They are one change, not so many misprints."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from itertools import combinations
from typing import NamedTuple

from shaftlock.model import Key, Value
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.editions.supersession import Revision
from shaftlock.reconcile.evidence import assess
from shaftlock.reconcile.evidence.slips import POWER_OF_TEN, shape_of_slip
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.makers import series_named

_FEWEST_CELLS = 3
# No revision doubles or halves a whole column; a wrong unit does.
_LARGEST_REVISION = 2.0
# Two ratings that are changed by one factor are rounded apart again.
_LIKE_CHANGE = 0.35
_DOUBT_OF_A_SLIP = 1.0


class Systematic(NamedTuple):
    cause: tuple[str, ...]
    is_edition: bool
    change: tuple[str, ...] | None = None
    """What it has in common with the other columns that an edition changed."""
    revision: Revision | None = None


def find_systematic(catalog: Catalog, revisions: Mapping[Key, Revision]) -> dict[Key, Systematic]:
    """The conflicts that have one cause. Those that a fault explains are no change of edition."""
    keys = [key for key in catalog.conflicts if not any((key, value) in catalog.faults for value in catalog.votes(key))]
    found = _through_columns(catalog, keys)
    rerated = set(_rerated(catalog, keys))
    revised = _lagging(catalog, {key: revisions[key] for key in keys if key in revisions}, rerated)
    for key in rerated | revised.keys():
        change = catalog.series_of(key) or key.attribute, "edition"
        found[key] = Systematic(found[key].cause if key in found else key, True, change, revised.get(key))
    return found


def _rerated(catalog: Catalog, keys: list[Key]) -> Iterator[Key]:
    """The torques and thrusts that two catalogs print in the same other proportion. No slip moves both."""
    conflicts = set(keys)
    for torque in (key for key in keys if key.attribute == "torque_nm"):
        if (thrust := torque._replace(attribute="thrust_n")) in conflicts:
            torques, thrusts = (
                {o.place.source_id: float(o.value) for o in catalog.printed[key] if float(o.value) > 0}
                for key in (torque, thrust)
            )
            pairs = combinations(sorted(torques.keys() & thrusts.keys()), 2)
            if any(_move_together(torques[a] / torques[b], thrusts[a] / thrusts[b]) for a, b in pairs):
                yield from (torque, thrust)


def _move_together(one: float, other: float) -> bool:
    change = math.log(one)
    return abs(change - math.log(other)) < _LIKE_CHANGE * abs(change) and shape_of_slip(one, 1.0) != POWER_OF_TEN


def _lagging(catalog: Catalog, revisions: dict[Key, Revision], rerated: set[Key]) -> dict[Key, Revision]:
    """The changes of a superseding edition that are no slips, and that another catalog has not followed."""
    lagging = {
        key: revision
        for key, revision in revisions.items()
        if revision.new in catalog.printed[key] and any(old.value in catalog.votes(key) for old in revision.old)
    }
    # Each change is judged among the edition's other changes, not by the figures that they replace.
    before = {key: catalog.beliefs.get(key) for key in lagging}
    for key, revision in lagging.items():
        catalog.believe(key, revision.new.value)
    meant = {key: revision for key, revision in lagging.items() if key in rerated or not _is_slip(catalog, revision)}
    for key, value in before.items():
        catalog.believe(key, value)
    return meant


def _is_slip(catalog: Catalog, revision: Revision) -> bool:
    key, new, old = revision.new.key, revision.new.value, revision.old[0].value
    shape = shape_of_slip(new, old)
    if shape == POWER_OF_TEN:
        return True
    return bool(shape or _are_far_apart(new, old)) and assess(catalog, key, new).doubt >= _DOUBT_OF_A_SLIP


def _are_far_apart(one: Value, other: Value) -> bool:
    return (
        isinstance(one, float) and isinstance(other, float) and max(one, other) >= _LARGEST_REVISION * min(one, other)
    )


def _through_columns(catalog: Catalog, conflicts: list[Key]) -> dict[Key, Systematic]:
    """The conflicts in which the same catalogs differ in the same way, over several sizes."""
    columns: dict[Hashable, list[Key]] = defaultdict(list)
    for key in conflicts:
        values = list(catalog.votes(key))
        sides = frozenset(catalog.sources_of(key, value) for value in values)
        if key.subject in catalog.parts and len(sides) == len(values) == 2 and not frozenset.intersection(*sides):
            # A lost zero among re-rated figures is no part of the re-rating.
            is_tenfold = shape_of_slip(*values) == POWER_OF_TEN
            columns[catalog.parts[key.subject].series, key.attribute, _sides(catalog, sides), is_tenfold].append(key)
    found = {}
    for keys in columns.values():
        for run in _runs(catalog, keys):
            found.update(dict.fromkeys(run, _systematic(catalog, run)))
    return found


def _sides(catalog: Catalog, sides: frozenset[frozenset[str]]) -> frozenset[frozenset[str]]:
    """By witness, so that a second copy which lacks a row does not cut a run in two."""
    return frozenset(frozenset(catalog.witnesses[source_id] for source_id in side) for side in sides)


def _runs(catalog: Catalog, keys: list[Key]) -> list[list[Key]]:
    attribute = ATTRIBUTES[keys[0].attribute]
    if not attribute.design or 2 * len(keys) >= _printed_by_both(catalog, keys):
        runs = [keys]
    else:
        alike: dict[Hashable, list[Key]] = defaultdict(list)
        for key in keys if attribute.unit is not None else ():
            first, second = _by_side(catalog, key)
            alike["offset", round(first - second, 6)].append(key)
            alike["ratio", round(first / second, 2) if second else 0].append(key)
        runs = sorted(alike.values(), key=len)
    return [
        run for run in runs if _spans_sizes(catalog, run) and (not attribute.design or not _are_scattered(catalog, run))
    ]


def _by_side(catalog: Catalog, key: Key) -> tuple[float, float]:
    first, second = sorted(catalog.votes(key), key=lambda value: min(catalog.sources_of(key, value)))
    return float(first), float(second)


def _printed_by_both(catalog: Catalog, keys: list[Key]) -> int:
    """How many values of these lines' column several catalogs print."""
    lines = {other.part_id for key in keys for other in catalog.line(catalog.parts[key.subject])}
    column = (key for part_id in lines for key in catalog.keys(part_id, keys[0].attribute))
    return sum(len({o.place.source_id for o in catalog.printed[key]}) > 1 for key in column)


def _spans_sizes(catalog: Catalog, run: list[Key]) -> bool:
    """Whether every catalog prints the run in several cells. One cell for a range of sizes is one slip."""
    cells: dict[str, set[Hashable]] = defaultdict(set)
    for key in run:
        for observation in catalog.printed[key]:
            cells[observation.place.source_id].add(observation.place[:3])
    fewest = _FEWEST_CELLS if ATTRIBUTES[run[0].attribute].design else 2
    return (
        len({catalog.sizes.get(key.subject) for key in run}) >= _FEWEST_CELLS
        and min(map(len, cells.values())) >= fewest
    )


def _are_scattered(catalog: Catalog, run: list[Key]) -> bool:
    """Whether no three sizes of a run are neighbours: slips that happen to be alike."""
    subjects = {key.subject for key in run}
    lines = (
        "".join("x" if part.part_id in subjects else " " for part in catalog.line(catalog.parts[subject]))
        for subject in subjects
    )
    return not any("x" * _FEWEST_CELLS in line for line in lines)


def _systematic(catalog: Catalog, run: list[Key]) -> Systematic:
    series, attribute = catalog.parts[run[0].subject].series, ATTRIBUTES[run[0].attribute]
    if attribute.group == "wrench" and not attribute.design:
        # A toolmaker's new model names reach every series of a maker at once.
        return Systematic((series_named(series).maker or series, attribute.group), True)
    is_edition = attribute.unit is None or not attribute.design
    if not is_edition:
        is_edition = not any(_are_far_apart(*_by_side(catalog, key)) for key in run)
    return Systematic((series, attribute.name, run[0].subject), is_edition)
