"""The products of columns that mechanics holds steady from row to row, and within bounds for any maker."""

import math
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from shaftlock.messages import Message
from shaftlock.reconcile.catalog import Column
from shaftlock.schema.attributes import ATTRIBUTES

BORE, OUTER, COUNT = ("bore_mm", ""), ("outer_diameter_mm", ""), ("screw_count", "")
THREAD, LENGTH, RING = ("thread diameter", ""), ("overall length", ""), ("(D² − d²) × length", "")
SHAFT, IN_VARIANT = "shaft", "in another variant: "
_SHAFT_PRESSURE, _HUB_PRESSURE = ("shaft_pressure_mpa", ""), ("hub_pressure_mpa", "")
_TIGHTENING, _MASS, _INERTIA = ("tightening_torque_nm", ""), ("mass_kg", ""), ("inertia_kgm2", "")
_PULL = {COUNT: 1, _TIGHTENING: 1, THREAD: -1}
_STEEL_KG_PER_MM3 = 7.85e-6

Powers = dict[Column, int]


class Bounds(NamedTuple):
    """What a product can be in any series. They are about twice as wide, each way, as real catalogs need."""

    name: str
    lowest: float
    highest: float


class Relation(NamedTuple):
    """`factor` times the columns to their powers, in the served units."""

    powers: Powers
    factor: float = 1.0
    bounds: Bounds | None = None
    is_steady: bool = True
    is_near_one: bool = False


_LOADS = Bounds(Message("Thrust × radius ÷ torque"), 0.45, 2.2)
_RADIAL_LOAD = Bounds(Message("Radial load ÷ thrust"), 0.01, 2)
_SHAFT_STRESS = Bounds(Message("The shear stress in the shaft, in MPa"), 2, 3000)
_GRIP_OF_SCREWS = Bounds(Message("The friction force ÷ (screws × tightening torque ÷ thread)"), 0.4, 12)
# The coefficient of friction, times the share of the length that bears.
_FRICTION = Bounds(Message("The friction force ÷ (contact pressure × area)"), 0.012, 0.25)
_FRICTION_WITHOUT_LENGTH = Bounds(Message("The friction force ÷ (contact pressure × circumference × D)"), 0.004, 0.2)
_NEXT_SHAFT = Bounds(Message("The stress in one shaft ÷ that in the next"), 0.5, 2)
_BALANCE = Bounds(Message("Shaft pressure × d ÷ (hub pressure × D)"), 0.3, 3)
_PRESSURES = Bounds(Message("Shaft pressure ÷ hub pressure"), 0.99, 8)
_DIAMETERS = Bounds("D ÷ d", 1, 8)
_THREAD = Bounds(Message("Tightening torque ÷ thread³"), 0.001, 0.2)
_FILLED_RING = Bounds(Message("Mass ÷ that of a steel ring"), 0.12, 3)
_FILLED_CUBE = Bounds(Message("Mass ÷ that of a steel cube of D"), 0.005, 8)
_GYRATION = Bounds(Message("Inertia ÷ (mass × D²)"), 0.06, 2.5)


@cache
def relations_among(columns: tuple[Column, ...], kind: str, has_ring_of_screws: bool) -> list[Relation]:
    """Those that can be worked out from these columns."""
    # Where a catalog lacks some of these, what is left is still steady between the steps of the design.
    pull = {column: power for column, power in _PULL.items() if column in columns}
    # A single screw may drive a piston, and then its pull sets no bound.
    pull_bounds = _GRIP_OF_SCREWS if pull == _PULL and has_ring_of_screws else None
    hub = BORE if kind == "shrink_disc" else OUTER
    conditions = [condition for attribute, condition in columns if attribute == SHAFT]
    relations = [*_of_body(columns), *(_of_pressures() if kind == "bushing" else ())]
    for condition in conditions:
        relations += _of_loads(condition)
        for grip in _grips(condition):
            relations.append(Relation(_over(grip.powers, pull), grip.factor / 1000, pull_bounds))
            # The grip grows about with the shaft, whatever else is printed.
            relations.append(Relation(_over(grip.powers, {(SHAFT, condition): 1})))
            relations += _of_friction(grip, _SHAFT_PRESSURE, (SHAFT, condition), LENGTH in columns)
            relations += _of_friction(grip, _HUB_PRESSURE, hub, LENGTH in columns)
    if kind == "shrink_disc":
        relations += _of_shrink_disc(conditions, pull, LENGTH in columns)
    return [relation for relation in relations if all(column in columns for column in relation.powers)]


