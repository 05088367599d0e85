"""The summary of a finding about values: who prints what, and what is served."""

from collections.abc import Collection, Sequence

from shaftlock.messages import Message, capitalised, listed, sentences
from shaftlock.model import Key, Value
from shaftlock.reconcile.cases import Case
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.results import Finding, Status
from shaftlock.reconcile.wording import describe, show
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.translations import LANGUAGE_NAMES

_MOST_NAMED = 3
_KINDS = {
    "edition_difference": Message("likely an edition difference"),
    "rounding": Message("only rounding"),
}


def summary_of(catalog: Catalog, group: Sequence[Case], leads: Sequence[Case]) -> Message:
    """`leads` has the first case of each attribute in the group."""
    subjects = listed((case.key.subject for case in group), most=_MOST_NAMED)
    first, *others = (_statement(catalog, case, group) for case in leads)
    opening = Message("{subjects}, {statement}", subjects=subjects, statement=first)
    return sentences(opening, *map(capitalised, others), _alternatives(group), leads[0].lag)


def with_catalogs(finding: Finding) -> Message:
    """A finding's summary, and after it the catalogs whose cells are in doubt."""
    sources = sorted({cell.place.source_id for cell in finding.cells if cell.suspect})
    return sentences(finding.summary, Message("See {catalogs}.", catalogs=listed(sources)) if sources else None)


def catalogs_in_words(catalog: Catalog, sources: Collection[str], among: Collection[str]) -> Message:
    """`the Japanese and Chinese catalogs`, where their languages tell these sources from the rest; else their ids."""
    languages = {catalog.languages.get(source) for source in sources}
    of_the_rest = {catalog.languages.get(source) for source in among if source not in sources}
    if len(languages) > 1 and languages <= LANGUAGE_NAMES.keys() and languages.isdisjoint(of_the_rest):
        names = (name for language, name in LANGUAGE_NAMES.items() if language in languages)
        return Message("the {languages} catalogs", languages=listed(names))
    return listed(sorted(sources), most=_MOST_NAMED)


def _statement(catalog: Catalog, case: Case, group: Sequence[Case]) -> Message:
    key = case.key
    alike = [other for other in group if other.key.attribute == key.attribute]
    name = describe(key) if len({other.key.condition for other in alike}) == 1 else ATTRIBUTES[key.attribute].called
    outcome = _doubt(catalog, case) if case.status == Status.SUSPECT else _disagreement(catalog, case)
    remarks = [_KINDS[case.kind]] if case.kind in _KINDS else []
    if len({(other.served, *catalog.votes(other.key)) for other in alike}) > 1:
        remarks.append(Message("{number} values", number=len(alike)))
        outcome = Message("For {subject}, {outcome}", subject=key.subject, outcome=outcome)
        return Message("{name}: {remarks}. {outcome}", name=name, remarks=Message(", ").join(remarks), outcome=outcome)
    if remarks:
        return Message("{name}, {remark}: {outcome}", name=name, remark=remarks[0], outcome=outcome)
    return Message("{name}: {outcome}", name=name, outcome=outcome)


def _doubt(catalog: Catalog, case: Case) -> Message:
    printing = _printing(catalog, case.key, case.served, show(case.key, case.served))
    if case.suggestion is None:
        return Message("{printing}, which is implausible.", printing=printing)
    suggestion = show(case.key, case.suggestion)
    return Message("{printing}, but the evidence suggests {suggestion}.", printing=printing, suggestion=suggestion)


def _disagreement(catalog: Catalog, case: Case) -> Message:
    key, attribute = case.key, ATTRIBUTES[case.key.attribute]
    served, others = show(key, case.served), [value for value in catalog.votes(key) if value != case.served]
    outcome = Message("is served") if case.status == Status.RESOLVED else Message("is served, as disputed")
    sides = {catalog.sources_of(key, value) for value in catalog.votes(key)}
    if len(sides) == 1:
        printing = _printing(catalog, key, others[0], listed(map(attribute.in_words, catalog.votes(key)), most=10))
        return Message("{printing}; {served} {outcome}.", printing=printing, served=served, outcome=outcome)
    wrong = Message("; ").join(_printing(catalog, key, value, attribute.in_words(value)) for value in others)
    right = _printing(catalog, key, case.served, served)
    return Message("{wrong}; {right}, which {outcome}.", wrong=wrong, right=right, outcome=outcome)


def _printing(catalog: Catalog, key: Key, value: Value, shown: str) -> Message:
    """Who prints a value. A code stands for words, or for a place in a list, so no catalog prints it."""
    sources = catalog.sources_of(key, value)
    who = catalogs_in_words(catalog, sources, among={each.place.source_id for each in catalog.printed[key]})
    if ATTRIBUTES[key.attribute].codes:
        plural, singular = Message("{who} list it as {value}", who=who, value=shown), f"{who} lists it as {shown}"
    else:
        plural, singular = Message("{who} print {value}", who=who, value=shown), f"{who} prints {shown}"
    return plural if len(sources) > 1 else plural.inflected(singular)


def _alternatives(group: Sequence[Case]) -> Message | None:
    """Each suggestion takes the other figure to be right, so following both would make a new error."""
    for case in group:
        if rivals := [other for other in case.alternatives if other.attribute != case.key.attribute]:
            labels = listed(ATTRIBUTES[key.attribute].called for key in (case.key, *rivals))
            return Message("These are alternatives: of the {labels}, only one need be wrong.", labels=labels)
    return None
