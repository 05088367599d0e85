"""Step 1: which cells form a table, and which title is its own?"""

from collections.abc import Iterator
from dataclasses import replace

from shaftlock.extract.parsers.markup import heading_text
from shaftlock.extract.statements import Cell
from shaftlock.extract.tables.grid import Grid
from shaftlock.extract.tables.regrouping import regroup
from shaftlock.model import Place
from shaftlock.read.document import Document, Text

Item = Text | Grid


def find_tables(source_id: str, document: Document) -> list[Item]:
    """The tables and the lines between them, in reading order."""
    return list(_with_titles(regroup(source_id, document.blocks)))


def line_cell(source_id: str, line: Text) -> Cell:
    return Cell(line.text, Place(source_id, line.page, line.line, None))


def _with_titles(items: list[Item]) -> Iterator[Item]:
    title = ""
    for item in items:
        if isinstance(item, Text):
            title = heading_text(item.text) or title
            yield item
        else:
            yield replace(item, title=title)
            title = ""
