"""A catalog's own PDF, with a highlight and a comment on each cell of its errata."""

from collections.abc import Iterable
from pathlib import Path

from duckdb import DuckDBPyConnection

from shaftlock.report.rows import QueryRow

_BOXES = "SELECT source_id, page, line, boxes FROM printed_rows WHERE page IS NOT NULL"


def write_annotated(
    connection: DuckDBPyConnection, original: Path, copy: Path, comments: Iterable[tuple[QueryRow, str]]
) -> None:
    # Imported here so that a build with no PDF does not pay for the renderer.
    from shaftlock.read.pdf.annotation import RED, YELLOW, Remark, annotated_copy, box_of

    boxes = {row[:3]: row[3] for row in connection.execute(_BOXES).fetchall()}
    remarks = []
    for cell, text in comments:
        box = box_of(boxes.get((cell.source_id, cell.page, cell.line), ()), cell.column_index)
        remarks.append(Remark(cell.page or 1, box, cell.finding_id, text, RED if cell.severity == "error" else YELLOW))
    copy.write_bytes(annotated_copy(original, remarks))
