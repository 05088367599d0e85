"""The catalogs' worked examples. Where one is misprinted, the figure that the tables give is expected."""

import math

import pytest
from pytest import approx

# Each example finds the torque that is left beside a thrust. It reads a chart to one digit, so its result is rough.
TORQUE_BESIDE_THRUST = [
    # part, rated torque, rated thrust, applied thrust, printed result
    ("ETP-T-30", 500, 33000, 20000, 400),
    ("ETP-E-035-N", 640, 30000, 18000, 512),
    ("ETP-A-30", 420, 28000, 17000, 336),
    ("ETP-H-100", 24200, 485000, 290000, 19360),
]


@pytest.mark.parametrize(("part", "torque", "thrust", "applied", "printed"), TORQUE_BESIDE_THRUST)
def test_torque_left_beside_a_thrust(judge, part, torque, thrust, applied, printed):
    row = judge(part, thrust_n=applied, shaft_tolerance="h7")
    elliptic = torque * math.sqrt(1 - (applied / thrust) ** 2)
    combined = math.sqrt(torque**2 - (applied * row.bore_mm / 2000) ** 2)
    largest = min(elliptic, combined)

    assert (row.rated_torque_nm, row.rated_thrust_n) == (torque, thrust)
    assert largest == approx(printed, rel=0.01)
    assert judge(part, torque_nm=0.999 * largest, thrust_n=applied, shaft_tolerance="h7").verdict == "pass"
    assert judge(part, torque_nm=1.001 * largest, thrust_n=applied, shaft_tolerance="h7").verdict == "fail"


def test_english_example_that_understates_its_ratings(judge):
    """It takes 340 N·m and 23100 N, and finds 272 N·m. The table's 420 N·m and 28000 N leave 363.7 N·m."""
    assert judge("ETP-A-30", torque_nm=272, thrust_n=14000).verdict == "pass"
    assert judge("ETP-A-30", torque_nm=363, thrust_n=14000).verdict == "pass"
    assert judge("ETP-A-30", torque_nm=364, thrust_n=14000).verdict == "fail"


def test_english_example_that_overstates_its_thrust(judge):
    """It takes 25000 N, and allows 304 N·m. The table's 21000 N leaves only 265.9 N·m."""
    assert judge("ETP-E-30", torque_nm=304, thrust_n=15000).verdict == "fail"
    assert judge("ETP-E-30", torque_nm=265, thrust_n=15000).verdict == "pass"


def test_fenner_concrete_mixer(judge):
    duty = {"torque_nm": 135, "thrust_n": 5000, "hub_yield_mpa": 250, "hub_od_mm": 55}
    row = judge("TTQM2035", **duty, load_class="small", driver="electric")

    assert judge("TTQM2035", **duty).combined_load_nm == approx(144, abs=0.05)
    assert row.combined_load_nm == approx(180, abs=0.1)  # The catalog multiplies 185 in place of 144.
    assert (row.verdict, row.rated_torque_nm) == ("pass", 257.8)
    assert row.min_hub_od_mm == approx(48.83, abs=0.005)
    assert judge("TTQM2035", **duty, hub_length_mm=20).min_hub_od_mm == approx(52.28, abs=0.005)


def test_fenner_power_is_converted_with_9550_and_not_the_printed_9950(judge):
    assert judge("TTQM2035", power_kw=10, speed_rpm=1000).design_torque_nm == approx(95.5)
