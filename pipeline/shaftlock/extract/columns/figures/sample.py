"""A table's columns as series of figures, in which the relations between them can be measured."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from statistics import fmean, median
from typing import NamedTuple

from shaftlock.extract.columns.column import Column
from shaftlock.extract.columns.figures.clues import Clues, clues_in
from shaftlock.extract.parsers.numbers import UnreadableError, is_fraction, parse_number, separator_in_doubt
from shaftlock.extract.parsers.values import halves_of, thread_diameter, twins_of
from shaftlock.extract.tables.grid import Grid, text_at, with_merged_cells
from shaftlock.extract.tables.row_kinds import filled
from shaftlock.read.document import Row
from shaftlock.schema.units import is_unit

FEWEST_ROWS = 3
_MOST_ROWS = 24
_MOST_FILLED = 0.6
_USUAL_SHARE = 0.75
_ONE_STEP = 0.3
_SMALLEST_SPAN = 0.2
_ROUNDING = 0.02
_OWN_UNIT = re.compile(r"([\d.,/ -]*\d) ?(\D.{0,9})")

Logs = tuple[float | None, ...]


@dataclass(frozen=True, eq=False)
class Figures:
    """One way to read the cells of a column in some rows: the logarithm of each number, or of each thread in mm."""

    grid: Grid
    column: Column
    position: int
    """How many columns of figures stand before it."""
    texts: tuple[str, ...]
    logs: Logs
    own: Clues
    """From the header over it."""
    around: Clues
    """From the rest of the header."""
    decimal_mark: str | None = None
    is_thread: bool = False
    half: int | None = None
    """0 or 1 for the d or the D of cells such as 20 × 47."""
    twin_ratio: float | None = None
    """In cells such as 197 {20.1}, the first figure over the second."""

    @cached_property
    def known(self) -> list[float]:
        return [log for log in self.logs if log is not None]

    @cached_property
    def level(self) -> float:
        return median(self.known)

    @cached_property
    def is_whole(self) -> bool:
        return all(text.isdigit() for text in self.texts if text)

    @cached_property
    def has_fractions(self) -> bool:
        return any(map(is_fraction, self.texts))

    def shares_cells_with(self, other: "Figures") -> bool:
        return (self.grid, self.column.index, self.half) == (other.grid, other.column.index, other.half)


class Fit(NamedTuple):
    """A product of figures over the rows: its usual value, and how far the usual row is from that, as logarithms."""

    level: float
    spread: float
    rows: int


def product(*terms: tuple[Figures, float]) -> list[float]:
    """Row by row, the logarithm of a product of columns, each raised to a power."""
    powers = [power for _, power in terms]
    rows = (logs for logs in zip(*(figures.logs for figures, _ in terms), strict=True) if None not in logs)
    return [sum(map(float.__mul__, logs, powers)) for logs in rows]


@lru_cache(maxsize=4096)
def fit(*terms: tuple[Figures, float]) -> Fit:
    logs = product(*terms)
    if len(logs) < FEWEST_ROWS:
        return Fit(0.0, math.inf, 0)
    level = median(logs)
    deviations = sorted([abs(log - level) for log in logs])
    return Fit(level, deviations[int(_USUAL_SHARE * len(logs))], len(logs))


def misgrowth(figures: Figures, base: Figures, usual: tuple[float, float]) -> float:
    """How far some figures stray, as a logarithm, from growing with one of the usual powers of `base`.

    One step, as to a larger screw, is allowed for. So a short series says little.
    """
    power, span = slope(figures, base), max(base.known) - min(base.known)
    return 0.0 if power is None else max(0.0, max(usual[0] - power, power - usual[1]) * span - _ONE_STEP)


@lru_cache(maxsize=1024)
def slope(figures: Figures, base: Figures) -> float | None:
    """The power of `base` with which some figures grow. None if the base hardly changes."""
    points = sorted((x, y) for x, y in zip(base.logs, figures.logs, strict=True) if x is not None and y is not None)
    pairs = zip(points, points[max(1, len(points) // 2) :], strict=False)
    slopes = [(y2 - y1) / (x2 - x1) for (x1, y1), (x2, y2) in pairs if x2 - x1 > _SMALLEST_SPAN]
    return median(slopes) if slopes else None


def are_equal(one: Figures, other: Figures, shift: float = 0.0) -> bool:
    """Whether two columns print the same values, once the first is converted by `shift`."""
    found = fit((one, 1), (other, -1))
    return abs(found.level + shift) + found.spread < _ROUNDING


def sampled_rows(grid: Grid) -> list[Row]:
    """Whole rows, spread over the table."""
    most = max(len(filled(row)) for row in grid.body)
    rows = [
        row
        for row, printed in zip(with_merged_cells(grid.body), grid.body, strict=True)
        if 2 * len(filled(printed)) > most
    ]
    step = max(1, len(rows) / _MOST_ROWS)
    return [rows[int(number * step)] for number in range(min(len(rows), _MOST_ROWS))]


def figures_of(
    grid: Grid, columns: Sequence[Column], rows: Sequence[Row], mark: str | None, first: int = 0
) -> list[Figures]:
    """Every way to read each column as figures. `mark` is the catalog's decimal mark, if it shows one."""
    around, found = clues_in(grid.header_texts), []
    for column in columns:
        texts = tuple(text_at(row, column.index) for row in rows)
        own = clues_in([column.header])
        units = [match[2] for match in map(_OWN_UNIT.fullmatch, texts) if match and is_unit(match[2])]
        if 2 * len(units) > len(texts):
            texts, own = tuple(_OWN_UNIT.sub(r"\1", text) for text in texts), own._replace(units=(units[0],))
        elif column.unit and is_unit(column.unit):
            # The symbol m over kg looks like a first unit, so the second may be the true one.
            second = column.second_unit if not column.field else None
            own = own._replace(units=(column.unit, second) if second else (column.unit,))
        halves = list(map(halves_of, texts))
        if _is_mostly(threads := tuple(_log(thread_diameter(text)) for text in texts)):
            found.append(Figures(grid, column, first, texts, threads, own, around, is_thread=True))
        elif _is_mostly(halves):
            for half in (0, 1):
                parts = tuple(pair[half] if pair else "" for pair in halves)
                found += [
                    Figures(grid, column, first + half, parts, logs, own, around, taken, half=half)
                    for logs, taken in _readings(parts, mark)
                ]
        else:
            texts, ratio = _first_of_twins(texts, mark)
            found += [
                Figures(grid, column, first, texts, logs, own, around, taken, twin_ratio=ratio)
                for logs, taken in _readings(texts, mark)
            ]
        first = found[-1].position + 1 if found else first
    return found


