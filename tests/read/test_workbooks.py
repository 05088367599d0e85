import datetime
import io
import zipfile

import openpyxl
import pytest
import xlsxwriter

from shaftlock.errors import InputError


class Book(xlsxwriter.Workbook):
    def __init__(self):
        self.file = io.BytesIO()
        super().__init__(self.file, {"in_memory": True})
        self.sheet = self.add_worksheet()

    def saved(self):
        self.close()
        return self.file.getvalue()


@pytest.fixture
def book():
    return Book()


def with_part(data, name, change):
    """The workbook with one part changed, or all if `name` is None."""
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new:
        for part in old.namelist():
            new.writestr(part, change(old.read(part)) if name in (part, None) else old.read(part))
    return file.getvalue()


def test_sheets_are_pages_and_rows_are_lines(read, book):
    book.sheet.write("A1", "Ratings")
    book.sheet.write_row("C3", ["Model", "T"])
    book.sheet.write_row("C4", [" A-15 ", 40])
    book.add_worksheet()
    book.add_worksheet().write_row("A2", ["A-16", None, True])
    steps = []
    document = read("a.xlsx", book.saved(), progress=lambda *step: steps.append(step))
    title, first, second = document.blocks
    assert (title.text, title.page, title.line) == ("Ratings", 1, 1)
    assert [(row.cells, row.page, row.line) for row in first.rows + second.rows] == [
        (("Model", "T"), 1, 3),
        (("A-15", "40"), 1, 4),
        (("A-16", "", "TRUE"), 3, 2),
    ]
    assert document.decimal_mark == "."
    assert steps == [(1, 3), (2, 3), (3, 3)]


def test_rows_that_resume_after_an_empty_one_keep_their_columns(outline, book):
    book.sheet.write_row("B1", ["Series", "Model", "T"])
    book.sheet.write_row("C3", ["A-15", 40])
    assert outline("a.xlsx", book.saved()) == [[["Series", "Model", "T"]], [["", "A-15", "40"]]]


def test_a_merged_cell_stands_in_its_first_position(read, book):
    book.sheet.merge_range("B1:D2", "Ratings")
    book.sheet.merge_range("B3:B4", "Model")
    book.sheet.merge_range("C3:D3", "Torque")
    book.sheet.write("D3", "left over")
    book.sheet.write_row("C4", ["h7", "h8"])
    title, table = read("a.xlsx", book.saved()).blocks
    assert title.text == "Ratings"
    assert [(row.cells, row.merged_from_above) for row in table.rows] == [
        (("Model", "Torque", ""), ()),
        (("", "h7", "h8"), (0,)),
    ]


@pytest.mark.parametrize(
    ("number", "code", "text"),
    [
        (9.525, "0.0", "9.5"),
        (249.5, "0", "250"),
        (1.2345e-05, "0.00E+00", "0.0000123"),
        (0.8125, "# ?/??", "0.8125"),
        (20, '"KX-"000', "KX-020"),
        (2047, '00"x"00', "20x47"),
        (0, '0;-0;"–"', "–"),
        (2500, '[<1000]0" N";0.0," kN"', "2.5 kN"),
        ("20", '"KX-"@', "KX-20"),
        (1.1 * 3, "General", "3.3"),
        (1.8e-08, "0.00E+00", "0.000000018"),
        (186000, "#,##0", "186000"),
        (1e21, "General", "1" + "0" * 21),
        (-30, "0_);[Red]\\(0\\)", "-30"),
        (0.75, "0%", "75%"),
        (8, '"M"0', "M8"),
        (3.1, '0.0" kN"', "3.1 kN"),
        (3100, '0.0," kN"', "3.1 kN"),
        (5200, '"¥"#,##0', "5200"),
    ],
)
def test_numbers_are_plain_decimals_with_the_words_and_digits_that_their_format_shows(
    outline, book, number, code, text
):
    book.sheet.write("A1", number, book.add_format({"num_format": code}))
    assert outline("a.xlsx", book.saved()) == [text]


@pytest.mark.parametrize(("font", "tag"), [({"font_script": 1}, "sup"), ({"font_script": 2}, "sub")])
def test_runs_that_change_a_figure_are_tagged(outline, book, font, tag):
    book.sheet.write_rich_string("A1", "2×10", book.add_format(font), "3")
    assert outline("a.xlsx", book.saved()) == [f"2×10<{tag}>3</{tag}>"]


def test_the_readings_that_excel_adds_to_kanji_are_left_out(outline, book):
    book.sheet.write("A1", "型式")
    reading = '</t><rPh sb="0" eb="2"><t>カタシキ</t></rPh>'.encode()
    data = with_part(book.saved(), "xl/sharedStrings.xml", lambda xml: xml.replace(b"</t>", reading))
    assert outline("a.xlsx", data) == ["型式"]


def test_inline_strings_are_read(outline, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "streamed.xlsx", {"constant_memory": True}) as streamed:
        streamed.add_worksheet().write_row("A1", ["Model", "Torque\r\n[N·m]"])
    assert outline("a.xlsx", (tmp_path / "streamed.xlsx").read_bytes()) == [[["Model", "Torque\r\n[N·m]"]]]


