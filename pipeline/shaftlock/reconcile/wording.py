"""Keys and values in plain words."""

from collections import Counter
from collections.abc import Collection
from itertools import starmap

from shaftlock.messages import Message, counted, listed
from shaftlock.model import Key, Notice, Value, parse_condition
from shaftlock.schema.attributes import ATTRIBUTES

__all__ = ["counted", "describe", "describe_condition", "gist", "listed", "rounded", "show", "summaries_of"]

_MANY_NOTICES = 4
_QUALIFIERS = {
    "oil_pressure_mpa": Message("oil at {value} MPa"),
    "shaft_tolerance": Message("shaft {value}"),
    "shaft_mm": Message("shaft of {value} mm"),
    "hub_yield_mpa": Message("yield {value} MPa"),
    "hub_yield_above_mpa": Message("yield above {value} MPa"),
    "order_suffix": Message("order suffix {value}"),
    "variant": Message("variant {value}"),
    "size": Message("size {value}"),
    "figure": Message("{value}"),
    "symbol": Message("symbol {value}"),
    "after": Message("after {value}"),
    "step": Message("step {value}"),
}


def describe(key: Key) -> Message:
    """`rated torque (oil at 60 MPa, shaft h7)`."""
    label = ATTRIBUTES[key.attribute].called
    if not key.condition:
        return label
    return Message("{label} ({condition})", label=label, condition=describe_condition(key.condition))


def describe_condition(condition: str) -> Message:
    return Message(", ").join(starmap(_qualifier, parse_condition(condition).items()))


def _qualifier(name: str, value: str) -> Message:
    """One with a fixed set of values is translated whole, as "load class small"."""
    if name not in _QUALIFIERS:
        return Message(f"{name} {value}".replace("_", " "))
    return Message(_QUALIFIERS[name], value=Message("standard") if value == "standard" else value)


def show(key: Key, value: Value) -> str:
    return ATTRIBUTES[key.attribute].show(value)


def rounded(number: float, digits: int = 3) -> float:
    return float(f"{number:.{digits}g}")


def gist(notice: Notice) -> tuple[str, str, str]:
    """What a notice says of its catalog, at whichever place."""
    return notice.place.source_id, notice.kind, notice.summary


def summaries_of(notices: Collection[Notice]) -> dict[Notice, str]:
    """Many notices with one cause are told as that cause."""
    counts = Counter(cause for cause, _ in {(notice.cause, notice.summary) for notice in notices} if cause)
    return {
        each: each.cause if each.cause and counts[each.cause] >= _MANY_NOTICES else each.summary for each in notices
    }
