"""A column with its meaning, and a table of such columns."""

import dataclasses
from functools import cached_property
from typing import NamedTuple

from shaftlock.extract.statements import Cell
from shaftlock.extract.tables.grid import Grid
from shaftlock.model import Basis, Kind, Notice, Value, format_condition
from shaftlock.read.document import Row

SKIP = "skip"
NOT_VALUES = ("part", "series", "size", "shaft_mm", "unit_note", SKIP)
RATINGS = ("torque_nm", "thrust_n")
"""What a part carries. A shrink disc has them for each shaft."""
BORE_FIELDS = ("bore_and_outer", "bore_mm")


@dataclasses.dataclass(frozen=True)
class Column:
    index: int
    header: str
    field: str | None = None
    unit: str | None = None
    """The unit as printed."""
    second_unit: str | None = None
    condition: dict[str, Value] = dataclasses.field(default_factory=dict)
    materials: Row | None = None
    """The header row that lists the materials of a hub table's column."""
    basis: Basis = "header"
    decimal_mark: str | None = None
    """Where the figures have shown how its 4.900 is to be read."""
    shaft: int | None = None
    """The column with the shaft that a shrink disc's rating is for."""
    doubt: Notice | None = None
    """Why it is not clear that the column is this. Its values are then suspect."""

    @cached_property
    def condition_text(self) -> str:
        return format_condition(**self.condition)

    def named(self, field: str | None) -> "Column":
        return self if field == self.field else dataclasses.replace(self, field=field)

    def by_figures(self, field: str, unit: str | None = None) -> "Column":
        return dataclasses.replace(self, field=field, unit=unit, second_unit=None, basis="figures")

    def header_cell(self, grid: Grid) -> Cell:
        return Cell(self.header, grid.place(grid.rows[0], self.index))


class LengthUnit(NamedTuple):
    """The unit of a table's lengths where their headers have none."""

    name: str = "mm"
    is_assumed: bool = True


ASSUMED_MM = LengthUnit()


@dataclasses.dataclass(frozen=True)
class NamedTable:
    grid: Grid
    columns: list[Column]
    notices: list[Notice]
    series: str | None = None
    """The name that a profile gives to the series."""
    kind: Kind | None = None
    """As a profile gives it."""
    length_unit: LengthUnit = ASSUMED_MM
    is_of_bushings: bool = False
    """Whether its figures have shown that."""

    @property
    def is_profiled(self) -> bool:
        return any(column.basis == "profile" for column in self.columns)

    def unit_of_lengths(self, makers_unit: str | None) -> LengthUnit:
        """A column of units goes first, then the maker's custom, then what stands around the table."""
        stated = next((column.unit for column in self.columns if column.field == "unit_note"), None) or makers_unit
        return LengthUnit(stated, is_assumed=False) if stated else self.length_unit
