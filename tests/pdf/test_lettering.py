"""What a page shows by the size and position of its glyphs is spelt out."""

import pytest

from shaftlock.read import read_document
from tests.pdf.sheets import (
    GOTHIC,
    HEADER,
    STYLES,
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


def test_an_exponent_is_a_power_of_ten(pdf):
    rows = [
        ["Model", "d [mm]", "Moment of inertia [kg·m<sup>2</sup>]"],
        ["KX-10", "10", "0.5×10<sup>-3</sup>"],
        ["KX-11", "11", "0.6×10 <sup>-3</sup>"],
        ["KX-12", "12", "0.7×10<br/><sup>-3</sup>"],
    ]
    inertias = values_of(extraction_of(typeset(pdf, table(rows, STYLES["grid"]))), "inertia_kgm2")
    assert inertias == pytest.approx({"KX-10": 0.0005, "KX-11": 0.0006, "KX-12": 0.0007})


def test_a_footnote_mark_does_not_join_a_number(pdf):
    marks = ["1", "2)", "*", "a", "*3", "(4)"]
    rows = [[*row[:3], f"{row[3]}<sup>{mark}</sup>"] for row, mark in zip(parts(len(marks)), marks, strict=True)]
    extraction = extraction_of(typeset(pdf, table([HEADER, *rows], STYLES["rules"])))
    assert values_of(extraction, "torque_nm") == {row[0]: float(row[3]) for row in parts(len(marks))}


def test_a_subscript_does_not_lengthen_a_number(pdf):
    assert texts_of(read_document(typeset(pdf, paragraph("P<sub>2</sub> is 90<sub>5</sub>")))) == ["P2 is 90 5"]


@pytest.mark.parametrize("style", STYLES.values(), ids=STYLES)
def test_torn_words_are_joined_and_wrapped_ones_are_not(pdf, style):
    torn = [
        "Model",
        "Rated tor<br/>que [N·m]",
        "Shaft tol. h<br/>7",
        "Oil at 60 M<br/>Pa",
        "Mass [k<br/>g]",
        "Hub<br/>bore",
    ]
    rows = [torn, ["KX-10", "1", "2", "3", "4", "5"], ["KX-11", "6", "7", "8", "9", "10"]]
    typeset(
        pdf, paragraph("The torque holds up to 100 MPa.", 11), table(rows, style, colWidths=[50, 52, 56, 56, 44, 32])
    )
    header = tables_of(read_document(pdf))[0][0]
    assert header == ["Model", "Rated torque [N·m]", "Shaft tol. h7", "Oil at 60 MPa", "Mass [kg]", "Hub bore"]


def test_fake_bold_is_read_once_and_double_digits_twice(pdf):
    rows = [HEADER, ["KX-11", "11", "100", "1100"]]
    with drawn(pdf) as canvas:
        for _ in range(3):
            draw_rows(canvas, rows)
            canvas.translate(0.3, 0.1)
    assert tables_of(read_document(pdf)) == [rows]


def test_radicals_become_the_ideographs_they_stand_for(pdf):
    with drawn(pdf) as canvas:
        canvas.setFont(GOTHIC, 8)
        draw_rows(canvas, [["スラスト\u2f12", "軸側\u2faf圧", "全\u2ed1"], ["1", "2", "3"]])
    assert tables_of(read_document(pdf))[0][0] == ["スラスト力", "軸側面圧", "全長"]


def test_a_slanted_watermark_stays_out_of_the_cells(pdf):
    rows = [HEADER, *parts(4)]
    with drawn(pdf) as canvas:
        draw_rows(canvas, rows)
        canvas.translate(150, 200)
        canvas.rotate(30)
        canvas.setFontSize(30)
        canvas.drawString(0, 0, "DRAFT 2")
    assert tables_of(read_document(pdf)) == [rows]


def test_two_figures_one_above_the_other_are_not_made_one(pdf):
    rows = [["Model", "S"], ["KX-10", "150<br/>80"], ["KX-11", "1.5<br/>2"], ["KX-12", "18.<br/>6"]]
    cells = tables_of(read_document(typeset(pdf, table(rows, STYLES["grid"], colWidths=[60, 27]))))[0]
    assert [row[1] for row in cells[1:]] == ["150 80", "1.5 2", "18.6"]


def test_a_designation_wrapped_at_a_hyphen_stays_whole(pdf):
    rows = [[row[0].replace("-", "-<br/>"), *row[1:]] for row in parts(2)]
    tight = [(f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("TOP", "BOTTOM")]
    style = [*STYLES["shading"], *tight, ("VALIGN", (0, 0), (-1, -1), "BOTTOM")]
    assert tables_of(read_document(typeset(pdf, table([HEADER, *rows], style)))) == [[HEADER, *parts(2)]]


@pytest.mark.parametrize("deviations", [("0", "-0.05"), ("+0.021", "0"), ("+0.2", "+0.1")], ids=" over ".join)
def test_a_tolerance_stacked_beside_a_figure_is_no_part_of_it(pdf, deviations):
    rows = [HEADER, *parts(3)]
    with drawn(pdf) as canvas:
        draw_rows(canvas, rows)
        canvas.setFontSize(4.5)
        for y, text in zip((269.5, 264.5), deviations, strict=True):
            canvas.drawString(254.5, y, text)
    assert tables_of(read_document(pdf)) == [rows]


def test_the_exponents_of_close_rows_are_no_tolerance(pdf):
    with drawn(pdf) as canvas:
        canvas.drawString(45, 310, "Model")
        canvas.drawString(145, 310, "Inertia")
        for down, exponent in enumerate(["-4", "-3", "-3"]):
            canvas.setFontSize(8)
            canvas.drawString(45, 300 - 9 * down, f"KX-1{down}")
            canvas.drawString(145, 300 - 9 * down, "5×10")
            canvas.setFontSize(5)
            canvas.drawString(163.2, 303 - 9 * down, exponent)
    assert [row[1] for row in tables_of(read_document(pdf))[0][1:]] == ["5×10⁻⁴", "5×10⁻³", "5×10⁻³"]


def test_a_minus_that_is_drawn_as_a_line_is_read(pdf):
    with drawn(pdf) as canvas:
        draw_rows(canvas, [["Model", "Lowest [°C]"], ["KX-10", ""], ["KX-11", "5"]])
        canvas.setLineWidth(0.5)
        canvas.line(150, 268.5, 154, 268.5)
        canvas.drawString(155, 266, "30")
    assert [row[1] for row in tables_of(read_document(pdf))[0][1:]] == ["-30", "5"]


def test_a_diameter_sign_in_the_symbol_font_is_read(pdf):
    with drawn(pdf) as canvas:
        line = canvas.beginText(40, 200)
        for font, text in [("Symbol", "φ"), ("Helvetica", "20")]:
            line.setFont(font, 8)
            line.textOut(text)
        canvas.drawText(line)
    assert texts_of(read_document(pdf)) == ["φ20"]


def test_the_quote_operators_begin_a_line(pdf):
    with drawn(pdf) as canvas:
        draw_rows(canvas, [["Model", "d [mm]"], ["KX-10", ""], ["KX-11", ""]])
        canvas.addLiteral("BT /F1 8 Tf 20 TL 145 286 Td 0 0 (10) \" (11) ' ET")
    assert [row[1] for row in tables_of(read_document(pdf))[0][1:]] == ["10", "11"]


@pytest.mark.parametrize("gap", [0.5, 1.5, 3])
def test_figures_that_nearly_touch_are_parted_as_in_the_other_rows(pdf, gap):
    rows = [["d", "T", "F"], ["500", "87000", "850"], ["560", "990000", "870"], ["620", "1759000", "880"]]
    with drawn(pdf) as canvas:
        rights = [100, 100 + gap + canvas.stringWidth("1759000"), 170]
        for down, row in enumerate(rows):
            for right, text in zip(rights, row, strict=True):
                canvas.drawRightString(right, 300 - 12 * down, text)
    assert tables_of(read_document(pdf)) == [rows]


def test_a_label_over_two_columns_is_not_parted_between_them(pdf):
    with drawn(pdf) as canvas:
        canvas.drawString(100, 312, "Oil")
        canvas.drawString(113, 312, "60MPa")
        for down, row in enumerate([["Model", "h7", "h8", "kg"], ["KX-10", "8", "7", "1"], ["KX-11", "9", "8", "2"]]):
            for x, text in zip((50, 105, 126, 170), row, strict=True):
                canvas.drawCentredString(x, 300 - 12 * down, text)
    assert "Oil 60MPa" in tables_of(read_document(pdf))[0][0]


def test_dots_that_lead_to_the_next_cell_are_not_read_and_a_figure_keeps_its_point(pdf):
    rows = [["Model", "Bore", "Torque"], ["KX-14", ".875", "150"], ["KX-16", "1.000", "210"], ["KX-18", "1.125", "270"]]
    with drawn(pdf) as canvas:
        canvas.setFontSize(10)
        for down, row in enumerate(rows):
            for across, text in enumerate(row):
                x, y = 40 + 100 * across, 300 - 14 * down
                canvas.drawString(x, y, text)
                if down and across < 2:
                    width = canvas.stringWidth(text)
                    canvas.drawString(x + width, y, "." * int((100 - width) / canvas.stringWidth(".")))
    assert tables_of(read_document(pdf)) == [rows]


def test_dots_that_mark_missing_values_stay(pdf):
    rows = [["Model", "Bore", "Torque", "Mass"], ["KX-14", "..", "..", ".."], ["KX-16", "16", "210", "0.4"]]
    with drawn(pdf) as canvas:
        draw_rows(canvas, rows)
    assert tables_of(read_document(pdf)) == [rows]
