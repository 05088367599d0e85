"""The notes of one catalog against those of the others, which are mostly its translations."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from shaftlock.messages import Message, listed
from shaftlock.model import Key, Observation, Severity, Value
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.results import Finding, Reason, suspect_cell, witness_cell
from shaftlock.reconcile.rules.base import rule
from shaftlock.reconcile.summarising import catalogs_in_words
from shaftlock.reconcile.wording import describe, show
from shaftlock.schema.makers import series_named

KIND = "note_mismatch"

_Remarks = dict[str, list[Observation]]
"""What each witness says on one point."""


@rule
def notes_agree_on_bounds(catalog: Catalog) -> Iterator[Finding]:
    """A figure that one catalog's notes on a series give as an upper bound is not a lower bound in another's."""
    for key, remarks in _remarks(catalog, "note_bound").items():
        # A catalog that speaks of both sides of a figure contradicts nobody.
        one_sided = [own for own in remarks.values() if len(_values(own)) == 1]
        votes = Counter(own[0].value for own in one_sided).most_common()
        if len(votes) > 1:
            (leader, most), (_, fewer) = votes
            quotes = [quote for own in one_sided for quote in own]
            right = [quote for quote in quotes if quote.value == leader and most > fewer]
            wrong = [quote for quote in quotes if quote not in right]
            yield _finding(catalog, "notes_agree_on_bounds", " ".join(key), wrong, right)


@rule
def notes_name_the_same_substances(catalog: Catalog) -> Iterator[Finding]:
    """A note on lubricants does not name a substance of its own in place of one that all the other catalogs name."""
    wrong: dict[str, list[Observation]] = defaultdict(list)
    right: dict[str, list[Observation]] = defaultdict(list)
    for key, remarks in _remarks(catalog, "lubricant_additive").items():
        for witness, own in remarks.items():
            others = [theirs for other, theirs in remarks.items() if other != witness]
            for strangers, displaced in _substitutions(own, others):
                if len(others) == 1:
                    wrong[f"additives {key.subject}"] += strangers
                    continue
                # A translator who mistakes a word does so in every series.
                identity = f"additives {series_named(key.subject).maker or key.subject} {sorted(displaced)}"
                wrong[identity] += strangers
                right[identity] += [quote for theirs in others for quote in theirs if quote.value in displaced]
    for identity, quotes in wrong.items():
        yield _finding(catalog, "notes_name_the_same_substances", identity, quotes, right[identity])


def _remarks(catalog: Catalog, attribute: str) -> dict[Key, _Remarks]:
    """The points on which several catalogs speak."""
    points: dict[Key, _Remarks] = defaultdict(lambda: defaultdict(list))
    for quote in catalog.quotes:
        if quote.key.attribute == attribute:
            points[quote.key][catalog.witnesses[quote.place.source_id]].append(quote)
    return {key: remarks for key, remarks in points.items() if len(remarks) > 1}


def _values(quotes: Iterable[Observation]) -> set[Value]:
    return {quote.value for quote in quotes}


def _substitutions(
    own: list[Observation], others: list[list[Observation]]
) -> Iterator[tuple[list[Observation], set[Value]]]:
    """For each note that has both: the substances that no other catalog names, and those it lacks that all do."""
    by_any, by_all = set.union(*map(_values, others)), set.intersection(*map(_values, others))
    for place in dict.fromkeys(quote.place for quote in own):
        note = [quote for quote in own if quote.place == place]
        strangers, displaced = [quote for quote in note if quote.value not in by_any], by_all - _values(note)
        if strangers and displaced:
            yield strangers, displaced


def _finding(
    catalog: Catalog, rule_name: str, identity: str, wrong: list[Observation], right: list[Observation]
) -> Finding:
    """With nothing known to be `right`, the catalogs are tied, and each of them is in doubt."""
    sources = {quote.place.source_id for quote in (*wrong, *right)}
    sides = [[quote for quote in wrong if quote.place.source_id == source] for source in sorted(sources)]
    text = Message("; ").join(_saying(catalog, side, sources) for side in (*sides, right) if side)
    series, name = list(dict.fromkeys(quote.key.subject for quote in wrong)), describe(wrong[0].key)
    summary = Message("{series}, {name}: {text}.", series=listed(series), name=name, text=text)
    should_read = right[0].value if len(_values(right)) == 1 else None
    cells = [*(suspect_cell(quote, should_read) for quote in wrong), *map(witness_cell, right)]
    reason = Reason(rule_name, Message("The notes on one series say different things. Only these words were compared."))
    severity = Severity.ERROR if right else Severity.WARNING
    return Finding(KIND, severity, summary, identity, cells, [reason], None if series[1:] else series[0])


def _saying(catalog: Catalog, quotes: list[Observation], among: set[str]) -> Message:
    sources = {quote.place.source_id for quote in quotes}
    who, what = catalogs_in_words(catalog, sources, among), listed(show(quote.key, quote.value) for quote in quotes)
    plural = Message("{who} give {what}", who=who, what=what)
    return plural if len(sources) > 1 else plural.inflected(f"{who} gives {what}")
