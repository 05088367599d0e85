"""Faults of whole rows and columns, in a catalog with nothing to compare it with."""

from itertools import pairwise, takewhile

import pytest

from benchmarks import planted_faults
from tests.reconcile.reconciling import reconciled
from tests.reconcile.series import clamping_sets, doubted, judged, observed, without
from tests.support import CHINESE, ENGLISH, FENNER, JAPANESE, copy_catalogs

PARTS = list(clamping_sets())
RATINGS = ("torque_nm", "thrust_n", "shaft_pressure_mpa", "hub_pressure_mpa")


def changed(rows):
    sound = clamping_sets()
    return {(part, name) for part, row in rows.items() for name, value in row.items() if value != sound[part][name]}


def exchange(rows, one, other):
    rows[one[0]][one[1]], rows[other[0]][other[1]] = rows[other[0]][other[1]], rows[one[0]][one[1]]


@pytest.mark.parametrize("attribute", RATINGS)
@pytest.mark.parametrize(("order", "side"), [(1, "too high"), (-1, "too low")])
def test_a_shifted_column_is_one_finding_that_doubts_every_cell(attribute, order, side):
    rows = clamping_sets()
    for part, source in pairwise(PARTS[2:15][::order]):
        rows[part][attribute] = rows[source][attribute]
    result = judged(observed(rows))

    assert [(finding.kind, side in finding.summary) for finding in result.findings] == [("column_shifted", True)]
    assert changed(rows) <= doubted(result)
    assert {name for _, name in doubted(result)} == {attribute}


def moved(rows, parts, attribute):
    """Each part takes the figure of the next."""
    for part, source in pairwise(parts):
        rows[part][attribute] = rows[source][attribute]
    return {(part, attribute) for part in parts[:-1]}


def with_variant(sizes):
    """The radial load rises so evenly that only the variant can show it shifted."""
    rows = {part: row | {"radial_load_n": 100 * row["bore_mm"]} for part, row in clamping_sets().items()}
    return rows | {f"{part}/R": dict(rows[part]) for part in sizes}


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("sizes", [PARTS, PARTS[::2]], ids=["all sizes", "every other size"])
def test_a_column_shifted_against_a_variant_is_one_finding(sizes, order):
    rows = with_variant(sizes)
    wrong = moved(rows, PARTS[::order], "radial_load_n")
    result = judged(observed(rows))

    assert [finding.kind for finding in result.findings] == ["column_shifted"]
    assert wrong <= doubted(result)
    assert {name for _, name in doubted(result)} == {"radial_load_n"}


def test_a_variant_is_not_doubted_for_a_shift_that_mechanics_lays_to_another():
    rows = with_variant(PARTS[::2])
    wrong = moved(rows, PARTS, "torque_nm")

    assert wrong <= doubted(judged(observed(rows))) <= {(part, "torque_nm") for part in PARTS}


def test_a_shifted_cell_is_in_doubt_in_each_variant_that_it_serves():
    rows = clamping_sets()
    moved(rows, PARTS, "torque_nm")
    cells = observed(rows)
    few = [cell for cell in cells if cell.key.subject in PARTS[4:6]]
    result = judged(cells + [cell._replace(key=cell.key._replace(subject=f"{cell.key.subject}/C")) for cell in few])

    assert [finding.kind for finding in result.findings] == ["column_shifted"]
    assert {result.facts[f"{part}/C", "torque_nm", ""].finding_id for part in PARTS[4:6]} == {
        result.findings[0].finding_id
    }


@pytest.mark.parametrize(
    ("series", "order", "beside"),
    [("ETP-E", 1, ()), ("ETP-E", 1, (JAPANESE, CHINESE)), ("ETP-E", -1, ()), ("ETP-T", -1, ())],
)
def test_radial_loads_shifted_in_a_real_catalog_are_all_in_doubt(tmp_path, series, order, beside):
    path = copy_catalogs(tmp_path, ENGLISH, *beside) / f"{ENGLISH}.txt"
    sound = reconciled(tmp_path)
    lines = [line.split("\t") for line in path.read_text("utf-8").split("\n")]
    first = next(n for n, cells in enumerate(lines) if cells[0] == f"{series}-15" and "radial" in str(lines[n - 1]))
    rows = list(takewhile(lambda cells: cells[0].startswith(series), lines[first:]))
    for row, source in pairwise(rows[::order]):
        row[3] = source[3]
    path.write_text("\n".join(map("\t".join, lines)), "utf-8")
    result = reconciled(tmp_path)
    known = {finding.finding_id for finding in sound.findings}
    (new,) = (finding for finding in result.findings if finding.finding_id not in known)
    wrong = [fact for key, fact in result.facts.items() if fact.value != sound.facts[key].value]

    assert new.kind == "column_shifted"
    assert {(fact.status, fact.finding_id) for fact in wrong} == {("suspect", new.finding_id)}


