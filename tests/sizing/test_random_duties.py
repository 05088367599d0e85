"""Seeded random duties: against the plain-Python procedures, and against each other."""

import json
import random
from collections import Counter

import pytest
from pytest import approx

from shaftlock.database import read_json
from shaftlock.sizing.duty import SQL_TYPES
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


@pytest.mark.parametrize(
    ("name", "factor"),
    [
        ("power_kw", 1.5),
        ("thrust_n", 2),
        ("speed_rpm", 0.7),
        ("hub_yield_mpa", 0.7),
        ("hub_od_mm", 0.8),
        ("hub_length_mm", 0.6),
        ("shaft_bore_mm", 1.2),
        ("mounting_cycles", 3),
    ],
)
def test_a_harder_duty_never_improves_a_verdict(duties, sized, name, factor):
    before, after = sized(duties), sized([duty | {name: duty[name] * factor} for duty in duties])
    steps = {GRAVITY(after[key][0]) - GRAVITY(verdict) for key, (verdict, *_) in before.items()}

    assert min(steps) == 0
    assert max(steps) > 0
