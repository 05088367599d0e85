"""What tests of several features share."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from shaftlock.database import connect
from shaftlock.resources import DEFAULT_WAREHOUSE, RAW

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared, with the full catalogs, is not here")
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]

ENGLISH, CLASSIC = "miki-etp-posilock-en", "miki-etp-classic-en"
JAPANESE, CHINESE, FENNER = "miki-etp-ja", "miki-etp-posilock-zh", "fenner-trantorque-m-en"
ALL_SOURCES = (FENNER, CLASSIC, JAPANESE, ENGLISH, CHINESE)


def shaftlock(*arguments, **options):
    """Run the command line as a user would."""
    command = [sys.executable, "-m", "shaftlock", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)


def rows(out, query):
    """The rows of a query on the warehouse that was built into `out`."""
    with connect(out / DEFAULT_WAREHOUSE) as connection:
        return connection.execute(query).fetchall()


def contents(folder):
    """Every file below a folder, with its bytes."""
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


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


def write_series(path, header="Model\tBore [mm]\tOuter diameter [mm]\tTorque [Nm]\tThrust [N]", **changed):
    """A made-up series whose torque is 0.5 d² and whose thrust is 1000 d. `changed` replaces rows: KL30="…"."""
    table = {f"KL{d}": f"{d}\t{d * 1.5:g}\t{d * d / 2:g}\t{1000 * d}" for d in (20, 24, 28, 30, 34, 40, 50, 60)}
    lines = [header, *(f"{part}\t{row}" for part, row in (table | changed).items())]
    path.write_text("\n".join(lines) + "\n", "utf-8")
