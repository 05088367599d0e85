"""The evidence on the kinds of series that other makers print."""

import pytest

from shaftlock.extract.parsers.screws import thread_diameter
from shaftlock.reconcile.evidence.threads import screws_in
from shaftlock.validate.staging import stage
from tests.reconcile.series import BODIES, clamping_sets, doubted, judged, observed, without

SEVERAL_BODIES_A_BORE = [
    (55, 30, 8, 4, 41, (14, 16, 18, 20, 24, 25, 28, 30)),
    (65, 30, 8, 5, 41, (24, 25, 28, 30, 35, 40)),
    (80, 30, 8, 7, 41, (30, 35, 40, 45, 50)),
]


def shrink_discs():
    """Three shafts a size. The grip goes with the square of the shaft."""
    rows = {}
    for bore in (50, 62, 75, 90, 110, 140):
        rows[f"KL{bore}"] = row = {"bore_mm": bore, "outer_diameter_mm": 1.8 * bore}
        for shaft in (round(bore * share) for share in (0.7, 0.75, 0.8)):
            row["torque_nm", f"shaft_mm={shaft}"] = round(0.025 * shaft**3)
            row["thrust_n", f"shaft_mm={shaft}"] = 50 * shaft**2
    return rows


@pytest.mark.parametrize("bodies", [BODIES, SEVERAL_BODIES_A_BORE])
@pytest.mark.parametrize("unprinted", [(), ("thrust_n",), ("screw_count", "shaft_pressure_mpa")])
def test_a_sound_series_has_no_findings(bodies, unprinted):
    assert judged(observed(without(clamping_sets(bodies), *unprinted))).findings == []


@pytest.mark.parametrize(
    ("part", "attribute", "factor", "unprinted"),
    [
        ("KL75x115", "torque_nm", 1.05, ()),
        ("KL42x75", "thrust_n", 0.95, ()),
        ("KL20x47", "torque_nm", 1.08, ("thrust_n",)),
        ("KL55x85", "torque_nm", 1.16, ("thrust_n",)),
        ("KL55x85", "tightening_torque_nm", 14 / 41, ()),
    ],
)
def test_a_small_slip_is_one_finding_about_its_row(part, attribute, factor, unprinted):
    rows = without(clamping_sets(), *unprinted)
    rows[part][attribute] = round(rows[part][attribute] * factor)
    result = judged(observed(rows))

    assert (part, attribute) in doubted(result)
    assert {subject for subject, _ in doubted(result)} == {part}
    assert len(result.findings) == 1


def test_a_thrust_rounded_to_whole_kilonewtons_is_no_slip():
    rows = clamping_sets([(20, 13, 3, 4, 2.3, (8, 9, 10)), *BODIES])
    for row in rows.values():
        row["thrust_n"] = round(row["thrust_n"], -3)

    assert rows["KL8x20"]["thrust_n"] * 8 / 2000 / rows["KL8x20"]["torque_nm"] > 1.08
    assert judged(observed(rows)).findings == []


def test_swapped_digits_in_a_tightening_torque():
    rows = clamping_sets([*BODIES, (145, 44, 12, 8, 145, (100,)), (155, 44, 12, 8, 145, (110,))])
    rows["KL100x145"]["tightening_torque_nm"] = 154

    assert ("KL100x145", "tightening_torque_nm") in doubted(judged(observed(rows)))


def test_a_misprint_in_a_cell_that_several_finishes_share_is_one_finding():
    rows = clamping_sets()
    rows["KL30x55"]["torque_nm"] *= 10
    steel = observed(rows)
    plated = [
        o._replace(
            key=o.key._replace(subject=f"{o.key.subject}/EN"),
            value=o.value * 0.6 if o.key.attribute in ("torque_nm", "thrust_n", "hub_pressure_mpa") else o.value,
        )
        for o in steel
    ]
    result = judged(steel + plated)

    assert doubted(result) == {("KL30x55", "torque_nm"), ("KL30x55/EN", "torque_nm")}
    assert len(result.findings) == 1
    assert not any("matches_siblings" in fact.checked_by for fact in result.facts.values())


