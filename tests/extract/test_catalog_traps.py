"""Values that are hard to read in the bundled catalogs. Each is copied from the line that is named."""

import pytest

from tests.extract.extracting import extract_folder
from tests.support import CHINESE, CLASSIC, ENGLISH, FENNER, JAPANESE


def observed(source_id, subject, attribute, condition=""):
    return {
        (observation.place.line, observation.value)
        for observation in extract_folder().observations
        if observation.key == (subject, attribute, condition) and observation.place.source_id == source_id
    }


ENGINE_WITH_SHOCKS = "driver=multi_cylinder;machine_class=moderate_shock"
TRAPS = {
    "earlier generation": (ENGLISH, 897, "ETP-E-15-R", "dim_l_mm", "", 25),
    "later generation": (JAPANESE, 270, "ETP-E-015-R", "dim_l_mm", "", 23),
    "power in HTML": (CLASSIC, 78, "ETP-A-15", "inertia_kgm2", "", 0.018e-3),
    "power in superscripts": (JAPANESE, 110, "ETP-E-015-N", "inertia_kgm2", "", 0.042e-3),
    "power with a caret": (JAPANESE, 546, "ETP-T-15", "inertia_kgm2", "", 0.09e-3),
    "power in TeX": (ENGLISH, 316, "ETP-T-15", "inertia_kgm2", "", 0.09e-3),
    "thousands": (JAPANESE, 110, "ETP-E-015-N", "price_jpy", "", 14400),
    "spaced minus": (ENGLISH, 659, "ETP-T-15", "min_temperature_c", "", -30),
    "misprint kept": (ENGLISH, 326, "ETP-T-70", "thrust_n", "", 18600),
    "three header rows": (ENGLISH, 1969, "ETP-H-50", "torque_nm", "oil_pressure_mpa=80;shaft_tolerance=h8", 1400),
    "unit column": (ENGLISH, 350, "ETP-T-15", "dim_r_mm", "", 14.5),
    "stray labels": (JAPANESE, 1666, "ETP-H-50", "min_hub_od_mm", "hub_yield_above_mpa=400;oil_pressure_mpa=60", 90),
    "merged down": (CLASSIC, 467, "ETP-A-19", "hub_tolerance", "", "H7"),
    "empty means no": (JAPANESE, 110, "ETP-E-015-N", "tolerance_offer", "shaft_tolerance=k6(j6)", "no"),
    "option": (JAPANESE, 111, "ETP-E-019-N", "tolerance_offer", "shaft_tolerance=k6(j6)", "option"),
    "split roughness": (JAPANESE, 1181, "ETP-A-100", "roughness_ra_max_um", "", 6.3),
    "shifted row": (FENNER, 66, "TTQM3550", "torque_nm", "", 681.1),
    "kilonewtons": (FENNER, 66, "TTQM3550", "thrust_n", "", 41900),
    "grams": (FENNER, 45, "TTQM0516", "mass_kg", "", 0.0188),
    "note in a header": (FENNER, 78, "TTQM0516", "min_hub_od_mm", "hub_yield_mpa=400", 19.8),
    "first of two parts": (ENGLISH, 3213, "PSL-K-6", "min_hub_od_mm", "hub_yield_mpa=150", 17),
    "second of two parts": (ENGLISH, 3213, "PSL-K-6-F", "min_hub_od_mm", "hub_yield_mpa=150", 16),
    "range of two variants": (ENGLISH, 1845, "ETP-A-50-C", "shaft_tolerance", "", "h8~k6"),
    "list with points": (ENGLISH, 1121, "ETP-E-22", "shaft_tolerance", "", "h7~k6"),
    "size with a point": (ENGLISH, 2414, "PSL-K-6.35", "bore_mm", "", 6.35),
    "list with a middle dot": (JAPANESE, 675, "ETP-T-100", "mounting_cycles", "", 500),
    "order suffixes": (JAPANESE, 287, "ETP-E-020-C", "shaft_tolerance", "order_suffix=H", "h7(g6,h6)"),
    "other than the above": (ENGLISH, 1128, "ETP-E-20-R", "shaft_tolerance", "", "h8"),
    "the above": (ENGLISH, 1127, "ETP-E-15-R", "shaft_tolerance", "", "h7"),
    "fits in another order": (CLASSIC, 468, "ETP-A-19", "shaft_tolerance", "", "h8~k6"),
    "screws with spaces": (JAPANESE, 936, "ETP-A-15", "screws", "", "3-M5×10"),
    "misread ideograph": (CHINESE, 1099, "ETP-T-15", "shaft_pressure_mpa", "", 90),
    "25S as 255": (ENGLISH, 1120, "ETP-E-15", "roughness_max_um", "", 25),
    "12.5S as 12.55": (ENGLISH, 3416, "PSL-K-6", "roughness_max_um", "", 12.5),
    "wrong header": (CLASSIC, 480, "ETP-A-15", "max_temperature_c", "", 85),
    "wrench table under side tabs": (ENGLISH, 3683, "ETP-T-15", "screw_thread", "", "M12"),
    "S as an allowance": (ENGLISH, 702, "ETP-T-15", "max_overhang_mm", "", 5),
    "S as a dimension": (ENGLISH, 2413, "PSL-K-6", "dim_s_mm", "", 1.5),
    "K2 for repeated load": (JAPANESE, 496, "ETP-E Plus", "repeated_load_factor", "load_direction=pulsating", 1.35),
    "former name": (ENGLISH, 2604, "PSL-K-6-C", "former_part_id", "", "ETP-K-6-C"),
    "made to order": (ENGLISH, 336, "ETP-T-75", "made_to_order", "", 1),
    "machine class": (FENNER, 191, "Trantorque M", "service_factor", ENGINE_WITH_SHOCKS, 1.5),
    "formula": (FENNER, 154, "Trantorque M", "power_constant", "", 9950),
    "worked example": (CLASSIC, 512, "ETP-A-30", "example_thrust_n", "", 23100),
}  # fmt: skip


