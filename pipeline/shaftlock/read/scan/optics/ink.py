"""An upright picture taken apart into rules, the edges of shading, and lettering that is black on white."""

from typing import NamedTuple

import cv2
import numpy as np

from shaftlock.read.pdf.geometry import Rect, hull, runs_of
from shaftlock.read.scan.optics.measures import EM, Pixels, ems

_INK, _FAINT_RULE = 0.24, 0.1
"""How much darker than its ground a stroke must be."""
_INK_OF_FAINT_LINE = 0.4
"""Of the darkest spot of a line of text. Thin strokes, as of a ○, blur to grey."""
_DARK_GROUND = 0.68
"""Of the paper's brightness. Lettering on such a ground may be white."""
_SOLID = 0.62
"""Of a dark band is dark. Heavy type has more white in it."""
_DARK_LINE = 0.55
"""Of the box around a line of white lettering is dark, and of its upper and lower edge."""
_FAINTEST_SHADE = 6
"""In grey levels."""
_SHORTEST_RULE_EMS, _SHORTEST_WALL_EMS, _THICKEST_RULE_EMS = 2.5, 1.3, 0.45
_SPECK_PIXELS = 7
_LARGEST_DOT_EMS, _WIDEST_DOT_GAP_EMS, _FEWEST_DOTS = 0.27, 0.5, 5


class Ink(NamedTuple):
    lettering: Pixels
    marks: list[Rect]
    """The connected strokes of the lettering."""
    rules: list[Rect]
    shade_edges: list[Rect]


def separate(picture: Pixels, lines: list[Rect]) -> Ink:
    smooth = cv2.GaussianBlur(picture, (0, 0), 0.8)
    ground, is_reversed = _ground(smooth, lines)
    contrast = cv2.absdiff(smooth, ground) * ((smooth > ground) == is_reversed)
    room = np.where(is_reversed, 255 - ground, ground)
    darkness = cv2.divide(contrast, np.maximum(room, 1), scale=255)

    rules = _rules(darkness, lines)
    for rule in rules:
        darkness[area(rule, margin=2)] = 0
    count, _, stats, _ = cv2.connectedComponentsWithStats(_inked(darkness, lines).view(np.uint8))
    marks = [_rect(each) for each in stats[1:count] if each[cv2.CC_STAT_AREA] >= _SPECK_PIXELS]
    for leader in _leaders(marks):
        darkness[area(leader, margin=2)] = 0
        marks = [mark for mark in marks if not leader.holds_centre_of(mark)]
    shade_edges = [edge for edge in _shade_edges(ground) if not any(_is_shadow_of(line, edge) for line in lines)]
    return Ink(255 - darkness, marks, rules, shade_edges)


def area(box: Rect, margin: int = 0) -> tuple[slice, slice]:
    """The rows and columns of a picture that a box covers."""
    left, top, right, bottom = (max(round(edge), 0) for edge in np.add(box, (-margin, -margin, margin, margin)))
    return slice(top, bottom), slice(left, right)


def _inked(darkness: Pixels, lines: list[Rect]) -> Pixels:
    is_ink = darkness > _INK * 255
    for line in lines:
        if (darkest := darkness[area(line)].max(initial=0)) > _INK * 255:
            is_ink[area(line)] |= darkness[area(line)] > _INK_OF_FAINT_LINE * darkest
    return is_ink


def _leaders(marks: list[Rect]) -> list[Rect]:
    """Rows of dots that lead from cell to cell. Two decimal points have more room between them."""
    dots = sorted(
        (mark for mark in marks if max(mark.width, mark.height) < _LARGEST_DOT_EMS * EM), key=lambda dot: dot.y
    )
    return [
        hull(row)
        for level in runs_of(dots, lambda level, dot: dot.y - level[-1].y < _LARGEST_DOT_EMS * EM / 3)
        for row in runs_of(sorted(level), lambda row, dot: dot.left - row[-1].right < _WIDEST_DOT_GAP_EMS * EM)
        if len(row) >= _FEWEST_DOTS and hull(row).height < 1.5 * _LARGEST_DOT_EMS * EM
    ]


