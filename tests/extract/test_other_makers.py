"""Invented tables in the manner of other makers, read with no profile."""

import pytest
from pytest import approx

from shaftlock.errors import InputError
from tests.extract.extracting import extract, notice_kinds, save, table, values_of

INCH, POUND, GRAVITY = 25.4, 0.45359237, 9.80665
POUND_FORCE = POUND * GRAVITY
FOOT_POUND, PSI = POUND_FORCE * 12 * INCH / 1000, POUND_FORCE / INCH**2


@pytest.mark.parametrize(
    ("header", "cell", "attribute", "value"),
    [
        ("Torque (ft·lb)", "200", "torque_nm", 200 * FOOT_POUND),
        ("Max. Transmissible Torque, lb.-in.", "120", "torque_nm", 10 * FOOT_POUND),
        ("Torque in lb", "120", "torque_nm", 10 * FOOT_POUND),
        ("Torque in Nm", "120", "torque_nm", 120),
        ("Torque*1 [kN·m]", "0.27", "torque_nm", 270),
        ("Torque", "150 ft-lb", "torque_nm", 150 * FOOT_POUND),
        ("Max Torque in-lb (Nm)", "150 (17)", "torque_nm", 12.5 * FOOT_POUND),
        ("torque_nm", "1 300", "torque_nm", 1300),
        ("最大許容トルク(kgf・m)", "7", "torque_nm", 7 * GRAVITY),
        ("伝達トルク N・m{kgf・m}", "265{27}", "torque_nm", 265),
        ("トルク Torque [N・m]", "265", "torque_nm", 265),
        ("额定扭矩（牛·米）", "300", "torque_nm", 300),
        ("傳遞扭矩 (N·m)", "300", "torque_nm", 300),
        ("Mounting torque [Nm]", "14", "tightening_torque_nm", 14),
        ("Torque MA [Nm]", "14", "tightening_torque_nm", 14),
        ("螺钉的拧紧力矩 MA/N·m", "14", "tightening_torque_nm", 14),
        ("ボルト締付トルク(kgf・cm)", "100", "tightening_torque_nm", GRAVITY),
        ("Max. Axial Holding Force (lbf)", "790", "thrust_n", 790 * POUND_FORCE),
        ("Thrust kN", "30", "thrust_n", 30_000),
        ("Thrust [N] x1000", "30", "thrust_n", 30_000),
        ("Thrust (×10³ N)", "30", "thrust_n", 30_000),
        ("Pressure on Hub (psi)", "13625", "hub_pressure_mpa", 13625 * PSI),
        ("Shaft surface pressure pW N/mm2", "200", "shaft_pressure_mpa", 200),
        ("Moment of inertia (×10⁻⁴) [kg·m²]", "0.7", "inertia_kgm2", 0.7e-4),
        ("J kgcm²", "0.7", "inertia_kgm2", 0.7e-4),
        ("Shipping Weight (lb)", "0.5", "mass_kg", POUND / 2),
        ("质量/g", "13", "mass_kg", 0.013),
        ("Bore Dia. (in.)", "1-1/4", "bore_mm", 1.25 * INCH),
        ("Shaft size [inch]", "1 1/4", "bore_mm", 1.25 * INCH),
        ('d ["]', "1¼", "bore_mm", 1.25 * INCH),
        ("d in", "½", "bore_mm", INCH / 2),
        ("d in", "1 ⁷⁄₁₆", "bore_mm", 1.4375 * INCH),
        ("Bore [mm]", '1/2"', "bore_mm", INCH / 2),
        ("内径d (mm)", "φ20", "bore_mm", 20),
        ("D H8 [mm]", "47", "outer_diameter_mm", 47),
        ("Locking Screws Qty", "8", "screw_count", 8),
        ("Screws", "8 x M6x18", "screws", "8-M6×18"),
        ("Screw size", "1/4-20 x 3/4", "screws", "1/4-20×3/4"),
    ],
)
def test_a_column(read_rows, header, cell, attribute, value):
    extraction = read_rows(f"Part No.|{header}", f"AB-1|{cell}")
    assert values_of(extraction, "AB-1") == approx({attribute: value})
    assert not extraction.notices


