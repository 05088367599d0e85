"""Faults of whole rows and columns. They are found first, since they spoil what single values would be judged by."""

from collections.abc import Callable, Iterable, Mapping

from shaftlock.model import Notice, Place
from shaftlock.reconcile.cases import Fault
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.faults.listing import factors_rise_with_load, part_is_complete, part_is_listed_once
from shaftlock.reconcile.faults.reading import cells_are_clearly_read
from shaftlock.reconcile.faults.shifts import columns_are_level
from shaftlock.reconcile.faults.swaps import columns_are_in_order, rows_are_in_order
from shaftlock.reconcile.faults.table import Table, Trial, tables_of
from shaftlock.reconcile.faults.units import column_suits_its_unit, torque_suits_its_unit

OF_TABLES: list[Callable[[Table], Iterable[Trial]]] = [
    columns_are_level,
    rows_are_in_order,
    columns_are_in_order,
    column_suits_its_unit,
    torque_suits_its_unit,
]
OF_CATALOGS = [part_is_listed_once, part_is_complete, factors_rise_with_load]


def find_faults(catalog: Catalog, doubts: Mapping[Place, Notice]) -> list[Fault]:
    faults = [*cells_are_clearly_read(catalog, doubts), *(fault for rule in OF_CATALOGS for fault in rule(catalog))]
    for table in tables_of(catalog):
        # One fault fits several explanations a little. Take the best, and look again without its cells.
        while table.columns and (trials := [trial for rule in OF_TABLES for trial in rule(table)]):
            fault = max(trials, key=lambda trial: trial.gain).fault()
            faults.append(fault)
            table = table.without(fault.cells)
    return faults
