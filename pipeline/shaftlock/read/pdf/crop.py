"""Pictures of places in a PDF or a scan, as evidence for the reader of a report."""

import io
import math
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

from shaftlock.errors import InputError
from shaftlock.read.document import Box
from shaftlock.read.refusal import RefusalError
from shaftlock.read.scan import PICTURE_SUFFIXES

if TYPE_CHECKING:
    from PIL.Image import Image

PIXELS_PER_POINT = 2.5
MAX_SIDE_PIXELS = 2_400
MARGIN_POINTS = 4
MARK_COLOUR = (200, 30, 30)
_SPREAD_POINTS = 20  # An area that reaches this far beyond the right edge goes on over the next page.
_EVERYTHING = (0, 0, math.inf, math.inf)


def crop_png(path: Path, page: int, box: Box, mark: Box | None = None) -> bytes:
    """Draw `box` of a page (counted from 1) with a small margin, and outline `mark` in it."""
    # Imported here so that reading a PDF does not pay for the renderer.
    from PIL import ImageDraw

    left, top = max(box[0] - MARGIN_POINTS, 0), max(box[1] - MARGIN_POINTS, 0)
    area = left, top, box[2] + MARGIN_POINTS, box[3] + MARGIN_POINTS
    picture, scale = draw_area(path, page, area)
    if mark is not None:
        corners = [math.floor((edge - origin) * scale) for edge, origin in zip(mark, (left, top) * 2, strict=True)]
        ImageDraw.Draw(picture).rectangle(corners, outline=MARK_COLOUR, width=3)
    png = io.BytesIO()
    picture.save(png, format="PNG")
    return png.getvalue()


def draw_area(path: Path, page: int, area: Box, *, whole_pages: bool = False) -> tuple["Image", float]:
    """An area of a page, or all the pages that it lies on, and how many pixels make a point."""
    from shaftlock.read.pdf.confined import confined

    try:
        if path.suffix.lower() in PICTURE_SUFFIXES:
            return _cut(path, page, _EVERYTHING if whole_pages else area)
        return confined(_drawn, path, page, area, whole_pages)
    except RefusalError as refusal:
        raise InputError(f"{path.name}, page {page}: {refusal.cause}") from refusal


def _drawn(path: Path, page: int, area: Box, whole_pages: bool) -> tuple["Image", float]:
    import pypdfium2
    from PIL import Image

    from shaftlock.read.pdf.shown import open_as_shown

    try:
        with closing(open_as_shown(path)) as document:
            if page > len(document):
                raise RefusalError(f"the last page is {len(document)}")
            sheets = [document[page - 1]]
            if area[2] > sheets[0].get_width() + _SPREAD_POINTS and page < len(document):
                sheets.append(document[page])
            widths, heights = zip(*(sheet.get_size() for sheet in sheets), strict=True)
            (left, top, right, bottom), scale = _fitted(_EVERYTHING if whole_pages else area, sum(widths), min(heights))
            picture = Image.new("RGB", (round((right - left) * scale), round((bottom - top) * scale)), "white")
            for sheet, start, width, height in zip(sheets, (0, widths[0]), widths, heights, strict=False):
                first, last = max(left, start), min(right, start + width)
                if last - first >= 1:
                    cut_away = (first - start, height - bottom, start + width - last, top)
                    picture.paste(sheet.render(scale=scale, crop=cut_away).to_pil(), (round((first - left) * scale), 0))
            return picture, scale
    except (pypdfium2.PdfiumError, OSError) as error:
        raise RefusalError(f"the page cannot be drawn ({error})") from error


def _cut(path: Path, page: int, area: Box) -> tuple["Image", float]:
    from shaftlock.read.scan.pictures import count_pages, picture_of

    if page > (count := count_pages(path)):
        raise RefusalError(f"the last page is {count}")
    picture, fineness = picture_of(path, page)
    area, _ = _fitted(area, picture.width / fineness, picture.height / fineness)
    left, top, right, bottom = (round(edge * fineness) for edge in area)
    cut = picture.crop((left, top, right, bottom)).convert("RGB")
    cut.thumbnail((MAX_SIDE_PIXELS, MAX_SIDE_PIXELS))
    return cut, fineness * cut.width / (right - left)


def _fitted(area: Box, width: float, height: float) -> tuple[Box, float]:
    """The part of an area that lies on the page, and the scale to draw it at."""
    left, top, right, bottom = area[0], area[1], min(area[2], width), min(area[3], height)
    if right - left < 1 or bottom - top < 1:
        raise RefusalError("the place to be shown lies outside the page")
    return (left, top, right, bottom), min(PIXELS_PER_POINT, MAX_SIDE_PIXELS / max(right - left, bottom - top))
