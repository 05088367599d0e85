"""Evidence from the neighbouring sizes."""

import math
from functools import partial
from itertools import pairwise, starmap

from shaftlock.messages import Message, listed
from shaftlock.model import Key, Part, Value
from shaftlock.reconcile.catalog import Catalog, Column
from shaftlock.reconcile.evidence.base import Verdict, evidence, log_ratio, strength
from shaftlock.reconcile.evidence.patterns import Course, Estimate, is_telling
from shaftlock.reconcile.wording import rounded, show
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.makers import series_named

_WEIGHT = 0.5
_FAINT = -0.5
_LEAST_TOLERANCE = 0.07
_LEAST_TOLERANCE_AT_AN_END = 0.2
# A misprint widens the scatter of a short line enough to hide in it. Five times the trend is suspect in any line.
_WIDEST_TOLERANCE = math.log(5) / 2
_LEAST_SHARE_OF_SMALLER = 0.4
# These go up in steps, with the screws or with the way a size is made and sold.
_LEAST_TOLERANCE_OF = {"price_jpy": 0.5, "tightening_torque_nm": 0.25, "max_overhang_mm": 0.15}
_TRENDING = [
    name
    for name, attribute in ATTRIBUTES.items()
    if attribute.group in ("rating", "dimension", "hub") and attribute.unit and name != "bore_mm"
]


@evidence(*_TRENDING, "price_jpy", "max_overhang_mm")
def follows_trend(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """A value lies near the curve through the sizes on either side, within the scatter that its line shows."""
    if key.attribute == "min_hub_od_mm" and series_named(part.series).hub_table_coefficient:
        return None
    column = catalog.column(key)
    course, parts = _course(catalog, part, column)
    estimate = course.at(catalog.sizes[part.part_id])
    if course.tolerance is None or estimate is None:
        return None
    beside = [course.figures[position] for position in estimate.neighbours]
    if len(beside) == 1 and not _is_last_of_run(catalog, part, parts[estimate.neighbours[0]]):
        return None
    tolerance = max(course.tolerance, _LEAST_TOLERANCE_OF.get(key.attribute, _LEAST_TOLERANCE))
    weight = 1.0 if value in beside else _fit(value, estimate, course, tolerance)
    if weight > 0 and not is_telling(tolerance) and value not in beside:
        return None
    if weight < 0:
        opinions = course.second_opinions(catalog.sizes[part.part_id])
        # A step in the line can put a right value anywhere between its neighbours.
        is_between = min(beside) < float(value) < max(beside)
        fits = [
            weight,
            *(_fit(value, other, course, tolerance) for other in opinions),
            _FAINT if is_between else weight,
        ]
        weight = min(max(fits), _FAINT)
    neighbours = [catalog.cell(parts[position], column) for position in estimate.neighbours]

    def explain() -> str:
        printed = listed(
            Message("{value} ({part})", value=show(key, figure), part=other.subject)
            for other, figure in zip(neighbours, beside, strict=True)
        )
        return Message(
            "The trend over sizes, from {neighbours}, gives about {expected}.",
            neighbours=printed,
            expected=show(key, rounded(estimate.expected)),
        )

    return Verdict(_WEIGHT * weight, explain, estimate.expected, neighbours)


@evidence("torque_nm", "mass_kg")
def rises_with_size(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """However rough a line is, no size has under 40% of the torque or the mass of the one before it."""
    column = catalog.column(key)
    course, parts = _course(catalog, part, column)
    size = catalog.sizes[part.part_id]
    estimate = course.at(size)
    if estimate is None or course.tolerance is None:
        return None
    for position in estimate.neighbours:
        theirs, other = course.figures[position], catalog.cell(parts[position], column)
        in_order_of_size = (theirs, float(value)) if course.sizes[position] < size else (float(value), theirs)
        # Where it happens again, the line is a light and a heavy one in turns.
        if _falls(*in_order_of_size) and sum(starmap(_falls, pairwise(course.figures))) <= 1:
            return Verdict(-1.0, partial(_fall_in_words, other, theirs), None, [other])
    return None


def _falls(of_smaller: float, of_larger: float) -> bool:
    return of_larger < _LEAST_SHARE_OF_SMALLER * of_smaller


def _fall_in_words(other: Key, theirs: float) -> str:
    return Message(
        "{part} has {value}, and a larger size does not have so much less.",
        part=other.subject,
        value=show(other, theirs),
    )


def _fit(value: Value, estimate: Estimate, course: Course, tolerance: float) -> float:
    if len(estimate.neighbours) == 1 and not course.is_flat:
        tolerance = max(2 * tolerance, _LEAST_TOLERANCE_AT_AN_END)
    return strength(log_ratio(value, estimate.expected), min(tolerance, _WIDEST_TOLERANCE))


def _is_last_of_run(catalog: Catalog, part: Part, neighbour: Part) -> bool:
    """Whether a part ends its line, next to `neighbour`. A trend cannot be carried over sizes that are in doubt."""
    line = catalog.line(part)
    return [part, neighbour] in (line[:2], line[:-3:-1])


def _course(catalog: Catalog, part: Part, column: Column) -> tuple[Course, list[Part]]:
    def learn() -> tuple[Course, list[Part]]:
        figures = ((other, catalog.number(*catalog.cell(other, column))) for other in catalog.line(part))
        known = [(other, figure) for other, figure in figures if figure]
        parts = [other for other, _ in known]
        return Course([catalog.sizes[other.part_id] for other in parts], [figure for _, figure in known]), parts

    return catalog.learned(part, column, learn)
