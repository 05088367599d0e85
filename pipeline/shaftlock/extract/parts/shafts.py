"""A shrink disc's ratings go by the shaft. A disc may have a row for each of its shafts, or columns for each."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from shaftlock.extract.columns.column import Column
from shaftlock.extract.parts.listing import KeyedTable
from shaftlock.extract.tables.grid import text_at

_ALWAYS_BY_SHAFT = ("torque_nm", "thrust_n")
_MAYBE_BY_SHAFT = ("shaft_pressure_mpa", "hub_pressure_mpa", "tightening_torque_nm")


def with_shafts(columns: Sequence[Column], table: KeyedTable) -> list[Column]:
    """Each column of ratings with its shaft's: in their order where each shaft has one, else the nearest to the left.

    dw1   dw2   T1    T2          dw    T     F     dw    T
    """
    shafts = [column.index for column in columns if column.field == "shaft_mm"]
    if not shafts:
        return list(columns)

    def shaft_of(column: Column) -> int | None:
        alike = [other.index for other in columns if (other.field, other.unit) == (column.field, column.unit)]
        may_vary = column.field in _MAYBE_BY_SHAFT and (len(alike) == len(shafts) > 1 or _varies(column, table))
        if column.field not in _ALWAYS_BY_SHAFT and not may_vary:
            return None
        if len(alike) == len(shafts):
            return shafts[alike.index(column.index)]
        return max((index for index in shafts if index < column.index), default=shafts[0])

    return [replace(column, shaft=shaft_of(column)) for column in columns]


def _varies(column: Column, table: KeyedTable) -> bool:
    """Whether a column differs between the rows of most discs."""
    by_disc: dict[tuple[str, str], list[str]] = defaultdict(list)
    for row, name, size in zip(table.grid.body, table.row_names, table.row_sizes, strict=True):
        by_disc[name, size] += filter(None, [text_at(row, column.index)])
    return 2 * sum(len(set(texts)) > 1 for texts in by_disc.values()) > sum(len(each) > 1 for each in by_disc.values())
