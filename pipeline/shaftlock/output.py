"""Rows on standard output: as a table, CSV or JSON."""

import csv
import json
import math
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from enum import StrEnum
from itertools import chain
from unicodedata import east_asian_width

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
"""Text that starts so is a formula to a spreadsheet. In CSV it gets an apostrophe in front."""
_MAY_BE_WIDE = re.compile("[\u1100-\U0010ffff]")
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def stays_text(value: object) -> object:
    """A CSV field that no spreadsheet takes for a formula."""
    return f"'{value}" if isinstance(value, str) and value.startswith(FORMULA_STARTS) else value


def shown(value: object) -> str:
    """A value for the terminal, with no float noise and no control characters."""
    if value is None:
        return ""
    return f"{value:.10g}" if isinstance(value, float) else _CONTROL.sub("\ufffd", str(value))


def print_rows(columns: Sequence[str], rows: Iterable[Sequence[object]], output_format: Format) -> None:
    if output_format == Format.CSV:
        writer = csv.writer(sys.stdout, lineterminator="\n")
        for row in chain([columns], rows):
            writer.writerow([stays_text(value) if type(value) is str else value for value in row])
    elif output_format == Format.JSON:
        # One row to a line: only then does Python use its fast encoder.
        encode = json.JSONEncoder(ensure_ascii=False, default=_as_json).encode
        lines = ",\n".join(encode(dict(zip(columns, map(_finite, row), strict=True))) for row in rows)
        print(f"[\n{lines}\n]" if lines else "[]")
    else:
        print("\n".join(table_lines(columns, list(rows))))


def print_json(content: object) -> None:
    print(json.dumps(content, ensure_ascii=False, indent=2, default=_as_json))


def _as_json(value: object) -> object:
    return float(value) if isinstance(value, Decimal) else str(value)


def _finite(value: object) -> object:
    return None if isinstance(value, float) and not math.isfinite(value) else value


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
