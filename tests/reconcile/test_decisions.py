"""How values are decided, and what must have no say in it."""

import shutil

from benchmarks.planted_errors import measure
from shaftlock.resources import RAW
from tests.reconcile.reconciling import reconciled
from tests.support import ALL_SOURCES, ENGLISH, JAPANESE, copy_catalogs, write_series

HEADERS = {
    "ja": "型式\td [mm]\tD [mm]\t許容トルク [N・m]\t許容スラスト力 [N]",
    "zh": "型号\td [mm]\tD [mm]\t允许转矩 [N·m]\t允许推力 [N]",
}
TORQUE, DIAMETER = ("KL30", "torque_nm", ""), ("KL30", "outer_diameter_mm", "")


def outcome(result):
    facts = {key: (fact.value, fact.status, fact.finding_id) for key, fact in result.facts.items()}
    return facts, {(finding.finding_id, finding.severity) for finding in result.findings}


def test_a_sound_catalog_has_no_findings(tmp_path):
    write_series(tmp_path / "en.txt")

    assert reconciled(tmp_path).findings == []


def test_physics_outweighs_a_majority(tmp_path):
    write_series(tmp_path / "en.txt")
    for language, header in HEADERS.items():
        write_series(tmp_path / f"{language}.txt", header, KL30="30\t45\t4500\t30000")
    fact = reconciled(tmp_path).facts[TORQUE]

    assert (fact.value, fact.status) == (450, "resolved")


def test_without_evidence_the_safe_side_is_served(tmp_path):
    write_series(tmp_path / "en.txt", KL30="30\t45.5\t455\t30000")
    write_series(tmp_path / "ja.txt", HEADERS["ja"], KL30="30\t44.5\t445\t30000")
    facts = reconciled(tmp_path).facts

    assert [(facts[key].value, facts[key].status) for key in (TORQUE, DIAMETER)] == [
        (445, "disputed"),
        (45.5, "disputed"),
    ]


def test_a_computed_value_is_suggested_and_never_served(tmp_path):
    write_series(tmp_path / "en.txt", KL30="30\t45\t45\t30000")
    result = reconciled(tmp_path)
    fact = result.facts[TORQUE]

    assert (fact.value, fact.status, fact.suggestion) == (45, "suspect", 450)
    assert [finding.severity for finding in result.findings] == ["error"]


def test_a_catalog_given_twice_is_one_witness(tmp_path):
    write_series(tmp_path / "en.txt", KL30="30\t45\t455\t30000")
    (tmp_path / "copy.csv").write_text((tmp_path / "en.txt").read_text().replace("\t", ","))
    write_series(tmp_path / "ja.txt", HEADERS["ja"], KL30="30\t45\t445\t30000")
    result = reconciled(tmp_path)

    assert result.witnesses == {"copy": "copy", "en": "copy", "ja": "ja"}
    assert (result.facts[TORQUE].value, result.facts[TORQUE].status) == (445, "disputed")


def test_names_and_order_of_files_change_nothing(tmp_path):
    for name, source in zip("edcba", ALL_SOURCES, strict=True):
        shutil.copy(RAW / f"{source}.txt", tmp_path / f"{name}.txt")

    assert outcome(reconciled(tmp_path)) == outcome(reconciled(RAW))


def test_finding_ids_outlast_moved_lines(tmp_path):
    before = outcome(reconciled(copy_catalogs(tmp_path, ENGLISH, JAPANESE)))
    for path in tmp_path.iterdir():
        path.write_text("\n" * 7 + path.read_text("utf-8"), "utf-8")

    assert outcome(reconciled(tmp_path)) == before


def test_planted_misprints_are_caught():
    """Two rounds of the benchmark, whose full run docs/reconciliation.md reports."""
    shares = {name: counts["pipeline"] / counts["cases"] for name, counts in measure(seed=1, rounds=2).items()}

    assert shares["flagged: printed in several catalogs"] == 1
    assert shares["right value served: three or more catalogs"] >= 0.98
    assert shares["flagged: printed once, ×10 or ÷10"] >= 0.98
    assert shares["flagged: printed once, a digit off by 20%"] >= 0.85
    assert shares["untouched parts newly suspect"] <= 0.1


def test_a_lost_zero_is_found_in_a_very_long_series(tmp_path):
    rows = {f"KL{d}": f"{d}\t{d * 1.5:g}\t{d * d / (20 if d == 200 else 2):g}\t{1000 * d}" for d in range(20, 400)}
    write_series(tmp_path / "long.txt", **rows)

    assert [key for key, fact in reconciled(tmp_path).facts.items() if fact.finding_id] == [("KL200", "torque_nm", "")]
