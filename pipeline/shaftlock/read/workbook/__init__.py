"""Workbooks as a spreadsheet program shows them. A sheet's number is its `page`, and a row's number its `line`."""

from importlib import import_module

from shaftlock.read.archives import refusing_damage
from shaftlock.read.document import Document, LeftOut, Progress, Table, Text
from shaftlock.read.limits import MAX_CELLS, MAX_PAGES
from shaftlock.read.refusal import check_limit
from shaftlock.read.workbook.sheet import Sheet, SheetFiller


def read_workbook(data: bytes, suffix: str, progress: Progress | None = None, *, as_stored: bool = False) -> Document:
    # Each format has its own library, and only the one that is needed is loaded.
    reader = import_module(".xlsx" if suffix == ".xlsm" else suffix, __name__)
    with refusing_damage("workbook"):
        fillers: list[SheetFiller] = reader.sheets_of(data)
    check_limit(len(fillers), MAX_PAGES, "sheets")

    blocks: list[Text | Table] = []
    unreadable: list[Text] = []
    left_out: list[LeftOut] = []
    cell_count = 0
    for page, fill in enumerate(fillers, start=1):
        sheet = Sheet(page, as_stored=as_stored)
        with refusing_damage("workbook", f"sheet {page}"):
            fill(sheet)
        cell_count += sheet.cell_count()
        check_limit(cell_count, MAX_CELLS, "cells, counting the empty and the merged ones", f"sheet {page}")
        shown = sheet.document()
        blocks += shown.blocks
        unreadable += shown.unreadable
        left_out += shown.left_out
        if progress:
            progress(page, len(fillers))
    return Document(tuple(blocks), tuple(unreadable), ".", tuple(left_out))
