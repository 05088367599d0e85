"""Each check of select_bushing, on both sides of its limit. The figures are those of the catalogs' tables."""

import duckdb
import pytest
from pytest import approx

from shaftlock.sizing import Duty, InputError, select_bushing

VERDICTS = [
    ("ETP-T-30", {"torque_nm": 500}, "pass", ""),
    ("ETP-T-30", {"torque_nm": 500.1}, "fail", "500.1 N·m is above the rated 500 N·m"),
    ("ETP-T-30", {"torque_nm": 400, "load_class": "small"}, "pass", ""),
    ("ETP-T-30", {"torque_nm": 401, "load_class": "Small"}, "fail", "501.25 N·m"),
    ("ETP-T-30", {"torque_nm": 401, "load_class": "large", "service_factor": 1.2}, "pass", ""),
    ("ETP-E-035-N", {"torque_nm": 100, "thrust_n": 34000}, "fail", "thrust 34000 N is above the rated 30000 N"),
    ("ETP-E-035-N", {"torque_nm": 400, "thrust_n": 25000}, "fail", "combined take 104.17%"),
    ("PSL-K-30", {"torque_nm": 300, "thrust_n": 20000}, "fail", "combined load 424.26 N·m"),
    ("ETP-A-25-S", {"thrust_n": 10000}, "pass", ""),
    ("ETP-A-25-S", {"thrust_n": 10001}, "fail", "above the rated 10000 N"),
    ("ETP-A-25-S", {"thrust_n": 9990, "torque_nm": 1}, "fail", "combined load 124.88 N·m"),
    ("ETP-T-30", {"torque_nm": 490, "driver": "single_cylinder"}, "check", "do not cover an engine"),
    ("ETP-T-30", {"torque_nm": 300, "driver": "single_cylinder", "service_factor": 1.5}, "pass", ""),
    ("TTQM2035", {"torque_nm": 171, "driver": "single_cylinder"}, "pass", ""),
    ("ETP-E-030-N", {"radial_load_n": 2000}, "pass", ""),
    ("ETP-E-030-N", {"radial_load_n": 2001}, "fail", "radial load 2001 N"),
    ("PSL-K-30", {"radial_load_n": 1}, "check", "radial load"),
    # Bending. TTQM2035 is rated 257.8 N·m, of which 0.28 is 72.184.
    ("PSL-G-30", {"bending_moment_nm": 1}, "fail", "allows no bending moment"),
    ("PSL-G-30", {"bending_moment_nm": 0}, "pass", ""),
    ("ETP-T-30", {"bending_moment_nm": 1}, "check", "bending moment of 1 N·m"),
    ("TTQM2035", {"bending_moment_nm": 72}, "pass", ""),
    ("TTQM2035", {"bending_moment_nm": 73}, "fail", "above the 72.18 N·m allowed"),
    ("TTQM2035", {"bending_moment_nm": 60, "torque_nm": 228}, "pass", ""),
    ("TTQM2035", {"bending_moment_nm": 60, "torque_nm": 229}, "fail", "load with bending 258.54 N·m"),
    # Repeated loads
    ("ETP-E-030-N", {"torque_nm": 190, "load_direction": "reversing"}, "pass", ""),
    ("ETP-E-030-N", {"torque_nm": 191, "load_direction": "reversing", "service_factor": 1}, "fail", "382 N·m"),
    ("ETP-T-30", {"torque_nm": 375, "load_direction": "pulsating"}, "pass", ""),
    ("ETP-T-30", {"torque_nm": 380, "load_direction": "pulsating"}, "check", "76% of the rating is above the 75%"),
    ("PSL-K-30", {"torque_nm": 10, "load_direction": "reversing"}, "check", "no fatigue limit"),
    # Temperature
    ("ETP-T-30", {"temperature_c": 111}, "fail", "above the limit of 110 °C"),
    ("ETP-T-30", {"temperature_c": -31, "temperature_factor": 0.8}, "fail", "below the limit of -30 °C"),
    ("ETP-T-30", {"temperature_c": 60}, "check", "no temperature factor"),
    ("ETP-T-30", {"torque_nm": 450, "temperature_c": 0, "temperature_factor": 0.9}, "pass", ""),
    ("ETP-T-30", {"torque_nm": 451, "temperature_c": 0, "temperature_factor": 0.9}, "fail", "rated 450 N·m"),
    ("ETP-T-30", {"thrust_n": 31000, "temperature_c": 60, "temperature_factor": 1.1}, "fail", "rated 30000 N"),
    ("ETP-T-30", {"torque_nm": 900, "temperature_factor": 2}, "fail", "rated 500 N·m"),
    ("ETP-T-30", {"torque_nm": 501, "temperature_c": 60, "temperature_factor": 1.1}, "fail", "rated 500 N·m"),
    ("ETP-T-30", {"temperature_c": 110, "temperature_factor": 0.7, "hub_yield_mpa": 250}, "check", "must be above 1"),
    ("ETP-T-30", {"temperature_c": 110, "temperature_factor": 1.3, "hub_yield_mpa": 250}, "pass", ""),
    ("ETP-T-30", {"temperature_c": -30, "temperature_factor": 1}, "check", "must be below 1"),
    ("PSL-K-30", {"torque_nm": 400, "temperature_c": 150, "temperature_factor": 0.5}, "pass", ""),
    ("TTQM2035", {"temperature_c": 204}, "pass", ""),
    # Hub
    ("ETP-T-30", {"hub_material": "s 20c", "hub_od_mm": 51}, "pass", ""),
    ("ETP-T-30", {"hub_yield_mpa": 250, "hub_od_mm": 50}, "fail", "50 mm is below the 50.67 mm"),
    ("ETP-T-30", {"hub_yield_mpa": 70}, "fail", "no hub with a yield stress of 70 MPa"),
    ("ETP-T-30", {"hub_od_mm": 80}, "check", "without its material"),
    ("ETP-T-30", {"hub_od_mm": 49}, "fail", "too little wall"),
    ("ETP-E-030-N", {"hub_length_mm": 32}, "pass", ""),
    ("ETP-E-030-N", {"hub_length_mm": 31.9}, "fail", "edge allowance of 4 mm"),
    ("PSL-K-30", {"hub_length_mm": 5}, "fail", "short of the contact length"),
    ("ETP-H-100", {"hub_yield_mpa": 301, "hub_od_mm": 270}, "pass", ""),
    ("ETP-H-100", {"hub_yield_mpa": 300}, "fail", "hub table has no hub"),
    ("ETP-H-100", {"hub_yield_mpa": 250, "oil_pressure_mpa": 60, "hub_od_mm": 199}, "fail", "200 mm needed"),
    ("TTQM2035", {"hub_length_mm": 24}, "pass", ""),
    ("TTQM2035", {"hub_length_mm": 1, "torque_nm": 250}, "check", "contact length of 24 mm cannot be checked"),
    ("TTQM2035", {"hub_length_mm": 3, "hub_yield_mpa": 400}, "check", "660 MPa is above the yield stress"),
    ("PSL-K-30", {"hub_fixed": True, "torque_nm": 280}, "pass", ""),
    ("PSL-K-30", {"hub_fixed": True, "torque_nm": 281}, "fail", "rated 280 N·m"),
    ("PSL-D-30", {"hub_fixed": True}, "check", "where the hub cannot move"),
    ("ETP-T-30", {"hub_fixed": True, "torque_nm": 500}, "pass", ""),
    # Shaft
    ("PSL-K-15", {"torque_nm": 95, "shaft_yield_mpa": 150}, "fail", "below the contact pressure of 290 MPa"),
    ("PSL-K-15", {"shaft_yield_mpa": 290}, "check", "348 MPa is advised"),
    ("PSL-K-15", {"shaft_yield_mpa": 348}, "pass", ""),
    ("TTQM2035", {"shaft_yield_mpa": 400}, "check", "without a published shaft pressure"),
    ("ETP-T-30", {"shaft_bore_mm": 24, "shaft_yield_mpa": 300}, "pass", ""),
    ("ETP-T-30", {"shaft_bore_mm": 24.1, "shaft_yield_mpa": 300}, "fail", "above the 24 mm allowed"),
    ("ETP-T-30", {"shaft_bore_mm": 1, "shaft_yield_mpa": 100}, "fail", "above the 0 mm allowed"),
    ("ETP-T-30", {"shaft_bore_mm": 10}, "check", "its yield stress"),
    ("ETP-H-100", {"shaft_bore_mm": 10, "shaft_yield_mpa": 400}, "check", "shaft pressure"),
    ("TTQM2035", {"shaft_bore_mm": 5, "shaft_yield_mpa": 400}, "check", "shaft pressure"),
    ("ETP-T-30", {"shaft_tolerance": "g6"}, "pass", ""),
    ("ETP-T-30", {"shaft_tolerance": "h9"}, "fail", "h9 is outside the h8"),
    ("ETP-T-30", {"shaft_tolerance": "k6"}, "fail", "k6 is outside"),
    ("ETP-A-30", {"shaft_tolerance": "js6"}, "pass", ""),
    ("ETP-A-30", {"shaft_tolerance": "m6"}, "fail", "m6 is outside the h8~k6"),
    ("ETP-E-030-N", {"shaft_tolerance": "k6"}, "fail", "k6 is outside"),
    ("ETP-E-035-N", {"shaft_tolerance": "h8"}, "fail", "h7(g6,h6) or k6(j6)"),
    ("TTQM2035", {"shaft_tolerance": "h9"}, "pass", ""),
    ("TTQM2035", {"shaft_tolerance": "h10"}, "fail", "±0.08 mm"),
    ("ETP-T-30", {"keyway": True}, "fail", "keyway"),
    ("PSL-D-30", {"keyway": True, "torque_nm": 365.5}, "pass", ""),
    ("PSL-D-30", {"keyway": True, "torque_nm": 366}, "fail", "rated 365.5 N·m"),
    ("PSL-K-30", {"keyway": True}, "check", "keyway"),
    ("TTQM2035", {"keyway": True, "torque_nm": 257.8}, "pass", ""),
    # Mounting
    ("ETP-T-30", {"mounting_cycles": 5000}, "pass", ""),
    ("ETP-T-30", {"mounting_cycles": 5001}, "fail", "5000 permitted"),
    ("PSL-K-30", {"mounting_cycles": 10}, "check", "mounting cycles"),
    ("ETP-H-60", {"torque_nm": 4400}, "fail", "rated 4300 N·m"),
    ("ETP-H-60", {"torque_nm": 4400, "shaft_tolerance": "h6"}, "pass", ""),
    ("ETP-H-60", {"torque_nm": 3001, "oil_pressure_mpa": 99}, "fail", "rated 3000 N·m"),
    ("ETP-H-60", {"torque_nm": 1, "oil_pressure_mpa": 50}, "fail", "outside the rated 60 to 100 MPa"),
    ("ETP-H-60", {"torque_nm": 2000, "load_class": "large"}, "fail", "4500 N·m"),
    ("ETP-T-30", {"torque_nm": 1, "oil_pressure_mpa": 50}, "pass", ""),
    # A value in doubt matters only to the duties that use it.
    ("ETP-H-60", {"torque_nm": 1000, "oil_pressure_mpa": 60}, "check", "suspect value: rated torque 1100 N·m"),
    ("ETP-H-60", {"torque_nm": 1000, "oil_pressure_mpa": 80}, "pass", ""),
    ("ETP-E-050-N", {"hub_length_mm": 54}, "pass", ""),
    ("ETP-E-050-N", {"hub_length_mm": 50}, "pass", ""),
    ("ETP-E-050-N", {"hub_length_mm": 48}, "fail", "disputed or suspect value: edge allowance S 5 mm"),
    ("TTQM1023", {"shaft_tolerance": "h6"}, "pass", ""),
    ("TTQM1023", {"shaft_tolerance": "h10"}, "fail", "disputed or suspect value"),
    ("ETP-H-100", {"hub_length_mm": 105}, "pass", ""),
    ("PSL-D-42-C", {"shaft_bore_mm": 5, "shaft_yield_mpa": 400}, "check", "shaft contact pressure 180 MPa"),
]


