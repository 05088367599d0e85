"""Parts of a maker with no profile, and catalogs that lack what a check needs."""

import pytest
from pytest import approx

from shaftlock.build import build
from shaftlock.resources import DEFAULT_WAREHOUSE
from shaftlock.sizing import Duty, select_bushing

INCHES = """\
Part Number\tShaft Size (in)\tOuter Diameter (in)\tTorque (ft-lb)\tHub Pressure (psi)
QB100\t1\t1 1/2\t200\t14500
QB125\t1 1/4\t2\t—\t14500
"""
ONE_MIKI_TABLE = "Model\tRated torque [N·m]\tRated thrust [N]\nETP-T-30\t500\t33000\nETP-T-35\t800\t45000\n"


@pytest.fixture(scope="module")
def sparse(tmp_path_factory):
    out = tmp_path_factory.mktemp("sparse")
    (out / "inches.txt").write_text(INCHES, "utf-8")
    (out / "miki.txt").write_text(ONE_MIKI_TABLE, "utf-8")
    build(out, out, audit=False)
    return out / DEFAULT_WAREHOUSE


def test_a_part_with_no_known_procedure_is_sized_but_never_passes(sparse):
    (row,) = select_bushing(Duty(25.4, torque_nm=270, hub_yield_mpa=300), sparse)

    assert (row.verdict, row.reasons) == ("check", "no selection procedure is known for this maker")
    assert (row.rated_torque_nm, row.min_hub_od_mm) == approx((271.16, 38.1 * 2**0.5), abs=0.02)
    assert select_bushing(Duty(25.4, torque_nm=272), sparse)[0].verdict == "fail"


def test_a_part_with_no_known_factors_gets_the_most_cautious(sparse):
    (row,) = select_bushing(Duty(25.4, torque_nm=100, load_class="large", load_direction="pulsating"), sparse)

    assert (row.verdict, row.design_torque_nm) == ("fail", approx(100 * 2.25 * 1.35))
    assert "the most cautious known, 2.25, is applied" in row.reasons


def test_the_most_cautious_factors_are_the_highest_of_the_bundled_catalogs(db):
    highest = """
        SELECT load_class, driver, load_direction, max(service_factor), max(repeated_load_factor)
        FROM _factors WHERE has_service_factor GROUP BY ALL ORDER BY ALL
    """

    assert db.sql("FROM _cautious_factors ORDER BY ALL").fetchall() == db.sql(highest).fetchall()


@pytest.mark.parametrize(
    ("duty", "reason"),
    [
        (Duty(31.75, torque_nm=1), "no rated torque"),
        (Duty(25.4, thrust_n=1), "no rated thrust"),
        (Duty(30, torque_nm=1, load_class="large"), "no service factor"),
        (Duty(30, temperature_c=60, temperature_factor=1), "no temperature range"),
        (Duty(30, hub_yield_mpa=300), "the hub cannot be sized"),
        (Duty(30, hub_length_mm=50), "no contact length"),
        (Duty(30, shaft_tolerance="h7"), "no shaft tolerance"),
    ],
)
def test_missing_data_never_passes(sparse, duty, reason):
    (row,) = select_bushing(duty, sparse)

    assert row.verdict == "check"
    assert reason in row.reasons


@pytest.mark.parametrize(("shaft", "part"), [("1in", "QB100"), ("30", "ETP-T-30")])
def test_explanation_with_little_to_cite(command, sparse, shaft, part):
    duty = "--power 1 --speed 100 --hub-yield 300 --hub-length 30 --shaft-yield 300 --load-class small"
    done = command("select", "--db", sparse, "--shaft", shaft, *duty.split(), "--explain", part)

    assert "Td = 95.5 × 1.25" in done.stdout
    assert "Verdict: check" in done.stdout
