import shutil

import pytest

from shaftlock.errors import InputError
from shaftlock.reconcile.results import id_of
from shaftlock.resources import RAW
from tests.reconcile.reconciling import reconciled
from tests.support import write_series

SET = '[[set]]\npart = "KL30"\nattribute = "torque_nm"\nprinted = 45\nvalue = 440\nreason = "Measured."\n'
TORQUE = ("KL30", "torque_nm", "")


@pytest.fixture
def ruled(tmp_path):
    """Reconcile a catalog with one lost zero, under some rulings."""
    write_series(tmp_path / "en.txt", KL30="30\t45\t45\t30000")

    def under(rulings):
        (tmp_path / "decisions.toml").write_text(rulings, "utf-8")
        return reconciled(tmp_path)

    return under


def test_a_set_value_is_served_with_its_reason(ruled):
    result = ruled(SET)
    fact, (finding,) = result.facts[TORQUE], result.findings

    assert (fact.value, fact.status, fact.reason) == (440, "overridden", "Ruled by a maintainer: Measured.")
    assert (finding.state, [cell.should_read for cell in finding.cells if cell.suspect]) == ("ruled", ["440"])


def test_an_accepted_finding_is_closed_and_its_value_stays_suspect(ruled):
    (finding,) = ruled("").findings
    result = ruled(f'[[accept]]\nfinding = "{finding.finding_id}"\nprinted = 45\nreason = "Derated."\n')

    assert [(finding.state, finding.ruling_reason) for finding in result.findings] == [("accepted", "Derated.")]
    assert (result.facts[TORQUE].value, result.facts[TORQUE].status) == (45, "suspect")


def test_an_id_stays_good_when_its_value_is_grouped_with_an_earlier_one(ruled, tmp_path):
    write_series(tmp_path / "en.txt", KL30="30\t45\t450\t3000")
    (alone,) = ruled("").findings
    write_series(tmp_path / "en.txt", KL30="30\t4.5\t450\t3000")
    result = ruled(f'[[accept]]\nfinding = "{alone.finding_id}"\nprinted = 3000\nreason = "Derated."\n')
    (joined,) = result.findings

    assert joined.finding_id != alone.finding_id
    assert joined.state == "accepted"


@pytest.mark.parametrize("printed", ["450", "0.45", "[450, 30000]"])
def test_an_accepted_finding_that_no_longer_arises_is_only_a_warning(ruled, tmp_path, printed):
    """As if an earlier release had doubted the sound 450, or had read it in another unit."""
    (finding,) = ruled("").findings
    write_series(tmp_path / "en.txt")
    result = ruled(f'[[accept]]\nfinding = "{finding.finding_id}"\nprinted = {printed}\nreason = "Sound."\n')
    (warning,) = result.warnings

    assert result.findings == []
    assert f"[[accept]] number 1: there is no finding {finding.finding_id} any more" in warning


def test_a_build_goes_on_past_an_accepted_notice_that_no_longer_arises(command, tmp_path):
    write_series(tmp_path / "en.txt")
    (tmp_path / "decisions.toml").write_text('[[accept]]\nfinding = "F-0123456789"\nprinted = "Type"\nreason = "Fine."')
    done = command("build", "--raw", tmp_path, "--out", tmp_path / "out", "--no-audit")

    assert (done.returncode, "the ruling can be removed" in done.stderr) == (0, True)


def test_an_accepted_value_that_has_been_corrected_stops_the_build(ruled, tmp_path):
    write_series(tmp_path / "en.txt", KL30="30\t45\t540\t30000")
    (finding,) = ruled("").findings
    write_series(tmp_path / "en.txt", KL30="30\t45\t450\t30000")
    accept = f'[[accept]]\nfinding = "{id_of("KL30 torque_nm ")}"\nprinted = 540\nreason = "Rated so."\n'

    assert 540 in [cell.value for cell in finding.cells if cell.suspect]
    with pytest.raises(InputError, match="If the catalog has been corrected, remove the ruling"):
        ruled(accept)


@pytest.mark.parametrize(
    ("rulings", "message"),
    [
        (SET.replace("= 45\n", "= 54\n"), r"number 1: stale: it expects 54 .* the catalogs print 45"),
        (SET.replace("KL30", "KL31"), "unmatched: no catalog prints torque_nm for KL31"),
        (SET.replace("torque_nm", "torque"), "`torque` is not an attribute"),
        (SET.replace('"Measured."', '""'), "`reason` is missing"),
        (SET.replace("440", '"440"'), "must be a number"),
        (SET.replace("440", "nan"), "no bushing has"),
        (SET.replace("value", "valeu"), "unknown key `valeu`"),
        (SET + SET, "number 2: rules on the same thing"),
        ('[[accept]]\nfinding = "F-0"\nprinted = 1\nreason = "x"', "unmatched: there is no finding F-0"),
        ("[[set]\n", "not valid TOML.*line 1"),
        ("format = 2", "format 2 is newer"),
    ],
)
def test_a_bad_ruling_stops_the_build_and_says_why(ruled, rulings, message):
    with pytest.raises(InputError, match=f"decisions.toml.*{message}"):
        ruled(rulings)


def test_the_rulings_offered_for_pasting_close_every_finding(db, tmp_path):
    raw = shutil.copytree(RAW, tmp_path / "raw")
    offered = [ruling for (ruling,) in db.sql("SELECT ruling_to_paste FROM findings").fetchall()]
    (raw / "decisions.toml").write_text("\n".join(offered), "utf-8")

    assert [finding.state in ("ruled", "accepted") for finding in reconciled(raw).findings] == [True] * len(offered)
