"""Evidence from the mechanics of a friction joint: ratios that are steady within a line of parts."""

import math
from collections.abc import Callable
from typing import NamedTuple

from shaftlock.model import Key, Part, Value
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.evidence.base import Verdict, evidence, log_ratio, strength
from shaftlock.reconcile.evidence.patterns import Level, is_flat, is_telling, level_of
from shaftlock.reconcile.wording import rounded, show

_LEAST_TOLERANCE = 0.12
_STEEPEST_DRIFT = 3.0
_FIXED = 0.05
_WIDEST_FRICTION = math.log(2)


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
    learned = _judge(_THRUST_TO_TORQUE, 1.0, catalog, part, key, value)
    rest = _product(_THRUST_TO_TORQUE, catalog, part, key.condition, without=key.attribute)
    if rest is None or (learned and learned.weight < 0):
        return learned
    # A series may be too short to learn from, or wrong throughout, as when a column has the wrong unit.
    expected = rest ** -_THRUST_TO_TORQUE.powers[key.attribute]
    weight = strength(log_ratio(value, expected), _WIDEST_FRICTION)
    text = f"{_THRUST_TO_TORQUE.name} is near 1 in any bushing, which gives {show(key, rounded(expected))}."
    return Verdict(weight, lambda: text, expected) if weight < 0 else learned


@evidence("shaft_pressure_mpa", "hub_pressure_mpa", "outer_diameter_mm")
def pressures_balance(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """The sleeve passes one radial force from shaft to hub, so the pressures go inversely with the diameters."""
    pressures = (catalog.number(other.part_id, "shaft_pressure_mpa") for other in catalog.line(part))
    if catalog.learned(part, "nominal pressure", lambda: is_flat(list(filter(None, pressures)))):
        return None  # One figure for all sizes is a nominal one, and balances nothing.
    return _judge(_SHAFT_TO_HUB, 1.0, catalog, part, key, value)


@evidence("radial_load_n")
def radial_load_matches_thrust(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """Where a line rates radial load as a fixed share of thrust, it does so for every size."""
    level = _level(_RADIAL_TO_THRUST, catalog, part, key.condition)
    return _judge(_RADIAL_TO_THRUST, 0.5, catalog, part, key, value) if level and level.tolerance <= _FIXED else None


def _judge(ratio: _Ratio, weight: float, catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    level = _level(ratio, catalog, part, key.condition)
    rest = _product(ratio, catalog, part, key.condition, without=key.attribute)
    if level is None or rest is None:
        return None
    expected = (level.usual / rest) ** ratio.powers[key.attribute]
    tolerance = max(level.tolerance, _LEAST_TOLERANCE)
    found = strength(log_ratio(value, expected), tolerance)
    if found > 0 and not is_telling(tolerance):
        return None
    deviation = log_ratio(value, expected) * ratio.powers[key.attribute]
    if found < 0 and _is_drift(deviation, _beside(ratio, catalog, part, key.condition, level), tolerance):
        return None

    def explain() -> str:
        return f"{ratio.name} is about {level.usual:.3g} in this series, which gives {show(key, rounded(expected))}."

    others = [Key(part.part_id, name, key.condition) for name in ratio.powers if name != key.attribute]
    return Verdict(weight * found, explain, expected, others)


def _beside(ratio: _Ratio, catalog: Catalog, part: Part, condition: str, level: Level) -> list[float]:
    """How far the ratios of the sizes on either side are from the usual one. A ratio in doubt counts as usual."""
    line = catalog.line(part)
    position = line.index(part)
    neighbours = line[max(position - 1, 0) : position] + line[position + 1 : position + 2]
    return [log_ratio(_product(ratio, catalog, other, condition) or level.usual, level.usual) for other in neighbours]


def _is_drift(deviation: float, beside: list[float], tolerance: float) -> bool:
    """Whether a ratio is part of a steady drift over sizes, as at the small end of a series, and no outlier."""
    if len(beside) == 2:
        return min(beside) < deviation < max(beside)
    return any(abs(other) > tolerance and 1 < deviation / other < _STEEPEST_DRIFT for other in beside)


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
    products = (_product(ratio, catalog, other, condition) for other in catalog.line(part))
    return catalog.learned(part, (ratio.name, condition), lambda: level_of(list(filter(None, products))))
