"""The error that users can put right themselves."""


class InputError(Exception):
    """Bad input or usage. The message names the file, the place in it and the cause."""
