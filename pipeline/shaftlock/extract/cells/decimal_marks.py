"""Whether the 4.900 in a column is 4.9 or 4900."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from shaftlock.extract.cells.styles import Styled
from shaftlock.extract.parsers.numbers import decimal_mark_of, parse_number, separator_in_doubt
from shaftlock.extract.parsers.values import is_blank
from shaftlock.extract.tables.grid import Grid
from shaftlock.messages import Message
from shaftlock.model import Notice, Severity
from shaftlock.schema import vocabulary
from shaftlock.schema.attributes import ATTRIBUTES

_FAR_BEYOND_POSSIBLE = 8
_POINT_IS_CUSTOM = re.compile(vocabulary.term("decimal_point_is_custom"))


class DecimalMark(NamedTuple):
    mark: str | None
    is_setting: bool = False
    """Whether the user has set it, so that nothing puts it in doubt."""

    def of_column(self, texts: list[str]) -> str | None:
        """Under 850 and 900, a 4.900 is in doubt even in a file that writes 0.5 elsewhere."""
        mark = self.mark or decimal_mark_of(texts)
        if self.is_setting or mark is None or not any(mark in text for text in texts):
            return mark
        others = [text for text in texts if separator_in_doubt(text) != mark]
        are_whole = all(text.isdigit() or is_blank(text) for text in others)
        is_belied = len(others) < len(texts) and are_whole and any(len(text) > 2 for text in others)
        return None if is_belied else mark


def mark_of_table(columns: list[Styled], grid: Grid, of_catalog: DecimalMark) -> tuple[DecimalMark, list[Notice]]:
    """No bushing has a bore of a thousand inches, so 1.000 in tells the mark of its whole table."""
    if of_catalog.mark:
        return of_catalog, []
    shown = {mark: styled.column for styled in columns for mark in _only_possible_marks(styled, grid)}
    customary = [column for column, _ in columns if _POINT_IS_CUSTOM.search(column.header)]
    if len(shown) == 1:
        mark, column = shown.popitem()
        summary = Message(
            'The decimal mark is taken to be "{mark}": the figures under "{header}" allow no other.',
            mark=mark,
            header=column.header,
        )
    elif not shown and customary and _only_commas_are_in_doubt(columns, grid):
        mark, column = ".", customary[0]
        summary = Message(
            'A comma is taken to group thousands, as it does under headers such as "{header}".', header=column.header
        )
    else:
        return of_catalog, []
    return DecimalMark(mark), [column.header_cell(grid).notice("assumed_decimal_mark", Severity.INFO, summary)]


def _only_commas_are_in_doubt(columns: list[Styled], grid: Grid) -> bool:
    texts = [text for column, _ in columns for text in grid.texts(column.index)]
    return set(filter(None, map(separator_in_doubt, texts))) == {","} and not decimal_mark_of(texts)


def _only_possible_marks(styled: Styled, grid: Grid) -> Iterator[str]:
    attribute, to_unit = ATTRIBUTES.get(styled.column.field or ""), styled.style.conversion
    if not attribute or not attribute.range or not to_unit or attribute.whole:
        return
    low, high = attribute.range
    for text in filter(separator_in_doubt, grid.texts(styled.column.index)):
        for mark, other in (".,", ",."):
            value, rival = to_unit.apply(parse_number(text, mark)), to_unit.apply(parse_number(text, other))
            if low <= value <= high and not low / _FAR_BEYOND_POSSIBLE < rival < high * _FAR_BEYOND_POSSIBLE:
                yield mark
