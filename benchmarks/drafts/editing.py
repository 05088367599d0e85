"""Editing a catalog as its reader gave it, so that one way serves every file format."""

import re
from collections import defaultdict
from dataclasses import dataclass, field, replace
from itertools import groupby

from shaftlock.extract.statements import Cell
from shaftlock.model import Place
from shaftlock.read.document import Document, Row, Table, Text

Line = tuple[int | None, int]
"""A page and a line on it."""


@dataclass
class Revision:
    texts: dict[Place, tuple[str, str]] = field(default_factory=dict)
    """The old and the new text of cells."""
    dropped: list[Line] = field(default_factory=list)
    doubled: list[list[Line]] = field(default_factory=list)

    def retype(self, cell: Cell, text: str) -> None:
        if text != cell.raw_text:
            self.texts[cell.place] = cell.raw_text, text


def lines_of(cells: list[Cell]) -> list[Line]:
    return sorted({(cell.place.page, cell.place.line) for cell in cells if cell.raw_text})


def flattened(document: Document) -> dict[Line, tuple[int | None, Text | Row]]:
    """Each line, with the number of its table."""
    return {
        (item.page, item.line): (number if isinstance(block, Table) else None, item)
        for number, block in enumerate(document.blocks)
        for item in (block.rows if isinstance(block, Table) else [block])
    }


def revised(document: Document, revisions: list[Revision]) -> tuple[Document, dict[Line, Line]]:
    """The edited document, and for each of its lines the one that it was."""
    lines = flattened(document)
    for revision in revisions:
        for line, places in groupby(sorted(revision.texts, key=_order), key=lambda place: (place.page, place.line)):
            table, item = lines[line]
            lines[line] = table, _retyped(item, {place: revision.texts[place] for place in places})
    dropped = {line for revision in revisions for line in revision.dropped}
    copied_after = {own[-1]: own for revision in revisions for own in revision.doubled}
    offsets: dict[int | None, int] = defaultdict(int)
    edited, origins = [], {}
    for line in lines:
        page, copies = line[0], copied_after.get(line, [])
        offsets[page] -= line in dropped
        span = copies[-1][1] - copies[0][1] + 1 if copies else 0
        for origin, further in [*([] if line in dropped else [(line, 0)]), *((copy, span) for copy in copies)]:
            table, item = lines[origin]
            edited.append((table, replace(item, line=item.line + offsets[page] + further)))
            origins[page, edited[-1][1].line] = origin
        offsets[page] += span
    blocks: list[Text | Table] = []
    for table, own in groupby(edited, key=lambda each: each[0]):
        items = [item for _, item in own]
        blocks += items if table is None else [Table(tuple(items))]
    return replace(document, blocks=tuple(blocks)), origins


def _order(place: Place) -> tuple[int, ...]:
    return *place.position, place.column_index or 0


class NotInPlaceError(Exception):
    """Extraction has put a cell together, or its text stands more than once in a line that is not cut into cells."""


def _retyped(item: Text | Row, texts: dict[Place, tuple[str, str]]) -> Text | Row:
    if isinstance(item, Row):
        cells = list(item.cells)
        at = {(place.column_index or 0) - 1: texts[place] for place in texts}
        if all(0 <= index < len(cells) and cells[index].strip() == old for index, (old, _) in at.items()):
            return replace(item, cells=tuple(at[index][1] if index in at else text for index, text in enumerate(cells)))
    line = item.text if isinstance(item, Text) else "\t".join(item.cells)
    spans = []
    for old, new in texts.values():
        found = list(re.finditer(rf"(?<!\S){re.escape(old)}(?!\S)", line))
        if len(found) != 1:
            raise NotInPlaceError
        spans.append((*found[0].span(), new))
    for start, end, new in sorted(spans, reverse=True):
        line = line[:start] + new + line[end:]
    return replace(item, text=line) if isinstance(item, Text) else replace(item, cells=tuple(line.split("\t")))
