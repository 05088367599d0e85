"""A second process that imports a module while this one works, and then runs one of its functions.

It is a fresh interpreter, not a fork and not `multiprocessing`, so a caller needs no `__main__` guard and may have
threads. It ends as soon as its standard input closes, so it cannot outlive its parent.
"""

import faulthandler
import gc
import importlib
import os
import pickle
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from typing import Any, NamedTuple

from shaftlock.errors import InputError


class Confinement(NamedTuple):
    """The bounds of a worker that opens a file from elsewhere. Nothing that it prints is shown."""

    memory_bytes: int
    seconds_an_answer: int


class WorkerEndedError(OSError):
    """A worker crashed, was killed or ran out of time."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Worker:
    def __init__(self, module: str, function: str, confinement: Confinement | None = None) -> None:
        # With -P, this keeps a file in the user's folder from standing in for a library.
        libraries = [entry for entry in sys.path if os.path.realpath(entry) != os.path.realpath(os.curdir)]
        search_path = os.pathsep.join([*libraries, str(Path(__file__).parents[1])])
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, module, function, *map(str, confinement or ())],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL if confinement else None,
            # Nothing here does linear algebra, and NumPy's idle threads would take time from the other processes.
            env=os.environ | {"PYTHONPATH": search_path, "OPENBLAS_NUM_THREADS": "1"},
            # Out of the reach of Ctrl-C. In a session of its own, its priority would not count against this process.
            process_group=0,
        )

    def send(self, *arguments: object) -> None:
        """Start a call of the function."""
        assert self._process.stdin
        with suppress(BrokenPipeError):  # `receive` says what happened.
            # Pickled twice, so that taking a call off the pipe imports nothing while the module is being imported.
            pickle.dump(pickle.dumps(arguments, pickle.HIGHEST_PROTOCOL), self._process.stdin)
            self._process.stdin.flush()

    def receive(self) -> Any:
        """The function's result, or the next item that it yields. What it raised is raised here."""
        assert self._process.stdout
        try:
            answer = pickle.load(self._process.stdout)
        except (EOFError, pickle.UnpicklingError) as error:
            raise WorkerEndedError(f"a worker process ended early, with status {self._process.wait()}") from error
        if isinstance(answer, Exception):
            raise answer
        return answer

    def call(self, *arguments: object) -> Any:
        self.send(*arguments)
        return self.receive()

    def close(self) -> None:
        self._process.kill()
        with suppress(BrokenPipeError), self._process:
            pass


def _serve(module: str, function: str, confinement: Confinement | None) -> None:
    calls: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=[calls], daemon=True).start()
    # What a library prints must not get among the answers.
    pipe = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    # pandera loads it wherever it is installed, for a feature that is not used here.
    sys.modules["hypothesis"] = None  # type: ignore[assignment]
    gc.disable()  # Collecting garbage takes a fifth of a large import.
    run = getattr(importlib.import_module(module), function)
    gc.freeze()
    if confinement:
        gc.enable()
        _limit_memory(confinement.memory_bytes)
    while True:
        arguments = pickle.loads(calls.get())
        _start_clock(confinement)
        for answer in _answers(run, arguments):
            # A full pipe holds the worker back, so answers never pile up. That wait is not on the clock.
            faulthandler.cancel_dump_traceback_later()
            pickle.dump(answer, pipe)
            pipe.flush()
            _start_clock(confinement)
        faulthandler.cancel_dump_traceback_later()
        gc.collect()
        if not confinement:
            gc.freeze()  # What outlasts a call is a module or a cache, and need not be searched after every other.


def _listen(calls: SimpleQueue[bytes]) -> None:
    try:
        pipe = os.fdopen(os.dup(sys.stdin.fileno()), "rb")
        while True:
            calls.put(pickle.load(pipe))
    finally:  # The parent is done, or gone.
        os._exit(0)


def _answers(run: Callable[..., object], arguments: tuple[object, ...]) -> Iterator[object]:
    try:
        result = run(*arguments)
        yield from result if isinstance(result, Generator) else [result]
    except (InputError, OSError) as error:
        yield error
    except Exception:
        yield RuntimeError(traceback.format_exc())


def _limit_memory(allowance: int) -> None:
    """On top of what the imports have mapped: some builds of OpenBLAS reserve 32 GiB that they never touch."""
    if sys.platform == "linux":
        import resource

        with suppress(OSError, ValueError):  # There is no /proc, or a stricter limit is in force.
            mapped_pages = int(Path("/proc/self/statm").read_text().split()[0])
            limit = mapped_pages * resource.getpagesize() + allowance
            resource.setrlimit(resource.RLIMIT_AS, (limit, limit))


def _start_clock(confinement: Confinement | None) -> None:
    if confinement:
        faulthandler.dump_traceback_later(confinement.seconds_an_answer, exit=True)


if __name__ == "__main__":
    module, function, *bounds = sys.argv[1:]
    with suppress(BrokenPipeError):
        _serve(module, function, Confinement(*map(int, bounds)) if bounds else None)
    os._exit(0)
