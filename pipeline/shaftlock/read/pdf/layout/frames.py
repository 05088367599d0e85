"""Find the networks of rules that may each be one table."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

from shaftlock.read.pdf.geometry import Rect, distinct, hull
from shaftlock.read.pdf.page import Drawing, Edge
from shaftlock.read.pdf.tolerances import Count, Points

_REACH = Points.RULE_REACH
_MARGIN = 2 * Points.WIDEST_BREAK


def find_frames(drawing: Drawing) -> list[tuple[Rect, Drawing]]:
    """Each network of touching rules that has a rule between columns, the smallest first."""
    frames = []
    for network in _networks(drawing):
        for across, down in _tables_in(*network):
            box = hull(
                [Rect(e.start, e.at, e.end, e.at) for e in across] + [Rect(e.at, e.start, e.at, e.end) for e in down]
            )
            if any(box.left + _MARGIN < edge.at < box.right - _MARGIN for edge in down):
                frames.append((box, Drawing(tuple(sorted(across)), tuple(sorted(down)))))
    return sorted(frames, key=lambda frame: frame[0].width * frame[0].height)


def _networks(drawing: Drawing) -> list[tuple[list[Edge], list[Edge]]]:
    horizontals = [edge for edge in drawing.horizontals if edge.is_rule]
    networks: list[tuple[set[Edge], set[Edge]]] = []
    for vertical in (edge for edge in drawing.verticals if edge.is_rule):
        first, last = (bisect_left(horizontals, (y,)) for y in (vertical.start - _REACH, vertical.end + _REACH))
        across = {edge for edge in horizontals[first:last] if edge.start - _REACH <= vertical.at <= edge.end + _REACH}
        if across:
            met = [network for network in networks if not across.isdisjoint(network[0])]
            networks = [network for network in networks if across.isdisjoint(network[0])]
            networks.append((across.union(*(n[0] for n in met)), {vertical}.union(*(n[1] for n in met))))
    return [(sorted(across), sorted(down)) for across, down in networks]


def _tables_in(across: list[Edge], down: list[Edge]) -> Iterator[tuple[list[Edge], list[Edge]]]:
    """Part tables that touch, one above the other or side by side."""
    if parts := _parted(across, down):
        for part_across, part_down in parts:
            yield from _tables_in(part_across, part_down)
    elif parts := _parted(down, across):
        for part_down, part_across in parts:
            yield from _tables_in(part_across, part_down)
    else:
        yield across, down


def _parted(borders: list[Edge], walls: list[Edge]) -> list[tuple[list[Edge], list[Edge]]]:
    """The edges on either side of a border at which one set of walls ends and another begins.

    ├──────────┼───┤
    └─┬───┬───┬┴───┘     the border
      ├───┼───┤
    """
    levels = distinct((edge.at for edge in borders), Points.WIDEST_BREAK)
    rows = Count.FEWEST_ROWS_THAT_TOUCH
    for level in levels[rows:-rows]:
        before = [wall._replace(end=min(wall.end, level)) for wall in walls if wall.start < level - _MARGIN]
        after = [wall._replace(start=max(wall.start, level)) for wall in walls if wall.end > level + _MARGIN]
        one = [edge for edge in borders if edge.at < level - Points.WIDEST_BREAK]
        other = [edge for edge in borders if edge.at > level + Points.WIDEST_BREAK]
        if _are_unlike(_inner(before, one), _inner(after, other)):
            return [([*one, _closing(one, level)], before), ([_closing(other, level), *other], after)]
    return []


def _inner(walls: Sequence[Edge], borders: Sequence[Edge]) -> list[float]:
    start, end = min(edge.start for edge in borders), max(edge.end for edge in borders)
    return distinct((wall.at for wall in walls if start + _MARGIN < wall.at < end - _MARGIN), Points.WIDEST_BREAK)


def _are_unlike(ours: list[float], theirs: list[float]) -> bool:
    """Merged cells only leave walls out. Two tables each have their own, though their first columns may be alike."""
    shared = sum(any(abs(one - other) <= Points.WIDEST_BREAK for other in theirs) for one in ours)
    return shared <= 1 and shared < min(len(ours), len(theirs))


def _closing(borders: Sequence[Edge], level: float) -> Edge:
    return Edge(level, min(edge.start for edge in borders), max(edge.end for edge in borders))
