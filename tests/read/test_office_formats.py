"""What is hidden, struck out or merged in .xlsx, .xls, .ods and .docx."""

import io

import docx
import odfdo
import openpyxl
import pytest
import xlsxwriter
import xlwt
from docx.enum.style import WD_STYLE_TYPE
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Pt, RGBColor
from openpyxl.styles import Color, Font, PatternFill

from shaftlock.errors import InputError
from shaftlock.read import read_content

# The same sheet in each format. Column B and row 4 are hidden, 999 and 400 struck out, and 7 is white.
SHOWN = [("Model", "Torque", ""), ("KX-020", "200", "9.5"), ("", "420", ""), ("KX-30", "", "46<sup>1</sup>")]
LEFT_OUT = {
    ("Cost", "in a hidden column", 1, 1),
    ("9.525", "rounded by its number format", 1, 2),
    ("400", "struck out", 1, 3),
    ("7", "in the colour of its background", 1, 3),
    ("KX-25 | 250", "in a hidden row", 1, 4),
    ("999", "struck out", 1, 5),
    ("Draft", "on a hidden sheet", 2, 1),
}


def xlsx():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet, style = book.add_worksheet(), book.add_format
        struck = style({"font_strikeout": True})
        sheet.write_row("A1", ["Model", "Cost"])
        sheet.merge_range("C1:D1", "Torque")
        sheet.merge_range("A2:A3", 20, style({"num_format": '"KX-"000'}))
        sheet.write("C2", 200)
        sheet.write("D2", 9.525, style({"num_format": "0.0"}))
        sheet.write_rich_string("C3", struck, "400", " 420")
        sheet.write("D3", 7, style({"font_color": "white"}))
        sheet.write_row("A4", ["KX-25", None, 250])
        sheet.write("A5", "KX-30")
        sheet.write("C5", 999, struck)
        sheet.write_rich_string("D5", "46", style({"font_script": 1}), "1")
        sheet.set_column("B:B", options={"hidden": True})
        sheet.set_row(3, options={"hidden": True})
        draft = book.add_worksheet()
        draft.write("A1", "Draft")
        draft.hide()
    return file.getvalue()


def xls():
    file, book = io.BytesIO(), xlwt.Workbook()
    sheet = book.add_sheet("Ratings")
    for row, column, value in [
        (0, 0, "Model"),
        (0, 1, "Cost"),
        (1, 2, 200),
        (3, 0, "KX-25"),
        (3, 2, 250),
        (4, 0, "KX-30"),
    ]:
        sheet.write(row, column, value)
    sheet.write_merge(0, 0, 2, 3, "Torque")
    sheet.write_merge(1, 2, 0, 0, 20, xlwt.easyxf(num_format_str='"KX-"000'))
    sheet.write(1, 3, 9.525, xlwt.easyxf(num_format_str="0.0"))
    sheet.write_rich_text(2, 2, [("400", xlwt.easyfont("struck_out on")), (" 420", xlwt.Font())])
    sheet.write(2, 3, 7, xlwt.easyxf("font: colour white"))
    sheet.write(4, 2, 999, xlwt.easyxf("font: struck_out on"))
    sheet.write_rich_text(4, 3, ["46", ("1", xlwt.easyfont("escapement superscript"))])
    sheet.col(1).hidden = sheet.row(3).hidden = True
    draft = book.add_sheet("Draft")
    draft.write(0, 0, "Draft")
    draft.visibility = 1
    book.save(file)
    return file.getvalue()


