"""How a command behaves in a shell: pipes that close early, and Ctrl-C."""

import io
import os
import signal
import sys
import threading
from typing import Any, TextIO

INTERRUPTED = 130
_SECONDS_TO_TIDY_UP = 2
interrupts: list[int] = []
"""Each Ctrl-C is noted, because DuckDB replaces the exception with an error of its own."""


def watch_for_ctrl_c() -> None:
    """Python handles no signal while DuckDB is deep in a query, so a thread ends the process if nothing else does."""

    def interrupt(number: int, _: object) -> None:
        interrupts.append(number)
        raise KeyboardInterrupt

    def end_soon_after() -> None:
        while os.read(reader, 1)[0] != signal.SIGINT:
            pass
        threading.Timer(_SECONDS_TO_TIDY_UP, os._exit, [INTERRUPTED]).start()

    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, interrupt)
    if os.name == "posix":
        reader, writer = os.pipe()
        os.set_blocking(writer, False)
        signal.set_wakeup_fd(writer)
        threading.Thread(target=end_soon_after, daemon=True).start()


class _Pipe(io.FileIO):
    """Drops what its reader no longer wants, as after `| head`. The command then ends with its own status."""

    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except BrokenPipeError:
            return len(data)


def prepared(stream: TextIO) -> TextIO:
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    if stream in (sys.__stdout__, sys.__stderr__) and not stream.isatty():
        stream.flush()
        pipe = io.BufferedWriter(_Pipe(stream.fileno(), "w", closefd=False))
        stream = io.TextIOWrapper(pipe, line_buffering=stream.line_buffering or stream.write_through)
    # Catalog text is Japanese and Chinese whatever the locale.
    stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    return stream
