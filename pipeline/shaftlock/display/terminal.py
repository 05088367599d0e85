"""Values and tables as text for a terminal."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from unicodedata import east_asian_width

_MAY_BE_WIDE = re.compile("[\u1100-\U0010ffff]")
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def shown(value: object) -> str:
    """A value for the terminal, with no float noise and no control characters."""
    if value is None:
        return ""
    return f"{value:.10g}" if isinstance(value, float) else _CONTROL.sub("\ufffd", str(value))


def table_lines(columns: Sequence[str], rows: Sequence[Sequence[object]]) -> Iterator[str]:
    """Aligned columns, never cut or wrapped, so that a figure is always whole and a pipe can be searched."""
    texts = [list(map(shown, columns)), *([shown(value).replace("\n", " ") for value in row] for row in rows)]
    widths = [max(map(_width, column)) for column in zip(*texts, strict=True)]
    is_number = [any(isinstance(row[i], int | float | Decimal) for row in rows) for i in range(len(columns))]
    texts.insert(1, ["-" * width for width in widths])
    for row in texts:
        gaps = [" " * (width - _width(text)) for text, width in zip(row, widths, strict=True)]
        yield "  ".join(g + t if right else t + g for t, g, right in zip(row, gaps, is_number, strict=True)).rstrip()


def _width(text: str) -> int:
    """The columns that a text takes on a terminal, where an ideograph takes two."""
    return len(text) + sum(east_asian_width(sign) in "WF" for sign in _MAY_BE_WIDE.findall(text))
