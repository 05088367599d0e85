"""A blemish costs its own row at most, and never gives a wrong value that nothing doubts."""

import random

import pytest

from shaftlock.errors import InputError
from tests.extract.made_up import COLUMNS, cells, lines, read, series
from tests.reading.judging import ENGLISH, HEADERS, LAYOUTS, beyond, due, trusted, truth, typeset

PARTS = series()
NAMES = COLUMNS.split()
REMARK = "Sizes from 35 mm on are made to order; see page 12"
in_each_layout = pytest.mark.parametrize("layout", LAYOUTS)
under_each_header = pytest.mark.parametrize("header", HEADERS.values(), ids=HEADERS)


def changed(at, **texts):
    return [part | texts if index == at else part for index, part in enumerate(PARTS)]


def all_but(at):
    return PARTS[:at] + PARTS[at + 1 :]


def assert_reads(extraction, sound, columns=COLUMNS):
    """Nothing wrong is trusted, and all of the sound parts is."""
    values = trusted(extraction)
    assert beyond(values, truth(PARTS, columns)) == {}
    assert beyond(due(sound, columns), values) == {}


@in_each_layout
@under_each_header
@pytest.mark.parametrize(("at", "column"), [(4, "L"), (6, "T"), (9, "ps"), (13, "Ta")])
def test_a_missing_cell(tmp_path, layout, header, at, column):
    rows = cells(changed(at, **{column: ""}), header=header)

    assert_reads(read(tmp_path, typeset(rows, layout)), all_but(at))


@in_each_layout
@under_each_header
@pytest.mark.parametrize(("at", "column"), [(4, "L"), (7, "T")])
def test_words_in_place_of_a_figure(tmp_path, layout, header, at, column):
    rows = cells(changed(at, **{column: "on request"}), header=header)

    assert_reads(read(tmp_path, typeset(rows, layout)), all_but(at))


@in_each_layout
@under_each_header
@pytest.mark.parametrize("line", ["37", REMARK], ids=["a page number", "a remark"])
def test_a_stray_line_between_rows_costs_nothing(tmp_path, layout, header, line):
    rows = cells(PARTS, header=header)
    rows.insert(8, [line])

    assert_reads(read(tmp_path, typeset(rows, layout)), PARTS)


@under_each_header
@pytest.mark.parametrize("after", [2, 5])
def test_a_page_number_among_the_cells_of_a_row(tmp_path, header, after):
    rows = cells(PARTS, header=header)
    rows[8].insert(after, "37")

    assert_reads(read(tmp_path, typeset(rows, "a cell a line")), all_but(7))


@in_each_layout
@under_each_header
@pytest.mark.parametrize("lacking", ["ps ph", "screw n Ta"])
def test_a_short_first_row(tmp_path, layout, header, lacking):
    rows = cells(changed(0, **dict.fromkeys(lacking.split(), "")), header=header)

    assert_reads(read(tmp_path, typeset(rows, layout)), PARTS[1:])


@in_each_layout
@under_each_header
@pytest.mark.parametrize("lacking", ["L", "ps"])
def test_a_continuation_that_lacks_a_column(tmp_path, layout, header, lacking):
    fewer = " ".join(name for name in NAMES if name != lacking)
    pages = [cells(PARTS[:8], header=header), cells(PARTS[8:], fewer, header)]
    values = trusted(read(tmp_path, "\n---\n\n".join(typeset(page, layout) for page in pages)))

    assert beyond(values, truth(PARTS[:8]) | truth(PARTS[8:], fewer)) == {}
    assert beyond(due(PARTS[:8]) | due(PARTS[8:], fewer), values) == {}


@in_each_layout
@under_each_header
def test_a_column_of_specks(tmp_path, layout, header):
    specks = {2: ".", 5: "'", 6: "·", 11: ","}
    parts = [part | {"speck": specks.get(index, "")} for index, part in enumerate(PARTS)]
    rows = cells(parts, COLUMNS.replace("T F", "T speck F"), header | {"speck": ""})

    assert_reads(read(tmp_path, typeset(rows, layout)), [part for part in parts if not part["speck"]])


@in_each_layout
@under_each_header
@pytest.mark.parametrize(
    "parts",
    [PARTS[::-1], [*PARTS[:3], *PARTS[4:], PARTS[3]], random.Random(1).sample(PARTS, len(PARTS))],
    ids=["falling", "one added at the end", "unordered"],
)
def test_sizes_in_any_order(tmp_path, layout, header, parts):
    assert_reads(read(tmp_path, typeset(cells(parts, header=header), layout)), PARTS)


@under_each_header
def test_a_table_that_is_written_column_by_column(tmp_path, header):
    columns = zip(*cells(PARTS, header=header), strict=True)

    assert_reads(read(tmp_path, lines(columns, "\n")), PARTS)


@pytest.mark.parametrize("title", ["Clamping set AB 200", "AB 200", "Table 3"])
def test_a_title_with_a_number_is_no_cell_of_a_table_that_ends_in_codes(tmp_path, title):
    columns = "d D L T F ps ph name"
    header, *body = cells(PARTS, columns, ENGLISH)

    assert_reads(read(tmp_path, typeset([header, [title], *body], "a cell a line")), PARTS, columns)


@under_each_header
@pytest.mark.parametrize("fused", [[5], range(7, 14), range(14)], ids=["one row", "half of the rows", "every row"])
def test_cells_that_ran_together_under_a_header_with_tabs(tmp_path, header, fused):
    top, *body = cells(PARTS, "name d D L T F ps ph n screw Ta", header)
    body = [[*row[:-2], " ".join(row[-2:])] if index in fused else row for index, row in enumerate(body)]

    assert_reads(read(tmp_path, lines([top, *body])), PARTS)


def blemish(rows, chance):
    """Spoil one place of the rows, the header among them."""
    index = chance.randrange(len(rows))
    row, at = rows[index], chance.randrange(len(rows[index]) + 1)
    text = chance.choice(["on request", "37", "0", "-", "---", "", "1/0", "M6", "x", "3 x", "d=5;", "(mm)", REMARK])
    rows[index : index + 1] = chance.choice(
        [
            [row[:at] + row[at + 1 :]],
            [[*row[:at], text, *row[at + 1 :]]],
            [[*row[:at], text, *row[at:]]],
            [[*row[:at], " ".join(row[at : at + 2]), *row[at + 2 :]]],
            [row[:at], row[at:]],
            [row[:at]],
            [[text], row],
            [row, row],
        ]
    )


@in_each_layout
def test_random_blemishes_raise_nothing_but_an_input_error(tmp_path, layout):
    readable = 0
    for seed in range(10):
        chance = random.Random(f"{layout} {seed}")
        rows = cells(PARTS[: chance.randint(2, 9)], header=chance.choice(list(HEADERS.values())))
        for _ in range(chance.randint(1, 8)):
            blemish(rows, chance)
        try:
            readable += bool(trusted(read(tmp_path, typeset(rows, layout))))
        except InputError as error:
            # A failure that the code did not foresee is an input error too, but says whose fault it is.
            assert "maker.txt" in str(error) and "a fault in shaftlock" not in str(error), seed

    assert readable
