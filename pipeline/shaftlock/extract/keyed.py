"""Tables with a row for each part, range of parts or size."""

import re
from itertools import islice

from shaftlock.extract.columns import fit_to_series, mend_header
from shaftlock.extract.context import Context
from shaftlock.extract.designations import Scope, known_part, parse_sizes
from shaftlock.extract.headers import Column
from shaftlock.extract.layout import texts_of
from shaftlock.extract.ledger import Cell, Claim, Ledger, Subject, TableRecord
from shaftlock.extract.markup import has_lost_sign
from shaftlock.extract.materials import read_materials
from shaftlock.extract.naming import KeyedTable
from shaftlock.extract.numbers import AmbiguousNumberError, UnreadableError, is_number
from shaftlock.extract.prose import read_line
from shaftlock.extract.row_kinds import filled_width
from shaftlock.extract.rows import body_cells, is_inherited
from shaftlock.extract.styles import Styled, value_columns
from shaftlock.extract.summaries import claim, summary_field
from shaftlock.extract.twins import better_twin
from shaftlock.extract.values import LOST_SIGN, Style, mended_roughness
from shaftlock.model import Part, Severity, format_condition
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.makers import series_named
from shaftlock.schema.units import SAME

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


def read_keyed(table: KeyedTable, context: Context, ledger: Ledger) -> TableRecord:
    grid, columns, key = table.grid, table.columns, table.key
    has_designations = key.field == "part" or table.lists_parts
    scopes = () if has_designations else key.scopes or context.table_scopes()
    named = table.profiled_series or (scopes[0].series if scopes else None) or _first_series(table, context)
    series = series_named(named) if named else None
    fit_to_series(columns, key, series)
    kind = next(
        (kind for field, kind in _KINDS.items() if any(column.field == field for column in columns)), "properties"
    )
    if not has_designations and not scopes:
        return TableRecord(grid, kind, "no column or title says which parts it is about", columns)
    if table.is_summary and key.field == "part" and not any(map(context.mentions.starts, table.names)):
        return TableRecord(grid, kind, "it gives ranges of bores for series whose parts are not listed", columns)
    if unreached := _unreached_column(table):
        if _stands_left_of_its_header(table):
            return TableRecord(grid, kind, "its rows stand one column to the left of their header", columns)
        summary = f'No row reaches the column "{unreached.header}". Check that the figures stand under their headers.'
        ledger.notice("empty_column", Severity.WARNING, summary, ledger.cell(grid.rows[0], unreached.index))
    for column in columns:
        mend_header(column, grid, context, ledger)
    readable = value_columns(columns, grid, series, context, ledger)
    if not readable:
        return TableRecord(grid, kind, "none of its columns of values is understood", columns)
    read_materials(columns, ledger)
    key_style = next(
        (style for column, style in readable if column is key), Style(decimal_mark=ledger.decimal_mark or ".")
    )
    styles = {column.index: style for column, style in readable}
    twins = {column.twin.index for column, _ in readable if column.twin}
    readable = [(column, style) for column, style in readable if column.index not in twins]
    for cells in body_cells(grid, columns, key, ledger):
        name = cells[key.index]
        own = [cell for cell in cells if cell.raw_text and cell.place.line == name.place.line]
        if part := table.parts.get(name.text) or _shifted_part(table, name, own):
            ledger.parts.setdefault(part.part_id, part)
            context.scopes = (Scope(part.series, frozenset({part.variant})),)
            _read_part(part.part_id, cells, readable, styles, ledger)
        elif table.lists_parts and len(own) == 1 and not _is_like_a_part(own[0].text, table):
            read_line(own[0].raw_text, own[0].place, context, ledger)
        elif own and (subject := _subject(name, own[0], scopes, key_style, context, ledger)):
            if isinstance(subject, str):
                _read_part(subject, cells, readable, styles, ledger)
            else:
                _read_range(subject, cells, readable, key, ledger)
    return TableRecord(grid, kind, None, columns)


def _unreached_column(table: KeyedTable) -> Column | None:
    """A last column with nothing in it may be empty, or every row may have lost a cell before it."""
    width = max(map(filled_width, table.grid.body))
    beyond = (column for column in table.columns[width:] if column.field in ATTRIBUTES)
    return next((column for column in beyond if not is_inherited(column.field)), None)


