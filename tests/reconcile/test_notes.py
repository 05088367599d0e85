"""The notes of catalogs in different languages, compared by their words."""

import pytest

from tests.reconcile.reconciling import reconciled
from tests.support import CHINESE, ENGLISH

TABLES = {
    "en": "Model\tRated torque [N·m]",
    "ja": "型式\t許容トルク [N·m]",
    "zh": "型号\t允许转矩 [N·m]",
}
MOLYBDENUM = {"en": "Keep molybdenum-based grease away.", "ja": "モリブデン入りのグリスは使えません。"}


def mismatches(folder, **notes):
    for language, note in notes.items():
        (folder / f"{language}.txt").write_text(f"# ETP-T\n\n{TABLES[language]}\nETP-T-15\t40\n\n{note}\n", "utf-8")
    return [finding for finding in reconciled(folder).findings if finding.kind == "note_mismatch"]


def doubted(findings):
    return [(c.place.source_id, c.raw_text, c.should_read) for each in findings for c in each.cells if c.suspect]


def test_the_mistranslations_of_the_bundled_catalogs(db):
    assert db.sql("""
        SELECT source_id, line, value_text, should_read FROM findings JOIN finding_cells USING (finding_id)
        WHERE kind = 'note_mismatch' AND suspect ORDER BY ALL
    """).fetchall() == [
        (ENGLISH, 2095, "lower", "upper"),
        (CHINESE, 1500, "aluminium", "molybdenum"),
        (CHINESE, 1535, "lead", "molybdenum"),
        (CHINESE, 2351, "copper", "molybdenum"),
    ]


@pytest.mark.parametrize(
    ("agreeing", "contradicting"),
    [
        ("up to 80 °C", "at least 80 °C"),
        ("80°C or less", "80°C and above"),
        ("no more than 80 °C", "more than 80 °C"),
        ("not exceed 80 °C", "not less than 80 °C"),
    ],
)
def test_a_bound_on_the_other_side_is_outvoted(tmp_path, agreeing, contradicting):
    others = {"ja": "保管は 80℃ 以下です。", "zh": "存放时不得超过 80°C。"}

    assert mismatches(tmp_path, en=f"Storage: {agreeing}.", **others) == []
    assert doubted(mismatches(tmp_path, en=f"Storage: {contradicting}.", **others)) == [("en", contradicting, "upper")]


@pytest.mark.parametrize(
    "english", ["Store at -80 °C or more.", "Ask for 80 mm or more.", "Dry up to 80 °C, and cool it above 80 °C."]
)
def test_another_figure_or_both_sides_contradict_nothing(tmp_path, english):
    assert mismatches(tmp_path, en=english, ja="保管は 80℃ 以下です。") == []


def test_two_catalogs_that_differ_are_both_in_doubt(tmp_path):
    (finding,) = mismatches(tmp_path, en="Sizes 50 and up have two ports.", ja="サイズ 50 以下は二口です。")

    assert finding.severity == "warning"
    assert finding.summary == "ETP-T, bound in a note (size 50): en gives a lower bound; ja gives an upper bound."
    assert doubted([finding]) == [("en", "Sizes 50 and up", None), ("ja", "サイズ 50 以下", None)]


@pytest.mark.parametrize(
    ("chinese", "expected"),
    [
        ("勿用含锌的润滑脂。", [("zh", "锌", "molybdenum")]),
        ("勿用石墨类润滑脂。", [("zh", "石墨", "molybdenum")]),
        ("勿用含二硫化钼的润滑脂。", []),
        ("勿用含钼或石墨的润滑脂。", []),
        ("铝制轮毂也不要涂润滑脂。", []),
    ],
)
def test_only_a_substance_in_place_of_another_is_a_finding(tmp_path, chinese, expected):
    assert doubted(mismatches(tmp_path, zh=chinese, **MOLYBDENUM)) == expected


def test_a_word_that_names_no_additive_is_not_read(tmp_path):
    assert mismatches(tmp_path, en="Oil may lead to slip in a copper hub.", ja=MOLYBDENUM["ja"]) == []


def test_two_catalogs_with_different_substances_give_one_finding(tmp_path):
    (finding,) = mismatches(tmp_path, en="Use no oil containing zinc or PTFE.", ja=MOLYBDENUM["ja"])

    assert finding.summary.endswith("en gives zinc and fluorine; ja gives molybdenum.")
