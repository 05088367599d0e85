"""The materials that a hub table lists under each yield stress."""

from collections.abc import Iterator

from shaftlock.extract.columns.column import Column
from shaftlock.extract.parsers.numbers import is_number
from shaftlock.extract.parsers.values import GRADE
from shaftlock.extract.statements import Claim
from shaftlock.extract.tables.grid import Grid
from shaftlock.messages import Message
from shaftlock.model import Notice, Severity


def read_materials(grid: Grid, columns: list[Column]) -> Iterator[Claim | Notice]:
    cells = [
        (grid.cell(column.materials, column.index), column.condition["hub_yield_mpa"])
        for column in columns
        if column.materials and "hub_yield_mpa" in column.condition
    ]
    if stray := [cell for cell, _ in cells if is_number(cell.text)]:
        # A figure in place of a list has pushed the lists along, and a shifted list overstates its materials.
        summary = Message(
            "Yield stresses stand among the materials of a hub table and displace them. The row is not used."
        )
        yield from (cell.notice("garbled_row", Severity.ERROR, summary) for cell in stray)
        return
    for cell, stress in cells:
        grades = GRADE.findall(cell.text)
        rest = GRADE.sub("", cell.text).strip(" ,·/")
        if rest == f"{stress:g}":
            yield cell.repair(Message("A list of materials repeats the yield stress above it."), " ".join(grades))
        elif rest:
            yield cell.unreadable(Message("a list of materials"))
            continue
        yield from (Claim(grade, "yield_mpa", "", stress, cell) for grade in grades)
