"""Seeded random duties: against the plain-Python procedures, and against each other."""

import json
import random
from collections import Counter

import pytest
from pytest import approx

from shaftlock.database import read_json
from shaftlock.sizing.duty import SQL_TYPES
from shaftlock.sizing.selection import struct
from tests.sizing import reference

FIGURES = "design_torque_nm, design_thrust_n, combined_load_nm, utilization, min_hub_od_mm, max_shaft_bore_mm"
GRAVITY = ["pass", "check", "fail"].index


@pytest.fixture(scope="module")
def duties(db):
    rng = random.Random(1)
    bores = [bore for (bore,) in db.sql("SELECT DISTINCT bore_mm FROM parts ORDER BY 1").fetchall()]
    return [
        {
            "shaft_mm": bore,
            "power_kw": rng.uniform(0, 0.8) * (bore / 30) ** 3 * 30,
            "speed_rpm": rng.uniform(700, 2000),
            "thrust_n": rng.choice([0, rng.uniform(0, 10 * bore**2)]),
            "load_class": rng.choice(list(reference.MIKI_FACTORS)),
            "driver": rng.choice(list(reference.FENNER_FACTORS)),
            "load_direction": rng.choice(["steady", *reference.REPEATED_LOAD_FACTORS]),
            "temperature_c": rng.choice([20, 20, 20, rng.uniform(-50, 180)]),
            "hub_yield_mpa": rng.uniform(60, 600),
            "hub_od_mm": bore * rng.uniform(1.5, 5),
            "hub_length_mm": 10 + bore * rng.uniform(0.6, 3),
            "shaft_bore_mm": rng.choice([0, bore * rng.uniform(0, 0.8)]),
            "shaft_yield_mpa": rng.uniform(150, 600),
            "keyway": rng.random() < 0.15,
            "oil_pressure_mpa": rng.choice([60, 80, 100]),
            "mounting_cycles": rng.choice([1, 1, rng.randrange(4000)]),
        }
        for bore in bores * 12
    ]


@pytest.fixture
def sized(db, tmp_path):
    def by_duty_and_part(duties):
        names = list(duties[0])
        (tmp_path / "duties.json").write_text(json.dumps([duty | {"n": n} for n, duty in enumerate(duties)]))
        listed = read_json(tmp_path / "duties.json", {"n": "INTEGER"} | {name: SQL_TYPES[name] for name in names})
        arguments = ", ".join(f"{name} := d.{name}" for name in names[1:])
        query = f"SELECT n, part_id, verdict, {FIGURES} FROM {listed} AS d, select_bushing(d.shaft_mm, {arguments})"
        return {row[:2]: row[2:] for row in db.sql(query).fetchall()}

    return by_duty_and_part


def test_macro_agrees_with_plain_python(db, duties, sized):
    facts = {row[:3]: row[3] for row in db.sql("SELECT part_id, attribute, condition, value FROM facts").fetchall()}
    rows = sized(duties)

    for (number, part), (verdict, *figures) in rows.items():
        expected = reference.size(part, lambda name, when="", part=part: facts.get((part, name, when)), duties[number])
        assert figures == approx(list(expected.figures)), (part, duties[number])
        assert (verdict == "fail") == expected.fails, (part, duties[number])
    assert len(rows) == 12 * 409
    assert min(Counter(verdict for verdict, *_ in rows.values()).values()) > 300


def times(factor):
    return lambda value: value * factor


def next_of(*names):
    return lambda name: names[min(names.index(name) + 1, len(names) - 1)]


