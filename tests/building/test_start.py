"""What a newcomer tries first: the version, short help, completion, and a query through a pipe."""

import io
import os
import tomllib

import pytest

from tests.support import ROOT, shaftlock


def test_version(command):
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]

    assert command("--version").stdout == f"shaftlock {version}\n"


@pytest.mark.parametrize("words", [[], ["select"], ["serve"]])
def test_h_is_help(command, words):
    assert command(*words, "-h").stdout == command(*words, "--help").stdout != ""


@pytest.mark.parametrize(
    ("typed", "offered"),
    [("se", ["select", "serve"]), ("select --hub-m", ["--hub-material"]), ("sql --format j", ["json"])],
)
def test_bash_is_told_the_completions(typed, offered):
    asked = {"COMP_WORDS": f"shaftlock {typed}", "COMP_CWORD": str(len(typed.split()))}

    assert shaftlock(env=os.environ | asked | {"_SHAFTLOCK_COMPLETE": "complete_bash"}).stdout.split() == offered


@pytest.mark.parametrize(
    ("piped", "status", "printed"),
    [
        ("\ufeff-- 軸径\nSELECT '軸' AS a;\n".encode(), 0, "a\n軸\n"),
        (b" \n", 2, "error: The query is empty.\n"),
        (b"SELECT '\xe9'", 2, "error: standard input, byte 9: the query is not UTF-8.\n"),
    ],
)
def test_a_query_on_standard_input(command, warehouse, monkeypatch, piped, status, printed):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(piped)))
    done = command("sql", "-", "--db", warehouse, "--format", "csv")

    assert (done.returncode, done.stdout + done.stderr) == (status, printed)
