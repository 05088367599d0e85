"""Observations to facts and findings. docs/reconciliation.md explains the method."""

import logging
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from shaftlock.extract import Extraction
from shaftlock.model import Breach, Key, Place, Severity, weakest
from shaftlock.reconcile.cases import Case
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.conflicts import settle_conflicts
from shaftlock.reconcile.editions.supersession import cite_retired, retire
from shaftlock.reconcile.editions.witnesses import find_witnesses
from shaftlock.reconcile.faults import find_faults
from shaftlock.reconcile.grouping import findings_of_cases, findings_of_notices
from shaftlock.reconcile.printed import Printed
from shaftlock.reconcile.results import Fact, Finding, Status
from shaftlock.reconcile.rules import apply_rules
from shaftlock.reconcile.rules.examples import checked_figures
from shaftlock.reconcile.rulings import Ruling, apply_rulings, targets_in, unmatched
from shaftlock.reconcile.scans import Scans
from shaftlock.reconcile.screening import screen

_BORNE_OUT = "One catalog prints this value, and the evidence bears it out."
_UNCHECKED = "One catalog prints this value; nothing checks it."
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Reconciliation:
    facts: dict[Key, Fact]
    findings: list[Finding]
    witnesses: dict[str, str]
    """For each source, the first source that is the same catalog."""
    checked_in_examples: list[Place]
    targets: set[str]
    """All that a ruling may name here."""
    warnings: Sequence[str] = ()


def reconcile(
    extraction: Extraction, breaches: Iterable[Breach] = (), rulings: Sequence[Ruling] = ()
) -> Reconciliation:
    """All catalogs at once. A build gets the same by `reconcile_printed`, group by group."""
    reconciled = reconcile_printed(Printed.of(extraction, breaches), rulings)
    lapsed = [unmatched(ruling) for ruling in rulings if ruling.target not in reconciled.targets]
    return replace(reconciled, warnings=[*reconciled.warnings, *lapsed])


def reconcile_printed(printed: Printed, rulings: Sequence[Ruling]) -> Reconciliation:
    """Rulings on anything else than what is printed here are passed over."""
    succession = retire(printed.observations, printed.sources)
    witnesses = printed.witnesses or find_witnesses(printed.sources, succession.voting, succession.successors)
    scans = Scans(succession.voting, printed.scanned)
    languages = {source.source_id: source.language for source in printed.sources}
    catalog = Catalog(printed.parts, scans.voting, witnesses, printed.breaches, languages)
    faults = find_faults(catalog, printed.doubts)
    catalog.rule_out(faults)
    cases = {case.key: case for case in settle_conflicts(catalog, succession.revisions)}
    suspects, checked_by = screen(catalog)
    for suspect in suspects:
        if conflict := cases.get(suspect.key):
            suspect.evidence.extend(conflict.evidence[:1])
        cases[suspect.key] = suspect
    facts = {key: _fact(catalog, key, cases.get(key), checked_by.get(key, "")) for key in catalog.printed}
    for key, fact in facts.items() if printed.bases else ():
        behind = (each.place for each in catalog.printed[key] if each.value == fact.value)
        fact.basis = weakest(printed.bases.get(place, "header") for place in behind)
    notices = [notice for notice in printed.notices if notice.place.source_id not in succession.successors]
    findings = {finding.finding_id: finding for finding in (*findings_of_notices(notices), *apply_rules(catalog))}
    for finding, group in findings_of_cases(catalog, list(cases.values()), faults):
        findings[finding.finding_id] = finding
        for case in group:
            facts[case.key].finding_id = finding.finding_id
    scans.flag(catalog, facts, findings)
    cite_retired(succession, catalog, facts, findings)
    targets = targets_in(catalog, findings)
    rulings = [ruling for ruling in rulings if ruling.target in targets]
    lapsed = apply_rulings(rulings, catalog, facts, findings)
    for key in cases:
        fact = facts[key]
        _log.info("%s = %s, %s: %s", " ".join(filter(None, key)), fact.value, fact.status, fact.reason)
    _log.info("facts: %d; findings: %d; rulings applied: %d", len(facts), len(findings), len(rulings))
    ordered = sorted(findings.values(), key=lambda finding: (list(Severity).index(finding.severity), finding.summary))
    return Reconciliation(facts, ordered, witnesses, checked_figures(catalog), targets, lapsed)


def _fact(catalog: Catalog, key: Key, case: Case | None, checked_by: str) -> Fact:
    printings = catalog.printed[key]
    value = case.served if case else printings[0].value
    witnesses = len(catalog.witnesses_of(key, value)) if len(printings) > 1 else 1
    if case:
        borne_out_by = "" if case.status == Status.SUSPECT else checked_by
        return Fact(key, value, case.status, case.reason, witnesses, borne_out_by, case.suggestion)
    if witnesses > 1:
        return Fact(key, value, Status.AGREED, f"{witnesses} catalogs print this value.", witnesses, checked_by)
    return Fact(key, value, Status.SINGLE_SOURCE, _BORNE_OUT if checked_by else _UNCHECKED, witnesses, checked_by)
