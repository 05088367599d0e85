"""The unit of lengths whose headers have none: from a unit line above or below their table, or else assumed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from shaftlock.extract.headers import Column
from shaftlock.extract.layout import Grid
from shaftlock.extract.markup import clean
from shaftlock.extract.numbers import is_fraction
from shaftlock.extract.phrases import read_phrase
from shaftlock.extract.row_kinds import filled
from shaftlock.extract.values import unit_of
from shaftlock.read.document import Text
from shaftlock.schema import vocabulary

UNIT_LINES = [re.compile(pattern) for pattern in vocabulary.terms("length_unit")]
_TITLES = {"in": re.compile(vocabulary.term("inch_title")), "mm": re.compile(vocabulary.term("metric_title"))}
_IMPERIAL = re.compile(r"lb|psi|ksi|oz|kip|^in", re.IGNORECASE)


@dataclass
class UnitLine:
    unit: str
    looks: str | None = None
    """What the first table that it served looked like: "in" or "mm"."""

    def serves(self, looks: str | None) -> bool:
        """A line over the inch sizes says nothing of the metric ones further on."""
        self.looks = self.looks or looks
        return looks in (None, self.looks)


def unit_lines(items: Sequence[Text | Grid]) -> dict[int, UnitLine]:
    """The line that serves each table, by its position. A catalog sets them all above its tables, or all below."""
    lines = {
        position: UnitLine(found["unit"])
        for position, item in enumerate(items)
        if isinstance(item, Text)
        for pattern in UNIT_LINES
        if (found := pattern.search(clean(item.text)))
    }
    if not lines:
        return {}
    tables = [position for position, item in enumerate(items) if isinstance(item, Grid)]
    first = next((position for position in tables if _has_bare_lengths(items[position])), len(items))
    are_below = min(lines) > first
    current = lines[max(lines) if are_below else min(lines)]
    served = {}
    for position in sorted([*lines, *tables], reverse=are_below):
        current = served[position] = lines.get(position, current)
    return served


def _has_bare_lengths(item: Text | Grid) -> bool:
    phrases = (read_phrase(text) for row in item.header for text in filled(row)) if isinstance(item, Grid) else ()
    return any(unit_of(phrase.field or "") == "mm" and not phrase.unit for phrase in phrases)


def likely_unit(grid: Grid, columns: list[Column], title: str) -> str | None:
    """The unit that a table's fractions, its title or its other units suggest."""
    if any(is_fraction(text) for row in grid.body for text in filled(row) if "/" in text):
        return "in"
    titled = [unit for unit, pattern in _TITLES.items() if pattern.search(title)]
    if len(titled) == 1:
        return titled[0]
    units = [column.unit for column in columns if column.unit and unit_of(column.field or "")]
    return ("in" if any(map(_IMPERIAL.search, units)) else "mm") if units else None
