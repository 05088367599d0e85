import csv
import io

import pytest

from shaftlock.errors import InputError

CATALOG = "Ratings, in brief\n\nModel\tT\tF\nA-15\t14,400\t1,5\nA-15-B\t\t\n\nSee notes\nModel\tL\nA-15\t17\n"
OUTLINE = [
    "Ratings, in brief",
    [["Model", "T", "F"], ["A-15", "14,400", "1,5"], ["A-15-B", "", ""]],
    "See notes",
    [["Model", "L"], ["A-15", "17"]],
]


def exported(delimiter, *, width=0):
    file = io.StringIO()
    rows = [line.split("\t") for line in CATALOG.splitlines()]
    csv.writer(file, delimiter=delimiter).writerows(row + [""] * (width - len(row)) for row in rows)
    return file.getvalue()


@pytest.mark.parametrize("name", ["a.txt", "a.tsv", "a.tab", "a.md", "a.csv", "A.TXT"])
def test_tables_stand_between_prose(outline, lines, name):
    assert outline(name, CATALOG) == OUTLINE
    assert lines(name, CATALOG) == [1, [3, 4, 5], 7, [8, 9]]


def test_a_trailing_tab_on_every_line_changes_nothing(read):
    assert read("a.txt", CATALOG.replace("\n", "\t\n")) == read("a.txt", CATALOG)


@pytest.mark.parametrize("name", ["a.csv", "a.txt"])
@pytest.mark.parametrize("delimiter", ",;|\t")
def test_the_delimiter_is_detected(outline, name, delimiter):
    assert outline(name, exported(delimiter)) == OUTLINE


@pytest.mark.parametrize("delimiter", ",;\t")
def test_padding_to_a_rectangle_only_widens_the_narrow_tables(outline, delimiter):
    assert outline("a.csv", exported(delimiter, width=5)) == [*OUTLINE[:3], [["Model", "L", ""], ["A-15", "17", ""]]]


def test_cells_are_only_trimmed_and_short_rows_stay_short(outline):
    text = "\t T [N·m] \tJ\nＡ-１５\t1\xa0200\t2×10 <sup>-3</sup>\nA-16\t40\n"
    assert outline("a.txt", text) == [
        [["", "T [N·m]", "J"], ["Ａ-１５", "1\xa0200", "2×10 <sup>-3</sup>"], ["A-16", "40"]]
    ]


def test_where_prose_has_no_tabs_every_tabbed_line_of_a_table_is_a_row(outline):
    text = "Factors\n\nAs follows\nLoad\t\nsmall\tlarge\n\t\n1.25\t2.25\n"
    table = [["Load", ""], ["small", "large"], ["", ""], ["1.25", "2.25"]]
    assert outline("a.txt", text) == ["Factors", "As follows", table]


@pytest.mark.parametrize(("name", "delimiter"), [("a.csv", ";"), ("a.txt", "\t")])
def test_a_padded_title_is_text(outline, name, delimiter):
    text = "Bushings;\nModel;T\n;\nA-15;40\n".replace(";", delimiter)
    assert outline(name, text) == ["Bushings", [["Model", "T"]], [["A-15", "40"]]]


def test_a_bare_line_below_a_table_is_a_row_that_may_have_lost_its_tabs(outline):
    assert outline("a.txt", "Model\tT\nA-15\t40\nA-15-B\n") == [[["Model", "T"], ["A-15", "40"], ["A-15-B"]]]


def test_a_bare_line_is_prose_where_rows_keep_their_tabs(outline):
    assert outline("a.txt", "Model\tT\nA-15\t\nSee notes\n") == [[["Model", "T"], ["A-15", ""]], "See notes"]


def test_inch_and_ditto_marks_do_not_swallow_cells(outline):
    rows = [["A-1", '1/2"', "40", "h7"], ["A-2", '"', '"', '"'], ['"', '"B" type', '3/4"', '"']]
    assert outline("a.txt", "\n".join("\t".join(row) for row in rows)) == [rows]


@pytest.mark.parametrize(("name", "delimiter"), [("a.csv", ","), ("a.txt", "\t")])
def test_quoted_cells_span_lines(outline, lines, name, delimiter):
    text = 'Model;"Torque\r\n[N·m]"\r\n"A ""S""" ; "14,400"\r\n'.replace(";", delimiter)
    assert outline(name, text) == [[["Model", "Torque\n[N·m]"], ['A "S"', "14,400"]]]
    assert lines(name, text) == [[1, 3]]


def test_a_quote_left_open_is_refused(read):
    with pytest.raises(InputError, match=r"a\.csv, line 2: .*quote"):
        read("a.csv", 'Model,T\nA-15,"40\nA-16,50\n')


def test_the_declared_delimiter_is_obeyed_and_its_line_counted(outline, lines):
    text = "sep=;\na,b,c;d\n"
    assert outline("a.csv", text) == [[["a,b,c", "d"]]]
    assert lines("a.csv", text) == [[2]]


@pytest.mark.parametrize(
    ("text", "last_row"),
    [
        ("Acme, Inc.\nd, mm;T, Nm\n9,525;1,5\n6,35;2,5\n", ["6,35", "2,5"]),
        ("d,T,use\n30,250,pump;fan\n35,300,mill;fan\n", ["35", "300", "mill;fan"]),
        ("d, T\n30, 250\n", ["30", "250"]),
        ("d;T", ["d", "T"]),
    ],
)
def test_punctuation_is_not_taken_for_the_delimiter(outline, text, last_row):
    assert outline("a.csv", text)[-1][-1] == last_row


def test_prose_full_of_commas_does_not_make_a_text_csv(outline):
    assert outline("a.txt", "a,b,c,d\n" * 9 + "\nModel\tT\nA-15\t40\n")[-1] == [["Model", "T"], ["A-15", "40"]]


def test_a_single_column_is_lines_of_text(outline):
    assert outline("a.csv", "shaft_mm\n30\n35\n") == ["shaft_mm", "30", "35"]


def test_what_was_decided_is_logged(read, caplog):
    caplog.set_level("INFO", "shaftlock.read")
    read("a.csv", "Ratings\nModel;Größe\nA-15;1,5".encode("cp1252"))
    assert caplog.messages[1:] == ["encoding: cp1252 (detected)", "delimiter: ';'", "tables: 1; lines of text: 1"]
