"""What was seen in one file and what was made of it, for someone who is adding that file."""

import json
from dataclasses import replace
from typing import Any

from shaftlock.errors import InputError
from shaftlock.extract import extract_source
from shaftlock.extract.columns import texts_of
from shaftlock.extract.headers import Column
from shaftlock.extract.layout import Grid, filled, filled_width
from shaftlock.extract.ledger import Ledger, TableRecord
from shaftlock.extract.numbers import is_number
from shaftlock.extract.profile import COLUMN_NAMES, SKIP
from shaftlock.extract.values import unit_of
from shaftlock.model import format_condition
from shaftlock.read.document import Document, Row, Table
from shaftlock.settings import FORMAT
from shaftlock.sources import Source


def inspect_document(source: Source, document: Document) -> dict[str, Any]:
    """The tables as the file has them. An ambiguous number is reported, and does not hide them."""
    error = None
    try:
        ledger = extract_source(source, document)
    except InputError as refusal:
        error, ledger = str(refusal), extract_source(replace(source, decimal_mark="."), document)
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
                "condition": format_condition(**column.condition),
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
    chosen = troubled or sorted(tables, key=lambda table: len(table.grid.body))[-1:]
    by_width = {max(map(filled_width, table.grid.rows)): table for table in reversed(chosen)}
    if not by_width:
        return None
    lines = [f"format = {FORMAT}", f"maker = {json.dumps(ledger.source.maker, ensure_ascii=False)}"]
    for width, table in by_width.items():
        # A header that names no parts, or has lost a cell, may stand over the wrong columns.
        is_usable = len(table.columns) >= width and any(column.field == "part" for column in table.columns)
        columns = table.columns if is_usable else [Column(i, "", None if i else "part") for i in range(width)]
        figures = Grid([], [row for row in table.grid.body if _has_figures(row)])
        entries = [_entry(column, figures) for column in columns[:width]]
        lines += ["", "[[tables]]", "columns = [", *entries, "]"]
    lines += [
        "",
        '# A column is "part", "skip", or an attribute with its unit, such as "bore_mm [in]" or "thrust_n [kN]".',
    ]
    return "\n".join(lines)


def _has_figures(row: Row) -> bool:
    return sum(map(is_number, filled(row))) > 1


def _entry(column: Column, grid: Grid) -> str:
    name = column.field if column.field in COLUMN_NAMES and not column.condition else SKIP
    unit = f" [{column.unit}]" if column.unit and unit_of(name or "") else ""
    samples = ", ".join(texts_of(grid, column.index)[:3])
    entry = json.dumps(f"{name}{unit}", ensure_ascii=False) + ","
    return f"    {entry:<30}  # {column.header + ': ' if column.header else ''}{samples}"