def ods():
    def cell(shown, value=None, more=""):
        kind = f'office:value-type="float" office:value="{value}"' if value else 'office:value-type="string"'
        return f"<table:table-cell {kind} {more}><text:p>{shown}</text:p></table:table-cell>"

    def span(style, text):
        return f'<text:span text:style-name="{style}">{text}</text:span>'

    def row(*cells, more=""):
        return f"<table:table-row {more}>{''.join(cells)}</table:table-row>"

    empty, covered = "<table:table-cell/>", "<table:covered-table-cell/>"
    columns = '<table:table-column/><table:table-column table:visibility="collapse"/>'
    rows = [
        row(cell("Model"), cell("Cost"), cell("Torque", more='table:number-columns-spanned="2"'), covered),
        row(cell("KX-020", 20, 'table:number-rows-spanned="2"'), empty, cell("200", 200), cell("9,5", 9.525)),
        row(covered, empty, cell(span("old", 400) + " 420"), cell("7", 7, 'table:style-name="white"')),
        row(cell("KX-25"), empty, cell("250", 250), more='table:visibility="filter"'),
        row(cell("KX-30"), empty, cell("999", 999, 'table:style-name="struck"'), cell("46" + span("up", 1))),
        row('<table:table-cell table:number-columns-repeated="16384"/>', more='table:number-rows-repeated="1048000"'),
    ]
    book = odfdo.Document("spreadsheet")
    book.body.clear()
    for name, family, properties in [
        ("old", "text", 'text-properties style:text-line-through-type="single"'),
        ("struck", "table-cell", 'text-properties style:text-line-through-style="solid"'),
        ("up", "text", 'text-properties style:text-position="super 58%"'),
        ("white", "table-cell", 'text-properties fo:color="#ffffff"'),
        ("off", "table", 'table-properties table:display="false"'),
    ]:
        style = f'<style:style style:name="{name}" style:family="{family}"><style:{properties}/></style:style>'
        book.insert_style(odfdo.Element.from_tag(style), automatic=True)
    book.body.append(odfdo.Element.from_tag(f'<table:table table:name="A">{columns}{"".join(rows)}</table:table>'))
    draft = f'<table:table table:name="B" table:style-name="off">{row(cell("Draft"))}</table:table>'
    book.body.append(odfdo.Element.from_tag(draft))
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize("save", [xlsx, xls, ods])
def test_a_workbook_is_read_as_it_is_shown(read, save):
    document = read(f"a.{save.__name__}", save())
    (table,) = document.blocks

    assert [row.cells for row in table.rows] == SHOWN
    assert [(row.line, row.merged_from_above) for row in table.rows] == [(1, ()), (2, ()), (3, (0,)), (5, ())]
    assert {(piece.text, piece.cause, piece.page, piece.line) for piece in document.left_out} == LEFT_OUT


@pytest.mark.parametrize("save", [xlsx, xls, ods])
def test_a_list_of_ones_own_keeps_its_rows_columns_and_digits(outline, save):
    (rows,) = outline(f"a.{save.__name__}", save(), as_stored=True)

    assert (rows[0][1], rows[1][3], rows[3][0]) == ("Cost", "9.525", "KX-25")


@pytest.mark.parametrize("save", [xlsx, xls, ods])
def test_a_workbook_with_no_name_is_known_by_its_bytes(save):
    (table,) = read_content(save(), "pipe").blocks

    assert [row.cells for row in table.rows] == SHOWN


