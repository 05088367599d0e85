"""Tables with a row for each part, range of parts or size."""

import re
from dataclasses import dataclass, replace

from shaftlock.extract.columns import fit_to_series, mend_header, series_of_rows, texts_of, value_columns
from shaftlock.extract.context import Context
from shaftlock.extract.designations import Mentions, Scope, known_part, parse_sizes, part_as_printed
from shaftlock.extract.headers import Column
from shaftlock.extract.layout import Grid
from shaftlock.extract.ledger import Cell, Ledger, Subject, TableRecord
from shaftlock.extract.materials import read_materials
from shaftlock.extract.numbers import AmbiguousNumberError, UnreadableError, is_number
from shaftlock.extract.prose import read_line
from shaftlock.extract.rows import body_cells, is_inherited
from shaftlock.extract.summaries import claim, summary_field
from shaftlock.extract.values import Style, is_blank, mended_roughness
from shaftlock.model import Part, Severity, format_condition
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.makers import series_named

_TWO_PARTS = re.compile(r"(.+?) ?\((.+)\)")
_KINDS = {
    "min_hub_od_mm": "hub diameters",
    "body_material": "series summary",
    "torque_nm": "specifications",
    "outer_diameter_mm": "dimensions",
    "torque_wrench": "wrenches",
    "max_overhang_mm": "edge allowance",
    "shaft_tolerance": "fits",
}
_ANY_SERIES = Mentions()


@dataclass
class KeyedTable:
    grid: Grid
    columns: list[Column]
    key: Column

    def lists_parts(self) -> bool:
        """Whether its rows introduce parts, which takes a designation and a rating or a dimension."""
        groups = {ATTRIBUTES[column.field].group for column in self.columns if column.field in ATTRIBUTES}
        bores = [
            text for column in self.columns if column.field == "bore_mm" for text in texts_of(self.grid, column.index)
        ]
        is_summary = bool(bores) and all(summary_field("bore_mm", text) == "bore_range" for text in bores)
        return self.key.field == "part" and not is_summary and not groups.isdisjoint({"rating", "dimension"})

    def part_in(self, text: str, profiled: bool) -> Part | None:
        """In a table of a known series, a designation that its profile cannot read is a misprint, not a new series."""
        if part := known_part(text):
            return part
        if profiled or is_blank(text) or "\ufffd" in text or _ANY_SERIES.names_only_series(text):
            return None
        return part_as_printed(text)

    def parts(self) -> list[Part]:
        if not self.lists_parts():
            return []
        profiled = series_of_rows(self.grid, self.key) is not None
        return [part for text in texts_of(self.grid, self.key.index) if (part := self.part_in(text, profiled))]


def read_keyed(table: KeyedTable, context: Context, ledger: Ledger) -> TableRecord:
    grid, columns, key = table.grid, table.columns, table.key
    scopes = () if key.field == "part" else key.scopes or context.table_scopes()
    profiled = series_of_rows(grid, key)
    named = profiled or (scopes[0].series if scopes else None) or _first_series(table, context)
    series = series_named(named) if named else None
    fit_to_series(columns, key, series)
    kind = next(
        (kind for field, kind in _KINDS.items() if any(column.field == field for column in columns)), "properties"
    )
    if key.field != "part" and not scopes:
        return TableRecord(grid, kind, "no column or title says which parts it is about", columns)
    for column in columns:
        mend_header(column, grid, context, ledger)
    readable = value_columns(columns, grid, series, context, ledger)
    if not readable:
        return TableRecord(grid, kind, "none of its columns of values is understood", columns)
    read_materials(columns, ledger)
    key_style = next(
        (style for column, style in readable if column is key), Style(decimal_mark=ledger.decimal_mark or ".")
    )
    lists_parts = table.lists_parts()
    for cells in body_cells(grid, columns, key, ledger):
        name = cells[key.index]
        own = [cell for cell in cells if cell.text and cell.place[:3] == name.place[:3]]
        if lists_parts and len(own) == 1 and not known_part(own[0].text):
            read_line(own[0].raw_text, own[0].place, context, ledger)
        elif lists_parts and (part := table.part_in(name.text, profiled is not None)):
            ledger.parts.setdefault(part.part_id, part)
            context.scopes = (Scope(part.series, frozenset({part.variant})),)
            _read_row(part.part_id, cells, readable, key, ledger)
        elif own and (subject := _subject(name, own[0], scopes, key_style, context, ledger)):
            _read_row(subject, cells, readable, key, ledger)
    return TableRecord(grid, kind, None, columns)


