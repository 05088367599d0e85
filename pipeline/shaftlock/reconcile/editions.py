"""Differences that run through a column. They are one change or one fault, not so many misprints."""

from collections import defaultdict
from collections.abc import Hashable
from typing import NamedTuple

from shaftlock.model import Key
from shaftlock.reconcile.catalog import Catalog
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.makers import series_named

_FEWEST_CELLS = 3
# No revision doubles or halves a whole column; a wrong unit does.
_LARGEST_REVISION = 2.0


class Systematic(NamedTuple):
    cause: tuple[str, ...]
    is_edition: bool


def find_systematic(catalog: Catalog) -> dict[Key, Systematic]:
    """The conflicts in which the same catalogs differ in the same way, over several sizes."""
    columns: dict[Hashable, list[Key]] = defaultdict(list)
    for key in catalog.conflicts:
        values = list(catalog.votes(key))
        sides = frozenset(catalog.witnesses_of(key, value) for value in values)
        if key.subject in catalog.parts and len(sides) == len(values) == 2 and not frozenset.intersection(*sides):
            columns[catalog.parts[key.subject].series, key.attribute, sides].append(key)
    found = {}
    for keys in columns.values():
        for run in _runs(catalog, keys):
            found.update(dict.fromkeys(run, _systematic(catalog, run)))
    return found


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
    first, second = sorted(catalog.votes(key), key=lambda value: min(catalog.witnesses_of(key, value)))
    return float(first), float(second)


def _printed_by_both(catalog: Catalog, keys: list[Key]) -> int:
    """How many values of these lines' column several catalogs print."""
    lines = {other.part_id for key in keys for other in catalog.line(catalog.parts[key.subject])}
    column = (key for part_id in lines for key in catalog.keys(part_id, keys[0].attribute))
    return sum(len({catalog.witnesses[o.place.source_id] for o in catalog.printed[key]}) > 1 for key in column)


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
        is_edition = all(max(pair := _by_side(catalog, key)) < _LARGEST_REVISION * min(pair) for key in run)
    return Systematic((series, attribute.name, run[0].subject), is_edition)
