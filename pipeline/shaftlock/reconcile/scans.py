"""Values that were read from scans. They never outvote text, and are served as sound only if a rule bears them out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from shaftlock.messages import Message, counted, listed, sentences
from shaftlock.model import Key, Observation, Place, Severity, Value
from shaftlock.read.document import ScannedLine
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.results import Fact, Finding, FindingCell, Reason, Status, suspect_cell, witness_cell
from shaftlock.reconcile.wording import describe, show
from shaftlock.schema.attributes import ATTRIBUTES

DOUBTFUL = 0.8
"""A cell that OCR reads with less confidence, over all its crops, is in doubt."""
_ROUGH_RULES = {"dimensions_keep_order", "follows_trend", "inertia_matches_geometry", "mass_matches_geometry"}
"""They let a wrong last digit through."""
_KIND = "possible_misreading"
_ADVICE = Message("It may be a misreading of the scan: compare it with the picture.")


class Scans:
    def __init__(self, observations: list[Observation], scanned: Mapping[str, Iterable[ScannedLine]]) -> None:
        self._lines = {
            (source_id, line.page, line.line): line.confidences for source_id, own in scanned.items() for line in own
        }
        self._scanned: defaultdict[Key, list[Observation]] = defaultdict(list)
        self._in_text: defaultdict[Key, list[Observation]] = defaultdict(list)
        self.voting = observations
        """The observations without those of scans that could sway the choice among, or stand against, text."""
        if not self._lines:
            return
        for observation in observations:
            (self._scanned if self._holds(observation.place) else self._in_text)[observation.key].append(observation)
        self.voting = [
            each for each in self.voting if not self._holds(each.place) or self._texts(each.key) <= {each.value}
        ]

    def flag(self, catalog: Catalog, facts: Mapping[Key, Fact], findings: dict[str, Finding]) -> None:
        """Say of each finding about a scanned cell that it may be a misreading, and add those that only scans have."""
        if not self._lines:
            return
        for finding in findings.values():
            if any(cell.suspect and cell.raw_text and self._holds(cell.place) for cell in finding.cells):
                finding.summary += f" {_ADVICE}"
        only_scanned = [facts[key] for key in self._scanned if key in facts and not self._texts(key)]
        for finding in (*self._against_text(facts), *self._doubtful(only_scanned), *self._unconfirmed(only_scanned)):
            findings[finding.finding_id] = finding
        # The voting is over, and a ruling may expect any value that is printed.
        for key in self._in_text.keys() & self._scanned.keys() & facts.keys():
            catalog.printed[key] = self._in_text[key] + self._scanned[key]

    def _holds(self, place: Place) -> bool:
        return place[:3] in self._lines

    def _texts(self, key: Key) -> set[Value]:
        return {observation.value for observation in self._in_text.get(key, ())}

    def _confidence(self, place: Place) -> float | None:
        """That of a cell. A sentence has none to speak of: one odd letter in it says nothing of its figures."""
        confidences = self._lines[place.source_id, place.page or 0, place.line]
        return dict(enumerate(confidences, start=1)).get(place.column_index or 0)

    def _against_text(self, facts: Mapping[Key, Fact]) -> Iterator[Finding]:
        in_both = [key for key in self._scanned if key in facts and key in self._in_text]
        differing = [each for key in in_both for each in self._scanned[key] if each.value not in self._texts(key)]
        for row in _by_row(differing):
            served = listed(show(each.key, facts[each.key].value) for each in row)
            cells = [suspect_cell(each, facts[each.key].value, certain=False) for each in row]
            cells += [witness_cell(text) for each in row for text in self._in_text[each.key]]
            finding = _finding(
                row,
                "against text",
                Message(
                    "a scan gives {scanned}. Text has {served}, which is served.", scanned=_values(row), served=served
                ),
                cells,
            )
            for fact in (facts[each.key] for each in row):
                if fact.finding_id is None:
                    fact.status, fact.finding_id = Status.RESOLVED, finding.finding_id
                    fact.reason = "A scan gives another value, and a scan never outvotes text."
            yield finding

    def _doubtful(self, facts: list[Fact]) -> Iterator[Finding]:
        doubted = {
            self._printings(fact)[0]: fact
            for fact in facts
            if fact.status != Status.SUSPECT and all(self._is_doubtful(each.place) for each in self._printings(fact))
        }
        for row in _by_row(doubted):
            cells = [suspect_cell(each, None) for each in row]
            finding = _finding(row, "doubtful", Message("OCR is not sure of {values}.", values=_values(row)), cells)
            for text, place in dict.fromkeys((each.raw_text, each.place) for each in row):
                sure = f"{self._confidence(place):.0%}"
                finding.evidence.append(
                    Reason(
                        "ocr", Message('"{text}" was read again, and has a confidence of {sure}.', text=text, sure=sure)
                    )
                )
            _hold_suspect(map(doubted.__getitem__, row), finding, "OCR is not sure of this value.")
            yield finding

    def _unconfirmed(self, facts: list[Fact]) -> Iterator[Finding]:
        by_page: defaultdict[tuple[str, int | None], list[Fact]] = defaultdict(list)
        for fact in facts:
            if fact.status != Status.SUSPECT and not self._is_borne_out(fact) and ATTRIBUTES[fact.key.attribute].design:
                by_page[self._printings(fact)[0].place[:2]].append(fact)
        for group in by_page.values():
            labels = listed(dict.fromkeys(ATTRIBUTES[fact.key.attribute].called for fact in group))
            summary = Message(
                "Known only from a scan, and borne out by no rule: {values} ({labels}). A check that rests on one "
                "does not pass until a ruling sets it, or a catalog in text prints it.",
                values=counted(len(group), "value"),
                labels=labels,
            )
            cells = [witness_cell(self._printings(fact)[0]) for fact in group]
            finding = Finding(
                "unconfirmed_scan", Severity.INFO, summary, f"unconfirmed_scan {' '.join(group[0].key)}", cells
            )
            _hold_suspect(group, finding, "Only a scan gives this value, and nothing checks it.")
            yield finding

    def _is_borne_out(self, fact: Fact) -> bool:
        """A scan's own text layer has no confidence and was not read again, so it takes more than a rough rule."""
        if not fact.checked_by:
            return False
        is_read_by_ocr = any(self._confidence(each.place) is not None for each in self._printings(fact))
        return is_read_by_ocr or not _ROUGH_RULES.issuperset(fact.checked_by.split(", "))

    def _printings(self, fact: Fact) -> list[Observation]:
        return [each for each in self._scanned[fact.key] if each.value == fact.value] or self._scanned[fact.key]

    def _is_doubtful(self, place: Place) -> bool:
        confidence = self._confidence(place)
        return confidence is not None and confidence < DOUBTFUL


def _by_row(observations: Iterable[Observation]) -> Iterable[list[Observation]]:
    rows = defaultdict(list)
    for observation in observations:
        rows[observation.place[:3]].append(observation)
    return rows.values()


def _values(row: list[Observation]) -> str:
    return listed(Message("{name} {value}", name=describe(each.key), value=show(each.key, each.value)) for each in row)


def _finding(row: list[Observation], cause: str, summary: str, cells: list[FindingCell]) -> Finding:
    key, value, *_ = row[0]
    severity = Severity.WARNING if any(ATTRIBUTES[each.key.attribute].design for each in row) else Severity.INFO
    summary = Message("{subject}: {text}", subject=key.subject, text=sentences(summary, _ADVICE))
    return Finding(_KIND, severity, summary, f"{_KIND} {cause} {' '.join(key)} {value}", cells)


def _hold_suspect(facts: Iterable[Fact], finding: Finding, reason: str) -> None:
    for fact in facts:
        fact.status, fact.reason, fact.checked_by = Status.SUSPECT, reason, ""
        fact.finding_id = fact.finding_id or finding.finding_id
