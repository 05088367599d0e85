"""The accidents of editing that move figures about or scale them, each known by what it leaves exactly as it was."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from shaftlock.messages import Message, counted, listed, sentences
from shaftlock.model import Value
from shaftlock.proof.edition import Cell, Row, Table
from shaftlock.proof.edits import Cause, Edit, Entry, What, grouped
from shaftlock.proof.wording import about, column_name, rows_named

_STEPS = (1, -1, 2, -2, 3, -3)
# No revision doubles or halves a whole column; a wrong unit does.
LARGEST_REVISION = 2.0
_ROUNDING = 0.02
_MOST_OF_A_COLUMN = 0.7


class Retyped(NamedTuple):
    """A cell of a table that has new text, or none."""

    edit: Edit
    old: Cell
    row: Row
    """The earlier one."""
    form: Value
    """The new one."""


def mishaps(edits: Sequence[Edit]) -> Iterator[Entry]:
    """Every explanation that fits some of the edits. They may overlap."""
    retyped = [
        Retyped(edit, edit.old, edit.old.row, edit.new.form if edit.new else "")
        for edit in edits
        if edit.what in (What.CELL, What.DESIGNATION) and edit.old and edit.old.row
    ]
    for table, own in grouped(retyped, lambda cell: cell.row.table).items():
        moved = [cell for cell in own if cell.form != cell.old.form and cell.old.is_in_a_body]
        yield from _swapped_columns(moved)
        yield from _swapped_rows(moved)
        yield from _shifted_columns(table, moved)
        yield from _changed_units(table, own)
        yield from _shifted_rows(moved)
        yield from _copied_rows(table, moved)


def _entry(cause: Cause, text: Message, cells: Sequence[Retyped]) -> Entry:
    summary = about(rows_named(cell.row for cell in cells), text)
    return Entry(cause, summary, list(dict.fromkeys(cell.edit for cell in cells)))


def _mirrored(cells: Sequence[Retyped]) -> Iterator[tuple[Retyped, Retyped]]:
    """The pairs of cells of which each has the other's text."""
    by_texts = grouped(cells, lambda cell: (cell.old.form, cell.form))
    for one in cells:
        for other in by_texts.get((one.form, one.old.form), ()):
            if (one.row.position, one.old.index) < (other.row.position, other.old.index):
                yield one, other


def _swapped_columns(cells: Sequence[Retyped]) -> Iterator[Entry]:
    pairs = [pair for own in grouped(cells, lambda cell: cell.row).values() for pair in _mirrored(own)]
    for own in grouped(pairs, lambda pair: (pair[0].old.index, pair[1].old.index)).values():
        one, other = (column_name(cell.old) for cell in own[0])
        text = Message("{one} and {other} have changed places.", one=one, other=other)
        yield _entry(Cause.COLUMNS_SWAPPED, text, [cell for pair in own for cell in pair])


def _swapped_rows(cells: Sequence[Retyped]) -> Iterator[Entry]:
    pairs = [pair for own in grouped(cells, lambda cell: cell.old.index).values() for pair in _mirrored(own)]
    for own in grouped(pairs, lambda pair: (pair[0].row, pair[1].row)).values():
        text = Message("each has the other's {names}.", names=listed(column_name(one.old) for one, _ in own))
        yield _entry(Cause.ROWS_SWAPPED, text, [cell for pair in own for cell in pair])


def _shifted_columns(table: Table, cells: Sequence[Retyped]) -> Iterator[Entry]:
    """Columns that were shifted together are one accident.

    was  9.0  11.6  21.8  32.0  42.2
    now  11.6 21.8  32.0  42.2  42.2      up one row; the last cell may be kept, emptied or anything
    """
    columns = grouped(cells, lambda cell: cell.old.index).values()
    for step in _STEPS:
        runs = [run for own in columns for run in _runs(table, own, step)]
        while runs:
            rows = {cell.row for cell in max(runs, key=len)}
            together = [cell for run in runs if any(cell.row in rows for cell in run) for cell in run]
            runs = [run for run in runs if not any(cell.row in rows for cell in run)]
            names = listed(column_name(cell.old) for cell in together)
            template = Message("{names} moved up by {rows}.") if step > 0 else Message("{names} moved down by {rows}.")
            yield _entry(Cause.COLUMN_SHIFTED, Message(template, names=names, rows=counted(abs(step), "row")), together)


