"""A crooked or turned picture made upright, and scaled to the usual size of type."""

import math
from statistics import median
from typing import NamedTuple

import cv2
import numpy as np

from shaftlock.read.pdf.geometry import Rect
from shaftlock.read.scan.optics.engine import STRIP_HEIGHT, find_lines, read_strip
from shaftlock.read.scan.optics.measures import EM, Pixels

_STEEPEST_DEGREES = 10
_STEPS_DEGREES = (0.5, 0.1, 0.02)
_SKEW_SIDE, _FINDING_SIDE = 1_400, 2_000
_FINDING_SQUARE = 736
"""The model enlarges a picture whose shorter side is less. A margin of paper keeps the type as it is."""
_MOST_PIXELS = 40_000_000
_ELONGATED = 1.5
_LINES_SAMPLED = 12
_LINE_HEIGHT_EMS = 1.35
"""Of the boxes that the model draws around lines."""


class View(NamedTuple):
    """A picture after it was turned and scaled, and the 3 × 3 matrix that did so."""

    pixels: Pixels
    matrix: Pixels


def straighten(picture: Pixels) -> tuple[View, list[Rect]]:
    """The upright picture, and the lines of text in it."""
    degrees, scale = _skew(picture), min(_FINDING_SIDE / max(picture.shape), 1)
    rough = _view(picture, degrees, scale)
    lines = _lines(rough.pixels)
    if quarters := _quarter_turns(rough.pixels, lines):
        degrees += 90 * quarters
        rough = _view(picture, degrees, scale)
        lines = _lines(rough.pixels)
    if not lines:
        return rough, []
    scale *= EM * _LINE_HEIGHT_EMS / median(line.height for line in lines)
    view = _view(picture, degrees, min(scale, math.sqrt(_MOST_PIXELS / picture.size)))
    onto = view.matrix @ np.linalg.inv(rough.matrix)
    return view, [Rect(*(onto @ (*line[:2], 1))[:2], *(onto @ (*line[2:], 1))[:2]) for line in lines]


def _lines(picture: Pixels) -> list[Rect]:
    below, beside = (max(_FINDING_SQUARE - side, 0) for side in picture.shape)
    return find_lines(np.pad(picture, ((0, below), (0, beside)), constant_values=int(np.median(picture))))


def _skew(picture: Pixels) -> float:
    """The angle at which the ink falls most sharply into rows and columns. A quarter turn does not change it."""
    small = _view(picture, 0, min(_SKEW_SIDE / max(picture.shape), 1)).pixels
    strokes = cv2.morphologyEx(small, cv2.MORPH_BLACKHAT, np.ones((9, 9), np.uint8))
    ys, xs = np.nonzero(cv2.threshold(strokes, 0, 1, cv2.THRESH_OTSU)[1])
    if not len(xs):
        return 0
    # Pixels lie in rows themselves, which would favour an angle of nought.
    xs, ys = np.random.default_rng(0).random((2, len(xs))) + np.array((xs, ys))

    def sharpness(degrees: float) -> float:
        sin, cos = math.sin(math.radians(degrees)), math.cos(math.radians(degrees))
        profiles = (np.bincount((at - at.min()).astype(int)) for at in (ys * cos - xs * sin, xs * cos + ys * sin))
        return sum(float(np.square(np.diff(profile)).sum()) for profile in profiles)

    best, reach = 0.0, float(_STEEPEST_DEGREES)
    for step in _STEPS_DEGREES:
        best, reach = max(map(float, np.arange(best - reach, best + reach + step / 2, step)), key=sharpness), step
    return best


def _quarter_turns(picture: Pixels, lines: list[Rect]) -> int:
    """Anticlockwise. The shape of the lines leaves two ways up, and they read better in one."""
    lying = [line for line in lines if line.width > _ELONGATED * line.height]
    standing = [line for line in lines if line.height > _ELONGATED * line.width]
    quarters = int(sum(line.height for line in standing) > sum(line.width for line in lying))
    candidates = standing if quarters else lying
    strips = []
    for line in candidates[:: len(candidates) // _LINES_SAMPLED + 1]:
        strip = np.rot90(picture[int(line.top) : int(line.bottom), int(line.left) : int(line.right)], quarters)
        if strip.size:
            start = np.ascontiguousarray(strip[:, : 8 * len(strip)])
            strips.append(cv2.resize(start, (STRIP_HEIGHT * start.shape[1] // len(start), STRIP_HEIGHT)))

    def legibility(turns: int) -> float:
        readings = [read_strip(np.rot90(strip, turns)) for strip in strips]
        return sum(len(text) * confidence ** (1 / len(text)) for text, confidence in readings if text)

    return quarters + max((0, 2), key=legibility)


def _view(picture: Pixels, degrees: float, scale: float) -> View:
    """Turned anticlockwise, on a canvas that holds all of it."""
    matrix = np.eye(3)
    if scale < 1:  # Turning samples the picture, and would skip thin rules.
        smaller = cv2.resize(
            picture, [max(round(side * scale), 1) for side in picture.shape[::-1]], None, 0, 0, cv2.INTER_AREA
        )
        matrix[[1, 0], [1, 0]] = np.divide(smaller.shape, picture.shape)
        picture, scale = smaller, 1
    height, width = picture.shape
    turn = cv2.getRotationMatrix2D((0, 0), degrees, scale)
    corners = turn @ np.array([(0, width, 0, width), (0, 0, height, height), (1, 1, 1, 1)])
    turn[:, 2] -= corners.min(axis=1)
    size = [max(round(side), 1) for side in np.ptp(corners, axis=1)]
    paper = int(np.median(picture[::8, ::8]))
    turned = cv2.warpAffine(picture, turn, size, flags=cv2.INTER_CUBIC, borderValue=(paper,))
    return View(turned, np.vstack([turn, (0, 0, 1)]) @ matrix)
