"""Draw a page with pdfium, with only some of its text."""

import math
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

from shaftlock.read.pdf.geometry import Rect

MAX_PIXELS = 24_000_000
_WHITE = 0xFF
_FLAGS = pdfium.FPDF_ANNOT | pdfium.FPDF_RENDER_NO_SMOOTHIMAGE

Boxes = NDArray[np.float64]
"""A row of left, top, right and bottom for each box."""
Colours = NDArray[np.uint8]


class Picture(NamedTuple):
    """A drawn page, within a blank border of one pixel that stands for everything outside it."""

    pixels: NDArray[np.uint32]
    page: Rect

    def sample(self, boxes: Boxes, turn: int, rows: int, columns: int) -> Colours:
        """A lattice of colours from each box on the turned page, indexed by box, row, column and channel."""
        pixels, page = np.rot90(self.pixels, turn), self.page.turned(turn)
        ys = _spread((boxes[:, 1::2] - page.top) / page.height, rows, pixels.shape[0])
        xs = _spread((boxes[:, 0::2] - page.left) / page.width, columns, pixels.shape[1])
        samples = np.ascontiguousarray(pixels[ys[:, :, None], xs[:, None, :]])
        return samples.view(np.uint8).reshape(len(boxes), rows, columns, 4)


def _spread(ends: Boxes, count: int, pixels: int) -> NDArray[np.intp]:
    """`count` pixels evenly between each two ends, which are shares of the page."""
    shares = ends[:, :1] + (ends[:, 1:] - ends[:, :1]) * (np.arange(count) + 0.5) / count
    indices: NDArray[np.intp] = np.clip(1 + shares * (pixels - 2), 0, pixels - 1).astype(np.intp)
    return indices


class Renderer:
    """A page whose texts can be switched off. A text is what one operator shows, and they count in the file's order."""

    def __init__(self, page: pypdfium2.PdfPage, box: Rect, pixels_a_point: float) -> None:
        self._page, self._box = page, box
        self._scale = min(pixels_a_point, math.sqrt(MAX_PIXELS / (box.width * box.height)))
        self._texts = list(_texts_in(page.raw, pdfium.FPDFPage_CountObjects, pdfium.FPDFPage_GetObject))
        self._modes = list(map(pdfium.FPDFTextObj_GetTextRenderMode, self._texts))
        self._off: set[int] = set()

    @property
    def text_count(self) -> int:
        return len(self._texts)

    def draw(self, *, without: Collection[int]) -> Picture:
        off = set(without)
        for text in off ^ self._off:
            mode = pdfium.FPDF_TEXTRENDERMODE_INVISIBLE if text in off else self._modes[text]
            pdfium.FPDFTextObj_SetTextRenderMode(self._texts[text], mode)
        self._off = off

        width, height = math.ceil(self._box.width * self._scale), math.ceil(self._box.height * self._scale)
        pixels = np.empty((height + 2, width + 2), np.uint32)
        pixels.view(np.uint8).fill(_WHITE)
        bitmap = pdfium.FPDFBitmap_CreateEx(
            width + 2, height + 2, pdfium.FPDFBitmap_BGRx, pixels.ctypes.data, pixels.strides[0]
        )
        pdfium.FPDF_RenderPageBitmap(bitmap, self._page.raw, 1, 1, width, height, 0, _FLAGS)
        if fields := self._page.formenv:
            pdfium.FPDF_FFLDraw(fields, bitmap, self._page.raw, 1, 1, width, height, 0, _FLAGS)
        pdfium.FPDFBitmap_Destroy(bitmap)
        return Picture(pixels, self._box)


def _texts_in(holder: Any, count: Any, get: Any) -> Iterator[Any]:
    for index in range(count(holder)):
        item = get(holder, index)
        kind = pdfium.FPDFPageObj_GetType(item)
        if kind == pdfium.FPDF_PAGEOBJ_TEXT:
            yield item
        elif kind == pdfium.FPDF_PAGEOBJ_FORM:
            yield from _texts_in(item, pdfium.FPDFFormObj_CountObjects, pdfium.FPDFFormObj_GetObject)