@pytest.mark.parametrize(("part", "duty", "verdict", "reason"), VERDICTS)
def test_verdict_and_reason(judge, part, duty, verdict, reason):
    row = judge(part, **duty)

    assert row.verdict == verdict, row.reasons
    assert reason in row.reasons
    assert (row.reasons == "") == (verdict == "pass")


def test_a_dispute_is_not_named_where_every_reading_fails(judge):
    assert judge("TTQM1023", shaft_tolerance="h11").reasons == "shaft tolerance h11 is outside the ±0.04 mm required"


def test_a_fixed_hub_is_sized_for_the_pressure_that_is_left(db, judge):
    ((outer, pressure),) = db.sql(
        "SELECT outer_diameter_mm, 0.7 * hub_pressure_mpa FROM parts WHERE part_id = 'PSL-K-30'"
    ).fetchall()
    expected = outer * ((200 + pressure) / (200 - pressure)) ** 0.5

    assert judge("PSL-K-30", hub_fixed=True, hub_yield_mpa=200).min_hub_od_mm == approx(expected)


@pytest.mark.parametrize(
    ("name", "stress"),
    [("C45", 350), ("AISI 1045", 350), ("45#", 350), ("45钢", 350), ("1.0503", 350), ("EN-GJL-250", 150),
     ("q235b", 210), ("X5CrNi18-10", 210), ("GGG 40", 250)],
)  # fmt: skip
def test_a_material_is_known_by_the_names_of_other_standards(judge, name, stress):
    by_name = judge("ETP-T-30", hub_material=name)

    assert by_name.min_hub_od_mm == judge("ETP-T-30", hub_yield_mpa=stress).min_hub_od_mm
    assert f"with a yield stress of {stress} MPa" in by_name.assumptions


