"""What gives the diameters away: d and D rise together, and a shrink disc's shaft follows just below its d."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median

from shaftlock.extract.columns.figures import weights
from shaftlock.extract.columns.figures.readings import Assignment, Reading, beyond, is_named, outside, steadiness
from shaftlock.extract.columns.figures.sample import Figures, are_equal, fit, product, slope

_BORES_MM = (2.5, 900)
_OUTER_TO_BORE = (1.08, 3.2)
_GROWTH_OF_OUTER = (0.45, 1.15)
_SHAFT_TO_BORE = (0.68, 0.98)
_GROWTH_OF_SHAFT = (0.85, 1.18)
_FEWEST_SHAFTS = 5
_NEARLY_ALL = 0.9
_MOSTLY = 0.75
_POINTS_A_COLUMN_TO_THE_RIGHT = -0.6
_LATEST_USUAL_PLACE = 3


def bores(columns: Sequence[Figures], designations: Sequence[str]) -> Iterator[Assignment]:
    """The bore is about the first column whose figures rise row by row. A designation often holds it."""
    readings = [bore for bore in Assignment().readings("bore_mm", columns) if not beyond(bore.level, *_BORES_MM)]
    readings = [bore for bore in readings if is_named(bore, "bore_mm") or _rises(bore.figures)]
    positions = sorted({bore.figures.position for bore in readings})
    for bore in readings:
        # Of a size and a d that are the same, the d stands next to the other dimensions.
        before = [other.figures for other in readings if other.figures.position < bore.figures.position]
        rank = positions.index(bore.figures.position) - len({f.position for f in before if are_equal(f, bore.figures)})
        points = weights.IN_USUAL_PLACE + _POINTS_A_COLUMN_TO_THE_RIGHT * min(rank, _LATEST_USUAL_PLACE)
        yield Assignment().adding(points + _in_designations(bore.figures, designations), bore_mm=bore)


def outer_diameters(given: Assignment, columns: Sequence[Figures]) -> Iterator[Assignment]:
    """D is larger than d in every row and grows a little more slowly. It is mostly the next such column."""
    yield given
    bore = given.fields["bore_mm"]
    readings = given.readings("outer_diameter_mm", columns)
    misfits = {outer: misfit for outer in readings if (misfit := _misfit_as_outer(outer, bore)) is not None}
    steps = {outer: outer.figures.position - bore.figures.position for outer in misfits}
    first = min((step for step in steps.values() if step > 0), default=0)
    for outer, misfit in misfits.items():
        place = (steps[outer] == first) + (steps[outer] == 1) / 2 - (steps[outer] < 0)
        other_unit = weights.UNIT_OF_OTHER_SYSTEM * (outer.shift != bore.shift)
        if 0 < steps[outer] <= outer.figures.around.outer_symbols:
            # The header has several diameters after d, as in Di and Ds. Each is one, in whatever unit makes it so.
            place, other_unit, outer = 1.5, 0.0, outer._replace(points=max(outer.points, weights.UNIT_AROUND))
        yield given.adding(weights.IN_USUAL_PLACE * place + other_unit - misfit, outer_diameter_mm=outer)


def _misfit_as_outer(outer: Reading, bore: Reading) -> float | None:
    """The points against a column as D. None if it cannot be that."""
    shift, most = outer.shift - bore.shift, -weights.IMPLAUSIBLE
    ratios = product((outer.figures, 1), (bore.figures, -1))
    misfit = 4 * beyond(fit((outer.figures, 1), (bore.figures, -1)).level + shift, *_OUTER_TO_BORE)
    misfit += 6 * outside(slope(outer.figures, bore.figures), *_GROWTH_OF_OUTER)
    if sum(ratio + shift > 0 for ratio in ratios) >= _MOSTLY * len(ratios) and misfit < most:
        return misfit
    return most if is_named(outer, "outer_diameter_mm") and outer.points > 0 else None


def shafts(given: Assignment, columns: Sequence[Figures]) -> Iterator[Assignment]:
    """A shrink disc grips a hub, so its ratings are for a shaft that is smaller than its d. Of several, the first.

    d     dW    D
    100   75    170
    """
    yield given
    bore = given.fields["bore_mm"]
    candidates = [shaft for shaft in given.readings("shaft_mm", columns) if _could_be_shaft(shaft, bore)]
    for shaft in candidates:
        share = steadiness(fit((shaft.figures, 1), (bore.figures, -1)), 0.05, 0.12)
        points = weights.SHAFT_FOLLOWS_BORE * share + weights.IS_SHRINK_DISC
        points = max(points, 0) if is_named(shaft, "shaft_mm") else points
        yield given.adding(points - 2 * weights.IN_USUAL_PLACE * (shaft is not candidates[0]), shaft_mm=shaft)


def _could_be_shaft(shaft: Reading, bore: Reading) -> bool:
    ratios = product((shaft.figures, 1), (bore.figures, -1))
    if shaft.shift != bore.shift or sum(ratio < 0 for ratio in ratios) < _NEARLY_ALL * len(ratios):
        return False
    if is_named(shaft, "shaft_mm"):
        return True
    # Left of d, a smaller diameter that grows with it would be the bore of a thin bushing.
    is_placed = shaft.figures.position > bore.figures.position and len(ratios) >= _FEWEST_SHAFTS
    misfit = beyond(median(ratios or [0]), *_SHAFT_TO_BORE) + outside(
        slope(shaft.figures, bore.figures), *_GROWTH_OF_SHAFT
    )
    return is_placed and not misfit and _rises(shaft.figures)


def gripped(given: Assignment) -> Reading:
    """The diameter at which the torque passes."""
    return given.fields.get("shaft_mm") or given.fields["bore_mm"]


def _rises(figures: Figures) -> bool:
    steps = [second - first for first, second in pairwise(figures.known)]
    return sum(step >= 0 for step in steps) >= _MOSTLY * len(steps) and 2 * sum(step > 0 for step in steps) > len(steps)


def _in_designations(figures: Figures, designations: Sequence[str]) -> float:
    """Leading zeros aside, the figure stands in the designation by itself, or at its end."""
    held = sum(
        bool(text and re.search(rf"(?<![1-9.]){re.escape(text)}(?!\d)", name))
        for text, name in zip(figures.texts, designations, strict=False)
    )
    return weights.IN_DESIGNATION * (held >= _MOSTLY * len(figures.texts))
