"""Evidence from the mechanics of a friction joint: ratios that are steady within a line of parts."""

import math
from collections.abc import Callable
from typing import NamedTuple

from shaftlock import physics
from shaftlock.messages import Message
from shaftlock.model import Key, Part, Value, rated_shaft
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.evidence.base import Verdict, evidence, log_ratio, strength
from shaftlock.reconcile.evidence.patterns import Level, is_flat, is_telling, level_of
from shaftlock.reconcile.evidence.precision import rounding_of
from shaftlock.reconcile.wording import describe, rounded, show

_LEAST_TOLERANCE = 0.12
_STEEPEST_DRIFT = 3.0
_FIXED = 0.05
_WIDEST_FRICTION = math.log(2)
# A maker who computes one rating from the other misses by little more than the rounding.
_LEAST_EXACT_TOLERANCE = 0.035
_LEAST_BEYOND_ROUNDING = 0.015
_ROWS_AROUND = 3
# A thicker shaft gives a longer lever and a larger area, and leaves less of the hub to squeeze.
_POWER_OF_SHAFT = 2.5
_POWER_OF_SHAFT_TOLERANCE = 2.5


class _Ratio(NamedTuple):
    """A product of attributes, each to the power 1 or -1, and of a factor that depends on the shaft."""

    name: str
    powers: dict[str, int]
    of_shaft: Callable[[float], float]


_THRUST_TO_TORQUE = _Ratio(
    physics.LOADS.name, {"thrust_n": 1, "torque_nm": -1}, lambda shaft: shaft * physics.LOADS.factor
)
_SHAFT_TO_HUB = _Ratio(
    physics.BALANCE.name,
    {"shaft_pressure_mpa": 1, "hub_pressure_mpa": -1, "outer_diameter_mm": -1},
    lambda shaft: shaft,
)
_RADIAL_TO_THRUST = _Ratio(physics.RADIAL_LOAD.name, {"radial_load_n": 1, "thrust_n": -1}, lambda _: 1)