def test_between_two_oil_pressures_the_hub_is_that_of_the_higher(judge):
    assert judge("ETP-H-60", oil_pressure_mpa=90, hub_yield_mpa=350).min_hub_od_mm == 140


def test_a_temperature_factor_raises_the_pressures_but_never_lowers_them(judge):
    hubs = [judge("ETP-T-30", hub_yield_mpa=250, temperature_factor=k).min_hub_od_mm for k in (0.8, 1, 1.2)]
    hot = judge("ETP-T-30", hub_yield_mpa=250, temperature_factor=0.7, temperature_c=110).min_hub_od_mm

    assert hot == approx(38 * (350 / 150) ** 0.5)
    assert hubs == approx([50.667, 50.667, 38 * (334 / 166) ** 0.5], abs=0.001)


@pytest.mark.parametrize(("tolerance", "suffix"), [(None, "H"), ("g6", "H"), ("k6", "K"), ("j6", "K")])
def test_order_code_follows_the_shaft(judge, tolerance, suffix):
    assert judge("ETP-E-035-N", shaft_tolerance=tolerance).order_code == f"ETP-E-035-N{suffix}"


def test_a_row_has_what_is_needed_to_order_and_mount(judge):
    row = judge("ETP-E-030-C")

    assert (row.generation, row.protection, row.made_to_order, row.price_jpy) == ("current", "plated", True, 20340)
    assert (row.outer_diameter_mm, row.envelope_diameter_mm, row.envelope_length_mm, row.mass_kg) == (36, 71, 50, 0.35)
    assert (row.tightening_torque_nm, row.torque_wrench, row.wrench_head) == (7, "N12SPCK×7.0N·m", "25HCK 5mm")
    assert (row.shaft_tolerance, row.hub_tolerance) == ("h7(g6,h6)", "H7")