HARSHER = {
    "torque_nm": times(1.5),
    "power_kw": times(1.5),
    "thrust_n": times(2),
    "speed_rpm": times(0.7),
    "radial_load_n": lambda load: 2 * load + 500,
    "bending_moment_nm": lambda moment: 2 * moment + 5,
    "load_class": next_of("constant", "small", "medium", "large"),
    "driver": next_of("electric", "multi_cylinder", "single_cylinder"),
    "service_factor": lambda factor: factor and 1.5 * factor,
    "load_direction": next_of("steady", "pulsating", "reversing"),
    "temperature_c": lambda celsius: max(-200, 20 + 2 * (celsius - 20)) if celsius != 20 else 60,
    "temperature_factor": lambda factor: factor and factor**2,
    "hub_yield_mpa": times(0.7),
    "hub_material": next_of("S55C", "C45", "SS400", "FC250"),
    "hub_od_mm": times(0.8),
    "hub_length_mm": times(0.6),
    "shaft_bore_mm": times(1.2),
    "shaft_yield_mpa": times(0.7),
    "shaft_tolerance": next_of("h6", "h7", "h8", "h9", "h10"),
    "keyway": lambda _: True,
    "mounting_cycles": times(3),
    "oil_pressure_mpa": lambda pressure: pressure - 15,
    "hub_fixed": lambda _: True,
}
NO_HUB_OR_SHAFT = dict.fromkeys(("hub_yield_mpa", "hub_od_mm", "shaft_bore_mm", "shaft_yield_mpa"))
# What a duty needs before a parameter can be tried on it.
PREPARED = {
    "torque_nm": lambda duty: {"power_kw": None, "torque_nm": 9550 * duty["power_kw"] / duty["speed_rpm"]},
    "hub_material": lambda _: {"hub_yield_mpa": None, "hub_material": "C45"},
    # These two lower the pressures with the ratings, so they are harsher on the grip alone.
    "oil_pressure_mpa": lambda _: NO_HUB_OR_SHAFT,
    "hub_fixed": lambda _: NO_HUB_OR_SHAFT,
}


@pytest.fixture(scope="module")
def full_duties(duties):
    rng = random.Random(2)
    return [
        duty
        | {
            "power_kw": rng.choice([0, 1, 1]) * duty["power_kw"],
            "radial_load_n": rng.choice([0, 0, 0, rng.uniform(0, 3000)]),
            "bending_moment_nm": rng.choice([0, 0, 0, rng.uniform(0, 50)]),
            "driver": rng.choice(["electric", "electric", duty["driver"]]),
            "service_factor": rng.choice([None, None, rng.uniform(1, 2)]),
            "temperature_factor": rng.choice([None, rng.uniform(0.7, 1.4)]),
            "shaft_tolerance": rng.choice(["h6", "h7", "h8"]),
            "hub_fixed": rng.random() < 0.2,
        }
        for duty in duties
    ]


def test_every_parameter_has_a_harsher_direction_but_those_that_choose_the_parts():
    assert SQL_TYPES.keys() - HARSHER.keys() == {"shaft_mm", "kind"}


@pytest.mark.parametrize("name", HARSHER)
def test_a_harsher_duty_never_improves_a_verdict(full_duties, sized, name):
    duties = [duty | PREPARED[name](duty) for duty in full_duties] if name in PREPARED else full_duties
    before, after = sized(duties), sized([duty | {name: HARSHER[name](duty[name])} for duty in duties])
    steps = {GRAVITY(after[key][0]) - GRAVITY(verdict) for key, (verdict, *_) in before.items()}

    assert min(steps) == 0
    assert max(steps) > 0


def test_a_temperature_factor_never_lifts_a_failure(full_duties, sized):
    without, given = sized([duty | {"temperature_factor": None} for duty in full_duties]), sized(full_duties)

    assert {given[key][0] for key, (verdict, *_) in without.items() if verdict == "fail"} == {"fail"}


def test_the_margins_of_a_record_bear_out_the_verdict(db, full_duties, sized, tmp_path):
    # These three fail a part with no figure to show for it.
    duties = [duty | {"keyway": False, "oil_pressure_mpa": 60, "hub_yield_mpa": 250} for duty in full_duties]
    verdicts = {key: verdict for key, (verdict, *_) in sized(duties).items()}
    listed = read_json(tmp_path / "duties.json", {"n": "INTEGER"} | {name: SQL_TYPES[name] for name in duties[0]})
    margins = f"_margins({struct({name: f'duty.{name}' for name in duties[0]})})"
    query = f"SELECT n, part_id, bool_and(holds) FROM {listed} AS duty, {margins} GROUP BY ALL"
    outcomes = {(verdicts[number, part], holds) for number, part, holds in db.sql(query).fetchall()}

    assert outcomes == {("pass", True), ("check", True), ("check", False), ("fail", False)}
