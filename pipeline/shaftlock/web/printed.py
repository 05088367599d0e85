"""The printed rows behind a part's values, for the report's excerpts to show."""

from duckdb import DuckDBPyConnection

from shaftlock.database import UNBOUND, literal
from shaftlock.lookup import ServedValue
from shaftlock.report.excerpts import Excerpt, Excerpts
from shaftlock.report.rows import QueryRow, fetch

# `printed_rows` has only what findings cite, so rows of the same shape are made from the catalogs as they were read.
# A table's header is what stands between its start and its first row about a part. Lines of text count as one table.
_ROWS = """
WITH cited AS (
    SELECT source_id, coalesce(page, 0) AS sheet, line, bool_or(part_id = {part}) AS is_own
    FROM observations
    WHERE source_id IN (SELECT source_id FROM observations WHERE part_id = {part})
    GROUP BY ALL
),
placed AS (
    SELECT *, count(starts_table) OVER (PARTITION BY source_id ORDER BY position) AS tables_begun
    FROM (SELECT *, coalesce(page, 0) AS sheet FROM _source_lines SEMI JOIN cited USING (source_id))
    LEFT JOIN cited USING (source_id, sheet, line)
    LEFT JOIN (SELECT DISTINCT source_id, coalesce(page, 0) AS sheet, line, true AS starts_table FROM source_tables)
        USING (source_id, sheet, line)
)
SELECT
    source_id, page, line, cells, [] AS boxes,
    CASE WHEN placed.table_number IS NULL THEN -1 ELSE min(position) OVER its_table END AS table_number,
    placed.table_number IS NOT NULL AND count(is_own) OVER so_far = 0 AS is_header
FROM placed
WINDOW
    its_table AS (PARTITION BY source_id, placed.table_number, tables_begun),
    so_far AS (PARTITION BY source_id, placed.table_number, tables_begun ORDER BY position)
QUALIFY is_own OR (is_header AND bool_or(is_own) OVER its_table AND row_number() OVER so_far <= {most_header_rows})
ORDER BY source_id, position
"""
_MOST_HEADER_ROWS = 4


def printed_rows(connection: DuckDBPyConnection, part_id: str, values: list[ServedValue]) -> list[Excerpt]:
    """An excerpt of each catalog. A cell is in doubt if it does not say what is served, or if that is suspect."""
    try:
        rows = fetch(connection, _ROWS.format(part=literal(part_id), most_header_rows=_MOST_HEADER_ROWS))
    except UNBOUND:
        return []  # An older warehouse kept only the rows of its findings.
    cells = [
        QueryRow(**printing._asdict(), suspect=printing.differing_text is not None or value.status == "suspect")
        for value in values
        for printing in value.sources
    ]
    lone_cells = {(row.source_id, row.page, row.line) for row in rows if len(row.cells) == 1}
    for cell in cells:
        if (cell.source_id, cell.page, cell.line) in lone_cells:
            cell.column_index = None  # Its column is that of a table that was put together from such lines.
    cells.sort(key=lambda cell: (cell.source_id, cell.page or 0, cell.line))
    return Excerpts(rows, {}, abridged=False).of(cells)