def _stands_left_of_its_header(table: KeyedTable) -> bool:
    left = texts_of(table.grid, table.key.index - 1) if table.key.index else []
    return bool(left) and not any(map(is_number, left)) and all(map(is_number, table.names))


def _shifted_part(table: KeyedTable, name: Cell, own: list[Cell]) -> Part | None:
    """The part of a row whose designation stood in another column until the row was moved back."""
    was_moved = name.place.column_index != table.key.index + 1
    return table.part_in(name.text) if table.lists_parts and was_moved and len(own) > 1 else None


def _is_like_a_part(text: str, table: KeyedTable) -> bool:
    """Whether a row of one cell is a designation with no figures, or a figure, and not a title or a note."""
    shape = re.sub(r"\d+", "0", text)
    return is_number(text) or any(re.sub(r"\d+", "0", name) == shape for name in islice(table.parts, 50))


def _first_series(table: KeyedTable, context: Context) -> str | None:
    scopes = context.mentions.find(re.sub(r"\d.*", "", table.names[0]), context.recent)[0] if table.names else ()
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
            to_mm = style.conversion or SAME
            sizes = tuple((to_mm.apply(low), to_mm.apply(high)) for low, high in printed)
            return tuple(scope._replace(sizes=sizes) for scope in scopes)
        if part := known_part(name.text) or ledger.parts.get(name.text):
            return part.part_id
        named, rest = context.mentions.find(name.text, context.recent)
        if named and not rest:
            return named
        raise UnreadableError("it names no known part or series" if name.text else "it has no designation")
    except UnreadableError as error:
        cause = LOST_SIGN if has_lost_sign(name.text) else error
        summary = f'The row that starts "{first.text}" is not used: {cause}.'
        ledger.notice("unreadable_row", Severity.WARNING, summary, name if name.text else first)
    except AmbiguousNumberError as number:
        raise ledger.ambiguous(name, number) from None
    return ()


def _read_part(
    part_id: str, cells: list[Cell], readable: list[Styled], styles: dict[int, Style], ledger: Ledger
) -> None:
    for column, style in readable:
        cell, field = cells[column.index], column.field or ""
        if column.twin:
            other = cells[column.twin.index], styles[column.twin.index]
            cell, style = better_twin(field, (cell, style), other, ledger)
        if field == "roughness":
            _note_misread_roughness(cell, ledger)
        if not cell.raw_text and field != "tolerance_offer" and not is_inherited(field):
            ledger.notice("empty_cell", Severity.WARNING, f'{part_id} has nothing under "{column.header}".', cell)
        for attribute, value in ledger.read(field, cell, style):
            ledger.claims.append(Claim(part_id, attribute, column.condition_text, value, cell))


def _read_range(
    scopes: tuple[Scope, ...], cells: list[Cell], readable: list[Styled], key: Column, ledger: Ledger
) -> None:
    for column, style in readable:
        cell = cells[column.index]
        if column is key and not is_number(cell.text):
            continue
        if column.field == "roughness":
            _note_misread_roughness(cell, ledger)
        for target, text in _shares(scopes, cell.text):
            field, condition = column.field or "", column.condition_text
            if target[0].sizes is None:
                field = summary_field(field, text)
            if field == "shaft_tolerance" and target[0].order_suffix:
                condition = format_condition(**column.condition, order_suffix=target[0].order_suffix)
            for attribute, value in ledger.read(field, cell, style, text):
                claim(ledger, target, attribute, condition, value, cell)


def _note_misread_roughness(cell: Cell, ledger: Ledger) -> None:
    if mended := mended_roughness(cell.text):
        ledger.repair("The S of a roughness was misread as a 5.", cell, mended)


def _shares(subject: tuple[Scope, ...], text: str) -> list[tuple[tuple[Scope, ...], str]]:
    """`17 (16)` gives 17 to the parts that the header names plainly, and 16 to those that it names in brackets."""
    if not any(scope.in_brackets for scope in subject):
        return [(subject, text)]
    plain = tuple(scope for scope in subject if not scope.in_brackets)
    bracketed = tuple(scope for scope in subject if scope.in_brackets)
    pair = _TWO_PARTS.fullmatch(text)
    shares = [(plain, pair[1]), (bracketed, pair[2])] if pair else [(plain, text)]
    return [share for share in shares if share[0]]
