"""What a verdict takes for granted is said, and no input is passed over in silence."""

import re

import pytest

from shaftlock.schema.makers import SERIES
from shaftlock.sizing.duty import SQL_TYPES
from tests.support import SHARED, needs_shared

ONE_OF_EACH_SERIES = [
    "ETP-E-030-N", "ETP-E-30", "ETP-T-30", "ETP-A-30", "ETP-H-100", "PSL-K-30", "PSL-G-30", "PSL-D-30", "TTQM3045",
]  # fmt: skip
# A value that no part can take, and the words that must name it where a part passes all the same.
OUTRAGEOUS = {
    "torque_nm": ({"torque_nm": 1e6}, None),
    "thrust_n": ({"thrust_n": 1e7}, None),
    "radial_load_n": ({"radial_load_n": 1e7}, None),
    "bending_moment_nm": ({"bending_moment_nm": 1e6}, None),
    "power_kw": ({"torque_nm": None, "power_kw": 1e4, "speed_rpm": 1}, None),
    "speed_rpm": ({"speed_rpm": 1e6}, "not checked: .*speed"),
    "service_factor": ({"service_factor": 1e4}, None),
    "temperature_c": ({"temperature_c": 900}, None),
    "temperature_factor": ({"temperature_factor": 1e-4}, "temperature factor is not used"),
    "hub_yield_mpa": ({"hub_yield_mpa": 1}, None),
    "hub_od_mm": ({"hub_od_mm": 1}, None),
    "hub_length_mm": ({"hub_length_mm": 1}, None),
    "shaft_bore_mm": ({"shaft_bore_mm": 29.9}, None),
    "shaft_yield_mpa": ({"shaft_yield_mpa": 1}, None),
    "shaft_tolerance": ({"shaft_tolerance": "h12"}, None),
    "oil_pressure_mpa": ({"oil_pressure_mpa": 1}, "oil pressure is not used"),
    "mounting_cycles": ({"mounting_cycles": 1e9}, None),
}
CHOICES = {
    "load_class": "large", "driver": "single_cylinder", "load_direction": "reversing", "hub_material": "FC250",
}  # fmt: skip
ALLOWED_BY = {"keyway": {"Trantorque M"}, "hub_fixed": {"ETP-E Plus", "ETP-E", "ETP-T", "ETP-A", "ETP-H", "PSL-G"}}


def test_every_parameter_is_tried():
    assert {"shaft_mm", "kind", *OUTRAGEOUS, *CHOICES, *ALLOWED_BY} == SQL_TYPES.keys()


@pytest.mark.parametrize("part", ONE_OF_EACH_SERIES)
def test_every_input_is_used_or_named_as_unchecked(judge, part):
    assert judge(part, torque_nm=100).verdict == "pass"
    for name, (duty, words) in OUTRAGEOUS.items():
        row = judge(part, **{"torque_nm": 100} | duty)
        assert row.verdict != "pass" or (words and re.search(words, row.assumptions)), name

    at_limit = {"torque_nm": judge(part).rated_torque_nm}
    for name, value in CHOICES.items():
        row = judge(part, **at_limit, **{name: value})
        assert row.verdict != "pass" or row.min_hub_od_mm, name
    for name, series in ALLOWED_BY.items():
        row = judge(part, **at_limit, **{name: True})
        assert (row.verdict == "pass") == (row.series in series), name


@pytest.mark.parametrize(
    ("part", "duty", "words", "is_said"),
    [
        ("ETP-T-30", {"hub_material": "1.4006"}, "quenched and tempered (miki-etp-posilock-en:603)", True),
        ("ETP-T-30", {"hub_material": "S45C"}, "quenched", False),
        ("ETP-T-30", {}, "free of oil", True),
        ("PSL-K-30", {}, "lightly oiled", True),
        ("PSL-K-30", {}, "no bending moment acts on the joint (miki-etp-posilock-en:3461)", True),
        ("PSL-K-30", {}, "free to move", True),
        ("PSL-K-30", {"hub_fixed": True}, "free to move", False),
        ("TTQM3045", {}, "not a bearing", True),
        ("TTQM3045", {"bending_moment_nm": 5}, "2017", True),
        ("TTQM3045", {}, "not checked: any load, bending, hub strength", True),
        ("TTQM3045", {"hub_material": "S45C"}, "hub strength", False),
        ("TTQM3045", {"load_class": "large", "service_factor": 1}, "replaces load class", True),
        ("ETP-T-30", {"shaft_tolerance": "H7"}, "H7 is the tolerance of a hole, and is taken as h7", True),
        ("ETP-T-30", {"shaft_tolerance": "h7"}, "of a hole", False),
    ],
)
def test_what_is_assumed_follows_series_and_duty(judge, part, duty, words, is_said):
    assert (words in judge(part, **duty).assumptions) == is_said


KEY_TERMS = {
    "oil": "oil|油", "molybdenum": "molybdenum|モリブデン", "whole": "entire|fully|全長", "bending moment": "bending",
    "centres": "centering", "keyway": "keyway|キー溝", "move": "move", "quenched": "quench|焼入れ", "dry": "lubric",
    "nut": "nut", "plastic": "synthetic", "bearing": "bearing", "steel": "steel",
}  # fmt: skip


@needs_shared
def test_each_assumption_cites_a_line_that_speaks_of_it():
    stated = {each for series in SERIES.values() for each in series.assumptions if ":" in each.source}

    assert len(stated) > 40
    for assumption in stated:
        source_id, number = assumption.source.split(":")
        line = (SHARED / "catalogs" / f"{source_id}.txt").read_text("utf-8").split("\n")[int(number) - 1]
        term = next(pattern for word, pattern in KEY_TERMS.items() if word in assumption.text)
        assert re.search(term, line, re.IGNORECASE), assumption