@pytest.mark.parametrize(
    ("header", "cell", "kind"),
    [
        ("Colour", "red", "unknown_column"),
        ("", "12", "unknown_column"),
        ("Nut bore [mm]", "12", "unknown_column"),
        ("Torque (2 units) [Nm]", "600", "unknown_column"),
        ("Torque", "300", "unknown_unit"),
        ("Torque", "300*", "unknown_unit"),
        ("Torque [mm]", "300", "unknown_unit"),
        ("Torque ×10³", "3", "unknown_unit"),
        ("Mass (kg/100 pcs)", "20", "unknown_unit"),
        ("Torque [Nm]", "33O", "unreadable_cell"),
        ("Torque [Nm]", "on request", "unreadable_cell"),
        ("Torque [Nm]", "1/2", "unreadable_cell"),
        ("OD in (mm)", "47", "unreadable_cell"),
        ("Torque Nm (ft-lb)", "300 (300)", "unreadable_cell"),
    ],
)
def test_what_cannot_be_read_is_a_finding_with_its_place(read_rows, header, cell, kind):
    extraction = read_rows(f"Model|{header}|d [mm]", f"AB-1|{cell}|20")
    assert values_of(extraction, "AB-1") == {"bore_mm": 20}
    assert [(notice.kind, notice.place.column_index) for notice in extraction.notices] == [(kind, 2)]


def test_a_header_of_symbols_names_and_units(read_rows):
    extraction = read_rows(
        "Part Number|d|Locking Screws||Ma|Mt", "||Qty|Size|Install Torque|Max. Torque", "|in|||ft·lb|ft·lb",
        "B1 1-1/4|1-1/4|12|M6x18|11|585",
    )  # fmt: skip
    assert values_of(extraction, "B1 1-1/4") == approx(
        {"bore_mm": 31.75, "screw_count": 12, "screws": "M6×18"}
        | {"tightening_torque_nm": 11 * FOOT_POUND, "torque_nm": 585 * FOOT_POUND}
    )


def test_a_japanese_header_with_units_above_and_below(read_rows):
    extraction = read_rows(
        "形番|伝達トルク Mt||面圧 MPa|", "|N・m|{kgf・m}|軸側 P|ボス側 P'", "PL019X047|245|{25}|210|85"
    )
    assert values_of(extraction, "PL019X047") == {"torque_nm": 245, "shaft_pressure_mpa": 210, "hub_pressure_mpa": 85}
    assert extraction.catalogs[0].source.language == "ja"


def test_a_chinese_header_with_groups(read_rows):
    extraction = read_rows("型号|基本尺寸/mm||额定负荷|", "|d|D|轴向力 Ft/kN|转矩 Mt/kN·m", "Z2-20×47|20|47|27|0.27")
    expected = {"bore_mm": 20, "outer_diameter_mm": 47, "thrust_n": 27000, "torque_nm": 270}
    assert values_of(extraction, "Z2-20×47") == expected


def test_a_table_keyed_by_both_diameters(read_rows):
    extraction = read_rows("d x D|T", "mm|Nm", "20 x 47|270")
    assert values_of(extraction, "20 x 47") == {"bore_mm": 20, "outer_diameter_mm": 47, "torque_nm": 270}


@pytest.mark.parametrize(
    ("names", "series"),
    [
        (("KL019", "KL020"), "KL"),
        (("KT 100-20", "KT 100-22"), "KT 100"),
        (("MA-5-16", "MA-6-19"), "MA"),
        (("B106 1/2", "B106 1-1/4"), "B106"),
        (("Z2-20×47", "Z2-22×47"), "Z2"),
        (("CN210-45-SS", "CN210-50-SS"), "CN210"),
        (("ロック20", "ロック22"), "ロック"),
        (("6202105", "6202109"), "acme"),
    ],
)
def test_designations_stay_as_printed_and_share_a_series(read_rows, names, series):
    extraction = read_rows("Torque [Nm]|Model", *(f"300|{name}" for name in names))
    assert {name: part.series for name, part in extraction.parts.items()} == dict.fromkeys(names, series)


def test_the_column_that_tells_rows_apart_holds_the_designations(read_rows):
    assert set(read_rows("Type|Part number|d [mm]", "Steel|R-20|20", "Steel|R-22|22").parts) == {"R-20", "R-22"}


def test_a_type_and_a_size_make_one_designation(read_rows):
    assert set(read_rows("Type|Size|d [mm]", "RC|20x47|20", "|22x47|22").parts) == {"RC 20x47", "RC 22x47"}


