"""Every figure of a table is an observation or is unread for a reason, and other products give no part."""

import re
from collections import Counter

import pytest

from shaftlock.errors import InputError
from tests.extract.made_up import COLUMNS, HEADER, cells, lines, read, series
from tests.reading.judging import ENGLISH, HEADERS, LAYOUTS, beyond, due, trusted, typeset, unread, warnings

PARTS = series()
OTHER_PRODUCTS = {
    "V-belt pulleys": [
        ["Model", "Bore (mm)", "Outer diameter (mm)", "Grooves", "Width (mm)", "Weight (kg)"],
        *(
            [f"VP-{outer}", bore, outer, grooves, 5 + 15 * grooves, round(outer**2 * grooves / 15000, 2)]
            for bore, outer, grooves in [(28, 63, 1), (32, 71, 2), (35, 80, 2), (42, 90, 3), (48, 100, 4), (55, 125, 5)]
        ),
    ],
    "Sprockets": [
        ["Model", "Teeth", "d (mm)", "D (mm)", "Pitch diameter (mm)", "L (mm)"],
        *(
            [f"SP-{teeth}", teeth, teeth + 8, round(4.04 * teeth + 5.5, 1), round(4.05 * teeth, 2), 20 + teeth // 3]
            for teeth in (12, 14, 17, 20, 24, 30)
        ),
    ],
    "Jaw couplings": [
        ["Model", "d (mm)", "D (mm)", "L (mm)", "Torque (Nm)", "Max. speed (rpm)"],
        *(
            [f"JC-{bore}", bore, outer, round(outer * 1.4), round(outer**3 / 1900), 600_000 // outer // 100 * 100]
            for bore, outer in [(19, 40), (24, 55), (28, 65), (38, 80), (42, 95), (48, 105)]
        ),
    ],
}
in_each_layout = pytest.mark.parametrize("layout", LAYOUTS)


def printed_table(product, layout):
    return f"{product}\n\n" + typeset([[str(cell) for cell in row] for row in OTHER_PRODUCTS[product]], layout)


def figures(texts):
    return Counter(text for text in map(str, texts) if re.fullmatch(r"[\d.]+", text))


@in_each_layout
@pytest.mark.parametrize("product", OTHER_PRODUCTS)
@pytest.mark.parametrize("order", [1, -1], ids=["after the bushings", "before them"])
def test_other_products_give_no_part_and_are_unread(tmp_path, layout, product, order):
    tables = ["Keyless bushings\n\n" + typeset(cells(PARTS, header=ENGLISH), layout), printed_table(product, layout)]
    extraction = read(tmp_path, "\n".join(tables[::order]))
    left = unread(extraction)

    assert list(extraction.parts) == [part["name"] for part in PARTS]
    assert beyond(due(PARTS), trusted(extraction)) == {}
    theirs = figures(cell for row in OTHER_PRODUCTS[product] for cell in row)
    assert theirs - figures(each.cell.raw_text for each in left) == Counter()
    assert all(each.reason for each in left)


@pytest.mark.parametrize("product", OTHER_PRODUCTS)
def test_a_file_of_other_products_is_refused_by_its_name(tmp_path, product):
    with pytest.raises(InputError, match=r"maker\.txt"):
        read(tmp_path, printed_table(product, "tabs"))


BLEMISHES = {
    "sound": {},
    "a missing cell": {"ps": ""},
    "words for a figure": {"T": "on request"},
    "a short row": dict.fromkeys(["L", "F", "ps", "ph", "screw", "n", "Ta", "price"], ""),
}


@in_each_layout
@pytest.mark.parametrize("header", HEADERS.values(), ids=HEADERS)
@pytest.mark.parametrize("blemish", BLEMISHES.values(), ids=BLEMISHES)
def test_every_figure_is_an_observation_or_unread_and_not_both(tmp_path, layout, header, blemish):
    parts = [part | {"price": f"{11.35 + 1.7 * part['d']:.2f}"} for part in PARTS]
    parts[6] |= blemish
    rows = cells(parts, f"{COLUMNS} price", header | {"price": "Hinta"})
    extraction = read(tmp_path, typeset(rows, layout))
    observed = {(each.raw_text, each.place) for each in extraction.observations}
    left = [tuple(each.cell) for each in unread(extraction)]

    assert figures(text for text, _ in [*observed, *left]) == figures(cell for row in rows for cell in row)
    assert observed.isdisjoint(left)
    assert all(each.reason for each in unread(extraction))


def test_an_unread_figure_leads_to_its_own_line(tmp_path):
    text = typeset(cells(PARTS), "a cell a line") + "\n" + printed_table("Sprockets", "a cell a line")
    left = [each.cell for each in unread(read(tmp_path, text))]

    assert {text.splitlines()[cell.place.line - 1] == cell.raw_text for cell in left} == {True}


def test_a_table_that_may_hold_bushings_and_is_not_read_is_one_warning(tmp_path):
    bare = {column: words.split()[0] for column, words in HEADER.items()}
    others = cells(series("CD"), "name L ps n", bare)
    extraction = read(tmp_path, lines(cells(PARTS, header=ENGLISH)) + "\nKeyless bushings CD\n\n" + lines(others))

    assert list(extraction.parts) == [part["name"] for part in PARTS]
    assert len(warnings(extraction)) == 1
    assert figures(each.cell.raw_text for each in unread(extraction)) == figures(c for row in others for c in row)
