"""Keys, values and lists in plain words."""

from collections.abc import Iterable

from shaftlock.model import Key, Value, parse_condition
from shaftlock.schema.attributes import ATTRIBUTES

_QUALIFIERS = {
    "oil_pressure_mpa": "oil at {} MPa",
    "shaft_tolerance": "shaft {}",
    "shaft_mm": "shaft of {} mm",
    "hub_yield_mpa": "yield {} MPa",
    "hub_yield_above_mpa": "yield above {} MPa",
}


def describe(key: Key) -> str:
    """`rated torque (oil at 60 MPa, shaft h7)`."""
    qualifiers = [
        _QUALIFIERS.get(name, name.replace("_", " ") + " {}").format(value)
        for name, value in parse_condition(key.condition).items()
    ]
    return ATTRIBUTES[key.attribute].label + (f" ({', '.join(qualifiers)})" if qualifiers else "")


def show(key: Key, value: Value) -> str:
    return ATTRIBUTES[key.attribute].show(value)


def rounded(number: float, digits: int = 3) -> float:
    return float(f"{number:.{digits}g}")


def listed(names: Iterable[str], most: int = 4) -> str:
    """`a, b and c`, or `a, b, c and 7 more`."""
    items = list(dict.fromkeys(names))
    if len(items) > most:
        items[most - 1 :] = [f"{len(items) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
