"""A table that is printed as a card for each part, as shops do. Labels that recur, each with a figure, give it away.

AB-20
Bore: 20 mm
Torque: 270 Nm
AB-22
Bore: 22 mm
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from typing import NamedTuple

from shaftlock.extract.parsers.designations import ANY_SERIES
from shaftlock.extract.parsers.markup import clean, heading_text
from shaftlock.extract.parsers.numbers import is_number
from shaftlock.extract.tables.grid import Grid, RebuiltRow
from shaftlock.extract.tables.likeness import Form, form_of
from shaftlock.read.document import Row, Table, Text
from shaftlock.schema.units import is_unit

_FEWEST_CARDS = 3
_FEWEST_LABELS = 3
_MOST_CELLS_BETWEEN = 16
_MOSTLY = 0.8
_FIGURE_AND_UNIT = re.compile(r"([\d.,/ -]*\d) ?(.*)")

Line = tuple[int, int]
"""The position of a block, and of a row in it."""


class _Cell(NamedTuple):
    text: str
    origin: tuple[int | None, int, int]
    line: Line


@dataclass
class _Card:
    title: int
    """Like `end`, a position among the cells."""
    end: int = 0
    labels: dict[str, int] = field(default_factory=dict)


def with_cards_joined(source_id: str, blocks: Sequence[Text | Table]) -> Iterator[Text | Table | Grid]:
    """The blocks, with each run of cards replaced by the table that it makes."""
    cells = list(_cells(blocks))
    grids: dict[int, Grid] = {}
    taken: set[Line] = set()
    for run in _runs(_cards(cells)):
        grids[cells[run[0].title].line[0]] = _grid(source_id, run, cells)
        taken |= {cell.line for cell in cells[run[0].title : run[-1].end]}
    for position, block in enumerate(blocks):
        if isinstance(block, Table) and taken:
            rows = tuple(row for number, row in enumerate(block.rows) if (position, number) not in taken)
            yield from [replace(block, rows=rows)] if rows else []
        elif (position, 0) not in taken:
            yield block
        if position in grids:
            yield grids[position]


def _cells(blocks: Sequence[Text | Table]) -> Iterator[_Cell]:
    """A wider table stands as one empty cell."""
    for position, block in enumerate(blocks):
        is_text = isinstance(block, Text)
        rows = [Row((block.text,), block.line, block.page)] if isinstance(block, Text) else block.rows
        if any(len(row.cells) > 2 for row in rows):
            yield _Cell("", (rows[0].page, rows[0].line, 0), (position, 0))
            continue
        for number, row in enumerate(rows):
            label, _, value = row.cells[0].rpartition(": ") if is_text else ("", "", "")
            for index, text in enumerate((label, value) if label and _is_figure(value) else row.cells):
                if text.strip():
                    yield _Cell(text.strip(), (row.page, row.line, index), (position, number))


def _is_figure(raw_text: str) -> bool:
    text = clean(raw_text)
    found = _FIGURE_AND_UNIT.fullmatch(text)
    is_quantity = found is not None and is_number(found[1]) and (not found[2] or is_unit(found[2]))
    return is_quantity or form_of(text) is Form.SCREW


def _cards(cells: list[_Cell]) -> list[_Card | None]:
    """A card ends where one of its labels comes again. None stands for what parts two runs of cards."""
    counts = Counter(cell.text for cell in cells)
    recurring = (pair for pair in pairwise(cells) if pair[0].text and counts[pair[0].text] >= _FEWEST_CARDS)
    with_figure = Counter(label.text for label, value in recurring if _is_figure(value.text))
    labels = {text for text, count in with_figure.items() if count >= _MOSTLY * counts[text] and not _is_figure(text)}
    cards: list[_Card | None] = [None]
    for at, cell in enumerate(cells[:-1]):
        last = cards[-1]
        if last and (not cell.text or at - last.end > _MOST_CELLS_BETWEEN):
            cards.append(last := None)
        if cell.text not in labels:
            continue
        if not last or cell.text in last.labels:
            above = reversed(range(last.end if last else max(0, at - _MOST_CELLS_BETWEEN), at))
            title = next((each for each in above if _is_title(cells[each].text, counts)), None)
            cards.append(last := None if title is None else _Card(title))
        if last and cells[at + 1].text not in labels:
            last.labels[cell.text], last.end = at, at + 2
    return cards


def _is_title(text: str, counts: Counter[str]) -> bool:
    """A series has a card too, but its figures are those of no one part."""
    name = heading_text(text)
    is_code = counts[text] == 1 and form_of(name) is Form.CODE and not _is_figure(name)
    return is_code and not ANY_SERIES.names_only_series(name)


def _runs(cards: list[_Card | None]) -> Iterator[list[_Card]]:
    for is_whole, group in groupby(cards, key=lambda card: bool(card and len(card.labels) >= _FEWEST_LABELS)):
        run = list(filter(None, group))
        if is_whole and len(run) >= _FEWEST_CARDS:
            yield run


def _grid(source_id: str, run: list[_Card], cells: list[_Cell]) -> Grid:
    first_labels: dict[str, _Cell] = {}
    for card in run:
        first_labels |= {text: cells[at] for text, at in card.labels.items() if text not in first_labels}
    body = []
    for card in run:
        title = cells[card.title]._replace(text=heading_text(cells[card.title].text))
        empty = title._replace(text="")
        body.append(_row([title, *(cells[card.labels[t] + 1] if t in card.labels else empty for t in first_labels)]))
    return Grid(source_id, [_row([cells[run[0].title]._replace(text=""), *first_labels.values()])], body)


def _row(cells: list[_Cell]) -> Row:
    page, line, _ = cells[0].origin
    return RebuiltRow(tuple(cell.text for cell in cells), line, page, origins=tuple(cell.origin for cell in cells))
