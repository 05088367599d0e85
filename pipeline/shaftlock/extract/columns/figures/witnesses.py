"""What the figures say for a field in a column, given the fields that other columns already have.

Each function returns the points, or None where the column cannot be that. `physics.py` states the relations.
"""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import combinations, pairwise
from typing import NamedTuple

from shaftlock import physics
from shaftlock.extract.columns.figures.readings import Reading, is_named
from shaftlock.extract.columns.figures.sample import Figures, fit, product, slope
from shaftlock.extract.tables.grid import Grid
from shaftlock.extract.weights import CLEAR_LEAD, FIGURES
from shaftlock.schema import vocabulary
from shaftlock.schema.units import conversion

_SHRINK_DISC = re.compile(vocabulary.term("shrink_disc"))
_MOSTLY = 0.75
_NEARLY_ALL = 0.9
_ONE_STEP = 0.3
_EXACT = 0.06
_POWER_OF_SHAFT = (0.9, 6.0)
_SIDES = {"shaft_pressure_mpa": "shaft", "hub_pressure_mpa": "outer_diameter_mm"}

Fields = Mapping[str, Reading]


class Sample(NamedTuple):
    """The rows of a table by which its columns are named."""

    columns: Sequence[Figures]
    designations: Sequence[str]
    readings: Callable[[str, Fields], Sequence[Reading]]
    """Those that a field could have, beside some others."""


class Points(NamedTuple):
    plain: float = 0.0
    proof: float = 0.0
    """From relations that hold only in a friction joint."""


class Measure(NamedTuple):
    """A relation over the rows of a table, as logarithms."""

    level: float
    miss: float
    """How far the level is outside the usual range."""
    spread: float
    rows: int

    def share(self, tight: float, loose: float, strictness: float = 2) -> float:
        """1 where it is usual and the spread tight, 0 where the spread is loose, and down to -1. Few rows say less."""
        steadiness = math.log(loose / max(self.spread, tight)) / math.log(loose / tight) if self.rows else 0.0
        return max(max(steadiness, -1.0) * min(1.0, (self.rows + 1) / 6) - strictness * self.miss, -1.0)


def measure(relation: physics.Relation, given: Fields, **others: Reading) -> Measure:
    terms = [(others.get(name) or given.get(name) or gripped(given), power) for name, power in relation.powers.items()]
    found = fit(*((reading.figures, power) for reading, power in terms))
    level = found.level + math.log(relation.factor) + sum(reading.shift * power for reading, power in terms)
    return Measure(level, _miss(level, relation.usual) if found.rows else 0.0, found.spread, found.rows)


def gripped(given: Fields) -> Reading:
    """The diameter at which the torque passes."""
    return given.get("shaft_mm") or given["bore_mm"]


def _miss(log: float, usual: tuple[float, float]) -> float:
    return max(math.log(usual[0]) - log, log - math.log(usual[1]), 0.0)


def _odd_growth(name: str, reading: Reading, base: Reading) -> float:
    """By how many powers of its base a quantity grows faster or slower than is usual."""
    power, (_, lowest, highest) = slope(reading.figures, base.figures), physics.GROWTH[name]
    return 0.0 if power is None else max(lowest - power, power - highest, 0.0)


def _drift(name: str, reading: Reading, base: Reading) -> float:
    """How far that takes it over the table. One step, as to a larger screw, is allowed for."""
    span = max(base.figures.known) - min(base.figures.known)
    return max(0.0, _odd_growth(name, reading, base) * span - _ONE_STEP)


def _plausible(misfit: float, reading: Reading, field: str) -> float | None:
    """The points for a column's own course. However odd that is, it does not rule out what a header says."""
    points = FIGURES.plausible - misfit
    if (is_named(reading, field) or field in reading.figures.own.fields) and reading.is_unit_printed:
        return max(points, FIGURES.implausible)
    return points if points > FIGURES.implausible * 0.75 else None


def _share_below(one: Reading, other: Reading) -> float:
    ratios = product((one.figures, 1), (other.figures, -1))
    return sum(ratio + one.shift - other.shift < 0 for ratio in ratios) / max(len(ratios), 1)


