"""A line of parts as one catalog prints it, row by row, with the relations that hold between its columns."""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from statistics import median
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shaftlock.extract.parsers.screws import thread_diameter
from shaftlock.model import Observation, Part
from shaftlock.reconcile.cases import Fault
from shaftlock.reconcile.catalog import Catalog, Column
from shaftlock.reconcile.evidence.threads import screws_in
from shaftlock.reconcile.faults.relations import (
    BORE,
    COUNT,
    FACE,
    IN_VARIANT,
    LENGTH,
    SHAFT,
    THREAD,
    relations_among,
)
from shaftlock.reconcile.wording import describe
from shaftlock.schema.attributes import ATTRIBUTES, DIAMETERS, LENGTHS

FEWEST_ROWS = 3
_SAME_RATIO = 0.02
_FAR, _FAR_AT_AN_END = math.log(1.3), math.log(3)

Figures = Sequence[float | None]
Logs = NDArray[np.float64]
"""Logarithms of figures, with NaN where there is none. The last axis runs down the rows."""


class Trial(NamedTuple):
    """An explanation that a table bears out, and how much better the table fits with it."""

    gain: float
    fault: Callable[[], Fault]


class Table:
    def __init__(self, catalog: Catalog, parts: list[Part], cells: Mapping[Column, list[Observation | None]]) -> None:
        self.catalog, self.parts, self.cells = catalog, parts, cells
        self._in_variants: dict[Column, Mapping[str, Figures]] = {}
        self.columns = [column for column in cells if ATTRIBUTES[column[0]].unit is not None and column != BORE]
        """Those that may be at fault. The bore names the row."""
        figures = _without_misprints({column: self.figures(column) for column in self.columns})
        figures |= {column: own for column, own in self._derived(figures) if any(own)}
        self.logs = _logs(figures.values())
        """By column and row. `self.columns` come first, then what is derived from them."""
        has_ring_of_screws = median([*filter(None, figures.get(COUNT, ()))] or [0]) > 2
        self.relations = relations_among(tuple(figures), parts[0].kind, has_ring_of_screws)
        shape = len(self.relations), len(figures)
        self.powers = np.reshape([each.powers.get(column, 0) for each in self.relations for column in figures], shape)
        """By relation and column."""
        is_unknown = (self.powers != 0) @ np.isnan(self.logs)
        factors = np.log([each.factor for each in self.relations])[:, None]
        self.ratios: Logs = np.where(is_unknown, np.nan, self.powers @ np.nan_to_num(self.logs) + factors)
        """By relation and row."""
        bounds = [each.bounds[1:] if each.bounds else (None, None) for each in self.relations]
        self.bounds = _logs(bounds).reshape(-1, 2)
        self.is_steady = np.array([each.is_steady for each in self.relations], dtype=bool)
        self.steady_ratios = self.ratios[self.is_steady]

    def is_out_of_bounds(self, ratios: Logs) -> NDArray[np.bool_]:
        return (ratios < self.bounds[:, :1]) | (ratios > self.bounds[:, 1:])

    def _derived(self, figures: Mapping[Column, Figures]) -> Iterator[tuple[Column, Figures]]:
        """The figures that relations need, and that no single column holds."""
        bores = [self.catalog.sizes[part.part_id] for part in self.parts]
        lengths, diameters = (_largest(figures, names, len(bores)) for names in (LENGTHS, DIAMETERS))
        screws = [cell and screws_in(cell.value) for cell in self.cells.get(("screws", ""), [])]
        yield BORE, bores
        yield LENGTH, lengths
        yield FACE, [length and outer**2 - d**2 for d, outer, length in zip(bores, diameters, lengths, strict=True)]
        yield THREAD, [each and thread_diameter(each.thread) for each in screws]
        if COUNT not in self.cells:
            yield COUNT, [each and float(each.count or 0) for each in screws]
        for (attribute, condition), cells in self.cells.items():
            if attribute in ("torque_nm", "thrust_n"):
                yield (SHAFT, condition), [cell and self.catalog.shaft(cell.key) for cell in cells]
        for attribute, condition in self.columns:
            if ATTRIBUTES[attribute].group == "rating":
                yield (IN_VARIANT + attribute, condition), self._in_closest_variant((attribute, condition))

    def figures(self, column: Column) -> Figures:
        return list(map(_figure, self.cells[column]))

    def in_variants(self, column: Column) -> Mapping[str, Figures]:
        """The column as each other variant has it, in cells of its own."""
        if column not in self._in_variants:
            self._in_variants[column] = self._look_up_variants(column)
        return self._in_variants[column]

    def _look_up_variants(self, column: Column) -> Mapping[str, Figures]:
        catalog, own = self.catalog, self.cells[column]
        variants: dict[str, list[float | None]] = defaultdict(lambda: [None] * len(own))
        for row, (part, cell) in enumerate(zip(self.parts, own, strict=True)):
            for sibling in catalog.siblings(part):
                key = catalog.cell(sibling, column)
                if cell and key in catalog.beliefs and not catalog.is_one_cell(cell.key, key):
                    variants[sibling.variant][row] = catalog.number(*key)
        return dict(variants)

    def _in_closest_variant(self, column: Column) -> Figures:
        """The column of the variant that follows this one most steadily."""
        if not (variants := self.in_variants(column)):
            return []
        ratios = _logs([self.figures(column)]) - _logs(variants.values())
        steady_rows = (np.abs(np.diff(ratios)) <= _SAME_RATIO).sum(axis=1)
        return _without_misprints({column: list(variants.values())[steady_rows.argmax()]})[column]

    def without(self, doubted: Collection[Observation]) -> "Table":
        cells = {column: [None if cell in doubted else cell for cell in own] for column, own in self.cells.items()}
        return Table(self.catalog, self.parts, {column: own for column, own in cells.items() if any(own)})

    def name(self, column: Column) -> str:
        key = next(filter(None, self.cells[column])).key
        return describe(key) if key.condition == column[1] else ATTRIBUTES[key.attribute].called

    def identity(self, column: Column) -> str:
        return " ".join((self.parts[0].series, self.parts[0].variant, *column))


