"""A second process that imports a heavy module while this one works, and then runs one of its functions."""

import gc
import importlib
import os
import pickle
import subprocess
import sys
import traceback
from contextlib import suppress
from typing import Any


class Worker:
    def __init__(self, module: str, function: str) -> None:
        # -P keeps a file in the user's folder from standing in for a library.
        command = [sys.executable, "-P", "-m", __name__, module, function]
        # Nothing here does linear algebra, and NumPy's idle threads would take time from the other process.
        environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
        self._process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment, start_new_session=True
        )

    def send(self, *arguments: object) -> None:
        """Start a call of the function. Its result must be received before the next is sent."""
        assert self._process.stdin
        with suppress(BrokenPipeError):  # `receive` says what happened.
            pickle.dump(arguments, self._process.stdin, pickle.HIGHEST_PROTOCOL)
            self._process.stdin.flush()

    def receive(self) -> Any:
        """The function's result. What it raised is raised here."""
        assert self._process.stdout
        try:
            result = pickle.load(self._process.stdout)
        except (EOFError, pickle.UnpicklingError) as error:
            raise OSError(f"a process of the build ended early, with status {self._process.wait()}") from error
        if isinstance(result, Exception):
            raise result
        return result

    def close(self) -> None:
        self._process.kill()
        with suppress(BrokenPipeError), self._process:
            pass


def _serve(module: str, function: str) -> None:
    # Collecting garbage takes a fifth of a large import.
    gc.disable()
    # pandera loads it wherever it is installed, for a feature that is not used here.
    sys.modules["hypothesis"] = None  # type: ignore[assignment]
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    run = getattr(importlib.import_module(module), function)
    gc.freeze()
    while True:
        arguments = pickle.load(sys.stdin.buffer)
        try:
            result = run(*arguments)
        except OSError as error:
            result = error
        except Exception:
            result = RuntimeError(traceback.format_exc())
        pickle.dump(result, answers)
        answers.flush()
        gc.collect()


if __name__ == "__main__":
    # The caller is done, or gone.
    with suppress(BrokenPipeError, EOFError, pickle.UnpicklingError):
        _serve(*sys.argv[1:])
    os._exit(0)
