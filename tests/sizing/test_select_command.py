import csv
import io
import json

import pytest
import xlsxwriter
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
        ("--shaft 30 --series XYZ", "The warehouse has ETP-A"),
        ("--shaft 30 --explain ETP-T-70", "no part with a bore of 30 mm"),
    ],
)
def test_bad_usage_exits_with_2(select, options, message):
    done = select(options)

    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr


def run_batch(select, path, options=""):
    done = select(f"--format csv {options} --batch", path)
    return done, list(csv.DictReader(io.StringIO(done.stdout)))


def test_batch_reports_bad_rows_by_number_and_sizes_the_rest(select, tmp_path):
    (tmp_path / "duties.csv").write_text(
        "name,shaft,torque_nm,Thrust [kN],hub-material,keyway\n"
        "fan,30,250,8,S45C,no\npump,30,-1,,,\nmixer,20,abc,,,\n\nmill,31,5,,,\n=1+1,1/2in,10 lbf*ft,,,yes\n"
        "press,30,5,,cheese,\nlathe,30,5,,,,7\n"
    )
    done, rows = run_batch(select, tmp_path / "duties.csv")

    assert [(row["row"], row["verdict"]) for row in rows] == [
        ("2", "pass"), ("3", "error"), ("4", "error"), ("6", "none"), ("7", "check"), ("8", "error"), ("9", "error"),
    ]  # fmt: skip
    assert (rows[0]["label"], rows[0]["design_thrust_n"], rows[4]["label"]) == ("fan", "8000.0", "'=1+1")
    assert done.returncode == 2
    assert "duties.csv, row 3: torque_nm must be finite and not negative" in done.stderr
    assert 'duties.csv, row 4: torque_nm: "abc" is not a number' in done.stderr


@pytest.mark.parametrize(
    "content",
    [
        "shaft;torque\r\n30;250,5\r\n".encode("utf-8-sig"),
        "Duties for line 2,\n,\nShaft (mm),Torque (N·m)\n30,250.5\n".encode("cp1252"),
        "shaft_mm\ttorque [kNm]\n30\t0.2505\n".encode("utf-16"),
    ],
)
def test_batch_as_spreadsheets_save_it(select, tmp_path, content):
    (tmp_path / "duties.csv").write_bytes(content)
    done, (row,) = run_batch(select, tmp_path / "duties.csv")

    assert (done.returncode, row["design_torque_nm"]) == (0, "250.5")


def test_batch_from_a_workbook_with_defaults_and_filters(select, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "duties.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        for number, row in enumerate([("shaft", "torque", "load class"), (30, 100, "large"), (9.525, 4.125)]):
            sheet.write_row(number, 0, row)
    _, best = run_batch(select, tmp_path / "duties.xlsx", "--load-class small --stainless")
    _, every = run_batch(select, tmp_path / "duties.xlsx", "--all")

    assert [(row["part_id"], float(row["design_torque_nm"])) for row in best] == [
        ("ETP-E-030-R", 225),
        ("PSL-K-9.525-F", 5.15625),
    ]
    assert len(every) == 21 + 4


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("shaft,torqe\n30,5\n", 'row 1, column 2: unknown column or unit "torqe"'),
        ("shaft,torque,torque_nm\n30,5,6\n", "a second column"),
        ("torque,thrust\n5,6\n", "no row of headers with a column `shaft`"),
        ("shaft,torque\n", "no duty"),
        ("shaft;torque\n30;4.900\n", 'row 2: torque: "4.900" may hold a decimal mark'),
    ],
)
def test_batch_that_cannot_be_understood(select, tmp_path, content, message):
    (tmp_path / "duties.csv").write_text(content)
    done, _ = run_batch(select, tmp_path / "duties.csv")

    assert done.returncode == 2
    assert message in done.stderr
