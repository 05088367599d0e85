"""Tables as they come out of PDFs, shops and sheets, under headers in no known language."""

import pytest

from tests.extract.extracting import notice_kinds, values_of
from tests.extract.made_up import COLUMNS, HEADER, cells, lines, printed, read, series, served

PARTS = series()
ROWS = cells(PARTS)
CELLS = [cell for row in ROWS for cell in row]
WIDTH = len(ROWS[0])
FOOTER = ["Acme drive parts, edition of spring", "Subject to change"]


def a_cell_a_line(texts):
    return "\n".join(texts) + "\n"


def aligned(rows):
    return lines([[cell.rjust(12) for cell in row] for row in rows], "")


def with_commas(row):
    return [cell.replace(".", ",") for cell in row]


def with_thousands(row):
    return [f"{int(cell):,}" if cell.isdigit() else cell for cell in row]


def run_together(row):
    return [*row[:8], f"{row[8]} {row[9]}", row[10]]


def card(part, between):
    pairs = ((HEADER[column].split(), part[column]) for column in COLUMNS.split()[1:])
    specifications = (f"{name}{between}{value} {''.join(unit).strip('()')}".strip() for (name, *unit), value in pairs)
    return [part["name"], *specifications, "In stock"]


LAYOUTS = {
    "tabs": lines(ROWS),
    "single spaces": lines(ROWS, " "),
    "single spaces and decimal commas": lines(map(with_commas, ROWS), " "),
    "aligned, with decimal commas": aligned(map(with_commas, ROWS)),
    "aligned, with commas in thousands": aligned(map(with_thousands, ROWS)),
    "a cell a line": a_cell_a_line(CELLS),
    "a cell a line, the header scattered": a_cell_a_line([*" ".join(ROWS[0][::-1]).split(), *CELLS[WIDTH:]]),
    "a cell a line, a page ends between rows": a_cell_a_line([*CELLS[: 8 * WIDTH], *FOOTER, *CELLS[8 * WIDTH :]]),
    **{
        f"a cell a line, a page ends after cell {at} of a row": a_cell_a_line(
            [*CELLS[: 8 * WIDTH + at], *FOOTER, *CELLS[8 * WIDTH + at :]]
        )
        for at in (1, 4, 9)
    },
    "header scattered over lines": lines([ROWS[0][5:], ROWS[0][:2], ROWS[0][2:5], *ROWS[1:]]),
    "units above the names": lines([*zip(*([*text.split(), ""][1::-1] for text in ROWS[0]), strict=True), *ROWS[1:]]),
    "cells run together": lines([*ROWS[:9], *map(run_together, ROWS[9:])]),
    "parts run across": lines(zip(*ROWS, strict=True)),
    "columns are numbered": lines([ROWS[0], map(str, range(1, WIDTH + 1)), *ROWS[1:]]),
    "columns are numbered on each page": lines(
        [ROWS[0], numbers := list(map(str, range(1, WIDTH + 1))), *ROWS[1:8], [""], FOOTER[:1], numbers, *ROWS[8:]]
    ),
    **{
        f"a card for each part, with {name}": a_cell_a_line(line for part in PARTS for line in card(part, between))
        for name, between in {"tabs": "\t", "colons": ": ", "a line for each value": "\n"}.items()
    },
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_layout_gives_every_part_and_value(tmp_path, layout):
    extraction = read(tmp_path, LAYOUTS[layout])

    assert served(extraction) == printed(PARTS)
    assert list(extraction.parts) == [part["name"] for part in PARTS]


def test_a_row_of_words_under_a_merged_label_starts_no_table(tmp_path):
    html = """<table><tr><th colspan=2>Model<th>AB-20<th>AB-25<th>AB-30
        <tr><th colspan=2>Bore (mm)<td>20<td>25<td>30<tr><th colspan=2>Torque (Nm)<td>270<td>400<td>560
        <tr><th rowspan=2>Screws<th>Quantity<td>6<td>7<td>8<tr><th>Size<td>M6<td>M6<td>M8
        <tr><th colspan=2>Mass (kg)<td>0.2<td>0.3<td>0.4</table>"""

    values = values_of(read(tmp_path, html, "a.html"), "AB-30")

    assert (values["screws"], values["mass_kg"]) == ("M8", 0.4)


def test_a_rebuilt_cell_leads_to_its_own_line(tmp_path):
    observations = read(tmp_path, a_cell_a_line(CELLS)).observations

    assert {CELLS[each.place.line - 1] == each.raw_text for each in observations} == {True}


def test_a_row_that_lost_a_cell_is_reported_and_shifts_no_other(tmp_path):
    lost = 6 * WIDTH + 4
    extraction = read(tmp_path, a_cell_a_line(CELLS[:lost] + CELLS[lost + 1 :]))
    others, (whole,) = printed(PARTS[:5] + PARTS[6:]), printed(PARTS[5:6])
    kept = served(extraction).pop(5)

    assert served(extraction) == sorted([*others, kept])
    assert kept[:3] == (*whole[:2], -1), "It keeps its diameters, and nothing stands in for the torque."
    assert all(value in (right, -1) for value, right in zip(kept, whole, strict=True))
    reported = {notice.place.line for notice in extraction.notices if notice.severity != "info"}
    assert reported and reported <= set(range(6 * WIDTH + 1, 7 * WIDTH))


@pytest.mark.parametrize("size", ["{d} x {D}", "{d}×{D}", "{d}х{D}", "{d}\tx\t{D}"])
def test_both_diameters_in_one_column_or_three(tmp_path, size):
    parts = [part | {"size": size.format(**part)} for part in PARTS]
    header = HEADER | {"size": "Vurn (mm)" + "\t" * size.count("\t")}

    assert served(read(tmp_path, lines(cells(parts, "size L T F ps ph screw n Ta", header)))) == printed(PARTS)


def test_screws_that_are_printed_only_where_they_change(tmp_path):
    firsts = {part["Ta"]: part["name"] for part in reversed(PARTS)}.values()
    parts = [part | {"screw": part["screw"][:3].strip("x")} for part in PARTS]
    sparse = [part if part["name"] in firsts else part | {"screw": "", "Ta": ""} for part in parts]

    assert served(read(tmp_path, lines(cells(sparse, "name d D L T F ps ph n screw Ta")))) == printed(PARTS)


def test_a_group_over_known_symbols_gives_them_its_unit(tmp_path):
    top = ["Qoppa", "Ruda (mm)", "", "", "Dask", "Fenu", "Olma (kgf/mm2)", ""]
    symbols = ["", "d", "D", "L", "Nm", "kN", "Ulo", "Irro"]
    parts = [part | {side: round(part[side] / 9.80665, 2) for side in ("ps", "ph")} for part in PARTS]
    extraction = read(tmp_path, lines([top, symbols, *cells(parts, "name d D L T F ps ph")[1:]]))

    assert values_of(extraction, "AB-20")["hub_pressure_mpa"] == pytest.approx(PARTS[1]["ph"], rel=0.002)
    assert notice_kinds(extraction) == ["named_by_figures"]


def test_a_symbol_over_a_unit_is_not_one_unit(tmp_path):
    parts = [part | {"m": round(6e-6 * (part["D"] ** 2 - part["d"] ** 2) * part["L"], 2)} for part in PARTS]
    header = [["Qoppa", "Vurn", "Zelk", "Brim", "Dask", "Fenu", "Pesu"], ["", "d", "D", "L", "Mv", "Fa", "m"]]
    rows = [*header, ["", "mm", "mm", "mm", "Nm", "kN", "kg"], *cells(parts, "name d D L T F m", parts[0])[1:]]

    assert values_of(read(tmp_path, lines(rows)), "AB-20")["mass_kg"] == parts[1]["m"]


def test_a_label_of_the_drawing_is_no_title(tmp_path):
    header = HEADER | {"name": "Model", "d": "d (mm)", "D": "D (mm)", "Ta": "Screws (Nm)"}

    assert served(read(tmp_path, "Ød\n" + lines(cells(PARTS, header=header)))) == printed(PARTS)


@pytest.mark.parametrize("between", [" ", "\t"])
def test_ratings_that_are_repeated_in_a_second_unit(tmp_path, between):
    parts = [
        part | {"T": f"{part['T']}{{{part['T'] / 9.80665:.1f}}}", "F": f"{part['F']} {{{part['F'] * 101.97:.0f}}}"}
        for part in PARTS
    ]
    header = HEADER | {"T": "Dask Nm {kgf·m}", "F": "Fenu kN {kgf}"}

    assert served(read(tmp_path, lines(cells(parts, header=header), between))) == printed(PARTS)


def test_the_last_few_sizes_on_the_next_page_are_named_like_the_others(tmp_path):
    columns = "d D L screw n F T ps Ta"
    header, *body = cells(PARTS[:-2], columns)
    extraction = read(tmp_path, lines([header, *body[:-4], FOOTER, header, *body[-4:]], " "))

    assert served(extraction, columns) == printed(PARTS[:-2], columns)
    assert notice_kinds(extraction) == ["named_by_figures"]


def test_a_word_between_count_and_thread_and_a_symbol_among_words(tmp_path):
    parts = [part | {"screw": f"{part['n']} db {part['screw']}"} for part in PARTS]
    header = HEADER | {"L": "Brim L (mm)"}
    values = values_of(read(tmp_path, lines(cells(parts, "name d D L T F screw Ta", header))), "AB-45")

    assert (values["screws"], values["tightening_torque_nm"], values["dim_l_mm"]) == ("12-M8×23", 41, 20)
