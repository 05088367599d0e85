"""Turn painted paths into the rules and shaded edges that can bound cells."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from shaftlock.read.pdf.geometry import Rect, distinct
from shaftlock.read.pdf.page import Drawing, Edge

Point = tuple[float, float]

MAX_RULE_THICKNESS = 3.2
SAME_LINE = 1.6
"""Parallel edges this close are one edge."""
MAX_BREAK = 3.2
"""Pieces of an edge this close are joined: dashes, and the spacing between separately drawn cells."""
MIN_EDGE_LENGTH = 4
_STRAIGHT = 0.5


def bounds(points: Sequence[Point]) -> Rect:
    xs, ys = zip(*points, strict=True)
    return Rect(min(xs), min(ys), max(xs), max(ys))


@dataclass
class Shapes:
    """The graphics of a page as they are painted."""

    rules: set[Rect] = field(default_factory=set)
    shades: set[Rect] = field(default_factory=set)
    figures: list[Rect] = field(default_factory=list)

    def add(self, points: list[Point], clip: Rect, *, curved: bool, stroked: bool, filled: bool, shaded: bool) -> None:
        box = bounds(points)
        if filled and min(box.width, box.height) <= MAX_RULE_THICKNESS:
            self.rules.update(_clipped(box, clip))
            return
        sides = [bounds(pair) for pair in pairwise(points)]
        straight = [side for side in sides if min(side.width, side.height) <= _STRAIGHT]
        slanted = [side for side in sides if min(side.width, side.height) > _STRAIGHT]
        # A box with rounded corners is still a box.
        if slanted and not (curved and straight and all(max(side.width, side.height) < 8 for side in slanted)):
            self.figures.extend(_clipped(box, clip))
            return
        if stroked:
            self.rules.update(part for side in straight for part in _clipped(side, clip))
        if shaded:
            self.shades.update(_clipped(box, clip))

    def drawing(self, page: Rect, turn: int) -> Drawing:
        """The edges of the page, after turning it anticlockwise."""
        rules = [rule.turned(turn) for rule in self.rules]
        backdrop = 0.9 * page.width * page.height
        shades = [shade.turned(turn) for shade in self.shades if shade.width * shade.height < backdrop]
        horizontals = _joined((r.y, r.left, r.right) for r in rules if r.width >= r.height)
        verticals = _joined((r.x, r.top, r.bottom) for r in rules if r.height >= r.width)
        horizontals += _joined(((y, s.left, s.right) for s in shades for y in (s.top, s.bottom)), is_rule=False)
        verticals += _joined(((x, s.top, s.bottom) for s in shades for x in (s.left, s.right)), is_rule=False)
        figures = tuple(figure.turned(turn) for figure in self.figures)
        return Drawing(tuple(sorted(horizontals)), tuple(sorted(verticals)), figures)


def _clipped(box: Rect, clip: Rect) -> list[Rect]:
    if box.left >= clip.left and box.top >= clip.top and box.right <= clip.right and box.bottom <= clip.bottom:
        return [box]
    if not box.touches(clip):
        return []
    return [Rect(*map(max, box[:2], clip[:2]), *map(min, box[2:], clip[2:]))]


def _joined(pieces: Iterable[tuple[float, float, float]], *, is_rule: bool = True) -> list[Edge]:
    """Pieces (position, start, end) joined into the longest edges."""
    lines: list[list[tuple[float, float, float]]] = []
    for piece in sorted(pieces):
        if lines and piece[0] - lines[-1][0][0] <= SAME_LINE:
            lines[-1].append(piece)
        else:
            lines.append([piece])
    edges = []
    for line in lines:
        runs: list[list[tuple[float, float, float]]] = []
        reach = 0.0
        for piece in sorted(line, key=lambda piece: piece[1]):
            if runs and piece[1] - reach <= MAX_BREAK:
                runs[-1].append(piece)
                reach = max(reach, piece[2])
            else:
                runs.append([piece])
                reach = piece[2]
        edges += [_edge(run, is_rule) for run in runs]
    return [edge for edge in edges if edge.end - edge.start >= MIN_EDGE_LENGTH]


def _edge(pieces: list[tuple[float, float, float]], is_rule: bool) -> Edge:
    long_pieces = [(start, end) for _, start, end in pieces if end - start >= MIN_EDGE_LENGTH]
    starts = distinct((start for start, _ in long_pieces), SAME_LINE)
    ends = distinct((end for _, end in long_pieces), SAME_LINE)
    joints = tuple(start for start in starts if any(abs(start - end) <= MAX_BREAK for end in ends))
    at = sum(piece[0] for piece in pieces) / len(pieces)
    return Edge(at, pieces[0][1], max(piece[2] for piece in pieces), is_rule, joints)
