"""A figure in a web page, or in the HTML within Markdown, counts only if a browser shows it."""

import pytest

from shaftlock.errors import InputError

HIDING = [
    "display: none",
    "DISPLAY:NONE !important",
    "visibility: hidden",
    "opacity: 0",
    "font-size: 0",
    "color: transparent",
    "color: #fff",
    "color: hsl(0 0% 100%)",
    "--ink: #0000; color: var(--ink)",
    "display: inline-block; transform: translateX(-9999px)",
    "color: rgb(20, 20, 20); background: #141414",
    "position: absolute; left: -9999px",
    "position: absolute; clip: rect(0 0 0 0)",
    "display: inline-block; width: 0; overflow: hidden",
    "text-decoration: red line-through",
    "text-decoration-line: line-through",
]
RAISING = [
    "vertical-align: super",
    "vertical-align: 0.4em",
    "vertical-align: top; font-size: 70%",
    "position: relative; top: -.5em",
    "display: inline-block; transform: translateY(-0.4em)",
    "font-variant-position: super",
]


def page(name, cell, css=""):
    if name == "a.md":
        return f"<style>\n{css}\n</style>\n\n| Model | T |\n|-|-|\n| A-25 | {cell} |"
    return f"<style>{css}</style><table class=ratings><tr><th>Model<th>T<tr><td>A-25<td>{cell}</table>"


@pytest.fixture
def torque(read):
    def read_torque(name, cell, css=""):
        document = read(name, page(name, cell, css))
        return document.blocks[-1].rows[-1].cells[-1], [piece.text for piece in document.left_out]

    return read_torque


@pytest.mark.parametrize("name", ["a.html", "a.md"])
@pytest.mark.parametrize("style", HIDING)
def test_hidden_and_struck_text_is_left_out_by_style_or_by_class(torque, name, style):
    assert torque(name, f'<span style="{style}">1</span>250') == ("250", ["1"])
    assert torque(name, '<div class="a old">1</div>250', f".old {{ {style} }}") == ("250", ["1"])


@pytest.mark.parametrize("name", ["a.html", "a.md"])
@pytest.mark.parametrize("style", RAISING)
def test_a_raised_mark_never_lengthens_a_figure(torque, name, style):
    assert torque(name, '250<span class="mark">1</span>', f".mark {{ {style} }}") == ("250<sup>1</sup>", [])


@pytest.mark.parametrize(
    ("css", "is_shown"),
    [
        (".ratings > tbody > tr:nth-child(2) td:last-child b { display: none }", False),
        ("<!-- b { display: none } -->", False),
        ("@media screen and (min-width: 40em) { b { display: none } }", False),
        (".ratings { td { & > b { display: none } } }", False),
        ("b { height: 0; overflow: hidden }", True),
        ("@media print { b { display: none } }", True),
        ("@media (max-width: 600px) { b { display: none } }", True),
        ("td b { display: inline } b { display: none }", True),
        ("b { display: none !important } td b { display: inline }", False),
        ("b:hover, b:empty, b::before { display: none }", True),
        ("td { visibility: hidden } b, td:first-child { visibility: visible }", True),
        ("table { font-size: 0 } td, th { font-size: 12px }", True),
        ("b { color: white } tr { background: navy; color: silver }", True),
        ("b { color: white } td { background: url(navy.png) }", True),
        ("td { vertical-align: super }", True),
        ("/* b { display: none } */ ??? { display: none }", True),
    ],
)
def test_the_cascade_is_that_of_a_browser_on_a_desktop(torque, css, is_shown):
    assert torque("a.html", "<b>250</b>", css) == (("250", []) if is_shown else ("", ["250"]))


def test_white_text_counts_where_a_linked_sheet_may_give_it_a_ground(outline):
    html = '<link rel=stylesheet href=a.css><p style="color:white">Ratings<span class=sr-only>1</span>'
    assert outline("a.html", html) == ["Ratings"]


def test_hidden_rows_columns_and_tables_are_left_out_with_their_lines(read):
    html = """<table><col><col style="visibility:collapse"><tr><th>Model<th>Cost<th hidden>Old<th>T
        <tr style="display:none"><td>A-20<td><td><td>200
        <tr><td>A-25<td>7<td hidden>9<td>250</table>
        <details><summary>More</summary><table><tr><td>A-30<td>300</table></details>"""
    document = read("a.html", html)
    table, summary = document.blocks

    assert [row.cells for row in table.rows] == [("Model", "", "T"), ("A-25", "", "250")]
    assert summary.text == "More"
    assert sorted((piece.line, piece.text) for piece in document.left_out) == [
        *[(1, "Cost"), (1, "Old"), (2, "200"), (2, "A-20"), (3, "7"), (3, "9"), (4, "300"), (4, "A-30")]
    ]


def test_a_hidden_element_ends_where_a_browser_ends_it(outline):
    assert outline("a.html", "<p hidden>Old<p>New<ul><li hidden>1<li>2</ul><img hidden>3") == ["New", "2", "3"]


def test_of_a_list_only_the_chosen_option_shows(torque):
    assert torque("a.html", "<select><option>200<option selected>250</select>") == ("250", ["200"])


def test_a_style_that_gives_figures_lines_of_their_own_keeps_them_apart(torque):
    assert torque("a.html", "<b>17</b><b>16</b>", "b { display: block }") == ("17 16", [])


def test_a_page_whose_text_is_all_hidden_says_so(read):
    with pytest.raises(InputError, match="all its text is hidden"):
        read("a.html", "<body hidden>Ratings")


def test_markdown_strikes_with_tildes(torque):
    assert torque("a.md", "~~400~~ 420 if d<D") == ("420 if d<D", ["400"])


@pytest.mark.parametrize(("start", "end"), [("<!--", "-->"), ('<div style="display:none">', "</div>")])
def test_a_markdown_table_can_be_hidden_whole(read, start, end):
    document = read("a.md", f"{start}\n\n|A-20|200|\n\n{end}\n\n|A-25|250|")

    assert [(row.cells, row.line) for row in document.blocks[-1].rows] == [(("A-25", "250"), 7)]
    assert not any(hasattr(block, "rows") for block in document.blocks[:-1])
    assert "A-20" in document.left_out[0].text
