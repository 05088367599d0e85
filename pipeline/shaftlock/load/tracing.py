"""What was printed, by place: the columns, figures and cited rows of each table, and the worked examples."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Container, Iterable, Iterator, Sequence

from shaftlock.extract.catalog import ExtractedCatalog
from shaftlock.extract.columns.column import NOT_VALUES, SKIP
from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.records import TableRecord
from shaftlock.extract.tables.grid import as_printed, lines_of
from shaftlock.extract.tables.row_kinds import filled
from shaftlock.model import Place
from shaftlock.read.document import Document, Table

_MOST_CELLS_IN_A_LIST = 3
_has_digit = re.compile(r"\d").search


def source_columns(catalog: ExtractedCatalog) -> Iterator[dict[str, object]]:
    for table in catalog.tables:
        for column in table.columns:
            yield table.grid.place(table.grid.rows[0], column.index)._asdict() | {
                "header": column.header,
                "attribute": None if column.field == SKIP else column.field,
                "unit": column.unit,
                "condition": column.condition_text,
                "basis": column.basis if column.field and (column.field != SKIP or column.basis == "profile") else None,
            }


def figures(catalog: ExtractedCatalog, document: Document) -> Iterator[dict[str, object]]:
    """The cells that the audit traces. A row is known by its number, so its cells may stand on any lines."""
    for number, table in enumerate(catalog.tables, start=1):
        for row_number, meaning, place in () if table.set_aside else _figures_of(table):
            yield {"table_number": number, "row_number": row_number, "meaning": meaning, **place._asdict()}
    for row_number, place in _figures_passed_over(catalog, document):
        yield {"row_number": row_number, **place._asdict()}


def _figures_of(table: TableRecord) -> Iterator[tuple[int, str | None, Place]]:
    """Row 0 is the header. A row of one cell is a title. A list, such as `Max. torque | 40 N·m`, has no columns."""
    # With no designations the bore says what a row is about, and may be a range that gives no value.
    keys = NOT_VALUES if any(column.field == "part" for column in table.columns) else (*NOT_VALUES, "bore_mm")
    named = {c.index: f"{c.field} {c.condition_text}".strip() for c in table.columns if c.field not in (None, *keys)}
    is_list = not table.columns and not table.grid.header and table.kind != "range chart"
    is_list = is_list and all(len(filled(row)) <= _MOST_CELLS_IN_A_LIST for row in table.grid.body)
    yield from ((0, meaning, table.grid.place(table.grid.rows[0], index)) for index, meaning in named.items())
    for row_number, row in enumerate(table.grid.body, start=1):
        texts = {index: text for index, text in enumerate(map(clean, row.cells)) if text}
        for index in texts if is_list else named:
            if len(texts) > 1 and _has_digit(texts.get(index, "")):
                yield row_number, named.get(index), table.grid.place(row, index)


def _figures_passed_over(catalog: ExtractedCatalog, document: Document) -> Iterator[tuple[int, Place]]:
    """Those of the reader's rows that are in no table and no text. A repeat, such as a header's, is left out."""
    taken = {line for table in catalog.tables for line in table.grid.lines}
    taken |= {(text.page, text.line) for text in catalog.texts}
    rows = [row for block in document.blocks if isinstance(block, Table) for row in block.rows]
    first_printings = {filled(row): row for row in reversed(rows)}
    for row_number, (texts, row) in enumerate(first_printings.items(), start=1):
        if len(texts) > 1 and (row.page, row.line) not in taken:
            columns = (number for number, text in enumerate(row.cells, start=1) if _has_digit(clean(text)))
            yield from ((row_number, Place(catalog.source.source_id, row.page, row.line, at)) for at in columns)


def unread(catalog: ExtractedCatalog) -> Iterator[dict[str, object]]:
    for (raw_text, place), reason in catalog.unread:
        yield place._asdict() | {"raw_text": raw_text, "reason": reason}


def unconfirmed_values(catalogs: Sequence[ExtractedCatalog]) -> Iterator[dict[str, object]]:
    """The values that stand only in columns which neither a header nor a profile names."""
    unconfirmed = {claim[:4] for catalog in catalogs for claim in catalog.claims if claim.basis == "figures"}
    if unconfirmed:
        unconfirmed -= {claim[:4] for catalog in catalogs for claim in catalog.claims if claim.basis != "figures"}
    for part_id, attribute, condition, value in unconfirmed:
        if not isinstance(value, str):
            yield {"part_id": part_id, "attribute": attribute, "condition": condition, "value": value}


def printed_rows(catalog: ExtractedCatalog, cited: Container[object]) -> Iterator[dict[str, object]]:
    """The rows and lines that are cited by source, page and line. A rebuilt row stands for each of its lines."""
    source_id = catalog.source.source_id
    for number, table in enumerate(catalog.tables, start=1):
        grid = table.grid
        header, body = (grid.turned_from[:1], grid.turned_from[1:]) if grid.turned_from else (grid.header, grid.body)
        rows = [(line, row) for row in map(as_printed, body) for line in lines_of(row) if (source_id, *line) in cited]
        if rows or any((source_id, *line) in cited for row in header for line in lines_of(row)):
            for (page, line), row in [*(((row.page, row.line), row) for row in header), *rows]:
                printed = {"table_number": number, "is_header": row in header, "cells": row.cells, "boxes": row.boxes}
                yield {"source_id": source_id, "page": page, "line": line} | printed
    for text in catalog.texts:
        if (source_id, text.page, text.line) in cited:
            printed = {"is_header": False, "cells": [text.text], "boxes": [text.box] if text.box else []}
            yield {"source_id": source_id, "page": text.page, "line": text.line} | printed


def worked_examples(catalog: ExtractedCatalog, checked: Iterable[Place]) -> Iterator[dict[str, object]]:
    """A checked figure belongs to the last example that starts before it."""
    starts = [place.position for place, _ in catalog.examples]
    own = (place for place in checked if place.source_id == catalog.source.source_id)
    counts = Counter(bisect_right(starts, place.position) for place in own)
    for number, (place, part_id) in enumerate(catalog.examples, start=1):
        yield place._asdict() | {"part_id": part_id, "checked_figures": counts[number]}
