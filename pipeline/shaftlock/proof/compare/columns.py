"""Which column of a draft's table is which earlier one, as someone sees it who goes by the headers.

Extraction also goes by the figures, and may mend a column that the page has wrong. That must not hide the change.
"""

from collections.abc import Callable, Hashable
from functools import cached_property

from shaftlock.extract.columns.column import Column
from shaftlock.extract.parsers.phrases import read_phrase
from shaftlock.extract.parsers.values import unit_of
from shaftlock.proof.edition import Table, form_of
from shaftlock.proof.edits import grouped
from shaftlock.schema.units import Conversion, conversion


class ColumnPair:
    def __init__(self, old: Column, new: Column) -> None:
        self.old, self.new = old, new
        self.has_new_header = form_of(old.header) != form_of(new.header)
        self.has_new_meaning = _meaning(old) != _meaning(new)

    @cached_property
    def unit_factor(self) -> float:
        """By how much the unit in a new header is larger than the unit that the figures were in."""
        before, after = self._conversion(self.old.unit), self._conversion(read_phrase(self.new.header).unit)
        return after.factor / before.factor if self.has_new_header and before and after else 1.0

    @cached_property
    def is_read_otherwise(self) -> bool:
        """Whether the draft's figures were taken for something else than its header and the earlier edition say."""
        printed = read_phrase(self.new.header).unit if self.unit_factor != 1 else self.old.unit
        return self.has_new_meaning or self._conversion(printed) != self._conversion(self.new.unit)

    def _conversion(self, spelling: str | None) -> Conversion | None:
        return conversion(spelling or "", unit_of(self.old.field or "") or "")


def pair_columns(old: Table, new: Table) -> dict[int, ColumnPair]:
    """By the index of the earlier column."""
    ways: list[Callable[[Column], Hashable]] = [lambda column: form_of(column.header) or None]
    if old.width == new.width:
        ways.append(lambda column: column.index)
    ways.append(lambda column: column.field and _meaning(column))
    pairs: dict[int, ColumnPair] = {}
    for way in ways:
        taken = {pair.new.index for pair in pairs.values()}
        later = grouped((column for column in new.columns.values() if column.index not in taken), way)
        for name, own in grouped((column for column in old.columns.values() if column.index not in pairs), way).items():
            if name is not None and len(own) == len(later.get(name, ())):
                pairs |= {each.index: ColumnPair(each, other) for each, other in zip(own, later[name], strict=True)}
    return pairs


def _meaning(column: Column) -> Hashable:
    return column.field, column.condition_text
