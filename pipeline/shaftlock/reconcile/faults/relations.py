"""The relations of `physics.py` laid over the columns of a table, and the products that only run steadily."""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from shaftlock import physics
from shaftlock.messages import Message
from shaftlock.reconcile.catalog import Column
from shaftlock.schema.attributes import ATTRIBUTES

BORE, OUTER, COUNT = ("bore_mm", ""), ("outer_diameter_mm", ""), ("screw_count", "")
THREAD, LENGTH, FACE = ("thread diameter", ""), ("overall length", ""), ("D² − d²", "")
SHAFT, IN_VARIANT = "shaft", "in another variant: "
_SHAFT_PRESSURE, _HUB_PRESSURE = ("shaft_pressure_mpa", ""), ("hub_pressure_mpa", "")
_TIGHTENING = ("tightening_torque_nm", "")
_PULL = {COUNT: 1, _TIGHTENING: 1, THREAD: -1}

Powers = dict[Column, int]


class Bounds(NamedTuple):
    """What a product can be in any series."""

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


@cache
def relations_among(columns: tuple[Column, ...], kind: str, has_ring_of_screws: bool) -> list[Relation]:
    """Those that can be worked out from these columns."""
    # Where a catalog lacks some of these, what is left is still steady between the steps of the design.
    pull = {column: power for column, power in _PULL.items() if column in columns}
    # A single screw may drive a piston, and then its pull sets no bound.
    is_pull_bounded = pull == _PULL and has_ring_of_screws
    hub = BORE if kind == "shrink_disc" else OUTER
    conditions = [condition for attribute, condition in columns if attribute == SHAFT]
    relations = [*_of_body(columns), *(_of_pressures() if kind == "bushing" else ())]
    for condition in conditions:
        shaft = SHAFT, condition
        grip = {("torque_nm", condition): 1, shaft: -1}
        by_torque = [
            _laid(physics.GRIP_OF_SCREWS, condition) if is_pull_bounded else Relation(_over(grip, pull)),
            # The grip grows about with the shaft, whatever else is printed.
            Relation(_over(grip, {shaft: 1})),
            *_of_friction(condition, _SHAFT_PRESSURE, shaft, LENGTH in columns),
            *_of_friction(condition, _HUB_PRESSURE, hub, LENGTH in columns),
        ]
        relations += [*_of_loads(condition), *(_by_thrust(each, condition) for each in by_torque), *by_torque]
    if kind == "shrink_disc":
        relations += _of_shrink_disc(conditions, pull, LENGTH in columns)
    return [relation for relation in relations if all(column in columns for column in relation.powers)]


def _laid(law: physics.Relation, condition: str = "", named: Mapping[str, Column] | None = None) -> Relation:
    """A law over the columns of the ratings under one condition. `named` has those that only the caller knows."""
    columns = {name: (name, condition) for name in (SHAFT, "torque_nm", "thrust_n")}
    columns |= {"thread": THREAD, "length": LENGTH, **(named or {})}
    powers: Powers = {}
    for name, power in law.powers.items():
        powers = _over(powers, {columns.get(name, (name, "")): -power})
    return Relation(powers, law.factor, Bounds(law.name, *law.possible))


def _by_thrust(by_torque: Relation, condition: str) -> Relation:
    """Either rating gives the friction force."""
    loads = _laid(physics.LOADS, condition)
    powers = _over(by_torque.powers, {column: -power for column, power in loads.powers.items()})
    powers = {column: power for column, power in powers.items() if power}
    return by_torque._replace(powers=powers, factor=by_torque.factor * loads.factor)


def _of_loads(condition: str) -> Iterator[Relation]:
    yield _laid(physics.LOADS, condition)._replace(is_near_one=True)
    yield _laid(physics.RADIAL_LOAD, condition)
    yield _laid(physics.SHEAR, condition)._replace(is_steady=False)


def _of_friction(condition: str, pressure: Column, diameter: Column, has_length: bool) -> Iterator[Relation]:
    surface = {"pressure": pressure, "diameter": diameter}
    friction = _laid(physics.FRICTION, condition, surface)
    if has_length:
        yield friction
    else:
        yield Relation({column: power for column, power in friction.powers.items() if column != LENGTH})
        yield _laid(physics.FRICTION_WITHOUT_LENGTH, condition, surface)._replace(is_steady=False)


def _of_shrink_disc(conditions: list[str], pull: Powers, has_length: bool) -> Iterator[Relation]:
    """The screws press on the hub, and the hub passes on to each shaft what it does not bear itself."""
    yield Relation(_over({_HUB_PRESSURE: 1, BORE: 1} | ({LENGTH: 1} if has_length else {}), pull))
    for one, other in pairwise(conditions):
        yield _laid(physics.NEXT_SHAFT, one, {"next torque": ("torque_nm", other), "next shaft": (SHAFT, other)})


def _of_pressures() -> Iterator[Relation]:
    yield _laid(physics.BALANCE)._replace(is_near_one=True)
    yield _laid(physics.PRESSURES)._replace(is_steady=False)


def _of_body(columns: tuple[Column, ...]) -> Iterator[Relation]:
    yield from map(_laid, (physics.DIAMETERS, physics.THREAD, physics.GYRATION))
    yield _laid(physics.FILLED_RING, named={"face": FACE}) if FACE in columns else _laid(physics.FILLED_CUBE)
    for column, attribute in ((column, ATTRIBUTES[column[0]]) for column in columns if column[0] in ATTRIBUTES):
        yield Relation({column: 1, (IN_VARIANT + column[0], column[1]): -1})
        if attribute.name.startswith("dim_") and attribute.unit == "mm":
            yield Relation({column: 1, OUTER: -1})
        if attribute.range:
            name = Message("The {label}, in {unit}", label=attribute.called, unit=attribute.unit or "1")
            yield Relation({column: 1}, 1, Bounds(name, *attribute.range), is_steady=False)


def _over(dividend: Powers, divisor: Powers) -> Powers:
    return dividend | {column: dividend.get(column, 0) - power for column, power in divisor.items()}
