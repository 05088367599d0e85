"""Build one input and count what is right."""

import runpy
import tempfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

import duckdb

from benchmarks.extraction import strict
from benchmarks.extraction.cases import RATINGS, SHAFT, SIZE, Case, Truth, restored

Result = tuple[Counter[str], list[str]]


def counted(connection: duckdb.DuckDBPyConnection, truth: list[Truth], score: Callable[..., Any]) -> Result:
    counts, notes = score(connection, [row for row in truth if row[SIZE[0]]])
    if any(row.get("unprinted") for row in truth):
        # A shrink disc that lost one torque rightly keeps those of its other shafts.
        whole = [restored(row) | ({"torque_nm": row["torque_nm"]} if restored(row)[SHAFT] else {}) for row in truth]
        all_counts, notes = score(connection, whole)
        counts["wrong"] = all_counts["wrong"]
    parts = strict.parts_in(connection)
    shafts, invented = strict.on_wrong_shafts(parts, truth), strict.invented(parts, truth)
    counts.update(shafts=len(shafts), invented=len(invented))
    return counts, notes + shafts + invented


def scored(case: Case, scorer: Path) -> Result:
    # Imported here, so that inputs can be written without a working pipeline.
    from shaftlock.build import build
    from shaftlock.errors import InputError

    values = sum(bool(row[name]) for row in case.truth for name in (*SIZE, *RATINGS))
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch)
        (out / "raw").mkdir()
        (out / "raw" / case.file_name).write_bytes(case.content)
        try:
            build(out / "raw", out, audit=False)
        except InputError as error:
            return Counter(values=values, refused=1), [f"refused: {error}"]
        except Exception as error:
            return Counter(values=values, crashes=1), [f"crashed: {error!r}"]
        with duckdb.connect(out / "warehouse" / "shaftlock.duckdb", read_only=True) as connection:
            return counted(connection, case.truth, runpy.run_path(str(scorer))["score"])
