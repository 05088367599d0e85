"""Writing the warehouse, its exports and the report, on two cores."""

import logging
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import duckdb

from shaftlock.database import create
from shaftlock.extract import Extraction
from shaftlock.load import Loader
from shaftlock.load.export import export
from shaftlock.load.records import Record, printed_records, served_records
from shaftlock.read.document import Document
from shaftlock.reconcile import Reconciliation
from shaftlock.report import write_report
from shaftlock.resources import DEFAULT_WAREHOUSE

_COUNTS = "SELECT (SELECT count(*) FROM parts), (SELECT count(*) FROM observations), (SELECT count(*) FROM facts)"
_log = logging.getLogger("shaftlock.load")

Records = Mapping[str, Iterable[Record]]


class WarehouseWriter:
    """What is printed needs no reconciling, so a thread starts on it at once. Each relation is exported when whole."""

    def __init__(
        self,
        connection: duckdb.DuckDBPyConnection,
        extraction: Extraction,
        printed: Records,
        work: Path,
        threads: Executor,
    ) -> None:
        self._connection, self._extraction, self._work, self._threads = connection, extraction, work, threads
        self._exports: list[Future[None]] = []
        self._started = threads.submit(self._load_printed, printed)

    def load(self, reconciled: Reconciliation) -> None:
        self._load(self._started.result(), served_records(self._extraction, reconciled))

    def report(self, files: Mapping[str, Path]) -> None:
        write_report(self._connection, files, self._work / "warehouse" / "report")

    def finish(self) -> tuple[int, int, int]:
        """Wait for the exports. Returns the numbers of parts, observations and facts."""
        for started in self._exports:
            started.result()
        ((parts, observations, facts),) = self._connection.execute(f"CHECKPOINT; {_COUNTS}").fetchall()
        return parts, observations, facts

    def _load_printed(self, printed: Records) -> Loader:
        loader = Loader(self._connection, self._work / "staging")
        self._load(loader, printed)
        return loader

    def _load(self, loader: Loader, records: Records) -> None:
        names = loader.load(records)
        _log.info("filled %s", ", ".join(names))
        self._exports += export(self._connection, names, self._work / "warehouse" / "export", self._threads)


@contextmanager
def new_warehouse(extraction: Extraction, documents: Mapping[str, Document], work: Path) -> Iterator[WarehouseWriter]:
    (work / "warehouse").mkdir()
    try:
        with create(work / DEFAULT_WAREHOUSE) as connection, ThreadPoolExecutor(2) as threads:
            yield WarehouseWriter(connection, extraction, printed_records(extraction, documents), work, threads)
    except (duckdb.IOException, duckdb.FatalException, duckdb.TransactionException) as error:
        raise OSError(str(error).splitlines()[0]) from error
