"""Blemishes of single rows and of their order."""

from collections.abc import Iterator
from itertools import takewhile
from random import Random

from benchmarks.extraction.cases import SHAFT, SIZE, withdraw
from benchmarks.extraction.cells import Cell, readings
from benchmarks.extraction.sheets import CSV, Row, Sheet, Table

KEYS = (*SIZE, SHAFT)
WORDS = ("on request", "auf Anfrage", "a richiesta", "sur demande", "n/a", "*", "-", "tbd")
REMARKS = (
    "Larger sizes on request",
    "Sizes below are not kept in stock",
    "Weitere Größen auf Anfrage",
    "* Delivery time 4 to 6 weeks",
    "From d = 100 mm: screws DIN 912 12.9",
    "Torque is 20 % lower above 120 °C",
)


def hits(sheet: Sheet, chance: Random) -> Iterator[tuple[Table, Row]]:
    rows = [(table, row) for table in sheet.tables for row in table.rows]
    yield from chance.sample(rows, max(1, round(len(rows) / chance.uniform(15, 30))))


def overwrite(table: Table, row: Row, cell: Cell, text: str | None) -> None:
    cell.text = text
    withdraw(row.truth, cell.attribute)
    for heir in takewhile(table.leans, table.rows[table.rows.index(row) + 1 :]):
        if not table.leans(row) and all(own.attribute != cell.attribute for own in heir.cells):
            withdraw(heir.truth, cell.attribute)


def filled(row: Row) -> list[Cell]:
    return [cell for cell in row.cells if cell.text and cell.text.strip()]


def figures(row: Row) -> list[Cell]:
    return [cell for cell in filled(row) if readings(cell.text) and cell.attribute not in KEYS]


def missing_cell(sheet: Sheet, chance: Random) -> None:
    for table, row in hits(sheet, chance):
        overwrite(table, row, chance.choice(filled(row)), None)


def empty_cell(sheet: Sheet, chance: Random) -> None:
    for table, row in hits(sheet, chance) if sheet.separator == CSV else ():
        overwrite(table, row, chance.choice(filled(row)), "")


def word_for_figure(sheet: Sheet, chance: Random) -> None:
    for table, row in hits(sheet, chance):
        for cell in chance.sample(figures(row), min(1, len(figures(row)))):
            overwrite(table, row, cell, chance.choice(WORDS))


def own_line(sheet: Sheet, table: Table, text: str) -> str:
    return text + CSV * (table.width - 1) if sheet.separator == CSV else text


def page_number(sheet: Sheet, chance: Random) -> None:
    for table, row in hits(sheet, chance):
        row.remarks.append(own_line(sheet, table, str(chance.randint(2, 180))))


def remark(sheet: Sheet, chance: Random) -> None:
    for table, row in hits(sheet, chance):
        row.remarks.append(own_line(sheet, table, chance.choice(REMARKS)))


def short_first_row(sheet: Sheet, chance: Random) -> None:
    for table in sheet.tables:
        cells = figures(table.rows[0])
        count = min(len(cells), chance.randint(1, 3))
        for cell in cells[-count:] if chance.random() < 0.5 else chance.sample(cells, count):
            overwrite(table, table.rows[0], cell, None)


def falling_order(sheet: Sheet, _: Random) -> None:
    for table in sheet.tables:
        if not any(map(table.leans, table.rows)):
            table.rows.reverse()


def out_of_order(sheet: Sheet, chance: Random) -> None:
    for table, row in hits(sheet, chance):
        if not any(map(table.leans, table.rows)):
            table.rows.remove(row)
            table.rows.insert(chance.randint(0, len(table.rows)), row)
