"""The points for a column as the screws, their torque, the mass or the inertia. None where it cannot be that."""

import math
from dataclasses import replace
from functools import lru_cache

from shaftlock import physics
from shaftlock.extract.columns.figures.measures import (
    Fields,
    Points,
    Sample,
    drift,
    free_lengths,
    measure,
    miss_of,
)
from shaftlock.extract.columns.figures.readings import Reading, is_named
from shaftlock.extract.columns.figures.sample import slope
from shaftlock.extract.weights import CLEAR_LEAD, FIGURES

_SHARE_BY_UNIT = 0.25
_FAR_BELOW = math.log(5)
"""One of several screws takes a small part of the rated torque."""


def screws(reading: Reading, given: Fields, sample: Sample) -> Points | None:
    """The first column of threads holds the clamping screws. A later one is for taking the part off."""
    is_first = reading == sample.readings("screws", given)[0]
    return Points(2 * FIGURES.in_usual_place * is_first)


def tightening_torque(reading: Reading, given: Fields, sample: Sample) -> Points | None:
    """It steps with the cube of the thread. That of a central nut goes with the square of D."""
    thread, outer = given.get("screws"), given.get("outer_diameter_mm")
    share = 0.0
    if thread and thread.level < given["bore_mm"].level:
        # The screw of a hydraulic bushing takes far less than its thread could. A printed unit vouches for the scale.
        found = measure(physics.THREAD, given, tightening_torque_nm=reading, thread=thread)
        is_gentle = reading.is_unit_printed and found.level < math.log(physics.THREAD.usual[0])
        share = found.share(0.03, 0.6, strictness=0.2 if is_gentle else 2)
        share -= _odd_power(reading, thread, 3)
    elif not thread and "screw_count" in reading.figures.around.fields and "torque_nm" in given:
        share = _SHARE_BY_UNIT if reading.level < given["torque_nm"].level - _FAR_BELOW else -1.0
    elif outer:
        share = measure(physics.NUT, given, tightening_torque_nm=reading).share(0.25, 0.6)
        share -= 2 * _odd_power(reading, outer, 2)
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
    if not reading.figures.is_whole or miss_of(reading.level, physics.USUAL["screw_count"]):
        return None
    if not thread:  # Then only the order of the header can tell.
        return Points(-reading.points - CLEAR_LEAD / 2) if "screw_count" in reading.figures.around.fields else None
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


def mass(reading: Reading, given: Fields, sample: Sample) -> Points | None:
    """The mass is a steady share of the steel ring of d, D and one of the lengths."""
    outer = given.get("outer_diameter_mm")
    share = -1.0
    if outer and not drift("mass_kg", reading, outer):
        face = _face(given["bore_mm"], outer)
        # Where no length is printed, the wall's thickness says about as much.
        lengths = free_lengths(given, sample, reading) or [outer._replace(shift=outer.shift - 1)]
        rings = (measure(physics.FILLED_RING, given, mass_kg=reading, face=face, length=length) for length in lengths)
        shares = [(ring.share(0.05, 0.8), ring.miss) for ring in rings]
        # The length that counts may not be printed. A column that grows as a mass does still has the header's kg.
        has_unit = reading.is_unit_printed and min(miss for _, miss in shares) < 1
        share = max(max(shares)[0], _SHARE_BY_UNIT if has_unit else -1.0)
    if is_named(reading, "mass_kg") or "mass_kg" in reading.figures.own.fields:
        return Points(FIGURES.mass_fits_ring * max(share, 0))
    # With no word or unit for it in the header, a loose fit is not enough.
    is_telling = share > (0 if reading.points > 0 else 0.5) and reading.points >= 0
    return Points(FIGURES.mass_fits_ring * share) if is_telling else None


@lru_cache(maxsize=64)
def _face(small: Reading, large: Reading) -> Reading:
    """D² − d², in mm²."""
    rows = zip(small.figures.logs, large.figures.logs, strict=True)
    areas = (
        0 if own is None or big is None else math.exp(2 * (big + large.shift)) - math.exp(2 * (own + small.shift))
        for own, big in rows
    )
    return Reading(replace(large.figures, logs=tuple(math.log(area) if area > 0 else None for area in areas)), "", 0, 0)


def inertia(reading: Reading, given: Fields, sample: Sample) -> Points | None:
    """It is that of a ring of the mass and the diameters."""
    if is_named(reading, "inertia_kgm2"):
        return Points()
    if not {"mass_kg", "outer_diameter_mm"} <= given.keys():
        return None
    share = measure(physics.GYRATION, given, inertia_kgm2=reading).share(0.05, 0.5)
    return Points(FIGURES.inertia_fits_mass * share) if share > 0 else None
