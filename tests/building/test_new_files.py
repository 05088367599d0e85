"""What a build tells of files that are not the bundled ones: how much was read, or which file it failed on."""

import pytest

from shaftlock.build import build
from shaftlock.build.cache.common import read_common, write_common
from shaftlock.model import Key, Notice, Observation, Place, Severity
from shaftlock.reconcile.printed import Printed
from shaftlock.sources import source_at
from tests.support import CLASSIC, copy_catalogs, rows, write_series

HEADER = "Model\tBore [mm]\tOuter diameter [mm]\tTorque [Nm]\tThrust [N]"
PRICES = {20: 73, 24: 12, 28: 950, 30: 41, 34: 7, 40: 388, 50: 19, 60: 264}


@pytest.fixture
def raw(tmp_path):
    (tmp_path / "raw").mkdir()
    write_series(tmp_path / "raw" / "maker.txt")
    return tmp_path / "raw"


def test_the_summary_tells_how_much_of_each_new_file_was_read(command, raw, tmp_path):
    copy_catalogs(raw, CLASSIC)
    priced = {f"KL{d}": f"{d}\t{d * 1.5:g}\t{d * d / 2:g}\t{1000 * d}\t{price}" for d, price in PRICES.items()}
    write_series(raw / "acme.txt", f"{HEADER}\tZork", **priced)
    built, again = (command("build", "--raw", raw, "--out", tmp_path, "--no-audit").stdout for _ in range(2))

    assert rows(tmp_path, "SELECT count(*) FROM unread WHERE source_id = 'acme'") == [(8,)]
    for told in (built, again):
        assert "acme: 80% of 40 figures in tables read; the rest is in the table unread\n" in told
        assert "maker: all 32 figures in tables read\n" in told
        assert f"{CLASSIC}:" not in told
    assert again.startswith("Up to date")


def fail(*_, **__):
    raise ZeroDivisionError("no such luck")


@pytest.mark.parametrize("step", ["read_cached", "extract_source", "combine_group", "reconcile_printed"])
def test_an_unforeseen_failure_names_the_file_and_only_the_log_has_the_traceback(
    command, raw, tmp_path, monkeypatch, step
):
    monkeypatch.setattr(f"shaftlock.build.steps.{step}", fail)
    arguments = ("build", "--raw", raw, "--out", tmp_path, "--no-audit")
    plain, verbose = command(*arguments), command(*arguments, "--verbose")

    assert (plain.returncode, verbose.returncode) == (2, 2)
    assert plain.stderr.startswith(f"error: {raw / 'maker.txt'}: shaftlock failed while")
    assert "(ZeroDivisionError: no such luck)" in plain.stderr
    assert "Traceback" not in plain.stderr
    assert "Traceback" in verbose.stderr
    assert not (tmp_path / "warehouse").exists()


def test_one_build_names_every_file_that_it_fails_on(command, raw, tmp_path, monkeypatch):
    write_series(raw / "other.txt")
    monkeypatch.setattr("shaftlock.build.steps.extract_source", fail)
    told = command("build", "--raw", raw, "--out", tmp_path, "--no-audit").stderr

    assert [name for name in ("maker.txt", "other.txt") if f"{raw / name}: " not in told] == []


@pytest.mark.parametrize("name", ["inspect", "abridge"])
def test_other_commands_name_the_file_too(command, raw, monkeypatch, name):
    monkeypatch.setattr("shaftlock.extract.read_catalog", fail)
    done = command(name, raw / "maker.txt")

    assert done.returncode == 2
    assert done.stderr.startswith(f"error: {raw / 'maker.txt'}: shaftlock failed while reading")


def test_facts_and_reference_facts_have_the_same_columns(raw, tmp_path):
    build(raw, tmp_path, audit=False)
    own, reference = (rows(tmp_path, f"DESCRIBE {table}") for table in ("facts", "reference_facts"))

    assert own[1:] == reference[1:]


def test_a_material_keeps_its_basis_and_its_doubt_from_group_to_group(raw, tmp_path):
    source, place = source_at(raw / "maker.txt"), Place("maker", None, 3, 2)
    doubt = Notice("unclear_column", Severity.WARNING, "It is unclear.", place, "250")
    cell = Observation(Key("S45C", "yield_mpa", ""), 250.0, "250", place)
    write_common(tmp_path, Printed([source], {}, [cell], [], [], {}, {}, {place: doubt}, {place: "figures"}), {})
    common = read_common([tmp_path], [source])

    assert (common.doubts, common.bases) == ({place: doubt}, {place: "figures"})


def test_a_doubt_of_extraction_is_one_finding_with_all_its_cells(tmp_path):
    """The second disc prints two torques for one shaft."""
    lines = ["Shrink disc", "Model\td [mm]\tD [mm]\tdw [mm]\tTorque [Nm]"]
    for bore in (50, 60, 70, 80, 90):
        shafts = [bore - 12, bore - (12 if bore == 60 else 10)]
        lines += [f"SD{bore}\t{bore}\t{bore * 1.8:g}\t{shaft}\t{shaft**3 // 50 + n}" for n, shaft in enumerate(shafts)]
    (tmp_path / "raw").mkdir()
    (tmp_path / "raw" / "discs.txt").write_text("\n".join(lines))
    build(tmp_path / "raw", tmp_path, audit=False)
    ((finding_id,),) = rows(tmp_path, "SELECT finding_id FROM findings WHERE kind = 'repeated_shaft'")

    assert rows(tmp_path, f"SELECT part_id, status FROM facts WHERE finding_id = '{finding_id}'") == [
        ("SD60", "suspect")
    ]
    assert rows(tmp_path, f"SELECT DISTINCT line FROM finding_cells WHERE finding_id = '{finding_id}' ORDER BY 1") == [
        (5,),
        (6,),
    ]
