"""Writing the warehouse, its exports and the report, on two cores."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import duckdb

from shaftlock.database import create
from shaftlock.display.progress import Say
from shaftlock.extract import Extraction
from shaftlock.load import Loader
from shaftlock.load.export import export
from shaftlock.load.records import printed_records, served_records
from shaftlock.reconcile import Reconciliation
from shaftlock.report import write_report
from shaftlock.resources import DEFAULT_WAREHOUSE

_COUNTS = "SELECT (SELECT count(*) FROM parts), (SELECT count(*) FROM observations), (SELECT count(*) FROM facts)"

Finish = Callable[[Reconciliation], tuple[int, int, int]]


@contextmanager
def writing_outputs(extraction: Extraction, work: Path, say: Say) -> Iterator[Finish]:
    """Load and export what is printed in the background, while the caller reconciles.

    Gives the function that writes the rest, and returns the numbers of parts, observations and facts.
    """
    folder = work / "warehouse"
    folder.mkdir()

    def start() -> tuple[Loader, list[Future[None]]]:
        loader = Loader(connection, work / "staging")
        return loader, export(connection, loader.load(printed_records(extraction)), folder / "export", threads)

    def finish(reconciled: Reconciliation) -> tuple[int, int, int]:
        say("Loading the warehouse")
        loader, copies = started.result()
        names = loader.load(served_records(extraction, reconciled))
        say("Writing the exports and the report")
        copies += export(connection, names, folder / "export", threads)
        files = {catalog.source.source_id: catalog.source.path for catalog in extraction.catalogs}
        write_report(connection, files, folder / "report")
        for copy in copies:
            copy.result()
        ((parts, observations, facts),) = connection.execute(f"CHECKPOINT; {_COUNTS}").fetchall()
        return parts, observations, facts

    try:
        with create(work / DEFAULT_WAREHOUSE) as connection, ThreadPoolExecutor(2) as threads:
            started = threads.submit(start)
            yield finish
    except (duckdb.IOException, duckdb.FatalException, duckdb.TransactionException) as error:
        raise OSError(str(error).splitlines()[0]) from error
