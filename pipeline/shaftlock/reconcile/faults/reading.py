"""Cells that extraction has read, but is not sure of."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from shaftlock.messages import Message
from shaftlock.model import Notice, Observation, Place, Value
from shaftlock.reconcile.cases import Fault
from shaftlock.reconcile.catalog import Catalog


def cells_are_clearly_read(catalog: Catalog, doubts: Mapping[Place, Notice]) -> Iterator[Fault]:
    """No other reading of a cell's column or row is nearly as good as the one that was taken."""
    doubted: dict[Notice, dict[Observation, Value | None]] = defaultdict(dict)
    for printings in catalog.printed.values() if doubts else ():
        for cell in (cell for cell in printings if cell.place in doubts):
            doubted[doubts[cell.place]][cell] = None
    why = Message("Another reading of the table is nearly as good.")
    for notice, cells in doubted.items():
        identity = f"{notice.kind} {notice.summary}"
        yield Fault(notice.kind, "cells_are_clearly_read", notice.severity, notice.summary, why, identity, cells)
