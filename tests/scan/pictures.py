"""One small table as a picture, in the font that comes with Pillow."""

import pytest
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from shaftlock.read.scan import has_ocr

needs_ocr = pytest.mark.skipif(not has_ocr(), reason="the extra `ocr` is not installed: run `make ocr`")

ROWS = [
    ["Model", "Bore [mm]", "Torque [Nm]", "Mass [kg]"],
    ["KX-8", "8", "32", "0.15"],
    ["KX-20", "20", "200", "0.47"],
    ["KX-30", "30", "450", "1.2"],
]
WIDTH, HEIGHT, MARGIN = 230, 56, 60


def centre_of(row, column):
    return MARGIN + (column + 0.5) * WIDTH, MARGIN + (row + 0.5) * HEIGHT


def table_picture(rows=ROWS):
    """With a rule under each row, and its header white on a dark band."""
    right = MARGIN + WIDTH * len(rows[0])
    picture = Image.new("L", (right + MARGIN, 2 * MARGIN + HEIGHT * len(rows)), 245)
    pen, font = ImageDraw.Draw(picture), ImageFont.load_default(32)
    pen.rectangle((MARGIN, MARGIN, right, MARGIN + HEIGHT), fill=60)
    for down, row in enumerate(rows):
        pen.line([(x, MARGIN + HEIGHT * (down + 1)) for x in (MARGIN, right)], fill=60, width=2)
        for across, text in enumerate(row):
            pen.text(centre_of(down, across), text, 20 if down else 245, font, anchor="mm")
    return picture.filter(ImageFilter.GaussianBlur(0.7))
