"""Tables that are printed in parts are put together, and those that only look so are not."""

import io

import pdfplumber
import pytest
from PIL import Image

from shaftlock.read import read_document
from shaftlock.read.pdf import crop_png
from shaftlock.read.pdf.annotation import Remark, annotated_copy
from tests.pdf.sheets import HEADER, HEIGHT, draw_rows, drawn, extraction_of, parts, tables_of, values_of

ROWS = [HEADER, *parts(4)]


def draw_pages(path, *pages):
    with drawn(path) as canvas:
        for rows in pages:
            draw_rows(canvas, rows)
            canvas.showPage()
    return path


@pytest.fixture(scope="module")
def spread(tmp_path_factory):
    path = tmp_path_factory.mktemp("spread") / "catalog.pdf"
    with drawn(path) as canvas:
        draw_rows(canvas, [row[:2] for row in ROWS])
        canvas.showPage()
        canvas.setFillColor("yellow")
        canvas.rect(140, 260, 100, 20, stroke=0, fill=1)
        canvas.setFillColor("black")
        draw_rows(canvas, [row[2:] for row in ROWS])
    return path, read_document(path)


def test_a_table_across_a_spread_is_one(spread):
    assert tables_of(spread[1]) == [ROWS]


def test_a_cell_in_the_right_half_of_a_spread_is_cropped_and_marked_on_its_own_page(spread):
    path, document = spread
    row = document.blocks[0].rows[1]
    crop = Image.open(io.BytesIO(crop_png(path, row.page, row.boxes[3])))
    assert crop.getpixel((crop.width // 2, crop.height // 2)) == (255, 255, 0)
    with pdfplumber.open(io.BytesIO(annotated_copy(path, [Remark(row.page, row.boxes[3], "", "")]))) as copy:
        assert [(mark["page_number"], round(mark["x0"]), round(mark["top"])) for mark in copy.annots] == [
            (2, 140, HEIGHT - 280)
        ]


@pytest.mark.parametrize(
    "facing",
    [
        [["d [mm]", "Mass [kg]"], *([str(bore), "0.5"] for bore in range(20, 24))],
        [["Wrench", "Width"], *([f"W-{size}", str(size)] for size in range(4))],
        [["Speed", "Factor"], ["100", "1.0"], ["200", "1.5"]],
    ],
    ids=["with a key column", "with names", "with fewer rows"],
)
def test_a_table_on_the_facing_page_that_stands_alone_stays_apart(pdf, facing):
    assert tables_of(read_document(draw_pages(pdf, ROWS, facing))) == [ROWS, facing]


@pytest.mark.parametrize(
    ("last", "first"),
    [(["KX-", "12", "20", "132"], ["12", "", "", ""]), (["KX-12", "", "", ""], ["", "12", "20", "132"])],
    ids=["a wrapped name", "figures set lower than the name"],
)
def test_a_row_that_the_page_cuts_is_one(pdf, last, first):
    document = read_document(draw_pages(pdf, [*ROWS[:3], last], [first, ROWS[4]]))
    assert [row for rows in tables_of(document) for row in rows] == ROWS


def test_a_merged_cell_that_the_page_cuts_holds_for_the_rows_on_both_sides(pdf):
    rows = [[*row[:2], "30" if row is ROWS[1] else "", row[3]] for row in ROWS[1:]]
    with drawn(pdf) as canvas:
        for own, open_at in (([HEADER, *rows[:2]], (260, 240)), (rows[2:], (300, 280))):
            draw_rows(canvas, own, unruled={(2, y) for y in open_at})
            canvas.showPage()
    assert values_of(extraction_of(pdf), "outer_diameter_mm") == {row[0]: 30 for row in rows}


@pytest.mark.parametrize(("above", "below", "is_one_cell"), [(2, 3, True), (3, 2, False)])
def test_a_tall_empty_cell_takes_a_text_from_the_next_page_only_if_its_middle_lies_there(
    pdf, above, below, is_one_cell
):
    rows = [[*row[:2], "30" if place == above else "", row[3]] for place, row in enumerate(parts(above + below))]
    with drawn(pdf) as canvas:
        for own in (rows[:above], rows[above:]):
            draw_rows(canvas, [HEADER, *own], unruled={(2, 280 - 20 * down) for down in range(1, len(own))})
            canvas.showPage()
    assert values_of(extraction_of(pdf), "outer_diameter_mm") == {
        row[0]: 30 for row in (rows if is_one_cell else rows[above:])
    }


def test_an_empty_cell_at_the_top_of_a_page_stays_empty(pdf):
    draw_pages(pdf, ROWS[:3], [["KX-12", "12", "", "132"], ROWS[4]])
    assert values_of(extraction_of(pdf), "outer_diameter_mm") == {"KX-10": 18, "KX-11": 19, "KX-13": 21}
