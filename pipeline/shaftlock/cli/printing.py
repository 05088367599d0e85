"""Rows on standard output: as a table, CSV or JSON."""

import csv
import json
import math
import sys
from collections.abc import Iterable, Sequence
from decimal import Decimal
from enum import StrEnum
from itertools import chain

from shaftlock.display.spreadsheet import stays_text
from shaftlock.display.terminal import table_lines


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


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
