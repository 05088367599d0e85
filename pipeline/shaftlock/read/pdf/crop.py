"""Pictures of places in a PDF, as evidence for the reader of a report."""

import io
import math
from contextlib import closing
from pathlib import Path

from shaftlock.errors import InputError
from shaftlock.read.document import Box

PIXELS_PER_POINT = 2.5
MAX_SIDE_PIXELS = 2_400
MARGIN_POINTS = 4
MARK_COLOUR = (200, 30, 30)


def crop_png(path: Path, page: int, box: Box, mark: Box | None = None) -> bytes:
    """Draw `box` of a page (counted from 1) with a small margin, and outline `mark` in it."""
    # Imported here so that reading a PDF does not pay for the renderer.
    import pypdfium2
    from PIL import ImageDraw

    try:
        with closing(pypdfium2.PdfDocument(path)) as document:
            sheet = document[page - 1]
            width, height = sheet.get_size()
            left, top = max(box[0] - MARGIN_POINTS, 0), max(box[1] - MARGIN_POINTS, 0)
            right, bottom = min(box[2] + MARGIN_POINTS, width), min(box[3] + MARGIN_POINTS, height)
            if right - left < 1 or bottom - top < 1:
                raise InputError(f"{path.name}, page {page}: the place to be shown lies outside the page")
            scale = min(PIXELS_PER_POINT, MAX_SIDE_PIXELS / max(right - left, bottom - top))
            cut_away = (left, height - bottom, width - right, top)
            picture = sheet.render(scale=scale, crop=cut_away).to_pil().convert("RGB")
    except (pypdfium2.PdfiumError, OSError) as error:
        raise InputError(f"{path.name}, page {page}: the page cannot be drawn ({error})") from error
    if mark is not None:
        corners = [math.floor((edge - origin) * scale) for edge, origin in zip(mark, (left, top) * 2, strict=True)]
        ImageDraw.Draw(picture).rectangle(corners, outline=MARK_COLOUR, width=3)
    png = io.BytesIO()
    picture.save(png, format="PNG")
    return png.getvalue()
