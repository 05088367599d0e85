"""Get the pages of a PDF, in order, from worker processes.

Workers are fresh interpreters, not forks and not `multiprocessing`, so a caller needs no `__main__` guard and may
have threads. They also keep a hostile file's appetite, and pdfminer's complaints, out of the caller's process.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from shaftlock.errors import InputError
from shaftlock.read.pdf.page import Page

MAX_WORKERS = 4
MIN_PAGES_A_WORKER = 4
"""Starting a worker costs about as much as a few pages."""

_Message = TypeVar("_Message")


class _Worker:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "shaftlock.read.pdf.worker", path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(entry for entry in sys.path if entry)},
        )

    def assign(self, first: int, step: int) -> None:
        assert self._process.stdin
        with suppress(BrokenPipeError):  # it has ended, and `receive` will say why
            os.write(self._process.stdin.fileno(), f"{first} {step}\n".encode())

    def receive(self, kind: type[_Message], place: str = "") -> _Message:
        assert self._process.stdout
        try:
            message = pickle.load(self._process.stdout)
        except (EOFError, pickle.UnpicklingError):
            cause = "the PDF reader was stopped, or ran out of time or memory"
            raise InputError(f"{self._path.name}{place}: {cause}") from None
        if isinstance(message, InputError):
            raise message
        assert isinstance(message, kind)
        return message

    def __enter__(self) -> "_Worker":
        return self

    def __exit__(self, *_: object) -> None:
        with self._process:
            self._process.kill()


@contextmanager
def open_pages(path: Path) -> Iterator[tuple[int, Iterator[Page]]]:
    """The number of pages, and the pages. A full pipe holds each worker back, so pages never pile up."""
    with ExitStack() as stack:
        workers = [stack.enter_context(_Worker(path))]
        count = workers[0].receive(int)
        wanted = min(_cores(), MAX_WORKERS, count // MIN_PAGES_A_WORKER)
        workers += [stack.enter_context(_Worker(path)) for _ in range(1, wanted)]
        for first, worker in enumerate(workers):
            worker.assign(first, len(workers))
        yield count, _in_order(workers, count)


def _in_order(workers: list[_Worker], count: int) -> Iterator[Page]:
    for index in range(count):
        worker = workers[index % len(workers)]
        if 0 < index < len(workers):
            worker.receive(int)
        yield worker.receive(Page, f", page {index + 1}")


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
