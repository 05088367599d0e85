"""A profile to start from, with every column named that the header does name."""

import json

from shaftlock.extract.catalog import UNKNOWN_MAKER, ExtractedCatalog
from shaftlock.extract.columns.column import BORE_FIELDS, SKIP, Column
from shaftlock.extract.columns.profile import COLUMN_NAMES, header_text, widths_of
from shaftlock.extract.parsers.numbers import is_number
from shaftlock.extract.parsers.values import own_unit, unit_of
from shaftlock.extract.records import TableRecord
from shaftlock.extract.tables.grid import Grid
from shaftlock.extract.tables.row_kinds import filled, filled_width
from shaftlock.read.document import Row
from shaftlock.schema.units import conversion
from shaftlock.settings import FORMAT

_HELP = '# A column is "part", "skip", or an attribute with its unit, such as "bore_mm [in]" or "thrust_n [kN]".'


def starting_profile(catalog: ExtractedCatalog) -> str | None:
    """A profile for the tables of figures that were not wholly understood, or else for the largest table of parts."""
    tables = [table for table in catalog.tables if any(map(_has_figures, table.grid.body))]
    # A profile cannot name the conditions of a column, so it would take more from such a table than it gives.
    tables = [table for table in tables if not any(column.condition for column in table.columns)]
    listing = [table for table in tables if any(column.field == "part" for column in table.columns)]
    chosen = list(filter(_is_troubled, tables)) or sorted(listing, key=lambda table: len(table.grid.body))[-1:]
    by_shape = {_shape(table.grid): table for table in reversed(chosen)}
    if not by_shape:
        return None
    maker = catalog.source.maker or UNKNOWN_MAKER
    lines = [f"format = {FORMAT}", '# maker = "…"' if maker == UNKNOWN_MAKER else f"maker = {_quoted(maker)}"]
    for (width, header), table in reversed(by_shape.items()):
        lines += ["", "[[tables]]"]
        if any(width in widths_of(other.grid) and _shape(other.grid) != (width, header) for other in catalog.tables):
            lines.append(f"header = {_quoted(header_text(table.grid))}")
        lines += _table_entry(table, width, catalog.source.source_id)
    return "\n".join([*lines, "", _HELP])


def _has_figures(row: Row) -> bool:
    return len(filled(row)) > 1 and any(map(is_number, filled(row)))


def _is_troubled(table: TableRecord) -> bool:
    return bool(table.set_aside) or any(not c.field and table.grid.texts(c.index) for c in table.columns)


def _shape(grid: Grid) -> tuple[int, str]:
    return max(map(filled_width, grid.rows)), header_text(grid) if grid.header else ""


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _table_entry(table: TableRecord, width: int, source_id: str) -> list[str]:
    figures = Grid(source_id, [], [row for row in table.grid.body if _has_figures(row)])
    # A header that has lost a cell stands over the wrong columns.
    columns = table.columns[:width] if len(table.columns) >= width else [Column(index, "") for index in range(width)]
    samples = [figures.texts(column.index)[:3] for column in columns]
    entries = [_entry(column, texts) for column, texts in zip(columns, samples, strict=True)]
    lines = ["columns = ["]
    if "part" not in entries:
        worded = (i for i, texts in enumerate(samples) if entries[i] == SKIP and not all(map(is_number, texts)))
        index = next(worded, None)
        if index is None and any(entry.startswith(BORE_FIELDS) for entry in entries):
            lines.insert(0, f"series = {_quoted(source_id)}")
        else:
            entries[index or 0] = "part"
    for column, entry, texts in zip(columns, entries, samples, strict=True):
        remark = f"{column.header}: " * bool(column.header) + ", ".join(texts)
        if "[" in entry and not column.unit:
            remark += " (no unit is printed: check it)"
        lines.append(f"    {_quoted(entry) + ',':<30}  # {''.join(filter(str.isprintable, remark))}")
    return [*lines, "]"]


def _entry(column: Column, samples: list[str]) -> str:
    if column.field is None or column.field not in COLUMN_NAMES:
        return SKIP
    unit = unit_of(column.field)
    if not unit or (not column.unit and any(own_unit(column.field, text) for text in samples)):
        return column.field
    if column.unit and not conversion(column.unit, unit):
        return SKIP
    second = f" ({column.second_unit})" if conversion(column.second_unit or "", unit) else ""
    return f"{column.field} [{column.unit or unit}{second}]"
