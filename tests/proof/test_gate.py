"""The exit status, the ruling that accepts a change, and what a draft is read with."""

import csv
import io
import lzma
import shutil
from pathlib import Path

import pytest

from shaftlock.build import build
from shaftlock.resources import DEFAULT_WAREHOUSE
from tests.proof.drafting import proofread, told
from tests.support import contents, write_series

RELEASED = Path(__file__).parents[1] / "promises" / "0.1.0" / "shaftlock.duckdb.xz"
DERATED = {"KL30": "30\t45\t360\t24000"}


@pytest.fixture
def draft(tmp_path):
    write_series(tmp_path / "next.txt", **DERATED)
    return tmp_path / "next.txt"


def test_the_pasted_ruling_opens_the_gate_and_never_stops_a_build(command, project, draft, tmp_path):
    arguments, raw = ("proof", draft, "--against", "maker", "--db", project), tmp_path / "raw"
    before = contents(tmp_path)
    refused = command(*arguments)
    assert (refused.returncode, contents(tmp_path)) == (1, before)

    (raw / "decisions.toml").write_text(refused.stdout[refused.stdout.index("# Mend") :])
    passed = command(*arguments)
    assert (passed.returncode, "Accepted: Changed on purpose." in passed.stdout) == (0, True)

    build(raw, tmp_path, audit=False)
    shutil.copy(draft, raw / "maker.txt")
    build(raw, tmp_path, audit=False)
    assert command(*arguments).stdout == "No changes against maker.\n"
    (raw / "maker.txt").rename(raw / "maker-2.txt")
    assert build(raw, tmp_path, audit=False)[0].parts == 8


@pytest.mark.parametrize(
    ("against", "torque", "state"), [("maker", 360, "accepted"), ("maker", 361, "open"), ("other", 360, "open")]
)
def test_a_ruling_accepts_only_its_own_change(command, project, draft, tmp_path, against, torque, state):
    ruling = f'against = "{against}"\nchanges = ["KL30 torque_nm: 450 -> {torque}"]\nreason = "Tested."'
    (tmp_path / "raw" / "decisions.toml").write_text(f"[[accept_change]]\n{ruling}")
    done = proofread(command, draft, "maker", project)

    assert (done.returncode, told(done.rows, "new", "state")) == (1, [(360, state), (24000, "open")])
    assert '"KL30 thrust_n: 30000 -> 24000",' in done.stderr


@pytest.mark.parametrize(("keys", "cause"), [("changes = [1]", "a list of texts"), ("", "`changes` is missing")])
def test_a_malformed_ruling_is_named(command, project, draft, tmp_path, keys, cause):
    (tmp_path / "raw" / "decisions.toml").write_text(f'[[accept_change]]\nagainst = "maker"\nreason = "So."\n{keys}')
    done = command("proof", draft, "--against", "maker", "--db", project)

    assert (done.returncode, "[[accept_change]] number 1" in done.stderr, cause in done.stderr) == (2, True, True)


def test_the_catalog_may_be_edited_in_place_and_the_project_moved(command, project, tmp_path):
    write_series(tmp_path / "raw" / "maker.txt", **DERATED)
    (moved := tmp_path / "moved").mkdir()
    for name in ("raw", "warehouse"):
        (tmp_path / name).rename(moved / name)
    done = proofread(command, moved / "raw" / "maker.txt", "maker", moved / DEFAULT_WAREHOUSE)

    assert told(done.rows, "old", "new", "cause") == [(450, 360, "rerated"), (30000, 24000, "rerated")]
    assert str(moved / "raw" / "decisions.toml") in done.stderr


def test_a_draft_is_read_with_the_settings_and_profile_of_its_source(command, tmp_path):
    (raw := tmp_path / "raw").mkdir()
    (raw / "sources.toml").write_text('[sources.maker]\ndecimal_mark = ","')
    columns = '["part", "bore_mm", "outer_diameter_mm", "torque_nm [N·m]", "thrust_n [N]"]'
    (raw / "maker.profile.toml").write_text(f"[[tables]]\ncolumns = {columns}", "utf-8")
    write_series(raw / "maker.txt", header="c1\tc2\tc3\tc4\tc5", KL60="60\t90\t1.800\t60000")
    write_series(tmp_path / "next.txt", header="c1\tc2\tc3\tc4\tc5", KL60="60\t90\t1.900\t60000")
    build(raw, tmp_path / "out", audit=False)
    done = proofread(command, tmp_path / "next.txt", "maker", tmp_path / "out" / DEFAULT_WAREHOUSE)

    assert told(done.rows, "part_id", "attribute", "old", "new") == [("KL60", "torque_nm", 1800, 1900)]


def test_csv(command, project, draft):
    done = command("proof", draft, "--against", "maker", "--db", project, "--format", "csv")

    assert list(csv.reader(io.StringIO(done.stdout)))[:2] == [
        "change,part_id,attribute,condition,old,new,page,line,cause,unsafe,column_index,entry,state,lagging".split(","),  # noqa: SIM905
        "changed,KL30,torque_nm,,450,360,,5,rerated,False,4,1,open,".split(","),  # noqa: SIM905
    ]


def test_bad_usage_is_told(command, project, draft, tmp_path):
    (tmp_path / "letter.txt").write_text("Dear reader,\nno table today.\n")
    (tmp_path / "released.duckdb").write_bytes(lzma.decompress(RELEASED.read_bytes()))
    usual = "--against", "maker", "--db", project
    for arguments, message in {
        (draft, "--against", "nobody", "--db", project): "The sources are maker.",
        (tmp_path / "missing.txt", *usual): "missing.txt: no such file",
        (tmp_path / "letter.txt", *usual): "letter.txt: no usable table",
        (draft, *usual, "--out", draft): "next.txt: cannot be written",
        (draft, *usual, "--out", tmp_path / "raw"): "would take a proof in this folder for a catalog",
        (draft, *usual, "--raw", tmp_path / "nowhere"): "nowhere: no such folder",
        (draft, "--against", "series-kl", "--db", tmp_path / "released.duckdb"): "Run `shaftlock build` to rebuild",
    }.items():
        done = command("proof", *arguments)
        assert (done.returncode, message in done.stderr) == (2, True), done.stderr


@pytest.mark.parametrize("name", ["second.txt", "second-2026.txt"])
def test_diff_tells_of_a_row_that_one_of_two_catalogs_has_lost(command, tmp_path, name):
    (raw := tmp_path / "raw").mkdir()
    for source in ("first.txt", "second.txt"):
        write_series(raw / source)
    build(raw, tmp_path, audit=False)
    before = shutil.copy(tmp_path / DEFAULT_WAREHOUSE, tmp_path / "before.duckdb")
    lines = (raw / "second.txt").rename(raw / name).read_text().splitlines(keepends=True)
    (raw / name).write_text("".join(line for line in lines if not line.startswith("KL30")))
    build(raw, tmp_path, audit=False)

    assert command("diff", before, tmp_path / DEFAULT_WAREHOUSE).stdout == (
        f"row gone: KL30: bore_mm, outer_diameter_mm, thrust_n, torque_nm in {Path(name).stem}\n\n1 row gone.\n"
    )
