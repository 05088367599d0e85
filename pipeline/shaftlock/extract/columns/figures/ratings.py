"""What gives the ratings away: one friction force carries torque and thrust, and the pressures make it."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations

from shaftlock.extract.columns.figures import weights
from shaftlock.extract.columns.figures.diameters import gripped
from shaftlock.extract.columns.figures.readings import Assignment, Reading, beyond, is_named, steadiness
from shaftlock.extract.columns.figures.sample import Figures, fit, misgrowth

_SHEAR_IN_SHAFT_MPA = (12, 700)
_GROWTH_OF_TORQUE = (1.4, 3.4)
_THRUST_TO_TORQUE = (0.75, 1.3)
_ANY_THRUST_TO_TORQUE = (0.4, 2.5)
_PRESSURES_MPA = (18, 500)
_GROWTH_OF_PRESSURE = (-1.1, 0.05)
_BALANCE = (0.85, 1.6)
_FRICTION = (0.085, 0.19)
_LENGTH_TO_BORE = (0.08, 4)
_NEIGHBOURING_SHAFT = (0.8, 1.25)
_EXACT = 0.03
_MM_PER_M = math.log(1000)
_SIDES = {"shaft_pressure_mpa": "bore_mm", "hub_pressure_mpa": "outer_diameter_mm"}

Terms = tuple[tuple[Figures, float], ...]


def torques(given: Assignment, columns: Sequence[Figures]) -> Iterator[Assignment]:
    """The rated torque grows with the square or cube of d, and is about what such a shaft can carry."""
    yield given
    shaft, misfits = gripped(given), {}
    for torque in given.readings("torque_nm", columns):
        misfit = 1.5 * beyond(shear_in(shaft, torque), *_SHEAR_IN_SHAFT_MPA)
        misfit += 3 * misgrowth(torque.figures, shaft.figures, _GROWTH_OF_TORQUE)
        is_possible = misfit < -weights.IMPLAUSIBLE or is_named(torque, "torque_nm")
        if is_possible and not _follows_another_shaft(torque.figures, given, columns):
            misfits[torque] = misfit
    shares = {share for torque in misfits for share in _shares_of(torque.figures, [each.figures for each in misfits])}
    for torque, misfit in misfits.items():
        if torque.figures not in shares:
            yield given.adding(max(weights.CLEAR_LEAD - misfit, weights.IMPLAUSIBLE), torque_nm=torque)


def shear_in(shaft: Reading, torque: Reading) -> float:
    """The logarithm of the stress in MPa that the torque usually puts on a solid shaft."""
    level = fit((torque.figures, 1), (shaft.figures, -3)).level + torque.shift - 3 * shaft.shift
    return level + _MM_PER_M + math.log(16 / math.pi)


def thrusts(given: Assignment, columns: Sequence[Figures]) -> Iterator[Assignment]:
    """F·d/2 ÷ T is steady and near 1, which also fixes the ratio of their units.

    d    T     F
    20   270   27       F is in kN if T is in N·m
    25   380   30.4
    """
    yield given
    shaft, torque = gripped(given), given.fields.get("torque_nm")
    for thrust in given.readings("thrust_n", columns):
        if torque is None:
            if is_named(thrust, "thrust_n"):
                yield given.adding(thrust_n=thrust)
            continue
        found = fit((thrust.figures, 1), (shaft.figures, 1), (torque.figures, -1))
        level = found.level + thrust.shift + shaft.shift - torque.shift - _MM_PER_M - math.log(2)
        share = steadiness(found, 0.05, 0.25) - 4 * beyond(level, *_THRUST_TO_TORQUE)
        if share > 0:
            is_exact = abs(level) + found.spread < 2 * _EXACT
            yield given.adding(
                proof=weights.THRUST_FITS_TORQUE * share + weights.IN_USUAL_PLACE * is_exact, thrust_n=thrust
            )
        elif is_named(thrust, "thrust_n") and not (found.rows and beyond(level, *_ANY_THRUST_TO_TORQUE)):
            # Both are served, to be doubted later. Further apart, one of them cannot be what it is called.
            yield given.adding(thrust_n=thrust)


def pressures(given: Assignment, columns: Sequence[Figures]) -> Iterator[Assignment]:
    """P1·d is about P2·D, and friction on one of the lengths gives the thrust: F ≈ μ·P1·π·d·L."""
    yield given
    singles = {name: list(_single_pressures(given, name, columns)) for name in _SIDES}
    for name, found in singles.items():
        yield from (given.adding(points, friction, **{name: pressure}) for pressure, points, friction in found)
    if "torque_nm" in given.fields and _shares_of(given.fields["torque_nm"].figures, columns):
        return  # Two pressures are then those of its two rings.
    for on_shaft, shaft_points, shaft_friction in singles["shaft_pressure_mpa"]:
        for on_hub, hub_points, hub_friction in singles["hub_pressure_mpa"]:
            balance = _balance(given, on_shaft, on_hub)
            are_named = is_named(on_shaft, "shaft_pressure_mpa") and is_named(on_hub, "hub_pressure_mpa")
            if not on_shaft.figures.shares_cells_with(on_hub.figures) and (balance > 0 or are_named):
                proof = weights.PRESSURES_BALANCE * balance + max(shaft_friction, hub_friction)
                yield given.adding(
                    shaft_points + hub_points, proof, shaft_pressure_mpa=on_shaft, hub_pressure_mpa=on_hub
                )


def axial_force(given: Assignment) -> tuple[Terms, float] | None:
    """The friction force in N, as a product of columns and the logarithm of a factor."""
    shaft = gripped(given)
    if torque := given.fields.get("torque_nm"):
        return ((torque.figures, 1), (shaft.figures, -1)), torque.shift - shaft.shift + _MM_PER_M + math.log(2)
    thrust = given.fields.get("thrust_n")
    return (((thrust.figures, 1),), thrust.shift) if thrust else None


def lengths(given: Assignment, columns: Sequence[Figures]) -> list[Figures]:
    """The free columns that could be a length of the part, in the unit of its bore."""
    bore = given.fields["bore_mm"].figures
    free = (figures for figures in given.free(columns) if not figures.is_thread)
    return [figures for figures in free if not beyond(figures.level - bore.level, *_LENGTH_TO_BORE)]


def _single_pressures(
    given: Assignment, name: str, columns: Sequence[Figures]
) -> Iterator[tuple[Reading, float, float]]:
    """Each column that could be the pressure on one side, with the points for its course and for the friction."""
    for pressure in given.readings(name, columns):
        growth = misgrowth(pressure.figures, given.fields["bore_mm"].figures, _GROWTH_OF_PRESSURE)
        misfit = 3 * beyond(pressure.level, *_PRESSURES_MPA) + 6 * growth
        if misfit < -2 * weights.IMPLAUSIBLE or is_named(pressure, name):
            friction = _friction(given, name, pressure, columns)
            yield (
                pressure,
                max(-misfit, weights.IMPLAUSIBLE) if is_named(pressure, name) else -misfit,
                weights.FRICTION_FITS * friction,
            )


def _friction(given: Assignment, name: str, pressure: Reading, columns: Sequence[Figures]) -> float:
    diameter, force = given.fields.get(_SIDES[name]), axial_force(given)
    if "shaft_mm" in given.fields:
        diameter = given.fields["shaft_mm" if name == "shaft_pressure_mpa" else "bore_mm"]
    if not diameter or not force:
        return 0.0
    shift = force[1] - pressure.shift - diameter.shift - given.fields["bore_mm"].shift - math.log(math.pi)
    shares = [0.0]
    for length in lengths(given, columns):
        if not length.shares_cells_with(pressure.figures):
            found = fit(*force[0], (pressure.figures, -1), (diameter.figures, -1), (length, -1))
            shares.append(steadiness(found, 0.015, 0.25) - 2 * beyond(found.level + shift, *_FRICTION))
    return max(shares)


def _balance(given: Assignment, on_shaft: Reading, on_hub: Reading) -> float:
    bore, outer = given.fields["bore_mm"], given.fields.get("outer_diameter_mm")
    ratio = fit((on_shaft.figures, 1), (on_hub.figures, -1))
    if ratio.level + on_shaft.shift - on_hub.shift < 0:
        return -1.0
    if not outer or "shaft_mm" in given.fields:
        return 0.0
    found = fit((on_shaft.figures, 1), (on_hub.figures, -1), (bore.figures, 1), (outer.figures, -1))
    level = found.level + on_shaft.shift - on_hub.shift + bore.shift - outer.shift
    return max(0.0, steadiness(found, 0.04, 0.35) - 4 * beyond(level, *_BALANCE))


def is_another_shaft(figures: Figures, shaft: Figures) -> bool:
    found = fit((figures, 1), (shaft, -1))
    return not beyond(found.level, *_NEIGHBOURING_SHAFT) and found.spread < 2 * _EXACT


def _follows_another_shaft(torque: Figures, given: Assignment, columns: Sequence[Figures]) -> bool:
    if "shaft_mm" not in given.fields:
        return False
    before = (figures for figures in given.free(columns) if figures.position == torque.position - 1)
    return any(is_another_shaft(figures, given.fields["shaft_mm"].figures) for figures in before)


def _shares_of(total: Figures, columns: Sequence[Figures]) -> tuple[Figures, ...]:
    """The two columns that add up to this one. Where two rings are rated, their sum is the part's rating."""
    smaller = [other for other in columns if other.level < total.level and other.logs.count(None) == 0]
    for pair in combinations(smaller if len(total.known) == len(total.logs) else (), 2):
        rows = zip(total.known, *(other.known for other in pair), strict=True)
        if all(
            math.isclose(math.exp(one) + math.exp(other), math.exp(whole), rel_tol=0.002) for whole, one, other in rows
        ):
            return pair
    return ()
