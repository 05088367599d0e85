"""The columns that mean something else in the draft. New wording alone is no change."""

from collections import Counter
from collections.abc import Iterator, Mapping

from shaftlock.proof.compare.columns import ColumnPair
from shaftlock.proof.edition import Cell, Edition, Table, form_of
from shaftlock.proof.edits import Change, Edit, How, What


def compare_headers(
    tables: tuple[Table, Table], columns: Mapping[int, ColumnPair], of_cells: list[Edit], old: Edition, new: Edition
) -> Iterator[Edit]:
    """What the edits of a column's cells already show is not listed again."""
    edited = {edit.old.index for edit in of_cells if edit.old}
    name = next((row.name for row in tables[0].rows), None)
    for index, pair in columns.items():
        was, now = _header_cell(tables[0], index), _header_cell(tables[1], pair.new.index)
        if not pair.has_new_header:
            if pair.has_new_meaning and pair.old.field and index not in edited:
                meanings = (f"{each.field or 'nothing'} {each.condition_text}".strip() for each in (pair.old, pair.new))
                yield Edit(How.CHANGED, What.READING, was, now, [Change(name, What.READING, "", *meanings)])
            continue
        matters = pair.has_new_meaning or pair.unit_factor != 1 or old.doubts(was) or new.doubts(now)
        if matters and (pair.unit_factor == 1 or index not in edited):
            change = Change(name, What.HEADER, "", pair.old.header, pair.new.header)
            yield Edit(How.CHANGED, What.HEADER, was, now, [change])


def _header_cell(table: Table, index: int) -> Cell:
    cells = (table.header or table.rows)[0].cells
    return cells[min(index, len(cells) - 1)]


def contradicted_headers(old: Edition, new: Edition, edits: list[Edit]) -> Iterator[Edit]:
    """Those that the draft's figures newly contradict. Extraction may have mended them, so that no value differs."""
    known = Counter(form_of(notice.raw_text) for notice in old.notices if notice.kind == "wrong_header")
    edited = {(edit.new.row.table, edit.new.index) for edit in edits if edit.new and edit.new.row}
    for notice in (notice for notice in new.notices if notice.kind == "wrong_header"):
        cell = new.cells.get(notice.place) or Cell(notice.raw_text, notice.place, "")
        known[form_of(notice.raw_text)] -= 1
        if known[form_of(notice.raw_text)] < 0 and not (cell.row and (cell.row.table, cell.index) in edited):
            change = Change(None, What.HEADER, "", None, str(notice.summary))
            yield Edit(How.CHANGED, What.HEADER, None, cell, [change])