def tables_of(catalog: Catalog) -> Iterator[Table]:
    """A table for each variant of each series in each catalog. Of a value printed twice, it has the first."""
    lines: dict[tuple[str, str, str], dict[Part, dict[Column, Observation]]] = defaultdict(lambda: defaultdict(dict))
    for part in (part for line in catalog.lines() for part in line):
        for key in catalog.tabulated_keys(part):
            column = catalog.column(key)
            for cell in catalog.printed[key]:
                lines[part.series, part.variant, cell.place.source_id][part].setdefault(column, cell)
    for _, rows in sorted(lines.items()):
        if len(rows) >= FEWEST_ROWS:
            parts = sorted(rows, key=lambda part: _position(rows[part]))
            columns = sorted({column for row in rows.values() for column in row})
            yield Table(catalog, parts, {column: [rows[part].get(column) for part in parts] for column in columns})


def _without_misprints(figures: dict[Column, Figures]) -> dict[Column, Figures]:
    """Moving figures about makes none that stands far outside the two rows above and below it, alone in its row.

    That is a misprint. It is judged by itself later, and would only lend its roughness to some trial here.
    """
    if not figures:
        return {}
    logs = _logs(figures.values())
    margin = np.full((len(logs), 2), np.nan)
    padded = np.concatenate([margin, logs, margin], axis=1)
    around = np.array([padded[:, :-4], padded[:, 1:-3], padded[:, 3:-1], padded[:, 4:]])
    above, below = around[:2], around[2:]
    outside = np.fmax(logs - np.fmax.reduce(around), np.fmin.reduce(around) - logs)
    is_end = np.isnan(above).all(axis=0) | np.isnan(below).all(axis=0)
    is_far = outside > np.where(is_end, _FAR_AT_AN_END, _FAR)
    is_misprint = is_far & (is_far.sum(axis=0) == 1)
    return {
        column: [None if is_wrong else figure for figure, is_wrong in zip(own, wrong, strict=True)]
        for (column, own), wrong in zip(figures.items(), is_misprint.tolist(), strict=True)
    }


def _largest(figures: Mapping[Column, Figures], names: tuple[str, ...], rows: int) -> list[float]:
    columns = [figures[name, ""] for name in names if (name, "") in figures]
    return [max((column[row] or 0 for column in columns), default=0) for row in range(rows)]


def _position(row: Mapping[Column, Observation]) -> tuple[tuple[int, int], int]:
    """Where a row's first rating stands. The column counts too, since parts may run across."""
    place = next(iter(row.values())).place
    return place.position, place.column_index or 0


def _figure(cell: Observation | None) -> float | None:
    return cell.value if cell and isinstance(cell.value, float) else None


def _logs(columns: Iterable[Figures]) -> Logs:
    figures = np.array(list(columns), dtype=float)
    return np.log(np.where((figures > 0) & (figures < math.inf), figures, np.nan))
