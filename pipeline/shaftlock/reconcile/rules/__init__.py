"""Rules that hold summaries, worked examples, formulas and lists against the tables. They change no served value."""

from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.results import Finding
from shaftlock.reconcile.rules import examples, formulas, summaries, tables
from shaftlock.reconcile.rules.base import RULES

__all__ = ["apply_rules", "examples", "formulas", "summaries", "tables"]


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
    return list(findings.values())
