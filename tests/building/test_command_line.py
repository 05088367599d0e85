"""What all commands have in common: the log, Ctrl-C, pipes, and a file that is no warehouse."""

import os
import re
import signal
import subprocess
import sys
import time

import duckdb
import pytest

from tests.support import shaftlock, write_series

SHAFTLOCK = [sys.executable, "-m", "shaftlock"]


@pytest.mark.parametrize("arguments", ["--verbose build", "build --verbose", "--verbose build --verbose"])
def test_verbose_logs_what_each_stage_decided(command, project, monkeypatch, arguments):
    monkeypatch.chdir(project)
    write_series(project / "raw" / "maker.txt", KL30="30\t45\t45\t30000")
    done = command(*arguments.split(), "--no-audit")

    for decision in (
        "build: building, because a catalog",
        "validate: thrust_suits_torque does not hold: KL30",
        "reconcile: KL30 torque_nm = 45.0, suspect",
    ):
        assert done.stderr.count(decision) == 1, done.stderr
    assert re.search(r"^load: filled .*\bfacts\b", done.stderr, re.MULTILINE)
    assert done.stdout.startswith("Built.")
    assert command("build", "--no-audit").stderr == ""


def test_verbose_leaves_the_output_of_inspect_alone(command, tmp_path):
    write_series(tmp_path / "maker.txt")
    plain, verbose = (command("inspect", tmp_path / "maker.txt", *flags) for flags in ([], ["--verbose"]))

    assert (verbose.returncode, verbose.stdout) == (0, plain.stdout)


def test_ctrl_c_during_a_query(warehouse, tmp_path):
    endless = "SELECT sum(hash(a.range * b.range)) FROM range(1000000) AS a, range(1000000) AS b"
    query = f"COPY (SELECT 1) TO 'started.csv'; {endless}"
    with subprocess.Popen(
        [*SHAFTLOCK, "sql", query, "--db", warehouse], cwd=tmp_path, stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:  # fmt: skip
        try:
            while process.poll() is None and not (tmp_path / "started.csv").exists():
                time.sleep(0.02)
            time.sleep(0.2)
            process.send_signal(signal.SIGINT)
            _, errors = process.communicate(timeout=60)
        finally:
            process.kill()

    assert (process.returncode, errors) == (130, b"")


@pytest.mark.parametrize(
    ("arguments", "status", "errors"),
    [
        (["sql", "SELECT 1"], 0, ""),
        (["sql", "FROM facts", "--format", "csv"], 0, ""),
        (["conflicts"], 0, ""),
        (["conflicts", "--fail-on", "error"], 1, "Open findings of severity error"),
    ],
)
def test_a_reader_that_stops_early_does_not_change_the_status(warehouse, arguments, status, errors):
    reader, writer = os.pipe()
    os.close(reader)
    command = [*SHAFTLOCK, *arguments, "--db", warehouse]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, text=True, check=False)
    both = subprocess.run(command, stdout=writer, stderr=writer, check=False)
    os.close(writer)

    assert (done.returncode, both.returncode, done.stderr.partition(":")[0]) == (status, status, errors)


def test_only_a_locked_warehouse_is_said_to_be_locked(tmp_path):
    (tmp_path / "posilock.duckdb").write_text("part,torque\n" * 2000)
    with duckdb.connect(tmp_path / "open.duckdb"):
        locked = shaftlock("show", "X", "--db", tmp_path / "open.duckdb")

    assert "holds it open for writing" in locked.stderr
    assert "not a warehouse" in shaftlock("show", "X", "--db", tmp_path / "posilock.duckdb").stderr
