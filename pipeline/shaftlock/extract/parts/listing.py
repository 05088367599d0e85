"""Which column of a table says what each row is about, and which parts its rows introduce."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property

from shaftlock.extract.columns.column import BORE_FIELDS, SKIP, Column, NamedTable
from shaftlock.extract.parsers.designations import (
    ANY_SERIES,
    known_part,
    new_part_of,
    part_as_printed,
    series_before_size,
)
from shaftlock.extract.parsers.markup import clean, has_lost_sign
from shaftlock.extract.parsers.numbers import is_number
from shaftlock.extract.parsers.phrases import series_of_header
from shaftlock.extract.parsers.values import is_blank, summary_field
from shaftlock.extract.tables.grid import Grid
from shaftlock.extract.tables.row_kinds import filled, runs_across
from shaftlock.model import Part
from shaftlock.schema import vocabulary
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.makers import SERIES

_LONGEST_DESIGNATION = 80
_FRAGMENT = re.compile(r"-?(?:[\d.]+(?:-[A-Z])?|[A-Z])")
_TOTAL = re.compile(vocabulary.term("total"))


@dataclass(frozen=True)
class KeyedTable:
    named: NamedTable
    grid: Grid
    columns: list[Column]
    key: Column

    @property
    def series(self) -> str | None:
        return self.named.series

    @property
    def has_designations(self) -> bool:
        return self.key.field == "part" or self.lists_parts

    @cached_property
    def names(self) -> list[str]:
        return self.grid.texts(self.key.index)

    @cached_property
    def profiled_series(self) -> str | None:
        """The series with a maker profile that most rows belong to."""
        known = [part.series for part in map(known_part, self.names) if part]
        return max(sorted(set(known)), key=known.count) if 2 * len(known) > len(self.names) else None

    @cached_property
    def lists_parts(self) -> bool:
        """Whether its rows introduce parts, which takes a designation and a rating or a dimension."""
        groups = {ATTRIBUTES[column.field].group for column in self.columns if column.field in ATTRIBUTES}
        has_designations = self.key.field in ("part", "bore_and_outer") or self.series is not None
        return has_designations and not groups.isdisjoint({"rating", "dimension"}) and not self.is_summary

    @cached_property
    def is_summary(self) -> bool:
        bores = [column for column in self.columns if column.field == "bore_mm"]
        fields = {summary_field("bore_mm", text) for column in bores for text in self.grid.texts(column.index)}
        return fields == {"bore_range"}

    @cached_property
    def parts(self) -> dict[str, Part]:
        """The parts that it introduces, by the text in the key column."""
        if not self.lists_parts:
            return {}
        rows = (row for row in self.grid.body if len(filled(row)) > 1 or known_part(filled(row)[0]))
        names = [clean(text) for row in rows for text in row.cells[self.key.index : self.key.index + 1]]
        parts = {name: part for name in names if (part := self.part_in(name))}
        if 2 * len(fragments := [name for name in parts if _FRAGMENT.fullmatch(name)]) < len(parts) and not self.series:
            # Among full designations, "100" or "S" is the tail of one that was cut in two.
            parts = {name: part for name, part in parts.items() if name not in fragments}
        unprofiled = {name: part for name, part in parts.items() if part.series not in SERIES}
        sizes = Counter(part.series for part in unprofiled.values())
        if self.profiled_series:
            # Among the parts of a known series, a lone stranger is a misprint and not a new series.
            return {name: part for name, part in parts.items() if sizes[part.series] != 1}
        if not self.series and 2 * len(sizes) > len(unprofiled) > 1:
            # In MA-5-16 and MA-6-19 both numbers are sizes.
            parts |= {name: replace(part, series=series_before_size(part.series)) for name, part in unprofiled.items()}
        return parts

    def part_in(self, text: str) -> Part | None:
        if part := known_part(text) or (self.profiled_series and new_part_of(SERIES[self.profiled_series], text)):
            return part
        if is_blank(text) or has_lost_sign(text) or len(text) > _LONGEST_DESIGNATION:
            return None
        if _TOTAL.fullmatch(text) or not text.isprintable():
            return None
        if ANY_SERIES.names_only_series(text) or (self.profiled_series and ANY_SERIES.starts(text)):
            return None
        if not self.series:
            return part_as_printed(text)
        is_bare_size = self.key.field != "part" or not re.search(r"[^\W\dx]", text)
        return replace(part_as_printed(f"{self.series} {text}" if is_bare_size else text), series=self.series)


def keyed_table(table: NamedTable) -> KeyedTable | None:
    """The table with the column that says what its rows are about, if it has one."""
    grid, columns = table.grid, list(table.columns)
    if not columns or runs_across(grid):
        return None
    part = _most_telling([column for column in columns if column.field == "part"], grid)
    columns = [c.named("other_designation") if c.field == "part" and c is not part else c for c in columns]
    by_field = {column.field: column for column in reversed(columns)}
    size = by_field.get("size")
    bore = next((by_field[field] for field in BORE_FIELDS if field in by_field), None)
    if size and bore and _is_bare(size) and _count_distinct(size, grid) > _count_distinct(part, grid):
        # Beside a bore, a bare "Size" holds designations, or with a "Type" the end of each.
        columns[size.index] = size.named("part")
        if part:
            grid, columns[part.index] = _with_joined(grid, part, size), part.named(SKIP)
        return KeyedTable(table, grid, columns, columns[size.index])
    key = part or size or bore
    return KeyedTable(table, grid, columns, key) if key else None


def _is_bare(size: Column) -> bool:
    return not series_of_header(size.header) and not ANY_SERIES.find(size.header)[0]


def _count_distinct(column: Column | None, grid: Grid) -> int:
    return len(set(grid.texts(column.index))) if column else 0


def _most_telling(candidates: list[Column], grid: Grid) -> Column | None:
    """Of "Type", "Part number" and "Item", the one that tells the rows apart by more than a running number."""

    def telling(column: Column) -> tuple[int, bool]:
        return _count_distinct(column, grid), not all(map(is_number, grid.texts(column.index)))

    return max(candidates, key=telling, default=None)


def _with_joined(grid: Grid, series: Column, size: Column) -> Grid:
    body, name = [], ""
    for row in grid.body:
        cells = list(row.cells)
        if len(filled(row)) > 1 and max(series.index, size.index) < len(cells):
            name = cells[series.index] or name
            cells[size.index] = cells[size.index] and f"{name} {cells[size.index]}"
        body.append(replace(row, cells=tuple(cells)))
    return replace(grid, body=body)
