"""What a piece says, and how sure that is.

The model is sometimes sure of a wrong reading, but seldom of the same one in two different crops. So each cell is read
twice, and one whose readings differ or waver is read in further crops, which then vote.
"""

import re
from collections import defaultdict
from statistics import median
from typing import NamedTuple

import cv2
import numpy as np

from shaftlock.read.pdf.geometry import Rect, hull
from shaftlock.read.pdf.layout.wording import raised
from shaftlock.read.scan.optics.engine import STRIP_HEIGHT, Reading, gist, read_strip
from shaftlock.read.scan.optics.ink import area
from shaftlock.read.scan.optics.japanese import has_foreign_ideograph, with_force_restored
from shaftlock.read.scan.optics.measures import EM, Pixels
from shaftlock.read.scan.optics.pieces import Piece, is_dash

_SURE = 0.95
_LONGEST_CELL = 24
"""In characters. Prose is read once."""
_RAISED_BY = 0.28
"""Of the height of the ink, from the baseline to the foot of a superscript."""
_ROUND = 0.12
"""Of its height, the width of a bullet may differ. A nought is far narrower."""
_BLUR_PIXELS = 2
_NEGATIVE_EXPONENT = re.compile(r"-\d")


class _Crop(NamedTuple):
    margin: float
    """Above and below, in heights of the ink."""
    stretch: float


_FIRST, _SECOND, *_FURTHER = _Crop(0.25, 1.1), _Crop(0.4, 1.5), _Crop(0.15, 1), _Crop(0.3, 1.6), _Crop(0.5, 1.2)


def read_piece(lettering: Pixels, piece: Piece) -> Reading:
    ink = lettering[area(piece.box, margin=2)]
    # With no letters beside it, the model reads a dash or a bullet as anything or nothing.
    if is_dash(piece.box, 0.7 * EM):
        return Reading("–", 1)
    is_round = abs(piece.box.width - piece.box.height) < _ROUND * piece.box.height
    if is_round and _is_disc(lettering[area(piece.box)]):
        return Reading("●", 1)
    if boxes := _cut_at_superscript(piece):
        return _with_superscript(ink, *(lettering[area(box, margin=2)] for box in boxes))
    whole = voted(ink)
    return Reading("○", 1) if is_round and whole.text in ("O", "o", "0", "〇", "○") else whole


def _is_disc(ink: Pixels) -> bool:
    ys, xs = (np.linspace(-1, 1, side) for side in ink.shape)
    radius, is_ink = np.hypot(*np.meshgrid(xs, ys)), ink < (255 + int(ink.min())) / 2
    return bool(is_ink[radius < 0.7].all() and not is_ink[radius > 1.2].any())


def in_japanese(lettering: Pixels, piece: Piece, reading: Reading) -> Reading:
    """The reading of a piece, now that its page is known to be Japanese."""
    if has_foreign_ideograph(reading.text):
        reading = voted(lettering[area(piece.box, margin=2)], as_japanese=True)
    return reading._replace(text=with_force_restored(reading.text))


def voted(ink: Pixels, *, as_japanese: bool = False) -> Reading:
    votes = [read_strip(_strip(ink, _FIRST), as_japanese)]
    if len(votes[0].text) <= _LONGEST_CELL:
        votes.append(read_strip(_strip(ink, _SECOND), as_japanese))
        if _winner(votes).confidence < _SURE:
            votes += [read_strip(_strip(ink, crop), as_japanese) for crop in _FURTHER]
    return _winner(votes)


def _winner(votes: list[Reading]) -> Reading:
    """The text with the most confidence behind it, which is shared out over all the votes."""
    camps = defaultdict(list)
    for vote in votes:
        camps[gist(vote.text)].append(vote)
    camp = max(camps.values(), key=lambda camp: (bool(camp[0].text), sum(vote.confidence for vote in camp)))
    return Reading(camp[0].text, sum(vote.confidence for vote in camp) / len(votes) if camp[0].text else 0)


def _strip(ink: Pixels, crop: _Crop) -> Pixels:
    """The ink alone on white, at full contrast, as high as the model wants it."""
    above, beside = round(crop.margin * len(ink)), len(ink) // 3
    black = cv2.convertScaleAbs(255 - ink, alpha=255 / max(255 - int(ink.min()), 1))
    padded = 255 - np.pad(black, ((above, above), (beside, beside)))
    width = round(crop.stretch * padded.shape[1] * STRIP_HEIGHT / len(padded))
    return np.asarray(cv2.resize(padded, (width, STRIP_HEIGHT), interpolation=cv2.INTER_CUBIC))


def _cut_at_superscript(piece: Piece) -> tuple[Rect, Rect] | None:
    """The boxes of a piece without the raised marks at its end, and of those. The model may read 46¹ as 461."""
    marks = sorted(piece.marks)
    height = max(mark.height for mark in marks)
    baseline = median(mark.bottom for mark in marks if mark.height > 0.8 * height)
    base = list(marks)
    while base and base[-1].bottom < baseline - _RAISED_BY * height:
        base.pop()
    tail = marks[len(base) :]
    if not (base and tail and hull(tail).height > 0.35 * height):
        return None
    return hull(base), hull(tail)._replace(left=min(hull(tail).left, hull(base).right + _BLUR_PIXELS))


def _with_superscript(ink: Pixels, base_ink: Pixels, raised_ink: Pixels) -> Reading:
    """Small type reads best from a crop of its own. But that may lack a faint minus, which the whole piece shows."""
    base, tail = voted(base_ink), voted(raised_ink)
    if base.text and _NEGATIVE_EXPONENT.fullmatch(gist(tail.text)) and tail.confidence >= _SURE:
        return Reading(base.text + raised(gist(tail.text)), base.confidence * tail.confidence)
    whole = voted(ink)
    flat, start = gist(whole.text), gist(base.text)
    if not flat.rstrip(")")[-1:].isdigit():
        return whole
    if start and flat.startswith(start) and flat != start:
        return Reading(base.text + raised(flat.removeprefix(start)), min(whole.confidence, base.confidence))
    return whole._replace(confidence=whole.confidence / 2)
