"""The one way through: read, extract, validate, reconcile, load, report and audit."""

import gc
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

from shaftlock.cache import read_cached
from shaftlock.errors import AuditError
from shaftlock.extract import Extraction, combine, extract_source, require_usable
from shaftlock.extract.ledger import Ledger
from shaftlock.freshness import Summary
from shaftlock.model import Severity
from shaftlock.progress import Say
from shaftlock.publish import remove
from shaftlock.reconcile import Reconciliation, reconcile
from shaftlock.reconcile.rulings import load_rulings
from shaftlock.resources import DEFAULT_WAREHOUSE, FAILED_AUDIT
from shaftlock.sources import Source
from shaftlock.worker import Worker


def run_stages(
    raw: Path, sources: Sequence[Source], staging: Path, work: Path, stager: Worker, auditor: Worker | None, say: Say
) -> Summary:
    """Make `staging/` and `warehouse/` in the folder `work`. The real `staging` holds what earlier builds read."""
    rulings = load_rulings(raw / "decisions.toml")
    with _no_garbage_collection():
        extraction = combine([_extract(source, staging, say) for source in sources])
        say("Validating")
        breaches = stager.call(extraction.observations, work / "staging")
        say("Reconciling")
        reconciled = reconcile(extraction, breaches, rulings)
        counts = _write_outputs(extraction, reconciled, work, say)
    remove(staging / FAILED_AUDIT)
    if auditor:
        say("Auditing")
        docs = work / "warehouse" / "audit"
        if failures := auditor.call(work / DEFAULT_WAREHOUSE, docs):
            docs.rename(staging / FAILED_AUDIT)
            details = staging / FAILED_AUDIT / "index.html"
            raise AuditError(
                "\n  ".join(["The audit failed, and nothing was published.", *failures, f"Details: {details}"])
            )
    findings = Counter(finding.severity for finding in reconciled.findings if finding.state == "open")
    return Summary(len(sources), *counts, {severity: findings[severity] for severity in Severity}, auditor is not None)


@contextmanager
def _no_garbage_collection() -> Iterator[None]:
    """The stages make many small objects that all stay alive, so looking for garbage among them only costs time."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def _extract(source: Source, staging: Path, say: Say) -> Ledger:
    name = source.path.name
    say(f"Reading {name}")
    document = read_cached(source, staging, lambda done, pages: say(f"Reading {name}, page {done} of {pages}"))
    return require_usable(extract_source(source, document))


def _write_outputs(extraction: Extraction, reconciled: Reconciliation, work: Path, say: Say) -> tuple[int, int, int]:
    """Write the warehouse, its exports and the report. Returns the numbers of parts, observations and facts."""
    import duckdb

    from shaftlock.database import create
    from shaftlock.load import load
    from shaftlock.load.export import export
    from shaftlock.report import write_report

    folder = work / "warehouse"
    folder.mkdir()
    files = {ledger.source.source_id: ledger.source.path for ledger in extraction.ledgers}
    try:
        with create(folder / DEFAULT_WAREHOUSE.name) as connection, ThreadPoolExecutor(1) as thread:
            say("Loading the warehouse")
            load(connection, extraction, reconciled, work / "staging")
            say("Writing the exports and the report")
            exported = thread.submit(export, connection.cursor(), folder / "export")
            write_report(connection, files, folder / "report")
            exported.result()
            connection.execute("CHECKPOINT")
            parts, observations, facts = (
                connection.execute(f"SELECT count(*) FROM {name}").fetchall()[0][0]
                for name in ("parts", "observations", "facts")
            )
            return parts, observations, facts
    except (duckdb.IOException, duckdb.FatalException, duckdb.TransactionException) as error:
        raise OSError(str(error).splitlines()[0]) from error
