"""Two faults that the scorer does not see: a torque on the wrong shaft, and a part that the catalog does not have."""

import math
import re
from collections import defaultdict
from typing import NamedTuple

import duckdb

from benchmarks.extraction.cases import RATINGS, SHAFT, SIZE, Truth, restored


class Fact(NamedTuple):
    value: float
    shaft: float | None
    doubted: bool


Part = dict[str, list[Fact]]


def parts_in(connection: duckdb.DuckDBPyConnection) -> dict[str, Part]:
    parts: dict[str, Part] = defaultdict(lambda: defaultdict(list))
    query = "SELECT part_id, attribute, condition, value, status FROM facts WHERE value IS NOT NULL ORDER BY ALL"
    for part, attribute, condition, value, status in connection.sql(query).fetchall():
        shaft = re.search(r"\bshaft_mm=([\d.]+)", condition or "")
        parts[part][attribute].append(Fact(value, shaft and float(shaft[1]), status in ("suspect", "disputed")))
    return parts


def same(value: float | None, figure: str | None) -> bool:
    return value is not None and bool(figure) and math.isclose(value, float(figure), rel_tol=0.002)


def shared(part: Part, row: Truth, attributes: tuple[str, ...]) -> int:
    return sum(any(same(fact.value, row.get(name)) for fact in part[name]) for name in attributes)


def on_wrong_shafts(parts: dict[str, Part], truth: list[Truth]) -> list[str]:
    rows = [restored(row) for row in truth]
    # Series have sizes in common, so rows and parts are paired one to one, the most alike first.
    pairs = [
        (shared(part, row, RATINGS), name.endswith(row["designation"]), number, name)
        for number, row in enumerate(rows)
        if row.get(SHAFT)
        for name, part in parts.items()
        if shared(part, row, SIZE) == len(SIZE)
    ]
    notes, paired = [], set()
    for *_, number, name in sorted(pairs, reverse=True):
        if paired & {number, name}:
            continue
        paired |= {number, name}
        row = rows[number]
        for torque, shaft, doubted in parts[name]["torque_nm"]:
            excused = doubted or (shaft is None and not truth[number][SHAFT])
            if not excused and same(shaft, row[SHAFT]) != same(torque, row["torque_nm"]):
                notes.append(f"{name}: {torque:g} Nm on shaft {shaft}, for {row['torque_nm']} on {row[SHAFT]}")
    return notes


def invented(parts: dict[str, Part], truth: list[Truth]) -> list[str]:
    sizes = {tuple(restored(row)[name] for name in SIZE) for row in truth}
    notes = []
    for name, part in parts.items():
        bores, outers = ([fact.value for fact in part[attribute] if not fact.doubted] for attribute in SIZE)
        served = [(bore, outer) for bore in bores for outer in outers]
        if served and not any(all(map(same, own, size)) for own in served for size in sizes):
            notes.append(f"{name}: no row is {bores[0]:g} x {outers[0]:g}")
    return notes
