"""The one way through: read, extract, validate, reconcile, load, report and audit."""

import hashlib
import shutil
from collections.abc import Sequence
from pathlib import Path

from shaftlock.build.cache.groups import Outcome, copy_staged, drop_all_but
from shaftlock.build.freshness import Summary
from shaftlock.build.groups import Group, groups_of, joined_where_they_collide
from shaftlock.build.overlap import Overlap
from shaftlock.build.overlap.writing import new_warehouse
from shaftlock.build.publishing import remove
from shaftlock.build.steps import Bench, Outline, digitize_group, outline_catalog, reconcile_common
from shaftlock.display.progress import Say
from shaftlock.errors import AuditError, InputError, Problems
from shaftlock.extract import no_parts
from shaftlock.reconcile.rulings import Ruling, load_rulings, unmatched
from shaftlock.resources import DEFAULT_WAREHOUSE, FAILED_AUDIT
from shaftlock.sources import PICTURE_PASSED_OVER, RawFolder, Source, bundled_catalogs


def run_stages(folder: RawFolder, bench: Bench, overlap: Overlap, *, audit: bool, say: Say) -> Summary:
    """Make `staging/` and `warehouse/` in the bench's work folder."""
    problems = Problems(folder.problems)
    with problems.noted():
        rulings = load_rulings(folder.path / "decisions.toml")

    with new_warehouse(bench.work) as warehouse:
        # Read and extract each catalog.
        results = overlap.map(outline_catalog, folder.sources, bench, say=say)
        outlines, warnings = _usable(folder.sources, results, problems)
        sources = [outline.source for outline in outlines]

        # Validate and reconcile each group of catalogs, and then what they have in common.
        outcomes = _digitize(groups_of(outlines), bench, rulings, overlap, say)
        outcomes.append(reconcile_common(outcomes, sources, bench, rulings))
        warnings += _ruling_warnings(rulings, outcomes)
        copy_staged(outcomes, bench.work / "staging")
        drop_all_but(outcomes, bench.staging)
        del results, outlines
        overlap.close_digitizers()

        say("Loading the warehouse")
        warehouse.load([outcome.folder for outcome in outcomes])
        docs = bench.work / "warehouse" / "audit"
        audited = overlap.audit(bench.work / DEFAULT_WAREHOUSE, docs) if audit else None

        say("Writing the exports and the report")
        counts = warehouse.export_and_report({source.source_id: source.path for source in sources})
        figures = warehouse.figures_of(_not_bundled(sources))

    if audited:
        say("Auditing")
        _require_passed(audited(), docs, bench.staging / FAILED_AUDIT)

    return Summary(len(sources), *counts, audited=audit, warnings=warnings, figures=figures)


def _not_bundled(sources: Sequence[Source]) -> set[str]:
    """A changed copy of a bundled catalog is new too."""
    bundled = {hashlib.sha256(path.read_bytes()).hexdigest() for path in bundled_catalogs()}
    return {source.source_id for source in sources if source.sha256 not in bundled}


def _usable(
    sources: Sequence[Source], results: Sequence[Outline | InputError], problems: Problems
) -> tuple[list[Outline], list[str]]:
    """Beside catalogs, a picture with no table may be a logo or a photograph, and gives only a warning."""
    outlines, of_pictures = [], Problems()
    for source, result in zip(sources, results, strict=True):
        with (of_pictures if source.is_picture else problems).noted():
            if isinstance(result, InputError):
                raise result
            outlines.append(result)
    problems.messages += [] if outlines else of_pictures.messages
    problems.raise_if_any()
    if not any(outline.has_parts for outline in outlines):
        raise no_parts([outline.source for outline in outlines])
    return outlines, [f"{cause} {PICTURE_PASSED_OVER}" for cause in of_pictures.messages]


def _digitize(groups: list[Group], bench: Bench, rulings: list[Ruling], overlap: Overlap, say: Say) -> list[Outcome]:
    outcomes = overlap.map(digitize_group, groups, bench, rulings, overlap.validate, say=say)
    joined = joined_where_they_collide(groups, outcomes)
    return outcomes if len(joined) == len(groups) else _digitize(joined, bench, rulings, overlap, say)


def _ruling_warnings(rulings: Sequence[Ruling], outcomes: Sequence[Outcome]) -> list[str]:
    applied = {ruling for outcome in outcomes for ruling in outcome.rulings}
    lapsed = [warning for outcome in outcomes for warning in outcome.warnings]
    return lapsed + [unmatched(ruling) for ruling in rulings if repr(ruling) not in applied]


def _require_passed(failures: Sequence[str], docs: Path, kept: Path) -> None:
    """The Data Docs of a failed audit are kept, though nothing is published."""
    remove(kept)
    if failures:
        details = f"Details: {Path(shutil.move(docs, kept), 'index.html')}"
        raise AuditError("\n  ".join(["The audit failed, and nothing was published.", *failures, details]))
