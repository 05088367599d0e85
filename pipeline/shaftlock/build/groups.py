"""Which catalogs can affect each other, and so are built together."""

from collections.abc import Sequence

from shaftlock.build.cache.groups import Outcome
from shaftlock.build.steps import Outline
from shaftlock.reconcile.editions.supersession import successors_of
from shaftlock.reconcile.grouping import connected

Group = list[Outline]


def groups_of(outlines: Sequence[Outline]) -> list[Group]:
    """Those that share a name, are the same file, or of which one supersedes the other."""
    successors = successors_of([outline.source for outline in outlines])

    def links(outline: Outline) -> list[object]:
        own = outline.source.source_id
        return [*outline.names, outline.source.sha256, *(("edition", name) for name in (own, *successors.get(own, ())))]

    return [[outlines[position] for position in group] for group in connected(list(map(links, outlines)))]


def joined_where_they_collide(groups: Sequence[Group], outcomes: Sequence[Outcome]) -> list[Group]:
    """Telling parts apart gives them new names, and one of those may be a name in another group."""
    return [
        sorted((outline for position in colliding for outline in groups[position]), key=lambda each: each.source.path)
        if colliding[1:]
        else groups[colliding[0]]
        for colliding in connected([outcome.served for outcome in outcomes])
    ]
