"""Spoil each catalog of a folder on its own, with nothing to compare it with, and count what is caught.

The edits are made to the extracted cells, so that they can be made in a file of any format.
"""

import random
import re
import tempfile
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from shaftlock.extract import Extraction, combine, extract_source
from shaftlock.model import Observation, Place, Severity
from shaftlock.read import read_document
from shaftlock.reconcile import Reconciliation, reconcile
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.faults.table import Table, tables_of
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.sources import find_sources
from shaftlock.validate.staging import stage

LOADS = {"torque_nm", "thrust_n"}
RATINGS = {*LOADS, "radial_load_n", "shaft_pressure_mpa", "hub_pressure_mpa"}
FEWEST_ROWS = 4
ATTEMPTS = 20


class Figure(NamedTuple):
    value: float
    text: str


Edit = dict[Observation, Figure]


def figure_of(cell: Observation) -> Figure:
    return Figure(float(cell.value), cell.raw_text)


def columns_of(table: Table, attributes: set[str]) -> list[list[Observation]]:
    return [list(filter(None, table.cells[column])) for column in table.columns if column[0] in attributes]


def tenfold(table: Table, chance: random.Random) -> Edit:
    cell = chance.choice(chance.choice(columns_of(table, {*RATINGS, "mass_kg", "outer_diameter_mm"})))
    return {cell: Figure(float(cell.value) * chance.choice((10, 0.1)), cell.raw_text)}


def few_per_cent(table: Table, chance: random.Random) -> Edit:
    """The new figure has the digits of the old one, or at least three."""
    if {attribute for attribute, _ in table.columns} & LOADS != LOADS:
        return {}
    cell = chance.choice(chance.choice(columns_of(table, LOADS)))
    digits = re.sub(r"\D", "", cell.raw_text).lstrip("0")
    old = int(digits[: max(3, len(digits.rstrip("0")))])
    new = round(old * (1 + chance.choice((1, -1)) * chance.uniform(0.04, 0.09)))
    return {cell: Figure(float(cell.value) * new / old, str(new))} if 0.04 <= abs(new / old - 1) <= 0.09 else {}


def shifted_column(table: Table, chance: random.Random) -> Edit:
    """Four rows or more each take the figure of the row below, or of the row above."""
    cells = chance.choice(columns_of(table, RATINGS))[:: chance.choice((1, -1))]
    length = chance.randint(FEWEST_ROWS, max(FEWEST_ROWS, len(cells) - 1))
    start = chance.randint(0, max(0, len(cells) - 1 - length))
    return {cell: figure_of(other) for cell, other in pairwise(cells[start : start + length + 1])}


def exchanged(pairs: list[tuple[Observation | None, Observation | None]]) -> Edit:
    return {cell: figure_of(other) for pair in pairs for cell, other in (pair, pair[::-1]) if cell and other}


def swapped_rows(table: Table, chance: random.Random) -> Edit:
    """Two neighbours exchange their ratings."""
    row = chance.randrange(len(table.parts) - 1)
    columns = [table.cells[column] for column in table.columns if ATTRIBUTES[column[0]].group == "rating"]
    return exchanged([(cells[row], cells[row + 1]) for cells in columns])


def swapped_columns(table: Table, chance: random.Random) -> Edit:
    one, other = (chance.choice([column for column in table.columns if column[0] in RATINGS]) for _ in range(2))
    return exchanged(list(zip(table.cells[one], table.cells[other], strict=True))) if one[0] != other[0] else {}


def changed_unit(table: Table, chance: random.Random) -> Edit:
    factor = chance.choice((1000, 0.001, 10, 0.1))
    cells = chance.choice(columns_of(table, {*RATINGS, "mass_kg"}))
    return {cell: Figure(float(cell.value) * factor, cell.raw_text) for cell in cells}


EDITS: dict[str, tuple[Callable[[Table, random.Random], Edit], str]] = {
    "×10 or ÷10": (tenfold, "implausible_value"),
    "4 to 9% in torque or thrust": (few_per_cent, "implausible_value"),
    "column shifted": (shifted_column, "column_shifted"),
    "rows swapped": (swapped_rows, "rows_swapped"),
    "columns swapped": (swapped_columns, "columns_swapped"),
    "unit changed": (changed_unit, "unit_changed"),
}
"""Each kind of edit, and the kind of finding that names it."""


