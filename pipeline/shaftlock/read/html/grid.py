"""The cells of an HTML table, laid out on a grid by their row and column spans."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from shaftlock.read.document import Row, Table, Text
from shaftlock.read.limits import MAX_TABLE_COLUMNS
from shaftlock.read.refusal import check_limit


@dataclass
class MarkupCell:
    """A `<td>` or `<th>`."""

    rowspan: int
    colspan: int
    text: str = ""


@dataclass
class MarkupRow:
    """A `<tr>`."""

    line: int
    starts_section: bool
    is_footer: bool
    cells: list[MarkupCell] = field(default_factory=list)
    nested: list[Text | Table] = field(default_factory=list)
    """The content of those of its cells that hold tables of their own."""


def lay_out(markup_rows: list[MarkupRow]) -> Iterator[Text | Table]:
    """The table, and after it the tables nested in it."""
    # A footer is shown last wherever it is written.
    markup_rows = sorted(markup_rows, key=lambda row: row.is_footer)
    rows: list[Row] = []
    nested: list[Text | Table] = []
    for markup_row, row in zip(markup_rows, _place_cells(markup_rows), strict=True):
        nested += markup_row.nested
        if markup_row.nested and not any(row.cells):
            # This row only arranges the page, so what it holds stays between the headings around it.
            yield from _as_blocks(rows)
            yield from nested
            rows, nested = [], []
        elif row.cells:
            rows.append(row)
    yield from _as_blocks(rows)
    yield from nested


def _as_blocks(rows: list[Row]) -> list[Text | Table]:
    if any(sum(map(bool, row.cells)) > 1 for row in rows):
        return [Table(tuple(rows))]
    return [Text(cell, row.line) for row in rows for cell in row.cells if cell]


def _place_cells(markup_rows: list[MarkupRow]) -> Iterator[Row]:
    last_row_covered: dict[int, int] = {}
    width = 0
    for index, markup_row in enumerate(markup_rows):
        covered = {column for column, last in last_row_covered.items() if last >= index}
        own_width = sum(cell.colspan for cell in markup_row.cells)
        # Browsers end a span with its section, but converters put only the first header row in <thead>.
        # So a span carries on if the row has left room for it.
        if markup_row.starts_section and own_width + len(covered) > width:
            covered, last_row_covered = set(), {}
        check_limit(own_width + len(covered), MAX_TABLE_COLUMNS, "columns", f"line {markup_row.line}")

        cells: list[str] = []
        for cell in markup_row.cells:
            while len(cells) in covered:
                cells.append("")
            if cell.rowspan > 1:
                columns = range(len(cells), len(cells) + cell.colspan)
                last_row_covered.update(dict.fromkeys(columns, index + cell.rowspan - 1))
            cells += [cell.text] + [""] * (cell.colspan - 1)
        cells += [""] * (max(covered, default=-1) + 1 - len(cells))
        width = max(width, len(cells))
        yield Row(tuple(cells), markup_row.line, merged_from_above=tuple(sorted(covered)))
