"""What each row of a table is about: one part, a range of parts, or sizes of the series that a title names."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from shaftlock.extract.columns.column import Column, LengthUnit
from shaftlock.extract.parsers.designations import Scope, known_part, parse_sizes
from shaftlock.extract.parsers.markup import has_lost_sign
from shaftlock.extract.parsers.numbers import UnreadableError, is_number
from shaftlock.extract.parsers.phrases import series_of_header
from shaftlock.extract.parsers.values import LOST_SIGN, is_inherited
from shaftlock.extract.parts.body import body_cells
from shaftlock.extract.parts.entries import Entry
from shaftlock.extract.parts.finishes import Finish
from shaftlock.extract.parts.listing import KeyedTable
from shaftlock.extract.parts.shafts import with_shafts
from shaftlock.extract.parts.topics import Topic
from shaftlock.extract.statements import Cell, Subject
from shaftlock.extract.tables.grid import Grid
from shaftlock.extract.tables.row_kinds import filled_width
from shaftlock.messages import Message
from shaftlock.model import Notice, Part
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.makers import Series, series_named
from shaftlock.schema.units import SAME, conversion


class SubjectRow(NamedTuple):
    subject: Subject
    cells: list[Cell]
    finish: Finish | None = None


@dataclass(frozen=True)
class PartTable:
    grid: Grid
    columns: list[Column]
    key: Column
    length_unit: LengthUnit
    set_aside: str | None = None
    """Why no row can be used."""
    rows: list[SubjectRow] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    """The parts that it introduces."""
    lines: list[Cell] = field(default_factory=list)
    """The titles and notes that stand among its rows."""
    notices: list[Notice] = field(default_factory=list)


def find_subjects(
    table: KeyedTable, entries: list[list[Entry]] | None, topic: Topic, listed: Mapping[str, Part], mark: str | None
) -> PartTable:
    """`entries` has the parts of each row, if the table lists or rates parts. `mark` is the decimal mark."""
    grid, key = table.grid, table.key
    names_parts = table.has_designations or entries is not None
    scopes = () if names_parts else _sized_scopes(key, topic)
    series = _series(table, scopes, topic)
    has_finishes = any(entry.finish for row in entries or () for entry in row)
    columns = with_shafts(
        [column.named(_meaning(column, key, series, has_finishes)) for column in table.columns], table
    )
    length_unit = table.named.unit_of_lengths(series.length_unit if series else None)
    if cause := _why_unusable(table, names_parts or bool(scopes), topic):
        return PartTable(grid, columns, key, length_unit, cause)
    body, notices = body_cells(grid, columns, key)
    rows: list[SubjectRow] = []
    parts: list[Part] = []
    lines = []
    for row, cells, found in zip(grid.body, body, entries or [[] for _ in body], strict=True):
        name = cells[key.index]
        own = [cell for index, cell in enumerate(cells) if cell.raw_text and cell.place == grid.place(row, index)]
        if own and found:
            parts += (entry.part for entry in found)
            rows += (SubjectRow(part.part_id, cells, finish) for part, finish in found)
        elif entries is not None and len(own) == 1 and not _is_like_a_part(own[0].text, table):
            lines.append(own[0])
        elif own:
            try:
                if scopes:
                    unit = key.unit or length_unit.name if key.field == "bore_mm" else "mm"
                    rows.append(SubjectRow(_sizes_of(scopes, name.text, unit, mark), cells))
                else:
                    rows.append(SubjectRow(_named_subject(name.text, topic, listed), cells))
            except UnreadableError as error:
                why = LOST_SIGN if has_lost_sign(name.text) else error.cause
                summary = Message('The row that starts "{start}" is not used: {cause}.', start=own[0].text, cause=why)
                notices.append((name if name.text else own[0]).warning("unreadable_row", summary))
    return PartTable(grid, columns, key, length_unit, None, rows, parts, lines, [*_empty_columns(table), *notices])


def _sized_scopes(key: Column, topic: Topic) -> tuple[Scope, ...]:
    """Sizes belong to the series that the header names, or to the title's if it names none or only a family."""
    if key.field == "size" and (scopes := topic.find(key.header)[0]):
        return scopes
    family = series_of_header(key.header)
    return topic.table_scopes() if not family or topic.mentions.starts_a_name(family) else ()


def _series(table: KeyedTable, scopes: tuple[Scope, ...], topic: Topic) -> Series | None:
    if table.profiled_series:
        return series_named(table.profiled_series)
    if not scopes and table.names:
        scopes = topic.find(re.sub(r"\d.*", "", table.names[0]))[0]
    return series_named(scopes[0].series) if scopes else None


def _meaning(column: Column, key: Column, series: Series | None, has_finishes: bool) -> str | None:
    """The field that a symbol stands for in this table."""
    if series and column.field in series.renamed:
        return series.renamed[column.field]
    if column.field == "other_designation" and has_finishes:
        return "part"
    if key.field == "size" and column.field == "dim_s_mm":
        return "max_overhang_mm"
    return None if column.field == "size" and column.index != key.index else column.field


def _why_unusable(table: KeyedTable, has_subjects: bool, topic: Topic) -> str | None:
    if not has_subjects:
        return Message("no column or title says which parts it is about")
    if table.is_summary and table.key.field == "part" and not any(map(topic.mentions.starts, table.names)):
        return Message("it gives ranges of bores for series whose parts are not listed")
    left = table.grid.texts(table.key.index - 1) if table.key.index else []
    if left and not any(map(is_number, left)) and all(map(is_number, table.names)) and any(_empty_columns(table)):
        return Message("its rows stand one column to the left of their header")
    return None


def _empty_columns(table: KeyedTable) -> Iterator[Notice]:
    """A last column with nothing in it may be empty, or every row may have lost a cell before it."""
    for column in table.columns[max(map(filled_width, table.grid.body)) :]:
        if column.field in ATTRIBUTES and not is_inherited(column.field):
            summary = Message(
                'No row reaches the column "{header}". Check that the figures stand under their headers.',
                header=column.header,
            )
            yield table.grid.cell(table.grid.rows[0], column.index).warning("empty_column", summary)
            return


def _is_like_a_part(text: str, table: KeyedTable) -> bool:
    """Whether a row of one cell is a designation with no figures, or a figure, and not a title or a note."""
    shape = re.sub(r"\d+", "0", text)
    return is_number(text) or any(re.sub(r"\d+", "0", name) == shape for name in islice(table.designated, 50))


def _sizes_of(scopes: tuple[Scope, ...], text: str, unit: str, decimal_mark: str | None) -> Subject:
    series = series_named(scopes[0].series)
    fractional = series.designation is None or series.fractional_sizes or is_number(text)
    printed = parse_sizes(text, fractional=fractional, decimal_mark=decimal_mark or ".")
    to_mm = conversion(unit, "mm") or SAME
    sizes = tuple((to_mm.apply(low), to_mm.apply(high)) for low, high in printed)
    return tuple(scope._replace(sizes=sizes) for scope in scopes)


def _named_subject(text: str, topic: Topic, listed: Mapping[str, Part]) -> Subject:
    if part := known_part(text) or listed.get(text):
        return part.part_id
    scopes, rest = topic.find(text)
    if rest or not scopes:
        raise UnreadableError(Message("it names no known part or series") if text else Message("it has no designation"))
    return scopes
