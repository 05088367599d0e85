"""A part may take several rows or several columns of ratings, and a row may leave out what it shares."""

import pytest

from tests.extract.made_up import cells, read, series
from tests.reading.judging import ENGLISH, HEADERS, LAYOUTS, beyond, due, trusted, truth, typeset, warnings

BODIES = [
    # d, D, L, screws, tightening torque, shafts
    (30, 60, 21, 6, 12, (22, 24, 25)),
    (44, 80, 25, 7, 12, (32, 35, 36)),
    (55, 100, 30, 8, 12, (42, 45, 48)),
    (68, 115, 31, 10, 12, (50, 55, 60)),
    (80, 145, 33, 7, 30, (62, 65, 70)),
    (100, 170, 44, 12, 30, (72, 75, 80)),
]
DISCS = [
    {"name": f"SD-{bore}", "d": bore, "D": outer, "L": length, "n": screws, "Ta": tightening}
    | {"ratings": [(shaft, round(0.9 * shaft**3 / bore, -1)) for shaft in shafts]}
    for bore, outer, length, screws, tightening, shafts in BODIES
]
SHARED = "name d D L n Ta"
DISC_HEADER = ENGLISH | {"dw": "Shaft diameter dw (mm)"}
TITLE = "Shrink discs\n\n"
in_each_layout = pytest.mark.parametrize("layout", LAYOUTS)
with_a_row_a_line = pytest.mark.parametrize("layout", ["tabs", "single spaces"])


def disc_truth(discs):
    torques = {
        (disc["name"], "torque_nm", f"shaft_mm={shaft}"): torque for disc in discs for shaft, torque in disc["ratings"]
    }
    return truth(discs, SHARED) | torques


def a_row_a_shaft(discs, shared_on):
    """Each disc's other cells stand on one of its rows."""
    rows = [
        (disc if index == shared_on else dict.fromkeys(disc, "")) | {"dw": shaft, "T": f"{torque:g}"}
        for disc in discs
        for index, (shaft, torque) in enumerate(disc["ratings"])
    ]
    return cells(rows, "name d dw T D L n Ta", DISC_HEADER)


@with_a_row_a_line
@pytest.mark.parametrize("shared_on", [0, 1], ids=["first row", "middle row"])
def test_a_disc_with_a_row_for_each_shaft(tmp_path, layout, shared_on):
    extraction = read(tmp_path, TITLE + typeset(a_row_a_shaft(DISCS, shared_on), layout))

    assert trusted(extraction) == disc_truth(DISCS)
    assert {part.kind for part in extraction.parts.values()} == {"shrink_disc"}


@pytest.mark.parametrize("shared_on", [0, 1], ids=["first row", "middle row"])
def test_discs_with_a_cell_a_line_lose_some_figures_and_have_none_wrong(tmp_path, shared_on):
    served = trusted(read(tmp_path, TITLE + typeset(a_row_a_shaft(DISCS, shared_on), "a cell a line")))

    assert served.items() <= disc_truth(DISCS).items()
    assert {part for part, attribute, _ in served if attribute == "torque_nm"} == {
        part for part, *_ in disc_truth(DISCS)
    }


@with_a_row_a_line
def test_discs_with_unequal_numbers_of_shafts(tmp_path, layout):
    counts = (2, 3, 1, 3, 2, 3)
    discs = [disc | {"ratings": disc["ratings"][:count]} for disc, count in zip(DISCS, counts, strict=True)]

    assert trusted(read(tmp_path, TITLE + typeset(a_row_a_shaft(discs, 0), layout))) == disc_truth(discs)


@in_each_layout
@pytest.mark.parametrize(
    "ratings",
    ["dw0 T0 dw1 T1 dw2 T2", "dw0 dw1 dw2 T0 T1 T2", "dw0 dw2 T0 T2", "dw2 T2 dw0 T0"],
    ids=["in pairs", "shafts, then torques", "smallest and largest", "largest first"],
)
def test_each_column_of_torques_is_for_its_own_shaft(tmp_path, layout, ratings):
    header, rows = dict(ENGLISH), [dict(disc) for disc in DISCS]
    for index in range(3):
        header |= {f"dw{index}": "dw (mm)", f"T{index}": "Torque (Nm)"}
        for row in rows:
            row[f"dw{index}"], row[f"T{index}"] = map(int, row["ratings"][index])
    shown = [row | {"ratings": [row["ratings"][i] for i in range(3) if f"T{i}" in ratings]} for row in rows]
    text = TITLE + typeset(cells(rows, f"name d D L {ratings} n Ta", header), layout)

    assert trusted(read(tmp_path, text)) == disc_truth(shown)


@with_a_row_a_line
def test_a_shaft_that_is_printed_twice_is_doubted(tmp_path, layout):
    (first, low), (_, middle), last = DISCS[2]["ratings"]
    discs = [*DISCS[:2], DISCS[2] | {"ratings": [(first, low), (first, middle), last]}, *DISCS[3:]]
    extraction = read(tmp_path, TITLE + typeset(a_row_a_shaft(discs, 0), layout))
    values = trusted(extraction)

    assert ("SD-55", "torque_nm", f"shaft_mm={first}") not in values
    assert beyond(values, disc_truth(DISCS)) == {}
    assert beyond(disc_truth(DISCS[:2] + DISCS[3:]), values) == {}
    assert len(warnings(extraction)) == 1


@in_each_layout
@pytest.mark.parametrize("header", HEADERS.values(), ids=HEADERS)
@pytest.mark.parametrize("shared", ["D L", "screw n Ta", "D L screw n Ta"])
def test_rows_that_leave_out_what_they_share_with_the_row_above(tmp_path, layout, header, shared):
    # Groups of 3, 2, 3, 1 and 2 sizes.
    parts = [part for part in series() if part["d"] not in (28, 48, 50)]
    rows = [
        part | dict.fromkeys(shared.split(), "") if above and above["D"] == part["D"] else part
        for above, part in zip([None, *parts], parts, strict=False)
    ]
    values = trusted(read(tmp_path, typeset(cells(rows, header=header), layout)))

    assert beyond(values, truth(parts)) == {}
    assert beyond(due(parts), values) == {}
