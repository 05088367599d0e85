"""What reconciliation is given, and the little of it that unrelated catalogs have in common."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from shaftlock.extract import Extraction
from shaftlock.model import Basis, Breach, Notice, Observation, Part, Place
from shaftlock.read.document import ScannedLine
from shaftlock.reconcile.wording import gist
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.sources import Source

_COMMON = frozenset(name for name, attribute in ATTRIBUTES.items() if attribute.is_common)


@dataclass(frozen=True)
class Printed:
    sources: list[Source]
    parts: Mapping[str, Part]
    observations: list[Observation]
    notices: list[Notice]
    breaches: list[Breach]
    scanned: Mapping[str, Iterable[ScannedLine]]
    witnesses: dict[str, str] = field(default_factory=dict)
    """Which sources are one catalog, if that is known already."""
    doubts: Mapping[Place, Notice] = field(default_factory=dict)
    bases: Mapping[Place, Basis] = field(default_factory=dict)

    @classmethod
    def of(cls, extraction: Extraction, breaches: Iterable[Breach]) -> Self:
        doubts = extraction.doubts
        # A notice that puts values in doubt becomes the finding of those values, and none of its own.
        doubting = {gist(doubts[each.place]) for each in extraction.observations if each.place in doubts}
        doubts = {notice.place: notice for notice in extraction.notices if gist(notice) in doubting} | doubts
        return cls(
            [catalog.source for catalog in extraction.catalogs],
            extraction.parts,
            extraction.observations,
            [notice for notice in extraction.notices if gist(notice) not in doubting],
            list(breaches),
            {catalog.source.source_id: catalog.scanned for catalog in extraction.catalogs},
            doubts=doubts,
            bases=extraction.bases,
        )

    def own(self) -> Self:
        """What is about these catalogs' parts and series."""
        observations = [each for each in self.observations if each.key.attribute not in _COMMON]
        return replace(self, observations=observations, notices=[])

    def common(self) -> Self:
        """The rest. Any catalog may name the same material or machine, or give rise to the same notice."""
        observations = [each for each in self.observations if each.key.attribute in _COMMON]
        breaches = [each for each in self.breaches if any(key.attribute in _COMMON for key, _ in each.values)]
        return replace(self, parts={}, observations=observations, breaches=breaches)

    @property
    def places(self) -> list[Place]:
        return [*(each.place for each in self.observations), *(each.place for each in self.notices)]
