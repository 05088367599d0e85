"""Turn painted paths into the rules and shaded edges that can bound cells."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from shaftlock.read.pdf.geometry import Rect, distinct, runs_of
from shaftlock.read.pdf.page import Drawing, Edge
from shaftlock.read.pdf.tolerances import Points, Ratio

Point = tuple[float, float]


def bounds(points: Sequence[Point]) -> Rect:
    xs, ys = zip(*points, strict=True)
    return Rect(min(xs), min(ys), max(xs), max(ys))


@dataclass
class Shapes:
    """The graphics of a page as they are painted."""

    rules: set[Rect] = field(default_factory=set)
    shades: set[Rect] = field(default_factory=set)
    figures: list[Rect] = field(default_factory=list)
    open_paths: list[list[Point]] = field(default_factory=list)
    """The lines that are not plainly level or upright, as a pen draws them."""

    def add(self, points: list[Point], clip: Rect, *, curved: bool, stroked: bool, filled: bool, shaded: bool) -> None:
        box = bounds(points)
        if stroked and not filled and box.touches(clip):
            self._trace(points, box)
        if filled and min(box.width, box.height) <= Points.THICKEST_RULE:
            self.rules.update(_clipped(box, clip))
            return
        sides = [bounds(pair) for pair in pairwise(points)]
        straight = [side for side in sides if min(side.width, side.height) <= Points.ROUNDING]
        slanted = [side for side in sides if min(side.width, side.height) > Points.ROUNDING]
        # A box with rounded corners is still a box.
        are_corners = all(max(side.width, side.height) < Points.LARGEST_CORNER for side in slanted)
        if slanted and not (curved and straight and are_corners):
            self.figures.extend(_clipped(box, clip))
            return
        if stroked:
            self.rules.update(part for side in straight for part in _clipped(side, clip))
        if shaded:
            self.shades.update(_clipped(box, clip))

    def _trace(self, points: list[Point], box: Rect) -> None:
        """A pen's line may be stored piece by piece, as its pressure changes."""
        if self.open_paths and self.open_paths[-1][-1] == points[0]:
            self.open_paths[-1] += points[1:]
        elif min(box.width, box.height) > 0 and (points[0] != points[-1] or len(set(points)) == 2):
            self.open_paths.append(list(points))

    def drawing(self, page: Rect, turn: int) -> Drawing:
        """The edges of the page, after turning it anticlockwise."""
        rules = [rule.turned(turn) for rule in self.rules]
        backdrop = Ratio.BACKDROP * page.width * page.height
        shades = [shade.turned(turn) for shade in self.shades if shade.width * shade.height < backdrop]
        horizontals = _joined(Edge(r.y, r.left, r.right) for r in rules if r.width >= r.height)
        verticals = _joined(Edge(r.x, r.top, r.bottom) for r in rules if r.height >= r.width)
        horizontals += _joined(Edge(y, s.left, s.right, is_rule=False) for s in shades for y in (s.top, s.bottom))
        verticals += _joined(Edge(x, s.top, s.bottom, is_rule=False) for s in shades for x in (s.left, s.right))
        figures = tuple(figure.turned(turn) for figure in self.figures)
        return Drawing(tuple(sorted(horizontals)), tuple(sorted(verticals)), figures)


def _clipped(box: Rect, clip: Rect) -> list[Rect]:
    if box.left >= clip.left and box.top >= clip.top and box.right <= clip.right and box.bottom <= clip.bottom:
        return [box]
    return [box.cut_to(clip)] if box.touches(clip) else []


def _joined(pieces: Iterable[Edge]) -> list[Edge]:
    """Pieces joined into the longest edges."""
    runs: list[list[Edge]] = []
    for line in runs_of(sorted(pieces), lambda line, piece: piece.at - line[0].at <= Points.SAME_EDGE):
        reach = float("-inf")
        for piece in sorted(line, key=lambda piece: piece.start):
            if piece.start - reach > Points.WIDEST_BREAK:
                runs.append([])
            runs[-1].append(piece)
            reach = max(reach, piece.end)
    return [edge for edge in map(_edge, runs) if edge.end - edge.start >= Points.SHORTEST_EDGE]


def _edge(pieces: list[Edge]) -> Edge:
    long_pieces = [piece for piece in pieces if piece.end - piece.start >= Points.SHORTEST_EDGE]
    starts = distinct((piece.start for piece in long_pieces), Points.SAME_EDGE)
    ends = distinct((piece.end for piece in long_pieces), Points.SAME_EDGE)
    joints = tuple(start for start in starts if any(abs(start - end) <= Points.WIDEST_BREAK for end in ends))
    at = sum(piece.at for piece in pieces) / len(pieces)
    return pieces[0]._replace(at=at, end=max(piece.end for piece in pieces), joints=joints)