@pytest.mark.parametrize("unprinted", [(), ("thrust_n",)])
@pytest.mark.parametrize("pair", [("KL40x65", "KL42x75"), ("KL22x47", "KL55x85")])
def test_two_rows_with_each_others_ratings(pair, unprinted):
    rows = clamping_sets()
    for attribute in RATINGS:
        exchange(rows, *((part, attribute) for part in pair))
    rows = without(rows, *unprinted)
    result = judged(observed(rows))

    assert [finding.kind for finding in result.findings] == ["rows_swapped"]
    assert doubted(result) == changed(rows)
    assert result.facts[pair[0], "torque_nm", ""].suggestion == clamping_sets()[pair[0]]["torque_nm"]


@pytest.mark.parametrize("pair", [RATINGS[:2], RATINGS[2:]])
def test_two_columns_under_each_others_heading(pair):
    rows = clamping_sets()
    for part in rows:
        exchange(rows, *((part, attribute) for attribute in pair))
    result = judged(observed(rows))

    assert [finding.kind for finding in result.findings] == ["columns_swapped"]
    assert doubted(result) == changed(rows)


@pytest.mark.parametrize(
    ("attribute", "factor", "unprinted"),
    [("thrust_n", 1000, ()), ("torque_nm", 10, ("thrust_n",)), ("hub_pressure_mpa", 0.1, ())],
)
def test_a_column_in_another_unit(attribute, factor, unprinted):
    rows = without(clamping_sets(), *unprinted)
    for row in rows.values():
        row[attribute] *= factor
    result = judged(observed(rows))

    assert [finding.kind for finding in result.findings] == ["unit_changed"]
    assert doubted(result) == changed(rows)
    assert result.facts[PARTS[0], attribute, ""].suggestion == pytest.approx(clamping_sets()[PARTS[0]][attribute])


@pytest.mark.parametrize(("factor", "kinds"), [(1.3558, ["unit_changed"]), (1 / 1.3558, ["unit_changed"]), (1.2, [])])
def test_foot_pounds_for_newton_metres_but_not_a_makers_own_margin(factor, kinds):
    rows = clamping_sets()
    for row in rows.values():
        row["torque_nm"] = round(row["torque_nm"] * factor)
    result = judged(observed(rows))

    assert [finding.kind for finding in result.findings] == kinds
    assert doubted(result) == (changed(rows) if kinds else set())


def test_misprints_near_each_other_are_no_shift():
    rows = clamping_sets()
    rows["KL28x55"]["outer_diameter_mm"] *= 10
    rows["KL38x65"]["outer_diameter_mm"] *= 10
    rows["KL32x60"]["hub_pressure_mpa"] *= 4
    result = judged(observed(rows))

    assert {finding.kind for finding in result.findings} == {"implausible_value"}
    assert doubted(result) == changed(rows)


def test_a_sound_catalog_outvotes_a_faulty_one_whose_finding_stays():
    rows = clamping_sets()
    for part, source in pairwise(PARTS[2:15][::-1]):
        rows[part]["torque_nm"] = rows[source]["torque_nm"]
    result = judged(observed(rows, "faulty") + observed(clamping_sets(), "sound"))
    (finding,) = result.findings

    assert finding.kind == "column_shifted"
    assert {cell.place.source_id for cell in finding.cells if cell.suspect} == {"faulty"}
    assert [result.facts[part, "torque_nm", ""].value for part in PARTS] == [
        row["torque_nm"] for row in clamping_sets().values()
    ]


def test_tenfold_misprints_in_one_column_do_not_hide_each_other():
    rows = {
        part: row | {"radial_load_n": 100 * row["bore_mm"]}
        for part, row in without(clamping_sets(), "thrust_n").items()
    }
    for part in PARTS[3:16:5]:
        rows[part]["radial_load_n"] *= 10

    assert doubted(judged(observed(rows))) == {(part, "radial_load_n") for part in PARTS[3:16:5]}


def test_a_row_printed_twice():
    rows = list(clamping_sets().items())
    result = judged(observed([*rows[:5], *rows[4:]]))

    assert [finding.kind for finding in result.findings] == ["duplicated_row"]
    assert {part for part, _ in doubted(result)} == {PARTS[4]}


def test_a_part_with_ratings_and_no_dimensions():
    rows = clamping_sets()
    del rows["KL30x55"]["outer_diameter_mm"], rows["KL30x55"]["dim_l_mm"]
    result = judged(observed(rows))

    assert [finding.summary for finding in result.findings] == [
        "KL30x55: no outer diameter D is printed, though the rest of the series has one."
    ]
    assert ("KL30x55", "torque_nm") in doubted(result)


def test_planted_faults_are_flagged(tmp_path):
    """Three rounds of the benchmark in one catalog. docs/reconciliation.md reports the full run."""
    tally = planted_faults.measure(copy_catalogs(tmp_path, FENNER), seed=1, rounds=3)
    kinds = ("column shifted", "rows swapped", "columns swapped", "unit changed")

    assert [(tally[kind]["planted"], tally[kind]["flagged"]) for kind in kinds] == [(3, 3)] * len(kinds)
