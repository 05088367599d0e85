"""What was seen in one file and what was made of it, for someone who is adding that file."""

from dataclasses import replace
from typing import Any

from shaftlock.errors import InputError
from shaftlock.extract import extract_source
from shaftlock.extract.catalog import ExtractedCatalog
from shaftlock.extract.columns.profile import Profile
from shaftlock.extract.profile_draft import starting_profile
from shaftlock.extract.records import TableRecord
from shaftlock.read.document import Document, Table
from shaftlock.sources import Source


def inspect_document(source: Source, document: Document) -> dict[str, Any]:
    """The tables as the file has them. What would stop a build is reported, and does not hide them."""
    error = None
    try:
        catalog = extract_source(source, document)
    except InputError as refusal:
        error, catalog = str(refusal), _despite_refusal(source, document)
    if not error and not catalog.is_usable:
        error = f"{source.path}: no usable table."
    records = {(row.page, row.line): table for table in catalog.tables for row in table.grid.rows}
    return {
        "source_id": source.source_id,
        "maker": catalog.source.maker,
        "language": catalog.source.language,
        "parts": list(catalog.parts),
        "tables": [_table(block, records) for block in document.blocks if isinstance(block, Table)],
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
            if record and (column.field or record.grid.texts(column.index))
        ],
    }
