import csv
import io
import json
import shutil

import duckdb
import pytest

from shaftlock.build import build
from tests.support import ENGLISH, FENNER, shaftlock, write_series


def test_build_of_the_bundled_catalogs_in_an_oddly_named_folder(tmp_path):
    out = tmp_path / "カタログ [2] it's a=b"
    out.mkdir()
    done = shaftlock("build", "--no-audit", cwd=out)

    assert (done.returncode, done.stderr) == (0, "")
    assert "parts      409" in done.stdout
    assert " pass " in shaftlock("select", "--shaft", 30, "--torque", 250, cwd=out).stdout


@pytest.mark.parametrize(("options", "status"), [((), 0), (("--fail-on", "error"), 1), (("--fail-on", "info"), 2)])
def test_conflicts_exit_status(command, warehouse, options, status):
    assert command("conflicts", "--db", warehouse, *options).returncode == status


def test_conflicts_of_one_catalog(command, warehouse):
    found = json.loads(command("conflicts", "--db", warehouse, "--source", FENNER, "--format", "json").stdout)

    assert (found[0]["severity"], found[0]["places"]) == ("error", f"{FENNER}:154")
    assert all(finding["places"].startswith(FENNER) for finding in found)


def test_the_gate_opens_when_the_finding_is_ruled_on(command, tmp_path):
    write_series(tmp_path / "maker.txt", KL30="30\t45\t45\t30000")
    database = ("--db", tmp_path / "warehouse" / "shaftlock.duckdb")
    build(tmp_path, tmp_path, audit=False)
    before = command("conflicts", "--fail-on", "warning", *database)
    (finding,) = json.loads(command("sql", "FROM findings", "--format", "json", *database).stdout)
    (tmp_path / "decisions.toml").write_text(finding["ruling_to_paste"])
    build(tmp_path, tmp_path, audit=False)

    assert (before.returncode, command("conflicts", "--fail-on", "warning", *database).returncode) == (1, 0)
    assert "torque_nm = 450 N·m  [overridden]" in command("show", "KL30", *database).stdout


def test_show_gives_each_value_with_sources_and_reason(command, warehouse):
    text = command("show", "etp-t-70", "--db", warehouse).stdout
    _, sources, reason = text[text.index("thrust_n = 186000 N  [resolved]") :].splitlines()[:3]

    assert f"{ENGLISH}:326 prints 18600" in sources
    assert "186000 N is printed in 2 catalogs" in reason


def test_show_names_the_nearest_parts(command, warehouse):
    done = command("show", "ETP-T70", "--db", warehouse)

    assert (done.returncode, "The nearest are ETP-T-70" in done.stderr) == (2, True)


def test_sql_in_each_format(command, warehouse):
    query = "SELECT part_id, mass_kg, NULL AS nothing, 'inf'::DOUBLE AS far FROM parts WHERE part_id = 'TTQM0516'"
    table, text, data = (
        command("sql", query, "--db", warehouse, "--format", f).stdout for f in ("table", "csv", "json")
    )

    assert table.splitlines()[2].split() == ["TTQM0516", "0.0188", "inf"]
    assert list(csv.reader(io.StringIO(text)))[1] == ["TTQM0516", "0.0188", "", "inf"]
    assert json.loads(data) == [{"part_id": "TTQM0516", "mass_kg": 0.0188, "nothing": None, "far": None}]


@pytest.mark.parametrize(
    ("query", "message"), [("DROP TABLE parts", "read-only"), ("FROM nope", "nope"), ("", "empty")]
)
def test_sql_that_cannot_run(command, warehouse, query, message):
    done = command("sql", query, "--db", warehouse)

    assert (done.returncode, message in done.stderr) == (2, True)


def test_diff_of_two_builds(command, project):
    new = project / "warehouse" / "shaftlock.duckdb"
    old = shutil.copy(new, project / "old.duckdb")
    write_series(project / "raw" / "maker.txt", KL30="30\t45\t45\t30000", KL70="70\t105\t2450\t70000")
    build(project / "raw", project, audit=False)
    forth, back = (json.loads(command("diff", *pair, "--format", "json").stdout) for pair in ((old, new), (new, old)))

    assert [(row["what"], row["change"]) for row in forth] == [
        ("part", "new"),
        ("value", "changed"),
        ("finding", "new"),
    ]
    assert [row["change"] for row in back] == ["gone", "changed", "gone"]
    assert "value changed: KL30 torque_nm: 450 -> 45 (suspect)" in command("diff", old, new).stdout
    assert command("diff", new, new).stdout == "No changes.\n"


@pytest.mark.parametrize("arguments", [("show", "X"), ("conflicts",), ("sql", "SELECT 1"), ("select", "--shaft", 30)])
def test_a_missing_foreign_or_newer_warehouse_gets_advice(command, warehouse, tmp_path, arguments):
    (tmp_path / "foreign").write_text("part,torque\n" * 2000)
    with duckdb.connect(shutil.copy(warehouse, tmp_path / "newer")) as connection:
        connection.execute("UPDATE build_info SET format_version = 2")

    for name, advice in {"missing": "Run `make`", "foreign": "Run `shaftlock build`", "newer": "Upgrade"}.items():
        done = command(*arguments, "--db", tmp_path / name)
        assert (done.returncode, advice in done.stderr) == (2, True), done.stderr
