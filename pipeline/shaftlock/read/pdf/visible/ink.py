"""Measure on pictures of a page whether glyphs, rules and shading leave a mark."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from shaftlock.read.pdf.geometry import Rect
from shaftlock.read.pdf.page import Glyph
from shaftlock.read.pdf.tolerances import Contrast, Ems, Points, Ratio
from shaftlock.read.pdf.visible.renderer import Boxes, Picture

# Close enough for no decimal point, and no hairline, to fall between two samples.
_GLYPH_ROWS, _GLYPH_COLUMNS = 16, 10
_RULE_ROWS, _RULE_COLUMNS = 12, 29
_SHADE_SIDE = 3
_PAPER = 255


def changed(glyphs: Sequence[Glyph], picture: Picture, bare: Picture) -> list[bool]:
    """For each glyph, whether a picture differs from the bare one in its place, by more than a sliver."""
    contrast = np.zeros((len(glyphs), _GLYPH_ROWS), np.uint8)
    for turn, chosen, boxes in _glyph_boxes(glyphs):
        one, other = (each.sample(boxes, turn, _GLYPH_ROWS, _GLYPH_COLUMNS) for each in (picture, bare))
        difference = np.maximum(one, other) - np.minimum(one, other)
        contrast[chosen] = difference.reshape(len(boxes), _GLYPH_ROWS, -1).max(axis=2)
    return _is_legible(glyphs, contrast >= Contrast.GLYPH)


def marked(glyphs: Sequence[Glyph], picture: Picture) -> list[bool]:
    """For each glyph, whether a picture has something like it in its place, whatever painted that."""
    contrast = np.zeros((len(glyphs), _GLYPH_ROWS), np.uint8)
    for turn, chosen, boxes in _glyph_boxes(glyphs):
        colours = picture.sample(boxes, turn, _GLYPH_ROWS, _GLYPH_COLUMNS)
        ground = np.median(colours, axis=(1, 2), keepdims=True)
        contrast[chosen] = np.abs(colours - ground).max(axis=(2, 3))
    return _is_legible(glyphs, contrast >= Contrast.GLYPH)


def _glyph_boxes(glyphs: Sequence[Glyph]) -> Iterator[tuple[int, NDArray[np.bool_], Boxes]]:
    """For each way up: which glyphs stand so, and their boxes, without the sides into which neighbours may bleed."""
    if not glyphs:
        return
    _, *fields = zip(*glyphs, strict=True)
    start, end, baseline, size, turns = map(np.array, fields[:5])
    side = Ratio.GLYPH_SIDE * (end - start)
    boxes = np.stack([start + side, baseline - Ems.INK_ABOVE * size, end - side, baseline + Ems.INK_BELOW * size], 1)
    for turn in set(fields[4]):
        yield turn, turns == turn, boxes[turns == turn]


def _is_legible(glyphs: Sequence[Glyph], inked_rows: NDArray[np.bool_]) -> list[bool]:
    """Any ink will do for a point or a dash, but a digit or a letter must show to some height."""
    rows = _GLYPH_ROWS - inked_rows.argmax(axis=1) - inked_rows[:, ::-1].argmax(axis=1)
    is_high = rows / _GLYPH_ROWS * (Ems.INK_ABOVE + Ems.INK_BELOW) >= Ems.LOWEST_LEGIBLE
    must_be_high = np.array([glyph.text.isalnum() and glyph.text.isascii() for glyph in glyphs], bool)
    return list((inked_rows.any(axis=1) & (is_high | ~must_be_high)).tolist())


def showing_rules(rules: Collection[Rect], bare: Picture) -> set[Rect]:
    """The rules across which the colour changes. White shows on shading, and not on paper."""
    showing = set()
    for turn in (0, 1):
        lying = [rule for rule in rules if (rule.height > rule.width) == turn]
        boxes = np.array([rule.turned(turn) for rule in lying]).reshape(-1, 4)
        near, far = (
            bare.sample(boxes + np.array((0, -reach, 0, reach)), turn, _RULE_ROWS, _RULE_COLUMNS)
            for reach in (Points.SLACK, Points.THICKEST_RULE)
        )
        # A stroked rule is known only by its middle, and a heavy one fills all that is near.
        is_heavy = (near.min(axis=3) < _PAPER).all(axis=1) & _changes(far)
        shares = (_changes(near) | is_heavy).mean(axis=1)
        showing |= {rule for rule, share in zip(lying, shares, strict=True) if share >= Ratio.SHOWING_RULE}
    return showing


def _changes(colours: NDArray[np.uint8]) -> NDArray[np.bool_]:
    """For each rule and each place along it, whether the colour changes across it."""
    return np.asarray((np.ptp(colours, axis=1) >= Contrast.RULE).any(axis=2))


def showing_shades(shades: Collection[Rect], bare: Picture) -> set[Rect]:
    """The shaded areas that are not as white as paper."""
    colours = bare.sample(np.array(list(shades)).reshape(-1, 4), 0, _SHADE_SIDE, _SHADE_SIDE)
    shares = (colours.min(axis=3) < _PAPER).mean(axis=(1, 2))
    return {shade for shade, share in zip(shades, shares, strict=True) if share > 1 / 2}
