"""What is written over a page: corrections, stamps and filled-in fields."""

from collections.abc import Iterator
from typing import Any

from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import PDFStream, dict_value, list_value, resolve1
from pdfminer.psparser import literal_name
from pdfminer.utils import MATRIX_IDENTITY, Matrix, apply_matrix_pt, decode_text, mult_matrix

from shaftlock.read.pdf.content.canvas import Canvas, Note
from shaftlock.read.pdf.content.drawing import Point, bounds
from shaftlock.read.pdf.geometry import Rect

_HIDDEN, _NOT_ON_SCREEN = 2, 32
_TEXT_KEYS = {"FreeText": "Contents", "Widget": "V"}
_NUMBERS_A_QUAD = 8


def appearances(page: PDFPage, ctm: Matrix, canvas: Canvas) -> Iterator[tuple[PDFStream, Matrix]]:
    """The form that draws each annotation, and the matrix that puts it in place. Those with none go on the canvas."""
    for annotation in map(dict_value, list_value(page.annots or [])):
        kind = literal_name(annotation.get("Subtype"))
        is_hidden = int(resolve1(annotation.get("F")) or 0) & (_HIDDEN | _NOT_ON_SCREEN)
        if is_hidden or kind == "Popup" or "Rect" not in annotation:
            continue
        form = resolve1(dict_value(annotation.get("AP", {})).get("N"))
        if isinstance(form, dict):  # A button has one for each state.
            form = resolve1(form.get(literal_name(annotation.get("AS"))))
        if isinstance(form, PDFStream) and "BBox" in form:
            own, place = placed(form["BBox"], matrix_of(form)), placed(annotation["Rect"], MATRIX_IDENTITY)
            if own.width and own.height:
                x, y = place.width / own.width, place.height / own.height
                yield form, mult_matrix((x, 0, 0, y, place.left - x * own.left, place.top - y * own.top), ctm)
        elif kind == "StrikeOut":
            canvas.shapes.rules.update(_strikes(annotation, ctm))
        elif kind == "Ink":
            canvas.shapes.open_paths += _pen_lines(annotation, ctm)
        elif isinstance(text := resolve1(annotation.get(_TEXT_KEYS.get(kind, ""))), bytes) and text.strip():
            canvas.undrawn_notes.append(Note(decode_text(text), placed(annotation["Rect"], ctm)))


def matrix_of(form: PDFStream) -> Matrix:
    a, b, c, d, e, f = _numbers(form.get("Matrix", MATRIX_IDENTITY))
    return a, b, c, d, e, f


def placed(points: object, matrix: Matrix) -> Rect:
    """Where a matrix puts the box that holds some points, given as x, y, x, y and so on."""
    numbers = _numbers(points)
    return bounds([apply_matrix_pt(matrix, (x, y)) for x in numbers[::2] for y in numbers[1::2]])


def _numbers(array: object) -> list[float]:
    return [float(resolve1(number)) for number in list_value(array)]


def _pen_lines(annotation: dict[str, Any], ctm: Matrix) -> Iterator[list[Point]]:
    for numbers in map(_numbers, list_value(annotation.get("InkList", []))):
        if points := [apply_matrix_pt(ctm, point) for point in zip(numbers[::2], numbers[1::2], strict=False)]:
            yield points


def _strikes(annotation: dict[str, Any], ctm: Matrix) -> Iterator[Rect]:
    corners = _numbers(annotation.get("QuadPoints", annotation["Rect"]))
    for first in range(0, len(corners), _NUMBERS_A_QUAD):
        box = placed(corners[first : first + _NUMBERS_A_QUAD], MATRIX_IDENTITY)
        yield placed([box.left, box.y, box.right, box.y], ctm)