def test_every_part_of_the_bore_comes_best_first(db, warehouse):
    rows = select_bushing(Duty(30, torque_nm=390, keyway=True), warehouse)
    verdicts = [row.verdict for row in rows]

    assert {(row.part_id,) for row in rows} == set(db.sql("SELECT part_id FROM parts WHERE bore_mm = 30").fetchall())
    assert verdicts == sorted(verdicts, key=["pass", "check", "fail"].index)
    assert set(verdicts) == {"pass", "check", "fail"}


def test_lateral_join_with_columns_named_like_the_parameters(db):
    rows = db.sql("""
        SELECT shaft_mm, design_torque_nm
        FROM (VALUES (20, 100, 'small'), (30, 200, NULL), (31, 1, NULL)) AS duties(shaft_mm, torque_nm, load_class),
            select_bushing(shaft_mm, torque_nm := torque_nm, load_class := load_class)
        WHERE rank = 1
        ORDER BY ALL
    """).fetchall()

    assert rows == [(20, 125), (30, 200)]


REFUSED = [
    ({"shaft_mm": -3}, "shaft_mm"),
    ({"shaft_mm": 31, "torque_nm": -1}, "torque_nm must be finite and not negative"),
    ({"thrust_n": float("nan")}, "thrust_n"),
    ({"radial_load_n": float("inf")}, "radial_load_n"),
    ({"power_kw": 3, "speed_rpm": 0}, "speed_rpm must be finite and above 0"),
    ({"power_kw": 3}, "needs speed_rpm"),
    ({"power_kw": 3, "speed_rpm": 100, "torque_nm": 5}, "not both"),
    ({"hub_material": "cheese"}, 'unknown hub_material "cheese"'),
    ({"hub_material": "SUS304L"}, "perhaps another material, is SUS304"),
    ({"bending_moment_nm": -1}, "bending_moment_nm must be finite"),
    ({"hub_material": "S45C", "hub_yield_mpa": 300}, "not both"),
    ({"load_class": "huge"}, "use constant, small, medium or large"),
    ({"driver": "steam"}, "unknown driver"),
    ({"load_direction": "up"}, "unknown load_direction"),
    ({"service_factor": 0.5}, "at least 1"),
    ({"shaft_bore_mm": 30}, "below the shaft diameter"),
    ({"shaft_tolerance": "x9"}, "unknown shaft_tolerance"),
    ({"hub_length_mm": 0}, "hub_length_mm"),
    ({"hub_yield_mpa": 36_000}, "hub_yield_mpa is above 3000, as if in psi or Pa"),
    ({"shaft_yield_mpa": 250e6}, "shaft_yield_mpa is above 3000"),
    ({"hub_material": "aluminium"}, "or a name from the view materials$"),
    ({"kind": "collar"}, 'unknown kind "collar"'),
]


