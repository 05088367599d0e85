"""Which cell of a row holds which figure of its truth."""

import math
import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from benchmarks.extraction.cases import SHAFT, SIZE, Truth

_LENGTH, _TORQUE, _PRESSURE = (1, 25.4), (1, 1.355818, 0.112985), (1, 0.00689476, 6.89476)
TO_SI = {
    "bore_mm": _LENGTH,
    "outer_diameter_mm": _LENGTH,
    SHAFT: _LENGTH,
    "torque_nm": _TORQUE,
    "tightening_torque_nm": _TORQUE,
    "thrust_n": (1, 1000, 4.448222),
    "shaft_pressure_mpa": _PRESSURE,
    "hub_pressure_mpa": _PRESSURE,
    "mass_kg": (1, 0.453592),
}


@dataclass
class Cell:
    text: str | None  # None once it is removed, so that the columns can still be counted.
    attribute: str = ""


@cache
def readings(text: str) -> list[float]:
    """Every figure that a cell may be read as, or holds run together with another."""
    text = re.sub(r"\. (?=\d)", ".", text.strip(" \t\r*"))
    if re.fullmatch(r"(\d+\s+)?\d+/[1-9]\d*", text):
        return [float(sum(map(Fraction, text.split())))]
    figures = []
    for word in text.split():
        for form in (word.replace(",", "."), word.replace(".", "")):
            with suppress(ValueError):
                figures.append(float(form))
    return figures


def places(cells: list[Cell], truth: Truth, attribute: str) -> list[tuple[int, float]]:
    """The columns that show a figure, each with the factor of its unit."""
    return [
        (column, factor)
        for column, cell in enumerate(cells if truth.get(attribute) else [])
        for factor in TO_SI[attribute]
        if any(math.isclose(value * factor, float(truth[attribute]), rel_tol=5e-4) for value in readings(cell.text))
    ]


def name_cells(rows: list[tuple[list[Cell], Truth]]) -> dict[str, int]:
    """Give the cells their attributes, and return the column of each. The rows vote, as figures meet by chance."""
    longest, columns = max(len(cells) for cells, _ in rows), {}
    full = [row for row in rows if 2 * len(row[0]) > longest]
    is_ragged = any(len(cells) < longest for cells, _ in rows)
    for attribute in TO_SI:
        votes = Counter(place for row in full for place in places(*row, attribute))
        for (column, factor), count in votes.most_common(1):
            if 2 * count <= len(full) and attribute not in SIZE:  # It is printed in another table.
                continue
            columns[attribute] = column
            for cells, truth in rows:
                found = [at for at, own in places(cells, truth, attribute) if own == factor and not cells[at].attribute]
                if column in found or (found and is_ragged):
                    cells[min(found, key=lambda at: abs(at - column))].attribute = attribute
    return columns
