"""What gives the screws and the mass away."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from shaftlock.extract.columns.figures import weights
from shaftlock.extract.columns.figures.ratings import axial_force, lengths
from shaftlock.extract.columns.figures.readings import Assignment, Reading, beyond, is_named, outside, steadiness
from shaftlock.extract.columns.figures.sample import Figures, Fit, fit, misgrowth, slope

# Tightening torques in N·m: of a screw by the cube of its thread, and of a central nut by the square of D.
_SCREW_TORQUE = (0.025, 0.1)
_NUT_TORQUE = (0.04, 0.33)
_SCREW_COUNTS = (1, 50)
_GROWTH_OF_MASS = (1.4, 3.8)
_SHARE_OF_RING = (0.35, 2.2)
_STEEL_RING = math.log(7.85e-6 * math.pi / 4)


def threads(given: Assignment, columns: Sequence[Figures]) -> Iterator[Assignment]:
    """The first column of threads holds the clamping screws. A later one is for taking the part off."""
    found = given.readings("screws", columns)
    yield from (given.adding(weights.IN_USUAL_PLACE * (screws is found[0]), screws=screws) for screws in found)
    yield given


def tightening_torques(given: Assignment, columns: Sequence[Figures]) -> Iterator[Assignment]:
    """The tightening torque steps with the thread: 8 to 17 N·m for M6, and 59 to 83 for M10."""
    yield given
    screws, outer = given.fields.get("screws"), given.fields.get("outer_diameter_mm")
    has_nut = screws is None or screws.level > given.fields["bore_mm"].level
    base, power, usual = (outer, 2, _NUT_TORQUE) if has_nut else (screws, 3, _SCREW_TORQUE)
    for torque in given.readings("tightening_torque_nm", columns):
        share = 0.0
        if base:
            found = fit((torque.figures, 1), (base.figures, -power))
            level = found.level + torque.shift - power * base.shift
            share = steadiness(found, *((0.25, 0.6) if has_nut else (0.03, 0.6))) - 2 * beyond(level, *usual)
            share -= outside(slope(torque.figures, base.figures), power - 0.5, power + 1.5)
        if is_named(torque, "tightening_torque_nm"):
            yield given.adding(proof=weights.TIGHTENING_FITS_THREAD * max(share, -0.25), tightening_torque_nm=torque)
        elif share > 0 and screws:
            nearness = weights.IN_USUAL_PLACE / abs(torque.figures.position - screws.figures.position)
            yield given.adding(nearness, weights.TIGHTENING_FITS_THREAD * share, tightening_torque_nm=torque)
        elif (share > 0 or (not screws and _is_hinted(torque))) and torque.points > weights.UNIT_AROUND:
            # With no thread to go by, the torque is taken only where the header speaks of one.
            yield given.adding(weights.SCREWS_GIVE_THRUST * max(share, 0), tightening_torque_nm=torque)


def _is_hinted(torque: Reading) -> bool:
    return "tightening_torque_nm" in torque.figures.own.fields and torque.unit in torque.figures.own.units


def screw_counts(given: Assignment, columns: Sequence[Figures]) -> Iterator[Assignment]:
    """A small whole number near the thread. Each screw gives a thrust that goes with the square of its thread."""
    yield given
    screws, force = given.fields.get("screws"), axial_force(given)
    for count in given.readings("screw_count", columns):
        if is_named(count, "screw_count"):
            yield given.adding(screw_count=count)
        elif screws and force and count.figures.is_whole and not beyond(count.level, *_SCREW_COUNTS):
            share = steadiness(_thrust_of_one_screw(given, count, screws), 0.04, 0.4)
            steps = abs(count.figures.position - screws.figures.position)
            if steps <= 2:
                yield given.adding(
                    weights.SCREWS_GIVE_THRUST * share + weights.IN_USUAL_PLACE / steps, screw_count=count
                )


def _thrust_of_one_screw(given: Assignment, count: Reading, screws: Reading) -> Fit:
    terms, _ = axial_force(given) or ((), 0)
    if tightening := given.fields.get("tightening_torque_nm"):
        return fit(*terms, (count.figures, -1), (tightening.figures, -1), (screws.figures, 1))
    return fit(*terms, (count.figures, -1), (screws.figures, -2))


def masses(given: Assignment, columns: Sequence[Figures]) -> Iterator[Assignment]:
    """The mass is a steady share of the steel ring of d, D and one of the lengths."""
    yield given
    bore, outer = given.fields["bore_mm"], given.fields.get("outer_diameter_mm")
    face = _face_of_ring(bore, outer) if outer else None
    for mass in given.readings("mass_kg", columns):
        share = 0.0
        if outer and face and not misgrowth(mass.figures, outer.figures, _GROWTH_OF_MASS):
            for length in lengths(given, columns):
                found = fit((mass.figures, 1), (face, -1), (length, -1))
                level = found.level + mass.shift - bore.shift - _STEEL_RING
                share = max(share, steadiness(found, 0.05, 0.8) - 2 * beyond(level, *_SHARE_OF_RING))
        # With no word or unit for it in the header, a loose fit is not enough.
        if is_named(mass, "mass_kg") or (mass.points >= 0 and share > (0 if mass.points else 0.5)):
            yield given.adding(weights.MASS_FITS_RING * share, mass_kg=mass)


def _face_of_ring(bore: Reading, outer: Reading) -> Figures:
    """D² − d², in mm²."""
    logs: list[float | None] = []
    for small, large in zip(bore.figures.logs, outer.figures.logs, strict=True):
        area = (
            0
            if small is None or large is None
            else math.exp(2 * (large + outer.shift)) - math.exp(2 * (small + bore.shift))
        )
        logs.append(math.log(area) if area > 0 else None)
    return replace(outer.figures, logs=tuple(logs))