def _grips(condition: str) -> Iterator[Relation]:
    """The friction force, by either rating."""
    yield Relation({("thrust_n", condition): 1})
    yield Relation({("torque_nm", condition): 1, (SHAFT, condition): -1}, 2000)


def _of_loads(condition: str) -> Iterator[Relation]:
    torque, thrust, shaft = ("torque_nm", condition), ("thrust_n", condition), (SHAFT, condition)
    yield Relation({thrust: 1, shaft: 1, torque: -1}, 1 / 2000, _LOADS, is_near_one=True)
    yield Relation({("radial_load_n", ""): 1, thrust: -1}, 1, _RADIAL_LOAD)
    yield Relation({torque: 1, shaft: -3}, 16000 / math.pi, _SHAFT_STRESS, is_steady=False)


def _of_friction(grip: Relation, pressure: Column, diameter: Column, has_length: bool) -> Iterator[Relation]:
    friction, factor = _over(grip.powers, {pressure: 1, diameter: 1}), grip.factor / math.pi
    if has_length:
        yield Relation(_over(friction, {LENGTH: 1}), factor, _FRICTION)
    else:
        yield Relation(friction)
        yield Relation(_over(friction, {OUTER: 1}), factor, _FRICTION_WITHOUT_LENGTH, is_steady=False)


def _of_shrink_disc(conditions: list[str], pull: Powers, has_length: bool) -> Iterator[Relation]:
    """The screws press on the hub, and the hub passes on to each shaft what it does not bear itself."""
    yield Relation(_over({_HUB_PRESSURE: 1, BORE: 1} | ({LENGTH: 1} if has_length else {}), pull))
    for one, other in pairwise(conditions):
        stress, theirs = ({("torque_nm", condition): 1, (SHAFT, condition): -3} for condition in (one, other))
        yield Relation(_over(stress, theirs), 1, _NEXT_SHAFT)


def _of_pressures() -> Iterator[Relation]:
    yield Relation({_SHAFT_PRESSURE: 1, BORE: 1, _HUB_PRESSURE: -1, OUTER: -1}, 1, _BALANCE, is_near_one=True)
    yield Relation({_SHAFT_PRESSURE: 1, _HUB_PRESSURE: -1}, 1, _PRESSURES, is_steady=False)


def _of_body(columns: tuple[Column, ...]) -> Iterator[Relation]:
    yield Relation({OUTER: 1, BORE: -1}, 1, _DIAMETERS)
    yield Relation({_TIGHTENING: 1, THREAD: -3}, 1, _THREAD)
    yield Relation({_INERTIA: 1, _MASS: -1, OUTER: -2}, 1e6, _GYRATION)
    if RING in columns:
        yield Relation({_MASS: 1, RING: -1}, 4 / math.pi / _STEEL_KG_PER_MM3, _FILLED_RING)
    else:
        yield Relation({_MASS: 1, OUTER: -3}, 1 / _STEEL_KG_PER_MM3, _FILLED_CUBE)
    for column, attribute in ((column, ATTRIBUTES[column[0]]) for column in columns if column[0] in ATTRIBUTES):
        yield Relation({column: 1, (IN_VARIANT + column[0], column[1]): -1})
        if attribute.name.startswith("dim_") and attribute.unit == "mm":
            yield Relation({column: 1, OUTER: -1})
        if attribute.range:
            name = Message("The {label}, in {unit}", label=attribute.called, unit=attribute.unit or "1")
            yield Relation({column: 1}, 1, Bounds(name, *attribute.range), is_steady=False)


def _over(dividend: Powers, divisor: Powers) -> Powers:
    return dividend | {column: dividend.get(column, 0) - power for column, power in divisor.items()}
