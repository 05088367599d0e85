import json

import pytest
from pytest import approx

from shaftlock.errors import InputError
from shaftlock.sizing.quantities import parse_value


@pytest.mark.parametrize(
    ("parameter", "typed", "expected"),
    [
        ("shaft_mm", "1/2in", 12.7),
        ("shaft_mm", '1-1/4"', 31.75),
        ("shaft_mm", "1 1/4 in", 31.75),
        ("shaft_mm", "9.525", 9.525),
        ("shaft_mm", "３０ｍｍ", 30),
        ("thrust_n", "5kN", 5000),
        ("thrust_n", "8,000 N", 8000),
        ("thrust_n", "1,5kN", 1500),
        ("thrust_n", "2e3N", 2000),
        ("torque_nm", "100 lbf*ft", 135.5818),
        ("torque_nm", "10 kgf·m", 98.0665),
        ("power_kw", "3hp", 2.2371),
        ("speed_rpm", "1450 1/min", 1450),
        ("speed_rpm", "1450 min-1", 1450),
        ("temperature_c", "-40F", -40),
        ("temperature_c", "212 °F", 100),
        ("hub_yield_mpa", "36ksi", 248.2113),
        ("hub_yield_mpa", "250 N/mm2", 250),
    ],
)
def test_units_as_people_type_them(parameter, typed, expected):
    assert parse_value(parameter, typed) == approx(expected, abs=1e-4)


@pytest.mark.parametrize(
    ("parameter", "typed"),
    [
        ("torque_nm", "5kN"),
        ("torque_nm", "nan"),
        ("torque_nm", "5 mNm"),
        ("shaft_mm", "1/0in"),
        ("shaft_mm", "3 0"),
        ("service_factor", "2mm"),
        ("power_kw", "2 MW"),
    ],
)
def test_what_is_no_such_quantity_is_refused(parameter, typed):
    with pytest.raises(InputError, match=typed):
        parse_value(parameter, typed)


@pytest.mark.parametrize(
    "duty",
    [
        "--shaft 30 --torque 250 --thrust 8kN --hub-yield 250 --keyway --temperature 60",
        "--torque 9000 --thrust 100kN --hub-yield 450",
        "--shaft 100 --torque 9000 --hub-yield 450",
        "--shaft 220 --torque 1e6 --hub-yield 450",
    ],
)
def test_table_fits_80_columns(select, duty):
    done = select(duty)

    assert done.returncode == 0
    assert 60 < max(map(len, done.stdout.splitlines())) <= 80


def test_json_has_the_macros_figures(select):
    rows = json.loads(select("--shaft 1/2in --power 3hp --speed 1000 --format json").stdout)

    assert {row["part_id"] for row in rows} == {f"PSL-K-12.7{variant}" for variant in ("", "-B", "-C", "-F")}
    assert rows[0]["design_torque_nm"] == approx(9550 * 2.2371 / 1000, rel=1e-4)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("--maker fenner", {"TTQM3045"}),
        ("--series etp-e", {"ETP-E-30", "ETP-E-30-R"}),
        ("--series ETP-T --series PSL-G --plated", {"ETP-T-30-C", "PSL-G-30-C"}),
        ("--stainless", {"ETP-E-030-R", "ETP-E-30-R", "ETP-A-30-R", "PSL-K-30-F"}),
        ("--max-diameter 50", {"TTQM3045"}),
        ("--max-length 1.1in", {"PSL-G-30", "PSL-G-30-C"}),
    ],
)
def test_filters(select, options, expected):
    assert {row["part_id"] for row in json.loads(select(f"--shaft 30 {options} --format json").stdout)} == expected


def test_where_nothing_fits_the_closest_and_the_nearest_bores_are_named(select):
    overloaded, odd = (" ".join(select(duty).stdout.split()) for duty in ("--shaft 30 --torque 600", "--shaft 31"))

    assert "The closest is PSL-G-30: design torque 600 N·m is above the rated 571 N·m" in overloaded
    assert "The nearest part that passes is on a shaft of 32 mm (TTQM3250)." in overloaded
    assert "No part has a bore of 31 mm. Nearest bores: 30 mm and 32 mm" in odd


def test_explanation_cites_the_line_of_each_input(select):
    text = select("--shaft 70 --thrust 100kN --load-class small --hub-material S45C --explain etp-t-70").stdout

    assert "Fd = 100000 × 1.25 = 125000 N" in text
    thrust = text.partition("rated thrust: 186000 N (resolved)\n")[2].splitlines()[0]
    assert thrust.strip() == "at miki-etp-ja:556, miki-etp-posilock-zh:1109"
    assert "yield stress: 350 MPa\n      at miki-etp-classic-en:640" in text
    assert "Verdict: pass" in text


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--keyway", "--shaft"),
        ("--torque 5 --explain ETP-T-30", "they need --shaft"),
        ("--shaft 30 --bending 5kN", "--bending: "),
        ("--shaft 30 --record out.duckdb", "must end in .html"),
        ("--shaft 31 --record out.html", "no part to record"),
        ("--shaft 30 --torque 5kN", '--torque: "5kN": kN cannot be turned into N·m'),
        ("--shaft 30 --torque -5", "not negative"),
        ("--shaft 30 --max-diameter -5", "must be above 0"),
        ("--shaft 30 --series XYZ", "The warehouse has ETP-A"),
        ("--shaft 30 --explain ETP-T-70", "no part with a bore of 30 mm"),
    ],
)
def test_bad_usage_exits_with_2(select, options, message):
    done = select(options)

    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
