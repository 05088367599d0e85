"""Cells that extraction has read, but is not sure of."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping

from shaftlock.messages import Message
from shaftlock.model import Notice, Observation, Place, Value
from shaftlock.reconcile.cases import Fault
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.wording import gist, summaries_of


def cells_are_clearly_read(catalog: Catalog, doubts: Mapping[Place, Notice]) -> Iterator[Fault]:
    """No other reading of a cell's column or row is nearly as good as the one that was taken."""
    doubted: dict[Hashable, dict[Observation, Value | None]] = defaultdict(dict)
    for printings in catalog.printed.values() if doubts else ():
        for cell in (cell for cell in printings if cell.place in doubts):
            doubted[gist(doubts[cell.place])][cell] = None
    told: dict[Hashable, list[Notice]] = defaultdict(list)
    for notice in dict.fromkeys(doubts.values()):
        told[gist(notice)].append(notice)
    summaries = summaries_of([told[said][0] for said in doubted])
    rule, why = cells_are_clearly_read.__name__, Message("Another reading of the table is nearly as good.")
    for said, cells in doubted.items():
        notice, key = told[said][0], next(iter(cells)).key
        summary = summaries[notice]
        # Unrelated catalogs are reconciled apart, and may give rise to the same words.
        identity = f"{notice.kind} {summary} {catalog.series_of(key) or key.attribute}"
        as_notice = [f"{notice.kind} {each}" for each in (summary, notice.summary)]
        yield Fault(notice.kind, rule, notice.severity, summary, why, identity, cells, as_notice, notices=told[said])
