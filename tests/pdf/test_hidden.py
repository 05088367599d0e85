"""A figure counts only if a person who looks at the page sees it."""

import math
from itertools import pairwise

import pytest
from reportlab.lib import colors

from shaftlock.read import read_document
from shaftlock.read.pdf.pages import read_share
from tests.pdf.sheets import HEADER, HEIGHT, WIDTH, draw_rows, drawn, extraction_of, parts, rewrite, tables_of, texts_of

ROWS = [HEADER, *parts(3)]
STALE = "999"
X, Y = 345, 266
"""Where the torque of the first part begins."""


def in_white(canvas):
    canvas.setFillColor("white")
    canvas.drawString(X + 14, Y, STALE)


def transparent(canvas):
    canvas.setFillAlpha(0)
    canvas.drawString(X + 14, Y, STALE)


def without_ink(canvas):
    canvas.drawString(X + 14, Y, STALE, mode=3)


def in_the_colour_of_its_ground(canvas):
    canvas.setFillColor("lightblue")
    canvas.rect(X - 3, Y - 4, 90, 14, stroke=0, fill=1)
    canvas.drawString(X + 14, Y, STALE)


def under_a_white_box(canvas):
    canvas.drawString(X, Y, STALE)
    canvas.setFillColor("white")
    canvas.rect(X - 3, Y - 4, 90, 14, stroke=0, fill=1)


def clipped_by_a_path(canvas):
    path = canvas.beginPath()
    path.circle(X - 100, Y, 30)
    canvas.clipPath(path, stroke=0)
    canvas.drawString(X + 14, Y, STALE)


def clipped_by_a_form(canvas):
    canvas.beginForm("placed", 0, 0, X, HEIGHT)
    canvas.setFont("Helvetica", 8)
    canvas.drawString(X + 14, Y, STALE)
    canvas.endForm()
    canvas.doForm("placed")


def struck_out(canvas):
    canvas.drawString(X + 40, Y, STALE)
    canvas.line(X + 40, Y + 3, X + 54, Y + 3)


def slashed(canvas):
    canvas.drawString(X + 40, Y, STALE)
    canvas.line(X + 39, Y - 1, X + 55, Y + 7)


def too_small_to_read(canvas):
    canvas.setFontSize(0.6)
    canvas.drawString(X + 14, Y, STALE)


def beyond_the_sheet(canvas):
    canvas.drawString(WIDTH + 20, Y, STALE)


def beyond_the_crop_box(canvas):
    canvas.setCropBox((0, 0, 450, HEIGHT))
    canvas.drawString(460, Y, STALE)


WAYS = [
    in_white,
    transparent,
    without_ink,
    in_the_colour_of_its_ground,
    under_a_white_box,
    clipped_by_a_path,
    clipped_by_a_form,
    struck_out,
    slashed,
    too_small_to_read,
    beyond_the_sheet,
    beyond_the_crop_box,
]


def draw_hidden(canvas, hide):
    canvas.setFontSize(8)
    canvas.saveState()
    hide(canvas)
    canvas.restoreState()
    draw_rows(canvas, ROWS)
    canvas.showPage()


@pytest.fixture(scope="module")
def a_page_for_each_way(tmp_path_factory):
    path = tmp_path_factory.mktemp("hidden") / "catalog.pdf"
    with drawn(path) as canvas:
        for hide in WAYS:
            draw_hidden(canvas, hide)
    return read_document(path)


@pytest.mark.parametrize("hide", WAYS)
def test_what_does_not_show_is_left_out(a_page_for_each_way, hide):
    page = WAYS.index(hide) + 1
    assert tables_of(a_page_for_each_way)[page - 1] == ROWS
    assert [piece.text for piece in a_page_for_each_way.left_out if piece.page == page] == [STALE]


def test_a_layer_that_is_switched_off_is_left_out(pdf):
    with drawn(pdf, pageCompression=0) as canvas:
        draw_rows(canvas, ROWS)
        canvas.addLiteral("/OC /Old BDC")
        canvas.drawString(X + 14, Y, STALE)
        canvas.addLiteral("EMC")
    # The file's information dictionary, which no viewer needs, is made the layer.
    layer = pdf.read_bytes().rpartition(b"/Info ")[2].partition(b"\n")[0]
    rewrite(pdf, b"/Author", b"/Type /OCG /Name (Old) /Author")
    rewrite(pdf, b"/ProcSet", b"/Properties << /Old %b >> /ProcSet" % layer)
    rewrite(pdf, b"/PageMode", b"/OCProperties << /OCGs [%b] /D << /OFF [%b] >> >> /PageMode" % (layer, layer))
    document = read_document(pdf)
    assert tables_of(document) == [ROWS]
    assert [piece.text for piece in document.left_out] == [STALE]