def _first_series(table: KeyedTable, context: Context) -> str | None:
    names = texts_of(table.grid, table.key.index)
    scopes = context.mentions.find(re.sub(r"\d.*", "", names[0]), context.recent)[0] if names else ()
    return scopes[0].series if scopes else None


def _subject(
    name: Cell, first: Cell, scopes: tuple[Scope, ...], style: Style, context: Context, ledger: Ledger
) -> Subject:
    """What a row is about: sizes of the table's series if it has any, or else the parts that the row names."""
    try:
        if scopes:
            fractional = (
                series_named(scopes[0].series).designation is None or series_named(scopes[0].series).fractional_sizes
            )
            printed = parse_sizes(
                name.text, fractional=fractional or is_number(name.text), decimal_mark=style.decimal_mark
            )
            sizes = tuple((style.conversion.apply(low), style.conversion.apply(high)) for low, high in printed)
            return tuple(replace(scope, sizes=sizes) for scope in scopes)
        if part := known_part(name.text) or ledger.parts.get(name.text):
            return part.part_id
        named, rest = context.mentions.find(name.text, context.recent)
        if named and not rest:
            return named
        raise UnreadableError("it names no known part or series")
    except UnreadableError as cause:
        summary = f'The row that starts "{first.text}" is not used: {cause}.'
        ledger.notice("unreadable_row", Severity.WARNING, summary, name if name.text else first)
    except AmbiguousNumberError as number:
        raise ledger.ambiguous(name, number) from None
    return ()


def _read_row(
    subject: Subject, cells: list[Cell], readable: list[tuple[Column, Style]], key: Column, ledger: Ledger
) -> None:
    for column, style in readable:
        cell, field = cells[column.index], column.field or ""
        if column is key and not is_number(cell.text):
            continue
        if field == "roughness" and (mended := mended_roughness(cell.text)):
            ledger.repair("The S of a roughness was misread as a 5.", cell, mended)
        if not cell.text and isinstance(subject, str) and field != "tolerance_offer" and not is_inherited(field):
            ledger.notice("empty_cell", Severity.WARNING, f'{subject} has nothing under "{column.header}".', cell)
        for target, text in _shares(subject, cell.text):
            qualifiers = column.condition
            if not isinstance(target, str):
                field = summary_field(field, text) if target[0].sizes is None else field
                if field == "shaft_tolerance" and target[0].order_suffix:
                    qualifiers = qualifiers | {"order_suffix": target[0].order_suffix}
            condition = format_condition(**qualifiers) if qualifiers else ""
            for attribute, value in ledger.read(field, cell, style, text):
                claim(ledger, target, attribute, condition, value, cell)


def _shares(subject: Subject, text: str) -> list[tuple[Subject, str]]:
    """`17 (16)` gives 17 to the parts that the header names plainly, and 16 to those that it names in brackets."""
    if isinstance(subject, str) or not any(scope.in_brackets for scope in subject):
        return [(subject, text)]
    plain = tuple(scope for scope in subject if not scope.in_brackets)
    bracketed = tuple(scope for scope in subject if scope.in_brackets)
    pair = _TWO_PARTS.fullmatch(text)
    shares: list[tuple[Subject, str]] = [(plain, pair[1]), (bracketed, pair[2])] if pair else [(plain, text)]
    return [share for share in shares if share[0]]