def bore(reading: Reading, given: Fields, sample: Sample) -> Points | None:
    """The bore tells the rows apart, mostly in order, and stands early. A designation often holds it."""
    figures = reading.figures
    if not _may_be_bore(reading):
        return None
    steps = [second - first for first, second in pairwise(figures.known) if first != second]
    is_in_order = max(sum(step > 0 for step in steps), sum(step < 0 for step in steps)) >= _MOSTLY * len(steps)
    held = sum(
        bool(text and re.search(rf"(?<![1-9.]){re.escape(text)}(?!\d)", name))
        for text, name in zip(figures.texts, sample.designations, strict=False)
    )
    # Of a size and a d that are the same, the d stands next to the other dimensions.
    before = (other for other in sample.readings("bore_mm", given) if other.position < reading.position)
    rank = len({other.position for other in before if _may_be_bore(other) and not other.has_values_of(reading)})
    points = FIGURES.in_usual_place * (1 - min(rank, 3) * 2 / 3) + FIGURES.in_designation * (
        held >= _MOSTLY * len(steps) > 0
    )
    distinct = len(set(figures.known)) / len(figures.known)
    return Points(points + FIGURES.plausible * (distinct + is_in_order / 2) + reading.position / 1000)


def _may_be_bore(reading: Reading) -> bool:
    known = reading.figures.known
    tells_rows_apart = len(set(known)) >= max(2, len(known) / 4) or is_named(reading, "bore_mm")
    return tells_rows_apart and not _miss(reading.level, physics.USUAL["bore_mm"])


def shafts_of(given: Fields, sample: Sample) -> list[Reading]:
    """The columns that could be a shrink disc's shafts: each follows just below its d."""
    own = given["bore_mm"]
    found = []
    for shaft in sample.readings("shaft_mm", {"bore_mm": own}):
        if shaft.shift == own.shift and _share_below(shaft, own) >= _NEARLY_ALL:
            wall = measure(physics.HUB_WALL, given, shaft=shaft)
            follows = not wall.miss and wall.spread < 0.15 and not _odd_growth("shaft", shaft, own)
            found += [shaft] if follows or is_named(shaft, "shaft_mm") else []
    return found


def shaft(reading: Reading, given: Fields, sample: Sample) -> Points | None:
    """The first such column. Left of d, it would rather be the bore of a thin bushing."""
    shafts = shafts_of(given, sample)
    if reading not in shafts:
        return None
    share = max(measure(physics.HUB_WALL, given, shaft=reading).share(0.05, 0.15), 0)
    is_spoken_of = "shaft_mm" in reading.figures.around.fields or _speaks_of_shrink_discs(reading.figures.grid)
    if reading.position < given["bore_mm"].position and not is_spoken_of:
        return None
    place = FIGURES.in_usual_place * 2 * (reading != shafts[0])
    points = (
        FIGURES.shaft_follows_bore * share
        + FIGURES.titled_shrink_disc * _speaks_of_shrink_discs(reading.figures.grid)
        - place
    )
    return Points(max(points, 0) if is_named(reading, "shaft_mm") and reading == shafts[0] else points)


@lru_cache(maxsize=16)
def _speaks_of_shrink_discs(grid: Grid) -> bool:
    return any(map(_SHRINK_DISC.search, [grid.title, *(grid.heading or ()), *grid.header_texts]))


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
            and fit(*ratio, (further.figures, -3), (first.figures, 3)).spread < _ONE_STEP
        )
        own = next((each for each in rated if each.position > last.position), None)
        last = own or last
        yield further, own


def torque(reading: Reading, given: Fields, sample: Sample) -> Points | None:
    """The rated torque grows with the square or the cube of the shaft, and is about what that can carry."""
    misfit = 1.5 * measure(physics.SHEAR, given, torque_nm=reading).miss + 3 * _drift(
        "torque_nm", reading, gripped(given)
    )
    points = _plausible(misfit, reading, "torque_nm")
    if points is None:
        return None
    if "shaft_mm" in given:
        rated = [own for _, own in further_ratings("torque_nm", {**given, "torque_nm": reading}, sample)]
        points += FIGURES.each_shaft_is_rated * (bool(rated) and all(rated))
    return Points(points + FIGURES.in_usual_place * 2 * _is_total(reading.figures, tuple(sample.columns)))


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
    is_possible = not found.rows or not _miss(found.level, physics.LOADS.possible)
    return Points() if is_named(reading, "thrust_n") and is_possible else None


def _misfit_as_outer(reading: Reading, given: Fields) -> float:
    own = given["bore_mm"]
    misfit = 4 * measure(physics.DIAMETERS, given, outer_diameter_mm=reading).miss
    # Among lengths in inches, a column of whole numbers is a count.
    misfit += 3 * (reading.figures.is_whole and reading.shift > 0 and not own.figures.is_whole)
    return misfit + 6 * _odd_growth("outer_diameter_mm", reading, own) + 10 * (_share_below(own, reading) < _MOSTLY)


