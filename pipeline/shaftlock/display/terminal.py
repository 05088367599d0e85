"""Values and tables as text for a terminal."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from unicodedata import east_asian_width

# By what it leaves out, for the range itself takes ten times as long to compile.
_MAY_BE_WIDE = re.compile("[^\x00-\u10ff]")
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def shown(value: object) -> str:
    """A value for the terminal, with no float noise and no control characters."""
    if value is None:
        return ""
    return f"{value:.10g}" if isinstance(value, float) else _CONTROL.sub("\ufffd", str(value))


def table_lines(columns: Sequence[str], rows: Sequence[Sequence[object]]) -> Iterator[str]:
    """Aligned columns, never cut or wrapped, so that a figure is always whole and a pipe can be searched."""
    headings = [shown(column) for column in columns]
    body = [[shown(value).replace("\n", " ") for value in row] for row in rows]
    widths = [max(map(_width, column)) for column in zip(headings, *body, strict=True)]
    is_number = [any(isinstance(row[i], int | float | Decimal) for row in rows) for i in range(len(columns))]
    for row in (headings, ["-" * width for width in widths], *body):
        yield "  ".join(map(_padded, row, widths, is_number)).rstrip()


def _padded(text: str, width: int, on_the_left: bool) -> str:
    gap = " " * (width - _width(text))
    return gap + text if on_the_left else text + gap


def _width(text: str) -> int:
    """The columns that a text takes on a terminal, where an ideograph takes two."""
    return len(text) + sum(east_asian_width(sign) in "WF" for sign in _MAY_BE_WIDE.findall(text))
