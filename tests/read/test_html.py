import pytest

from shaftlock.errors import InputError

PAGE = """<!doctype html><title>Shop</title><style>td { color: red }</style>
<script>document.write("<table><tr><td>1<td>2</table>")</script>
<h1>
  Ratings</h1><p>Rated at 20&nbsp;&deg;C
<table><caption>Unit [mm]</caption>
<thead><tr><th>Model<th>Torque<br>[N&middot;m]
<tfoot><tr><td colspan=2>See notes
<tbody>
<tr>
  <td><a href="#">A-15</a><td>40
</table><!-- <p>Draft -->"""


def test_a_page_is_read_as_it_is_shown(outline, lines):
    table = [["Model", "Torque [N·m]"], ["A-15", "40"], ["See notes", ""]]
    assert outline("a.html", PAGE) == ["Ratings", "Rated at 20\xa0°C", "Unit [mm]", table]
    assert lines("a.htm", PAGE) == [4, 4, 5, [6, 9, 7]]


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        ("2×10<SUP class=x>-3</SUP>", "2×10<sup>-3</sup>"),
        ("D<sub>1", "D<sub>1</sub>"),
        ('10<span style="vertical-align: super">3</span>', "10<sup>3</sup>"),
        ("<s>400</s>420", "420"),
        ('<span style="display:none">0<b>0</b>40</span>40', "40"),
        ("<p>17</p><p>(16)</p>", "17 (16)"),
        ("1<b>7</b><sup> </sup>", "17"),
        ("<ruby>軸<rt>じく</ruby>径", "軸径"),
    ],
)
def test_inline_markup_never_runs_figures_together(outline, markup, text):
    assert outline("a.html", f"<table><tr><td>{markup}<td>next</table>") == [[[text, "next"]]]


def test_a_merged_cell_stands_in_its_first_position(read):
    page = "<table><tr><td rowspan=2 colspan=2>a<td>b<td rowspan=0>c<tr><td>d<tr><td>e<td>f</table>"
    (table,) = read("a.html", page).blocks
    assert [row.cells for row in table.rows] == [("a", "", "b", "c"), ("", "", "d", ""), ("e", "f", "", "")]
    assert [row.merged_from_above for row in table.rows] == [(), (0, 1, 3), (3,)]


@pytest.mark.parametrize(("body", "cells"), [("<td>c", ["", "c"]), ("<td>c<td>d", ["c", "d"])])
def test_a_span_leaves_the_head_only_if_there_is_room_for_it(outline, body, cells):
    page = f"<table><thead><tr><th rowspan=2>a<th>b</thead><tbody><tr>{body}</table>"
    assert outline("a.html", page) == [[["a", "b"], cells]]


def test_a_table_that_arranges_the_page_keeps_headings_with_their_tables(outline):
    inner = "<table><tr><td>a<td>b</table>"
    page = f"<table><tr><td>First<tr><td>{inner}<tr><td><h2>Second</h2>{inner}</table>"
    assert outline("a.html", page) == ["First", [["a", "b"]], "Second", [["a", "b"]]]


def test_a_table_inside_a_row_of_data_follows_its_table(outline):
    page = "<table><tr><td>A-15<td><table><tr><td>a<td>b</table><tr><td>A-16<td>50</table>"
    assert outline("a.html", page) == [[["A-15", ""], ["A-16", "50"]], [["a", "b"]]]


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8", "utf-16"])
def test_the_declared_charset_counts_unless_the_page_was_converted(outline, encoding):
    page = '<meta http-equiv="Content-Type" content="text/html; charset=windows-1251"><p>Модель'
    assert outline("a.html", page.encode(encoding)) == ["Модель"]


def test_a_page_cut_inside_a_table_is_refused(read):
    with pytest.raises(InputError, match=r"a\.html, line 2: .*cut short"):
        read("a.html", "<p>Ratings\n<table><tr><td>A-70<td>186")


@pytest.mark.parametrize(
    "rows",
    [
        "<tr><td colspan=100000>a",
        "<tr><td rowspan=999999999>a",
        "<tr>" + "<td colspan=150>a" * 2,
        "<tr><td colspan=200 rowspan=0>a" + "<tr>" * 50_001,
        "<tr><td><table>" * 30,
    ],
    ids=["colspan", "rowspan", "width", "area", "nesting"],
)
def test_huge_tables_are_refused(read, rows):
    with pytest.raises(InputError, match=r"a\.html, line 1: .*the limit is"):
        read("a.html", f"<table>{rows}</table>")
