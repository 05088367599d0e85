"""Writing the warehouse, and its exports beside the report."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import duckdb

from shaftlock.database import create, disk_errors
from shaftlock.load import create_empty, load
from shaftlock.load.export import export
from shaftlock.model import Severity
from shaftlock.report import write_report
from shaftlock.resources import DEFAULT_WAREHOUSE

_COUNTS = "SELECT (SELECT count(*) FROM parts), (SELECT count(*) FROM observations), (SELECT count(*) FROM facts)"
_STILL_OPEN = "SELECT severity, count(*) FROM findings WHERE state = 'open' GROUP BY ALL"
_log = logging.getLogger("shaftlock.load")


class WarehouseWriter:
    def __init__(self, connection: duckdb.DuckDBPyConnection, work: Path, threads: Executor) -> None:
        self._connection, self._work, self._threads = connection, work, threads
        self._exports: list[Future[None]] = []

    def load(self, row_folders: Sequence[Path]) -> None:
        create_empty(self._connection)
        names = load(self._connection, self._work / "staging", row_folders)
        _log.info("filled %s", ", ".join(names))
        self._exports = export(self._connection, names, self._work / "warehouse" / "export", self._threads)

    def report(self, files: Mapping[str, Path]) -> None:
        write_report(self._connection, files, self._work / "warehouse" / "report")

    def finish(self) -> tuple[int, int, int, dict[str, int]]:
        """Wait for the exports. Returns the numbers of parts, observations and facts, and of open findings."""
        for started in self._exports:
            started.result()
        ((parts, observations, facts),) = self._connection.execute(f"CHECKPOINT; {_COUNTS}").fetchall()
        still_open = dict(self._connection.execute(_STILL_OPEN).fetchall())
        return parts, observations, facts, {severity.value: still_open.get(severity, 0) for severity in Severity}


@contextmanager
def new_warehouse(work: Path) -> Iterator[WarehouseWriter]:
    (work / "warehouse").mkdir()
    with disk_errors(), create(work / DEFAULT_WAREHOUSE) as connection, ThreadPoolExecutor(2) as threads:
        yield WarehouseWriter(connection, work, threads)
