"""The catalogs as they were read, and with which settings. `proof/baseline.py` turns these rows back into documents."""

from collections.abc import Iterator

from shaftlock.read.document import Document, Table
from shaftlock.sources import Source


def source_settings(source: Source, document: Document) -> dict[str, object]:
    return {
        "source_id": source.source_id,
        # A name that is not UTF-8 cannot be stored. `proof` then asks for --raw.
        "folder": str(source.path.parent.absolute()).encode(errors="replace").decode(),
        "encoding": source.encoding,
        "decimal_mark": source.decimal_mark,
        "format_decimal_mark": document.decimal_mark,
    }


def source_lines(source: Source, document: Document) -> Iterator[dict[str, object]]:
    for position, line in enumerate(_lines(document), start=1):
        yield {"source_id": source.source_id, "position": position} | line


def _lines(document: Document) -> Iterator[dict[str, object]]:
    tables = 0
    for block in document.blocks:
        if not isinstance(block, Table):
            yield {"page": block.page, "line": block.line, "cells": [block.text]}
            continue
        tables += 1
        for row in block.rows:
            place = {"table_number": tables, "page": row.page, "line": row.line}
            yield {**place, "cells": row.cells, "merged_from_above": row.merged_from_above}
