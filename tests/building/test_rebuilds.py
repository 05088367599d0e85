"""What a rebuild does again, and that it makes the same bytes."""

import os
import pty
import shutil
import subprocess
import sys
from contextlib import suppress

import pytest

from shaftlock.build import build, clean, freshness
from shaftlock.build.cache import documents as cache
from tests.support import ROOT, contents, rows, shaftlock, write_series


def is_rebuilt(project):
    return build(project / "raw", project, audit=False)[1]


def test_content_decides_and_not_the_time(project):
    os.utime(project / "raw" / "maker.txt", (0, 0))
    assert not is_rebuilt(project)

    write_series(project / "raw" / "maker.txt", KL30="30\t45\t451\t30000")
    os.utime(project / "raw" / "maker.txt", (0, 0))
    assert is_rebuilt(project)
    assert rows(project, "SELECT torque_nm FROM parts WHERE part_id = 'KL30'") == [(451,)]


def test_a_ruling_a_schema_or_a_lost_output_calls_for_a_rebuild(project, monkeypatch):
    (project / "raw" / "decisions.toml").write_text("format = 1")
    assert is_rebuilt(project)

    (project / "warehouse" / "report" / "index.html").unlink()
    assert is_rebuilt(project)

    monkeypatch.setattr(freshness, "SCHEMAS", shutil.copytree(freshness.SCHEMAS, project / "schemas"))
    assert not is_rebuilt(project)
    (project / "schemas" / "units.toml").write_text("# changed")
    assert is_rebuilt(project)


def test_only_changed_sources_are_read_again_unless_the_reader_changed(project, monkeypatch):
    read, original = [], cache.read_document
    monkeypatch.setattr(cache, "read_document", lambda path, **how: read.append(path.name) or original(path, **how))
    write_series(project / "raw" / "other.txt")
    is_rebuilt(project)
    assert read == ["other.txt"]

    monkeypatch.setattr(cache, "_reader_digest", lambda: "another reader")
    (project / "raw" / "other.txt").unlink()
    is_rebuilt(project)
    assert read == ["other.txt", "maker.txt"]
    assert not (project / "staging" / "other").exists()


def test_outputs_are_the_same_bytes_in_any_locale_zone_and_hash_seed(built, tmp_path):
    elsewhere = {
        "LC_ALL": "C",
        "PYTHONUTF8": "0",
        "PYTHONCOERCECLOCALE": "0",
        "TZ": "Asia/Tokyo",
        "PYTHONHASHSEED": "7",
    }
    # In that locale Python cannot follow an editable install to a checkout whose path is not ASCII.
    elsewhere["PYTHONPATH"] = str(ROOT / "pipeline")
    assert shaftlock("build", "--no-audit", cwd=tmp_path, env=os.environ | elsewhere).returncode == 0

    for folder in ("export", "report"):
        ours, theirs = (contents(out / "warehouse" / folder) for out in (built, tmp_path))
        assert [name for name in ours | theirs if ours.get(name) != theirs.get(name)] == []


def test_clean_removes_only_what_was_generated(project):
    own = {"warehouse/sql/view.sql", "warehouse/notes.txt", "staging/README.md", "staging/maker/mine.txt"}
    for name in own:
        (project / name).parent.mkdir(exist_ok=True)
        (project / name).write_text("mine")
    (project / "raw" / "decisions.toml").touch()
    assert is_rebuilt(project)
    clean(project)

    assert contents(project).keys() == own | {"raw/maker.txt", "raw/decisions.toml"}


def test_clean_needs_no_library(project):
    code = "from pathlib import Path; from shaftlock.build import clean; clean(Path())"
    subprocess.run([sys.executable, "-S", "-c", code], cwd=project, env={"PYTHONPATH": ROOT / "pipeline"}, check=True)

    assert contents(project).keys() == {"raw/maker.txt"}


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_progress_shows_on_a_terminal(project):
    write_series(project / "raw" / "other.txt")
    screen, terminal = pty.openpty()
    command = [sys.executable, "-m", "shaftlock", "build", "--no-audit"]
    with subprocess.Popen(
        command, cwd=project, stdout=subprocess.DEVNULL, stderr=terminal, env=os.environ | {"TERM": "xterm"}
    ):
        os.close(terminal)
        shown = b""
        with suppress(OSError):  # Linux ends a terminal's output so.
            while chunk := os.read(screen, 4096):
                shown += chunk
    os.close(screen)

    assert b"Validating" in shown
