"""A shrink disc's ratings go by the shaft, and one disc may have a row for each of several shafts."""

from collections.abc import Sequence
from dataclasses import replace

from shaftlock.extract.columns.column import Column
from shaftlock.extract.parts.entries import Entry
from shaftlock.extract.parts.listing import KeyedTable

_BY_SHAFT = ("torque_nm", "thrust_n")


def with_shafts(columns: Sequence[Column], table: KeyedTable) -> list[Column]:
    """Each rating goes by the nearest shaft to its left. So does a shaft pressure that is given for each."""
    shafts = [column.index for column in columns if column.field == "shaft_mm"]
    if not shafts:
        return list(columns)
    further = [row for row, name in zip(table.grid.body, table.row_names, strict=True) if not name]

    def shaft_of(column: Column) -> int | None:
        varies = column.field == "shaft_pressure_mpa" and any("".join(row.cells[column.index :][:1]) for row in further)
        if not (column.field in _BY_SHAFT or varies):
            return None
        return max((index for index in shafts if index < column.index), default=shafts[0])

    return [replace(column, shaft=shaft_of(column)) for column in columns]


def with_further_rows(entries: list[list[Entry]], table: KeyedTable) -> list[list[Entry]]:
    """A row with a shaft and no name belongs to the disc above, or below if the name stands in the middle row.

          19   216
    24    20   265
          21   314
    """
    shafts = table.column_texts("shaft_mm")
    named = [position for position, own in enumerate(entries) if own]
    further = [position for position, name in enumerate(table.row_names) if shafts[position] and not name]
    if not named or not further:
        return entries
    rows_above = sum(position < named[0] for position in further)
    owned = list(entries)
    for position in further:
        owned[position] = entries[max(owner for owner in named if owner - rows_above <= position or owner == named[0])]
    return owned
