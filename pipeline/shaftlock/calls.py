"""Any function, called in a worker process. What it says and logs comes back as it goes."""

import logging
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from logging.handlers import QueueHandler
from queue import SimpleQueue
from typing import Any, NamedTuple, TypeVar

from shaftlock.errors import AuditError
from shaftlock.worker import Worker

Result = TypeVar("Result")
_log = logging.getLogger("shaftlock")


class _Returned(NamedTuple):
    result: Any


class Caller:
    def __init__(self) -> None:
        self._worker = Worker(__name__, _call_here.__name__)

    def call(self, function: Callable[..., Result], *arguments: object, say: Callable[[str], None]) -> Result:
        """`function(*arguments, say)`. All that goes in and out must pickle."""
        self._worker.send(_log.getEffectiveLevel(), function, arguments)
        while not isinstance(event := self._worker.receive(), _Returned):
            if isinstance(event, logging.LogRecord):
                logging.getLogger(event.name).handle(event)
            else:
                say(event)
        result: Result = event.result
        return result

    def close(self) -> None:
        self._worker.close()


def _call_here(log_level: int, function: Callable[..., object], arguments: tuple[object, ...]) -> Iterator[object]:
    """In the worker: yields what the call says and logs, and last its result."""
    events: SimpleQueue[Any] = SimpleQueue()
    _log.handlers = [QueueHandler(events)]
    _log.setLevel(log_level)
    with ThreadPoolExecutor(1) as thread:
        running = thread.submit(function, *arguments, events.put)
        running.add_done_callback(events.put)
        yield from iter(events.get, running)
    try:
        yield _Returned(running.result())
    except AuditError as error:
        yield error
