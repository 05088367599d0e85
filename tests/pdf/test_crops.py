"""A finding's picture shows the place that its cell names."""

import io

import pytest
from PIL import Image

from shaftlock.errors import InputError
from shaftlock.read import read_document
from shaftlock.read.pdf import crop_png
from shaftlock.read.pdf.crop import MARGIN_POINTS, MARK_COLOUR, PIXELS_PER_POINT
from tests.pdf.sheets import HEADER, WIDTH, draw_rows, drawn, parts

YELLOW = (255, 255, 0)


def picture(png):
    return Image.open(io.BytesIO(png), formats=["PNG"])


def draw_page(path, rotation=0):
    """A table whose second cell in the second row is yellow."""
    with drawn(path) as canvas:
        canvas.setPageSize((WIDTH, WIDTH))
        canvas.setPageRotation(rotation)
        canvas.setFillColor("yellow")
        canvas.rect(140, 260, 100, 20, stroke=0, fill=1)
        canvas.setFillColor("black")
        draw_rows(canvas, [HEADER, *parts(2)])
    return path


@pytest.mark.parametrize("rotation", [0, 90])
def test_the_box_of_a_cell_crops_that_cell(pdf, rotation):
    row = read_document(draw_page(pdf, rotation)).blocks[0].rows[1]
    crop = picture(crop_png(pdf, row.page, row.boxes[1]))
    expected = [(side + 2 * MARGIN_POINTS) * PIXELS_PER_POINT for side in (20, 100)]
    assert sorted(crop.size) == pytest.approx(expected, abs=2)
    assert crop.getpixel((crop.width // 2, crop.height // 2)) == YELLOW


def test_the_mark_is_outlined(pdf):
    crop = picture(crop_png(draw_page(pdf), 1, (40, 200, 440, 260), mark=(140, 220, 240, 240)))
    left, middle = (int((offset + MARGIN_POINTS) * PIXELS_PER_POINT) for offset in (100, 30))
    assert crop.getpixel((left + 1, middle)) == MARK_COLOUR
    assert crop.getpixel((left + 100, middle)) == YELLOW


@pytest.mark.parametrize(("page", "box"), [(2, (0, 0, 10, 10)), (1, (900, 900, 950, 950))])
def test_a_place_that_is_not_there_is_named(pdf, page, box):
    with pytest.raises(InputError, match=rf"catalog\.pdf, page {page}: "):
        crop_png(draw_page(pdf), page, box)
