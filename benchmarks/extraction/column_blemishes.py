"""Blemishes of whole columns and of the header."""

import re
from collections.abc import Callable
from functools import cache
from random import Random

from benchmarks.extraction.cases import SHAFT, SIZE, withdraw
from benchmarks.extraction.cells import Cell
from benchmarks.extraction.row_blemishes import KEYS, own_line
from benchmarks.extraction.sheets import CSV, LINES, PAGE_BREAK, Piece, Sheet, Table

# A label, a unit, and a likely figure from d, D and the torque.
DECOYS: tuple[tuple[str, str, Callable[[float, float, float], float]], ...] = (
    ("Flange diameter", "mm", lambda bore, outer, torque: round(outer * 1.12 + 4)),
    ("Inertia", "kg cm²", lambda bore, outer, torque: (outer**4 - bore**4) * outer**0.5 * 3e-8),
    ("Radial load", "kN", lambda bore, outer, torque: 0.7 * torque / bore),
    ("Bending moment", "Nm", lambda bore, outer, torque: 0.3 * torque),
    ("Max. speed", "rpm", lambda bore, outer, torque: round(570_000 / outer, -1)),
    ("Price", "EUR", lambda bore, outer, torque: 9 + outer**1.5 / 20),
)
_WORD = re.compile(r"\b(?!(?:inch|Mttot|Thtot|nmax)\b)(?:[^\W\d_²]{4,}|Hub|Qty|No|wt|[Vv]is)\b")


def grids(sheet: Sheet) -> list[Table]:
    return [table for table in sheet.tables if table.is_grid]


def continuation_head(sheet: Sheet, table: Table, column: int, repeated: bool) -> list[Piece]:
    text = "".join(piece for _, piece in table.head)
    mark = PAGE_BREAK.search(text)
    page_break = f"\n{mark[0] if mark else '---'}\n\n" if sheet.separator != CSV else own_line(sheet, table, "") + "\n"
    if not repeated:
        return [(None, page_break)]
    at = table.labels[column]
    head = "".join(piece for _, piece in table.head[: at - 1] + table.head[at + 1 :])
    return [(None, page_break + PAGE_BREAK.split(head)[-1].lstrip("\n\ufeff"))]


def continuation_lacks_column(sheet: Sheet, chance: Random) -> None:
    for table in grids(sheet):
        keys = [table.columns[key] for key in KEYS if key in table.columns]
        others = [column for column in range(min(keys) + 1, table.width) if column not in keys]
        # Only the first table of a page has a head that is all its own.
        is_first = sheet.separator == CSV or PAGE_BREAK.search(table.head[0][1])
        labelled = [column for column in others if column in table.labels and is_first]
        repeated = bool(labelled) and chance.random() < 0.5
        column, cut = chance.choice(labelled if repeated else others), round(len(table.rows) * chance.uniform(0.4, 0.7))
        rest = Table(continuation_head(sheet, table, column, repeated), table.rows[cut:], table.columns)
        table.rows = table.rows[:cut]
        for row in rest.rows:
            for line in row.lines:
                line[column].text = None
            withdraw(row.truth, {at: name for name, at in table.columns.items()}.get(column, ""))
        if rest.rows:
            sheet.tables.insert(sheet.tables.index(table) + 1, rest)


def add_column(table: Table, after: int, texts: list[str]) -> None:
    for row, text in zip(table.rows, texts, strict=True):
        for line in row.lines:
            line.insert(after + 1, Cell(text if line is row.cells else ""))


def add_label(sheet: Sheet, table: Table, after: int, label: str) -> None:
    if after in table.labels:
        at = table.labels[after]
        gap = CSV if sheet.separator == CSV else LINES if "\n" in table.head[at - 1][1] else sheet.separator
        table.head[at] = (after, table.head[at][1] + gap + (label if gap == LINES else label.replace("\n", " ")))
    else:  # The last column, above a title that stands right on the rows.
        text, title = table.head[-1][1], f"{table.rows[0].truth['series']}\n"
        table.head[-1] = (None, f"{text.removesuffix(title)}{label}\n{title * text.endswith(title)}")


def speck_column(sheet: Sheet, chance: Random) -> None:
    for table in grids(sheet):
        after = chance.randrange(table.width)
        add_column(table, after, [chance.choice(".|1'") if chance.random() < 0.12 else "" for _ in table.rows])
        if sheet.separator == CSV:
            add_label(sheet, table, after, "")


def decoy_columns(sheet: Sheet, chance: Random) -> None:
    decoys = chance.sample(DECOYS, chance.randint(1, 2))
    for table in grids(sheet):
        places = {column for column in table.labels if column >= table.columns.get(SIZE[1], 0)}
        if SHAFT not in table.columns or not places:  # A shrink disc's row may end in its other shafts.
            places.add(table.width - 1)
        point = "," if any("," in (cell.text or "") for row in table.rows for cell in row.cells) else "."
        chosen = sorted(chance.sample(sorted(places), min(len(places), len(decoys))), reverse=True)
        for after, (label, unit, figure) in zip(chosen, decoys, strict=False):
            values = [figure(*(float(row.truth[name]) for name in (*SIZE, "torque_nm"))) for row in table.rows]
            texts = [f"{round(value, 0 if value >= 100 else 1 if value >= 1 else 3):.10g}" for value in values]
            add_column(table, after, [text.replace(".", point) for text in texts])
            add_label(sheet, table, after, f"{label}\n({unit})")


def reordered_columns(sheet: Sheet, chance: Random) -> None:
    for table in grids(sheet):
        labels = table.labels
        # A column without a label joins its neighbours, as the x of d x D does.
        joined = {column + step for column, at in labels.items() if not table.head[at][1] for step in (-1, 0, 1)}
        movable = sorted(labels.keys() - joined)
        for _ in range(chance.randint(1, 3) if len(movable) > 1 else 0):
            one, other = chance.sample(movable, 2)
            first, second = (table.head[labels[column]][1] for column in (one, other))
            table.head[labels[one]], table.head[labels[other]] = (one, second), (other, first)
            for line in (line for row in table.rows for line in row.lines):
                line[one], line[other] = line[other], line[one]


def unknown_words(sheet: Sheet, chance: Random) -> None:
    names = {word for table in sheet.tables for word in table.rows[0].truth["series"].split() if not word.isdigit()}
    title = re.compile("|".join(map(re.escape, ["Serie", "Shrink Disc", *names - {"inch", "metric"}])))

    @cache
    def unknown(word: str) -> str:
        return "".join(chance.choice("bdgklrvz") + chance.choice("aeiou") for _ in range(3)).capitalize()

    def reworded(line: str) -> str:
        is_kept = title.search(line) or len(line.split()) > 8  # Titles and prose are no header.
        return line if is_kept else _WORD.sub(lambda word: unknown(word[0]), line)

    for table in sheet.tables:
        table.head = [(column, "\n".join(map(reworded, text.split("\n")))) for column, text in table.head]
    sheet.tail = "\n".join(map(reworded, sheet.tail.split("\n")))
