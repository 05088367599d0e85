"""Rows on standard output: as a table, CSV or JSON."""

import csv
import json
import math
import sys
from collections.abc import Iterable, Sequence
from decimal import Decimal
from enum import StrEnum
from itertools import chain
from typing import TYPE_CHECKING

from shaftlock.display.spreadsheet import FORMULA_STARTS, stays_text
from shaftlock.display.terminal import table_lines

if TYPE_CHECKING:
    from duckdb import DuckDBPyRelation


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


def print_relation(columns: Sequence[str], relation: "DuckDBPyRelation", output_format: Format) -> None:
    """As `print_rows`, for very many: DuckDB writes the same CSV in a quarter of the time."""
    import shutil
    import tempfile
    from pathlib import Path

    if output_format != Format.CSV:
        print_rows(columns, relation.fetchall(), output_format)
        return
    starts = ", ".join(str(ord(start)) for start in FORMULA_STARTS)
    as_python = {
        "VARCHAR": f"CASE WHEN unicode(#{{0}}) IN ({starts}) THEN chr(39) || #{{0}} ELSE nullif(#{{0}}, '') END",
        "BOOLEAN": "CASE #{0} WHEN true THEN 'True' WHEN false THEN 'False' END",
    }
    fields = (as_python.get(str(kind), "#{0}").format(number) for number, kind in enumerate(relation.types, start=1))
    print_rows(columns, [], output_format)
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "rows.csv")
        relation.select(", ".join(fields)).write_csv(str(path), header=False)
        with path.open(encoding="utf-8", newline="") as written:
            shutil.copyfileobj(written, sys.stdout)


def print_json(content: object) -> None:
    print(json.dumps(content, ensure_ascii=False, indent=2, default=_as_json))


def _as_json(value: object) -> object:
    return float(value) if isinstance(value, Decimal) else str(value)


def _finite(value: object) -> object:
    return None if isinstance(value, float) and not math.isfinite(value) else value