def test_a_value_is_corrected_by_a_filled_in_field(pdf):
    with drawn(pdf, pageCompression=0) as canvas:
        draw_rows(canvas, [HEADER, [*ROWS[1][:3], STALE], *ROWS[2:]])
        canvas.acroForm.textfield(
            ROWS[1][3], x=X - 3, y=Y - 4, width=60, height=14, fontSize=8, borderWidth=0, fillColor=colors.white
        )
    document = read_document(pdf)
    assert tables_of(document) == [ROWS]
    assert [piece.text for piece in document.left_out] == [STALE]


def test_white_type_on_a_dark_band_is_read_and_white_rules_part_nothing(pdf):
    with drawn(pdf) as canvas:
        draw_rows(canvas, [[""] * 4, *ROWS[1:]])
        canvas.rect(40, 280, 400, 20, fill=1)
        canvas.setFillColor("white")
        draw_rows(canvas, [HEADER])
        canvas.setStrokeColor("white")
        canvas.line(52, 222, 52, 278)
        canvas.line(40, 262, 440, 262)
    document = read_document(pdf)
    assert (tables_of(document), document.left_out) == ([ROWS], ())


@pytest.mark.parametrize("width", [0.25, 2.25, 4.5])
def test_a_rule_of_any_weight_shows(pdf, width):
    with drawn(pdf) as canvas:
        canvas.setLineWidth(width)
        draw_rows(canvas, ROWS)
    _, page = read_share(pdf, 0, 1)
    assert (len(page.drawing.horizontals), len(page.drawing.verticals)) == (5, 5)


def pen(canvas, points, *, in_pieces=False):
    for piece in pairwise(points) if in_pieces else [points]:
        path = canvas.beginPath()
        path.moveTo(*piece[0])
        for point in piece[1:]:
            path.lineTo(*point)
        canvas.drawPath(path)


@pytest.mark.parametrize(("swing", "in_pieces"), [(1.2, False), (1.2, True), (2.5, False), (0.3, False)])
def test_a_row_that_a_pen_strikes_out_is_left_out_whole(pdf, swing, in_pieces):
    with drawn(pdf) as canvas:
        canvas.setFontSize(8)
        draw_rows(canvas, ROWS)
        pen(canvas, [(x, Y + 3 + swing * math.sin(x / 30)) for x in range(42, 430, 10)], in_pieces=in_pieces)
    document = read_document(pdf)
    assert [row for row in tables_of(document)[0] if any(row)] == [HEADER, *ROWS[2:]]
    assert [piece.text for piece in document.left_out] == ROWS[1]


@pytest.mark.parametrize(
    "mark", ["/Ink /InkList [[42 269 200 270 430 268]]", "/StrikeOut /QuadPoints [42 274 430 274 42 264 430 264]"]
)
def test_a_row_that_an_annotation_with_no_appearance_strikes_out_is_left_out(pdf, mark):
    with drawn(pdf, pageCompression=0) as canvas:
        canvas.setFontSize(8)
        draw_rows(canvas, ROWS)
    rewrite(pdf, b"/Contents", b"/Annots [<< /Subtype %b /Rect [42 264 430 274] >>] /Contents" % mark.encode())
    document = read_document(pdf)
    assert [row for row in tables_of(document)[0] if any(row)] == [HEADER, *ROWS[2:]]
    assert [piece.text for piece in document.left_out] == ROWS[1]


def test_a_figure_that_a_pen_rings_or_underlines_is_read(pdf):
    with drawn(pdf) as canvas:
        canvas.setFontSize(8)
        draw_rows(canvas, ROWS)
        pen(canvas, [(X + 7 + 11 * math.cos(step / 3), Y + 3 + 6 * math.sin(step / 3)) for step in range(21)])
        pen(canvas, [(x, Y - 22 + math.sin(x)) for x in range(X, X + 15)])
    assert tables_of(read_document(pdf)) == [ROWS]


def test_what_is_left_out_is_one_finding_for_each_table(pdf):
    with drawn(pdf) as canvas:
        draw_rows(canvas, ROWS)
        canvas.setFillColor("white")
        for down in range(3):
            canvas.drawString(X + 14, Y - 20 * down, "0")
    notices = [notice for notice in extraction_of(pdf).notices if notice.kind == "left_out"]
    assert [notice.place.line for notice in notices] == [2, 3, 4]
    assert len({notice.summary for notice in notices}) == 1


def test_a_watermark_that_is_level_stays_out_of_the_cells_and_a_heading_as_large_is_read(tmp_path):
    with drawn(tmp_path / "a.pdf") as canvas:
        draw_rows(canvas, ROWS)
        canvas.setFontSize(60)
        canvas.drawString(40, 320, "KX")
        canvas.setFillAlpha(0.2)
        canvas.drawString(120, 235, "DRAFT 12")
    document = read_document(tmp_path / "a.pdf")

    assert (texts_of(document), tables_of(document)) == (["KX"], [ROWS])
