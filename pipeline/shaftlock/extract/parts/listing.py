"""Which column of a table says what each row is about, and what it says row by row."""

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
from shaftlock.extract.parsers.markup import has_lost_sign
from shaftlock.extract.parsers.numbers import is_number, parse_number, without_footnote
from shaftlock.extract.parsers.phrases import series_of_header
from shaftlock.extract.parsers.titles import name_in
from shaftlock.extract.parsers.values import halves_of, is_blank, summary_field
from shaftlock.extract.tables.grid import Grid, is_shared, text_at
from shaftlock.extract.tables.row_kinds import filled
from shaftlock.model import Part
from shaftlock.schema import vocabulary
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.makers import SERIES
from shaftlock.schema.units import SAME, conversion

_LONGEST_DESIGNATION = 80
_FRAGMENT = re.compile(r"-?(?:[\d.]+(?:-[A-Z])?|[A-Z])")
_OF_A_FRICTION_JOINT = ("torque_nm", "thrust_n", "shaft_pressure_mpa", "hub_pressure_mpa", "screws")
_TOTAL = re.compile(vocabulary.term("total"))


@dataclass(frozen=True, eq=False)
class KeyedTable:
    named: NamedTable
    grid: Grid
    columns: list[Column]
    key: Column

    @property
    def series(self) -> str | None:
        """The name that a profile gives to the series."""
        return self.named.series

    @property
    def has_designations(self) -> bool:
        return self.key.field == "part" or (self.key.field == "bore_and_outer" and not self.column("series"))

    @property
    def part_columns(self) -> list[Column]:
        return [column for column in self.columns if column.field in ("part", "other_designation")]

    def column(self, field: str) -> Column | None:
        return next((column for column in self.columns if column.field == field), None)

    def has(self, field: str) -> bool:
        return bool(self.column(field) or (field == "outer_diameter_mm" and self.column("bore_and_outer")))

    def column_texts(self, field: str) -> list[str]:
        """A field's cell in each row of the body, with merged cells filled in."""
        column, texts = self.column(field), [""]
        for row in self.grid.body:
            text = without_footnote(text_at(row, column.index)) if column else ""
            texts.append(texts[-1] if column and column.index in row.merged_from_above else text)
        return texts[1:]

    def millimetres(self, field: str) -> list[float | None]:
        """A length in each row, near enough to compare parts by."""
        column, texts = self.column(field), self.column_texts(field)
        if not column and field == "outer_diameter_mm":
            column, pairs = self.column("bore_and_outer"), map(halves_of, self.column_texts("bore_and_outer"))
            texts = [pair[1] if pair else "" for pair in pairs]
        to_mm = conversion((column and column.unit) or self.named.length_unit.name, "mm") or SAME
        mark = (column and column.decimal_mark) or "."
        return [to_mm.apply(parse_number(text, mark)) if is_number(text) else None for text in texts]

    @cached_property
    def row_names(self) -> list[str]:
        """Only a shrink disc has several rows under one designation. Any other row that lacks one has no name."""
        may_share = self.key.field != "part" or self.column("shaft_mm")
        index = self.key.index
        names = (text_at(row, index) if may_share or not is_shared(row, index) else "" for row in self.grid.body)
        return list(names if self.has_designations else map(without_footnote, names))

    @cached_property
    def row_bores(self) -> list[str]:
        pairs = map(halves_of, self.column_texts("bore_and_outer"))
        return [pair[0] if pair else bore for pair, bore in zip(pairs, self.column_texts("bore_mm"), strict=True)]

    @cached_property
    def row_sizes(self) -> list[str]:
        """The d and D of each row that has figures, as in 30x55."""
        texts = zip(*map(self.column_texts, ("bore_and_outer", "bore_mm", "outer_diameter_mm")), strict=True)
        sizes = ("x".join(halves_of(both) or filter(None, others)) for both, *others in texts)
        return [size if len(filled(row)) > 1 else "" for size, row in zip(sizes, self.grid.body, strict=True)]

    @cached_property
    def row_labels(self) -> list[str]:
        """The series that a type column or a title among the rows gives to each row. A type may stand in mid-column."""
        types = self.column_texts("series") if self.column("series") else self._series_in_descriptions()
        labels = [next(filter(None, types), "")]
        for text, row in zip(types, self.grid.body, strict=True):
            title = name_in(filled(row)[0]) if len(filled(row)) == 1 else None
            labels.append(text or (title.text if title and title.points else labels[-1]))
        return [""] * len(types) if self.series else labels[1:]

    def _series_in_descriptions(self) -> list[str]:
        """A shop's designation is a description, such as "Clamping set AB 12 20x47 steel"."""
        names = [name_in(text) if len(text.split()) > 2 else None for text in self.row_names]
        counts = Counter(name.text for name in names if name and name.points)
        is_usual = 2 * sum(count for count in counts.values() if count > 1) > len(names)
        return [name.text if name and is_usual else "" for name in names]

    @cached_property
    def names(self) -> list[str]:
        return self.grid.texts(self.key.index)

    @cached_property
    def profiled_series(self) -> str | None:
        """The series with a maker profile that most rows belong to."""
        known = [part.series for part in map(known_part, self.names) if part]
        return max(sorted(set(known)), key=known.count) if 2 * len(known) > len(self.names) else None

    @cached_property
    def describes_parts(self) -> bool:
        """Whether it has a rating or a dimension of single parts."""
        groups = {ATTRIBUTES[column.field].group for column in self.columns if column.field in ATTRIBUTES}
        return not groups.isdisjoint({"rating", "dimension"}) and not self.is_summary

    @cached_property
    def is_summary(self) -> bool:
        bores = [column for column in self.columns if column.field == "bore_mm"]
        fields = {summary_field("bore_mm", text) for column in bores for text in self.grid.texts(column.index)}
        return fields == {"bore_range"}

    @cached_property
    def designated(self) -> dict[str, Part]:
        """The parts that its designations stand for, by the text in the key column."""
        if not self.has_designations or not self.describes_parts:
            return {}
        rows = zip(self.row_names, map(filled, self.grid.body), strict=True)
        names = [name for name, texts in rows if len(texts) > 1 or known_part(texts[0])]
        parts = {name: part for name in names if (part := self.part_in(name))}
        if (
            2 * len(fragments := [name for name in parts if _FRAGMENT.fullmatch(name)]) < len(parts)
            and not self.series
            and not self.named.is_of_bushings
        ):
            # Among full designations, "100" or "S" is the tail of one that was cut in two.
            parts = {name: part for name, part in parts.items() if name not in fragments}
        parts = self._without_other_products(parts)
        unprofiled = {name: part for name, part in parts.items() if part.series not in SERIES}
        sizes = Counter(part.series for part in unprofiled.values())
        if self.profiled_series:
            # Among the parts of a known series, a lone stranger is a misprint and not a new series.
            return {name: part for name, part in parts.items() if sizes[part.series] != 1}
        if not self.series and 2 * len(sizes) > len(unprofiled) > 1:
            # In MA-5-16 and MA-6-19 both numbers are sizes.
            parts |= {name: replace(part, series=series_before_size(part.series)) for name, part in unprofiled.items()}
        return parts

    def _without_other_products(self, parts: dict[str, Part]) -> dict[str, Part]:
        """A dealer lists bearings under the same header. No row of their series has a rating, a pressure or a screw."""
        columns = [self.column_texts(field) for field in _OF_A_FRICTION_JOINT if self.column(field)]
        if len(columns) < 3:
            return parts
        rows = zip(self.row_names, *columns, strict=True)
        joints = {parts[name].series for name, *texts in rows if name in parts and any(texts)}
        return {name: part for name, part in parts.items() if part.series in joints or part.series in SERIES}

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
    grid = table.grid
    columns = _with_one_designation(grid, _with_shaft_or_bore(table.columns))
    by_field = {column.field: column for column in reversed(columns)}
    part, size, label = by_field.get("part"), by_field.get("size"), by_field.get("series")
    bore = next((by_field[field] for field in BORE_FIELDS if field in by_field), None)
    if size and bore and _is_bare(size) and _count_distinct(size, grid) > _count_distinct(part, grid):
        # Beside a bore, a bare "Size" holds designations, or with a "Type" the end of each.
        columns[size.index] = size.named("part")
        if first := part or label:
            grid, columns[first.index] = _with_joined(grid, first, size), first.named(SKIP)
        return KeyedTable(table, grid, columns, columns[size.index])
    key = part or size or bore
    return KeyedTable(table, grid, columns, key) if key else None


