"""What tests of several features share."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from shaftlock.resources import RAW

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared, with the full catalogs, is not here")

ENGLISH, CLASSIC = "miki-etp-posilock-en", "miki-etp-classic-en"
JAPANESE, CHINESE, FENNER = "miki-etp-ja", "miki-etp-posilock-zh", "fenner-trantorque-m-en"
ALL_SOURCES = (FENNER, CLASSIC, JAPANESE, ENGLISH, CHINESE)


def shaftlock(*arguments, **options):
    """Run the command line as a user would."""
    command = [sys.executable, "-m", "shaftlock", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)


def copy_catalogs(folder, *source_ids):
    """A folder of catalogs with some of the bundled ones in it."""
    folder.mkdir(parents=True, exist_ok=True)
    for source_id in source_ids:
        shutil.copy(RAW / f"{source_id}.txt", folder)
    return folder


def edit_line(path, line, old, new):
    """Replace text in one line of a catalog."""
    lines = path.read_text("utf-8").split("\n")
    assert old in lines[line - 1]
    lines[line - 1] = lines[line - 1].replace(old, new, 1)
    path.write_text("\n".join(lines), "utf-8")
