"""What a piece of evidence is, and the register of the rules that give it."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from shaftlock.model import Key, Part, Value
from shaftlock.reconcile.catalog import Catalog


class Verdict(NamedTuple):
    """What one rule says of one value. A weight of 1 is worth one catalog's vote; against the value it is negative."""

    weight: float
    explain: Callable[[], str]
    """The verdict in words, put off because most verdicts are never shown."""
    expected: Value | None = None
    witnesses: Sequence[Key] = ()


Rule = Callable[[Catalog, Part, Key, Value], Verdict | None]
RULES: dict[str, list[Rule]] = defaultdict(list)


def evidence(*attributes: str) -> Callable[[Rule], Rule]:
    """Register a rule that judges values of these attributes. It returns None where it has nothing to go by."""

    def register(rule: Rule) -> Rule:
        for attribute in attributes:
            RULES[attribute].append(rule)
        return rule

    return register


def strength(deviation: float, tolerance: float) -> float:
    """1 within the tolerance. Beyond it, -1 and one less for each doubling, so that the worst value stands out."""
    return 1.0 if abs(deviation) <= tolerance else -1 - math.log2(abs(deviation) / tolerance)


def log_ratio(value: Value, expected: float) -> float:
    """How far a value is from the expected one. Zero and negative values are as far as can be."""
    return math.log(max(float(value), expected * 1e-6) / expected)
