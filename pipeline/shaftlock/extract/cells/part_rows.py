"""What the row of one part claims."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from shaftlock.extract.cells.claims import read_cell, resting_on
from shaftlock.extract.cells.decimal_marks import DecimalMark
from shaftlock.extract.cells.styles import Styled
from shaftlock.extract.cells.twins import read_twins
from shaftlock.extract.columns.column import Column
from shaftlock.extract.parsers.values import Style, is_blank, is_inherited, label_of
from shaftlock.extract.parts.finishes import Finish
from shaftlock.extract.parts.subjects import PartTable, SubjectRow
from shaftlock.extract.statements import Cell, Claim, Subject
from shaftlock.messages import Message
from shaftlock.model import Notice, Severity, format_condition, rated_shaft
from shaftlock.schema.units import SAME, Conversion, conversion

_MULTIPLIED = ("torque_nm", "thrust_n", "shaft_pressure_mpa", "hub_pressure_mpa")


def read_part(
    part_id: str, row: SubjectRow, groups: list[list[Styled]], table: PartTable, mark: DecimalMark
) -> Iterator[Claim | Notice]:
    if row.finish and row.finish.label.text:
        yield from read_cell(part_id, "finish", "", row.finish.label, Style())
    for group in groups:
        column = group[0].column
        condition = column.condition_text if column.shaft is None else _for_shaft(column, row, table, mark)
        if isinstance(condition, Notice):
            yield condition
            continue
        behind = [column] if column.shaft is None else [column, table.columns[column.shaft]]
        for read in _read_column(part_id, condition, row, group):
            statement = resting_on(behind, table.grid, read)
            if isinstance(statement, Claim) and row.finish and statement.attribute in _MULTIPLIED:
                yield from _multiplied(statement, row.finish)
            else:
                yield statement


def _read_column(part_id: str, condition: str, row: SubjectRow, group: list[Styled]) -> Iterator[Claim | Notice]:
    column, style = group[0]
    cell, field = row.cells[column.index], column.field or ""
    if len(group) > 1 and row.cells[group[1].column.index].raw_text:
        yield from read_twins(part_id, field, condition, *((row.cells[twin.index], own) for twin, own in group))
    elif cell.raw_text or field == "tolerance_offer":
        yield from read_cell(part_id, field, condition, cell, style)
    elif not is_inherited(field):
        yield cell.warning(
            "empty_cell",
            Message('{part} has nothing under "{header}".', part=part_id, header=column.header or label_of(field)),
        )


def _for_shaft(column: Column, row: SubjectRow, table: PartTable, mark: DecimalMark) -> str | Notice:
    """The condition of a shrink disc's rating, or why it has none and cannot be served."""
    shaft = table.columns[column.shaft or 0]
    if is_blank(row.cells[column.index].text):
        return ""
    style = Style(conversion(shaft.unit or table.length_unit.name, "mm") or SAME, shaft.decimal_mark or mark.mark)
    for statement in read_cell("", "bore_mm", "", row.cells[shaft.index], style):
        if isinstance(statement, Claim):
            return format_condition(**column.condition, shaft_mm=statement.value)
    return row.cells[column.index].unreadable(Message("a rating: the shaft that it is for cannot be read"))


def _multiplied(claim: Claim, finish: Finish) -> Iterator[Claim | Notice]:
    if not finish.multiplier and finish.label.text:
        summary = Message(
            'No multiplier is printed for "{finish}", so those parts have the ratings of their rows.',
            finish=finish.label.text,
        )
        yield finish.label.warning("assumed_ratings", summary)
    if not finish.multiplier or finish.factor == 1:
        yield claim
        return
    cell = Cell(f"{claim.cell.raw_text} × {finish.multiplier.text}", claim.cell.place)
    yield claim._replace(value=Conversion(finish.factor).apply(float(claim.value)), cell=cell)
    summary = Message(
        "The ratings and pressures in {finish} are those printed × {multiplier}.",
        finish=finish.label.text,
        multiplier=finish.multiplier.text,
    )
    yield finish.multiplier.notice("multiplied_ratings", Severity.INFO, summary)


def with_each_shaft_once(statements: Sequence[Claim | Notice]) -> Iterator[Claim | Notice]:
    """Two ratings for one shaft mean that a shaft is misprinted. That on the disc's own row is served, as suspect."""
    claims = [each for each in statements if isinstance(each, Claim)]
    cells_in_row = Counter(claim.cell.place.position for claim in dict.fromkeys(claims))
    rivals: dict[tuple[Subject, str, str], list[Claim]] = defaultdict(list)
    for claim in sorted(claims, key=lambda claim: -cells_in_row[claim.cell.place.position]):
        rivals[claim[:3]] += [claim] if rated_shaft(claim.condition) else []
    cause = Message("Several shrink discs have two ratings for one shaft.")
    for each in statements:
        if isinstance(each, Notice) or len({claim.value for claim in rivals[each[:3]]}) < 2:
            yield each
            continue
        summary = Message("{part} has two ratings for one shaft.", part=each.subject)
        notice = replace(each.cell.warning("repeated_shaft", summary), cause=cause)
        yield each._replace(doubt=notice) if each == rivals[each[:3]][0] else notice
