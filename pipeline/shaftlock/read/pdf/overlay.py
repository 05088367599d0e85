"""A page with its tables, their cells and the names of their columns drawn on it."""

import io
from collections.abc import Sequence
from itertools import cycle
from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageDraw, ImageFont

from shaftlock.read.document import Box
from shaftlock.read.pdf.crop import MARK_COLOUR, draw_area
from shaftlock.read.pdf.geometry import Rect, hull

COLUMN_COLOURS = ((0, 90, 200), (0, 130, 70))
_TINT = 40  # Out of 255.
_TYPE_PIXELS, _PADDING_PIXELS = 17, 3


class Outline(NamedTuple):
    """What to draw of one table."""

    caption: str
    cells: list[Box]
    columns: list[tuple[str, Box]]


def overlay_png(path: Path, page: int, tables: Sequence[Outline]) -> bytes:
    """With a table across a spread, both pages are drawn."""
    everything = hull([Rect(0, 0, 0, 0), *(Rect(*box) for table in tables for box in table.cells)])
    picture, scale = draw_area(path, page, everything, whole_pages=True)
    pen = ImageDraw.Draw(picture, "RGBA")

    def in_pixels(box: Box) -> Rect:
        return Rect(*(edge * scale for edge in box))

    for table in tables:
        cells = list(map(in_pixels, table.cells))
        for cell in cells:
            pen.rectangle(cell, outline=(*MARK_COLOUR, 120))
        frame = hull(cells)
        pen.rectangle(frame, outline=MARK_COLOUR, width=3)
        for (name, box), colour in zip(table.columns, cycle(COLUMN_COLOURS)):
            column, tag = in_pixels(box), _tag(name, colour)
            pen.rectangle(column, fill=(*colour, _TINT))
            if column.width > frame.width / 2 > 0 and column.height < frame.height / 2:  # The parts run across.
                _put(tag, picture, frame.right, column.y - tag.height / 2)
                continue
            if tag.width > column.width:
                tag = tag.transpose(Image.Transpose.ROTATE_90)
            _put(tag, picture, column.x - tag.width / 2, frame.top - tag.height)
        _put(_tag(table.caption, MARK_COLOUR), picture, frame.left, frame.bottom)
    png = io.BytesIO()
    picture.save(png, format="PNG")
    return png.getvalue()


def _tag(text: str, colour: tuple[int, int, int]) -> Image.Image:
    font = ImageFont.load_default(_TYPE_PIXELS)
    size = round(font.getlength(text)) + 2 * _PADDING_PIXELS, _TYPE_PIXELS + 2 * _PADDING_PIXELS
    tag = Image.new("RGB", size, colour)
    ImageDraw.Draw(tag).text((_PADDING_PIXELS, 0), text, "white", font)
    return tag


def _put(tag: Image.Image, picture: Image.Image, left: float, top: float) -> None:
    """Moved in as far as it would jut out."""
    left, top = min(left, picture.width - tag.width), min(top, picture.height - tag.height)
    picture.paste(tag, (max(round(left), 0), max(round(top), 0)))
