"""Every cell of the specification, dimension and hub tables, read a second time by code that shares nothing."""

import re
from collections import defaultdict
from itertools import groupby

import pytest

from shaftlock.resources import RAW
from tests.support import ALL_SOURCES, FENNER

DESIGNATION = re.compile(r"(?:ETP|PSL)-[A-Z]-[\d.]+(?:-[A-Z])?")
WORDS = {
    "tightening_torque_nm": "ightening|締め付け|紧固",
    "torque_nm": "torque|トルク|转矩",
    "thrust_n": "thrust|スラスト|推力",
    "radial_load_n": "radial|ラジアル|径向",
    "shaft_pressure_mpa": "Shaft.*pressure|軸側|轴侧",
    "hub_pressure_mpa": "Hub.*pressure|ハブ側|[毂鞍轂]侧",
    "inertia_kgm2": "inertia|慣性|惯量",
    "mass_kg": "Mass|質量|质量",
    "price_jpy": "Price|価格",
    "cad_file": "CAD",
    "tolerance_offer": "^軸公差|^轴公差|^$",
}
SYMBOLS = {
    "d": "bore_mm", "D": "outer_diameter_mm", "l": "dim_small_l_mm", "r": "dim_small_r_mm", "V": "dim_v_deg",
    "M": "screws", "M1": "screws", "M2": "release_screws", "P.C.D.B": "dim_pcd_b_mm",
}  # fmt: skip
OIL_AND_FIT = [f"oil_pressure_mpa={oil};shaft_tolerance={fit}" for oil in (60, 80, 100) for fit in ("h7", "h8")]
OIL_AND_YIELD = [(60, 200), (60, 300), (60, 400), (80, 300), (80, 400), (100, 300), (100, 400)]
FAMILIES = {"ETP-TECHNO": ["ETP-T-{}", "ETP-T-{}-C"], "ETP-EXPRESS": ["ETP-E-{}", "ETP-E-{}-R"]}
FAMILIES["ETP-E Plus"] = [f"ETP-E-{{}}-{variant}" for variant in "NCR"]


def tables(source_id):
    lines = enumerate((RAW / f"{source_id}.txt").read_text("utf-8").split("\n"), start=1)
    groups = groupby(lines, key=lambda item: "\t" in item[1])
    return [[(line, text.split("\t")) for line, text in rows] for is_table, rows in groups if is_table]


def figure(text):
    plain = text.translate(str.maketrans("⁻¹²³⁴⁵⁶", "-123456", ",$ "))
    scaled = re.fullmatch(r"([\d.]+)(?:×|\\times)10\D*?(-\d)\D*", plain)
    if scaled:
        return float(f"{scaled[1]}e{scaled[2]}")
    return float(plain) if re.fullmatch(r"[\d.]+", plain) else {"●": "standard", "○": "option"}.get(plain, plain)


def attribute_of(header):
    worded = next((name for name, words in WORDS.items() if re.search(words, header)), None)
    symbol = re.match(r"[A-Za-z\d.]*", header)[0]
    return worded or SYMBOLS.get(symbol) or f"dim_{symbol.lower()}_mm"


def part_table_cells(rows):
    header = rows[0][1]
    if re.search("torque|トルク|转矩", header[1]) and not header[2]:
        columns = [(name, condition) for name in ("torque_nm", "thrust_n") for condition in OIL_AND_FIT]
        columns += [("inertia_kgm2", ""), ("mass_kg", "")]
    elif re.search("yield|降伏|屈服", header[1]):
        columns = [("min_hub_od_mm", f"hub_yield_above_mpa={y};oil_pressure_mpa={oil}") for oil, y in OIL_AND_YIELD]
    else:
        fits = iter(["shaft_tolerance=h7", "shaft_tolerance=k6(j6)"])
        columns = [(name, next(fits) if name == "tolerance_offer" else "") for name in map(attribute_of, header[1:])]
    for line, (part, *cells) in rows:
        for (attribute, condition), text in zip(columns, cells, strict=False):
            if DESIGNATION.fullmatch(part) and text not in ("", "—"):
                name = "tapped_holes" if attribute == "screws" and part.startswith("ETP-H") else attribute
                yield line, part, name, condition, figure(text)


