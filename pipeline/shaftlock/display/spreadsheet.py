"""Text that stays text when a CSV file is opened in a spreadsheet."""

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
"""Text that starts so is a formula to a spreadsheet. In CSV it gets an apostrophe in front."""


def stays_text(value: object) -> object:
    """A CSV field that no spreadsheet takes for a formula."""
    return f"'{value}" if isinstance(value, str) and value.startswith(FORMULA_STARTS) else value
