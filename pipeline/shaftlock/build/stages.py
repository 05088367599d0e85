"""The one way through: read, extract, validate, reconcile, load, report and audit."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from shaftlock.build.cache import read_cached
from shaftlock.build.freshness import Summary
from shaftlock.build.publish import remove
from shaftlock.display.progress import Say
from shaftlock.errors import AuditError
from shaftlock.extract import combine, extract_source, require_usable
from shaftlock.extract.catalog import ExtractedCatalog
from shaftlock.model import Breach, Observation, Severity
from shaftlock.reconcile import reconcile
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
    breaches: list[Breach] = []
    for number, batch in enumerate(_batches(extraction.observations)):
        breaches += stager.receive() if number else []
        stager.send(batch, work / "staging")
    # Its libraries take about as long to import as the other process takes to validate.
    from shaftlock.build.writing import writing_outputs

    breaches += stager.receive()
    stager.close()
    with writing_outputs(extraction, work, say) as finish:
        say("Reconciling")
        reconciled = reconcile(extraction, breaches, rulings)
        counts = finish(reconciled)
    findings = Counter(finding.severity for finding in reconciled.findings if finding.state == "open")
    return Summary(len(sources), *counts, {severity: findings[severity] for severity in Severity}, audited=False)


def run_audit(summary: Summary, staging: Path, work: Path, auditor: Worker) -> Summary:
    """Audit the warehouse in `work`. The Data Docs of a failed audit are kept in `staging`."""
    docs = work / "warehouse" / "audit"
    remove(staging / FAILED_AUDIT)
    auditor.send(work / DEFAULT_WAREHOUSE, docs)
    if failures := auditor.receive():
        details = docs.rename(staging / FAILED_AUDIT) / "index.html"
        raise AuditError(
            "\n  ".join(["The audit failed, and nothing was published.", *failures, f"Details: {details}"])
        )
    return replace(summary, audited=True)


def _extract(source: Source, staging: Path, say: Say) -> ExtractedCatalog:
    name = source.path.name
    say(f"Reading {name}")
    document = read_cached(source, staging, lambda done, pages: say(f"Reading {name}, page {done} of {pages}"))
    return require_usable(extract_source(source, document))


def _batches(observations: Sequence[Observation]) -> Iterator[list[tuple[object, ...]]]:
    """Whole sources, a few at a time to bound the memory, as plain tuples, which pickle several times faster."""
    batch: list[tuple[object, ...]] = []
    for _, own in groupby(observations, key=lambda observation: observation.place.source_id):
        if len(batch) >= _STAGED_AT_ONCE:
            yield batch
            batch = []
        batch += [(key[:], value, raw_text, place[:]) for key, value, raw_text, place in own]
    yield batch
