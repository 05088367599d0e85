"""Cases and notices gathered into findings: one cause is one finding, however many cells it touches."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence

from shaftlock.messages import Message
from shaftlock.model import Notice, Severity
from shaftlock.reconcile.cases import Case, Fault
from shaftlock.reconcile.catalog import Catalog, Family
from shaftlock.reconcile.faults.roughness import NO_TELLING
from shaftlock.reconcile.results import Finding, FindingCell, Reason, Status, suspect_cell, witness_cell
from shaftlock.reconcile.summarising import summary_of
from shaftlock.reconcile.wording import describe, summaries_of

_MOST_REASONS = 8
_COLUMN_FAULT = 4
_MOVED = ("column_shifted", "rows_swapped")


def findings_of_notices(notices: Iterable[Notice]) -> list[Finding]:
    findings: dict[str, Finding] = {}
    notices = list(notices)
    summaries = summaries_of(notices)
    for notice in notices:
        summary = summaries[notice]
        identity = f"{notice.kind} {summary}"
        finding = findings.setdefault(identity, Finding(notice.kind, notice.severity, summary, identity, []))
        finding.other_identities |= {f"{notice.kind} {notice.summary}"} - {identity}
        finding.cells.append(_cell_of(notice))
    return list(findings.values())


def _cell_of(notice: Notice) -> FindingCell:
    suspect = notice.severity != Severity.INFO or notice.should_read is not None
    return FindingCell(notice.place, notice.raw_text, suspect, should_read=notice.should_read)


def findings_of_cases(catalog: Catalog, cases: list[Case], faults: list[Fault]) -> Iterator[tuple[Finding, list[Case]]]:
    """Each finding, with the cases that it covers."""
    spoiled: dict[Fault | None, list[Case]] = defaultdict(list)
    for case in sorted(cases, key=lambda case: (catalog.sizes.get(case.key.subject, 0), case.key)):
        own = (catalog.faults.get((case.key, printing.value)) for printing in catalog.printed[case.key])
        spoiled[next((fault for fault, _ in filter(None, own)), None)].append(case)
    # One fault shows in every catalog that copies it, and in every variant that its cells serve.
    for positions in connected([_links_of_fault(catalog, fault) for fault in faults]):
        alike = [faults[position] for position in positions]
        group = [case for fault in alike for case in spoiled[fault]]
        yield _finding_of_faults(catalog, alike, group), group
    yield from _findings_of_values(catalog, spoiled[None])


def _links_of_fault(catalog: Catalog, fault: Fault) -> Iterator[Hashable]:
    yield from (fault.identity, *(cell.place for cell in fault.cells))
    # Figures that were moved in one variant look moved, the other way, in a variant that is judged by it.
    if fault.kind in _MOVED:
        for key, _, _, place in fault.cells:
            yield fault.kind, place.source_id, catalog.series_of(key), catalog.sizes[key.subject], catalog.column(key)


def _finding_of_faults(catalog: Catalog, faults: list[Fault], group: list[Case]) -> Finding:
    lead = faults[0]
    if lead.kind in _MOVED:
        lead = next(fault for fault in faults if fault.gain >= max(each.gain for each in faults) - NO_TELLING)
    # Where other catalogs bear out every value, the fault is still its catalog's to mend.
    cells = _cells(catalog, group) or [suspect_cell(cell, None) for fault in faults for cell in fault.cells]
    cited = {cell.place for cell in cells}
    cells += [_cell_of(notice) for fault in faults for notice in fault.notices if notice.place not in cited]
    finding = Finding(lead.kind, lead.severity, lead.summary, lead.identity, cells, [Reason(lead.rule, lead.why)])
    finding.series = catalog.series_of(next(iter(lead.cells)).key)
    finding.other_identities = _identities(catalog, group)
    finding.other_identities.update(name for fault in faults for name in (fault.identity, *fault.other_identities))
    return finding


def _identities(catalog: Catalog, group: list[Case]) -> set[str]:
    causes = (cause for case in group for cause in (case.cause, _column_cause(catalog, case)))
    return {" ".join(cause) for cause in causes if cause}


def _column_cause(catalog: Catalog, case: Case) -> tuple[str, ...] | None:
    part = catalog.parts.get(case.key.subject)
    return (part.series, part.variant, *catalog.column(case.key)) if part else None


def _findings_of_values(catalog: Catalog, cases: list[Case]) -> Iterator[tuple[Finding, list[Case]]]:
    _mark_column_faults(catalog, cases)
    for positions in connected([_links(catalog, case) for case in cases]):
        group = [cases[position] for position in positions]
        lead = min(group, key=lambda case: list(Severity).index(case.severity))
        identity = " ".join(lead.cause or group[0].repeats or group[0].key)
        evidence = [
            reason if len(group) == 1 else _about(case, reason)
            for case in _representatives(group)
            for reason in case.evidence
        ]
        series = {catalog.series_of(case.key) for case in group}
        finding = Finding(
            lead.kind,
            lead.severity,
            summary_of(catalog, group, _representatives(group)),
            identity,
            _cells(catalog, group),
            evidence[:_MOST_REASONS],
        )
        finding.series = series.pop() if len(series) == 1 else None
        finding.other_identities = _identities(catalog, group)
        yield finding, group


def _mark_column_faults(catalog: Catalog, cases: list[Case]) -> None:
    """Where one rule doubts most of a column, the column is at fault: its unit, say."""
    columns: dict[tuple[Family | None, tuple[str, ...]], list[Case]] = defaultdict(list)
    for case in cases:
        if case.status == Status.SUSPECT and (cause := _column_cause(catalog, case)):
            columns[catalog.families.get(case.key.subject), cause].append(case)
    for (_, cause), column in columns.items():
        if len(column) >= max(_COLUMN_FAULT, len(catalog.line(catalog.parts[column[0].key.subject])) / 2):
            for case in column:
                case.cause = cause


def _links(catalog: Catalog, case: Case) -> Iterator[Hashable]:
    """What a case has in common with the others of its cause."""
    if case.cause:
        yield from filter(None, (case.cause, case.change))
        if case.status == Status.SUSPECT:
            yield from ((observation.place, case.key.attribute) for observation in catalog.printed[case.key])
        return
    key = case.key
    yield from (case.repeats or key, *case.alternatives)
    doubted = [observation for observation in catalog.printed[key] if case.is_in_doubt(observation.value)]
    yield from ((observation.place, key.attribute) for observation in doubted)
    if part := catalog.parts.get(key.subject):
        # Several doubts about one part's row, or one misprint copied into the tables of its variants.
        yield from ((observation.place[:3], key.subject) for observation in doubted if observation.place.column_index)
        values = frozenset(observation.value for observation in doubted)
        yield part.series, catalog.sizes.get(part.part_id), key.attribute, case.status == Status.SUSPECT or values
        if case.status == Status.SUSPECT:
            yield part.series, key.attribute, values, case.suggestion


def connected(links: Sequence[Iterable[Hashable]]) -> list[list[int]]:
    """The positions that shared links join, directly or not: [a] [b] [c] [c, a] gives [0, 2, 3] and [1]."""
    leaders = list(range(len(links)))

    def leader(position: int) -> int:
        while leaders[position] != position:
            leaders[position] = leaders[leaders[position]]
            position = leaders[position]
        return position

    first_with: dict[Hashable, int] = {}
    for position, own in enumerate(links):
        for link in own:
            one, other = sorted((leader(position), leader(first_with.setdefault(link, position))))
            leaders[other] = one
    groups: dict[int, list[int]] = defaultdict(list)
    for position in range(len(links)):
        groups[leader(position)].append(position)
    return list(groups.values())


def _representatives(group: list[Case]) -> list[Case]:
    """The first case of each attribute."""
    return list({case.key.attribute: case for case in reversed(group)}.values())[::-1]


def _about(case: Case, reason: Reason) -> Reason:
    text = Message("{subject}, {name}: {text}", subject=case.key.subject, name=describe(case.key), text=reason.text)
    return Reason(reason.rule, text)


def _cells(catalog: Catalog, group: list[Case]) -> list[FindingCell]:
    cells = []
    for case in group:
        for observation in catalog.printed[case.key]:
            if not case.is_in_doubt(observation.value) or (case.kind == "rounding"):
                cells.append(witness_cell(observation))
            elif case.status == Status.SUSPECT and observation.value == case.served:
                cells.append(suspect_cell(observation, case.suggestion, certain=False))
            else:
                cells.append(suspect_cell(observation, case.served, certain=case.status == Status.RESOLVED))
    own = {case.key for case in group}
    witnesses = dict.fromkeys(key for case in _representatives(group) for key in case.witnesses if key not in own)
    for key in witnesses:
        printings = catalog.printed.get(key, [])
        cells.extend(witness_cell(printing) for printing in printings if printing.value == catalog.beliefs.get(key))
    return cells
