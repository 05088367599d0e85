"""Summaries of whole series: cards of labels and values, bullet lists, and charts of ranges."""

import re
from collections.abc import Iterator

from shaftlock.extract.cells.claims import read_cell
from shaftlock.extract.parsers.designations import Scope
from shaftlock.extract.parsers.markup import heading_text
from shaftlock.extract.parsers.phrases import read_phrase
from shaftlock.extract.parsers.values import Style, summary_field, unit_of
from shaftlock.extract.parts.topics import Topic
from shaftlock.extract.statements import Cell, Statement
from shaftlock.extract.tables.grid import Grid
from shaftlock.extract.tables.row_kinds import filled, is_card_row
from shaftlock.messages import Message
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.units import SAME, conversion

_LABEL_AND_VALUE = re.compile(r"(\D{2,30}?) ((?:φ ?|-)?\d[\d.,~ ]{0,20}[^\d\s]{1,5})")
_BAR = re.compile(r"(.+?) ?\[([\d.,]+ ?- ?[\d.,]+) ?([^]]+)\]")


def is_card(grid: Grid) -> bool:
    return not grid.header and 2 * sum(map(is_card_row, grid.body)) > len(grid.body)


def read_card(grid: Grid, topic: Topic, decimal_mark: str | None) -> Iterator[Statement]:
    scopes = topic.whole_series() if topic.titled else topic.only_series
    for row in grid.body:
        *label, value = (cell for cell in grid.cells(row) if cell.text)
        if meaning := _meaning(" ".join(cell.text for cell in label), value.text, decimal_mark):
            field, style = meaning
            yield from read_cell(scopes, field, "", value, style)
        else:
            yield value.warning(
                "unknown_column",
                Message('The line "{line}" of a summary is not understood.', line=" ".join(filled(row))),
            )


def read_summary_line(line: Cell, topic: Topic, decimal_mark: str | None) -> list[Statement] | None:
    """Read a bullet such as "Max. torque 17000 N·m" under the title of a series. None if the line is no such thing."""
    pair = _LABEL_AND_VALUE.fullmatch(heading_text(line.raw_text)) if topic.titled else None
    if not pair or not read_phrase(pair[1]).languages or not (meaning := _meaning(pair[1], pair[2], decimal_mark)):
        return None
    field, style = meaning
    return list(read_cell(topic.whole_series(), field, "", line, style, pair[2]))


def _meaning(label: str, text: str, decimal_mark: str | None) -> tuple[str, Style] | None:
    phrase = read_phrase(label)
    if phrase.field not in (*ATTRIBUTES, "temperature_range"):
        return None
    field = summary_field(phrase.field, text)
    to_unit = conversion(phrase.unit, unit_of(field) or "") if phrase.unit else SAME
    return (field, Style(to_unit, decimal_mark)) if to_unit else None


def is_range_chart(grid: Grid) -> bool:
    return 2 * sum(any(_BAR.fullmatch(text) for text in filled(row)) for row in grid.body) > len(grid.body)


def read_range_chart(grid: Grid, topic: Topic, decimal_mark: str | None) -> Iterator[Statement]:
    """Each row has a bar such as `ETP-T [40-18000 N·m]`, in whatever column, and then a range of bores."""
    for row in grid.body:
        scopes: tuple[Scope, ...] = ()
        for cell in grid.cells(row):
            if bar := _BAR.fullmatch(cell.text):
                scopes = topic.find(bar[1])[0]
                ranges = [(name, conversion(bar[3], unit_of(name) or "")) for name in ("torque_range", "thrust_range")]
                known = [(name, to_unit) for name, to_unit in ranges if to_unit and scopes]
                if not known:
                    yield cell.unreadable(Message("the range of a known series"))
                for name, to_unit in known:
                    yield from read_cell(scopes, name, "", cell, Style(to_unit, decimal_mark), bar[2])
            elif scopes and cell.text:
                yield from read_cell(scopes, "bore_range", "", cell, Style(SAME, decimal_mark))