def _runs(table: Table, column: Sequence[Retyped], step: int) -> Iterator[list[Retyped]]:
    """The stretches of a column in which every row has the text of the row `step` below, with the cells left behind."""
    index, edited = column[0].old.index, {cell.row.position: cell for cell in column}
    positions = range(len(table.rows)) if step > 0 else range(len(table.rows) - 1, -1, -1)
    run: list[Retyped] = []
    for position in positions:
        now = edited[position].form if position in edited else table.form_at(position, index)
        if now == table.form_at(position + step, index):
            run += [edited[position]] if position in edited else []
            continue
        if len(run) > 1:
            behind = range(position, position + step, 1 if step > 0 else -1)
            yield run + [edited[each] for each in behind if each in edited]
        run = []


def _changed_units(table: Table, cells: Sequence[Retyped]) -> Iterator[Entry]:
    """A column whose values have one ratio to the old: with the same text, or by far, down most of its length."""
    for index, own in grouped((cell for cell in cells if _ratio(cell)), lambda cell: cell.old.index).items():
        middle = sorted(own, key=_ratio)[len(own) // 2]
        ratio = _ratio(middle)
        alike = [cell for cell in own if math.isclose(_ratio(cell), ratio, rel_tol=_ROUNDING)]
        filled = sum(isinstance(row.form_at(index), float) for row in table.rows)
        is_far_off = max(ratio, 1 / ratio) > LARGEST_REVISION and len(alike) >= max(2, _MOST_OF_A_COLUMN * filled)
        if is_far_off or middle.form == middle.old.form:
            factor = f"{ratio:.4g}" if ratio > 1 else f"1/{1 / ratio:.4g}"
            scaled = Message("{name} × {factor}.", name=column_name(middle.old), factor=factor)
            yield _entry(Cause.UNIT_CHANGED, sentences(scaled, _why_scaled(middle)), alike)


def _why_scaled(cell: Retyped) -> Message:
    if cell.form != cell.old.form:
        return Message("The figures seem to be in another unit than their header.")
    old, new = (each.column.header if each and each.column else "" for each in (cell.old, cell.edit.new))
    header = Message('The header "{old}" is now "{new}".', old=old, new=new)
    return sentences(
        header if old != new else Message("Its unit has changed."), Message("The figures are as they were.")
    )


def _ratio(cell: Retyped) -> float:
    """Of the values, or of the printed numbers in a column that gives none. 0 if there is none."""
    if cell.old.readings:
        return cell.edit.first.ratio or 0
    old, new = cell.old.form, cell.form
    return new / old if isinstance(old, float) and isinstance(new, float) and old * new > 0 else 0


def _shifted_rows(cells: Sequence[Retyped]) -> Iterator[Entry]:
    """A cell was lost or gained, and those after it have closed up or made room."""
    for row, own in grouped(cells, lambda cell: cell.row).items():
        for step in (1, -1):
            moved = sum(cell.form == row.form_at(cell.old.index + step) for cell in own)
            if moved >= max(2, len(own) - 1):
                left, right = (
                    Message("the cells have moved to the left."),
                    Message("the cells have moved to the right."),
                )
                yield _entry(Cause.ROW_SHIFTED, left if step > 0 else right, own)


def _copied_rows(table: Table, cells: Sequence[Retyped]) -> Iterator[Entry]:
    for row, own in grouped(cells, lambda cell: cell.row).items():
        for position in (row.position - 1, row.position + 1):
            if len(own) > 1 and all(cell.form == table.form_at(position, cell.old.index) for cell in own):
                text = Message("it has the figures of {other}.", other=table.rows[position].name)
                yield _entry(Cause.ROW_COPIED, text, own)
