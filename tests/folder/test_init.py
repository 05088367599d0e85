"""`shaftlock init`."""

import re

from shaftlock.resources import RAW
from shaftlock.sources import find_sources, survey
from tests.folder.own import CATALOG, lay_out
from tests.support import ALL_SOURCES, FENNER, JAPANESE, contents


def test_a_new_folder_has_the_bundled_catalogs_and_empty_schemas(tmp_path, command):
    folder = tmp_path / "new" / "軸"

    assert command("init", folder).returncode == 0
    assert contents(folder / "raw") == contents(RAW)
    assert list((folder / "schemas").iterdir()) == []


def test_an_empty_folder_has_settings_that_work_once_uncommented(tmp_path, command, monkeypatch):
    monkeypatch.chdir(tmp_path)
    command("init", "--empty")
    assert sorted(contents(tmp_path)) == ["raw/decisions.toml", "raw/sources.toml"]

    settings = re.sub(r"(?m)^# (?=\[|\w+ =)", "", (tmp_path / "raw/sources.toml").read_text("utf-8"))
    folder = survey(lay_out(tmp_path / "raw", {"sources.toml": settings, "acme 2024.pdf": CATALOG}))
    (source,) = folder.sources
    assert (source.maker, source.decimal_mark, folder.problems, folder.warnings) == ("Acme", ",", [], [])


def test_nothing_of_the_user_is_changed_or_displaced(tmp_path, command):
    own = ["raw/acme.csv", f"raw/{FENNER}.txt", f"raw/{JAPANESE}.pdf", "raw/sources.toml", "schemas/units.toml"]
    before = contents(lay_out(tmp_path, dict.fromkeys(own, "# Mine")))
    done = command("init", tmp_path)

    assert before.items() <= contents(tmp_path).items()
    assert {source.source_id for source in find_sources(tmp_path / "raw")} == {"acme", *ALL_SOURCES}
    assert f"kept  {tmp_path / 'raw' / JAPANESE}.pdf" in done.stdout
    assert "made" not in command("init", tmp_path).stdout


def test_a_file_in_the_way_is_named(tmp_path, command):
    done = command("init", lay_out(tmp_path, {"raw": "Mine"}))

    assert (done.returncode, "raw: a folder belongs here" in done.stderr) == (2, True)
    assert contents(tmp_path) == {"raw": b"Mine"}
