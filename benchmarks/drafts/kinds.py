"""The kinds of edit that are planted in a table. Each gives nothing where the table has no room for it."""

import random
import re
from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from benchmarks.drafts.editing import Revision, lines_of
from benchmarks.planted_errors import FIGURE, swapped_digits, tenfold, wrong_digit
from shaftlock.extract.statements import Cell

_NUMBER = re.compile(r"\d+(?:[.,]\d{1,2})?")
_OTHER_UNIT = [
    (r"\bkN\b", "N"),
    (r"\bN ?[·.・]? ?m\b", "kN·m"),
    (r"(?<=[\[(])N(?=[\])])", "kN"),
    (r"(?<=[\[(])kg(?=[\])])", "g"),
]


class Sheet(NamedTuple):
    """A table to edit."""

    header: list[Cell]
    rows: list[list[Cell]]
    columns: list[int]
    """Those of figures, whether they are read or not, but for any that names the row."""
    designation: int | None

    def figures(self, index: int) -> list[Cell]:
        """The first unbroken stretch of a column."""
        cells = [row[index] if index < len(row) else None for row in self.rows]
        end = next((at for at, cell in enumerate(cells) if not cell or not FIGURE.search(cell.raw_text)), len(cells))
        return cells[:end]


def _retyped(cells: list[Cell], texts: list[str], fewest: int = 1) -> Revision | None:
    revision = Revision()
    for cell, text in zip(cells, texts, strict=True):
        revision.retype(cell, text)
    return revision if len(revision.texts) >= fewest else None


def _texts(cells: list[Cell]) -> list[str]:
    return [cell.raw_text for cell in cells]


def _a_few_percent(figure: str, chance: random.Random) -> str:
    decimals = len(figure.partition(".")[2])
    return f"{float(figure) * (1 + chance.choice((1, -1)) * chance.uniform(0.04, 0.09)):.{decimals}f}"


def _mistyped(cell: Cell, slip: Callable[[str, random.Random], str], chance: random.Random) -> Revision | None:
    figures = list(re.finditer(r"(?<![\d.,])(?<!\. )[1-9]\d*(?:\.\d\d?)?(?![\d.,])|(?<=[A-Z]0)\d+", cell.raw_text))
    if not figures:
        return None
    figure = figures[0]
    wrong = slip(figure[0], chance)
    return _retyped([cell], [cell.raw_text[: figure.start()] + wrong + cell.raw_text[figure.end() :]])


def one_figure(sheet: Sheet, chance: random.Random) -> Revision | None:
    cells = sheet.figures(chance.choice(sheet.columns))
    slip = chance.choice([_a_few_percent, tenfold, wrong_digit, swapped_digits])
    return _mistyped(chance.choice(cells), slip, chance) if cells else None


def designation(sheet: Sheet, chance: random.Random) -> Revision | None:
    cells = [] if sheet.designation is None else sheet.figures(sheet.designation)
    return _mistyped(chance.choice(cells), wrong_digit, chance) if len(cells) > 2 else None


def dropped_row(sheet: Sheet, chance: random.Random) -> Revision | None:
    return Revision(dropped=lines_of(chance.choice(sheet.rows))) if len(sheet.rows) > 2 else None


def doubled_row(sheet: Sheet, chance: random.Random) -> Revision | None:
    return Revision(doubled=[lines_of(chance.choice(sheet.rows))])


def shifted_column(sheet: Sheet, chance: random.Random) -> Revision | None:
    """By one row, over any stretch. It changes three cells or more: fewer cannot be told from slips."""
    cells = sheet.figures(chance.choice(sheet.columns))
    if len(cells) < 4:
        return None
    start = chance.randrange(len(cells) - 3)
    cells = cells[start : chance.randint(start + 4, len(cells))][:: chance.choice((1, -1))]
    return _retyped(cells[:-1], _texts(cells[1:]), fewest=3)


def swapped_rows(sheet: Sheet, chance: random.Random) -> Revision | None:
    """Their figures. The names stay."""
    if len(sheet.rows) < 2:
        return None
    at = chance.randrange(len(sheet.rows) - 1)
    other = chance.choice([at + 1, chance.randrange(at + 1, len(sheet.rows))])
    columns = [cells for cells in map(sheet.figures, sheet.columns) if len(cells) > other]
    one, two = [cells[at] for cells in columns], [cells[other] for cells in columns]
    return _retyped(one + two, _texts(two + one))


def swapped_columns(sheet: Sheet, chance: random.Random) -> Revision | None:
    """The figures of two neighbours. The headers stay."""
    if len(sheet.columns) < 2:
        return None
    at = chance.randrange(len(sheet.columns) - 1)
    one, two = map(sheet.figures, sheet.columns[at : at + 2])
    return _retyped(one + two, _texts(two + one)) if len(one) == len(two) else None


def unit_in_header(sheet: Sheet, chance: random.Random) -> Revision | None:
    choices = [(cell, *units) for cell in sheet.header for units in _OTHER_UNIT if re.search(units[0], cell.raw_text)]
    if not choices:
        return None
    cell, unit, other = chance.choice(choices)
    return _retyped([cell], [re.sub(unit, other, cell.raw_text, count=1)])


def unit_of_figures(sheet: Sheet, chance: random.Random) -> Revision | None:
    """A whole column times 1000."""
    cells = sheet.figures(chance.choice(sheet.columns))
    if len(cells) < max(3, len(sheet.rows)) or not all(_NUMBER.fullmatch(text) for text in _texts(cells)):
        return None
    return _retyped(cells, [f"{Decimal(text.replace(',', '.')) * 1000:.0f}" for text in _texts(cells)])


KINDS: dict[Callable[[Sheet, random.Random], Revision | None], str | None] = {
    one_figure: None,
    dropped_row: None,
    doubled_row: None,
    designation: "designation_mistyped",
    shifted_column: "column_shifted",
    swapped_rows: "rows_swapped",
    swapped_columns: "columns_swapped",
    unit_in_header: "unit_changed",
    unit_of_figures: "unit_changed",
}
"""Each with the cause that should be named."""
