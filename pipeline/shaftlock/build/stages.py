"""The one way through: read, extract, validate, reconcile, load, report and audit."""

import logging
import shutil
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from shaftlock.build.cache import read_cached
from shaftlock.build.freshness import Summary
from shaftlock.build.overlap import Overlap
from shaftlock.build.publishing import remove
from shaftlock.display.progress import Say
from shaftlock.errors import AuditError, Problems
from shaftlock.extract import combine, extract_source, require_usable
from shaftlock.model import Breach, Severity
from shaftlock.reconcile import reconcile
from shaftlock.reconcile.rulings import load_rulings
from shaftlock.resources import DEFAULT_WAREHOUSE, FAILED_AUDIT
from shaftlock.sources import PICTURE_PASSED_OVER, RawFolder


def run_stages(folder: RawFolder, staging: Path, work: Path, *, audit: bool, overlap: Overlap, say: Say) -> Summary:
    """Make `staging/` and `warehouse/` in the folder `work`. The real `staging` holds what earlier builds read."""
    sources, problems = folder.sources, Problems(folder.problems)
    with problems.noted():
        rulings = load_rulings(folder.path / "decisions.toml")

    documents, catalogs, of_pictures = {}, [], Problems()
    for source in sources:
        with (of_pictures if source.is_picture else problems).noted():
            document = read_cached(source, staging, say)
            catalogs.append(require_usable(extract_source(source, document)))
            documents[source.source_id] = document
    # Beside catalogs, a picture with no table may be a logo or a photograph.
    problems.messages += [] if catalogs else of_pictures.messages
    problems.raise_if_any()
    extraction = combine(catalogs)

    say("Validating")
    breaches = overlap.validate(extraction.observations, work / "staging")
    _log_breaches(len(extraction.observations), breaches)

    with overlap.new_warehouse(extraction, documents, work) as warehouse:
        say("Reconciling")
        reconciled = reconcile(extraction, breaches, rulings)

        say("Loading the warehouse")
        warehouse.load(reconciled)

        say("Writing the exports and the report")
        warehouse.report({source.source_id: source.path for source in sources})
        counts = warehouse.finish()
    still_open = Counter(finding.severity for finding in reconciled.findings if finding.state == "open")
    count = len(catalogs)
    warnings = [*(f"{cause} {PICTURE_PASSED_OVER}" for cause in of_pictures.messages), *reconciled.warnings]
    del documents, catalogs, extraction, reconciled, warehouse  # The audit needs their memory.

    if audit:
        say("Auditing")
        docs = work / "warehouse" / "audit"
        failures = overlap.audit(work / DEFAULT_WAREHOUSE, docs)
        _require_passed(failures, docs, staging / FAILED_AUDIT)

    findings = {severity.value: still_open[severity] for severity in Severity}
    return Summary(count, *counts, findings, audited=audit, warnings=warnings)


def _log_breaches(checked: int, breaches: Sequence[Breach]) -> None:
    log = logging.getLogger("shaftlock.validate")
    log.info("%d observations staged; breaches of a check: %d", checked, len(breaches))
    for breach in breaches:
        values = ", ".join(f"{key.subject} {key.attribute} = {value}" for key, value in breach.values)
        log.info("%s does not hold: %s", breach.check, values)


def _require_passed(failures: Sequence[str], docs: Path, kept: Path) -> None:
    """The Data Docs of a failed audit are kept, though nothing is published."""
    remove(kept)
    if failures:
        details = f"Details: {Path(shutil.move(docs, kept), 'index.html')}"
        raise AuditError("\n  ".join(["The audit failed, and nothing was published.", *failures, details]))
