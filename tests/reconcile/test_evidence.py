"""Each rule of evidence alone, on the real catalogs: for a printed value, and against a slip in its place."""

import pytest

from shaftlock.model import Key
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.evidence.base import RULES
from shaftlock.reconcile.evidence.slips import POWER_OF_TEN, shape_of_slip
from shaftlock.resources import RAW
from tests.reconcile.reconciling import extracted
from tests.support import ALL_SOURCES

BY_NAME = {rule.__name__: rule for rules in RULES.values() for rule in rules}
CASES = [
    # rule, part, attribute, printed, slip, what the objection says
    ("thrust_matches_torque", "ETP-T-70", "thrust_n", 186000, 18600, "about 0.998 in this series"),
    ("thrust_matches_torque", "ETP-E-030-N", "torque_nm", 380, 310, "about 0.819"),
    ("pressures_balance", "PSL-D-42", "hub_pressure_mpa", 80, 180, "hub pressure × D"),
    ("radial_load_matches_thrust", "ETP-A-40-S", "radial_load_n", 26000, 20000, "gives 26000 N"),
    ("follows_trend", "ETP-T-35", "torque_nm", 800, 300, "ETP-T-30"),
    ("rises_with_size", "ETP-T-35", "torque_nm", 800, 80, "ETP-T-30 has 500 N·m"),
    ("matches_siblings", "ETP-A-42-B", "radial_load_n", 24400, 22400, "has 24400 N"),
    ("matches_siblings", "ETP-T-30-C", "torque_nm", 375, 475, "steady ratio of 0.75"),
    ("matches_designation", "PSL-K-9.525", "bore_mm", 9.525, 9.255, "says 9.525 mm"),
    ("matches_designation", "TTQM2035", "outer_diameter_mm", 35, 53, "says 35 mm"),
    ("dimensions_keep_order", "ETP-T-30", "outer_diameter_mm", 38, 28, "above the bore"),
    ("dimensions_keep_order", "ETP-E-030-N", "dim_l1_mm", 50, 30, "above the dimension L"),
    ("mass_matches_geometry", "TTQM3045", "mass_kg", 0.272, 2.72, "steel ring"),
    ("inertia_matches_geometry", "ETP-E-030-N", "inertia_kgm2", 0.185e-3, 1.85e-3, "ring of its mass"),
    ("hub_cell_matches_formula", "ETP-T-30", "min_hub_od_mm", 51, 57, "gives 50.7 mm"),
    ("matches_hub_table", "ETP-T-30", "hub_pressure_mpa", 70, 90, "not 90 MPa"),
    ("matches_hub_table", "ETP-T-30", "outer_diameter_mm", 38, 48, "not 48 mm"),
    ("screws_match_wrench_table", "ETP-A-80-B", "screws", "6-M8×22", "6-M5×22", "wrench table gives M8"),
    ("thread_matches_tightening_torque", "ETP-A-80-B", "screws", "6-M8×22", "6-M5×22", "have M8 screws"),
    ("thrust_matches_screws", "PSL-G-30", "screws", "10-M6×18", "4-M6×18", "Each of 4 screws"),
    ("matches_body", "PSL-G-20", "torque_nm", 305, 335, "same body and screws"),
    ("tightening_torque_matches_thread", "PSL-G-50", "tightening_torque_nm", 41, 14, "M8 screws at 41 N·m"),
]


@pytest.fixture(scope="module")
def catalog():
    extraction = extracted(RAW)
    return Catalog(extraction.parts, extraction.observations, {source: source for source in ALL_SOURCES})


@pytest.mark.parametrize(("rule", "part", "attribute", "printed", "slip", "objection"), CASES)
def test_rule_accepts_the_printed_value_and_objects_to_a_slip(catalog, rule, part, attribute, printed, slip, objection):
    key = Key(part, attribute, "hub_yield_mpa=250" if attribute == "min_hub_od_mm" else "")
    right, wrong = (
        BY_NAME[rule](catalog, catalog.parts[part], key, value if isinstance(value, str) else float(value))
        for value in (printed, slip)
    )

    assert right is None or right.weight > 0
    assert wrong.weight < 0
    assert objection in wrong.explain()


def test_every_rule_has_a_case():
    assert {case[0] for case in CASES} | {"torque_rises_with_shaft"} == BY_NAME.keys()


@pytest.mark.parametrize(
    ("printed", "right", "shape"),
    [
        (18600.0, 186000.0, POWER_OF_TEN),
        (2.9, 0.29, POWER_OF_TEN),
        (318.0, 315.0, "one wrong digit"),
        ("6-M5×22", "6-M8×22", "one wrong digit"),
        (2140.0, 2410.0, "swapped digits"),
        (110.0, 80.0, None),
    ],
)
def test_shape_of_a_slip(printed, right, shape):
    assert shape_of_slip(printed, right) == shape
