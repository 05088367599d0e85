"""What was seen in one file and what was made of it, for someone who is adding that file."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from shaftlock.errors import InputError
from shaftlock.extract import extract_source
from shaftlock.extract.catalog import ExtractedCatalog
from shaftlock.extract.columns.profile import Profile
from shaftlock.extract.profile_draft import starting_profile
from shaftlock.extract.records import NO_ROWS, TableRecord
from shaftlock.read.document import Document, Row, Table
from shaftlock.sources import Source


def inspect_document(source: Source, document: Document) -> dict[str, Any]:
    """What would stop a build is reported, and does not hide them."""
    error = None
    try:
        catalog = extract_source(source, document)
    except InputError as refusal:
        error, catalog = str(refusal), _despite_refusal(source, document)
    if not error and not catalog.is_usable:
        error = f"{source.path}: no usable table."
    return {
        "source_id": source.source_id,
        "maker": catalog.source.maker,
        "language": catalog.source.language,
        "parts": list(catalog.parts),
        "series": sorted({part.series for part in catalog.parts.values()}),
        "tables": sorted(_tables(document, catalog), key=lambda table: (table["page"] or 0, table["line"])),
        "notices": [
            {
                "page": notice.place.page,
                "line": notice.place.line,
                "severity": notice.severity,
                "summary": notice.summary,
            }
            for notice in dict.fromkeys(catalog.notices)
        ],
        "error": error,
        "profile": starting_profile(catalog),
    }


def _despite_refusal(source: Source, document: Document) -> ExtractedCatalog:
    settled = replace(source, decimal_mark=source.decimal_mark or ".")
    try:
        return extract_source(settled, document)
    except InputError:
        return extract_source(settled, document, Profile())


def _tables(document: Document, catalog: ExtractedCatalog) -> Iterator[dict[str, Any]]:
    """The tables as the file has them, or as they were rebuilt where it has them in pieces."""
    rebuilt = [table for table in catalog.tables if table.grid.is_rebuilt and not table.set_aside]
    yield from (_table(table.grid.rows, table) for table in rebuilt)
    taken = {line for table in rebuilt for line in table.grid.lines}
    records = {line: table for table in catalog.tables for line in table.grid.lines}
    for block in document.blocks:
        lines = [(row.page, row.line) for row in block.rows] if isinstance(block, Table) else []
        if isinstance(block, Table) and taken.isdisjoint(lines):
            yield _table(block.rows, next((records[line] for line in lines if line in records), None))


def _table(rows: Sequence[Row], record: TableRecord | None) -> dict[str, Any]:
    return {
        "page": rows[0].page,
        "line": rows[0].line,
        "rows": [list(row.cells) for row in rows],
        "series": list(record.series) if record else [],
        "kind": record.kind if record else "header",
        "reason": record.set_aside if record else NO_ROWS,
        "columns": [
            {
                "column": column.index + 1,
                "header": column.header,
                "attribute": column.field,
                "unit": column.unit,
                "condition": column.condition_text,
                "basis": column.basis if column.field else None,
            }
            for column in (record.columns if record else ())
            if record and (column.field or record.grid.texts(column.index))
        ],
    }
