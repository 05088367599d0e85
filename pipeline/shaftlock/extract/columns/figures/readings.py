"""The fields and units that a column of figures could have, and what its header says for each."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from shaftlock.extract.columns.figures.clues import OTHER_QUANTITIES
from shaftlock.extract.columns.figures.sample import Figures, fit
from shaftlock.extract.parsers.values import unit_of
from shaftlock.extract.weights import HEADER
from shaftlock.schema.units import SAME, conversion

_USUAL_UNITS = {"mm": ["mm"], "N·m": ["N·m", "kN·m"], "N": ["N", "kN"], "MPa": ["MPa"], "kg": ["kg", "g"]}
_OTHER_UNITS = {"mm": ["in"], "N·m": ["daN·m"], "N": ["daN"]}
_IMPERIAL_UNITS = {"N·m": ["ft·lb", "in·lb"], "N": ["lbf"], "MPa": ["psi"], "kg": ["lb"]}
"""The units that are tried where none is printed, or where the figures contradict it."""
_PRESSURES = {"shaft_pressure_mpa", "hub_pressure_mpa"}
_EASILY_MISTAKEN = [
    {"torque_nm", "tightening_torque_nm"},
    {"torque_nm", "thrust_n"},
    _PRESSURES,
    {"bore_mm", "outer_diameter_mm"},
    {"bore_mm", "shaft_mm"},
    {"dim_d1_mm", "shaft_mm"},
    {"screws", "screw_count"},
    {"dim_n_mm", "screw_count"},
]
_KEYS = ("size", "part", "bore_and_outer")
_ROUNDING = 0.02


class Reading(NamedTuple):
    """Figures taken in one unit. `shift` is the logarithm of the factor into the dataset's unit."""

    figures: Figures
    unit: str
    shift: float
    points: float
    """What the header says for it."""
    is_unit_printed: bool = True

    @property
    def level(self) -> float:
        return self.figures.level + self.shift

    @property
    def position(self) -> int:
        return self.figures.position

    def has_values_of(self, other: "Reading") -> bool:
        """As a figure that is printed in two units has, or a size that equals the bore."""
        if self.figures is other.figures:
            return self.shift == other.shift
        found = fit((self.figures, 1), (other.figures, -1))
        return abs(found.level + self.shift - other.shift) + found.spread < _ROUNDING


def is_named(reading: Reading, field: str) -> bool:
    return reading.figures.column.field == field


def readings_of(field: str, columns: Sequence[Figures], *, is_imperial: bool) -> Iterator[Reading]:
    """The ways in which a column could hold a field."""
    unit = unit_of(field)
    for figures in columns:
        points = _points_of_words(figures, field)
        if points is None or figures.is_thread != (field == "screws"):
            continue
        if not unit:
            if figures.column.field == field or figures.is_thread or all(len(each) == 1 for each in figures.own.units):
                yield Reading(figures, "", 0.0, points)
            continue
        for spelling, unit_points, is_printed in _units(figures, field, unit, is_imperial=is_imperial):
            to_unit = conversion(spelling, unit) or SAME
            if not figures.has_fractions or to_unit == conversion("in", "mm"):
                yield Reading(figures, spelling, math.log(to_unit.factor), points + unit_points, is_printed)


def _points_of_words(figures: Figures, field: str) -> float | None:
    """None where the header rules the field out."""
    named, hinted = figures.column.field, figures.own.fields
    if figures.half is not None:
        return HEADER.named if field == ("bore_mm", "outer_diameter_mm")[figures.half] else None
    if named == field:
        return HEADER.named
    if figures.own.units_for(unit_of(field) or "") and not figures.own.units_for(unit_of(named or "") or ""):
        named = None  # The unit belies the name.
    if figures.is_thread:
        return HEADER.hinted_above if named != "release_screws" else None
    namesakes = sum(name == named for name, _ in figures.around.units_of_fields)
    if (named, field) == ("bore_mm", "shaft_mm") and namesakes != 1:
        return HEADER.hinted_above  # Of two that are headed as bores, one is a shrink disc's shaft.
    if named and (field in hinted or (named in _KEYS and field == "bore_mm")):
        return 0.0
    if named:
        return HEADER.named_alike if {named, field} in _EASILY_MISTAKEN else None
    return _points_of_hints(figures, field)


def _points_of_hints(figures: Figures, field: str) -> float | None:
    """For a column whose header is not understood as a whole."""
    hinted = figures.own.fields
    if field in hinted:
        return HEADER.hinted_above
    if hinted & OTHER_QUANTITIES.keys():
        return None
    if any(unit_of(other) == unit_of(field) for other in hinted):
        return HEADER.named_alike
    around = figures.around
    if around.leave_no_unit_for(field) and not figures.own.units:
        return None
    if figures.column.header and not figures.grid.loose_header:
        return 0.0
    is_other_side = field in _PRESSURES and not _PRESSURES.isdisjoint(around.fields)
    return HEADER.hinted_around if field in around.fields else HEADER.named_alike * is_other_side


def _units(figures: Figures, field: str, unit: str, *, is_imperial: bool) -> Iterator[tuple[str, float, bool]]:
    """A unit over the column is a constraint. Where the header names the field too, physics may overrule the unit."""
    own, around = figures.own, figures.around
    if own.units:
        printed, points = own.units_for(unit)[:1], HEADER.unit_contradicted
        yield from ((spelling, HEADER.unit_above, True) for spelling in printed)
        if not printed and field not in (figures.column.field, *own.fields):
            return
    else:
        printed = around.units_for(unit)
        for spelling in printed:
            beside = {conversion(each, unit) for name, each in around.units_of_fields if name == field}
            is_beside = conversion(spelling, unit) in beside
            yield spelling, HEADER.unit_beside_name if is_beside else HEADER.unit_around, True
        has_units = printed or (unit != "mm" and around.has_other_units)
        points = HEADER.unit_not_printed if has_units else 0.0
    known = {conversion(spelling, unit) for spelling in printed}
    usual = (_IMPERIAL_UNITS if is_imperial else _USUAL_UNITS).get(unit, [])
    others = [] if printed and unit != "mm" else _OTHER_UNITS.get(unit, [])
    for spelling in usual + others:
        if conversion(spelling, unit) not in known:
            yield spelling, points + HEADER.unit_unusual * (spelling in others), False
