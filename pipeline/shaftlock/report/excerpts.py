"""The printed rows that a finding cites, with their headers and marked cells, and crops of PDF pages."""

import base64
import re
from collections.abc import Mapping
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from shaftlock.errors import InputError
from shaftlock.extract.parsers.markup import clean
from shaftlock.read.document import box_around
from shaftlock.report.rows import QueryRow, grouped

_MOST_TABLES = 3
_MOST_ROWS = 6
_MOST_CHARACTERS = 500
_TALLEST_CROP_PT = 160
_MARKUP = re.compile(r"</?(?:su[bp]|p|br)>|\$|\*\*|\^\{")
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


class Line(NamedTuple):
    page: int | None
    line: int
    is_header: bool
    cells: list[tuple[str, str]]
    """Each cell's text, and its mark: `suspect`, `witness` or ''."""


class Excerpt(NamedTuple):
    source_id: str
    is_suspect: bool
    tables: list[list[Line]]
    rows_left_out: int
    crop: str | None
    """A PNG picture in base 64."""


class Excerpts:
    """`rows` are as in `printed_rows`. A page is cropped where its row has boxes and `files` has its catalog."""

    def __init__(self, rows: list[QueryRow], files: Mapping[str, Path], *, abridged: bool = True) -> None:
        self._rows = {(row.source_id, row.page, row.line): row for row in rows}
        self._headers = grouped((row for row in rows if row.is_header), attrgetter("source_id", "table_number"))
        self._files = files
        self._most_tables = _MOST_TABLES if abridged else None
        self._most_rows = _MOST_ROWS if abridged else None

    def of(self, cells: list[QueryRow]) -> list[Excerpt]:
        """An excerpt of each catalog among a finding's cells, first those with a cell in doubt."""
        excerpts = [self._excerpt(own) for own in grouped(cells, attrgetter("source_id")).values()]
        return sorted(excerpts, key=lambda excerpt: not excerpt.is_suspect)

    def _excerpt(self, cells: list[QueryRow]) -> Excerpt:
        source_id = cells[0].source_id
        cited = grouped(cells, attrgetter("source_id", "page", "line"))
        in_doubt = {place for place, own in cited.items() if any(cell.suspect for cell in own)}
        places = sorted(cited, key=lambda place: place not in in_doubt)
        rows = [self._rows[place] for place in places if place in self._rows]
        tables = list(grouped(rows, lambda row: row.table_number or (row.page, row.line)).values())
        tables = [table[: self._most_rows] for table in tables[: self._most_tables]]
        shown = [[_line(row, cited) for row in self._with_header(table)] for table in tables]
        can_crop = rows and rows[0].boxes and source_id in self._files
        crop = self._crop(rows[0], cited[source_id, rows[0].page, rows[0].line]) if can_crop else None
        return Excerpt(source_id, bool(in_doubt), shown, len(rows) - sum(map(len, tables)), crop)

    def _with_header(self, rows: list[QueryRow]) -> list[QueryRow]:
        body = sorted((row for row in rows if not row.is_header), key=lambda row: (row.page or 0, row.line))
        return self._headers[rows[0].source_id, rows[0].table_number] + body

    def _crop(self, row: QueryRow, cells: list[QueryRow]) -> str | None:
        from shaftlock.read.pdf import crop_png

        index = (max(cells, key=attrgetter("suspect")).column_index or 0) - 1
        mark = tuple(row.boxes[index]) if 0 <= index < len(row.boxes) else box_around(row.boxes)
        box = box_around([box for other in self._with_header([row]) if other.page == row.page for box in other.boxes])
        if box[3] - box[1] > _TALLEST_CROP_PT:
            box = box_around(row.boxes)
        try:
            return base64.b64encode(crop_png(self._files[row.source_id], row.page, box, mark)).decode()
        except InputError:
            return None  # The row is still shown as text.


def _line(row: QueryRow, cited: Mapping[object, list[QueryRow]]) -> Line:
    marks = [""] * len(row.cells)
    for cell in sorted(cited.get((row.source_id, row.page, row.line), ()), key=attrgetter("suspect")):
        for index in range(len(marks)):
            if cell.column_index in (None, index + 1):
                marks[index] = "suspect" if cell.suspect else "witness"
    return Line(row.page, row.line, row.is_header, list(zip(map(readable, row.cells), marks, strict=True)))


def readable(text: str) -> str:
    """Printed text as it looks on the page: without the HTML or LaTeX of a transcription."""
    if _MARKUP.search(text):
        text = re.sub(r"\^\{(-?\d+)\}", lambda power: power[1].translate(_RAISED), clean(text))
    return text if len(text) <= _MOST_CHARACTERS else text[:_MOST_CHARACTERS] + " …"
