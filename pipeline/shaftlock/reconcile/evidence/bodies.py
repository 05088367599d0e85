"""Evidence from the sizes that are bored from one body."""

import math
from collections import defaultdict
from collections.abc import Hashable
from itertools import pairwise

from shaftlock.messages import Message
from shaftlock.model import Key, Part, Value
from shaftlock.reconcile.catalog import Catalog, Column
from shaftlock.reconcile.evidence.base import Verdict, evidence, log_ratio, strength
from shaftlock.reconcile.evidence.patterns import scatter_of
from shaftlock.reconcile.evidence.precision import rounding_of
from shaftlock.reconcile.wording import rounded, show
from shaftlock.schema.attributes import LENGTHS

_POWER_OF_BORE = {"torque_nm": 1, "thrust_n": 0, "hub_pressure_mpa": 0, "shaft_pressure_mpa": -1}
_CLAMPING = ("screws", "screw_count", "tightening_torque_nm")
_LEAST_TOLERANCE = {"torque_nm": 0.05, "thrust_n": 0.05, "hub_pressure_mpa": 0.14, "shaft_pressure_mpa": 0.14}
_LOOSEST = 0.08


@evidence(*_POWER_OF_BORE, "outer_diameter_mm")
def matches_body(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """Sizes with one D, length and set of screws clamp with one force, in a line that shows it: equal thrust and hub
    pressure, torque in step with the bore, and shaft pressure against it."""
    mates = catalog.learned(part, "bodies", lambda: _bodies(catalog, part)).get(part.part_id, [])
    if len(mates) < 2 or part.kind == "shrink_disc":
        return None
    if key.attribute == "outer_diameter_mm":
        is_shared = value == catalog.beliefs.get(key)
        return Verdict(1.0, lambda: Message("Other sizes have this D, with the same screws.")) if is_shared else None
    column = catalog.column(key)
    scatter = catalog.learned(part, ("body", column), lambda: _scatter(catalog, part, column))
    scale = catalog.sizes[part.part_id] ** _POWER_OF_BORE[key.attribute]
    implied = {
        catalog.cell(mate, column): force * scale
        for mate in mates
        if mate is not part and (force := _force(catalog, mate, column))
    }
    if scatter is None or scatter > _LOOSEST or not implied:
        return None
    other, expected = min(implied.items(), key=lambda item: abs(log_ratio(value, item[1])))
    deviation, tolerance = log_ratio(value, expected), max(2 * scatter, _LEAST_TOLERANCE[key.attribute])
    if abs(deviation) > tolerance:
        tolerance += rounding_of(catalog, key) + rounding_of(catalog, other)

    def explain() -> str:
        return Message(
            "{part} has the same body and screws, and its {theirs} gives {expected}.",
            part=other.subject,
            theirs=show(other, catalog.beliefs[other]),
            expected=show(key, rounded(expected)),
        )

    return Verdict(strength(deviation, tolerance), explain, expected if scale == 1 else rounded(expected), [other])


def _bodies(catalog: Catalog, part: Part) -> dict[str, list[Part]]:
    """For each part of a line, all those with its body."""
    bodies: dict[Hashable, list[Part]] = defaultdict(list)
    for other in catalog.line(part):
        outer, *clamping = (
            catalog.beliefs.get((other.part_id, name, "")) for name in ("outer_diameter_mm", *_CLAMPING)
        )
        if outer and any(clamping):
            lengths = (catalog.beliefs.get((other.part_id, name, "")) for name in LENGTHS)
            bodies[outer, *clamping, *lengths].append(other)
    return {other.part_id: mates for mates in bodies.values() for other in mates}


def _force(catalog: Catalog, part: Part, column: Column) -> float | None:
    """A rating with the bore taken out of it."""
    figure = catalog.number(*catalog.cell(part, column))
    return figure and figure / catalog.sizes[part.part_id] ** _POWER_OF_BORE[column[0]]


def _scatter(catalog: Catalog, part: Part, column: Column) -> float | None:
    bodies = catalog.learned(part, "bodies", lambda: _bodies(catalog, part))
    deviations = [
        math.log(one / other)
        for part_id, mates in bodies.items()
        if part_id == mates[0].part_id
        for one, other in pairwise(filter(None, (_force(catalog, mate, column) for mate in mates)))
    ]
    return scatter_of(deviations)
