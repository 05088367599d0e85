"""Whatever befalls a build, the outputs are all old or all new, and the next build succeeds."""

import csv
import os
import resource
import shutil
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import duckdb
import openpyxl
import pytest

from shaftlock.build import build
from tests.support import ROOT, contents, rows, shaftlock, write_series

TORQUE = "SELECT torque_nm FROM parts WHERE part_id = 'KL30'"
# A build that kills itself on entering a function for the nth time.
KILLED_BUILD = """
import importlib, itertools, os, pathlib, signal, sys
from shaftlock.build import build

module, name, nth = importlib.import_module(sys.argv[1]), sys.argv[2], int(sys.argv[3])
original, calls = getattr(module, name), itertools.count(1)
setattr(module, name, lambda *a: os.kill(os.getpid(), signal.SIGKILL) if next(calls) == nth else original(*a))
build(pathlib.Path("raw"), pathlib.Path(), audit=False)
"""


@pytest.fixture
def edited(project):
    """The project with an edition that is not built yet, and with a file of the user's among the outputs."""
    write_series(project / "raw" / "maker.txt", KL30="30\t45\t4500\t30000")
    (project / "warehouse" / "notes.txt").write_text("mine")
    return project


def published_torque(project):
    """The torque of KL30, once warehouse, export and report are seen to be of one build."""
    ((torque,),) = rows(project, TORQUE)
    export = duckdb.sql(TORQUE.replace("parts", f"'{project}/warehouse/export/parts.csv'")).fetchall()

    assert export == [(torque,)]
    assert ("prints 4500" in (project / "warehouse" / "report" / "index.html").read_text()) == (torque == 4500)
    assert (project / "warehouse" / "notes.txt").read_text() == "mine"
    return torque


def assert_next_build_succeeds(project):
    build(project / "raw", project, audit=False)
    assert published_torque(project) == 4500


@pytest.mark.parametrize(
    ("moment", "torque"),
    [
        ("shaftlock.build.steps reconcile_printed 1", 450),
        ("shaftlock.build.steps write_rows 2", 450),
        ("shaftlock.report write_errata 1", 450),
        ("shaftlock.build.publishing _exchange 1", 450),
        ("shaftlock.build.publishing _link 9", 4500),
        ("shaftlock.build.publishing _exchange 2", 4500),
    ],
)
def test_killed_build(edited, moment, torque):
    killed = subprocess.run([sys.executable, "-c", KILLED_BUILD, *moment.split()], cwd=edited, check=False)

    assert killed.returncode == -signal.SIGKILL
    assert published_torque(edited) == torque
    assert_next_build_succeeds(edited)


def test_a_warehouse_that_a_killed_build_left_aside_is_moved_back(edited):
    (edited / "warehouse").rename(edited / ".warehouse.previous")

    assert_next_build_succeeds(edited)
    assert sorted(path.name for path in edited.iterdir()) == ["raw", "staging", "warehouse"]


@pytest.mark.parametrize("largest_file", [100, 3_000, 100_000])
def test_disk_that_fills_up(edited, largest_file):
    before = contents(edited / "warehouse")
    done = shaftlock(
        "build", "--no-audit", cwd=edited,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (largest_file, largest_file)),
    )  # fmt: skip

    assert done.returncode == 2
    assert done.stderr.endswith("The last outputs are unchanged.\n"), done.stderr
    assert "Traceback" not in done.stderr
    assert contents(edited / "warehouse") == before
    assert_next_build_succeeds(edited)


def test_bad_file(edited):
    (edited / "raw" / "scan.pdf").write_bytes(b"%PDF-1.4 cut short")
    done = shaftlock("build", "--no-audit", cwd=edited)

    assert (done.returncode, "scan.pdf" in done.stderr) == (2, True)
    assert published_torque(edited) == 450
    (edited / "raw" / "scan.pdf").unlink()
    assert_next_build_succeeds(edited)


def test_two_builds_at_once(edited):
    write_series(shutil.copytree(edited / "raw", edited / "other") / "maker.txt", KL30="30\t45\t451\t30000")
    with ThreadPoolExecutor() as threads:
        both = list(
            threads.map(lambda raw: shaftlock("build", "--no-audit", "--raw", raw, cwd=edited), ["raw", "other"])
        )

    assert [(done.returncode, done.stderr) for done in both] == [(0, "")] * 2
    assert published_torque(edited) in (451, 4500)


@pytest.mark.parametrize("read_only", [True, False])
def test_an_open_warehouse_does_not_block_a_rebuild(edited, read_only):
    with duckdb.connect(edited / "warehouse" / "shaftlock.duckdb", read_only=read_only) as analyst:
        if not read_only:
            analyst.execute("CREATE TABLE scratch AS FROM parts")

        assert shaftlock("build", "--no-audit", cwd=edited).returncode == 0
        assert analyst.sql(TORQUE).fetchall() == [(450,)]
    assert published_torque(edited) == 4500


def test_no_process_of_a_build_uses_the_network(edited, tmp_path_factory):
    hooks = tmp_path_factory.mktemp("hooks")
    (hooks / "sitecustomize.py").write_text(
        "import sys\n"
        "def refuse(event, _):\n"
        "    if event in ('socket.connect', 'socket.getaddrinfo', 'socket.sendto'):\n"
        "        print('network', file=sys.stderr)\n"
        "        raise OSError('refused')\n"
        "sys.addaudithook(refuse)\n"
        "sys.stderr.write('watched\\n')\n"  # One write, since two processes may start at once.
    )
    done = shaftlock("build", cwd=edited, env=os.environ | {"PYTHONPATH": f"{hooks}{os.pathsep}{ROOT / 'pipeline'}"})

    assert (done.returncode, set(done.stderr.split())) == (0, {"watched"})


def test_catalog_text_stays_text_in_sql_csv_and_workbook(command, tmp_path):
    formula, quotes = "=cmd()|'/c calc'!A1", "x'); DROP TABLE parts; --\""
    write_series(tmp_path / "it's.txt", KL30=f"30\t45\t{formula}\t30000", KL34=f"34\t51\t{quotes}\t34000")
    build(tmp_path, tmp_path, audit=False)
    out = tmp_path / "warehouse"
    sheet = openpyxl.load_workbook(out / "report" / "errata" / "it's.xlsx").active
    printed = command("sql", "FROM finding_cells", "--format", "csv", "--db", out / "shaftlock.duckdb").stdout

    assert {(formula,), (quotes,)} <= set(rows(tmp_path, "SELECT raw_text FROM finding_cells"))
    assert {(formula, "s"), (quotes, "s")} <= {(cell.value, cell.data_type) for row in sheet for cell in row}
    for text in (printed, *(path.read_text("utf-8") for path in out.rglob("*.csv"))):
        assert not any(field.startswith("=") for row in csv.reader(text.splitlines()) for field in row)
    assert f"'{formula}" in printed
