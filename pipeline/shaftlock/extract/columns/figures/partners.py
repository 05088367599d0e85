"""Ratings that stand in a table of their own, beside the dimensions of the same sizes."""

from collections import Counter
from typing import NamedTuple

from shaftlock.extract.columns.column import NamedTable
from shaftlock.extract.tables.grid import Grid, text_at, with_merged_cells
from shaftlock.read.document import Row

_FIRST_COLUMNS, _FIRST_COLUMNS_OF_LEAD = 2, 7
_MOSTLY = 0.8


class Partner(NamedTuple):
    """A table, its column of designations or sizes, and the column of the leading table that has the same."""

    table: NamedTable
    key: int
    lead_key: int


def shared_key(lead: Grid, table: NamedTable) -> Partner | None:
    for key in range(min(table.grid.width, _FIRST_COLUMNS)):
        theirs = Counter(table.grid.texts(key))
        for lead_key in reversed(range(min(lead.width, _FIRST_COLUMNS_OF_LEAD))):
            shared = Counter(lead.texts(lead_key)) & theirs
            if shared.total() >= _MOSTLY * len(table.grid.body) and 2 * len(shared) > shared.total() > 1:
                return Partner(table, key, lead_key)
    return None


def paired_rows(rows: list[Row], partner: Partner) -> list[Row]:
    """For each row of the leading table, the partner's row with the same key, or else an empty one."""
    by_key = {text_at(row, partner.key): row for row in with_merged_cells(partner.table.grid.body)}
    return [by_key.get(text_at(row, partner.lead_key)) or Row(("",), row.line) for row in rows]
