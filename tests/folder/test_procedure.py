"""A selection procedure stated in a maker profile, against figures that were worked out apart from the code."""

import re

import pytest
from pytest import approx

from shaftlock.build import build
from shaftlock.resources import DEFAULT_WAREHOUSE, SCHEMAS, SQL
from shaftlock.schema.makers import SERIES
from shaftlock.sizing import Duty, select_bushing
from tests.folder.own import lay_out
from tests.support import FENNER, ROOT, copy_catalogs

CATALOG = """\
Model,d (mm),D (mm),L (mm),Torque (Nm),Thrust (kN),Shaft pressure (MPa),Hub pressure (MPa)
AB-20,20,47,20,270,27,210,90
AB-25,25,50,20,380,30.4,190,95
AB-30,30,55,20,530,35.3,185,100
"""
# The manual's example is the profile under test.
MANUAL = (ROOT / "docs/your-own-folder.md").read_text("utf-8")
PROFILE = "".join(re.findall(r"```toml\n# schemas/makers/acme.toml.*\n([^`]*)```", MANUAL))
FENNERS = (SCHEMAS / "makers/fenner-drives.toml").read_text("utf-8")
STRICTER = FENNERS.replace(
    "[procedure]\n", "[procedure]\nmin_hub_ratio = 3\nservice_factor = { constant = 4, large = 1.1 }\n"
).replace("[[series]]\n", "[[series]]\nmax_temperature_c = 40\nmin_temperature_c = -200\n")


@pytest.fixture(scope="module")
def acme(tmp_path_factory):
    files = {
        "raw/acme.csv": CATALOG,
        "schemas/makers/acme.toml": PROFILE,
        "schemas/makers/fenner.toml": STRICTER,
    }
    folder = lay_out(tmp_path_factory.mktemp("acme"), files)
    build(copy_catalogs(folder / "raw", FENNER), folder)
    return folder / DEFAULT_WAREHOUSE


def sized(warehouse, part_id="AB-30", **duty):
    return next(row for row in select_bushing(Duty(30, **duty), warehouse) if row.part_id == part_id)


def test_a_whole_duty_passes(acme):
    loads = {"power_kw": 4, "speed_rpm": 200, "thrust_n": 5000, "load_class": "medium", "driver": "multi_cylinder"}
    hub = {"hub_yield_mpa": 250, "hub_length_mm": 30, "hub_od_mm": 80, "shaft_bore_mm": 10, "shaft_yield_mpa": 400}
    row = sized(acme, **loads, **hub, keyway=True, temperature_c=100, mounting_cycles=20)

    assert (row.verdict, row.reasons, row.maker) == ("pass", "", "Acme")
    # 9550 × 4 / 200 = 191 N·m and 5000 N, each × 2; √(382² + (10000 × 0.015)²) = 410.39; 530 × 0.8 = 424
    assert (row.design_torque_nm, row.design_thrust_n, row.rated_torque_nm) == approx((382, 10000, 424))
    assert row.utilization == approx(410.39 / 424, abs=1e-4)
    # 55 × √((250 + 0.8 × 100) / (250 − 0.8 × 100)) = 76.63; 30 × √(1 − 2 × 0.7 × 185 / 400) = 17.81
    assert (row.min_hub_od_mm, row.max_shaft_bore_mm) == approx((76.63, 17.81), abs=0.005)


@pytest.mark.parametrize(
    ("duty", "verdict", "reason"),
    [
        ({"torque_nm": 530}, "pass", ""),
        ({"torque_nm": 400, "load_class": "small", "driver": "single_cylinder"}, "pass", ""),
        ({"torque_nm": 400, "load_class": "medium"}, "fail", "design torque 600 N·m is above the rated 530 N·m"),
        ({"torque_nm": 400, "load_class": "medium", "service_factor": 1.1}, "pass", ""),
        ({"torque_nm": 10, "load_class": "large", "driver": "multi_cylinder"}, "check", "no service factor"),
        ({"torque_nm": 450, "keyway": True}, "fail", "above the rated 424 N·m"),
        ({"torque_nm": 400, "load_direction": "reversing"}, "fail", "design torque 600 N·m"),
        ({"torque_nm": 300, "load_direction": "pulsating"}, "pass", ""),
        ({"torque_nm": 424, "load_direction": "pulsating"}, "check", "80% of the rating is above the 60%"),
        ({"temperature_c": 121}, "fail", "above the limit of 120 °C"),
        ({"temperature_c": -21}, "fail", "below the limit of -20 °C"),
        ({"mounting_cycles": 51}, "fail", "above the 50 permitted"),
        ({"hub_yield_mpa": 900, "hub_od_mm": 68}, "fail", "below the 68.75 mm needed"),
    ],
)
def test_each_stated_rule_holds(acme, duty, verdict, reason):
    row = sized(acme, **duty)

    assert (row.verdict, reason in row.reasons) == (verdict, True), row.reasons


def test_where_a_catalog_prints_the_figure_too_the_stricter_holds(acme, warehouse):
    as_printed = sized(warehouse, "TTQM3045", torque_nm=10, load_class="large").design_torque_nm

    assert sized(acme, "TTQM3045", torque_nm=10).design_torque_nm == 40
    assert sized(acme, "TTQM3045", torque_nm=10, load_class="large").design_torque_nm == as_printed > 11
    assert "limit of 40 °C" in sized(acme, "TTQM3045", temperature_c=50).reasons
    assert sized(acme, "TTQM3045", temperature_c=-150).verdict == "fail"
    assert sized(acme, "TTQM3045", hub_yield_mpa=250).min_hub_od_mm == 3 * 45


def test_the_explanation_names_the_profile(acme, command):
    duty = ("--shaft", 30, "--torque", 100, "--load-class", "medium", "--driver", "multi_cylinder")
    explanation = command("select", "--db", acme, *duty, "--explain", "AB-30").stdout

    assert re.search(r"service factor: 2\n +at schemas/makers/acme.toml", explanation)
    assert re.search(r": 120 °C\n +at schemas/makers/acme.toml", explanation)


def test_no_sql_names_a_maker_a_procedure_or_a_series():
    names = {name for series in SERIES.values() for name in (series.name, series.maker, series.procedure.name)}
    code = "".join(re.sub("--.*", "", path.read_text("utf-8")) for path in SQL.rglob("*.sql")).lower()

    assert [name for name in names if name.lower() in code] == []
