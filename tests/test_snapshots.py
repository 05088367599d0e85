"""Committed files that show what the code makes, so that a change of data or interface shows as a diff.

`make docs` writes them anew.
"""

import os
import re

import pytest

from tests import manual
from tests.support import ROOT

PAGES = sorted(str(path.relative_to(ROOT)) for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")])


def assert_current(name, text):
    if os.environ.get("UPDATE_SNAPSHOTS"):
        (ROOT / name).write_text(text, "utf-8")
    assert (ROOT / name).read_text("utf-8") == text, f"{name} is stale: check the difference, then run `make docs`"


@pytest.fixture
def run(command, built, monkeypatch):
    monkeypatch.chdir(built)
    monkeypatch.setenv("COLUMNS", "80")

    def output_of(*arguments):
        done = command(*arguments)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    return output_of


def test_parts(run):
    assert_current("tests/snapshots/parts.csv", run("sql", "FROM parts ORDER BY part_id", "--format", "csv"))


def test_findings(run):
    assert_current("tests/snapshots/findings.csv", run("conflicts", "--format", "csv"))


def test_commands_page(run):
    assert_current("docs/commands.md", manual.commands_page(run))


def test_data_dictionary(db):
    assert_current("docs/data-dictionary.md", manual.data_dictionary_page(db))


@pytest.mark.parametrize(
    "page", ["README.md", *(f"docs/{name}.md" for name in ("cookbook", "reconciliation", "sizing"))]
)
def test_examples_show_their_real_output(run, page):
    assert_current(page, manual.with_examples_run((ROOT / page).read_text("utf-8"), run))


@pytest.mark.parametrize("page", PAGES)
def test_page_is_listed_and_its_links_lead_somewhere(page):
    links = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", (ROOT / page).read_text("utf-8"))

    assert page == "README.md" or f"]({page})" in (ROOT / "README.md").read_text("utf-8")
    assert [link for link in links if not (ROOT / page).parent.joinpath(link).exists()] == []
