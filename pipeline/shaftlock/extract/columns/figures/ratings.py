"""The points for a column as the torque, the thrust or a pressure. None where it cannot be that."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations, pairwise

from shaftlock import physics
from shaftlock.extract.columns.figures.diameters import shafts_of
from shaftlock.extract.columns.figures.measures import (
    ONE_STEP,
    Fields,
    Points,
    Sample,
    drift,
    free_lengths,
    gripped,
    measure,
    miss_of,
    plausibility,
)
from shaftlock.extract.columns.figures.readings import Reading, is_named
from shaftlock.extract.columns.figures.sample import Figures, fit
from shaftlock.extract.weights import FIGURES
from shaftlock.schema.units import conversion

_EXACT = 0.06
_POWER_OF_SHAFT = (0.9, 6.0)
_SIDES = {"shaft_pressure_mpa": "shaft", "hub_pressure_mpa": "outer_diameter_mm"}


def torque(reading: Reading, given: Fields, sample: Sample) -> Points | None:
    """The rated torque grows with the square or the cube of the shaft, and is about what that can carry."""
    misfit = 1.5 * measure(physics.SHEAR, given, torque_nm=reading).miss + 3 * drift(
        "torque_nm", reading, gripped(given)
    )
    points = plausibility(misfit, reading, "torque_nm")
    if points is None:
        return None
    if "shaft_mm" in given:
        rated = [own for _, own in further_ratings("torque_nm", {**given, "torque_nm": reading}, sample)]
        points += FIGURES.each_shaft_is_rated * (bool(rated) and all(rated))
    return Points(points + FIGURES.in_usual_place * 2 * _is_total(reading.figures, tuple(sample.columns)))


def further_ratings(field: str, given: Fields, sample: Sample) -> Iterator[tuple[Reading, Reading | None]]:
    """Each further shaft of a shrink disc's row with its torque or thrust, which stand in the order of the shafts.

    d    dw   T     dw   T            d    dw1  dw2   T1    T2
    24   19   170   20   210          24   19   20    170   210
    """
    first, last = given["shaft_mm"], given[field]
    others = [each for each in sample.readings(field, given) if each.shift == last.shift]
    for further in (each for each in shafts_of(given, sample) if each.position > first.position):
        step = fit((further.figures, 1), (first.figures, -1)).level
        low, high = sorted(step * (power - (field == "thrust_n")) for power in _POWER_OF_SHAFT)
        ratios = {each: [(each.figures, 1), (given[field].figures, -1)] for each in others}
        rated = (
            each
            for each, ratio in ratios.items()
            if low - _EXACT <= fit(*ratio).level <= high + _EXACT
            and fit(*ratio, (further.figures, -3), (first.figures, 3)).spread < ONE_STEP
        )
        own = next((each for each in rated if each.position > last.position), None)
        last = own or last
        yield further, own


@lru_cache(maxsize=256)
def _is_total(total: Figures, columns: tuple[Figures, ...]) -> bool:
    """Whether two other columns add up to this one. Where two rings are rated, their sum is the part's rating."""
    smaller = [other for other in columns if total.level - 2 < other.level < total.level]
    for pair in combinations(smaller, 2):
        rows = [row for row in zip(total.logs, *(other.logs for other in pair), strict=True) if all(row)]
        sums = (
            math.exp((one or 0) - (whole or 0)) + math.exp((other or 0) - (whole or 0)) for whole, one, other in rows
        )
        if len(rows) > len(pair) and all(abs(each - 1) < 0.002 for each in sums):
            return True
    return False


def thrust(reading: Reading, given: Fields, sample: Sample) -> Points | None:
    """F·d/2 ÷ T is steady and near 1, which also fixes the ratio of their units."""
    if "torque_nm" not in given:
        return Points() if is_named(reading, "thrust_n") else None
    found = measure(physics.LOADS, given, thrust_n=reading)
    if (share := found.share(0.05, 0.25, strictness=4)) > 0:
        is_exact = abs(found.level) + found.spread < _EXACT
        return Points(proof=FIGURES.thrust_fits_torque * share + FIGURES.in_usual_place * is_exact)
    # Both are served, to be doubted later. Further apart, one of them cannot be what it is called.
    is_possible = not found.rows or not miss_of(found.level, physics.LOADS.possible)
    return Points() if is_named(reading, "thrust_n") and is_possible else None


def shaft_pressure(reading: Reading, given: Fields, sample: Sample) -> Points | None:
    """A pressure stays about the same from size to size, or falls."""
    return _pressure("shaft_pressure_mpa", reading, given, sample)


def hub_pressure(reading: Reading, given: Fields, sample: Sample) -> Points | None:
    """Beside the shaft's pressure it is the lower one, and P1·d is about P2·D."""
    alone, other = _pressure("hub_pressure_mpa", reading, given, sample), given.get("shaft_pressure_mpa")
    if not alone or not other:
        return alone
    friction = max(alone.proof - _friction("shaft_pressure_mpa", other, given, sample), 0)
    are_named = is_named(reading, "hub_pressure_mpa") and is_named(other, "shaft_pressure_mpa")
    if measure(physics.PRESSURES, given, hub_pressure_mpa=reading).level < 0:
        return Points(alone.plain - FIGURES.pressures_balance) if are_named else None
    if "outer_diameter_mm" not in given or "shaft_mm" in given:
        return Points(alone.plain, friction)
    share = measure(physics.BALANCE, given, hub_pressure_mpa=reading).share(0.04, 0.35, strictness=4)
    # Where the header has a unit for one pressure only, a second must prove itself.
    around = reading.figures.around
    has_one_unit = sum(bool(conversion(unit, "MPa")) for unit in around.units) == 1 and not reading.figures.own.units
    if share < 1 / 3 and has_one_unit and not _SIDES.keys() <= around.fields:
        return None
    return Points(alone.plain + min(share, 0) * (not are_named), FIGURES.pressures_balance * max(share, 0) + friction)


def _pressure(field: str, reading: Reading, given: Fields, sample: Sample) -> Points | None:
    misfit = 2 * miss_of(reading.level, physics.USUAL[field]) + min(3 * drift(field, reading, given["bore_mm"]), 1.75)
    # A pressure falls now and then, as the bore grows within one body. A length never does.
    steps = _steps(reading.figures, given["bore_mm"].figures)
    misfit += FIGURES.plausible * (len(steps) > 2 and sum(step < 0 for step in steps) < len(steps) / 8)
    points = plausibility(misfit + FIGURES.plausible / 2, reading, field)
    return None if points is None else Points(points, _friction(field, reading, given, sample))


def _friction(field: str, reading: Reading, given: Fields, sample: Sample) -> float:
    """How well friction on one of the lengths gives the torque. This fixes the scale of the pressure."""
    side = "bore_mm" if "shaft_mm" in given and field == "hub_pressure_mpa" else _SIDES[field]
    if "torque_nm" not in given or (side not in given and side != "shaft"):
        return 0.0
    diameter = given.get(side) or gripped(given)
    shares = (
        measure(physics.FRICTION, given, pressure=reading, diameter=diameter, length=length).share(0.015, 0.25)
        for length in free_lengths(given, sample, reading)
    )
    return FIGURES.friction_fits * max([0.0, *shares])


@lru_cache(maxsize=1024)
def _steps(figures: Figures, base: Figures) -> list[float]:
    rows = sorted((x, y) for x, y in zip(base.logs, figures.logs, strict=True) if x is not None and y is not None)
    return [second - first for (_, first), (_, second) in pairwise(rows) if first != second]
