"""A new edition beside the old one and beside other languages."""

import pytest

from shaftlock.errors import InputError
from tests.reconcile.reconciling import reconciled
from tests.support import write_series

TORQUE = ("KL30", "torque_nm", "")
BORES = (20, 24, 28, 30, 34, 40, 50, 60)


def rerated(share, bores=BORES):
    return {f"KL{d}": f"{d}\t{d * 1.5:g}\t{share * d * d / 2:g}\t{share * 1000 * d:g}" for d in bores}


@pytest.fixture
def edition(tmp_path):
    """Reconcile `new`, with some rows changed, beside the catalogs that are named by their languages."""

    def beside(*languages, setting='supersedes = "en"', **rows):
        write_series(tmp_path / "new.txt", **rows)
        settings = f'[sources.new]\nlanguage = "en"\nedition = 2\n{setting}\n'
        for language in languages:
            write_series(tmp_path / f"{language}.txt")
            settings += f'[sources.{language}]\nlanguage = "{language}"\nedition = 1\n'
        (tmp_path / "sources.toml").write_text(settings, "utf-8")
        return reconciled(tmp_path)

    return beside


@pytest.mark.parametrize("share", [0.8, 1.2])
def test_a_superseded_file_has_no_vote_and_is_still_cited(edition, share):
    result = edition("en", **rerated(share))
    (finding,) = result.findings

    assert (result.facts[TORQUE].value, result.facts[TORQUE].status) == (450 * share, "single_source")
    assert (finding.kind, finding.severity) == ("superseded", "info")
    assert ("en", 450) in [(cell.place.source_id, cell.value) for cell in finding.cells]


@pytest.mark.parametrize(("share", "served"), [(0.8, 360), (1.2, 450)])
def test_other_languages_lag_and_the_safe_side_is_served(edition, share, served):
    result = edition("en", "ja", "zh", **rerated(share))
    (finding,) = result.findings

    assert (result.facts[TORQUE].value, result.facts[TORQUE].status) == (served, "disputed")
    assert finding.kind == "edition_difference"
    assert "Lagging behind it: ja and zh." in finding.summary


def test_one_changed_figure_of_a_superseding_edition_is_not_outvoted(edition):
    assert edition("en", "ja", "zh", KL30="30\t45\t415\t30000").facts[TORQUE].value == 415


def test_a_slip_in_a_superseding_edition_is_still_a_slip(edition):
    result = edition("en", "ja", "zh", KL30="30\t45\t45\t30000")

    assert (result.facts[TORQUE].value, result.facts[TORQUE].status) == (450, "resolved")
    assert [(finding.kind, finding.severity) for finding in result.findings] == [("conflict", "error")]


@pytest.mark.parametrize("bores", [BORES, (30,)])
def test_torque_and_thrust_that_move_together_need_no_setting(edition, bores):
    result = edition("en", "ja", "zh", setting="", **rerated(0.8, bores))

    assert (result.facts[TORQUE].value, result.facts[TORQUE].status) == (360, "disputed")
    assert [finding.kind for finding in result.findings] == ["edition_difference"]


def test_a_part_that_the_new_edition_drops_is_served_with_a_remark(edition, tmp_path):
    edition("en")
    write_series(tmp_path / "en.txt", KL70="70\t105\t2450\t70000")
    fact = reconciled(tmp_path).facts["KL70", "torque_nm", ""]

    assert (fact.value, fact.reason.endswith("Only a superseded edition prints it.")) == (2450, True)


@pytest.mark.parametrize(("name", "cause"), [("eng", 'names "eng", which is no catalog here'), ("new", "leads back")])
def test_a_bad_setting_is_named(edition, name, cause):
    with pytest.raises(InputError, match=f"sources.toml.*new.*{cause}"):
        edition("en", setting=f'supersedes = "{name}"')
