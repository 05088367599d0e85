"""A copy of a PDF with highlights and comments, as standard annotations that any reader shows and can reply to."""

import ctypes
import hashlib
import io
import re
from collections.abc import Iterable, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any, NamedTuple

import pypdfium2
from pypdfium2 import raw as pdfium

from shaftlock.errors import InputError
from shaftlock.read.document import Box, box_around
from shaftlock.read.pdf.confined import confined
from shaftlock.read.refusal import RefusalError

RED, YELLOW, GREEN = (255, 150, 140), (255, 225, 90), (150, 225, 160)
_AUTHOR = "shaftlock"
_NOTE_POINTS = 18
# PDFium places points on a device with whole coordinates.
_STEPS_PER_POINT = 100
_FILE_ID = re.compile(rb"/ID ?\[ ?<([0-9A-Fa-f]*)> ?<([0-9A-Fa-f]*)> ?\]")


class Remark(NamedTuple):
    page: int
    box: Box | None
    """With no box it is a note in the margin of the page."""
    subject: str
    text: str
    colour: tuple[int, int, int] = YELLOW


def box_of(boxes: Sequence[Box], column_index: int | None) -> Box | None:
    """Of a row's boxes, that of one cell, or else the one around them all."""
    if column_index and column_index <= len(boxes):
        return boxes[column_index - 1]
    return box_around(boxes) if boxes else None


def annotated_copy(path: Path, remarks: Iterable[Remark]) -> bytes:
    """The pages, and any annotations that they have, stay as they are. The same input gives the same bytes."""
    remarks = list(remarks)
    try:
        try:
            copy = confined(_annotated, path, remarks)
        except RefusalError:
            # A note in the margin may be about a damaged page. A box is on one that has been drawn before.
            copy = confined(_annotated, path, [remark for remark in remarks if remark.box])
    except RefusalError as error:
        raise InputError(f"{path}: no annotated copy can be made of it ({error})") from error
    return _with_steady_id(copy, path.read_bytes())


def _annotated(path: Path, remarks: list[Remark]) -> bytes:
    by_page: dict[int, list[Remark]] = {}
    content = io.BytesIO()
    try:
        with closing(pypdfium2.PdfDocument(path)) as document:
            for remark in (_on_its_page(remark, document) for remark in remarks):
                by_page.setdefault(remark.page, []).append(remark)
            for number, own in by_page.items():
                with closing(document[number - 1]) as page:
                    _annotate(page, own)
            document.save(content, flags=pdfium.FPDF_NO_INCREMENTAL)
    except pypdfium2.PdfiumError as error:
        raise RefusalError(str(error)) from error
    return content.getvalue()


def _on_its_page(remark: Remark, document: pypdfium2.PdfDocument) -> Remark:
    """A cell in the right half of a spread is on the next page."""
    width, _ = document.get_page_size(remark.page - 1)
    if not remark.box or remark.box[0] < width - 1 or remark.page == len(document):
        return remark
    left, top, right, bottom = remark.box
    return remark._replace(page=remark.page + 1, box=(left - width, top, right - width, bottom))


def _annotate(page: Any, remarks: list[Remark]) -> None:
    notes = 0
    for remark in remarks:
        kind = pdfium.FPDF_ANNOT_HIGHLIGHT if remark.box else pdfium.FPDF_ANNOT_TEXT
        annotation = pdfium.FPDFPage_CreateAnnot(page, kind)
        notes += remark.box is None
        left, top, right, bottom = remark.box or (0, notes * _NOTE_POINTS, _NOTE_POINTS, (notes + 1) * _NOTE_POINTS)
        corners = [_in_the_file(page, x, y) for y in (top, bottom) for x in (left, right)]
        xs, ys = zip(*corners, strict=True)
        pdfium.FPDFAnnot_SetRect(annotation, pdfium.FS_RECTF(min(xs), max(ys), max(xs), min(ys)))
        if remark.box:
            # Upright in the file, also on a turned page: readers differ in what they make of any other order.
            quad = (each for y in (max(ys), min(ys)) for x in (min(xs), max(xs)) for each in (x, y))
            pdfium.FPDFAnnot_AppendAttachmentPoints(annotation, pdfium.FS_QUADPOINTSF(*quad))
        pdfium.FPDFAnnot_SetColor(annotation, pdfium.FPDFANNOT_COLORTYPE_Color, *remark.colour, 255)
        pdfium.FPDFAnnot_SetFlags(annotation, pdfium.FPDF_ANNOT_FLAG_PRINT)
        for key, text in ((b"T", _AUTHOR), (b"Subj", remark.subject), (b"Contents", remark.text)):
            wide = ctypes.create_string_buffer(text.replace("\0", "").encode("utf-16-le", "replace") + b"\0\0")
            pdfium.FPDFAnnot_SetStringValue(annotation, key, ctypes.cast(wide, pdfium.FPDF_WIDESTRING))
        pdfium.FPDFPage_CloseAnnot(annotation)
    # Drawing the page makes PDFium store each annotation's appearance, which some readers do not make up themselves.
    page.render(scale=1 / max(page.get_size())).close()


def _in_the_file(page: Any, x: float, y: float) -> tuple[float, float]:
    """A point of the page as it is displayed, in the file's own coordinates, which may be turned and offset."""
    width, height, across, down = (round(length * _STEPS_PER_POINT) for length in (*page.get_size(), x, y))
    found = ctypes.c_double(), ctypes.c_double()
    pdfium.FPDF_DeviceToPage(page, 0, 0, width, height, 0, across, down, *found)
    return found[0].value, found[1].value


def _with_steady_id(copy: bytes, original: bytes) -> bytes:
    """PDFium draws the file's id at random. A first half that is the original's may be part of a key, and stays."""
    *_, found = None, *_FILE_ID.finditer(copy)
    if not found:
        return copy
    digest = hashlib.sha256(copy[: found.start()]).hexdigest().encode()
    for half in (2, 1) if found[1] == found[2] and b"/Encrypt" not in original else (2,):
        start, end = found.span(half)
        copy = copy[:start] + digest.ljust(end - start, b"0")[: end - start] + copy[end:]
    return copy
