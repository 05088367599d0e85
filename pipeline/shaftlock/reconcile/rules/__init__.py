"""Rules that hold summaries, examples, formulas and notes against the rest. They change no served value."""

from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.results import Finding
from shaftlock.reconcile.rules import examples, formulas, notes, summaries, tables
from shaftlock.reconcile.rules.base import RULES
from shaftlock.reconcile.summarising import with_catalogs

__all__ = ["apply_rules", "examples", "formulas", "notes", "summaries", "tables"]


def apply_rules(catalog: Catalog) -> list[Finding]:
    """The findings of every rule. Those with one identity have one cause, and are joined."""
    findings: dict[str, Finding] = {}
    for rule in RULES:
        for finding in sorted(rule(catalog), key=lambda finding: (finding.summary, finding.evidence)):
            first = findings.setdefault(finding.identity, finding)
            if first is not finding:
                first.cells.extend(cell for cell in finding.cells if cell not in first.cells)
                first.evidence.extend(reason for reason in finding.evidence if reason not in first.evidence)
                first.series = first.series if first.series == finding.series else None
    for finding in findings.values():
        # A comparison of notes says by itself which catalog has what.
        if finding.kind != notes.KIND:
            finding.summary = with_catalogs(finding)
    return list(findings.values())
