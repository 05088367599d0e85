"""Pictures to tables. These are all the tests that run OCR."""

import base64
import io
import re
from itertools import product

import pytest
from PIL import Image, ImageDraw, ImageFont

from shaftlock.build import build
from shaftlock.read import read_document
from shaftlock.read.scan.pictures import PIXELS_PER_POINT
from tests.pdf.sheets import tables_of
from tests.scan.pictures import ROWS, WIDTH, centre_of, needs_ocr, table_picture
from tests.support import rows, write_series

pytestmark = needs_ocr


def test_crooked_and_turned_pages_of_a_tiff_are_read_with_their_places(tmp_path):
    crooked = table_picture().rotate(2, Image.Resampling.BICUBIC, fillcolor=245)
    turned = table_picture().transpose(Image.Transpose.ROTATE_90)
    crooked.save(tmp_path / "a.tif", save_all=True, append_images=[turned])
    steps = []
    document = read_document(tmp_path / "a.tif", progress=lambda *step: steps.append(step))

    assert tables_of(document) == [ROWS, ROWS]
    assert steps == [(1, 2), (2, 2)]
    assert all(confidence > 0.9 for line in document.scanned if line.line > 1 for confidence in line.confidences)
    # A quarter turn anticlockwise takes (x, y) to (y, width - x).
    x, y = centre_of(row=2, column=2)
    left, top, right, bottom = (edge * PIXELS_PER_POINT for edge in document.blocks[1].rows[2].boxes[2])
    assert left < y < right and top < crooked.width - x < bottom < top + 1.5 * WIDTH


def test_a_scanned_pdf_is_read_once_and_again_only_if_its_cache_is_altered(tmp_path):
    table_picture().rotate(180).save(tmp_path / "a.pdf", resolution=300)
    assert tables_of(read_document(tmp_path / "a.pdf", scan_cache=tmp_path / "pages")) == [ROWS]

    (kept,) = (tmp_path / "pages").iterdir()
    written = kept.stat().st_mtime_ns
    assert tables_of(read_document(tmp_path / "a.pdf", scan_cache=tmp_path / "pages")) == [ROWS]
    assert kept.stat().st_mtime_ns == written

    kept.write_text(kept.read_text().replace('"450"', '"451"'))
    assert tables_of(read_document(tmp_path / "a.pdf", scan_cache=tmp_path / "pages")) == [ROWS]


def test_dots_that_lead_to_the_next_cell_are_not_read(tmp_path):
    picture = table_picture()
    for row, column in product((1, 2, 3), (0, 1, 2)):
        x, y = centre_of(row, column)
        for left in range(int(x) + 54, int(x) + WIDTH - 38, 10):
            ImageDraw.Draw(picture).ellipse((left, y + 7, left + 4, y + 11), 20)
    picture.save(tmp_path / "a.png")

    assert tables_of(read_document(tmp_path / "a.png")) == [ROWS]


def test_a_raised_digit_does_not_lengthen_its_figure(tmp_path):
    picture, (x, y) = table_picture(), centre_of(row=2, column=2)
    ImageDraw.Draw(picture).text((x + 36, y - 9), "2", 20, ImageFont.load_default(21), anchor="mm")
    picture.save(tmp_path / "a.jpg", quality=70)

    assert tables_of(read_document(tmp_path / "a.jpg"))[0][2][2] == "200²"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """A catalog in text, a scan of some of its parts that differs in one torque, and a logo."""
    folder = tmp_path_factory.mktemp("scan")
    (raw := folder / "raw").mkdir()
    write_series(raw / "text.txt")
    table_picture([ROWS[0][:3], ["KL20", "20", "200"], ["KL30", "30", "480"]]).save(raw / "paper.png")
    table_picture([["ACME"]]).save(raw / "logo.png")
    summary, _ = build(raw, folder, audit=False)
    return folder, summary


def test_a_build_takes_in_a_scan_and_passes_over_a_logo(built):
    folder, summary = built

    assert rows(folder, "SELECT source_id FROM sources ORDER BY 1") == [("paper",), ("text",)]
    assert rows(folder, "SELECT count(*), min(confidence) > 0.5 FROM scanned_cells WHERE line > 1") == [(6, True)]
    assert [("logo.png" in warning, "passed over" in warning) for warning in summary.warnings] == [(True, True)]


def test_the_report_shows_the_crop_of_what_may_be_a_misreading(built):
    page = (built[0] / "warehouse" / "report" / "index.html").read_text("utf-8")
    crop = Image.open(io.BytesIO(base64.b64decode(re.search(r"data:image/png;base64,([^\"']+)", page)[1])))

    assert "may be a misreading" in page
    assert crop.width > 2 * WIDTH