def test_doubtful_cells_are_reported_and_never_pass_for_numbers(read, book):
    book.sheet.write_formula("A1", "=20*2", None, 40)
    book.sheet.write_formula("B1", "=A1*2")
    book.sheet.write_formula("C1", "=1/0", None, "#DIV/0!")
    book.sheet.write_datetime("D1", datetime.date(2024, 5, 6), book.add_format({"num_format": "d-mmm"}))
    book.sheet.write_datetime("E1", datetime.date(2024, 3, 4), book.add_format({"num_format": 56}))
    data = with_part(
        book.saved(), "xl/styles.xml", lambda xml: xml.replace(b'<numFmt numFmtId="56"', b'<numFmt numFmtId="999"')
    )
    document = read("a.xlsx", data)
    assert document.blocks[0].rows[0].cells == ("40", "=A1*2", "#DIV/0!", "2024-05-06", "2024-03-04")
    assert [(place.text[:7], place.page, place.line) for place in document.unreadable] == [
        (f"Cell {column}1", 1, 1) for column in "BCDE"
    ]


def test_a_formula_saved_with_no_result_is_reported(read):
    file, workbook = io.BytesIO(), openpyxl.Workbook()
    workbook.active.append(["A-15", "=20*2"])
    workbook.save(file)
    (place,) = read("a.xlsx", file.getvalue()).unreadable
    assert "B1 is a formula with no saved result" in place.text


def test_a_formula_that_excel_worked_out_as_zero_is_a_figure(read, book):
    book.sheet.write_formula("A1", "=1-1")
    document = read("a.xlsx", with_part(book.saved(), None, lambda xml: xml.replace(b' fullCalcOnLoad="1"', b"")))
    assert (document.blocks[0].text, document.unreadable) == ("0", ())


@pytest.mark.parametrize(
    ("usual", "other"),
    [
        (b"schemas.openxmlformats.org/spreadsheetml/2006/", b"purl.oclc.org/ooxml/spreadsheetml/"),
        (b"schemas.openxmlformats.org/officeDocument/2006/", b"purl.oclc.org/ooxml/officeDocument/"),
        (b'<fill><patternFill patternType="none"/></fill>', b"<fill/>"),
        (b'<family val="2"/>', b'<family val="34"/>'),
        (b'Target="worksheets/', b'Target="/xl/worksheets/'),
    ],
    ids=["strict sheets", "strict links", "empty fill", "odd font", "absolute link"],
)
def test_the_dialects_of_other_programs_are_read(outline, book, usual, other):
    book.sheet.write_row("A1", ["A-15", 40])
    data = with_part(book.saved(), None, lambda xml: xml.replace(usual, other))
    assert outline("a.xlsx", data) == [[["A-15", "40"]]]


def test_formatting_and_merging_far_beyond_the_data_cost_nothing(outline, book):
    book.sheet.write_row("A1", ["Model", "T"])
    book.sheet.write_blank("XFD1048576", None, book.add_format({"bold": True}))
    merge = b'</sheetData><mergeCells><mergeCell ref="B1:XFD1048576"/></mergeCells>'
    data = with_part(book.saved(), "xl/worksheets/sheet1.xml", lambda xml: xml.replace(b"</sheetData>", merge))
    assert outline("a.xlsx", data) == [[["Model", "T"]]]


@pytest.mark.parametrize(("far_cell", "things"), [("A1048576", "rows"), ("XFD1", "columns"), ("GA400000", "cells")])
def test_a_huge_sparse_sheet_is_refused(read, book, far_cell, things):
    book.sheet.write("A1", "Model")
    book.sheet.write(far_cell, "stray")
    with pytest.raises(InputError, match=rf"a\.xlsx, sheet 1.* {things}.*the limit is"):
        read("a.xlsx", book.saved())


def test_a_size_bomb_is_refused(read, book, monkeypatch):
    monkeypatch.setattr("shaftlock.read.archives.MAX_UNZIPPED_BYTES", 2**20)
    with pytest.raises(InputError, match="bytes when unzipped"):
        read("a.xlsx", with_part(book.saved(), "xl/worksheets/sheet1.xml", lambda xml: xml + b" " * 2**20))


def test_damage_is_named(read, book):
    book.sheet.write("A1", "Model")
    data = book.saved()
    with pytest.raises(InputError, match=r"a\.xlsx: the workbook is damaged or cut short"):
        read("a.xlsx", data[:-200])
    with pytest.raises(InputError, match=r"a\.xlsx, sheet 1: .*damaged"):
        read("a.xlsx", with_part(data, "xl/worksheets/sheet1.xml", lambda xml: xml[:-30]))
    with pytest.raises(InputError, match=r"not an \.xlsx workbook"):
        read("a.xlsx", with_part(data, "xl/workbook.xml", lambda _: b"<document/>"))
