"""Evidence from the screws: their thread goes with a wrench and a tightening torque, and each gives so much thrust."""

import re
from collections import Counter
from statistics import median
from typing import NamedTuple

from shaftlock.model import Key, Part, Value
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.evidence.base import Verdict, evidence, log_ratio, strength
from shaftlock.reconcile.evidence.patterns import Course, level_of
from shaftlock.reconcile.wording import rounded, show

_SCREWS = re.compile(r"(?:(\d+)-)?(M[\d.]+)")
_LEAST_TOLERANCE = 0.09
_STEADY = 0.12
# A right thread says nothing of the count and the length that stand in the same cell.
_RIGHT_THREAD = 0.2


class _Clamping(NamedTuple):
    screws: float | None
    thread: str | None
    tightening: float | None
    thrust: float | None


def _clamping(catalog: Catalog, part: Part, key: Key | None = None, value: Value | None = None) -> _Clamping:
    """A part's screws as believed, or with `value` in place of what is believed of `key`."""

    def of(attribute: str) -> Value | None:
        return value if key and key.attribute == attribute else catalog.beliefs.get((part.part_id, attribute, ""))

    screws = _SCREWS.match(str(of("screws")))
    figures = [(screws and screws[1]) or of("screw_count"), of("tightening_torque_nm"), of("thrust_n")]
    count, tightening, thrust = (float(figure) if figure and float(figure) > 0 else None for figure in figures)
    return _Clamping(count, screws[2] if screws else None, tightening, thrust)


def _others(catalog: Catalog, part: Part) -> list[tuple[Part, _Clamping]]:
    line = catalog.learned(
        part, "clamping", lambda: [(other, _clamping(catalog, other)) for other in catalog.line(part)]
    )
    return [(other, clamping) for other, clamping in line if other is not part]


@evidence("screws", "screw_thread")
def screws_match_wrench_table(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """The thread in the dimension table is the thread that the wrench table gives for that size."""
    other = Key(part.part_id, "screw_thread" if key.attribute == "screws" else "screws", "")
    own, theirs = _SCREWS.match(str(value)), _SCREWS.match(str(catalog.beliefs.get(other)))
    if not own or not theirs:
        return None
    if key.attribute == "screw_thread" and own[2] != theirs[2] and _holds_for_range(catalog, part, key, own[2]):
        return None
    text = f"The {'wrench' if key.attribute == 'screws' else 'dimension'} table gives {theirs[2]}."
    return Verdict(
        _RIGHT_THREAD if own[2] == theirs[2] else -2.0, lambda: text, str(value).replace(own[2], theirs[2], 1), [other]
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
    own, tightening = _SCREWS.match(str(value)), catalog.number(part.part_id, "tightening_torque_nm")
    threads = Counter(
        other.thread for _, other in _others(catalog, part) if other.thread and other.tightening == tightening
    )
    if not own or not tightening or len(threads) != 1:
        return None
    ((thread, sizes),) = threads.items()
    weight = _RIGHT_THREAD if own[2] == thread else -0.5 * min(sizes, 2)
    text = f"The other sizes tightened to {tightening:g} N·m have {thread} screws."
    return Verdict(
        weight, lambda: text, str(value).replace(own[2], thread, 1), [Key(part.part_id, "tightening_torque_nm", "")]
    )


@evidence("screws", "screw_count", "thrust_n")
def thrust_matches_screws(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """Like screws, tightened alike, each give the same thrust, or one that changes smoothly with size."""
    own = _clamping(catalog, part, key, value)
    if not (own.screws and own.thrust and own.tightening) or key.condition:
        return None
    peers = [
        (catalog.sizes[other.part_id], clamping.thrust / clamping.screws)
        for other, clamping in _others(catalog, part)
        if clamping.tightening == own.tightening and clamping.thrust and clamping.screws
    ]
    level = level_of([each for _, each in peers])
    if level and level.tolerance <= _STEADY:
        weight, usual, tolerance = 1.0, level.usual, max(level.tolerance, _LEAST_TOLERANCE)
    elif len(peers) >= 2 and key.attribute != "thrust_n":
        estimate = Course(*map(list, zip(*peers, strict=True))).at(catalog.sizes[part.part_id])
        weight, usual, tolerance = 0.3, estimate.expected if estimate else median(each for _, each in peers), 0.25
    else:
        return None
    each = own.thrust / own.screws
    count = max(1, round(own.thrust / usual))
    expected = {"thrust_n": usual * own.screws, "screw_count": float(count)}.get(key.attribute)

    def explain() -> str:
        thrust = Key(part.part_id, "thrust_n", "")
        return (
            f"Each of {own.screws:g} screws would give {show(thrust, rounded(each))} of thrust, "
            f"and like screws in this series give about {show(thrust, rounded(usual))}."
        )

    others = [Key(part.part_id, name, "") for name in ("screws", "screw_count", "thrust_n") if name != key.attribute]
    found = strength(log_ratio(each, usual), tolerance)
    return Verdict(weight * found, explain, expected or re.sub(r"^\d+", str(count), str(value)), others)
