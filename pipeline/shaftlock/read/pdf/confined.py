"""Calls of pdfium outside the reader. A damaged page can take any amount of memory, so they run in a worker too."""

import threading
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

# Loaded before the worker's memory is limited: some releases bring NumPy along, which reserves more than the limit.
import pypdfium2  # noqa: F401

from shaftlock.read.limits import MAX_PDF_MEMORY_BYTES, MAX_SECONDS_A_PAGE
from shaftlock.read.refusal import RefusalError
from shaftlock.worker import Confinement, Worker, WorkerEndedError

Result = TypeVar("Result")
_turn = threading.Lock()
_idle: list[Worker] = []


def confined(function: Callable[..., Result], path: Path, *arguments: object) -> Result:
    """`function(path, *arguments)`, one call at a time. The worker is kept for the next."""
    with _turn:
        limits = Confinement(MAX_PDF_MEMORY_BYTES, MAX_SECONDS_A_PAGE)
        worker = _idle.pop() if _idle else Worker(__name__, _call.__name__, limits)
        try:
            result: Result = worker.call(function, path.absolute(), arguments)
        except WorkerEndedError as error:
            worker.close()
            raise RefusalError("it cannot be drawn within the limits of time and memory") from error
        except BaseException:
            worker.close()
            raise
        _idle.append(worker)
        return result


def _call(function: Callable[..., Result], path: Path, arguments: tuple[object, ...]) -> Result:
    return function(path, *arguments)
