"""Editions that `sources.toml` says are superseded: what they print is kept, and has no vote."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from shaftlock.errors import InputError
from shaftlock.messages import Message, counted, listed
from shaftlock.model import Key, Observation, Severity
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.results import Fact, Finding, witness_cell
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.sources import Source

Successors = Mapping[str, frozenset[str]]
"""For each retired source, all the editions that come after it."""


class Revision(NamedTuple):
    """A value that a superseding edition changes."""

    old: list[Observation]
    new: Observation


class Succession(NamedTuple):
    successors: Successors
    voting: list[Observation]
    """What the editions in force print, and what only a retired one does."""
    retired: dict[Key, list[Observation]]
    """The rest."""
    revisions: dict[Key, Revision]


def successors_of(sources: Sequence[Source]) -> Successors:
    """A name retires every file of that stem, so a PDF goes with the text that was saved from it."""
    earlier = {source.source_id: _superseded_by(source, sources) for source in sources}
    successors: dict[str, set[str]] = defaultdict(set)
    for source in sources:
        waiting = list(earlier[source.source_id])
        while waiting:
            if (retired := waiting.pop()) == source.source_id:
                raise InputError(
                    f"{_setting(source)}: `supersedes` leads back to this catalog. Name an earlier edition."
                )
            if source.source_id not in successors[retired]:
                successors[retired].add(source.source_id)
                waiting += earlier[retired]
    return {retired: frozenset(later) for retired, later in successors.items()}


def _superseded_by(source: Source, sources: Sequence[Source]) -> list[str]:
    named = [other.source_id for other in sources if source.supersedes in (other.source_id, other.path.stem)]
    if source.supersedes and not named:
        others = listed((other.source_id for other in sources if other is not source), most=8) or "none"
        raise InputError(
            f'{_setting(source)}: `supersedes` names "{source.supersedes}", which is no catalog here. '
            f"The other catalogs are: {others}."
        )
    return named


def _setting(source: Source) -> str:
    return f"{source.path.with_name('sources.toml')}, {source.section}"


def retire(observations: list[Observation], sources: Sequence[Source]) -> Succession:
    if not (successors := successors_of(sources)):
        return Succession({}, observations, {}, {})
    printed: dict[Key, list[Observation]] = defaultdict(list)
    for observation in observations:
        printed[observation.key].append(observation)
    succession = Succession(successors, [], {}, {})
    for key, printings in printed.items():
        voting = _latest(key, printings, successors)
        succession.voting.extend(voting)
        if retired := [printing for printing in printings if printing not in voting]:
            succession.retired[key] = retired
            if revision := _revision(retired, voting, successors):
                succession.revisions[key] = revision
    return succession


def _latest(key: Key, printings: list[Observation], successors: Successors) -> list[Observation]:
    """A part that the new edition drops is still served. A dropped summary or example is of no more concern."""
    in_force = [printing for printing in printings if printing.place.source_id not in successors]
    if in_force or ATTRIBUTES[key.attribute].about == "quote":
        return in_force
    sources = {printing.place.source_id for printing in printings}
    return [printing for printing in printings if sources.isdisjoint(successors[printing.place.source_id])]


def _revision(retired: list[Observation], voting: list[Observation], successors: Successors) -> Revision | None:
    for new in voting:
        kept = {printing.value for printing in voting if printing.place.source_id == new.place.source_id}
        before = [printing for printing in retired if new.place.source_id in successors[printing.place.source_id]]
        if old := [printing for printing in before if printing.value not in kept]:
            return Revision(old, new)
    return None


def cite_retired(
    succession: Succession, catalog: Catalog, facts: Mapping[Key, Fact], findings: dict[str, Finding]
) -> None:
    """Show what a retired edition printed in place of each served value: in its finding, or in one for the series."""
    for key, printings in catalog.printed.items() if succession.successors else ():
        if all(printing.place.source_id in succession.successors for printing in printings):
            facts[key].reason += " Only a superseded edition prints it."
    unremarked: dict[str | None, list[Key]] = defaultdict(list)
    for key, retired in sorted(succession.retired.items()):
        if key in facts and (finding_id := facts[key].finding_id):
            findings[finding_id].cells.extend(map(witness_cell, retired))
        elif key in facts and any(printing.value != facts[key].value for printing in retired):
            unremarked[catalog.series_of(key)].append(key)
    for series, keys in unremarked.items():
        summary = Message(
            "{subjects}: a superseded edition differs in {values}. It has no vote.",
            subjects=listed((key.subject for key in keys), most=3),
            values=counted(len(keys), "value"),
        )
        cells = [witness_cell(each) for key in keys for each in (*catalog.printed[key], *succession.retired[key])]
        finding = Finding("superseded", Severity.INFO, summary, f"superseded {series}", cells, series=series)
        findings[finding.finding_id] = finding
        for key in keys:
            facts[key].finding_id = finding.finding_id
