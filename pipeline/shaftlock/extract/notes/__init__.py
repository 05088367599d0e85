"""Beside the four steps: running text, summaries and tables of factors."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from shaftlock.extract.notes import factors, summaries
from shaftlock.extract.notes.prose import read_line, with_symbols_in_context
from shaftlock.extract.notes.sections import Section
from shaftlock.extract.parsers.designations import ANY_SERIES
from shaftlock.extract.parsers.numbers import is_number
from shaftlock.extract.parsers.phrases import read_phrase
from shaftlock.extract.parts.topics import Topic
from shaftlock.extract.statements import Cell, Statement
from shaftlock.extract.tables import line_cell
from shaftlock.extract.tables.grid import Grid, Item
from shaftlock.extract.tables.row_kinds import filled
from shaftlock.messages import Message
from shaftlock.read.document import Text
from shaftlock.schema import vocabulary

_PAGE_REFERENCE = re.compile(vocabulary.term("page_reference"))
_ADDRESS = re.compile(vocabulary.term("address"))


class NoteTable(NamedTuple):
    """A table that has no row for each part."""

    kind: str
    set_aside: str | None = None
    has_figures: bool = True


class Notes(NamedTuple):
    statements: list[Statement]
    tables: dict[Grid, NoteTable]


def note_table(grid: Grid) -> NoteTable | None:
    """What a table is, if it is known to be something else than a table of parts."""
    named = {read_phrase(text).field for row in grid.header for text in filled(row)}
    if "procedure" in named:
        return NoteTable("procedure", has_figures=False)
    if "drawing_symbols" in named:
        return NoteTable("legend", Message("a legend of drawing symbols"), has_figures=False)
    texts = [text for row in grid.rows for text in filled(row)]
    if not any(map(is_number, texts)):
        if any(map(_PAGE_REFERENCE.search, texts)):
            return NoteTable("contents", Message("a contents page"), has_figures=False)
        if any(map(_ADDRESS.search, texts)):
            return NoteTable("addresses", Message("addresses"), has_figures=False)
        if not grid.header and not re.search(r"\d", "".join(texts)) and any(map(ANY_SERIES.starts, texts)):
            return NoteTable("contents", Message("an overview of models with no figures"), has_figures=False)
    if factors.is_load_table(grid) or factors.is_driver_table(grid):
        return NoteTable("service factors")
    if summaries.is_range_chart(grid):
        return NoteTable("range chart")
    return NoteTable("series summary") if summaries.is_card(grid) else None


def read_notes(
    source_id: str,
    topics: Sequence[tuple[Item, Topic]],
    note_tables: Mapping[Grid, NoteTable],
    inner_lines: Mapping[Grid, list[Cell]],
    decimal_mark: str | None,
) -> Notes:
    """`inner_lines` has the titles and notes that stand among the rows of the tables of parts."""
    statements: list[Statement] = []
    tables = dict(note_tables)
    section = Section()
    for item, topic in topics:
        if isinstance(item, Text):
            lines = [line_cell(source_id, item)]
        elif (table := tables.get(item)) and not table.has_figures:
            lines = [cell for row in item.body for cell in item.cells(row)] if table.kind == "procedure" else []
        else:
            if table and (cause := _why_unusable(item, table.kind, topic, section)):
                tables[item] = table._replace(set_aside=cause)
            elif table:
                statements += _read_table(item, table.kind, topic, section, decimal_mark)
            lines, section = inner_lines.get(item, []), section._replace(example=None)
        for line in lines:
            before, section = section, section.with_line(line, topic)
            statements += read_line(line, topic, section, before.example, decimal_mark)
        if isinstance(item, Grid):
            section = section._replace(machine_class=None)
    return Notes(list(with_symbols_in_context(statements)), tables)


def _why_unusable(grid: Grid, kind: str, topic: Topic, section: Section) -> str | None:
    if kind == "service factors" and not factors.is_load_table(grid):
        is_placed = section.machine_class and topic.whole_series()
        return None if is_placed else Message("no title says which series and class of machine it is about")
    scopes = topic.whole_series() if kind == "service factors" else topic.table_scopes()
    return None if scopes or kind == "range chart" else Message("no title says which series it is about")


def _read_table(grid: Grid, kind: str, topic: Topic, section: Section, mark: str | None) -> Iterator[Statement]:
    if kind == "service factors":
        return factors.read_factors(grid, topic, section.machine_class or "", mark)
    return (
        summaries.read_range_chart(grid, topic, mark)
        if kind == "range chart"
        else summaries.read_card(grid, topic, mark)
    )
