"""The fields and units that a column of figures could have, and what its header says for each."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from shaftlock.extract.columns.figures import weights
from shaftlock.extract.columns.figures.sample import Figures, Fit
from shaftlock.extract.parsers.values import unit_of
from shaftlock.schema.units import SAME, conversion

# The units that are tried where none is printed. Any two differ by more than the physics leaves open.
_METRIC = {"mm": ["mm"], "N·m": ["N·m", "kN·m"], "N": ["N", "kN"], "MPa": ["MPa"], "kg": ["kg", "g"]}
_IMPERIAL = {"mm": ["in"], "N·m": ["ft·lb", "in·lb"], "N": ["lbf"], "MPa": ["psi"], "kg": ["lb"]}
_PRESSURES = {"shaft_pressure_mpa", "hub_pressure_mpa"}
_EASILY_MISTAKEN = [
    {"torque_nm", "tightening_torque_nm"},
    {"torque_nm", "thrust_n"},
    _PRESSURES,
    {"bore_mm", "outer_diameter_mm"},
    {"bore_mm", "shaft_mm"},
    {"dim_d1_mm", "shaft_mm"},
    {"screws", "screw_count"},
    {"screws", "tightening_torque_nm"},
]
_KEYS = ("size", "part", "bore_and_outer")


class Reading(NamedTuple):
    """Figures taken in one unit. `shift` is the logarithm of the factor into the dataset's unit."""

    figures: Figures
    unit: str
    shift: float
    points: float

    @property
    def level(self) -> float:
        return self.figures.level + self.shift


@dataclass(frozen=True)
class Assignment:
    """Fields given to some columns. `proof` is that part of the points which relations between columns bring."""

    fields: Mapping[str, Reading] = field(default_factory=dict)
    points: float = 0.0
    proof: float = 0.0

    def adding(self, points: float = 0.0, proof: float = 0.0, **fields: Reading) -> "Assignment":
        points += proof + sum(reading.points for reading in fields.values())
        return Assignment({**self.fields, **fields}, self.points + points, self.proof + max(proof, 0))

    def free(self, columns: Sequence[Figures]) -> list[Figures]:
        taken = [reading.figures for reading in self.fields.values()]
        return [figures for figures in columns if not any(map(figures.shares_cells_with, taken))]

    def readings(self, name: str, columns: Sequence[Figures]) -> list[Reading]:
        """The ways in which a column that is still free could hold a field."""
        bore = self.fields.get("bore_mm")
        is_imperial = None if bore is None else bore.shift > 3
        found = [each for figures in self.free(columns) for each in _readings(figures, name, is_imperial)]
        if bore is None or unit_of(name) == "mm":
            return found
        lengths = [figures for figures, field in symbols_over(bore.figures, columns) if field]
        return [
            each._replace(points=each.points + weights.UNDER_A_LENGTH * (each.figures in lengths)) for each in found
        ]


def symbols_over(bore: Figures, columns: Sequence[Figures]) -> Iterator[tuple[Figures, str | None]]:
    """The columns after the bore, each with the length that a scattered header puts there."""
    lengths = () if bore.grid.header else bore.around.lengths
    for figures in columns:
        if figures.grid is bore.grid and 0 < (step := figures.position - bore.position) <= len(lengths):
            yield figures, lengths[step - 1]


def is_named(reading: Reading, name: str) -> bool:
    return reading.figures.column.field == name


def _readings(figures: Figures, name: str, is_imperial: bool | None) -> Iterator[Reading]:
    points = _header_points(figures, name)
    if points is None or figures.is_thread != (name == "screws"):
        return
    unit = unit_of(name)
    if not unit:
        yield from (
            [Reading(figures, "", 0.0, points)]
            if figures.column.field or not figures.own.units_for("mm") + figures.own.units_for("N·m")
            else []
        )
        return
    for spelling, unit_points in _units(figures, name, unit, is_imperial):
        to_unit = conversion(spelling, unit) or SAME
        if not figures.has_fractions or to_unit == conversion("in", "mm"):
            yield Reading(figures, spelling, math.log(to_unit.factor), points + unit_points)


def _header_points(figures: Figures, name: str) -> float | None:
    """None where the header rules the field out."""
    named = figures.column.field
    if figures.half is not None:
        return weights.NAMED_BY_HEADER if name == ("bore_mm", "outer_diameter_mm")[figures.half] else None
    if named == name:
        return weights.NAMED_BY_HEADER
    if figures.is_thread and unit_of(named or ""):
        return weights.HINTED_ABOVE  # Threads are no length, whatever the symbol over them.
    if named in _KEYS:
        return 0.0 if name == "bore_mm" else None
    if named:
        return weights.NAMED_ALIKE if {named, name} in _EASILY_MISTAKEN else None
    clues, points = (
        (figures.own, weights.HINTED_ABOVE) if figures.column.header else (figures.around, weights.HINTED_AROUND)
    )
    if name in clues.fields:
        return points
    return -points if name in _PRESSURES and _PRESSURES & clues.fields else 0.0


def _units(figures: Figures, name: str, unit: str, is_imperial: bool | None) -> Iterator[tuple[str, float]]:
    above, around = figures.own.units_for(unit), figures.around.units_for(unit)
    if figures.own.units and not above and name not in (figures.column.field, *figures.own.fields):
        return
    printed = above[:1] or ([] if figures.own.units else around)
    yield from ((spelling, weights.UNIT_ABOVE if above else weights.UNIT_AROUND) for spelling in printed)
    if figures.own.units:
        points = weights.UNIT_CONTRADICTED if above else weights.NAMED_ALIKE
    else:
        points = weights.UNIT_NOT_PRINTED if around or (figures.around.units and unit != "mm") else 0.0
    known = {conversion(spelling, unit) for spelling in printed}
    for usual, are_imperial in ((_METRIC, False), (_IMPERIAL, True)):
        if is_imperial in (None, are_imperial) or unit == "mm":
            other_system = weights.UNIT_OF_OTHER_SYSTEM * (are_imperial != bool(is_imperial))
            yield from ((each, points + other_system) for each in usual[unit] if conversion(each, unit) not in known)


def steadiness(found: Fit, tight: float, loose: float) -> float:
    """1 where the spread is tight, 0 where it is loose, and down to -1 beyond. Few rows say less."""
    share = math.log(loose / max(found.spread, tight)) / math.log(loose / tight) if found.rows else 0.0
    return max(share, -1.0) * min(1.0, (found.rows + 1) / 6)


def beyond(log: float | None, low: float, high: float) -> float:
    """How far a logarithm lies outside the range of values from `low` to `high`."""
    return 0.0 if log is None else max(math.log(low) - log, log - math.log(high), 0.0)


def outside(number: float | None, low: float, high: float) -> float:
    return 0.0 if number is None else max(low - number, number - high, 0.0)