def _first_of_twins(texts: tuple[str, ...], mark: str | None) -> tuple[tuple[str, ...], float | None]:
    twins = list(map(twins_of, texts))
    logs = (_logs(pair, mark or ".") for pair in twins if pair)
    ratios = [math.exp(first - second) for first, second in logs if first is not None and second is not None]
    if not _is_mostly(twins) or not ratios:
        return texts, None
    return tuple(pair[0] if pair else "" for pair in twins), median(ratios)


def _is_mostly(cells: Sequence[object]) -> bool:
    return sum(cell is not None for cell in cells) >= max(FEWEST_ROWS, _MOST_FILLED * len(cells))


def _readings(texts: tuple[str, ...], mark: str | None) -> Iterator[tuple[Logs, str | None]]:
    """A 4.900 among 850 and 990 is read so that the column runs smoothly. With no such neighbours, `mark` decides."""
    if not any(map(separator_in_doubt, texts)):
        readings: dict[str | None, Logs] = {None: _logs(texts, ".")}
    elif all(separator_in_doubt(text) or not text for text in texts):
        readings = {either: _logs(texts, either) for either in mark or ".,"}
    else:
        smoother = min(".,", key=lambda either: (_roughness(_logs(texts, either)), either != mark))
        readings = {smoother: _logs(texts, smoother)}
    yield from ((logs, taken) for taken, logs in readings.items() if _is_mostly(logs))


def _logs(texts: Sequence[str], mark: str) -> Logs:
    logs = []
    for text in texts:
        try:
            logs.append(_log(parse_number(text, mark)))
        except UnreadableError:
            logs.append(None)
    return tuple(logs)


def _log(number: float | None) -> float | None:
    return math.log(number) if number and number > 0 else None


def _roughness(logs: Logs) -> float:
    known = [log for log in logs if log is not None]
    return round(fmean([abs(second - first) for first, second in pairwise(known)] or [0.0]), 6)
