"""How well a relation of `physics.py` holds over the rows of a table, and the points that this earns."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from shaftlock import physics
from shaftlock.extract.columns.figures.readings import Reading, is_named
from shaftlock.extract.columns.figures.sample import Figures, fit, slope
from shaftlock.extract.weights import FIGURES

ONE_STEP = 0.3
Fields = Mapping[str, Reading]


class Sample(NamedTuple):
    """The rows of a table by which its columns are named."""

    columns: Sequence[Figures]
    designations: Sequence[str]
    readings: Callable[[str, Fields], Sequence[Reading]]
    """Those that a field could have, beside some others."""


class Points(NamedTuple):
    plain: float = 0.0
    proof: float = 0.0
    """From relations that hold only in a friction joint."""


class Measure(NamedTuple):
    """A relation over the rows of a table, as logarithms."""

    level: float
    miss: float
    """How far the level is outside the usual range."""
    spread: float
    rows: int

    def share(self, tight: float, loose: float, strictness: float = 2) -> float:
        """1 where it is usual and the spread tight, 0 where the spread is loose, and down to -1. Few rows say less."""
        steadiness = math.log(loose / max(self.spread, tight)) / math.log(loose / tight) if self.rows else 0.0
        return max(max(steadiness, -1.0) * min(1.0, (self.rows + 1) / 6) - strictness * self.miss, -1.0)


def measure(relation: physics.Relation, given: Fields, **others: Reading) -> Measure:
    terms = [(others.get(name) or given.get(name) or gripped(given), power) for name, power in relation.powers.items()]
    found = fit(*((reading.figures, power) for reading, power in terms))
    level = found.level + math.log(relation.factor) + sum(reading.shift * power for reading, power in terms)
    return Measure(level, miss_of(level, relation.usual) if found.rows else 0.0, found.spread, found.rows)


def gripped(given: Fields) -> Reading:
    """The diameter at which the torque passes."""
    return given.get("shaft_mm") or given["bore_mm"]


def miss_of(log: float, usual: tuple[float, float]) -> float:
    return max(math.log(usual[0]) - log, log - math.log(usual[1]), 0.0)


def odd_growth(name: str, reading: Reading, base: Reading) -> float:
    """By how many powers of its base a quantity grows faster or slower than is usual."""
    power, (_, lowest, highest) = slope(reading.figures, base.figures), physics.GROWTH[name]
    return 0.0 if power is None else max(lowest - power, power - highest, 0.0)


def drift(name: str, reading: Reading, base: Reading) -> float:
    """How far that takes it over the table. One step, as to a larger screw, is allowed for."""
    span = max(base.figures.known) - min(base.figures.known)
    return max(0.0, odd_growth(name, reading, base) * span - ONE_STEP)


def plausibility(misfit: float, reading: Reading, field: str) -> float | None:
    """The points for a column's own course. However odd that is, it does not rule out what a header says."""
    points = FIGURES.plausible - misfit
    if (is_named(reading, field) or field in reading.figures.own.fields) and reading.is_unit_printed:
        return max(points, FIGURES.implausible)
    return points if points > FIGURES.implausible * 0.75 else None


def free_lengths(given: Fields, sample: Sample, beside: Reading) -> list[Reading]:
    """The free columns that could be a length of the part, in the unit of its bore."""
    own = given["bore_mm"]
    taken = {each.position for each in [*given.values(), beside]}
    free = (each for each in sample.columns if each.position not in taken and not each.is_thread)
    free = (each for each in free if not each.own.units or each.own.units_for("mm"))
    return [
        own._replace(figures=each)
        for each in free
        if not miss_of(each.level - own.figures.level, physics.LENGTH_TO_BORE)
    ]