def test_blocks_set_side_by_side(read_rows):
    extraction = read_rows("Model|d [mm]|Model|d [mm]", "AB-20|20|AB-40|40", "AB-22|22||")
    assert {o.key.subject: (o.value, o.place.column_index) for o in extraction.observations} == {
        "AB-20": (20, 2), "AB-22": (22, 2), "AB-40": (40, 4)
    }  # fmt: skip


def test_a_figure_in_two_units_fills_gaps_and_is_checked(read_rows):
    extraction = read_rows(
        "Model|Bore||Torque|", "|in|mm|ft-lb|Nm", "G-1|3/4|19.1|150|203", "G-2|—|20|16|217", "G-3|1|—|250|—"
    )
    assert values_of(extraction, "G-1") == {"bore_mm": 19.05, "torque_nm": 203}
    assert values_of(extraction, "G-3") == approx({"bore_mm": INCH, "torque_nm": 250 * FOOT_POUND})
    assert [(notice.kind, notice.raw_text) for notice in extraction.notices] == [
        ("unit_mismatch", "217"),
        ("unit_mismatch", "16"),
    ]


@pytest.mark.parametrize(("header", "thrust"), [("Thrust (lbs)", 4800 * POUND_FORCE), ("スラスト [N]", 4800)])
def test_a_comma_groups_thousands_where_it_never_marks_decimals(read_rows, header, thrust):
    extraction = read_rows(f"Model|{header}", "AB-1|4,800")
    assert values_of(extraction, "AB-1") == approx({"thrust_n": thrust})
    assert notice_kinds(extraction) == ["assumed_decimal_mark"]


def test_hub_diameters_by_yield_stress(read_rows):
    extraction = read_rows("Model|d [mm]|Min. hub diameter [mm]|", "||σ = 200 MPa|300 N/mm²", "M-1|20|70|60")
    hubs = {"min_hub_od_mm hub_yield_mpa=200": 70, "min_hub_od_mm hub_yield_mpa=300": 60}
    assert values_of(extraction, "M-1") == {"bore_mm": 20} | hubs


def test_a_price_may_carry_its_sign(read_rows):
    extraction = read_rows("型式|軸径 [mm]|価格", "M-1|20.5|¥1,200")
    assert values_of(extraction, "M-1") == {"bore_mm": 20.5, "price_jpy": 1200}


def test_a_range_in_fahrenheit(read_rows):
    extraction = read_rows("Model|d [mm]|Operating temperature", "M-1|20|-40°F to +212°F")
    assert values_of(extraction, "M-1") == {"bore_mm": 20, "min_temperature_c": -40, "max_temperature_c": 100}


def test_rows_under_an_unknown_header_do_not_join_the_table_above(read_rows):
    extraction = read_rows("Model|d [mm]|Torque [Nm]", "R-1|20|300", "Malli|Momentti|Akseli", "R-4|400|25")
    assert (list(extraction.parts), notice_kinds(extraction)) == (["R-1"], ["unused_table"])


def test_a_known_designation_may_be_typed_carelessly(read_rows):
    assert list(read_rows("Model|d [mm]", "etp-t-15|15", "ETP T 19|19").parts) == ["ETP-T-15", "ETP-T-19"]


def test_a_ditto_mark_repeats_the_cell_above(read_rows):
    assert values_of(read_rows("Model|D [mm]", "AB-20|47", "AB-22|〃"), "AB-22") == {"outer_diameter_mm": 47}


def test_two_unlike_columns_of_one_meaning_give_neither(read_rows):
    extraction = read_rows("Model|d [mm]|Torque (static) [Nm]|Torque (dynamic) [Nm]", "AB-20|20|300|200")
    assert values_of(extraction, "AB-20") == {"bore_mm": 20}
    assert set(notice_kinds(extraction)) == {"repeated_column"}


@pytest.mark.parametrize("row", ["AB-22|22|0.2", "AB-22|22|330|0.2|9", "|22|330|0.2", "Total|42|630|0.4"])
def test_a_row_that_cannot_be_placed_is_a_finding(read_rows, row):
    extraction = read_rows("Model|d [mm]|Torque [Nm]|Mass [kg]", "AB-20|20|300|0.2", row)
    assert {observation.key.subject for observation in extraction.observations} == {"AB-20"}
    assert [(notice.kind, notice.place.line) for notice in extraction.notices] == [("unreadable_row", 3)]


