"""Which parts of different catalogs are the same part. Where nothing shows that they are, they stay apart."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from shaftlock.extract.catalog import UNKNOWN_MAKER, ExtractedCatalog
from shaftlock.extract.statements import Claim
from shaftlock.model import Part
from shaftlock.schema.attributes import ATTRIBUTES, plain
from shaftlock.schema.makers import SERIES

_ROUNDING = 0.01
_OUTER, _TORQUE = "outer_diameter_mm", "torque_nm"


@dataclass(eq=False)
class _Listing:
    """One series with no maker profile, as one catalog lists it."""

    catalog: ExtractedCatalog
    series: str
    parts: dict[str, Part] = field(default_factory=dict)
    figures: dict[tuple[str, str], float] = field(default_factory=dict)

    @property
    def maker(self) -> str | None:
        return None if self.catalog.source.maker == UNKNOWN_MAKER else self.catalog.source.maker

    @property
    def owner(self) -> str:
        return self.maker or self.catalog.source.source_id


def keep_apart(catalogs: Sequence[ExtractedCatalog]) -> list[ExtractedCatalog]:
    """The catalogs with one name for each series. A name that different series or parts claim gets its owner's too.

    Alpha 20 x 47        Beta 20 x 47
    """
    families = _families([listing for catalog in catalogs for listing in _listings(catalog)])
    by_series: dict[str, list[list[_Listing]]] = defaultdict(list)
    by_part: dict[str, list[list[_Listing]]] = defaultdict(list)
    for family in families:
        by_series[family[0].series].append(family)
        for part_id in {part_id for listing in family for part_id in listing.parts}:
            by_part[part_id].append(family)
    series: dict[str, dict[str, str]] = defaultdict(dict)
    ids: dict[str, dict[str, str]] = defaultdict(dict)
    for family in families:
        first = family[0]
        for listing in family:
            source_id = listing.catalog.source.source_id
            series[source_id][listing.series] = _qualified(first.series, family, by_series[first.series])
            for part_id, part in listing.parts.items():
                ids[source_id][part_id] = _qualified(part_id, family, by_part[part_id]) + _outer_diameter(
                    part, listing, family
                )
    return [_renamed(catalog, series[catalog.source.source_id], ids[catalog.source.source_id]) for catalog in catalogs]


def _listings(catalog: ExtractedCatalog) -> Iterator[_Listing]:
    listings: dict[str, _Listing] = {}
    for part in catalog.parts.values():
        if part.series not in SERIES:
            listings.setdefault(part.series, _Listing(catalog, part.series)).parts[part.part_id] = part
    for subject, attribute, _, value, *_ in catalog.claims if listings else ():
        if attribute in (_OUTER, _TORQUE) and subject in catalog.parts and catalog.parts[subject].series in listings:
            listings[catalog.parts[subject].series].figures.setdefault((subject, attribute), float(value))
    yield from listings.values()


def _families(listings: list[_Listing]) -> list[list[_Listing]]:
    """The listings of one series, together. Only those that share its name or a part's are compared."""
    families: list[list[_Listing]] = []
    claiming: dict[str, list[list[_Listing]]] = defaultdict(list)
    for listing in listings:
        names = [listing.series, *listing.parts]
        candidates = {id(family): family for name in names for family in claiming[name]}.values()
        family = next((family for family in candidates if _belongs(listing, family)), [])
        if not family:
            families.append(family)
        family.append(listing)
        for name in names:
            claiming[name].append(family)
    return families


def _belongs(listing: _Listing, family: list[_Listing]) -> bool:
    makers = {each.maker.casefold() for each in [listing, *family] if each.maker}
    is_elsewhere = all(other.catalog is not listing.catalog or other.series == listing.series for other in family)
    return len(makers) <= 1 and is_elsewhere and any(_are_one_series(listing, other) for other in family)


def _are_one_series(one: _Listing, other: _Listing) -> bool:
    """A name is enough where designations give it or the maker is known. A title or a bare size needs the figures."""
    if _agree(one, other, _OUTER) is False:
        return False
    are_designated = all(part.is_designated for listing in (one, other) for part in listing.parts.values())
    if one.series == other.series and (are_designated or (one.maker and other.maker)):
        return True
    return not one.parts.keys().isdisjoint(other.parts) and _agree(one, other, _TORQUE) is not False


def _agree(one: _Listing, other: _Listing, attribute: str) -> bool | None:
    """Whether most parts that both list have the same figure. None if there are none to compare."""
    shared = [key for key in one.figures.keys() & other.figures.keys() if key[1] == attribute]
    equal = sum(math.isclose(one.figures[key], other.figures[key], rel_tol=_ROUNDING) for key in shared)
    return 2 * equal > len(shared) if shared else None


def _qualified(name: str, family: list[_Listing], claimants: list[list[_Listing]]) -> str:
    if len(claimants) == 1:
        return name
    first = family[0]
    has_own_maker = [other[0].owner for other in claimants].count(first.owner) == 1
    return f"{first.owner if has_own_maker else first.catalog.source.source_id} {name}"


def _outer_diameter(part: Part, listing: _Listing, family: list[_Listing]) -> str:
    """What tells a part that is known only by its bore from one of another D. Under a designation, D is in conflict."""
    key = part.part_id, _OUTER
    own, others = listing.figures.get(key), (other.figures[key] for other in family if key in other.figures)
    differs = (
        own and not part.is_designated and not all(math.isclose(own, other, rel_tol=_ROUNDING) for other in others)
    )
    return f"x{plain(own)}" if own and differs else ""


def _renamed(catalog: ExtractedCatalog, series: dict[str, str], ids: dict[str, str]) -> ExtractedCatalog:
    if all(old == new for names in (series, ids) for old, new in names.items()):
        return catalog

    def renamed(claim: Claim) -> Claim:
        if not isinstance(claim.subject, str):
            scopes = (scope._replace(series=series.get(scope.series, scope.series)) for scope in claim.subject)
            return claim._replace(subject=tuple(scopes))
        names = ids if ATTRIBUTES[claim.attribute].about == "part" else series
        return claim._replace(subject=names.get(claim.subject, claim.subject))

    parts = [
        replace(part, part_id=ids.get(part.part_id, part.part_id), series=series.get(part.series, part.series))
        for part in catalog.parts.values()
    ]
    return replace(catalog, parts={part.part_id: part for part in parts}, claims=list(map(renamed, catalog.claims)))
