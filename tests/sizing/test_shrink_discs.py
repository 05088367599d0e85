"""A shrink disc is sized by its shaft, and only when it is asked for."""

import shutil
from pathlib import Path

import pytest

from shaftlock.build import build
from shaftlock.resources import DEFAULT_WAREHOUSE
from shaftlock.sizing import Duty, InputError, select_bushing
from tests.support import rows, write_series
from tests.web.serving import client_of, found

DISCS = """\
Shrink discs SD

Type\td [mm]\tdw [mm]\tTorque [Nm]\tD [mm]\tLength [mm]
SD-36\t36\t28\t440\t72\t28
\t\t30\t570\t\t
SD-44\t44\t30\t500\t80\t30
\t\t34\t700\t\t
SD-50\t50\t38\t940\t90\t32
\t\t40\t1160\t\t
"""


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    out = tmp_path_factory.mktemp("discs")
    (out / "discs.txt").write_text(DISCS, "utf-8")
    write_series(out / "kl.txt")
    build(out, out, audit=False)
    return out


def sized(folder, shaft_mm, **duty):
    return select_bushing(Duty(shaft_mm, **duty), folder / DEFAULT_WAREHOUSE)


def test_each_disc_has_the_rating_of_the_shaft(mixed):
    discs = sized(mixed, 30, torque_nm=550, kind="shrink_disc")

    assert [(row.part_id, row.verdict, row.rated_torque_nm, row.bore_mm) for row in discs] == [
        ("SD-36", "check", 570, 36),
        ("SD-44", "fail", 500, 44),
    ]
    assert sized(mixed, 50, kind="shrink_disc") == []
    assert [row.part_id for row in sized(mixed, 30)] == ["KL30"]
    with pytest.raises(InputError, match="unknown kind"):
        sized(mixed, 30, kind="disk")


@pytest.mark.parametrize(("header", "verdict"), [("dw", "pass"), ("Akseli", "check"), ("Shaft diameter", "check")])
def test_with_a_makers_procedure_a_disc_passes_only_if_a_header_names_its_shaft(tmp_path, header, verdict):
    (raw := tmp_path / "raw").mkdir()
    (makers := tmp_path / "schemas" / "makers").mkdir(parents=True)
    (makers / "acme.toml").write_text(
        'name = "Acme"\nlength_unit = "mm"\n[procedure]\nhub_formula = "thick_wall"\n'
        "service_factor = { constant = 1.0 }\n"
        "[[series]]\nname = 'SD'\nprefix = 'SD'\ndesignation = 'SD-(?P<size>\\d+)'\n"
    )
    shafts = {30: (24, 25, 26), 36: (28, 30, 31), 44: (32, 35, 36), 50: (38, 40, 42), 55: (42, 45, 48)}
    table = [f"SD-{d},{d},{dw},{2 * d},{d * dw * dw / 50:.0f},{d * dw / 25:.1f}" for d in shafts for dw in shafts[d]]
    (raw / "discs.csv").write_text("\n".join([f"Model,d (mm),{header} (mm),D (mm),Torque (Nm),Thrust (kN)", *table]))
    build(raw, tmp_path, audit=False)

    (disc,) = sized(tmp_path, 30, torque_nm=200, kind="shrink_disc")

    assert (disc.part_id, disc.rated_torque_nm, disc.verdict) == ("SD-36", 648, verdict)


def test_the_page_of_a_series_names_the_shaft_of_each_rating(mixed, tmp_path):
    with client_of(Path(shutil.copy(mixed / DEFAULT_WAREHOUSE, tmp_path))) as client:
        page = client.get("/series/SD").text

    assert [found(page, f"//tr[th/a='SD-36']/td[{column}]") for column in (1, 4)] == [["28", "30"], ["440", "570"]]


def test_the_hub_must_be_that_of_the_disc_and_gets_no_bushing_formula(mixed):
    fitting, other = sized(mixed, 30, torque_nm=100, kind="shrink_disc", hub_od_mm=44, hub_yield_mpa=300)

    assert (fitting.part_id, fitting.verdict, fitting.min_hub_od_mm) == ("SD-44", "check", None)
    assert "checked only for a bushing" in fitting.reasons
    assert "44 mm is not the 36 mm that the disc sits on" in other.reasons


def test_the_next_questions_go_by_the_shaft_too(mixed, command, tmp_path):
    smallest = "SELECT part_id, working.shaft_mm FROM smallest_bushing(torque_nm := 1000, kind := 'shrink_disc')"
    select = ("select", "--db", mixed / DEFAULT_WAREHOUSE, "--kind", "shrink_disc", "--torque", 550, "--shaft")
    explained = command(*select, 30, "--explain", "SD-36", "--record", tmp_path / "disc.html").stdout

    assert rows(mixed, smallest) == [("SD-50", 40)]
    assert rows(mixed, "SELECT part_id, shaft_mm, torque_ratio FROM alternatives('SD-44')") == [("SD-36", 30, 1.14)]
    assert "Nearest bores: 34 mm and 38 mm" in command(*select, 36).stdout
    assert "rated torque: 570 N·m (shaft_mm=30)" in explained
    assert "hub ⌀36" in (tmp_path / "disc.html").read_text("utf-8")
