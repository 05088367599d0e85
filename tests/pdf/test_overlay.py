"""`inspect --picture` draws what was made of a page."""

import json

import pytest
from PIL import Image

from shaftlock.read.pdf.crop import MARK_COLOUR, PIXELS_PER_POINT
from shaftlock.read.pdf.overlay import COLUMN_COLOURS
from tests.pdf.sheets import HEADER, HEIGHT, WIDTH, draw_rows, drawn, parts
from tests.support import shaftlock

WHITE = (255, 255, 255)


@pytest.fixture
def catalog(pdf):
    with drawn(pdf) as canvas:
        canvas.drawString(40, 200, "Cover")
        canvas.showPage()
        draw_rows(canvas, [HEADER, *parts(3)])
    return pdf


def test_the_first_table_is_outlined_and_its_columns_are_tinted_and_named(catalog, tmp_path):
    done = shaftlock("inspect", catalog, "--picture", tmp_path / "out.png", "--format", "json")
    picture = Image.open(tmp_path / "out.png")

    def colour_at(x, y):
        return picture.getpixel((int(x * PIXELS_PER_POINT), int(y * PIXELS_PER_POINT)))

    assert "Page 2 is drawn" in done.stderr
    assert json.loads(done.stdout)["tables"][0]["columns"][1]["box"] == [140, 120, 240, 180]
    assert picture.size == (WIDTH * PIXELS_PER_POINT, HEIGHT * PIXELS_PER_POINT)
    assert colour_at(40.5, 110) == MARK_COLOUR
    assert colour_at(220, 110) == WHITE != colour_at(220, 130) != colour_at(320, 130)
    assert [colour_at(x, 99.5) for x in (90, 190, 290, 390)] == [*COLUMN_COLOURS] * 2


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--picture", "out.png", "--page", "3"], "catalog.pdf, page 3: the last page is 2"),
        (["--picture", "out.pdf"], "must end in .png"),
        (["--picture", "nowhere/out.png"], "out.png: cannot be written"),
        (["--page", "2"], "needs --picture"),
    ],
)
def test_a_picture_that_cannot_be_made_is_refused(catalog, tmp_path, options, cause):
    done = shaftlock("inspect", catalog, *options, cwd=tmp_path)
    assert done.returncode == 2
    assert cause in done.stderr
