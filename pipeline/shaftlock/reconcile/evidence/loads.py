"""Evidence from the mechanics of a friction joint: ratios that are steady within a line of parts."""

import math
from collections.abc import Callable
from typing import NamedTuple

from shaftlock.model import Key, Part, Value
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.evidence.base import Verdict, evidence, log_ratio, strength
from shaftlock.reconcile.evidence.patterns import Level, is_telling, level_of
from shaftlock.reconcile.wording import rounded, show

_LEAST_TOLERANCE = 0.12


class _Ratio(NamedTuple):
    """A product of attributes, each to the power 1 or -1, and of a factor that depends on the bore."""

    name: str
    powers: dict[str, int]
    of_bore: Callable[[float], float]


_THRUST_TO_TORQUE = _Ratio("Thrust × radius ÷ torque", {"thrust_n": 1, "torque_nm": -1}, lambda bore: bore / 2000)
_SHAFT_TO_HUB = _Ratio(
    "Shaft pressure × d ÷ (hub pressure × D)",
    {"shaft_pressure_mpa": 1, "hub_pressure_mpa": -1, "outer_diameter_mm": -1},
    lambda bore: bore,
)
_RADIAL_TO_THRUST = _Ratio("Radial load ÷ thrust", {"radial_load_n": 1, "thrust_n": -1}, lambda _: 1)


@evidence("torque_nm", "thrust_n")
def thrust_matches_torque(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """One friction force carries both loads, so thrust × radius ÷ torque is steady within a series."""
    return _judge(_THRUST_TO_TORQUE, 1.0, catalog, part, key, value)


@evidence("shaft_pressure_mpa", "hub_pressure_mpa", "outer_diameter_mm")
def pressures_balance(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """The sleeve passes one radial force from shaft to hub, so the pressures go inversely with the diameters."""
    return _judge(_SHAFT_TO_HUB, 1.0, catalog, part, key, value)


@evidence("radial_load_n")
def radial_load_matches_thrust(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """Where a line rates radial load as a steady share of thrust, it does so for every size."""
    return _judge(_RADIAL_TO_THRUST, 0.5, catalog, part, key, value)


def _judge(ratio: _Ratio, weight: float, catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    level = catalog.learned(part, (ratio.name, key.condition), lambda: _level(ratio, catalog, part, key.condition))
    rest = _product(ratio, catalog, part, key.condition, without=key.attribute)
    if level is None or rest is None:
        return None
    expected = (level.usual / rest) ** ratio.powers[key.attribute]
    tolerance = max(level.tolerance, _LEAST_TOLERANCE)
    found = strength(log_ratio(value, expected), tolerance)
    if found > 0 and not is_telling(tolerance):
        return None

    def explain() -> str:
        return f"{ratio.name} is about {level.usual:.3g} in this series, which gives {show(key, rounded(expected))}."

    others = [Key(part.part_id, name, key.condition) for name in ratio.powers if name != key.attribute]
    return Verdict(weight * found, explain, expected, others)


def _product(ratio: _Ratio, catalog: Catalog, part: Part, condition: str, without: str = "") -> float | None:
    product = ratio.of_bore(catalog.sizes[part.part_id])
    for name, power in ratio.powers.items():
        if name != without:
            figure = catalog.number(part.part_id, name, condition)
            if figure is None:
                return None
            product *= figure**power
    return product if math.isfinite(product) else None


def _level(ratio: _Ratio, catalog: Catalog, part: Part, condition: str) -> Level | None:
    return level_of([figure for other in catalog.line(part) if (figure := _product(ratio, catalog, other, condition))])