def judged(extraction: Extraction) -> Reconciliation:
    with tempfile.TemporaryDirectory() as staging:
        return reconcile(extraction, stage(extraction.observations, Path(staging)))


def doubted_cells(reconciled: Reconciliation) -> dict[tuple[Place, str], tuple[str, str]]:
    """The id and kind of the error or warning that doubts each cell."""
    return {
        (cell.place, cell.key.attribute): (finding.finding_id, finding.kind)
        for finding in reconciled.findings
        for cell in finding.cells
        if finding.severity != Severity.INFO and cell.suspect and cell.key
    }


def choose_edits(
    tables: list[Table], kind: str, sound: Callable[[Observation], bool], chance: random.Random
) -> Iterator[Edit]:
    """One edit in each series that it can be made in. An edit that changes no figure is none."""
    series: dict[str, list[Table]] = defaultdict(list)
    for table in tables:
        if len(table.parts) >= FEWEST_ROWS and columns_of(table, LOADS):
            series[table.parts[0].series].append(table)
    for own in series.values():
        for _ in range(ATTEMPTS):
            edit = EDITS[kind][0](chance.choice(own), chance)
            if changed := {cell: new for cell, new in edit.items() if new.value != cell.value and sound(cell)}:
                yield edit | changed
                break


def edited(extraction: Extraction, edits: list[Edit]) -> Extraction:
    """A cell may serve several variants, each by a multiplier of its own."""
    new = {(cell.place, cell.key.attribute): (cell, figure) for edit in edits for cell, figure in edit.items()}

    def edit(observation: Observation) -> Observation:
        if (observation.place, observation.key.attribute) not in new:
            return observation
        cell, figure = new[observation.place, observation.key.attribute]
        value = figure.value * float(observation.value) / float(cell.value)
        return observation._replace(value=float(f"{value:.12g}"), raw_text=figure.text)

    return replace(extraction, observations=list(map(edit, extraction.observations)))


def measure_catalog(
    clean: Extraction, chance: random.Random, rounds: int, show_misses: bool
) -> dict[str, Counter[str]]:
    reconciled = judged(clean)
    before = doubted_cells(reconciled)
    tables = list(tables_of(Catalog(clean.parts, clean.observations, reconciled.witnesses)))

    def is_sound(cell: Observation) -> bool:
        return (cell.place, cell.key.attribute) not in before

    tally: dict[str, Counter[str]] = defaultdict(Counter)
    for kind in [*EDITS] * rounds:
        edits = list(choose_edits(tables, kind, is_sound, chance))
        doubted = doubted_cells(judged(edited(clean, edits))) if edits else {}
        for edit in edits:
            cells = [cell for cell, new in edit.items() if new.value != cell.value and is_sound(cell)]
            found = [doubted.get((cell.place, cell.key.attribute)) for cell in cells]
            findings = set(filter(None, found))
            is_named = [named for _, named in findings] == [EDITS[kind][1]]
            tally[kind].update(planted=1, flagged=bool(findings), named=is_named, whole=all(found))
            if show_misses and not (is_named and all(found)):
                outcome = f"{sum(map(bool, found))} of {len(cells)} cells in {sorted(named for _, named in findings)}"
                print(f"{kind}: {' '.join(cells[0].key)} {cells[0].value:.4g} -> {edit[cells[0]].value:.4g}: {outcome}")
    return tally


def measure(folder: Path, seed: int, rounds: int, show_misses: bool = False) -> dict[str, Counter[str]]:
    """For each kind of edit: how many were planted, flagged, named in one finding, and doubted in every cell."""
    chance = random.Random(seed)
    tally: dict[str, Counter[str]] = defaultdict(Counter)
    for source in find_sources(folder):
        clean = combine([extract_source(source, read_document(source.path))])
        for kind, counts in measure_catalog(clean, chance, rounds, show_misses).items():
            tally[kind].update(counts)
    return tally


def print_tally(tally: dict[str, Counter[str]]) -> None:
    print(f"{'':<30}{'planted':>8}{'flagged':>9}{'one finding, named':>20}{'every cell':>12}")
    for kind, counts in tally.items():
        flagged, named, whole = (counts[name] / counts["planted"] for name in ("flagged", "named", "whole"))
        print(f"{kind:<30}{counts['planted']:>8}{flagged:>9.1%}{named:>20.1%}{whole:>12.1%}")
