"""Faults of whole rows and columns. They are found first, since they spoil what single values would be judged by."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from shaftlock.model import Notice, Observation, Place, Value
from shaftlock.reconcile.cases import Fault
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.faults.listing import factors_rise_with_load, part_is_complete, part_is_listed_once
from shaftlock.reconcile.faults.reading import cells_are_clearly_read
from shaftlock.reconcile.faults.shifts import columns_are_level
from shaftlock.reconcile.faults.swaps import columns_are_in_order, rows_are_in_order
from shaftlock.reconcile.faults.table import Table, Trial, tables_of
from shaftlock.reconcile.faults.twins import columns_are_level_with_variants
from shaftlock.reconcile.faults.units import column_suits_its_unit, torque_suits_its_unit

Rule = Callable[[Table], Iterable[Trial]]
OF_TABLES: list[Rule] = [
    columns_are_level,
    rows_are_in_order,
    columns_are_in_order,
    column_suits_its_unit,
    torque_suits_its_unit,
]
OF_CATALOGS = [part_is_listed_once, part_is_complete, factors_rise_with_load]
ALL_RULES = [cells_are_clearly_read, *OF_CATALOGS, *OF_TABLES, columns_are_level_with_variants]


def find_faults(catalog: Catalog, doubts: Mapping[Place, Notice]) -> list[Fault]:
    faults = [*cells_are_clearly_read(catalog, doubts), *(fault for rule in OF_CATALOGS for fault in rule(catalog))]
    tables = []
    for table in tables_of(catalog):
        found, rest = _faults_of(table, OF_TABLES)
        faults += found
        tables.append(rest)
    # Two variants that disagree do not tell which is at fault. So that is asked last, of what is still unexplained.
    explained = {cell.key for fault in faults for cell in fault.cells}
    twins = partial(columns_are_level_with_variants, explained=explained)
    return faults + [fault for table in tables for fault in _faults_of(table, [twins])[0]]


def _faults_of(table: Table, rules: Sequence[Rule]) -> tuple[list[Fault], Table]:
    """One fault fits several explanations a little. Take the best, and look again without its cells."""
    faults = []
    while table.columns and (trials := [trial for rule in rules for trial in rule(table)]):
        best = max(trials, key=lambda trial: trial.gain)
        fault = best.fault()
        faults.append(replace(fault, cells=_with_variants(table.catalog, fault), gain=best.gain))
        table = table.without(fault.cells)
    return faults, table


def _with_variants(catalog: Catalog, fault: Fault) -> dict[Observation, Value | None]:
    """A cell that serves several variants is at fault in each, though one may have too few sizes to show it."""
    shared = (
        other
        for cell in fault.cells
        for sibling in catalog.siblings(catalog.parts[cell.key.subject])
        for other in catalog.printed.get(cell.key._replace(subject=sibling.part_id), ())
        if other.place == cell.place
    )
    return {**fault.cells, **dict.fromkeys(other for other in shared if other not in fault.cells)}
