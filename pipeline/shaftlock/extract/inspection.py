"""What was seen in one file and what was made of it, for someone who is adding that file."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import median
from typing import Any

from shaftlock.errors import InputError
from shaftlock.extract import extract_source
from shaftlock.extract.catalog import ExtractedCatalog
from shaftlock.extract.columns.profile import Profile
from shaftlock.extract.profile_draft import doubt_about, starting_profile
from shaftlock.extract.records import NO_ROWS, TableRecord
from shaftlock.extract.tables.grid import Grid, lines_of
from shaftlock.read.document import Box, Document, Row, Table
from shaftlock.sources import Source

_Boxes = dict[tuple[int | None, int], tuple[Box, ...]]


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
    blocks = (block for block in document.blocks if isinstance(block, Table))
    boxes = {(row.page, row.line): row.boxes for block in blocks for row in block.rows}
    yield from (_table(table.grid.rows, table, boxes) for table in rebuilt)
    taken = {line for table in rebuilt for line in table.grid.lines}
    records = {line: table for table in catalog.tables for line in table.grid.lines}
    for block in document.blocks:
        lines = [(row.page, row.line) for row in block.rows] if isinstance(block, Table) else []
        if isinstance(block, Table) and taken.isdisjoint(lines):
            yield _table(block.rows, next((records[line] for line in lines if line in records), None), boxes)


def _table(rows: Sequence[Row], record: TableRecord | None, boxes: _Boxes) -> dict[str, Any]:
    printed = dict.fromkeys(line for row in rows for line in lines_of(row) if line[0] == rows[0].page)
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
                "doubt": doubt.summary if (doubt := doubt_about(column, record.grid)) else None,
                "box": _column_box(record.grid, column.index, {line: boxes.get(line, ()) for line in printed}),
            }
            for column in (record.columns if record else ())
            if record and (column.field or record.grid.texts(column.index))
        ],
        "boxes": [list(boxes[line]) for line in printed if boxes.get(line)],
    }


def _column_box(grid: Grid, index: int, boxes: _Boxes) -> Box | None:
    """Around a column's cells in some printed rows, but for those that are merged with other columns."""
    places = (grid.place(row, index) for row in grid.body)
    cells = [box for p in places for box in boxes.get((p.page, p.line), ())[(p.column_index or 1) - 1 :][:1]]
    if not cells:
        return None
    usual = median(right - left for left, _, right, _ in cells)
    lefts, tops, rights, bottoms = zip(*(box for box in cells if box[2] - box[0] <= usual + 1), strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)