def test_a_shrink_disc_is_judged_by_its_shafts(tmp_path):
    rows = shrink_discs()
    assert judged(observed(rows), "shrink_disc").findings == []

    rows["KL75"]["torque_nm", "shaft_mm=56"] *= 10
    facts = judged(observed(rows), "shrink_disc").facts
    (breach,) = stage(observed(rows), tmp_path)

    assert [key for key, fact in facts.items() if fact.finding_id] == [("KL75", "torque_nm", "shaft_mm=56")]
    assert {key.attribute for key, _ in breach.values} == {"torque_nm", "thrust_n"}


def test_a_shrink_disc_carries_more_on_a_thicker_shaft():
    row = {name: value for name, value in shrink_discs()["KL75"].items() if name[0] != "thrust_n"}
    row["torque_nm", "shaft_mm=56"] /= 2
    (finding,) = judged(observed({"KL75": row}), "shrink_disc").findings

    assert [cell.key.condition for cell in finding.cells if cell.suspect] == ["shaft_mm=56"]
    assert finding.evidence[0].rule == "torque_rises_with_shaft"


def test_the_row_check_takes_the_radius_of_the_shaft(tmp_path):
    row = {"bore_mm": 100, ("torque_nm", "shaft_mm=45"): 900, ("thrust_n", "shaft_mm=45"): 40000}

    assert stage(observed({"KL100": row}), tmp_path) == []


def test_inch_threads_are_judged_like_metric_ones():
    rows = clamping_sets()
    for row in rows.values():
        row["screws"] = {"M6×20": "1/4-20×3/4", "M8×20": "5/16-18×1", "M10×20": "3/8-16×1-1/4"}[row["screws"]]
    assert judged(observed(rows)).findings == []

    rows["KL30x55"]["screws"] = "3/4-20×3/4"
    assert ("KL30x55", "screws") in doubted(judged(observed(rows)))


@pytest.mark.parametrize(
    ("screws", "count", "diameter", "length"),
    [
        ("6-M8×22", "6", 8, 22),
        ("M2.5×12", None, 2.5, 12),
        ("M20×1", None, 20, None),
        ("1-M10", "1", 10, None),
        ("4-1/4-20×3/4", "4", 6.35, 19.05),
        ("3/8-16×1-1/4", None, 9.525, 31.75),
        ("#10-32UNF×1", None, 4.826, 25.4),
        ("1/4-20", None, 6.35, None),
    ],
)
def test_screws(db, screws, count, diameter, length):
    own, thread, _ = screws_in(screws)

    assert (own, thread_diameter(thread)) == (count, pytest.approx(diameter))
    assert db.execute("SELECT _screw_length_mm(?)", [screws]).fetchall() == [(pytest.approx(length),)]


def test_a_thread_of_no_size_is_no_evidence_and_its_series_does_not_tell_it_apart():
    assert screws_in("6-M0×20") is None
    assert screws_in("#10-32UNF").thread == screws_in("#10-32").thread


def rated_by_torque_alone(bores):
    """Nothing but the trend over sizes can judge these."""
    return {f"KL{d}": {"bore_mm": d, "outer_diameter_mm": 1.6 * d, "torque_nm": round(0.06 * d**2.6)} for d in bores}


def doubted_among(torques):
    rows = {f"KL{d}": {"bore_mm": d, "torque_nm": torque} for d, torque in torques.items()}
    return {part for part, _ in doubted(judged(observed(rows)))}


def test_in_a_rough_line_a_torque_may_leap_with_the_size_but_not_fall():
    rough = {12: 42, 15: 60, 17: 185, 20: 220, 25: 340}

    assert doubted_among(rough) == set()
    assert doubted_among(rough | {15: 600}) == {"KL15"}


def test_a_light_and_a_heavy_design_may_take_turns_in_a_line():
    assert doubted_among({20: 100, 22: 330, 24: 120, 25: 375, 28: 140, 30: 450}) == set()


@pytest.mark.parametrize("factor", [10, 0.1])
@pytest.mark.parametrize("bores", [(20, 25, 30, 35), (20, 22, 25, 30, 40), (14, 20, 22, 25, 28, 30, 35, 38, 40, 55)])
def test_a_tenfold_torque_is_blamed_wherever_it_stands_in_a_line(bores, factor):
    assert judged(observed(rated_by_torque_alone(bores))).findings == []
    for part in rated_by_torque_alone(bores):
        rows = rated_by_torque_alone(bores)
        rows[part]["torque_nm"] *= factor

        assert doubted(judged(observed(rows))) == {(part, "torque_nm")}
