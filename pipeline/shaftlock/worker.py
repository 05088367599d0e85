"""A second process that imports a heavy module while this one works, and then runs one of its functions."""

import gc
import importlib
import os
import pickle
import subprocess
import sys
import traceback
from contextlib import suppress
from types import TracebackType
from typing import Any, Self


class Worker:
    def __init__(self, module: str, function: str) -> None:
        # -P keeps a file in the user's folder from standing in for a library.
        command = [sys.executable, "-P", "-m", __name__, module, function]
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self._process.kill()
        self._process.communicate()

    def call(self, *arguments: object) -> Any:
        """The function's result. What it raises is raised here."""
        answer, _ = self._process.communicate(pickle.dumps(arguments, pickle.HIGHEST_PROTOCOL))
        if not answer:
            raise OSError(f"a process of the build ended early, with status {self._process.returncode}")
        result = pickle.loads(answer)
        if isinstance(result, Exception):
            raise result
        return result


def _serve(module: str, function: str) -> None:
    # The process is short-lived, and collecting garbage takes a fifth of a large import.
    gc.disable()
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    run = getattr(importlib.import_module(module), function)
    try:
        arguments = pickle.load(sys.stdin.buffer)
    except (EOFError, pickle.UnpicklingError):
        return
    try:
        result = run(*arguments)
    except OSError as error:
        result = error
    except Exception:
        result = RuntimeError(traceback.format_exc())
    with answers:
        pickle.dump(result, answers)


if __name__ == "__main__":
    with suppress(BrokenPipeError):
        _serve(*sys.argv[1:])
    # Unloading the libraries would only keep the caller waiting.
    os._exit(0)
