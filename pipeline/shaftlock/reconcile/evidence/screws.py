"""Evidence from the screws: their thread goes with a wrench and a tightening torque, and each gives so much thrust."""

import re
from collections import Counter, defaultdict
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from shaftlock import physics
from shaftlock.extract.parsers.screws import thread_diameter
from shaftlock.messages import Message
from shaftlock.model import Key, Part, Value
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.evidence.base import Verdict, evidence, log_ratio, strength
from shaftlock.reconcile.evidence.patterns import Course, Level, level_of, scatter_of
from shaftlock.reconcile.evidence.slips import SWAPPED_DIGITS, shape_of_slip
from shaftlock.reconcile.evidence.threads import screws_in
from shaftlock.reconcile.wording import rounded, show

_LEAST_TOLERANCE = 0.09
_STEADY = 0.12
_FEW = 3
# A right thread says nothing of the count and the length that stand in the same cell.
_RIGHT_THREAD = 0.2
# One thread is tightened less in a thin body, and by a rounder figure in an inch table.
_TIGHTENING_TOLERANCE = 0.6
_WRENCH_TABLE, _DIMENSION_TABLE = Message("wrench table"), Message("dimension table")


class _Clamping(NamedTuple):
    screws: float | None
    thread: str | None
    tightening: float | None
    thrust: float | None
    """As printed. Where a catalog prints none, the torque over the radius."""


def _clamping(catalog: Catalog, part: Part, key: Key | None = None, value: Value | None = None) -> _Clamping:
    """A part's screws as believed, or with `value` in place of what is believed of `key`."""

    def of(attribute: str) -> Value | None:
        return value if key and key.attribute == attribute else catalog.beliefs.get((part.part_id, attribute, ""))

    screws = screws_in(of("screws"))
    figures = [(screws and screws.count) or of("screw_count"), of("tightening_torque_nm"), of("thrust_n")]
    count, tightening, thrust = (float(figure) if figure and float(figure) > 0 else None for figure in figures)
    if _goes_by_torque(catalog, part) and (torque := of("torque_nm")) and float(torque) > 0:
        thrust = physics.friction_force(float(torque), catalog.sizes[part.part_id])
    return _Clamping(count, screws.thread if screws else None, tightening, thrust)


def _goes_by_torque(catalog: Catalog, part: Part) -> bool:
    return (part.part_id, "thrust_n", "") not in catalog.printed


def _others(catalog: Catalog, part: Part) -> list[tuple[Part, _Clamping]]:
    line = catalog.learned(
        part, "clamping", lambda: [(other, _clamping(catalog, other)) for other in catalog.line(part)]
    )
    return [(other, clamping) for other, clamping in line if other is not part]


