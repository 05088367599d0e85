"""Claims about ranges and series, turned into one observation for each part that they cover."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from shaftlock.extract.catalog import ExtractedCatalog
from shaftlock.extract.parsers.designations import Scope
from shaftlock.extract.statements import Claim
from shaftlock.messages import Message
from shaftlock.model import Key, Notice, Observation, Part, Severity
from shaftlock.schema.attributes import ATTRIBUTES, plain


class PartIndex:
    """The parts of one or more catalogs, to be found by scope."""

    def __init__(self, catalogs: Iterable[ExtractedCatalog]) -> None:
        self.parts: dict[str, Part] = {}
        self.by_series: dict[str, list[Part]] = defaultdict(list)
        self._by_size: dict[tuple[str, float | None], list[Part]] = defaultdict(list)
        self._bores: dict[str, float] = {}
        for catalog in catalogs:
            self.parts.update(catalog.parts)
            for claim in catalog.claims:
                if claim.attribute == "bore_mm" and isinstance(claim.subject, str):
                    self._bores[claim.subject] = min(float(claim.value), self._bores.get(claim.subject, float("inf")))
        for _, part in sorted(self.parts.items()):
            self.by_series[part.series].append(part)
            self._by_size[part.series, self._size(part)].append(part)

    def covered(self, scope: Scope) -> list[Part]:
        if scope.sizes and len(scope.sizes) == 1 and scope.sizes[0][0] == scope.sizes[0][1]:
            parts = self._by_size.get((scope.series, scope.sizes[0][0]), [])
        else:
            parts = self.by_series.get(scope.series, [])
        return [part for part in parts if scope.covers(part.variant, self._size(part))]

    def _size(self, part: Part) -> float | None:
        return part.size or self._bores.get(part.part_id)


def expand(catalog: ExtractedCatalog, everywhere: PartIndex) -> tuple[list[Observation], list[Notice]]:
    """A range covers the catalog's own parts. If it lists none of that series, it covers those of the others."""
    own = PartIndex([catalog])
    covered: dict[tuple[Scope, ...], list[str]] = {}
    observations: dict[Observation, None] = {}
    notices = []
    classes: dict[str, set[str]] = defaultdict(set)
    stated: set[tuple[str, str, str]] = set()
    for claim in sorted(catalog.claims, key=_turn):
        about, attribute, condition, value, (raw_text, place), *_ = claim
        if isinstance(about, str):
            subjects = [about] if about in everywhere.parts or ATTRIBUTES[attribute].about != "part" else []
        else:
            if about not in covered:
                covered[about] = [part.part_id for part in _covered(about, own, everywhere, classes)]
            subjects = covered[about]
        if not subjects:
            notices.append(_no_such_part(claim, everywhere))
        if not isinstance(about, str) and about[0].only_unstated:
            subjects = [subject for subject in subjects if (subject, attribute, condition) not in stated]
        for subject in subjects:
            if attribute == "size_class":
                classes[subject].add(str(value))
            elif attribute == "former_part_id":
                value = str(claim.value).replace("□", plain(everywhere.parts[subject].size or "□"))
            key = Key(subject, attribute, condition)
            stated.add(key)
            observations[Observation(key, value, raw_text, place)] = None
    return list(observations), notices


def _turn(claim: Claim) -> bool:
    """Scopes that depend on what else the catalog says wait until that is known."""
    return not isinstance(claim.subject, str) and bool(claim.subject[0].only_unstated or claim.subject[0].size_class)


def _covered(
    scopes: tuple[Scope, ...], own: PartIndex, everywhere: PartIndex, classes: Mapping[str, set[str]]
) -> Iterator[Part]:
    for scope in scopes:
        for part in (own if scope.series in own.by_series else everywhere).covered(scope):
            if scope.size_class is None or scope.size_class in classes.get(part.part_id, ()):
                yield part


def _no_such_part(claim: Claim, everywhere: PartIndex) -> Notice:
    if isinstance(claim.subject, str):
        severity, summary = (
            Severity.WARNING,
            Message("{subject} is named, but no catalog lists it.", subject=claim.subject),
        )
    elif (scope := claim.subject[0]).series not in everywhere.by_series:
        severity, summary = (
            Severity.INFO,
            Message("Figures for {series} are not used: no catalog lists its parts.", series=scope.series),
        )
    else:
        sizes = Message(", ").join(
            plain(low) if low == high else Message("{low} to {high}", low=plain(low), high=plain(high))
            for low, high in scope.sizes or ()
        )
        line = " ".join([scope.series, *sorted(filter(None, scope.variants or ()))])
        name = Message("{line} {sizes}", line=line, sizes=sizes) if sizes else line
        severity, summary = (
            Severity.WARNING,
            Message("Figures are given for {name}, but no such part is listed.", name=name),
        )
    return claim.cell.notice("no_such_part", severity, summary)
