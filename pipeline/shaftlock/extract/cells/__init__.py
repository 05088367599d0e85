"""Step 4: what does each cell say?"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from shaftlock.extract.cells.claims import read_cell, resting_on
from shaftlock.extract.cells.decimal_marks import DecimalMark, mark_of_table
from shaftlock.extract.cells.materials import read_materials
from shaftlock.extract.cells.part_rows import read_part, with_each_shaft_once
from shaftlock.extract.cells.styles import Styled, value_columns
from shaftlock.extract.columns.column import NOT_VALUES, Column
from shaftlock.extract.parsers.designations import Scope
from shaftlock.extract.parsers.numbers import is_number
from shaftlock.extract.parsers.values import is_blank, label_of, mended_roughness, summary_field
from shaftlock.extract.parts.subjects import PartTable
from shaftlock.extract.statements import Cell, Claim
from shaftlock.extract.tables.grid import Grid
from shaftlock.messages import Message
from shaftlock.model import Notice, Part, format_condition

_TWO_PARTS = re.compile(r"(.+?) ?\((.+)\)")


class ReadTable(NamedTuple):
    columns: list[Column]
    """As they were read: one that could not be has lost its field."""
    statements: list[Claim | Notice]
    set_aside: str | None = None
    parts: Sequence[Part] = ()


def read_cells(table: PartTable, decimal_mark: DecimalMark) -> ReadTable:
    if table.set_aside:
        return ReadTable(table.columns, [], table.set_aside)
    grid = table.grid
    groups, notices = value_columns(table)
    readable = [styled for group in groups for styled in group]
    read = {column.index: column for column, _ in readable}
    columns = [
        read.get(column.index, column if column.field in NOT_VALUES else column.named(None)) for column in table.columns
    ]
    if not readable:
        return ReadTable(columns, [*notices], Message("none of its columns of values is understood"))
    mark, assumptions = mark_of_table(readable, grid, decimal_mark)
    groups = [[_with_mark(styled, mark, grid) for styled in group] for group in groups]
    statements = [*notices, *assumptions, *read_materials(grid, table.columns), *table.notices]
    for row in table.rows:
        if isinstance(row.subject, str):
            statements += read_part(row.subject, row, groups, table, mark)
        else:
            statements += _read_range(row.subject, row.cells, groups, table)
    statements = list(with_each_shaft_once(statements)) if any(c.shaft is not None for c in columns) else statements
    statements = [_with_cause(each, table) if isinstance(each, Notice) else each for each in statements]
    return ReadTable(columns, statements + list(_misread_roughness(table)), None, table.parts)


def _with_cause(notice: Notice, table: PartTable) -> Notice:
    """Where many rows of a table have the same trouble, that is one finding."""
    start, index = table.grid.start, (notice.place.column_index or 0) - 1
    if notice.kind == "unreadable_row":
        return replace(
            notice, cause=Message('In the table that starts "{start}", several rows are not used.', start=start)
        )
    if notice.kind not in ("empty_cell", "unreadable_cell") or not 0 <= index < len(table.columns):
        return notice
    label = label_of(table.columns[index].field or "")
    cause = Message(
        'In the table that starts "{start}", several parts have no {label} that can be read.', start=start, label=label
    )
    return replace(notice, cause=cause)


def _with_mark(styled: Styled, mark: DecimalMark, grid: Grid) -> Styled:
    column, style = styled
    by_figures = None if mark.is_setting else column.decimal_mark
    return Styled(column, style._replace(decimal_mark=by_figures or mark.of_column(grid.texts(column.index))))


def _read_range(
    scopes: tuple[Scope, ...], cells: list[Cell], groups: list[list[Styled]], table: PartTable
) -> Iterator[Claim | Notice]:
    for group in groups:
        # Of two columns in two units, the first that has a figure.
        column, style = next((each for each in group if not is_blank(cells[each.column.index].text)), group[0])
        cell = cells[column.index]
        if column.index == table.key.index and not is_number(cell.text):
            continue
        for target, text in _shares(scopes, cell.text):
            field, condition = column.field or "", column.condition_text
            if target[0].sizes is None:
                field = summary_field(field, text)
            if field == "shaft_tolerance" and target[0].order_suffix:
                condition = format_condition(**column.condition, order_suffix=target[0].order_suffix)
            yield from (
                resting_on([column], table.grid, each)
                for each in read_cell(target, field, condition, cell, style, text)
            )


def _shares(subject: tuple[Scope, ...], text: str) -> list[tuple[tuple[Scope, ...], str]]:
    """`17 (16)` gives 17 to the parts that the header names plainly, and 16 to those that it names in brackets."""
    if not any(scope.in_brackets for scope in subject):
        return [(subject, text)]
    plain = tuple(scope for scope in subject if not scope.in_brackets)
    bracketed = tuple(scope for scope in subject if scope.in_brackets)
    pair = _TWO_PARTS.fullmatch(text)
    shares = [(plain, pair[1]), (bracketed, pair[2])] if pair else [(plain, text)]
    return [share for share in shares if share[0]]


def _misread_roughness(table: PartTable) -> Iterator[Notice]:
    for column in table.columns:
        for cell in (row.cells[column.index] for row in table.rows if column.field == "roughness"):
            if mended := mended_roughness(cell.text):
                yield cell.repair(Message("The S of a roughness was misread as a 5."), mended)