def _with_shaft_or_bore(columns: list[Column]) -> list[Column]:
    """With no d beside it, the shaft's diameter is the bore."""
    has_bore = any(column.field in BORE_FIELDS for column in columns)
    return [column.named("bore_mm") if column.field == "shaft_mm" and not has_bore else column for column in columns]


def _with_one_designation(grid: Grid, columns: list[Column]) -> list[Column]:
    """Of "Type", "Part number" and "Item", the designation is the one that tells the rows apart by more than a number.

    Type     d          A type that stays the same while the bore changes
    AK 200   20         is the series.
             25
    """
    bores = max((_count_distinct(column, grid) for column in columns if column.field in BORE_FIELDS), default=0)
    candidates = [column for column in columns if column.field == "part"]
    types = [
        column for column in candidates if 0 < 2 * _count_distinct(column, grid) < bores and column.basis != "profile"
    ]
    best = max(
        (column for column in candidates if column not in types),
        key=lambda column: (_count_distinct(column, grid), not all(map(is_number, grid.texts(column.index)))),
        default=None,
    )
    others = {
        column.index: "series" if column in types else "other_designation"
        for column in candidates
        if column is not best
    }
    return [column.named(others.get(column.index, column.field)) for column in columns]


def _is_bare(size: Column) -> bool:
    return not series_of_header(size.header) and not ANY_SERIES.find(size.header)[0]


def _count_distinct(column: Column | None, grid: Grid) -> int:
    return len(set(grid.texts(column.index))) if column else 0


def _with_joined(grid: Grid, series: Column, size: Column) -> Grid:
    body, name = [], next(iter(grid.texts(series.index)), "")
    for row in grid.body:
        cells = list(row.cells)
        if len(filled(row)) > 1 and max(series.index, size.index) < len(cells):
            name = cells[series.index] or name
            cells[size.index] = cells[size.index] and f"{name} {cells[size.index]}"
        body.append(replace(row, cells=tuple(cells)))
    return replace(grid, body=body)