def hub_table_cells(rows, listed):
    title, yields = rows[0][1][0], rows[1][1][2:]
    named = re.findall(r"(\(?)((?:ETP|PSL)-[A-Z])(?:[ (-]([A-Z])\b)?", title)
    shapes = [(f"{series}-{{}}-{variant}".rstrip("-"), bool(bracket)) for bracket, series, variant in named]
    shapes = next(([(shape, False) for shape in found] for name, found in FAMILIES.items() if name in title), shapes)
    columns = [("hub_pressure_mpa", ""), *(("min_hub_od_mm", f"hub_yield_mpa={stress}") for stress in yields)]
    for line, (size, *cells) in rows[3:]:
        for shape, is_bracketed in shapes:
            for column, text in zip(columns, cells, strict=True):
                figures = re.findall(r"[\d.]+", text)[is_bracketed:]
                if figures and shape.format(size) in listed:
                    yield line, shape.format(size), *column, float(figures[0])


def fenner_cells():
    specifications, hubs = tables(FENNER)[:2]
    names = ["bore_mm", "outer_diameter_mm", "torque_nm", "thrust_n", "hub_pressure_mpa", "dim_l1_mm", "dim_l2_mm"]
    names += ["dim_a_mm", "dim_b_mm", "mass_kg", "tightening_torque_nm"]
    for line, cells in specifications[1:]:
        part, *figures = [cell for cell in cells if cell and "Series" not in cell]
        for name, text in zip(names, figures, strict=True):
            yield line, part, name, "", float(text + {"thrust_n": "e3", "mass_kg": "e-3"}.get(name, ""))
    columns = [(name, "") for name in ("bore_mm", "outer_diameter_mm", "hub_pressure_mpa")]
    columns += [("min_hub_od_mm", f"hub_yield_mpa={stress}") for stress in range(125, 401, 25)]
    for line, (_, *figures) in hubs[2:]:
        for column, text in zip(columns, figures, strict=False):
            yield line, f"TTQM{int(figures[0]):02}{figures[1]}", *column, float(text)


def miki_cells(source_id):
    of_parts = [rows for rows in tables(source_id) if len(rows[0][1]) > 6 and DESIGNATION.fullmatch(rows[-1][1][0])]
    cells = [cell for rows in of_parts for cell in part_table_cells(rows)]
    listed = {part for _, part, *_ in cells}
    hubs = [rows for rows in tables(source_id) if len(rows) > 3 and rows[1][1][2:4] == ["150", "180"]]
    return cells + [cell for rows in hubs for cell in hub_table_cells(rows, listed)]


def printed_cells(source_id):
    return set(fenner_cells() if source_id == FENNER else miki_cells(source_id))


@pytest.mark.parametrize("source_id", ALL_SOURCES)
def test_every_cell_is_observed_with_its_part_value_and_line_and_nothing_else_is(db, source_id):
    printed = printed_cells(source_id)
    lines = {line for line, *_ in printed}
    observed = defaultdict(set)
    query = "SELECT line, part_id, attribute, condition, value, value_text FROM observations WHERE source_id = ?"
    for line, part, attribute, condition, value, text in db.execute(query, [source_id]).fetchall():
        # An empty cell among the ● and ○ says "no", and Fenner's size class is the label of a group of rows.
        is_implied = text == "no" or attribute == "size_class"
        observed[line in lines and not is_implied].add((line, part, attribute, condition, text or value))
    assert len(printed) > 500
    assert observed[True] == printed


def test_the_second_reading_finds_all_409_parts(db):
    printed = {part for source_id in ALL_SOURCES for _, part, *_ in printed_cells(source_id)}
    assert len(printed) == 409
    assert {part for (part,) in db.execute("SELECT part_id FROM parts").fetchall()} == printed


@pytest.mark.parametrize("source_id", ALL_SOURCES)
def test_every_block_is_extracted_or_set_aside_with_a_reason(db, source_id):
    query = "SELECT line, status, reason FROM source_tables WHERE source_id = ? ORDER BY line"
    recorded = db.execute(query, [source_id]).fetchall()
    assert [line for line, *_ in recorded] == [rows[0][0] for rows in tables(source_id)]
    assert all((status == "set_aside") == bool(reason) for _, status, reason in recorded)


def test_of_259_blocks_only_those_without_figures_are_set_aside(db):
    assert sum(len(tables(source_id)) for source_id in ALL_SOURCES) == 259
    set_aside = db.execute("SELECT kind FROM source_tables WHERE status = 'set_aside' ORDER BY kind").fetchall()
    assert set_aside == [("addresses",), ("contents",), ("contents",), ("legend",)]
