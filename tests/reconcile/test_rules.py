"""Each rule that gives findings of its own, alone, on a few made-up observations."""

import pytest

from shaftlock.model import Key, Observation, Part, Place
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.rules.base import RULES

BY_NAME = {rule.__name__: rule for rule in RULES}
PARTS = {f"P{size}": Part(f"P{size}", "ETP-T", "", float(size)) for size in (20, 30, 40)}
TABLE = [(part, name, "", 10.0 * PARTS[part].size) for part in PARTS for name in ("torque_nm", "outer_diameter_mm")]
HUB = ("P30", "min_hub_od_mm", "hub_yield_mpa=200", 60.0)
MATERIALS = [("S15C", "yield_mpa", "", 230.0)] * 7
COMBINED = ("P30", "example_combined_load_nm", "", 144.0)
CASES = [
    # rule, what is printed in any case, the statement, its right value, a wrong one
    ("summary_matches_tables", [], ("ETP-T", "summary_max_torque_nm", ""), 400.0, 450.0),
    ("summary_matches_tables", [], ("ETP-T", "summary_min_torque_nm", ""), 200.0, 30.0),
    ("example_matches_tables", [], ("P30", "example_torque_nm", ""), 300.0, 340.0),
    ("example_arithmetic_holds", [], ("P30", "example_result", "step=20000/33000×1.0"), 0.61, 0.71),
    ("example_carries_its_result", [COMBINED], ("P30", "example_factored_load_nm", ""), 144.0, 185.0),
    ("formula_constants_are_right", [], ("ETP-T", "power_constant", ""), 9549.0, 9950.0),
    ("formula_constants_are_right", [], ("ETP-T", "hub_coefficient", "hub_length=double"), 0.6, 0.8),
    ("symbols_are_labelled_right", [], ("ETP-T", "symbol_unit", "after=Mr;symbol=d"), "m", "mm"),
    ("symbols_are_labelled_right", [], ("ETP-T", "symbol_meaning", "symbol=P2"), "hub_pressure_mpa", "mass_kg"),
    ("stronger_hub_is_no_larger", [HUB], ("P30", "min_hub_od_mm", "hub_yield_mpa=300"), 55.0, 65.0),
]


def findings(rule, printed):
    observations = [
        Observation(Key(*key), value, str(value), Place("a", None, line, 1))
        for line, (*key, value) in enumerate(printed, start=1)
    ]
    return list(BY_NAME[rule](Catalog(PARTS, observations, {"a": "a"})))


@pytest.mark.parametrize(("rule", "context", "key", "right", "wrong"), CASES)
def test_rule_finds_only_the_wrong_statement(rule, context, key, right, wrong):
    (finding,) = findings(rule, [*TABLE, *context, (*key, wrong)])

    assert findings(rule, [*TABLE, *context, (*key, right)]) == []
    assert wrong in [cell.value for cell in finding.cells]
    assert [reason.rule for reason in finding.evidence] == [rule]


def test_material_is_listed_consistently():
    (finding,) = findings("material_is_listed_consistently", [*MATERIALS, ("S10C", "yield_mpa", "", 230.0)])

    assert [cell.should_read for cell in finding.cells] == ["S15C"]
    assert findings("material_is_listed_consistently", MATERIALS) == []


def test_every_rule_has_a_test():
    on_their_own = {"material_is_listed_consistently"}
    in_test_notes = {"notes_agree_on_bounds", "notes_name_the_same_substances"}

    assert {case[0] for case in CASES} | on_their_own | in_test_notes == BY_NAME.keys()
