"""What was seen in one file and what was made of it, for someone who is adding that file."""

import json
from collections import Counter
from dataclasses import replace
from typing import Any

from shaftlock.errors import InputError
from shaftlock.extract import UNKNOWN_MAKER, extract_source, is_usable
from shaftlock.extract.headers import Column
from shaftlock.extract.layout import Grid, filled, filled_width, texts_of
from shaftlock.extract.ledger import Ledger, TableRecord
from shaftlock.extract.numbers import is_number
from shaftlock.extract.profile import BORE_FIELDS, COLUMN_NAMES, SKIP, Profile, header_text
from shaftlock.extract.values import unit_of
from shaftlock.read.document import Document, Row, Table
from shaftlock.schema.units import conversion
from shaftlock.settings import FORMAT
from shaftlock.sources import Source


def inspect_document(source: Source, document: Document) -> dict[str, Any]:
    """The tables as the file has them. What would stop a build is reported, and does not hide them."""
    error = None
    try:
        ledger = extract_source(source, document)
    except InputError as refusal:
        error, ledger = str(refusal), _despite_refusal(source, document)
    if not error and not is_usable(ledger):
        error = f"{source.path}: no usable table."
    records = {(row.page, row.line): table for table in ledger.tables for row in table.grid.rows}
    return {
        "source_id": source.source_id,
        "maker": ledger.source.maker,
        "language": ledger.source.language,
        "parts": list(ledger.parts),
        "tables": [_table(block, records) for block in document.blocks if isinstance(block, Table)],
        "notices": [
            {
                "page": notice.place.page,
                "line": notice.place.line,
                "severity": notice.severity,
                "summary": notice.summary,
            }
            for notice in dict.fromkeys(ledger.notices)
        ],
        "error": error,
        "profile": _starting_profile(ledger),
    }


def _despite_refusal(source: Source, document: Document) -> Ledger:
    settled = replace(source, decimal_mark=source.decimal_mark or ".")
    try:
        return extract_source(settled, document)
    except InputError:
        return extract_source(settled, document, Profile())


def _table(table: Table, records: dict[tuple[int | None, int], TableRecord]) -> dict[str, Any]:
    record = next((records[row.page, row.line] for row in table.rows if (row.page, row.line) in records), None)
    return {
        "page": table.rows[0].page,
        "line": table.rows[0].line,
        "rows": [list(row.cells) for row in table.rows],
        "kind": record.kind if record else "header",
        "reason": record.set_aside if record else "a header with no rows",
        "columns": [
            {
                "column": column.index + 1,
                "header": column.header,
                "attribute": column.field,
                "unit": column.unit,
                "condition": column.condition_text,
            }
            for column in (record.columns if record else ())
            if record and (column.field or texts_of(record.grid, column.index))
        ],
    }


def _starting_profile(ledger: Ledger) -> str | None:
    """A profile for the tables of figures that were not wholly understood, or else for the largest table."""
    tables = [table for table in ledger.tables if any(map(_has_figures, table.grid.body))]
    troubled = [
        table
        for table in tables
        if table.set_aside or any(not column.field and texts_of(table.grid, column.index) for column in table.columns)
    ]
    plain = [table for table in tables if table.kind in ("specifications", "dimensions") and _is_plain(table)]
    chosen = troubled or sorted(plain, key=lambda table: len(table.grid.body))[-1:]
    by_shape = {_shape(table.grid): table for table in reversed(chosen)}
    if not by_shape:
        return None
    widths = Counter(width for width, _ in {_shape(table.grid) for table in ledger.tables if table.grid.body})
    maker = f"maker = {_quoted(ledger.source.maker or UNKNOWN_MAKER)}"
    lines = [f"format = {FORMAT}", '# maker = "…"' if ledger.source.maker == UNKNOWN_MAKER else maker]
    for (width, header), table in reversed(by_shape.items()):
        lines += ["", "[[tables]]"]
        if widths[width] > 1:
            lines.append(f"header = {_quoted(header or header_text(table.grid))}")
        lines += _table_entry(table, width, ledger.source.source_id)
    lines += [
        "",
        '# A column is "part", "skip", or an attribute with its unit, such as "bore_mm [in]" or "thrust_n [kN]".',
    ]
    return "\n".join(lines)


def _is_plain(table: TableRecord) -> bool:
    """Whether a profile can say all that the table's header says."""
    return not any(column.condition or column.second_unit for column in table.columns)


def _shape(grid: Grid) -> tuple[int, str]:
    return max(map(filled_width, grid.rows)), header_text(grid) if grid.header else ""


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _table_entry(table: TableRecord, width: int, source_id: str) -> list[str]:
    figures = Grid([], [row for row in table.grid.body if _has_figures(row)])
    columns = table.columns[:width]
    # A header that has lost a cell stands over the wrong columns.
    if len(columns) < width:
        columns = [Column(index, "") for index in range(width)]
    fields = [column.field for column in columns]
    worded = (column for column in columns if not all(map(is_number, texts_of(figures, column.index))))
    first_worded = next((column for column in worded if column.field in (None, "size")), None)
    series = []
    if "part" not in fields and any(field in BORE_FIELDS for field in fields) and not first_worded:
        series = [f"series = {_quoted(source_id)}"]
    elif "part" not in fields:
        named = first_worded or columns[0]
        columns = [replace(column, field="part") if column is named else column for column in columns]
    return [*series, "columns = [", *(_entry(column, figures) for column in columns), "]"]


def _has_figures(row: Row) -> bool:
    return sum(map(is_number, filled(row))) > 1


def _entry(column: Column, grid: Grid) -> str:
    name = column.field if column.field in COLUMN_NAMES and not column.condition else SKIP
    unit = f" [{column.unit}]" if conversion(column.unit or "", unit_of(name or "") or "") else ""
    if column.second_unit or (unit_of(name or "") not in (None, "", "°", "times") and not unit):
        # With no unit in the profile the dataset's would be taken, and the header does not say that.
        name, unit = SKIP, ""
    samples = ", ".join(texts_of(grid, column.index)[:3])
    entry = _quoted(f"{name}{unit}") + ","
    return f"    {entry:<30}  # {column.header + ': ' if column.header else ''}{samples}"