@pytest.mark.parametrize("trap", TRAPS)
def test_a_trap_is_read_as_printed(trap):
    source_id, line, subject, attribute, condition, value = TRAPS[trap]
    assert [found for at, found in observed(source_id, subject, attribute, condition) if at == line] == [value]


def test_a_range_with_a_dash_covers_both_its_ends():
    assert observed(FENNER, "TTQM0616", "tightening_torque_nm") == {(46, 9.8), (239, 10)}


def test_a_dash_for_a_price_is_no_value():
    assert observed(CLASSIC, "ETP-A-15", "price_jpy") == set()


def test_the_two_generations_are_two_series():
    parts = extract_folder().parts
    assert (parts["ETP-E-015-R"].series, parts["ETP-E-15-R"].series) == ("ETP-E Plus", "ETP-E")


def test_only_the_series_that_prints_a_repeated_load_factor_has_one():
    keys = {observation.key for observation in extract_folder().observations}
    assert {key.subject for key in keys if key.attribute == "repeated_load_factor"} == {"ETP-E Plus"}


def test_a_garbled_row_of_materials_gives_none():
    lines = {o.place.line for o in extract_folder().observations if o.place.source_id == JAPANESE}
    assert 1474 in lines
    assert 1434 not in lines


@pytest.mark.parametrize(
    ("source_id", "line", "kind"),
    [
        (FENNER, 66, "repaired_layout"),
        (FENNER, 76, "repaired_layout"),
        (CLASSIC, 479, "wrong_header"),
        (JAPANESE, 1434, "garbled_row"),
        (JAPANESE, 1664, "wrong_header"),
        (CHINESE, 666, "repaired_layout"),
        (CHINESE, 2250, "wrong_header"),
    ],
)
def test_a_repair_is_recorded(source_id, line, kind):
    assert (source_id, line, kind) in {(n.place.source_id, n.place.line, n.kind) for n in extract_folder().notices}


def test_nothing_in_the_bundled_catalogs_is_unknown_or_unreadable():
    assert {notice.kind for notice in extract_folder().notices} == {"repaired_layout", "wrong_header", "garbled_row"}


@pytest.mark.parametrize("source_id", [JAPANESE, CHINESE, ENGLISH])
def test_summaries_of_the_hydraulic_series_match_their_tables(source_id):
    extraction = extract_folder()
    own = [observation for observation in extraction.observations if observation.place.source_id == source_id]
    summaries = [o for o in own if o.key.attribute.startswith("summary_max") and o.key.subject.startswith("ETP")]
    whole_series = [summary for summary in summaries if not summary.key.condition]
    assert len(whole_series) >= 12
    for (series, attribute, _), value, *_ in whole_series:
        column = attribute.removeprefix("summary_max_")
        in_tables = [o for o in own if o.key.attribute == column and extraction.parts[o.key.subject].series == series]
        assert value == max(observation.value for observation in in_tables), (series, attribute)