@pytest.mark.parametrize(("parameters", "message"), REFUSED)
def test_impossible_duty_is_refused_in_python_and_in_sql(db, warehouse, parameters, message):
    named = {"shaft_mm": 30} | parameters
    with pytest.raises(InputError, match=message):
        select_bushing(Duty(**named), warehouse)
    shaft = named.pop("shaft_mm")
    arguments = "".join(f", {name} := '{value}'" for name, value in named.items())
    with pytest.raises(duckdb.InvalidInputException, match=message):
        db.sql(f"SELECT count(*) FROM select_bushing({shaft}{arguments})").fetchall()


@pytest.mark.parametrize(
    "call", ["torque_from_power(3, 0)", "min_hub_od(-1, 70, 250)", "max_shaft_bore(30, 90, 'nan')"]
)
def test_helper_macros_refuse_impossible_figures(db, call):
    with pytest.raises(duckdb.InvalidInputException, match="must be finite"):
        db.sql(f"SELECT {call}").fetchall()


def test_iso_limits_of_a_30_mm_shaft(db):
    limits = db.sql(
        "SELECT shaft_tolerance, (lower_limit_um, upper_limit_um) FROM shaft_tolerances WHERE up_to_mm = 30"
    )
    expected = {"h7": (-21, 0), "g6": (-20, -7), "f7": (-41, -20), "js6": (-6.5, 6.5), "j6": (-4, 9), "k6": (2, 15)}

    assert expected.items() <= dict(limits.fetchall()).items()
