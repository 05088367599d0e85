"""The columns of a table of parts or sizes: from its header or from a profile, repaired, with their units."""

import re
from dataclasses import replace

from shaftlock.extract.context import Context
from shaftlock.extract.designations import known_part
from shaftlock.extract.headers import Column, header_cells, read_columns, read_phrase, realign_groups, remove_notes
from shaftlock.extract.layout import Grid, filled_width
from shaftlock.extract.ledger import Cell, Ledger
from shaftlock.extract.markup import clean
from shaftlock.extract.numbers import UnreadableError, decimal_mark_of, is_fraction
from shaftlock.extract.profile import SKIP
from shaftlock.extract.values import Style, is_blank, read_value, unit_of
from shaftlock.model import Severity
from shaftlock.schema import vocabulary
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.makers import Series
from shaftlock.schema.units import SAME, conversion

_SIZE_CLASS = re.compile(vocabulary.term("size_class"))
_NOT_VALUES = ("part", "size", "unit_note", SKIP)
_UNITS_THAT_GO_WITHOUT_SAYING = ("", "°", "times")


def texts_of(grid: Grid, index: int) -> list[str]:
    return [text for row in grid.body if index < len(row.cells) and (text := clean(row.cells[index]))]


def header_columns(grid: Grid, context: Context, ledger: Ledger) -> list[Column]:
    cells = header_cells(grid.header, grid.width)
    for row, index in remove_notes(cells):
        ledger.repair(
            "A note stands in the header of a table, and was passed over.", ledger.cell(grid.header[row], index)
        )
    printed = [list(row) for row in cells]
    if (level := realign_groups(cells)) is not None:
        summary = "Group labels stand over the wrong columns. The figures below them show the true groups."
        for index, text in enumerate(printed[level]):
            if text != cells[level][index]:
                ledger.notice(
                    "wrong_header",
                    Severity.WARNING,
                    summary,
                    ledger.cell(grid.header[level], index),
                    cells[level][index] or "(empty)",
                )
    for index, text in enumerate(cells[0]):
        ledger.languages.update(read_phrase(text).languages)
        if vocabulary.misread_characters(text):
            cell = ledger.cell(grid.header[0], index)
            ledger.repair("A header holds a misread character.", cell, vocabulary.misread_characters(cell.raw_text))
    columns = read_columns(cells, grid.header, context.mentions, context.recent)
    for column in columns:
        if not column.header and any(map(_SIZE_CLASS.fullmatch, texts_of(grid, column.index))):
            column.field = "size_class"
    return columns


def key_column(columns: list[Column]) -> Column | None:
    """The column that says what each row is about. Beside a bore, a bare "Size" holds designations."""
    by_field = {column.field: column for column in reversed(columns)}
    size = by_field.get("size")
    if size and not size.scopes and "part" not in by_field and "bore_mm" in by_field:
        size.field = "part"
        return size
    return by_field.get("part") or size or by_field.get("bore_mm")


def fit_to_series(columns: list[Column], key: Column, series: Series | None) -> None:
    """Give symbols the meaning that they have in this table."""
    for column in columns:
        if series and column.field in series.renamed:
            column.field = series.renamed[column.field]
        if key.field == "size" and column.field == "dim_s_mm":
            column.field = "max_overhang_mm"
        if column.field == "size" and column is not key:
            column.field = None


def mend_header(column: Column, grid: Grid, context: Context, ledger: Ledger) -> None:
    """Where no cell fits its header but all fit the heading above the table, the header is wrong."""
    heading = read_phrase(context.last_line).field
    texts = [text for text in texts_of(grid, column.index) if not is_blank(text)]
    if not texts or heading is None or column.field in (None, heading, *_NOT_VALUES) or unit_of(heading) is None:
        return
    if not any(_fits(column.field or "", text) for text in texts) and all(_fits(heading, text) for text in texts):
        summary = f'A column headed "{column.header}" holds what its heading says: {context.last_line}.'
        should_read = f"{context.last_line} [{unit_of(heading)}]"
        ledger.notice("wrong_header", Severity.WARNING, summary, ledger.cell(grid.header[0], column.index), should_read)
        column.field, column.unit = heading, unit_of(heading)


def _fits(field: str, text: str) -> bool:
    try:
        read_value(field, text, Style(decimal_mark="."))
    except UnreadableError:
        return False
    return True


