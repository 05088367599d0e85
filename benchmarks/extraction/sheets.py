"""A real text or CSV catalog taken apart along its truth's `line`, and put together again."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from random import Random

from benchmarks.extraction.cases import SIZE, Case, Truth, by_series
from benchmarks.extraction.cells import Cell, name_cells

PAGE_BREAK = re.compile(r"^(?:---|-- \d+ of \d+ --)$", re.MULTILINE)
CSV, TABS, LINES = ";", " \t", "\n"
_TABBED_CELL = re.compile(r"(?:M\d+ ?x ?\S+|\S+)\s*")
_DIMENSION = re.compile(r"(?:Ø ?)?(?:dw|[dDLHAI]\d?)(?:\n\((?:mm|inch)\))?(?=\s)")
_DIMENSIONS = re.compile(rf"^(?=Ø?d\s)(?:{_DIMENSION.pattern}\s+){{2,}}", re.MULTILINE)
_RATING = re.compile(r"^(Mt|Ta|Pa|Pm)\n\([^)]*\)", re.MULTILINE)
_RATED = {"Mt": "torque_nm", "Ta": "thrust_n", "Pa": "shaft_pressure_mpa", "Pm": "hub_pressure_mpa"}

Piece = tuple[int | None, str]  # Text above a table, with the column whose label it is.


@dataclass(eq=False)
class Row:
    cells: list[Cell]
    truth: Truth
    above: list[list[Cell]] = field(default_factory=list)  # A shrink disc's other shafts.
    below: list[list[Cell]] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    @property
    def lines(self) -> list[list[Cell]]:
        return [*self.above, self.cells, *self.below]


@dataclass(eq=False)
class Table:
    head: list[Piece]
    rows: list[Row]
    columns: dict[str, int]

    @property
    def width(self) -> int:
        return max(len(row.cells) for row in self.rows)

    @property
    def labels(self) -> dict[int, int]:
        """Where in the head each column's label is, for those that can be told."""
        return {column: at for at, (column, _) in enumerate(self.head) if column is not None}

    @property
    def is_grid(self) -> bool:
        return all(len(line) == self.width for row in self.rows for line in row.lines)

    def leans(self, row: Row) -> bool:
        """Whether a row leaves out what it shares with the one above."""
        return 2 * len(row.cells) <= self.width


@dataclass(eq=False)
class Sheet:
    separator: str
    tables: list[Table]
    tail: str

    def line(self, cells: list[Cell]) -> str:
        texts = [cell.text for cell in cells if cell.text is not None]
        if self.separator == TABS:  # Each cell keeps the white space that followed it.
            return "".join(text if text[-1].isspace() else text + TABS for text in texts if text).rstrip()
        return self.separator.join(text for text in texts if text or self.separator == CSV)

    def written(self) -> tuple[str, list[Truth]]:
        text, truth = "", []
        for table in self.tables:
            text += "".join(piece for _, piece in table.head)
            for row in table.rows:
                truth.append(row.truth | {"line": str(text.count("\n") + 1 + len(row.above))})
                text += "".join(f"{line}\n" for line in (*map(self.line, row.lines), *row.remarks))
        return text + self.tail, truth


def label_spans(head: str, separator: str, columns: dict[str, int]) -> list[tuple[int, int, int]]:
    if separator == CSV:
        header = list(re.finditer(r".*[^\W\d].*", head))[-1]
        cells = re.compile(r"(?:^|(?<=;))[^;\n]*", re.MULTILINE).finditer(head, *header.span())
        return [(*cell.span(), column) for column, cell in enumerate(cells)]
    spans = []
    for run in _DIMENSIONS.finditer(head):  # The last that fits: a drawing has the same letters.
        labels = dict(enumerate(_DIMENSION.finditer(head, *run.span()), columns.get(SIZE[0], 0)))
        outer = labels[min(labels) + 1]
        if columns.get(SIZE[1]) == min(labels) + 1 and re.match(r"Ø?D\b", outer[0]):
            spans = [(*label.span(), column) for column, label in labels.items()]
    ratings = (found for found in _RATING.finditer(head) if separator == TABS and _RATED[found[1]] in columns)
    return sorted(spans + [(*found.span(), columns[_RATED[found[1]]]) for found in ratings])


def pieces_of(head: str, spans: list[tuple[int, int, int]]) -> list[Piece]:
    pieces: list[Piece] = []
    done = 0
    for start, end, column in spans:
        pieces += [(None, head[done:start]), (column, head[start:end])]
        done = end
    return [*pieces, (None, head[done:])]


def rows_of(lines: list[str], truth: list[Truth], separator: str) -> tuple[list[Row], int, int]:
    """The rows of a series, and the lines where they start and end."""
    starts = [int(row["line"]) - 1 for row in truth]
    steps = [after - before for before, after in pairwise(starts)] or [1]
    steps.append(steps[-1])
    reach = int(separator != LINES and steps[0] == 3)

    def cells(start: int, count: int = 1) -> list[Cell]:
        if separator == LINES:
            return list(map(Cell, lines[start : start + count]))
        return list(map(Cell, lines[start].split(CSV) if separator == CSV else _TABBED_CELL.findall(lines[start])))

    rows = [Row(cells(start, step), dict(row)) for start, step, row in zip(starts, steps, truth, strict=False)]
    for number, (row, start) in enumerate(zip(rows, starts, strict=True) if reach else ()):
        top = starts[0] - 1 + 3 * number  # Three lines a part, and its own is not always the middle one.
        row.above, row.below = list(map(cells, range(top, start))), list(map(cells, range(start + 1, top + 3)))
    return rows, starts[0] - reach, starts[-1] + (steps[-1] if separator == LINES else 1 + reach)


def sheet_of(case: Case, chance: Random, pages: int) -> Sheet:
    """Some consecutive pages with parts, and the pages without that follow them: those may hold their ratings."""
    lines = case.content.decode().replace("\r\n", "\n").split("\n")
    series = sorted(by_series(case.truth).values(), key=lambda rows: int(rows[0]["line"]))
    firsts = [int(rows[0]["line"]) - 1 for rows in series]
    separator = CSV if case.file_name.endswith(".csv") else TABS if "\t" in lines[firsts[0]].strip() else LINES
    breaks = [0, *(at for at, line in enumerate(lines) if PAGE_BREAK.match(line))]
    tops = [*sorted({max(at for at in breaks if at <= first) for first in firsts}), len(lines)]
    page = chance.randrange(max(1, len(tops) - pages))
    done, end = tops[page], tops[min(page + pages, len(tops) - 1)]
    tables = []
    for truth in [truth for truth, first in zip(series, firsts, strict=True) if done <= first < end]:
        rows, start, stop = rows_of(lines, truth, separator)
        head, done = "".join(f"{line}\n" for line in lines[done:start]), stop
        columns = name_cells([(row.cells, row.truth) for row in rows])
        tables.append(Table(pieces_of(head, label_spans(head, separator, columns)), rows, columns))
    return Sheet(separator, tables, "\n".join(lines[done:end]))
