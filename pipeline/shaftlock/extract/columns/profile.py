"""The short profile beside a file whose headers cannot be used: it names the columns."""

import json
import re
from dataclasses import dataclass, replace
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from shaftlock.errors import InputError
from shaftlock.extract.columns.column import BORE_FIELDS, SKIP, Column, NamedTable
from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.parsers.values import COMPOUND_FIELDS, unit_of
from shaftlock.extract.tables.grid import Grid
from shaftlock.extract.tables.row_kinds import filled, filled_width
from shaftlock.model import Kind
from shaftlock.read.document import Row
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.units import conversion
from shaftlock.settings import KeyTypes, checked, load_toml

COLUMN_NAMES = {"part", "other_designation", "series", "shaft_mm", SKIP, *COMPOUND_FIELDS} | {
    name for name, attribute in ATTRIBUTES.items() if attribute.about == "part"
}
_ENTRY = re.compile(r"(\w+) ?(?:[\[(](.+?)(?: \((.+)\))?[\])])?")
_TABLE_KEYS: KeyTypes = {
    "columns": list,
    **dict.fromkeys(("header", "title", "series", "kind", "decimal_mark"), str),
    **dict.fromkeys(("page", "line"), int),
}


class Selector(NamedTuple):
    """What tells a table from others with as many columns."""

    header: str = ""
    title: str = ""
    page: int | None = None
    line: int | None = None

    def fits(self, grid: Grid, *, loosely: bool = False) -> bool:
        """Loosely, a title may stand in the header and the reverse: releases differ on where one ends."""
        titles, header = clean(" ".join([grid.title, *(grid.heading or ())])), header_text(grid)
        if loosely:
            titles = header = f"{titles} {header}"
        title = " ?".join(map(re.escape, re.findall(r"\d+|[^\W\d]+|\S", self.title)))
        has_title = not title or re.search(rf"(?<![A-Za-z\d]){title}(?![A-Za-z\d])", titles, re.IGNORECASE)
        if not has_title or self.header not in header:
            return False
        rows = [*grid.rows, *(row for _, body in grid.rivals for row in body)]
        places = grid.lines | {(row.page, row.line) for row in rows}
        return any(self.page in (None, page) and self.line in (None, line) for page, line in places)

    def __str__(self) -> str:
        words = [
            f"{self.header!r} in its header",
            f"the title {self.title!r}",
            f"page {self.page}",
            f"line {self.line}",
        ]
        return "".join(f" and {text}" for text, value in zip(words, self, strict=True) if value)


@dataclass(frozen=True)
class TableProfile:
    """One `[[tables]]` entry. It is about the tables that have as many columns, and that its selector fits."""

    where: str
    number: int
    columns: list[Column]
    selector: Selector
    series: str | None
    kind: Kind | None

    def fits(self, grid: Grid) -> bool:
        return len(self.columns) in widths_of(grid) and self.selector.fits(grid)

    def apply(self, grid: Grid) -> NamedTable | None:
        """The table with its body starting at the first row of figures, and its columns."""
        start = next((position for position, row in enumerate(grid.rows) if self._holds_figures(row)), None)
        if start is None:
            return None
        rows = grid.rows
        while start > bool(grid.header) and self._is_named(rows[start - 1]):
            start -= 1
        return NamedTable(
            replace(grid, header=rows[:start], body=rows[start:]), self.columns, [], self.series, self.kind
        )

    def _holds_figures(self, row: Row) -> bool:
        numeric = [column.index for column in self.columns if unit_of(column.field or "") is not None]
        texts = [clean(row.cells[index]) for index in numeric if index < len(row.cells)]
        return 2 * sum(bool(re.match(r"[-φ.]? ?\d", text)) for text in texts) > len(numeric)

    def _is_named(self, row: Row) -> bool:
        """A row with a designation or a shaft is a part's, however few of its figures are there."""
        texts = (
            row.cells[column.index : column.index + 1]
            for column in self.columns
            if column.field in ("part", "shaft_mm")
        )
        return any(re.search(r"\d", "".join(text)) for text in texts)


def widths_of(grid: Grid) -> set[int]:
    """The number of a table's columns, with and without empty ones at its end."""
    return {max(map(filled_width, grid.rows)), max(len(row.cells) for row in grid.rows)}


def header_text(grid: Grid) -> str:
    return " ".join([*grid.loose_header, *(text for row in grid.header or grid.body[:1] for text in filled(row))])


class Profile:
    def __init__(self, path: Path | None = None) -> None:
        """Load a profile. Where there is no such file, it is empty."""
        content = checked(load_toml(path) if path else {}, str(path), {"maker": str, "tables": list})
        self.maker: str | None = content.get("maker")
        entries = enumerate(content.get("tables", []), start=1)
        self.tables = [_table(entry, number, f"{path}, table {number}") for number, entry in entries]
        seen = set()
        for table in self.tables:
            if (len(table.columns), table.selector) in seen:
                raise InputError(
                    f"{table.where}: another table has {len(table.columns)} columns too. Add `header` or `title`."
                )
            seen.add((len(table.columns), table.selector))

    def for_table(self, grid: Grid) -> TableProfile | None:
        """Of the entries that fit, the one that says most."""
        fitting = (table for table in self.tables if table.fits(grid))
        return max(fitting, key=lambda table: (bool(table.selector.line), len(str(table.selector))), default=None)


def _table(entry: object, number: int, where: str) -> TableProfile:
    keys = checked(entry, where, _TABLE_KEYS, required=("columns",))
    columns = [_column(index, text, f"{where}, column {index + 1}") for index, text in enumerate(keys["columns"])]
    fields = [column.field for column in columns]
    has_series = keys.get("series") or keys.get("title") or {"series", "bore_and_outer"} & {*fields}
    if fields.count("part") > 1 or not ("part" in fields or (has_series and {*BORE_FIELDS} & {*fields})):
        raise InputError(
            f'{where}: exactly one column must be "part", the designation. '
            'If none is printed, name the bore\'s column and set series = "…".'
        )
    if set(fields) <= {"part", SKIP}:
        raise InputError(f'{where}: every column of figures is "skip". Name them, as in "bore_mm [mm]".')
    for name, choices in (("kind", list(Kind)), ("decimal_mark", [".", ","])):
        if keys.get(name, choices[0]) not in choices:
            raise InputError(f"{where}: `{name}` must be {' or '.join(map(json.dumps, choices))}.")
    return TableProfile(
        where,
        number,
        [replace(column, decimal_mark=keys.get("decimal_mark")) for column in columns],
        Selector(clean(keys.get("header", "")), clean(keys.get("title", "")), keys.get("page"), keys.get("line")),
        keys.get("series", "").strip() or None,
        Kind(keys["kind"]) if "kind" in keys else None,
    )


def _column(index: int, entry: object, where: str) -> Column:
    found = _ENTRY.fullmatch(clean(entry)) if isinstance(entry, str) else None
    name = found[1].lower() if found else str(entry)
    if not found or name not in COLUMN_NAMES:
        close = get_close_matches(name, sorted(COLUMN_NAMES), n=1)
        advice = f'Is "{close[0]}" meant?' if close else f"Use one of {', '.join(sorted(COLUMN_NAMES))}."
        raise InputError(f"{where}: {entry!r} is not a column. {advice}")
    for unit in filter(None, found.groups()[1:]):
        if not conversion(unit, unit_of(name) or ""):
            raise InputError(f"{where}: {name} cannot be given in {unit}.")
    return Column(index, found[0], name, found[2] or unit_of(name), found[3], basis="profile")
