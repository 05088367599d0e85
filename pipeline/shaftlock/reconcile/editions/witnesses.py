"""Which sources are one and the same catalog, saved twice. They count as one witness."""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence

from shaftlock.model import Key, Observation, Value
from shaftlock.schema.attributes import TABULATED
from shaftlock.sources import Source

# A second copy may lose a table or misread some cells. Two different catalogs differ by far more.
_SHARE_IN_COMMON = 0.9
_TABLE_ATTRIBUTES = frozenset(TABULATED)


def find_witnesses(
    sources: Sequence[Source], observations: Iterable[Observation], retired: Container[str] = ()
) -> dict[str, str]:
    """For each source, the first source that is the same catalog: same language, edition, parts and values."""
    printed: dict[str, set[tuple[Key, Value]]] = defaultdict(set)
    for key, value, _, place in observations:
        if key.attribute in _TABLE_ATTRIBUTES:
            printed[place.source_id].add((key, value))
    parts = {source_id: {key.subject for key, _ in values} for source_id, values in printed.items()}

    def are_same(one: Source, other: Source) -> bool:
        if one.source_id in retired or other.source_id in retired:
            return False
        if one.sha256 == other.sha256:
            return True
        if one.language != other.language or (one.edition and other.edition and one.edition != other.edition):
            return False
        if parts.get(one.source_id, set()).isdisjoint(parts.get(other.source_id, ())):
            return False
        first, second = printed[one.source_id], printed[other.source_id]
        return len(first & second) >= _SHARE_IN_COMMON * max(len(first), len(second))

    witnesses: dict[str, str] = {}
    for position, source in enumerate(sources):
        twins = {witnesses[earlier.source_id] for earlier in sources[:position] if are_same(source, earlier)}
        first = min(twins, default=source.source_id)
        if len(twins) > 1:
            witnesses = {name: first if witness in twins else witness for name, witness in witnesses.items()}
        witnesses[source.source_id] = first
    return witnesses