def value_columns(
    columns: list[Column], grid: Grid, series: Series | None, context: Context, ledger: Ledger
) -> list[tuple[Column, Style]]:
    """The columns that can be read, and how. Each of the others that holds anything is noted."""
    stated = next((column.unit for column in columns if column.field == "unit_note"), None)
    length_unit = stated or (series.length_unit if series else None) or context.length_unit
    readable: dict[tuple[str | None, str], tuple[Column, Style]] = {}
    for column in columns:
        texts = texts_of(grid, column.index)
        if column.field in _NOT_VALUES or (
            all(map(is_blank, texts)) and column.field not in ("tolerance_offer", "finish")
        ):
            continue
        header = Cell(column.header, ledger.place(grid.rows[0], column.index))
        style = _style(column, texts, length_unit, grid, header, ledger)
        meaning = (column.field, str(column.condition))
        if style and meaning not in readable:
            readable[meaning] = (column, style)
        elif style:
            readable[meaning] = _either(readable[meaning], (column, style), header, ledger)
    return list(readable.values())


def _either(
    first: tuple[Column, Style], second: tuple[Column, Style], header: Cell, ledger: Ledger
) -> tuple[Column, Style]:
    """Of two columns with one meaning, the one in the dataset's unit, or else the first."""
    kept, dropped = (second, first) if second[1].conversion == SAME != first[1].conversion else (first, second)
    other_unit = first[1].conversion != second[1].conversion
    summary = f'The column "{dropped[0].header}" says the same as "{kept[0].header}", and was passed over.'
    ledger.notice("repeated_column", Severity.INFO if other_unit else Severity.WARNING, summary, header)
    dropped[0].field = None
    return kept


def _style(
    column: Column, texts: list[str], length_unit: str | None, grid: Grid, header: Cell, ledger: Ledger
) -> Style | None:
    if column.field not in (*ATTRIBUTES, "roughness", "temperature_range"):
        name = f'"{column.header}"' if column.header else f'with no header that starts "{texts[0]}"'
        ledger.notice("unknown_column", Severity.WARNING, f"The column {name} is not in the vocabulary.", header)
        column.field = None
        return None
    unit = unit_of(column.field)
    if unit == "mm" and not column.unit:
        column.unit = length_unit or _assumed_length_unit(grid, header, ledger)
    to_unit = SAME
    if unit is not None and unit not in _UNITS_THAT_GO_WITHOUT_SAYING:
        in_cells = not column.unit and all(
            re.search(r"\d ?[^\d\s.,]+\S*$", text) for text in texts if not is_blank(text)
        )
        found = SAME if in_cells else conversion(column.unit or "", unit)
        if found is None:
            summary = f'The column "{column.header}" has no unit that converts to {unit}.'
            ledger.notice("unknown_unit", Severity.WARNING, summary, header)
            column.field = None
            return None
        to_unit = found
    return Style(to_unit, ledger.decimal_mark or decimal_mark_of(texts))


def _assumed_length_unit(grid: Grid, header: Cell, ledger: Ledger) -> str:
    unit = "in" if any(is_fraction(clean(text)) for row in grid.body for text in row.cells) else "mm"
    summary = f'No unit is printed for lengths, and "{unit}" is assumed. A unit line or a profile settles it.'
    ledger.notice("assumed_unit", Severity.WARNING, summary, header)
    return unit


def profile_columns(grid: Grid, tables: dict[int, list[Column]]) -> tuple[Grid, list[Column]] | None:
    """The profile's columns for a table of their number, and the table without its unusable header."""
    widths = [len(row.cells) for row in grid.rows]
    filled_widths = [filled_width(row) for row in grid.rows]
    columns = next((tables[width] for width in (max(filled_widths), max(widths)) if width in tables), None)
    if columns is None:
        return None
    numeric = [column.index for column in columns if unit_of(column.field or "") is not None]
    for position, row in enumerate(grid.rows):
        figures = sum(
            index < len(row.cells) and bool(re.match(r"[-φ.]? ?\d", clean(row.cells[index]))) for index in numeric
        )
        if 2 * figures > len(numeric):
            return Grid(grid.rows[:position], grid.rows[position:]), [replace(column) for column in columns]
    return None


def series_of_rows(grid: Grid, key: Column) -> str | None:
    """The series with a profile that most rows of a table belong to."""
    parts = [known_part(text) for text in texts_of(grid, key.index)]
    known = [part.series for part in parts if part]
    return max(sorted(set(known)), key=known.count) if 2 * len(known) > len(parts) else None
