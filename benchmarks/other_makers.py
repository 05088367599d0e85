"""How much of other makers' catalogs is read with no profile, setting or maker file.

    python -m benchmarks.other_makers FOLDER [--scorer score.py]

FOLDER holds the catalogs, and `truth/` in it a CSV file with the same stem for each. The scorer is a Python file with
`read_truth(path)` and `score(connection, rows)`; by default it is the `score.py` beside FOLDER.
"""

import argparse
import random
import re
import runpy
import shutil
import string
import subprocess
import sys
import tempfile
import time
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd

from shaftlock.build import build
from shaftlock.database import connect
from shaftlock.extract import combine, extract_source
from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.tables.grid import lines_of
from shaftlock.read import read_document
from shaftlock.read.document import Document, Table
from shaftlock.resources import DEFAULT_WAREHOUSE, RAW
from shaftlock.schema.units import is_unit
from shaftlock.sources import source_at

PHYSICAL = ("bore_mm", "outer_diameter_mm", "torque_nm", "thrust_n", "shaft_pressure_mpa", "hub_pressure_mpa")
_UNIT_OR_WORD = re.compile(r"(?P<bracketed>[\[(][^\[\]()]{1,12}[\])]?)|\S*[^\W\d]\S*")


def built(files: list[Path], folder: Path) -> Path:
    (folder / "raw").mkdir(parents=True)
    for file in files:
        shutil.copy(file, folder / "raw")
    build(folder / "raw", folder)
    return folder / DEFAULT_WAREHOUSE


def nonsense(text: str, chance: random.Random) -> str:
    """A text with every word and symbol replaced, and only its units left."""

    def replaced(found: re.Match[str]) -> str:
        bare = clean(found[0]).strip("[]() ")
        if is_unit(bare) and (len(bare) > 1 or found["bracketed"] or bare == clean(text)):
            return found[0]
        return "".join(chance.choices(string.ascii_lowercase, k=6))

    return _UNIT_OR_WORD.sub(replaced, text)


def with_nonsense_headers(file: Path, seed: int) -> Document:
    """The document with everything but the rows of its tables of parts replaced."""
    document, chance = read_document(file), random.Random(seed)
    used = (table for table in extract_source(source_at(file), document).tables if not table.set_aside)
    kept = {line for table in used for row in table.grid.body for line in lines_of(row)}

    def row_of(row: Any) -> Any:
        is_kept = (row.page, row.line) in kept
        return row if is_kept else replace(row, cells=tuple(nonsense(cell, chance) for cell in row.cells))

    def block_of(block: Any) -> Any:
        if isinstance(block, Table):
            return replace(block, rows=tuple(map(row_of, block.rows)))
        return block if (block.page, block.line) in kept else replace(block, text=nonsense(block.text, chance))

    return replace(document, blocks=tuple(map(block_of, document.blocks)))


def as_extracted(file: Path, document: Document) -> duckdb.DuckDBPyConnection:
    """What a document gives, in the shape that the scorer reads. Nothing is doubted, so every error counts."""
    extraction, connection = combine([extract_source(source_at(file), document)]), duckdb.connect()
    facts = [
        (key.subject, key.attribute, value, "")
        for key, value, *_ in extraction.observations
        if not isinstance(value, str)
    ]
    parts = [(part.part_id, part.series) for part in extraction.parts.values()]
    connection.register("facts", pd.DataFrame(facts, columns=["part_id", "attribute", "value", "status"]))
    connection.register("parts", pd.DataFrame(parts, columns=["part_id", "series"]))
    return connection


def report(name: str, counts: Counter[str]) -> None:
    right, wrong = (counts[kind] / counts["values"] for kind in ("right", "wrong"))
    elsewhere = counts["in_another_series"] / counts["rows"]
    shares = f"{right:7.1%} right {wrong:6.2%} wrong {elsewhere:5.1%} in another series"
    findings = f"{counts['findings']:4} errors and warnings" if "findings" in counts else ""
    print(f"{name:24} {counts['rows']:5} parts {shares} {findings}")


def as_printed(files: list[Path], scorer: dict[str, Any], scratch: Path) -> None:
    print("Each catalog built alone")
    total: Counter[str] = Counter()
    for file in files:
        with connect(built([file], scratch / file.stem)) as connection:
            counts, _ = scorer["score"](connection, truth_of(file, scorer))
            ((counts["findings"],),) = connection.sql(
                "SELECT count(*) FROM findings WHERE severity <> 'info'"
            ).fetchall()
        report(file.name, counts)
        total.update(counts)
    report("all", total)


def in_nonsense(files: list[Path], scorer: dict[str, Any], seed: int) -> None:
    print("\nWith nonsense for headers: d, D, torque, thrust and pressures, where torque and thrust are printed")
    total: Counter[str] = Counter()
    for file in files:
        rated = (row for row in truth_of(file, scorer) if row["torque_nm"] and row["thrust_n"])
        if rows := [{name: row[name] for name in ("series", "designation", *PHYSICAL)} for row in rated]:
            counts, _ = scorer["score"](as_extracted(file, with_nonsense_headers(file, seed)), rows)
            counts["in_another_series"] = 0  # The titles are nonsense too.
            report(file.name, counts)
            total.update(counts)
    report("all", total)


def truth_of(file: Path, scorer: dict[str, Any]) -> list[dict[str, str]]:
    return scorer["read_truth"](file.parent / "truth" / f"{file.stem}.csv")


def rebuild_seconds(folder: Path) -> float:
    """The least of three builds that find every file already read."""
    seconds = []
    for _ in range(3):
        shutil.rmtree(folder / "warehouse")
        start = time.perf_counter()
        subprocess.run([sys.executable, "-m", "shaftlock", "build"], cwd=folder, check=True, capture_output=True)
        seconds.append(time.perf_counter() - start)
    return min(seconds)


def with_the_bundled(files: list[Path], scratch: Path) -> None:
    print("\nBuilt with the bundled catalogs")
    bundled = sorted(RAW.iterdir())
    alone, together = built(bundled, scratch / "bundled"), built(bundled + files, scratch / "together")
    query = "SELECT facts.* FROM facts JOIN parts USING (part_id) WHERE maker = 'Miki Pulley' ORDER BY ALL"
    with connect(alone) as before, connect(together) as after:
        changed = set(before.sql(query).fetchall()) ^ set(after.sql(query).fetchall())
        ours = ", ".join(f"'{file.stem}'" for file in bundled)
        ((met,),) = after.sql(f"""
            SELECT count(*) FROM (
                SELECT part_id FROM observations GROUP BY ALL HAVING count(DISTINCT source_id IN ({ours})) = 2
            )
        """).fetchall()
    ratio = rebuild_seconds(scratch / "together") / rebuild_seconds(scratch / "bundled")
    print(f"{len(changed)} facts of Miki Pulley changed; {met} parts are in both; {ratio:.2f} times the time")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--scorer", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", choices=["alone", "nonsense", "together"])
    arguments = parser.parse_args()
    scorer = runpy.run_path(str(arguments.scorer or arguments.folder.resolve().parent / "score.py"))
    files = [
        file
        for file in sorted(arguments.folder.iterdir())
        if (arguments.folder / "truth" / f"{file.stem}.csv").is_file()
    ]
    with tempfile.TemporaryDirectory() as scratch:
        if arguments.only in (None, "alone"):
            as_printed(files, scorer, Path(scratch))
        if arguments.only in (None, "nonsense"):
            in_nonsense(files, scorer, arguments.seed)
        if arguments.only in (None, "together"):
            with_the_bundled(files, Path(scratch))


if __name__ == "__main__":
    main()
