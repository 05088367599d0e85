"""The errors that are shown to users as messages."""


class InputError(Exception):
    """Bad input or usage. The message names the file, the place in it and the cause."""


class AuditError(Exception):
    """The finished dataset failed its audit, and was not published."""
