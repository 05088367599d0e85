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
