"""Tables are found and cut into cells however they are drawn."""

import pytest
from reportlab.platypus import PageBreak

from shaftlock.read import read_document
from tests.pdf.sheets import (
    GOTHIC,
    HEADER,
    HEIGHT,
    RULES,
    STYLES,
    WIDTH,
    draw_rows,
    drawn,
    extraction_of,
    paragraph,
    parts,
    table,
    tables_of,
    texts_of,
    typeset,
    values_of,
)

every_style = pytest.mark.parametrize("style", STYLES.values(), ids=STYLES)


@every_style
def test_a_table_is_told_from_the_text_around_it(pdf, style):
    rows = [HEADER, *parts(5)]
    rows[3][2] = ""
    document = read_document(typeset(pdf, paragraph("Ratings", 12), table(rows, style), paragraph("Valid at 20 °C.")))
    assert tables_of(document) == [rows]
    assert texts_of(document) == ["Ratings", "Valid at 20 °C."]


@every_style
def test_a_merged_header_stands_in_its_first_position(pdf, style):
    rows = [["Model", "Dimensions [mm]", "", "Rated torque [N·m]"], ["", "d", "D", ""], *parts(4)]
    merges = [("SPAN", (0, 0), (0, 1)), ("SPAN", (1, 0), (2, 0)), ("SPAN", (3, 0), (3, 1))]
    assert tables_of(read_document(typeset(pdf, table(rows, style + merges)))) == [rows]


@every_style
def test_a_cell_centred_between_two_rows_belongs_to_the_first(pdf, style):
    rows = [["Model", "Shaft", "Hub"], ["KX-10", "h8", "H7"], ["KX-11", "", ""], ["KX-12", "h9", "H8"]]
    merges = [("SPAN", (1, 1), (1, 2)), ("SPAN", (2, 1), (2, 2))]
    document = read_document(typeset(pdf, table(rows, style + merges, rowHeights=18)))
    assert tables_of(document) == [rows]
    if style != STYLES["shading"]:
        assert document.blocks[0].rows[2].merged_from_above == (1, 2)


def test_a_heading_beside_narrow_tables_keeps_them_apart(pdf):
    rows = [HEADER, *parts(2)]
    style = [("LINEABOVE", (0, 0), (-1, 0), 0.5, "black"), *RULES]
    story = [item for name in ("KX", "KY") for item in (paragraph(name), table(rows, style, colWidths=85))]
    document = read_document(typeset(pdf, *story))
    assert tables_of(document) == [rows, rows]
    assert document.blocks[2].text == "KY"


@every_style
@pytest.mark.parametrize("repeated_rows", [0, 1], ids=["header once", "header repeated"])
def test_a_table_runs_over_pages_past_their_heads_and_numbers(pdf, style, repeated_rows):
    def furniture(canvas, document):
        canvas.drawString(26, HEIGHT - 20, "Bushings, edition 12")
        canvas.drawCentredString(WIDTH / 2, 15, str(document.page))

    rows = parts(50)
    extraction = extraction_of(typeset(pdf, table([HEADER, *rows], style, repeatRows=repeated_rows), on_page=furniture))
    assert values_of(extraction, "torque_nm") == {row[0]: float(row[3]) for row in rows}
    assert {observation.place.page for observation in extraction.observations} == {1, 2, 3}
    assert extraction.notices == []


def test_a_header_alone_at_the_foot_of_a_page_heads_the_rows_of_the_next(pdf):
    header, rows = ["Model", "Mass [kg]"], [["KX-10", "0.5"], ["KX-11", "0.6"]]
    typeset(pdf, paragraph("Masses", 12), table([header], RULES), PageBreak(), table(rows, RULES))
    assert tables_of(read_document(pdf)) == [[header], rows]


def test_pages_are_read_whichever_way_up_they_are(pdf):
    rows = [HEADER[:3], *(row[:3] for row in parts(3))]
    with drawn(pdf) as canvas:
        for shown in (0, 90, 180, 270):
            for printed in (0, 90):
                canvas.setPageSize((WIDTH, WIDTH))
                canvas.setPageRotation(shown)
                canvas.translate(WIDTH * bool(printed), 0)
                canvas.rotate(printed)
                draw_rows(canvas, rows)
                canvas.showPage()
    assert tables_of(read_document(pdf)) == [rows] * 8


def test_turned_headers_are_read_in_order(pdf):
    with drawn(pdf) as canvas:
        canvas.grid([40, 140, 240, 340, 440], [380, 300])
        canvas.saveState()
        canvas.rotate(90)
        for column, lines in enumerate([["Model"], ["d [mm]"], ["D [mm]"], ["Rated torque", "[N·m]"]]):
            for number, line in enumerate(lines):
                canvas.drawString(305, -80 - 100 * column - 10 * number, line)
        canvas.restoreState()
        draw_rows(canvas, parts(3))
    assert tables_of(read_document(pdf)) == [[HEADER, *parts(3)]]


def test_each_cell_keeps_its_page_and_box(pdf):
    with drawn(pdf) as canvas:
        canvas.drawString(40, 200, "Cover")
        canvas.showPage()
        draw_rows(canvas, [HEADER, *parts(2)], top=300)
    row = read_document(pdf).blocks[1].rows[1]
    assert (row.page, row.line) == (2, 2)
    assert row.boxes[1] == (140, HEIGHT - 280, 240, HEIGHT - 260)


