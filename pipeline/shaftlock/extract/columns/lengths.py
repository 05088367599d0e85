"""The unit of lengths whose headers have none: from a unit line above or below their table, or else assumed."""

import re
from collections.abc import Mapping, Sequence

from shaftlock.extract.columns.column import ASSUMED_MM, LengthUnit, NamedTable
from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.parsers.numbers import is_fraction
from shaftlock.extract.parsers.values import unit_of
from shaftlock.extract.tables.grid import Grid, Item
from shaftlock.extract.tables.row_kinds import filled
from shaftlock.read.document import Text
from shaftlock.schema import vocabulary

UNIT_LINES = [re.compile(pattern) for pattern in vocabulary.terms("length_unit")]
_TITLES = {"in": re.compile(vocabulary.term("inch_title")), "mm": re.compile(vocabulary.term("metric_title"))}
_IMPERIAL = re.compile(vocabulary.term("imperial_unit"))


def length_units(items: Sequence[Item], tables: Mapping[Grid, NamedTable]) -> dict[Grid, LengthUnit]:
    """A catalog sets its unit lines all above its tables, or all below. A line serves tables that look alike.

    Dimensions in inches
    Model  d    Torque (ft-lb)      inches, by the line
    Model  d    Torque (Nm)         the line says nothing of this one: millimetres are assumed
    """
    lines = {
        position: found["unit"]
        for position, item in enumerate(items)
        if isinstance(item, Text)
        for pattern in UNIT_LINES
        if (found := pattern.search(clean(item.text)))
    }
    bare = {
        position: item
        for position, item in enumerate(items)
        if isinstance(item, Grid) and item in tables and _lacks_unit(tables[item])
    }
    are_below = bool(lines and bare) and min(lines) > min(bare)
    units = dict.fromkeys(tables, ASSUMED_MM)
    first_served: dict[int, str] = {}
    for position, grid in bare.items():
        likely = _likely_unit(tables[grid])
        line = _serving_line(list(lines), position, are_below)
        if line is not None and (likely is None or first_served.setdefault(line, likely) == likely):
            units[grid] = LengthUnit(lines[line], is_assumed=False)
        else:
            units[grid] = LengthUnit(likely or "mm")
    return units


def _serving_line(lines: list[int], table: int, are_below: bool) -> int | None:
    if not lines:
        return None
    if are_below:
        return min((line for line in lines if line > table), default=lines[-1])
    return max((line for line in lines if line < table), default=lines[0])


def _lacks_unit(table: NamedTable) -> bool:
    return any(unit_of(column.field or "") == "mm" and not column.unit for column in table.columns)


def _likely_unit(table: NamedTable) -> str | None:
    """The unit that a table's fractions, its title or its other units suggest."""
    if any(is_fraction(text) for row in table.grid.body for text in filled(row) if "/" in text):
        return "in"
    titled = [unit for unit, pattern in _TITLES.items() if pattern.search(table.grid.title)]
    if len(titled) == 1:
        return titled[0]
    units = [column.unit for column in table.columns if column.unit and unit_of(column.field or "")]
    if not units:
        return None
    return "in" if any(map(_IMPERIAL.search, units)) else "mm"
