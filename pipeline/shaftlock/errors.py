"""The errors that are shown to users as messages."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager


class InputError(Exception):
    """Bad input or usage. The message names the file, the place in it and the cause."""


class AuditError(Exception):
    """The finished dataset failed its audit, and was not published."""


class SeveralInputErrors(InputError):  # noqa: N818
    """Its arguments are their messages."""

    def __str__(self) -> str:
        return "\n  ".join([f"{len(self.args)} things must be put right.", *self.args])


class Problems:
    """Gathers the errors of several files, so that one run names them all."""

    def __init__(self, messages: Iterable[str] = ()) -> None:
        self.messages = list(messages)

    @contextmanager
    def noted(self) -> Iterator[None]:
        """An input error ends the block, and is kept for later."""
        try:
            yield
        except SeveralInputErrors as errors:
            self.messages += errors.args
        except InputError as error:
            self.messages.append(str(error))

    def raise_if_any(self) -> None:
        if messages := list(dict.fromkeys(self.messages)):
            raise InputError(*messages) if len(messages) == 1 else SeveralInputErrors(*messages)
