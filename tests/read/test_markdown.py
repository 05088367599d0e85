import pytest

TABLE = [["Model", "T"], ["A-15", "40"]]


@pytest.mark.parametrize("name", ["a.md", "a.txt"])
@pytest.mark.parametrize(
    "table",
    [
        "| Model | T |\n|---|--:|\n| A-15 | 40 |",
        "Model | T\n:-: | -\nA-15 | 40",
        "  |Model|T|\t\n  | --- | --- |\t\n  |A-15|40",
    ],
)
def test_pipe_tables_are_read_without_their_delimiter_row(outline, lines, name, table):
    text = f"# Ratings\n{table}\nSee notes\n"
    assert outline(name, text) == ["# Ratings", TABLE, "See notes"]
    assert lines(name, text) == [1, [2, 4], 5]


def test_an_empty_header_is_dropped(outline):
    assert outline("a.md", "| | |\n|-|-|\n|Model|T|\n|A-15|40|") == [TABLE]


def test_escaped_pipes_and_rows_of_dashes_are_content(outline):
    assert outline("a.md", "|a\\|b|c|\n|-|-|\n|-|-|\n|d|") == [[["a|b", "c"], ["-", "-"], ["d"]]]


def test_an_empty_cell_at_the_edge_of_a_bare_table_keeps_its_column(outline):
    assert outline("a.md", "a | b | c\n-|-|-\n | 2 | 3\n1 | 2 |") == [[["a", "b", "c"], ["", "2", "3"], ["1", "2", ""]]]


def test_rows_may_resume_without_a_header(outline):
    assert outline("a.md", "|Model|T|\n|-|-|\n\n|A-15|40|") == [TABLE[:1], TABLE[1:]]


def test_a_pipe_in_prose_makes_no_table(outline):
    assert outline("a.md", "## | Questions\nHome | Products\n---") == ["## | Questions", "Home | Products", "---"]


@pytest.mark.parametrize("name", ["a.md", "a.txt"])
def test_html_and_tabbed_tables_keep_their_lines(outline, lines, name):
    text = "Use <table>s\n<div><table>\n<tr><td>Model<td>T\n\n<tr><td>A-15<td>40\n</table></div>\nModel\tT\nA-15\t40"
    assert outline(name, text) == ["Use <table>s", TABLE, TABLE]
    assert lines(name, text) == [1, [3, 5], [7, 8]]
