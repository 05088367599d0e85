"""Writing the warehouse, and its exports beside the report."""

import logging
from collections.abc import Collection, Iterator, Mapping, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

import duckdb

from shaftlock.database import create, disk_errors, reopen
from shaftlock.load import create_empty, load
from shaftlock.load.export import export
from shaftlock.model import Severity
from shaftlock.resources import DEFAULT_WAREHOUSE

_COUNTS = "SELECT (SELECT count(*) FROM parts), (SELECT count(*) FROM observations), (SELECT count(*) FROM facts)"
_STILL_OPEN = "SELECT severity, count(*) FROM findings WHERE state = 'open' GROUP BY ALL"
# One cell may give several values, and a figure in running text stands in no column.
_FIGURES = """
WITH cells AS (
    SELECT DISTINCT source_id, page, line, column_index
    FROM (FROM observations UNION ALL FROM statements)
    WHERE column_index IS NOT NULL AND regexp_matches(raw_text, '\\pN')
)
SELECT
    source_id,
    (SELECT count(*) FROM cells WHERE cells.source_id = sources.source_id),
    (SELECT count(*) FROM unread WHERE unread.source_id = sources.source_id)
FROM sources ORDER BY source_id
"""
_log = logging.getLogger("shaftlock.load")


class WarehouseWriter:
    def __init__(self, work: Path, connection: duckdb.DuckDBPyConnection, thread: Executor) -> None:
        self._work, self._connection, self._thread = work, connection, thread
        self._created = thread.submit(create_empty, connection)
        self._relations: list[str] = []

    def load(self, row_folders: Sequence[Path]) -> None:
        """After this the file is complete, and any process can read it."""
        self._created.result()
        self._thread.submit(import_module, "shaftlock.report")
        with self._connection:
            self._relations = load(self._connection, self._work / "staging", row_folders)
            self._connection.execute("CHECKPOINT")
        _log.info("filled %s", ", ".join(self._relations))

    def export_and_report(self, files: Mapping[str, Path]) -> tuple[int, int, int, dict[str, int]]:
        """Returns the numbers of parts, observations and facts, and of open findings."""
        from shaftlock.report import write_report

        with reopen(self._work / DEFAULT_WAREHOUSE) as connection, ThreadPoolExecutor(2) as threads:
            exports = export(connection, self._relations, self._work / "warehouse" / "export", threads)
            write_report(connection, files, self._work / "warehouse" / "report")
            ((parts, observations, facts),) = connection.execute(_COUNTS).fetchall()
            still_open = dict(connection.execute(_STILL_OPEN).fetchall())
            for started in exports:
                started.result()
        return parts, observations, facts, {severity.value: still_open.get(severity, 0) for severity in Severity}

    def figures_of(self, source_ids: Collection[str]) -> dict[str, dict[str, int]]:
        """How many figures of each catalog's tables were read, and how many were not."""
        if not source_ids:
            return {}
        with reopen(self._work / DEFAULT_WAREHOUSE) as connection:
            counts = connection.execute(_FIGURES).fetchall()
        return {name: {"read": read, "unread": unread} for name, read, unread in counts if name in source_ids}


@contextmanager
def new_warehouse(work: Path) -> Iterator[WarehouseWriter]:
    (work / "warehouse").mkdir()
    with disk_errors(), create(work / DEFAULT_WAREHOUSE) as connection, ThreadPoolExecutor(1) as thread:
        yield WarehouseWriter(work, connection, thread)