def test_a_column_that_no_row_reaches_is_a_finding(read_rows):
    extraction = read_rows("Model|d [mm]|D [mm]|Mass [kg]", "AB-20|20|47", "AB-22|22|47")
    assert [(notice.kind, notice.raw_text) for notice in extraction.notices] == [("empty_column", "Mass [kg]")]


def test_titles_among_the_rows_are_no_parts_but_a_bare_designation_is_a_finding(read_rows):
    extraction = read_rows("Model|d [mm]|D [mm]", "Light series||", "AB-20|20|47", "AB-22||", "* on request||")
    assert list(extraction.parts) == ["AB-20"]
    assert [notice.place.line for notice in extraction.notices] == [4]


INCHES, MILLIMETRES = ("Model|d|Torque (ft-lb)", "A-1|1|200"), ("Model|d|Torque (Nm)", "M-25|25|300")


@pytest.mark.parametrize(
    ("lines", "notices"),
    [
        (("Dimensions in inches", *INCHES, "", "Unit: mm", *MILLIMETRES), []),
        ((*INCHES, "Dimensions in inches", "", *MILLIMETRES, "", "Dimensions in mm"), []),
        (("Dimensions in inches", *INCHES, "", "More sizes", *MILLIMETRES), ["assumed_unit"]),
        ((*INCHES, "", "More sizes", *MILLIMETRES), ["assumed_unit"] * 2),
    ],
)
def test_each_table_gets_its_own_unit_of_length(read_rows, lines, notices):
    extraction = read_rows(*lines)
    assert (values_of(extraction, "A-1")["bore_mm"], values_of(extraction, "M-25")["bore_mm"]) == (25.4, 25)
    assert notice_kinds(extraction) == notices


def test_a_new_edition_adds_sizes_variants_and_series(read_rows):
    known = ["ETP-T-15", "ETP-T-20", "ETP-T-110", "ETP-T-15-R", "ETP-T-30", "ETP-T-35", "ETP-T-40"]
    names = [*known, "ETP-T-25.4", "ETP-T-15-XL", "ETP-M-6", "ETP-M-8", "EPT-T-50"]
    extraction = read_rows("Rated torque [N·m]|Model", *(f"40|{name}" for name in names))
    series = {name: part.series for name, part in extraction.parts.items()}
    assert series == {name: name[:5] for name in names[:-1]}
    assert [notice.raw_text for notice in extraction.notices] == ["EPT-T-50"]


def test_ranges_cover_the_parts_of_a_series_with_no_profile(read_rows):
    parts = ("Model|d [mm]", "ABC-6|6", "ABC-8|8", "ABC-10|10")
    extraction = read_rows(*parts, "", "Model|Mounting cycles", "ABC-6 ~ 8|100")
    assert [values_of(extraction, name).get("mounting_cycles") for name in extraction.parts] == [100, 100, None]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (("Just a letter to a friend.",), "No table of bushings"),
        (("Model|d [mm]",), "No table of bushings"),
        (("Year|Sales", "2020|12"), "not in the vocabulary"),
        (("Bore [mm]|Mass [kg]", "20|0.3"), "which parts it is about"),
        (("Model|Bore [mm]|Torque [Nm]", "AB|20-22|300"), "ranges of bores"),
        (("|Model|d [mm]|D [mm]", "AB-20|20|47", "AB-22|22|47"), "one column to the left"),
    ],
)
def test_a_file_with_no_usable_table_says_why(read_rows, rows, cause):
    with pytest.raises(InputError, match=f"acme.txt: no usable table.*{cause}.*shaftlock inspect"):
        read_rows(*rows)


@pytest.mark.parametrize("series", ["ETP-A-", "KL"])
def test_the_tail_of_a_cut_designation_is_no_part(tmp_path, series):
    whole = [f"{series}{size} | {size}0 | {size}000" for size in (20, 25, 30)]
    text = table("Model | Torque [Nm] | Thrust [N]", *whole, "S | 350 | 35000", "100 | 1000 | 100000")
    extraction = extract(save(tmp_path / "cut.txt", text))

    assert sorted(extraction.parts) == [f"{series}{size}" for size in (20, 25, 30)]
    assert notice_kinds(extraction) == ["unreadable_row"] * 2
