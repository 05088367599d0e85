"""A worker process for each core."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from queue import SimpleQueue

from shaftlock.calls import Caller, Result
from shaftlock.display.progress import Say


class Pool:
    def __init__(self, size: int) -> None:
        self._callers = [Caller() for _ in range(size)]
        self._threads = ThreadPoolExecutor(size)
        self._idle: SimpleQueue[Caller] = SimpleQueue()
        for caller in self._callers:
            self._idle.put(caller)

    def map(self, step: Callable[..., Result], items: Sequence[object], *arguments: object, say: Say) -> list[Result]:
        def call(item: object) -> Result:
            caller = self._idle.get()
            try:
                return caller.call(step, item, *arguments, say=say)
            finally:
                self._idle.put(caller)

        return list(self._threads.map(call, items))

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        for caller in self._callers:
            caller.close()