def test_pages_come_in_order_and_are_counted(pdf):
    with drawn(pdf) as canvas:
        for number in range(1, 31):
            canvas.drawString(40, 200, f"Chapter {number}")
            canvas.showPage()
    counted = []
    document = read_document(pdf, progress=lambda done, total: counted.append((done, total)))
    assert texts_of(document) == [f"Chapter {number}" for number in range(1, 31)]
    assert counted == [(number, 30) for number in range(1, 31)]


def test_shading_tells_a_wrapped_line_from_a_row_with_one_cell(pdf):
    rows = [HEADER, *parts(4), ["KX-20<br/>Plus", "20", "28", "220"], ["KX-21", "", "", ""], ["KX-22", "", "", ""]]
    tight = [(f"{side}PADDING", (0, 0), (-1, -1), 0.2) for side in ("TOP", "BOTTOM")]
    style = [*STYLES["shading"], *tight, ("VALIGN", (0, 0), (-1, -1), "BOTTOM")]
    names = [row[0] for row in tables_of(read_document(typeset(pdf, table(rows, style))))[0]]
    assert names[-3:] == ["KX-20 Plus", "KX-21", "KX-22"]


def test_tables_that_touch_stay_two(pdf):
    upper, lower = [HEADER, *parts(3)], [["Screw", "Count", "Key"], ["M4", "4", "3"], ["M5", "6", "4"]]
    typeset(pdf, table(upper, STYLES["grid"], colWidths=90), table(lower, STYLES["grid"], colWidths=120))
    assert tables_of(read_document(pdf)) == [upper, lower]


def test_a_row_label_that_is_merged_over_many_rows_stands_in_the_first(pdf):
    rows = [["Type", *HEADER], *(["", *row] for row in parts(6))]
    rows[1][0], rows[4][0] = "Steel", "Stainless"
    merges = [("SPAN", (0, 1), (0, 3)), ("SPAN", (0, 4), (0, 6))]
    document = read_document(typeset(pdf, table(rows, STYLES["grid"] + merges)))
    assert tables_of(document) == [rows]
    assert [row.merged_from_above for row in document.blocks[0].rows[1:]] == [(), (0,), (0,)] * 2


@pytest.mark.parametrize("has_grid_lines", [True, False])
def test_a_chart_is_no_table(pdf, has_grid_lines):
    with drawn(pdf) as canvas:
        xs, ys = range(100, 401, 60), range(100, 301, 40)
        canvas.grid(*((xs, ys) if has_grid_lines else ([100, 400], [100, 300])))
        for step, (x, y) in enumerate(zip(xs, ys, strict=True)):
            canvas.drawCentredString(x, 88, str(20 * step))
            canvas.drawRightString(95, y - 3, str(100 * step))
            canvas.drawString(405, y - 3, str(5 * step))
        canvas.bezier(100, 100, 200, 120, 300, 200, 400, 290)
        canvas.drawString(230, 230, "KX-20")
        canvas.drawString(350, 150, "KX-10")
    assert tables_of(read_document(pdf)) == []


@pytest.mark.parametrize("count", [1, 4])
def test_a_header_that_is_aligned_unlike_its_body_is_no_lettering(pdf, count):
    rows = [["Model", "Rated torque [N·m]"], *([row[0], row[3]] for row in parts(count))]
    with drawn(pdf) as canvas:
        canvas.line(40, 334, 440, 334)
        for down, (name, torque) in enumerate(rows):
            y, (indent, lift) = 300 - 20 * down, (0, 6) if down else (90, 14)
            canvas.drawString(45 + indent, y + lift, name)
            canvas.drawRightString(435 - indent, y + lift, torque)
            canvas.line(40, y, 440, y)
        canvas.drawString(40, 100, "Valid at 20 °C.")
    assert [row for found in tables_of(read_document(pdf)) for row in found] == rows


def test_the_dimensions_of_a_drawing_are_no_table(pdf):
    with drawn(pdf) as canvas:
        canvas.circle(200, 200, 40)
        canvas.rect(270, 160, 60, 80)
        canvas.line(270, 160, 330, 240)
        for x, y, text in [(195, 245, "47"), (295, 245, "26"), (345, 245, "4"), (195, 232, "20"), (280, 232, "17")]:
            canvas.drawString(x, y, text)
        draw_rows(canvas, [HEADER, *parts(3)], top=120)
    assert tables_of(read_document(pdf)) == [[HEADER, *parts(3)]]


def test_vertical_writing_is_prose(pdf):
    text = "軸とハブの表面を清掃し、油を薄く塗ってください。ボルトは対角の順に、規定の力で締め付けます。"
    with drawn(pdf) as canvas:
        canvas.setFont(GOTHIC, 10)
        for place, character in enumerate(text):
            canvas.drawString(400 - 18 * (place // 16), 300 - 10 * (place % 16), character)
    document = read_document(pdf)
    assert (tables_of(document), texts_of(document)) == ([], [text])
