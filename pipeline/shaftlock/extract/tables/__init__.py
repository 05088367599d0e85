"""Step 1: which cells form a table, and which title is its own?"""

from collections.abc import Iterator
from dataclasses import replace

from shaftlock.extract.parsers.markup import heading_text
from shaftlock.extract.statements import Cell
from shaftlock.extract.tables.cards import with_cards_joined
from shaftlock.extract.tables.grid import Item
from shaftlock.extract.tables.groups import with_shared_cells
from shaftlock.extract.tables.ragged_rows import with_rows_placed
from shaftlock.extract.tables.rebuilding import rebuild
from shaftlock.extract.tables.regrouping import regroup
from shaftlock.extract.tables.titles import find_headings
from shaftlock.extract.tables.transposing import upright
from shaftlock.model import Place
from shaftlock.read.document import Document, Text


def find_tables(source_id: str, document: Document) -> list[Item]:
    """The tables and the lines between them, in reading order."""
    by_header = regroup(source_id, with_cards_joined(source_id, document.blocks))
    by_figures = rebuild(source_id, [item if isinstance(item, Text) else upright(item) for item in by_header])
    whole = [
        item if isinstance(item, Text) else with_shared_cells(with_rows_placed(upright(item))) for item in by_figures
    ]
    return list(_with_titles(whole))


def line_cell(source_id: str, line: Text) -> Cell:
    return Cell(line.text, Place(source_id, line.page, line.line, None))


def _with_titles(items: list[Item]) -> Iterator[Item]:
    headings, title = find_headings(items), ""
    for item in items:
        if isinstance(item, Text):
            title = heading_text(item.text) or title
            yield item
        else:
            yield replace(item, title=title, heading=headings.get(item))
            title = ""
