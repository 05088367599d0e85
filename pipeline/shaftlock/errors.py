"""The errors that are shown to users as messages."""

import logging
import traceback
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


@contextmanager
def naming_failures(files: object, doing: str) -> Iterator[None]:
    """A failure that the code did not foresee becomes an error that names the files. The traceback is only logged.

    A full disk, or a worker that was killed, is no fault of theirs and passes.
    """
    try:
        yield
    except (InputError, OSError):
        raise
    except Exception as error:
        logging.getLogger("shaftlock.build").info("%s:\n%s", files, traceback.format_exc().rstrip())
        # A worker's failure arrives with its whole traceback as the message.
        lines = str(error).strip().splitlines() or [""]
        cause = lines[-1] if lines[0].startswith("Traceback") else f"{type(error).__name__}: {lines[0]}"
        raise InputError(
            f"{files}: shaftlock failed while {doing} ({cause.removesuffix(': ')}). This is a fault in shaftlock, "
            "and --verbose shows where. Until it is mended, leave the file out or save it in another format."
        ) from error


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
