"""What a raw folder holds that a build would otherwise pass over in silence."""

import pytest

from shaftlock.errors import InputError
from shaftlock.resources import RAW
from shaftlock.sources import find_sources, survey
from tests.folder.own import lay_out
from tests.support import FENNER, SHARED, needs_shared

CATALOG = "Model,d (mm),Torque (Nm)\nAB-20,20,270\n"


def surveyed(folder, files):
    return survey(lay_out(folder, {"acme.csv": CATALOG} | files))


@pytest.mark.parametrize("name", ["acmee", "amce", "ACME", "acme.csv"])
def test_a_slip_in_the_name_of_settings_stops_the_build(tmp_path, name):
    files = {"sources.toml": f'[sources."{name}"]\ndecimal_mark = ","', f"{name}.profile.toml": ""}
    section, profile = surveyed(tmp_path, files).problems

    assert f'[sources."{name}"]: no catalog has this name. If acme.csv is meant, write [sources."acme"].' in section
    assert f"{name}.profile.toml: no catalog" in profile
    assert "name it acme.profile.toml" in profile


@pytest.mark.parametrize(
    ("files", "warning"),
    [
        ({"sources.toml": '[sources.zenith]\nmaker = "Zenith"'}, '[sources."zenith"]: no catalog has this name'),
        ({"sources.toml": '[sources.acmee]\ntitle = "Bushings"'}, "If acme.csv is meant"),
        ({"sources.toml": '[sources.acme]\n[sources.acme2]\nmaker = "Acme"'}, "Rename or remove the section"),
        ({"sources.toml": '[sources.miki-etp-ja]\nmaker = "M"', "miki-etp-de.csv": CATALOG}, "miki-etp-de.csv is"),
        ({"sources.toml": '[sources.alpha-catalog]\nmaker = "A"', "beta-catalog.csv": CATALOG}, "beta-catalog.csv is"),
        ({"zenith.profile.toml": ""}, "zenith.profile.toml: no catalog has the name of this profile"),
        ({"acme.toml": ""}, "name it acme.profile.toml"),
        ({"source.toml": ""}, "Is sources.toml meant?"),
        ({"2023/old/acme.pdf": ""}, "sub-folders are not read. To build 2023/old/acme.pdf"),
    ],
)
def test_other_leftovers_are_warnings(tmp_path, files, warning):
    folder = surveyed(tmp_path, files)

    assert (folder.problems, [warning in each for each in folder.warnings]) == ([], [True])


def test_what_is_no_catalog_or_setting_goes_unremarked(tmp_path):
    names = ["pictures/a.svg", "acme_files/frame.html", ".git/a.txt", "warehouse/export/parts.csv", "pyproject.toml"]

    assert surveyed(tmp_path, dict.fromkeys(names, "")).warnings == survey(RAW).warnings == []


def test_a_folder_with_catalogs_only_below_it_says_where_they_are(tmp_path):
    with pytest.raises(InputError, match=r"no catalog here.*To build acme/2024.csv, move it"):
        survey(lay_out(tmp_path, {"acme/2024.csv": CATALOG}))


def test_warnings_and_missing_bundled_catalogs_are_told_by_every_build(tmp_path, command, monkeypatch):
    monkeypatch.chdir(
        lay_out(tmp_path, {"raw/acme.csv": CATALOG, "raw/sources.toml": (RAW / "sources.toml").read_bytes()})
    )
    for first_word in ("Built", "Up to date"):
        done = command("build", "--no-audit")

        assert (done.returncode, done.stdout.startswith(first_word)) == (0, True)
        assert f'warning: raw/sources.toml, [sources."{FENNER}"]: no catalog' in done.stderr
        assert f"the bundled {FENNER}, " in done.stdout
        assert "run `shaftlock init`" in done.stdout


def test_one_build_names_all_its_bad_files(tmp_path, command):
    bad = {
        "empty.txt": "",
        "prose.txt": "No table here.",
        "broken.xlsx": "no workbook",
        "old.doc": "",
        "decisions.toml": "[[",
        "sources.toml": '[sources.acme]\nmakr = "Acme"',
        "zenith.profile.toml": "colums = 1",
    }
    raw = lay_out(tmp_path / "raw", {"acme.csv": CATALOG, "zenith.csv": CATALOG} | bad)
    done = command("build", "--raw", raw, "--out", tmp_path, "--no-audit")
    heading, *lines = done.stderr.splitlines()

    assert (done.returncode, heading) == (2, "error: 7 things must be put right.")
    assert [name for name in bad if not any(line.startswith(f"  {raw / name}") for line in lines)] == []
    assert not (tmp_path / "warehouse").exists()


@needs_shared
def test_the_shared_example():
    with pytest.raises(InputError, match=r'\[sources."acmee"\].*acme.csv'):
        find_sources(SHARED / "cases/catalogs/settings-typo")
