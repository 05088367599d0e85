"""The points for a column as the bore, as the shaft of a shrink disc or as D. None where it cannot be that."""

import math
import re
from functools import lru_cache
from itertools import pairwise

from shaftlock import physics
from shaftlock.extract.columns.figures.measures import (
    Fields,
    Points,
    Sample,
    gripped,
    measure,
    miss_of,
    odd_growth,
    plausibility,
)
from shaftlock.extract.columns.figures.readings import Reading, is_named
from shaftlock.extract.columns.figures.sample import product
from shaftlock.extract.tables.grid import Grid
from shaftlock.extract.weights import CLEAR_LEAD, FIGURES
from shaftlock.schema import vocabulary

_SHRINK_DISC = re.compile(vocabulary.term("shrink_disc"))
_MOSTLY = 0.75
_NEARLY_ALL = 0.9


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
    return tells_rows_apart and not miss_of(reading.level, physics.USUAL["bore_mm"])


def shafts_of(given: Fields, sample: Sample) -> list[Reading]:
    """The columns that could be a shrink disc's shafts: each follows just below its d."""
    own = given["bore_mm"]
    return [each for each in sample.readings("shaft_mm", {"bore_mm": own}) if _may_be_shaft(each, own)]


@lru_cache(maxsize=4096)
def _may_be_shaft(reading: Reading, own: Reading) -> bool:
    if reading.shift != own.shift or _share_below(reading, own) < _NEARLY_ALL:
        return False
    wall = measure(physics.HUB_WALL, {"bore_mm": own}, shaft=reading)
    follows = not wall.miss and wall.spread < 0.15 and not odd_growth("shaft", reading, own)
    return follows or is_named(reading, "shaft_mm")


def shaft(reading: Reading, given: Fields, sample: Sample) -> Points | None:
    """The first such column. Left of d, it would rather be the bore of a thin bushing."""
    if not _may_be_shaft(reading, given["bore_mm"]):
        return None
    shafts = shafts_of(given, sample)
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


def outer_diameter(reading: Reading, given: Fields, sample: Sample) -> Points | None:
    """D is above d and grows a little more slowly. It is a shrink disc's largest diameter.

    A bushing's flange is larger still, so there it is the smallest of those that could be D, and mostly follows d.
    """
    own = given["bore_mm"]
    points = plausibility(_misfit_as_outer(reading, given), reading, "outer_diameter_mm")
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


def _misfit_as_outer(reading: Reading, given: Fields) -> float:
    own = given["bore_mm"]
    misfit = 4 * measure(physics.DIAMETERS, given, outer_diameter_mm=reading).miss
    # Among lengths in inches, a column of whole numbers is a count.
    misfit += 3 * (reading.figures.is_whole and reading.shift > 0 and not own.figures.is_whole)
    return misfit + 6 * odd_growth("outer_diameter_mm", reading, own) + 10 * (_share_below(own, reading) < _MOSTLY)


@lru_cache(maxsize=4096)
def _share_below(one: Reading, other: Reading) -> float:
    ratios = product((one.figures, 1), (other.figures, -1))
    return sum(ratio + one.shift - other.shift < 0 for ratio in ratios) / max(len(ratios), 1)
