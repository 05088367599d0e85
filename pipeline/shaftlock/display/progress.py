"""Progress of long work: a line that is redrawn on a terminal, and nothing in a pipe or beside a log."""

import logging
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

Say = Callable[[str], None]


def quiet(_: str) -> None:
    """Show nothing."""


@contextmanager
def terminal_progress() -> Iterator[Say]:
    if not sys.stderr.isatty() or logging.getLogger("shaftlock").isEnabledFor(logging.INFO):
        yield quiet
        return
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status("") as status:
        yield lambda step: status.update(Text(step))