def outer_diameter(reading: Reading, given: Fields, sample: Sample) -> Points | None:
    """D is above d and grows a little more slowly. It is a shrink disc's largest diameter.

    A bushing's flange is larger still, so there it is the smallest of those that could be D, and mostly follows d.
    """
    own = given["bore_mm"]
    points = _plausible(_misfit_as_outer(reading, given), reading, "outer_diameter_mm")
    if points is None:
        return None
    alike = (each for each in sample.readings("outer_diameter_mm", given) if each.shift == reading.shift)
    others = [each.level for each in alike if each.position != reading.position and _misfit_as_outer(each, given) < 1]
    is_next = reading.position in (own.position + 1, gripped(given).position + 1)
    if "shaft_mm" in given:
        points += 2 * FIGURES.in_usual_place * (reading.level > max(others, default=-math.inf)) + is_next / 2
    else:
        points += FIGURES.in_usual_place * (is_next + (reading.level < min(others, default=math.inf)) * 2 / 3)
    return Points(points - CLEAR_LEAD * (reading.shift != own.shift) - abs(reading.position - own.position) / 20)


def _lengths(given: Fields, sample: Sample, beside: Reading) -> list[Reading]:
    """The free columns that could be a length of the part, in the unit of its bore."""
    own = given["bore_mm"]
    taken = {each.position for each in [*given.values(), beside]}
    free = (each for each in sample.columns if each.position not in taken and not each.is_thread)
    free = (each for each in free if not each.own.units or each.own.units_for("mm"))
    return [
        own._replace(figures=each) for each in free if not _miss(each.level - own.figures.level, physics.LENGTH_TO_BORE)
    ]


def _friction(field: str, reading: Reading, given: Fields, sample: Sample) -> float:
    """How well friction on one of the lengths gives the torque. This fixes the scale of the pressure."""
    side = "bore_mm" if "shaft_mm" in given and field == "hub_pressure_mpa" else _SIDES[field]
    if "torque_nm" not in given or (side not in given and side != "shaft"):
        return 0.0
    diameter = given.get(side) or gripped(given)
    shares = (
        measure(physics.FRICTION, given, pressure=reading, diameter=diameter, length=length).share(0.015, 0.25)
        for length in _lengths(given, sample, reading)
    )
    return FIGURES.friction_fits * max([0.0, *shares])


@lru_cache(maxsize=1024)
def _steps(figures: Figures, base: Figures) -> list[float]:
    rows = sorted((x, y) for x, y in zip(base.logs, figures.logs, strict=True) if x is not None and y is not None)
    return [second - first for (_, first), (_, second) in pairwise(rows) if first != second]


def _pressure(field: str, reading: Reading, given: Fields, sample: Sample) -> Points | None:
    misfit = 2 * _miss(reading.level, physics.USUAL[field]) + min(3 * _drift(field, reading, given["bore_mm"]), 1.75)
    # A pressure falls now and then, as the bore grows within one body. A length never does.
    steps = _steps(reading.figures, given["bore_mm"].figures)
    misfit += FIGURES.plausible * (len(steps) > 2 and sum(step < 0 for step in steps) < len(steps) / 8)
    points = _plausible(misfit + FIGURES.plausible / 2, reading, field)
    return None if points is None else Points(points, _friction(field, reading, given, sample))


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
    if (
        share < 1 / 3
        and not _SIDES.keys() <= reading.figures.around.fields
        and len(reading.figures.around.units_for("MPa"))
        and not reading.figures.own.units
        and sum(bool(conversion(unit, "MPa")) for unit in reading.figures.around.units) < 2
    ):
        return None
    return Points(alone.plain + min(share, 0) * (not are_named), FIGURES.pressures_balance * max(share, 0) + friction)


def screws(reading: Reading, given: Fields, sample: Sample) -> Points | None:
    """The first column of threads holds the clamping screws. A later one is for taking the part off."""
    is_first = reading == sample.readings("screws", given)[0]
    return Points(2 * FIGURES.in_usual_place * is_first)


def tightening_torque(reading: Reading, given: Fields, sample: Sample) -> Points | None:
    """It steps with the cube of the thread. That of a central nut goes with the square of D."""
    thread, outer = given.get("screws"), given.get("outer_diameter_mm")
    share = 0.0
    if thread and thread.level < given["bore_mm"].level:
        share = measure(physics.THREAD, given, tightening_torque_nm=reading, thread=thread).share(0.03, 0.6)
        share -= _odd_power(reading, thread, 3)
    elif outer:
        share = measure(physics.NUT, given, tightening_torque_nm=reading).share(0.25, 0.6) - 2 * _odd_power(
            reading, outer, 2
        )
    if is_named(reading, "tightening_torque_nm"):
        return Points(proof=FIGURES.tightening_fits_thread * max(share, -0.25))
    if thread and share > 0:
        nearness = FIGURES.in_usual_place / abs(reading.position - thread.position)
        return Points(nearness, FIGURES.tightening_fits_thread * share)
    # With no thread to go by, the torque is taken only where the header speaks of one.
    is_spoken_of = "tightening_torque_nm" in reading.figures.own.fields | reading.figures.around.fields
    return Points(FIGURES.screws_give_thrust * share) if is_spoken_of and reading.is_unit_printed else None


