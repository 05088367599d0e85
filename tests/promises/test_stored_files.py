"""What users stored with a release opens whole, and an old warehouse says when it lacks something."""

import json
import lzma
import shutil

import duckdb
import pytest

from shaftlock.resources import SQL
from shaftlock.sizing import Duty, InputError, select_bushing
from tests.support import rows

REBUILD = "Run `shaftlock build` to rebuild it."


@pytest.fixture
def stored(release, tmp_path):
    """The warehouse that the release built from its `raw/`."""
    path = tmp_path / "stored.duckdb"
    path.write_bytes(lzma.decompress((release / "shaftlock.duckdb.xz").read_bytes()))
    return path


def test_an_old_warehouse_gives_the_answers_that_it_gave(command, release, stored, monkeypatch):
    monkeypatch.chdir(release)
    for answer in json.loads((release / "answers.json").read_text("utf-8")):
        done = command(*answer["question"], "--db", stored, "--format", "json")
        assert (done.returncode, done.stderr) == (0, "")

        for today, released in zip(json.loads(done.stdout), answer["rows"], strict=True):
            assert list(today)[: len(released)] == list(released)
            assert {column: today[column] for column in released} == pytest.approx(released)


def test_an_old_warehouse_serves_text_and_python(command, stored):
    duty = ("select", "--shaft", 30, "--torque", 200, "--db", stored)

    assert "KL30" in command(*duty).stdout
    assert "450" in command(*duty, "--explain", "KL30").stdout
    offered = select_bushing(Duty(30, torque_nm=200), stored)
    assert {part.rated_torque_nm for part in offered if part.part_id in ("KL30", "30 × 45")} == {450}


def test_settings_profile_and_rulings_build_what_they_built(command, release, stored, tmp_path):
    assert command("build", "--raw", release / "raw", "--out", tmp_path, "--no-audit").returncode == 0
    changes = command("diff", stored, tmp_path / "warehouse" / "shaftlock.duckdb", "--format", "json")

    assert [row for row in json.loads(changes.stdout) if row["what"] != "finding" and row["change"] != "new"] == []
    with duckdb.connect(stored, read_only=True) as old:
        for query in (
            "SELECT source_id, maker, language, title, edition FROM sources",
            "SELECT finding_id, state, ruling_reason FROM findings WHERE state <> 'open'",
        ):
            assert set(rows(tmp_path, query)) == set(old.sql(query).fetchall()) != set()


@pytest.fixture
def older(warehouse, tmp_path, monkeypatch):
    """Today's warehouse as if a macro parameter, a column and a view had not been added yet."""
    macro = (SQL / "macros" / "select_bushing.sql").read_text("utf-8")
    macro = macro.replace("keyway := NULL,", "").replace("keyway::BOOLEAN", "NULL::BOOLEAN")
    with duckdb.connect(shutil.copy(warehouse, tmp_path / "older.duckdb")) as connection:
        connection.execute(macro.replace("CREATE MACRO", "CREATE OR REPLACE MACRO"))
        connection.execute("ALTER TABLE facts RENAME reason TO other; DROP VIEW dimensions")
    (tmp_path / "duties.csv").write_text("shaft_mm,torque_nm,keyway\n30,200,yes\n")
    monkeypatch.chdir(tmp_path)
    return tmp_path / "older.duckdb"


@pytest.mark.parametrize(
    "arguments",
    [
        ("select", "--shaft", 30, "--torque", 200, "--keyway"),
        ("select", "--batch", "duties.csv"),
        ("show", "ETP-T-70"),
        ("sql", "FROM select_bushing(30, keyway := true)"),
        ("sql", "SELECT reason FROM facts"),
        ("sql", "FROM dimensions"),
    ],
)
def test_what_an_old_warehouse_lacks_says_to_rebuild(command, older, warehouse, arguments):
    done = command(*arguments, "--db", older)

    assert (done.returncode, REBUILD in done.stderr, "Error" in done.stderr) == (2, True, False), done.stderr
    assert command(*arguments, "--db", warehouse).returncode == 0


def test_python_is_told_the_same_and_the_rest_is_still_served(older):
    with pytest.raises(InputError, match=REBUILD):
        select_bushing(Duty(30, torque_nm=200, keyway=True), older)

    assert select_bushing(Duty(30, torque_nm=200), older)[0].verdict == "pass"


def test_a_mistyped_query_is_not_blamed_on_the_warehouse(command, older):
    done = command("sql", "SELECT torqe_nm FROM parts", "--db", older)

    assert (done.returncode, "torqe_nm" in done.stderr, REBUILD in done.stderr) == (2, True, False)
