"""The one way through: read, extract, validate, reconcile, load, report and audit."""

from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from importlib import import_module
from itertools import groupby
from pathlib import Path

from shaftlock.cache import read_cached
from shaftlock.errors import AuditError
from shaftlock.extract import Extraction, combine, extract_source, require_usable
from shaftlock.extract.ledger import Ledger
from shaftlock.freshness import Summary
from shaftlock.model import Breach, Observation, Severity
from shaftlock.progress import Say
from shaftlock.publish import remove
from shaftlock.reconcile import Reconciliation, reconcile
from shaftlock.reconcile.rulings import load_rulings
from shaftlock.resources import DEFAULT_WAREHOUSE, FAILED_AUDIT
from shaftlock.sources import Source
from shaftlock.worker import Worker

_STAGED_AT_ONCE = 40_000


def run_stages(raw: Path, sources: Sequence[Source], staging: Path, work: Path, stager: Worker, say: Say) -> Summary:
    """Make `staging/` and `warehouse/` in the folder `work`. The real `staging` holds what earlier builds read."""
    rulings = load_rulings(raw / "decisions.toml")
    extraction = combine([_extract(source, staging, say) for source in sources])
    say("Validating")
    with ThreadPoolExecutor(1) as thread:
        validated = thread.submit(_validate, extraction.observations, stager, work / "staging")
        # These take about as long to import as the other process takes to validate.
        for module in ("shaftlock.load", "shaftlock.report"):
            import_module(module)
    say("Reconciling")
    reconciled = reconcile(extraction, validated.result(), rulings)
    counts = _write_outputs(extraction, reconciled, work, say)
    findings = Counter(finding.severity for finding in reconciled.findings if finding.state == "open")
    return Summary(len(sources), *counts, {severity: findings[severity] for severity in Severity}, audited=False)


def run_audit(summary: Summary, staging: Path, work: Path, auditor: Worker) -> Summary:
    """Audit the warehouse in `work`. The Data Docs of a failed audit are kept in `staging`."""
    docs = work / "warehouse" / "audit"
    remove(staging / FAILED_AUDIT)
    if failures := auditor.call(work / DEFAULT_WAREHOUSE, docs):
        details = docs.rename(staging / FAILED_AUDIT) / "index.html"
        raise AuditError(
            "\n  ".join(["The audit failed, and nothing was published.", *failures, f"Details: {details}"])
        )
    return replace(summary, audited=True)


def _extract(source: Source, staging: Path, say: Say) -> Ledger:
    name = source.path.name
    say(f"Reading {name}")
    document = read_cached(source, staging, lambda done, pages: say(f"Reading {name}, page {done} of {pages}"))
    return require_usable(extract_source(source, document))


def _validate(observations: Sequence[Observation], stager: Worker, folder: Path) -> list[Breach]:
    with closing(stager):
        return [breach for batch in _batches(observations) for breach in stager.call(batch, folder)]


def _batches(observations: Sequence[Observation]) -> Iterator[list[tuple[object, ...]]]:
    """Whole sources, a few at a time to bound the memory, as plain tuples, which pickle several times faster."""
    batch: list[tuple[object, ...]] = []
    for _, own in groupby(observations, key=lambda observation: observation.place.source_id):
        if len(batch) >= _STAGED_AT_ONCE:
            yield batch
            batch = []
        batch += [(key[:], value, raw_text, place[:]) for key, value, raw_text, place in own]
    yield batch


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
