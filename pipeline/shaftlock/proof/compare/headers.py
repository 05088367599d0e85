"""The columns that mean something else in the draft. New wording alone is no change."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from difflib import SequenceMatcher

from shaftlock.extract.columns.column import SKIP
from shaftlock.proof.compare.columns import ColumnPair
from shaftlock.proof.edition import Cell, Edition, Table, form_of
from shaftlock.proof.edits import Change, Edit, How, What
from shaftlock.schema.units import is_unit, unit_key

_WORD = re.compile(r"(?:[^\s()\[\]]| (?=[·.] )|(?<= [·.]) )+")
"""`N · m` is one."""


def compare_headers(
    tables: tuple[Table, Table], columns: Mapping[int, ColumnPair], of_cells: list[Edit], old: Edition, new: Edition
) -> Iterator[Edit]:
    """What the edits of a column's cells already show is not listed again."""
    edited = {edit.old.index for edit in of_cells if edit.old}
    name = next((row.name for row in tables[0].rows), None)
    if not any(edit.old and edit.new and edit.old.form == edit.new.form for edit in of_cells):
        yield from _loose_units(*tables, name)
    for index, pair in columns.items():
        was, now = _header_cell(tables[0], index), _header_cell(tables[1], pair.new.index)
        if not pair.has_new_header:
            if pair.has_new_meaning and pair.old.field not in (None, SKIP) and index not in edited:
                meanings = (f"{each.field or SKIP} {each.condition_text}".strip() for each in (pair.old, pair.new))
                yield Edit(
                    How.CHANGED, What.READING, was, now, [Change(name, What.READING, "", *meanings)], is_knock_on=True
                )
            continue
        matters = pair.has_new_meaning or pair.unit_factor != 1 or old.doubts(was) or new.doubts(now)
        if matters and (pair.unit_factor == 1 or index not in edited):
            change = Change(name, What.HEADER, "", pair.old.header, pair.new.header)
            yield Edit(How.CHANGED, What.HEADER, was, now, [change])


def _loose_units(old: Table, new: Table, name: str | None) -> Iterator[Edit]:
    """The lines of a loose header that now name other units. The figures may outweigh them, and hide that."""
    before, after = old.loose_header, new.loose_header
    matcher = SequenceMatcher(None, [cell.text for cell in before], [cell.text for cell in after], autojunk=False)
    for tag, old_start, old_end, start, end in matcher.get_opcodes():
        if tag == "replace":
            for was, now in zip(before[old_start:old_end], after[start:end], strict=False):
                if has_new_unit(was.text, now.text):
                    yield Edit(How.CHANGED, What.HEADER, was, now, [Change(name, What.HEADER, "", was.text, now.text)])


def has_new_unit(old: str, new: str) -> bool:
    before, after = ([unit_key(word) for word in _WORD.findall(text) if is_unit(word)] for text in (old, new))
    return bool(before and after) and before != after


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
            yield Edit(How.CHANGED, What.HEADER, None, cell, [change], is_knock_on=True)