def _ground(picture: Pixels, lines: list[Rect]) -> tuple[Pixels, Pixels]:
    """The page without its strokes, and where those are lighter than their ground."""
    calm = cv2.medianBlur(picture, 3)
    ground = _morph(cv2.GaussianBlur(picture, (0, 0), 1.5), cv2.MORPH_CLOSE, ems(1.1), ems(1.1))
    is_dark = (calm < _DARK_GROUND * np.percentile(calm[::8, ::8], 90)).view(np.uint8)
    bands = is_dark.copy()
    for line in lines:
        box = is_dark[area(line)]
        if box.size and min(box.mean(), box[[0, -1]].mean()) > _DARK_LINE:
            bands[area(line)] = 1
    bands = _morph(_morph(bands, cv2.MORPH_CLOSE, ems(0.35), 1), cv2.MORPH_OPEN, ems(1.6), ems(0.2))
    bands = _morph(_morph(bands, cv2.MORPH_CLOSE, 1, ems(0.3)), cv2.MORPH_OPEN, ems(1.6), ems(1.1))
    is_reversed = np.zeros(picture.shape, bool)
    for outline in cv2.findContours(bands, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
        within = area(_rect(cv2.boundingRect(outline)))
        inside = _morph(bands[within], cv2.MORPH_CLOSE, ems(1.2), ems(1.2)).view(bool)
        levels = calm[within][inside]
        level = np.median(levels)
        is_light_on_dark = np.mean(levels) > level
        if is_dark[within][inside].mean() > _SOLID and is_light_on_dark:
            ground[within][inside] = level
            rim = cv2.erode(np.pad(inside, 1).view(np.uint8), np.ones((7, 7), np.uint8))[1:-1, 1:-1]
            is_reversed[within] |= rim.view(bool)
    # Closing leaves the brightest of the noise, so the ground is set back to its middle.
    noise = int(np.median(cv2.subtract(ground, picture)[::4, ::4]))
    return np.where(is_reversed, ground, cv2.subtract(ground, np.full_like(ground, noise))), is_reversed


def _rules(darkness: Pixels, lines: list[Rect]) -> list[Rect]:
    """Long, thin runs of ink. The strokes of large letters are those too, but lie inside a line of text."""
    rules = []
    for length, is_upright in ((_SHORTEST_RULE_EMS, False), (_SHORTEST_WALL_EMS, True)):
        along = (1, ems(length)) if is_upright else (ems(length), 1)
        runs = _morph(cv2.blur(darkness, (1, 5) if is_upright else (5, 1)), cv2.MORPH_OPEN, *along)
        # Small type blurs into a run as well, but not into a thin one.
        across = (ems(_THICKEST_RULE_EMS), 1) if is_upright else (1, ems(_THICKEST_RULE_EMS))
        for run in _pieces(_morph(runs, cv2.MORPH_TOPHAT, *across) > _FAINT_RULE * 255):
            if max(run.width, run.height) >= length * EM and not any(_holds(line, run) for line in lines):
                rules.append(run)
    # A short upright one is a wall of a single row only if it joins two rules. Otherwise it is the stem of 中.
    lying = [rule for rule in rules if rule.width > rule.height]
    return [
        rule
        for rule in rules
        if max(rule.width, rule.height) >= _SHORTEST_RULE_EMS * EM or sum(rule.touches(other, 2) for other in lying) > 1
    ]


def _holds(line: Rect, run: Rect) -> bool:
    if run.height > run.width:
        return line.top < run.top and run.bottom < line.bottom and line.left < run.x < line.right
    return line.left < run.left and run.right < line.right and abs(run.y - line.y) < 0.38 * line.height


def _is_shadow_of(line: Rect, edge: Rect) -> bool:
    """Dense lettering darkens the ground around it a little."""
    is_short = edge.width < edge.height < _SHORTEST_RULE_EMS * EM
    return line.touches(edge) if is_short else _holds(line, edge)


def _shade_edges(ground: Pixels) -> list[Rect]:
    """Long steps in the ground. Uneven light has none."""
    edges = []
    for is_upright, length in ((False, _SHORTEST_RULE_EMS), (True, 1)):
        levels = cv2.blur(ground.T if is_upright else ground, (ems(length / 2), 1))
        step = np.zeros_like(levels)
        step[4:-4] = cv2.absdiff(levels[8:], levels[:-8])
        runs = _morph((step >= _FAINTEST_SHADE).view(np.uint8), cv2.MORPH_OPEN, ems(length), 1)
        edges += [run for run in _pieces(runs.T if is_upright else runs) if min(run.width, run.height) < EM / 2]
    return edges


def _morph(picture: Pixels, operation: int, width: int, height: int) -> Pixels:
    return np.asarray(cv2.morphologyEx(picture, operation, np.ones((height, width), np.uint8)))


def _pieces(mask: Pixels) -> list[Rect]:
    return list(map(_rect, cv2.connectedComponentsWithStats(np.ascontiguousarray(mask, np.uint8))[2][1:]))


def _rect(stats: "Pixels | cv2.typing.Rect") -> Rect:
    left, top, width, height = map(int, stats[:4])
    return Rect(left, top, left + width, top + height)
