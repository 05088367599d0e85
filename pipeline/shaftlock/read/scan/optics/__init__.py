"""From pixels to words and edges. This is the only part that needs the extra `ocr`."""

import numpy as np
from PIL.Image import Image

from shaftlock.read.document import Box
from shaftlock.read.pdf.geometry import Rect, hull
from shaftlock.read.scan.optics.engine import Reading
from shaftlock.read.scan.optics.ink import separate
from shaftlock.read.scan.optics.japanese import is_japanese
from shaftlock.read.scan.optics.measures import EM
from shaftlock.read.scan.optics.pieces import Piece, find_pieces
from shaftlock.read.scan.optics.reading import in_japanese, read_piece
from shaftlock.read.scan.optics.setting import set_in_type
from shaftlock.read.scan.optics.straightening import straighten
from shaftlock.read.scan.optics.turned import find_turned
from shaftlock.read.scan.sheet import Sheet, Words

_SMALLEST_TYPE, _USUAL_TYPE, _LARGEST_TYPE = 5, 8, 13
"""In points. The table finder's tolerances are made for print, so a page with other type is scaled."""
_SURE_OF_STRAY = 0.8
_ILLEGIBLE = "?"


def read_picture(picture: Image, pixels_per_point: float) -> Sheet:
    view, lines = straighten(np.asarray(picture.convert("L")))
    ink = separate(view.pixels, lines)
    walls = [edge for edge in ink.rules + ink.shade_edges if edge.height > edge.width]
    turned = find_turned(ink, lines)
    taken = {mark for line in turned for mark in line.marks}
    pieces, figures = find_pieces([mark for mark in ink.marks if mark not in taken], lines, walls)
    readings = [(piece, read_piece(ink.lettering, piece)) for piece in pieces]
    read = [(piece, reading) for piece, reading in readings if _is_text(piece, reading)]
    if is_japanese(reading.text for _, reading in read):
        read = [(piece, in_japanese(ink.lettering, piece, reading)) for piece, reading in read]
    placed = [(reading, piece.box, 0) for piece, reading in read]
    placed += [(line.reading, hull(line.marks), line.turn) for line in turned]
    type_set = set_in_type([box.turned(turn) for _, box, turn in placed], [reading.text for reading, *_ in placed])

    to_displayed = np.linalg.inv(view.matrix)[:2] / pixels_per_point
    point = float(np.hypot(*to_displayed[0, :2]))
    if not _SMALLEST_TYPE <= EM * point <= _LARGEST_TYPE:
        point = _USUAL_TYPE / EM
    a, b, c, d, e, f = map(float, (to_displayed / (point, point, 1)).flat)

    def in_points(box: Rect) -> Box:
        return Rect(*(float(edge) * point for edge in box)).plain()

    return Sheet(
        view.pixels.shape[1] * point,
        view.pixels.shape[0] * point,
        [
            Words(text or _ILLEGIBLE, in_points(box.turned(-turn)), size * point, turn, round(confidence, 3))
            for ((text, confidence), _, turn), (box, size) in zip(placed, type_set, strict=True)
        ],
        list(map(in_points, ink.rules)),
        list(map(in_points, ink.shade_edges)),
        list(map(in_points, figures)),
        (a, b, c, d, e, f),
    )


def _is_text(piece: Piece, reading: Reading) -> bool:
    """Ink in which the model saw no line may be dirt, or part of a drawing."""
    return piece.is_found or reading.confidence >= _SURE_OF_STRAY
