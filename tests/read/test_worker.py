"""The guarantees of the process that PDFs are read in, and that the build uses too."""

import subprocess
import sys
import time
from contextlib import closing, suppress

import psutil
import pytest

from shaftlock.errors import InputError
from shaftlock.worker import Confinement, Worker, WorkerEndedError

TASKS = """
import os, sys, time
from shaftlock.errors import InputError

def chatter():
    print("out", flush=True)
    print("error", file=sys.stderr, flush=True)
    return "answer"

def refuse():
    yield 1
    raise InputError("no more")

def large_items(tally):
    for count in range(1, 50):
        tally.write_text(str(count))
        yield bytes(2**20)

def stall():
    yield os.getpid()
    time.sleep(60)
"""
BRIEFLY = Confinement(memory_bytes=2**29, seconds_an_answer=1)


@pytest.fixture(autouse=True)
def tasks(tmp_path, monkeypatch):
    (tmp_path / "tasks.py").write_text(TASKS)
    monkeypatch.syspath_prepend(tmp_path)


def started(module, function, *arguments, confinement=None):
    worker = Worker(module, function, confinement)
    worker.send(*arguments)
    return closing(worker)


def test_calls_are_answered_in_turn():
    with started("math", "hypot", 3, 4) as worker:
        worker.send(5, 12)
        assert [worker.receive(), worker.receive()] == [5, 13]


def test_an_error_follows_the_items_before_it():
    with started("tasks", "refuse") as worker:
        assert worker.receive() == 1
        with pytest.raises(InputError, match="no more"):
            worker.receive()


def test_a_confined_worker_prints_nothing(capfd):
    with started("tasks", "chatter", confinement=BRIEFLY) as worker:
        assert worker.receive() == "answer"
    assert capfd.readouterr() == ("", "")


def test_what_a_library_reserves_on_import_does_not_count_as_memory(tmp_path):
    (tmp_path / "reserving.py").write_text("import mmap\nreserved = mmap.mmap(-1, 2**30)\nallocate = bytes\n")
    with started("reserving", "allocate", 2**20, confinement=BRIEFLY) as worker:
        assert len(worker.receive()) == 2**20


@pytest.mark.skipif(sys.platform != "linux", reason="memory is limited on Linux only")
def test_memory_is_limited():
    with (
        started("builtins", "bytearray", 2 * BRIEFLY.memory_bytes, confinement=BRIEFLY) as worker,
        pytest.raises(RuntimeError, match="MemoryError"),
    ):
        worker.receive()


def test_time_is_limited():
    with started("tasks", "stall", confinement=BRIEFLY) as worker:
        worker.receive()
        with pytest.raises(WorkerEndedError):
            worker.receive()


def test_a_worker_waits_for_a_slow_reader_off_the_clock(tmp_path):
    with started("tasks", "large_items", tmp_path / "tally", confinement=BRIEFLY) as worker:
        worker.receive()
        time.sleep(1.5 * BRIEFLY.seconds_an_answer)
        assert (tmp_path / "tally").read_text() == "2"
        assert len(worker.receive()) == 2**20


def test_a_file_in_the_current_folder_does_not_stand_in_for_a_library(tmp_path, monkeypatch):
    (tmp_path / "statistics.py").write_text("def mean(_): return 'planted'")
    monkeypatch.chdir(tmp_path)
    with started("statistics", "mean", [1, 3]) as worker:
        assert worker.receive() == 2


def test_a_busy_worker_ends_with_its_parent(tmp_path):
    script = tmp_path / "parent.py"
    script.write_text(
        "import os; from shaftlock.worker import Worker\n"
        "worker = Worker('tasks', 'stall'); worker.send(); print(worker.receive(), flush=True); os._exit(0)"
    )
    pid = int(subprocess.run([sys.executable, script], stdout=subprocess.PIPE, check=True).stdout)
    deadline = time.monotonic() + 20
    with suppress(psutil.NoSuchProcess):
        while psutil.Process(pid).status() != psutil.STATUS_ZOMBIE:
            assert time.monotonic() < deadline
            time.sleep(0.05)
