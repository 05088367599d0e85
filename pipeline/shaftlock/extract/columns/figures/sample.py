"""A table's columns as series of figures, in which the relations between them can be measured."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from statistics import fmean, median
from typing import NamedTuple

from shaftlock.extract.columns.column import Column
from shaftlock.extract.columns.figures.clues import Clues, clues_in
from shaftlock.extract.parsers.numbers import UnreadableError, is_fraction, parse_number, separator_in_doubt
from shaftlock.extract.parsers.screws import parse_screws, thread_diameter
from shaftlock.extract.parsers.values import halves_of, is_blank, twins_of
from shaftlock.extract.tables.grid import Grid, RebuiltRow, text_at, with_merged_cells
from shaftlock.extract.tables.row_kinds import filled
from shaftlock.read.document import Row
from shaftlock.schema.units import is_unit

FEWEST_ROWS = 3
_MOST_ROWS = 20
_MOSTLY = 0.6
_USUAL_SHARE = 0.75
_SMALLEST_SPAN = 0.2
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
    """From the whole header."""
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
        return sum(text.isdigit() for text in self.texts) >= len(self.known) - 1

    @cached_property
    def has_fractions(self) -> bool:
        return any(map(is_fraction, self.texts))


class Fit(NamedTuple):
    """A product of figures over the rows: its usual value, and how far the usual row is from that, as logarithms."""

    level: float
    spread: float
    rows: int


def product(*terms: tuple[Figures, int]) -> list[float]:
    """Row by row, the logarithm of a product of columns, each raised to a power."""
    powers = [power for _, power in terms]
    rows = (logs for logs in zip(*(figures.logs for figures, _ in terms), strict=True) if None not in logs)
    return [sum(map(float.__mul__, logs, powers)) for logs in rows]


@lru_cache(maxsize=8192)
def fit(*terms: tuple[Figures, int]) -> Fit:
    logs = sorted(product(*terms))
    if len(logs) < FEWEST_ROWS:
        return Fit(0.0, math.inf, 0)
    level = logs[len(logs) // 2]
    deviations = sorted([abs(log - level) for log in logs])
    return Fit(level, deviations[int(_USUAL_SHARE * len(logs))], len(logs))


@lru_cache(maxsize=2048)
def slope(figures: Figures, base: Figures) -> float | None:
    """The power of `base` with which some figures grow. None if the base hardly changes."""
    points = sorted((x, y) for x, y in zip(base.logs, figures.logs, strict=True) if x is not None and y is not None)
    pairs = zip(points, points[max(1, len(points) // 2) :], strict=False)
    slopes = [(y2 - y1) / (x2 - x1) for (x1, y1), (x2, y2) in pairs if x2 - x1 > _SMALLEST_SPAN]
    return median(slopes) if slopes else None


def sampled_rows(grid: Grid) -> list[Row]:
    """Whole rows, spread over the table."""
    most = max(len(filled(row)) for row in grid.body)
    rows = [row for row in with_merged_cells(grid.body) if 2 * len(filled(row)) > most]
    # Of a group, the row that has its cells printed. The others would only repeat them.
    own = [row for row in rows if not isinstance(row, RebuiltRow) or len(row.shared) < 2]
    rows = own if len(own) >= FEWEST_ROWS else rows
    step = max(1, len(rows) / _MOST_ROWS)
    return [rows[int(number * step)] for number in range(min(len(rows), _MOST_ROWS))]


def figures_of(
    grid: Grid, columns: Sequence[Column], rows: Sequence[Row], mark: str | None, first: int = 0
) -> list[Figures]:
    """Every way to read each column as figures. `mark` is the catalog's decimal mark, if it shows one."""
    found: list[Figures] = []
    for column in columns:
        texts = tuple("" if is_blank(text := text_at(row, column.index)) else text for row in rows)
        position = found[-1].position + 1 if found else first
        plain = Figures(grid, column, position, texts, (), clues_in((column.header,)), clues_in(grid.header_texts))
        found += _ways_to_read(_with_own_unit(plain), mark)
    return found


def _with_own_unit(plain: Figures) -> Figures:
    """The unit that the cells carry, or else the one that the header was found to give."""
    column, own = plain.column, plain.own
    units = [match[2] for match in map(_OWN_UNIT.fullmatch, plain.texts) if match and is_unit(match[2])]
    if 2 * len(units) > len(plain.texts):
        texts = tuple(_OWN_UNIT.sub(r"\1", text) for text in plain.texts)
        return replace(plain, texts=texts, own=own._replace(units=(units[0],)))
    # The symbols M and N look like units, and so does m over kg. They count as such only if nothing else does.
    printed = [unit for unit in (column.unit, column.second_unit, *own.units) if unit and is_unit(unit)]
    if not column.field:
        printed = [unit for unit in printed if len(unit) > 1] or printed
    return replace(plain, own=own._replace(units=tuple(printed[: 1 if column.field else None])))


def _ways_to_read(plain: Figures, mark: str | None) -> Iterator[Figures]:
    texts = plain.texts
    halves, twins = list(map(halves_of, texts)), list(map(twins_of, texts))
    if _is_mostly(threads := tuple(map(_log_of_thread, texts)), texts):
        yield replace(plain, logs=threads, is_thread=True)
    elif _is_mostly(halves, texts):
        for half in (0, 1):
            own = tuple(pair[half] if pair else "" for pair in halves)
            yield from _with_logs(replace(plain, position=plain.position + half, texts=own, half=half), mark)
    elif _is_mostly(twins, texts):
        logs = (_logs(pair, mark or ".") for pair in twins if pair)
        ratios = [math.exp(first - second) for first, second in logs if first is not None and second is not None]
        own = tuple(pair[0] if pair else "" for pair in twins)
        yield from _with_logs(replace(plain, texts=own, twin_ratio=median(ratios or [0])), mark)
    else:
        yield from _with_logs(plain, mark)


def _log_of_thread(text: str) -> float | None:
    """A bare fraction may be a length as well, so an inch thread needs its pitch or its length."""
    screws = parse_screws(text)
    return _log(thread_diameter(screws.thread)) if screws and not is_fraction(text.rstrip('"')) else None


def _is_mostly(read: Sequence[object], texts: Sequence[str]) -> bool:
    return sum(each is not None for each in read) >= max(FEWEST_ROWS, _MOSTLY * sum(map(bool, texts)), len(texts) / 5)


def _with_logs(plain: Figures, mark: str | None) -> Iterator[Figures]:
    """A 4.900 among 850 and 990 is read so that the column runs smoothly. With no such neighbours, `mark` decides."""
    texts, marks = plain.texts, list[str | None]()
    if not any(map(separator_in_doubt, texts)):
        marks += [None]
    elif all(separator_in_doubt(text) or not text[:1].isdigit() for text in texts):
        marks += mark or ".,"
    else:
        marks += min(".,", key=lambda either: (_roughness(_logs(texts, either)), either != mark))
    for taken in marks:
        if _is_mostly(logs := _logs(texts, taken or "."), texts):
            yield replace(plain, logs=logs, decimal_mark=taken)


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