def _odd_power(reading: Reading, base: Reading, usual: float) -> float:
    power = slope(reading.figures, base.figures)
    return 0.0 if power is None else max(usual - 0.5 - power, power - usual - 1.5, 0.0)


def screw_count(reading: Reading, given: Fields, sample: Sample) -> Points | None:
    """A small whole number near the thread. Each screw gives its share of the grip."""
    thread = given.get("screws")
    if is_named(reading, "screw_count"):
        return Points()
    if not thread or not reading.figures.is_whole or _miss(reading.level, physics.USUAL["screw_count"]):
        return None
    steps = abs(reading.position - thread.position)
    if "torque_nm" not in given:
        return Points(FIGURES.in_usual_place / steps) if steps <= 2 else None
    # With no tightening torque printed, the usual one for the thread stands in.
    usual = replace(thread.figures, logs=tuple(log and 3 * log for log in thread.figures.logs))
    tightening = given.get("tightening_torque_nm") or Reading(usual, "", math.log(physics.THREAD.usual[1] / 2), 0)
    found = measure(physics.GRIP_OF_SCREWS, given, screw_count=reading, thread=thread, tightening_torque_nm=tightening)
    return Points(
        FIGURES.screws_give_thrust * found.share(0.04, 0.4) + FIGURES.in_usual_place * (4 - min(steps, 5)) / 2
    )


@lru_cache(maxsize=64)
def _face(small: Reading, large: Reading) -> Reading:
    """D² − d², in mm²."""
    rows = zip(small.figures.logs, large.figures.logs, strict=True)
    areas = (
        math.exp(2 * (big + large.shift)) - math.exp(2 * (own + small.shift)) if None not in (own, big) else 0
        for own, big in rows
    )  # type: ignore[operator]
    return Reading(replace(large.figures, logs=tuple(math.log(area) if area > 0 else None for area in areas)), "", 0, 0)


def mass(reading: Reading, given: Fields, sample: Sample) -> Points | None:
    """The mass is a steady share of the steel ring of d, D and one of the lengths."""
    outer = given.get("outer_diameter_mm")
    share = -1.0
    if outer and not _drift("mass_kg", reading, outer):
        face = _face(given["bore_mm"], outer)
        # Where no length is printed, the wall's thickness says about as much.
        lengths = _lengths(given, sample, reading) or [outer._replace(shift=outer.shift - 1)]
        rings = (measure(physics.FILLED_RING, given, mass_kg=reading, face=face, length=length) for length in lengths)
        share = max(ring.share(0.05, 0.8) for ring in rings)
    if is_named(reading, "mass_kg") or "mass_kg" in reading.figures.own.fields:
        return Points(FIGURES.mass_fits_ring * max(share, 0))
    # With no word or unit for it in the header, a loose fit is not enough.
    is_telling = share > (0 if reading.points > 0 else 0.5) and reading.points >= 0
    return Points(FIGURES.mass_fits_ring * share) if is_telling else None


def inertia(reading: Reading, given: Fields, sample: Sample) -> Points | None:
    """It is that of a ring of the mass and the diameters."""
    if is_named(reading, "inertia_kgm2"):
        return Points()
    if not {"mass_kg", "outer_diameter_mm"} <= given.keys():
        return None
    share = measure(physics.GYRATION, given, inertia_kgm2=reading).share(0.05, 0.5)
    return Points(FIGURES.inertia_fits_mass * share) if share > 0 else None


WITNESSES: dict[str, Callable[[Reading, Fields, Sample], Points | None]] = {
    "bore_mm": bore,
    "shaft_mm": shaft,
    "torque_nm": torque,
    "thrust_n": thrust,
    "outer_diameter_mm": outer_diameter,
    "screws": screws,
    "tightening_torque_nm": tightening_torque,
    "shaft_pressure_mpa": shaft_pressure,
    "hub_pressure_mpa": hub_pressure,
    "screw_count": screw_count,
    "mass_kg": mass,
    "inertia_kgm2": inertia,
}
"""In the order in which the fields are given out: each rests only on those before it."""
