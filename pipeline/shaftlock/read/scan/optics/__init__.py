"""From pixels to words and edges. This is the only part that needs the extra `ocr`."""

import numpy as np
from PIL.Image import Image

from shaftlock.read.document import Box
from shaftlock.read.pdf.geometry import Rect
from shaftlock.read.scan.optics.engine import Reading
from shaftlock.read.scan.optics.ink import separate
from shaftlock.read.scan.optics.measures import EM
from shaftlock.read.scan.optics.pieces import Piece, find_pieces
from shaftlock.read.scan.optics.reading import read_piece
from shaftlock.read.scan.optics.setting import set_in_type
from shaftlock.read.scan.optics.straightening import straighten
from shaftlock.read.scan.sheet import Sheet, Words

_SMALLEST_TYPE, _USUAL_TYPE, _LARGEST_TYPE = 5, 8, 13
"""In points. The table finder's tolerances are made for print, so a page with other type is scaled."""
_SURE_OF_STRAY = 0.8
_ILLEGIBLE = "?"


def read_picture(picture: Image, pixels_per_point: float) -> Sheet:
    view, lines = straighten(np.asarray(picture.convert("L")))
    ink = separate(view.pixels, lines)
    walls = [edge for edge in ink.rules + ink.shade_edges if edge.height > edge.width]
    pieces, figures = find_pieces(ink.marks, lines, walls)
    readings = [(piece, read_piece(ink.lettering, piece)) for piece in pieces]
    read = [(piece, reading) for piece, reading in readings if _is_text(piece, reading)]
    type_set = set_in_type([piece.box for piece, _ in read], [reading.text for _, reading in read])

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
            Words(reading.text or _ILLEGIBLE, in_points(box), size * point, 0, round(reading.confidence, 3))
            for (_, reading), (box, size) in zip(read, type_set, strict=True)
        ],
        list(map(in_points, ink.rules)),
        list(map(in_points, ink.shade_edges)),
        list(map(in_points, figures)),
        (a, b, c, d, e, f),
    )


def _is_text(piece: Piece, reading: Reading) -> bool:
    """Ink in which the model saw no line may be dirt, or part of a drawing."""
    return piece.is_found or reading.confidence >= _SURE_OF_STRAY