@evidence("torque_nm", "thrust_n")
def thrust_matches_torque(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """One friction force carries both loads, so thrust × radius ÷ torque is steady within a series."""
    learned = _judge(_THRUST_TO_TORQUE, 1.0, catalog, part, key, value)
    rest = _product(_THRUST_TO_TORQUE, catalog, key, without=key.attribute)
    if rest is None or (learned and learned.weight < 0):
        return learned
    # A series may be too short to learn from, or wrong throughout, as when a column has the wrong unit.
    expected = rest ** -_THRUST_TO_TORQUE.powers[key.attribute]
    weight = strength(log_ratio(value, expected), _WIDEST_FRICTION)
    if weight >= 0:
        return learned
    text = Message(
        "{ratio} is near 1 in any bushing, which gives {expected}.",
        ratio=_THRUST_TO_TORQUE.name,
        expected=show(key, rounded(expected)),
    )
    return Verdict(weight, lambda: text, expected)


@evidence("shaft_pressure_mpa", "hub_pressure_mpa", "outer_diameter_mm")
def pressures_balance(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """The sleeve passes one radial force from shaft to hub, so the pressures go inversely with the diameters."""
    if part.kind != "bushing":
        return None
    pressures = (catalog.number(other.part_id, "shaft_pressure_mpa") for other in catalog.line(part))
    if catalog.learned(part, "nominal pressure", lambda: is_flat(list(filter(None, pressures)))):
        return None  # One figure for all sizes is a nominal one, and balances nothing.
    verdict = _judge(_SHAFT_TO_HUB, 1.0, catalog, part, key, value)
    if verdict and verdict.weight < 0 and (rest := _product(_SHAFT_TO_HUB, catalog, key, without=key.attribute)):
        # Pressures that balance exactly are right, though the rest of the line bears on unequal lengths.
        is_exact = abs(log_ratio(value, rest ** -_SHAFT_TO_HUB.powers[key.attribute])) <= _LEAST_BEYOND_ROUNDING
        return None if is_exact else verdict
    return verdict


@evidence("radial_load_n")
def radial_load_matches_thrust(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """Where a line rates radial load as a fixed share of thrust, it does so for every size."""
    level = _level(_RADIAL_TO_THRUST, catalog, part, key)
    return _judge(_RADIAL_TO_THRUST, 0.5, catalog, part, key, value) if level and level.tolerance <= _FIXED else None


@evidence("torque_nm")
def torque_rises_with_shaft(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """A shrink disc carries more torque on a thicker shaft, by about the square or the cube of its diameter."""
    shaft = rated_shaft(key.condition)
    verdicts = [
        _on_other_shaft(value, other, torque, shaft / theirs)
        for other in (catalog.keys(part.part_id, key.attribute) if shaft else ())
        if shaft and other != key and (theirs := rated_shaft(other.condition)) and (torque := catalog.number(*other))
    ]
    return max(verdicts, key=lambda verdict: verdict.weight, default=None)


def _on_other_shaft(value: Value, other: Key, torque: float, shaft_ratio: float) -> Verdict:
    expected = torque * shaft_ratio**_POWER_OF_SHAFT
    tolerance = _LEAST_TOLERANCE + _POWER_OF_SHAFT_TOLERANCE * abs(math.log(shaft_ratio))

    def explain() -> str:
        return Message(
            "Its {name} is {torque}, which gives about {expected}.",
            name=describe(other),
            torque=show(other, torque),
            expected=show(other, rounded(expected)),
        )

    return Verdict(strength(log_ratio(value, expected), tolerance), explain, expected, [other])


def _judge(ratio: _Ratio, weight: float, catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    level = _level(ratio, catalog, part, key)
    rest = _product(ratio, catalog, key, without=key.attribute)
    if level is None or rest is None:
        return None
    expected = (level.usual / rest) ** ratio.powers[key.attribute]
    tolerance = max(level.tolerance, _LEAST_TOLERANCE)
    others = [Key(part.part_id, name, key.condition) for name in ratio.powers if name != key.attribute]
    deviation = log_ratio(value, expected) * ratio.powers[key.attribute]
    if ratio is _THRUST_TO_TORQUE and _LEAST_EXACT_TOLERANCE < abs(deviation) <= tolerance:
        near, around = (_beside(ratio, catalog, part, key, level, rows) for rows in (1, _ROWS_AROUND))
        if _stands_alone(deviation, near):
            # A line may drift at its small end, and be exact from there on.
            known = [abs(other) for other in around if other is not None]
            scatter = min(level.tolerance, 3 * max(known)) if len(known) >= _ROWS_AROUND else level.tolerance
            rounding = sum(rounding_of(catalog, each) for each in (key, *others))
            tolerance = min(tolerance, max(scatter, _LEAST_EXACT_TOLERANCE, rounding + _LEAST_BEYOND_ROUNDING))
    found = strength(deviation, tolerance)
    if found > 0 and not is_telling(tolerance):
        return None
    if found < 0 and _is_drift(
        deviation, [other or 0 for other in _beside(ratio, catalog, part, key, level)], tolerance
    ):
        return None

    def explain() -> str:
        return Message(
            "{ratio} is about {usual:.3g} in this series, which gives {expected}.",
            ratio=ratio.name,
            usual=level.usual,
            expected=show(key, rounded(expected)),
        )

    return Verdict(weight * found, explain, expected, others)


def _beside(ratio: _Ratio, catalog: Catalog, part: Part, key: Key, level: Level, rows: int = 1) -> list[float | None]:
    """How far the ratios of the sizes on either side are from the usual one. None for a ratio in doubt."""
    line = catalog.line(part)
    position = line.index(part)
    neighbours = line[max(position - rows, 0) : position] + line[position + 1 : position + 1 + rows]
    products = (_product(ratio, catalog, catalog.cell(other, catalog.column(key))) for other in neighbours)
    return [product and log_ratio(product, level.usual) for product in products]


def _stands_alone(deviation: float, beside: list[float | None]) -> bool:
    """Whether the sizes on either side keep the ratio that this one misses. A small miss means nothing otherwise."""
    return all(other is not None and abs(other) < abs(deviation) / 2 for other in beside)


def _is_drift(deviation: float, beside: list[float], tolerance: float) -> bool:
    """Whether a ratio is part of a steady drift over sizes, as at the small end of a series, and no outlier."""
    if len(beside) == 2:
        return min(beside) < deviation < max(beside)
    return any(abs(other) > tolerance and 1 < deviation / other < _STEEPEST_DRIFT for other in beside)


def _product(ratio: _Ratio, catalog: Catalog, key: Key, without: str = "") -> float | None:
    """The ratio for the part of `key`, under its condition."""
    product = ratio.of_shaft(catalog.shaft(key))
    for name, power in ratio.powers.items():
        if name != without:
            figure = catalog.number(key.subject, name, key.condition)
            if figure is None:
                return None
            product *= figure**power
    return product if math.isfinite(product) else None


def _level(ratio: _Ratio, catalog: Catalog, part: Part, key: Key) -> Level | None:
    column = catalog.column(key)
    products = (_product(ratio, catalog, catalog.cell(other, column)) for other in catalog.line(part))
    return catalog.learned(part, (ratio.name, column[1]), lambda: level_of(list(filter(None, products))))
