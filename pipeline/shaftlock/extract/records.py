"""What became of each table of a catalog."""

import logging
from collections.abc import Mapping
from dataclasses import dataclass, field

from shaftlock.extract.cells import ReadTable
from shaftlock.extract.columns.column import Column, NamedTable
from shaftlock.extract.columns.figures.sample import FEWEST_ROWS
from shaftlock.extract.notes import NoteTable
from shaftlock.extract.parsers.numbers import is_number
from shaftlock.extract.statements import Cell, place_in_words
from shaftlock.extract.tables.grid import Grid
from shaftlock.extract.tables.row_kinds import filled
from shaftlock.messages import Message
from shaftlock.model import Kind, Notice

NO_ROWS = Message("a header with no rows")
_KINDS = {
    "min_hub_od_mm": "hub diameters",
    "body_material": "series summary",
    "torque_nm": "specifications",
    "outer_diameter_mm": "dimensions",
    "torque_wrench": "wrenches",
    "max_overhang_mm": "edge allowance",
    "shaft_tolerance": "fits",
}
"""A table of parts is called after the first of these fields that it has."""
_MOST_TOLD_ONE_BY_ONE = 2
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class TableRecord:
    grid: Grid
    kind: str
    set_aside: str | None = None
    """Why nothing was taken from the table."""
    columns: list[Column] = field(default_factory=list)
    series: tuple[str, ...] = ()
    """Those of the parts that it lists."""
    part_kind: Kind = Kind.BUSHING


def record_tables(
    grids: list[Grid],
    named: Mapping[Grid, NamedTable],
    read: Mapping[Grid, ReadTable],
    notes: Mapping[Grid, NoteTable],
    *,
    is_profiled: bool,
) -> tuple[list[TableRecord], list[Notice]]:
    """A record of each table, and a notice for each that may hold figures and is not used."""
    records, unused = [], []
    for grid in grids:
        may_hold_figures = True
        if note := notes.get(grid):
            record, may_hold_figures = TableRecord(grid, note.kind, note.set_aside), note.has_figures
        elif table := read.get(grid):
            series = tuple(dict.fromkeys(part.series for part in table.parts))
            part_kind = table.parts[0].kind if table.parts else Kind.BUSHING
            record = TableRecord(
                named[grid].grid, _kind(table.columns), table.set_aside, table.columns, series, part_kind
            )
        elif not grid.body or (is_profiled and not any(is_number(text) for row in grid.rows for text in filled(row))):
            record, may_hold_figures = TableRecord(grid, "header", NO_ROWS), False
        else:
            cause = Message("its header is not in the vocabulary")
            if any(column.field for column in named[grid].columns) and len(grid.body) >= FEWEST_ROWS:
                cause = Message("neither its header nor its figures show that it lists bushings")
            record = TableRecord(grid, "unrecognised", cause)
        records.append(record)
        start = Cell(" | ".join(filled(grid.rows[0])), grid.place(grid.rows[0]))
        _log.info("%s, %s: %s", grid.source_id, place_in_words(start.place), record.set_aside or record.kind)
        if record.set_aside and may_hold_figures:
            unused.append((start, record.set_aside))
    return records, _unused_tables(unused)


def _unused_tables(unused: list[tuple[Cell, str]]) -> list[Notice]:
    """A catalog of many products has many other tables. Beyond a few, they are one finding."""
    if len(unused) > _MOST_TOLD_ONE_BY_ONE:
        summary = Message(
            "Tables of {catalog} in which no bushings were found are set aside. `shaftlock inspect` says why.",
            catalog=unused[0][0].place.source_id,
        )
        return [start.warning("unused_table", summary) for start, _ in unused]
    return [
        start.warning(
            "unused_table",
            Message('The table that starts "{start}" is not used: {cause}.', start=start.raw_text[:80], cause=cause),
        )
        for start, cause in unused
    ]


def _kind(columns: list[Column]) -> str:
    fields = {column.field for column in columns}
    return next((kind for name, kind in _KINDS.items() if name in fields), "properties")