@evidence("screws", "screw_thread")
def screws_match_wrench_table(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """The thread in the dimension table is the thread that the wrench table gives for that size."""
    other = Key(part.part_id, "screw_thread" if key.attribute == "screws" else "screws", "")
    own, theirs = screws_in(value), screws_in(catalog.beliefs.get(other))
    if not own or not theirs:
        return None
    if (
        key.attribute == "screw_thread"
        and own.thread != theirs.thread
        and _holds_for_range(catalog, part, key, own.thread)
    ):
        return None
    table = _WRENCH_TABLE if key.attribute == "screws" else _DIMENSION_TABLE
    return Verdict(
        _RIGHT_THREAD if own.thread == theirs.thread else -2.0,
        lambda: Message("The {table} gives {thread}.", table=table, thread=theirs.thread),
        str(value).replace(own.thread, theirs.thread, 1),
        [other],
    )


def _holds_for_range(catalog: Catalog, part: Part, key: Key, thread: str) -> bool:
    """Whether most parts that one row of a wrench table covers have its thread, which clears the row."""
    places = {observation.place for observation in catalog.printed[key]}
    threads = [
        _clamping(catalog, other).thread
        for variant in (part, *catalog.siblings(part))
        for other in catalog.line(variant)
        if any(o.place in places for o in catalog.printed.get(key._replace(subject=other.part_id), ()))
    ]
    return 2 * threads.count(thread) > len(threads)


@evidence("screws", "screw_thread")
def thread_matches_tightening_torque(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """Within a line, screws that are tightened to the same torque have the same thread."""
    own, tightening = screws_in(value), catalog.number(part.part_id, "tightening_torque_nm")
    threads = Counter(
        other.thread for _, other in _others(catalog, part) if other.thread and other.tightening == tightening
    )
    if not own or not tightening or len(threads) != 1:
        return None
    ((thread, sizes),) = threads.items()
    weight = _RIGHT_THREAD if own.thread == thread else -0.5 * min(sizes, 2)

    def explain() -> str:
        return Message(
            "The other sizes tightened to {tightening:g} N·m have {thread} screws.",
            tightening=tightening,
            thread=thread,
        )

    return Verdict(
        weight, explain, str(value).replace(own.thread, thread, 1), [Key(part.part_id, "tightening_torque_nm", "")]
    )


@evidence("tightening_torque_nm")
def tightening_torque_matches_thread(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """Within a line, tightening torque goes about with the cube of the thread. One thread is never tightened by the
    same digits in another order."""
    thread = _clamping(catalog, part).thread
    if not thread or key.condition:
        return None
    others = [(other, each.thread, each.tightening) for other, each in _others(catalog, part)]
    implied = [
        (theirs != thread, abs(log_ratio(value, scaled)), scaled, other.part_id, theirs)
        for other, theirs, tightening in others
        if theirs and tightening and (scaled := tightening * (thread_diameter(thread) / thread_diameter(theirs)) ** 3)
    ]
    tightened_alike = [theirs for _, theirs, tightening in others if tightening == value]
    if not implied or (len(tightened_alike) > 1 and thread not in tightened_alike):
        return None  # A torque that the line uses for another thread puts this thread in doubt instead.
    is_scaled, deviation, expected, nearest, theirs = min(implied)
    other = Key(nearest, key.attribute, "")
    weight = strength(deviation, _TIGHTENING_TOLERANCE)
    is_swapped = not is_scaled and shape_of_slip(value, expected) == SWAPPED_DIGITS
    if is_swapped and not _is_used_elsewhere(catalog, part, thread, value):
        weight = min(weight, -1.0)

    def explain() -> str:
        return Message(
            "{part} has its {thread} screws at {torque}.",
            part=other.subject,
            thread=theirs,
            torque=show(key, catalog.beliefs[other]),
        )

    return Verdict(min(weight, _RIGHT_THREAD), explain, expected, [other])


def _is_used_elsewhere(catalog: Catalog, part: Part, thread: str | None, tightening: Value) -> bool:
    """Whether the same catalog tightens this thread so in another series."""
    sources = {o.place.source_id for o in catalog.printed[Key(part.part_id, "tightening_torque_nm", "")]}
    return any(
        printing.value == tightening
        and printing.place.source_id in sources
        and _clamping(catalog, other).thread == thread
        for line in catalog.lines()
        for other in line
        if other.series != part.series
        for printing in catalog.printed.get(Key(other.part_id, "tightening_torque_nm", ""), ())
    )


@evidence("screws", "screw_count", "thrust_n", "torque_nm")
def thrust_matches_screws(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """Like screws, tightened alike, each give the same thrust, or one that changes smoothly with size."""
    rating = "torque_nm" if _goes_by_torque(catalog, part) else "thrust_n"
    is_count_apart = (part.part_id, "screw_count", "") in catalog.printed
    if key.attribute not in (rating, "screw_count") and (key.attribute != "screws" or is_count_apart):
        return None
    own = _clamping(catalog, part, key, value)
    if not (own.screws and own.thrust and own.tightening) or key.condition:
        return None
    peers = [
        (catalog.sizes[other.part_id], clamping.thrust / clamping.screws)
        for other, clamping in _others(catalog, part)
        if clamping.tightening == own.tightening and clamping.thrust and clamping.screws
    ]
    level = level_of([each for _, each in peers]) or _level_of_few(catalog, part, [each for _, each in peers])
    if level and level.tolerance <= _STEADY:
        weight, usual, tolerance = 1.0, level.usual, max(level.tolerance, _LEAST_TOLERANCE)
        if rating == "torque_nm" or len(peers) == _FEW:
            tolerance = _STEADY
    elif len(peers) >= 2 and key.attribute != rating:
        estimate = Course(*map(list, zip(*peers, strict=True))).at(catalog.sizes[part.part_id])
        weight, usual, tolerance = 0.3, estimate.expected if estimate else median(each for _, each in peers), 0.25
    else:
        return None
    each = own.thrust / own.screws
    count = max(1, round(own.thrust / usual))
    expected = float(value) * usual / each if key.attribute == rating else None
    if key.attribute == "screw_count":
        expected = float(count)

    def explain() -> str:
        thrust = Key(part.part_id, "thrust_n", "")
        return Message(
            "Each of {count:g} screws would give {each} of thrust, and like screws in this series give about {usual}.",
            count=own.screws,
            each=show(thrust, rounded(each)),
            usual=show(thrust, rounded(usual)),
        )

    others = [Key(part.part_id, name, "") for name in ("screws", "screw_count", rating) if name != key.attribute]
    found = strength(log_ratio(each, usual), tolerance)
    return Verdict(weight * found, explain, expected or re.sub(r"^\d+", str(count), str(value)), others)


def _level_of_few(catalog: Catalog, part: Part, thrusts: list[float]) -> Level | None:
    """Three like sizes are too few to show their scatter, but the line's other screws show it for them."""

    def learn() -> float | None:
        groups: dict[float, list[float]] = defaultdict(list)
        for clamping in (_clamping(catalog, other) for other in catalog.line(part)):
            if clamping.tightening and clamping.thrust and clamping.screws:
                groups[clamping.tightening].append(clamping.thrust / clamping.screws)
        return scatter_of([log_ratio(one, other) for group in groups.values() for one, other in pairwise(group)])

    scatter = catalog.learned(part, "thrust of a screw", learn) if len(thrusts) == _FEW else None
    if scatter is None or log_ratio(max(thrusts), min(thrusts)) > _LEAST_TOLERANCE / 2:
        return None
    return Level(median(thrusts), scatter)
