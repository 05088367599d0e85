"""The materials that a hub table lists under each yield stress."""

from shaftlock.extract.headers import Column
from shaftlock.extract.ledger import Claim, Ledger
from shaftlock.extract.numbers import is_number
from shaftlock.extract.values import GRADE
from shaftlock.model import Severity


def read_materials(columns: list[Column], ledger: Ledger) -> None:
    cells = [
        (ledger.cell(column.materials, column.index), column.condition["hub_yield_mpa"])
        for column in columns
        if column.materials and "hub_yield_mpa" in column.condition
    ]
    if stray := [cell for cell, _ in cells if is_number(cell.text)]:
        # A figure in place of a list has pushed the lists along, and a shifted list overstates its materials.
        summary = "Yield stresses stand among the materials of a hub table and displace them. The row is not used."
        for cell in stray:
            ledger.notice("garbled_row", Severity.ERROR, summary, cell)
        return
    for cell, stress in cells:
        grades = GRADE.findall(cell.text)
        rest = GRADE.sub("", cell.text).strip(" ,·/")
        if rest == f"{stress:g}":
            ledger.repair("A list of materials repeats the yield stress above it.", cell, " ".join(grades))
        elif rest:
            ledger.unreadable(cell, "a list of materials")
            continue
        ledger.claims.extend(Claim(grade, "yield_mpa", "", stress, cell) for grade in grades)
