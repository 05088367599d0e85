"""The warehouse that is served: open between requests, and opened anew once a build has replaced it."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from duckdb import DuckDBPyConnection

from shaftlock.database import connect
from shaftlock.report.languages import Translator
from shaftlock.sizing.selection import plan_quickly

T = TypeVar("T")
_SECONDS_TO_FINISH = 1


class Build:
    """One state of the warehouse's file, and what has been worked out from it."""

    def __init__(self, path: Path) -> None:
        # Taken first: if a build comes between the two, the file is only opened once more than needed.
        self.stamp = _stamp(path)
        self.path, self.connection = path, connect(path)
        plan_quickly(self.connection)
        self.connection.execute("SET enable_external_access = false")
        self.translator = Translator(self.connection)
        self._kept: dict[Callable[..., Any], Any] = {}

    def kept(self, make: Callable[["Build", DuckDBPyConnection], T]) -> T:
        """What `make` gives, worked out once for this build. It must not be changed."""
        if make not in self._kept:
            with self.connection.cursor() as cursor:
                self._kept[make] = make(self, cursor)
        result: T = self._kept[make]
        return result


class Warehouse:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._build: Build | None = Build(path)
        self._readers = 0
        self._turn = threading.Condition()

    @contextmanager
    def reading(self) -> Iterator[Build]:
        """The latest build. A request sees one build from its start to its end."""
        with self._turn:
            while not (self._build and self._build.stamp == _stamp(self._path)):
                # While any connection to a path is open, DuckDB answers a new one from the same file, even if that
                # has been replaced. So those who read the old file must finish first.
                if self._readers:
                    self._turn.wait()
                else:
                    self._let_go()
                    self._build = Build(self._path)
            build = self._build
            self._readers += 1
        try:
            yield build
        finally:
            with self._turn:
                self._readers -= 1
                self._turn.notify_all()

    def close(self) -> None:
        with self._turn:
            if self._turn.wait_for(lambda: not self._readers, _SECONDS_TO_FINISH):
                self._let_go()

    def _let_go(self) -> None:
        if self._build:
            self._build.connection.close()
        self._build = None


def _stamp(path: Path) -> tuple[int, ...] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_ino, status.st_mtime_ns, status.st_size