def test_a_merged_cell_shows_though_its_first_row_is_hidden(outline, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.merge_range("A1:A2", "M6")
        sheet.write_column("B1", [20, 25])
        sheet.set_row(0, options={"hidden": True})

    assert outline("a.xlsx", (tmp_path / "a.xlsx").read_bytes()) == [[["M6", "25"]]]


def squeezed_xlsx():
    with xlsxwriter.Workbook(file := io.BytesIO(), {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row("A1", ["KX-20", 1, 200])
        sheet.write("D1", 2, book.add_format({"num_format": "[White]0"}))
        sheet.write("E1", 3, book.add_format({"font_size": 1}))
        sheet.write("F1", 47, book.add_format({"num_format": "[Color1]0", "font_color": "white"}))
        sheet.write_row("A2", ["KX-25", 4, 250])
        sheet.set_column_pixels("B:B", 2)
        sheet.set_row(1, 0.75)
    return file.getvalue()


def squeezed_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("Ratings")
    for row, column, value in [(0, 0, "KX-20"), (0, 1, 1), (0, 2, 200), (1, 0, "KX-25"), (1, 2, 250)]:
        sheet.write(row, column, value)
    sheet.write(0, 3, 2, xlwt.easyxf(num_format_str="[White]0"))
    sheet.write(0, 4, 3, xlwt.easyxf("font: height 20"))
    sheet.write(0, 5, 47, xlwt.easyxf("font: colour white", num_format_str="[Color1]0"))
    sheet.write(0, 6, 28, xlwt.easyxf("pattern: pattern solid, fore_colour black"))
    sheet.col(1).width, sheet.row(1).height, sheet.row(1).height_mismatch = 70, 15, True
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(("name", "save"), [("a.xlsx", squeezed_xlsx), ("a.xls", squeezed_xls)])
def test_what_is_squeezed_out_of_sight_or_whitened_by_its_format_is_left_out(outline, name, save):
    assert outline(name, save()) == [[["KX-20", "200", "", "", "47"]]]


@pytest.mark.parametrize(
    ("ink", "tint", "shown"), [("4F81BD", 0, ""), ("5082BE", 0, ""), ("B8CCE4", 0.6, ""), ("4F81BD", 0.6, "200")]
)
def test_a_themes_colour_hides_the_same_colour_given_in_digits(outline, ink, tint, shown):
    """Accent 1 of the Office 2007 theme is 4F81BD, and Excel gives B8CCE4 for it 60% lighter."""
    book = openpyxl.Workbook()
    book.active.append(["KX-20", 200, 47])
    book.active["B1"].font = Font(color=ink)
    book.active["B1"].fill = PatternFill("solid", fgColor=Color(theme=4, tint=tint))
    book.save(file := io.BytesIO())

    assert outline("a.xlsx", file.getvalue()) == [[["KX-20", shown, "47"]]]


def test_a_row_of_an_ods_that_is_dragged_thin_is_left_out(outline):
    book = odfdo.Document("spreadsheet")
    book.body.clear()
    book.insert_style(odfdo.Style("table-row", name="thin", height="0.3mm"), automatic=True)
    book.body.append(table := odfdo.Table("A"))
    for cells, style in [(["KX-20", "200"], None), (["KX-25", "250"], "thin")]:
        (row := odfdo.Row(style=style)).set_values(cells)
        table.append_row(row)
    book.save(file := io.BytesIO())

    assert outline("a.ods", file.getvalue()) == [[["KX-20", "200"]]]


@pytest.mark.parametrize(("style", "shown"), [("Table Grid", "25"), ("Light List", "250")])
def test_white_type_in_a_word_table_is_read_only_where_it_may_be_shaded(outline, style, shown):
    document = docx.Document()
    shaded, plain = document.add_table(1, 2, style).rows[0].cells
    shaded._tc.get_or_add_tcPr().append(OxmlElement("w:shd", {qn("w:val"): "clear", qn("w:fill"): "003366"}))
    plain.text = "25"
    for cell, text in [(shaded, "Torque"), (plain, "0")]:
        cell.paragraphs[0].add_run(text).font.color.rgb = RGBColor(255, 255, 255)
    plain.paragraphs[0].add_run("9").font.size = Pt(1)
    document.save(file := io.BytesIO())

    assert outline("a.docx", file.getvalue()) == [[["Torque", shown]]]


def word():
    document = docx.Document()
    document.styles.add_style("Withdrawn", WD_STYLE_TYPE.CHARACTER).font.strike = True
    document.add_heading("Ratings")
    table = document.add_table(3, 3)
    table.cell(0, 0).text = "Model"
    table.cell(0, 1).merge(table.cell(0, 2)).text = "Torque"
    table.cell(1, 0).merge(table.cell(2, 0)).text = "KX-20"
    first, second, third, fourth = (table.cell(row, column).paragraphs[0] for row in (1, 2) for column in (1, 2))
    first.add_run("1").font.hidden = True
    second.add_run("400", "Withdrawn")
    deleted = third.add_run("9")._r
    deleted.addprevious(change := OxmlElement("w:del"))
    change.append(deleted)
    for paragraph in (first, second, third, fourth):
        paragraph.add_run("250")
    fourth.add_run("1").font.superscript = True
    document.save(file := io.BytesIO())
    return file.getvalue()


def test_a_word_document_is_read_as_it_is_shown(read):
    document = read("a.docx", word())
    heading, table = document.blocks

    assert heading.text == "Ratings"
    assert [(row.cells, row.line, row.merged_from_above) for row in table.rows] == [
        (("Model", "Torque", ""), 2, ()),
        (("KX-20", "250", "250"), 3, ()),
        (("", "250", "250<sup>1</sup>"), 4, (0,)),
    ]
    assert [(piece.text, piece.line) for piece in document.left_out] == [("1", 3), ("400", 3), ("9", 4)]


@pytest.mark.parametrize(("name", "save"), [("a.xls", xls), ("a.ods", ods), ("a.docx", word)])
def test_a_file_that_is_cut_short_is_refused_by_name(read, name, save):
    with pytest.raises(InputError, match=rf"{name}.*damaged"):
        read(name, save()[:1500])
