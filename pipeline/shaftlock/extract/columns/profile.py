"""The short profile beside a file whose headers cannot be used: it names the columns."""

import re
from dataclasses import dataclass, replace
from difflib import get_close_matches
from pathlib import Path

from shaftlock.errors import InputError
from shaftlock.extract.columns.column import BORE_FIELDS, SKIP, Column, NamedTable
from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.parsers.values import COMPOUND_FIELDS, unit_of
from shaftlock.extract.tables.grid import Grid
from shaftlock.extract.tables.row_kinds import filled, filled_width
from shaftlock.read.document import Row
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.units import conversion
from shaftlock.settings import checked, load_toml

COLUMN_NAMES = {"part", SKIP, *COMPOUND_FIELDS} | {
    name for name, attribute in ATTRIBUTES.items() if attribute.about == "part"
}
_ENTRY = re.compile(r"(\w+) ?(?:[\[(](.+?)(?: \((.+)\))?[\])])?")
_TABLE_KEYS = {"columns": list, "header": str, "series": str}


@dataclass(frozen=True)
class TableProfile:
    """One `[[tables]]` entry. It is about the tables that have as many columns, and its `header` if it has one."""

    where: str
    columns: list[Column]
    header: str
    series: str | None

    def fits(self, grid: Grid) -> bool:
        return len(self.columns) in widths_of(grid) and self.header in header_text(grid)

    def apply(self, grid: Grid) -> NamedTable | None:
        """The table with its body starting at the first row of figures, and its columns."""
        start = next((position for position, row in enumerate(grid.rows) if self._holds_figures(row)), None)
        if start is None:
            return None
        rows = grid.rows
        while start > 1 and self._is_named(rows[start - 1]):
            start -= 1
        return NamedTable(replace(grid, header=rows[:start], body=rows[start:]), self.columns, [], self.series)

    def _holds_figures(self, row: Row) -> bool:
        numeric = [column.index for column in self.columns if unit_of(column.field or "") is not None]
        texts = [clean(row.cells[index]) for index in numeric if index < len(row.cells)]
        return 2 * sum(bool(re.match(r"[-φ.]? ?\d", text)) for text in texts) > len(numeric)

    def _is_named(self, row: Row) -> bool:
        """A row with a designation is a part's, however few of its figures are there."""
        texts = (row.cells[column.index : column.index + 1] for column in self.columns if column.field == "part")
        return any(re.search(r"\d", "".join(text)) for text in texts)


def widths_of(grid: Grid) -> set[int]:
    """The number of a table's columns, with and without empty ones at its end."""
    return {max(map(filled_width, grid.rows)), max(len(row.cells) for row in grid.rows)}


def header_text(grid: Grid) -> str:
    return " ".join(text for row in grid.header or grid.body[:1] for text in filled(row))


class Profile:
    def __init__(self, path: Path | None = None) -> None:
        """Load a profile. Where there is no such file, it is empty."""
        content = checked(load_toml(path) if path else {}, str(path), {"maker": str, "tables": list})
        self.maker: str | None = content.get("maker")
        entries = enumerate(content.get("tables", []), start=1)
        self.tables = [_table(entry, f"{path}, table {number}") for number, entry in entries]
        seen = set()
        for table in self.tables:
            if (len(table.columns), table.header) in seen:
                raise InputError(
                    f"{table.where}: another table has {len(table.columns)} columns too. Tell them apart with `header`."
                )
            seen.add((len(table.columns), table.header))

    def for_table(self, grid: Grid) -> TableProfile | None:
        return max((table for table in self.tables if table.fits(grid)), key=lambda t: len(t.header), default=None)

    def apply(self, grid: Grid) -> NamedTable | None:
        table = self.for_table(grid)
        return table.apply(grid) if table and grid.body else None

    def check_against(self, grids: list[Grid]) -> None:
        """An entry that fits no table, or two unlike ones, would leave figures unread or misread."""
        for table in self.tables:
            fitting = [grid for grid in grids if self.for_table(grid) is table and grid.body]
            if not fitting:
                widths = sorted({max(map(filled_width, grid.rows)) for grid in grids if len(grid.body) > 1})
                wanted = f"{len(table.columns)} columns{f' and {table.header!r} in its header' if table.header else ''}"
                seen = f"Its tables have {' or '.join(map(str, widths))} columns." if widths else "It has no tables."
                raise InputError(f"{table.where}: no table of the catalog has {wanted}. {seen}")
            lines = {header_text(grid): grid.rows[0].line for grid in fitting if grid.header}
            if len(lines) > 1 and not table.header:
                raise InputError(
                    f"{table.where}: the tables at lines {' and '.join(map(str, lines.values()))} have "
                    f'{len(table.columns)} columns but unlike headers. Add header = "…" with words of the one meant.'
                )


def _table(entry: object, where: str) -> TableProfile:
    keys = checked(entry, where, _TABLE_KEYS, required=("columns",))
    columns = [_column(index, text, f"{where}, column {index + 1}") for index, text in enumerate(keys["columns"])]
    fields = [column.field for column in columns]
    if fields.count("part") > 1 or not ("part" in fields or (keys.get("series") and {*BORE_FIELDS} & {*fields})):
        raise InputError(
            f'{where}: exactly one column must be "part", the designation. '
            'If none is printed, name the bore\'s column and set series = "…".'
        )
    if set(fields) <= {"part", SKIP}:
        raise InputError(f'{where}: every column of figures is "skip". Name them, as in "bore_mm [mm]".')
    return TableProfile(where, columns, clean(keys.get("header", "")), keys.get("series", "").strip() or None)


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
