"""A table's columns as the best assignment has them, and the findings that say so."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from shaftlock.extract.columns.column import BORE_FIELDS, RATINGS, SKIP, Column, NamedTable
from shaftlock.extract.columns.figures.leftovers import designation_columns, dimensions_by_symbol, dimensions_in_order
from shaftlock.extract.columns.figures.readings import Reading
from shaftlock.extract.columns.figures.sample import Figures
from shaftlock.extract.columns.figures.search import Outcome
from shaftlock.extract.parsers.screws import parse_screws
from shaftlock.extract.parsers.values import label_of, unit_of
from shaftlock.extract.statements import Cell
from shaftlock.extract.tables.grid import Grid
from shaftlock.messages import Message, listed, sentences
from shaftlock.model import Notice, Severity
from shaftlock.schema.units import conversion

_ROUNDING = 0.05
_ESSENTIAL = ("bore_mm", "outer_diameter_mm", "shaft_mm", "torque_nm")
"""There is no part without these. If one is not clear it is served as suspect, and any other field is withheld."""
_VAGUE = (None, "part", "size", "bore_and_outer", "screws")
"""A header with one of these fields is not wrong if the figures say something more exact."""
_TOLD_BY_LOOK = ("shaft_mm", "screws", "screw_count")


def with_outcome(table: NamedTable, figures: Sequence[Figures], outcome: Outcome) -> NamedTable:
    grid, columns, notices, fields = table.grid, list(table.columns), list(table.notices), outcome.best.fields
    found = [*fields.items(), *outcome.further]
    readings = {each.figures.column.index: (name, each) for name, each in found if each.figures.grid is grid}
    # A column with too few figures to weigh contradicts nothing.
    weighed = {each.column.index for each in figures if each.grid is grid}
    for column in (column for column in table.columns if column.index in weighed):
        if column.index not in readings:
            if _is_not_borne_out(grid, column, outcome):
                columns[column.index] = column.by_figures(SKIP)
                notices += [_not_borne_out(grid, column)] if column.field not in _VAGUE else []
            continue
        name, reading = readings[column.index]
        doubt = _doubt(grid, name, reading, outcome.rivals.get(name, ()))
        if doubt and name not in _ESSENTIAL and column.field != name:
            columns[column.index] = replace(column.by_figures(SKIP), doubt=doubt)
            notices += [doubt] if name != "screw_count" else []
        else:
            columns[column.index] = replace(_named(column, name, reading), doubt=doubt)
            notices += _contradiction(grid, column, columns[column.index], reading)
    bore = next((column.index for column in columns if column.field in BORE_FIELDS), 0)
    for column in [*designation_columns(grid, columns, bore), *dimensions_in_order(grid, figures, fields)]:
        columns[column.index] = column if not columns[column.index].field else columns[column.index]
    for column in dimensions_by_symbol(grid, figures, columns):
        columns[column.index] = column
    if any(column.basis == "figures" and column.field != SKIP for column in columns):
        notices.append(_what_was_taken(grid, columns))
        columns = [column if column.field else column.by_figures(SKIP) for column in columns]
    return replace(table, columns=columns, notices=notices, is_of_bushings=True)


def _named(column: Column, name: str, reading: Reading) -> Column:
    """The column as a reading has it. It stays the header's if that says the same."""
    figures, unit = reading.figures, unit_of(name) or ""
    field = name if figures.half is None else "bore_and_outer"
    printed = column.unit or next(iter(figures.own.units), None)
    has_its_unit = not unit or conversion(printed or "", unit) == conversion(reading.unit, unit)
    # Millimetres that are not printed are for the lines around the table to confirm.
    is_bare_length = unit == "mm" and not printed and not reading.shift
    if column.field == field and (has_its_unit or is_bare_length):
        return replace(column, decimal_mark=figures.decimal_mark if name in RATINGS else None)
    named = column.by_figures(field, reading.unit or None)
    return replace(named, decimal_mark=figures.decimal_mark, second_unit=_unit_of_twin(reading, unit))


def _unit_of_twin(reading: Reading, unit: str) -> str | None:
    """The printed unit in which the second figure of each cell equals the first."""
    figures = reading.figures
    factor = math.exp(reading.shift) * (figures.twin_ratio or 0)
    units = ((each, conversion(each, unit)) for each in (*figures.own.units, *figures.around.units))
    return next((each for each, to in units if to and math.isclose(to.factor, factor, rel_tol=_ROUNDING)), None)


def _doubt(grid: Grid, name: str, reading: Reading, rivals: Sequence[Reading | None]) -> Notice | None:
    """Two columns under one header are twins, or are a finding of their own."""
    own = reading.figures.column
    others = [rival and rival.figures.column for rival in rivals]
    if all(other and other is not own and other.field == own.field == name for other in others):
        return None
    numbers = sorted({other.index + 1 for other in others if other and other is not own})
    units = [rival.unit for rival in rivals if rival and rival.figures.column is own and rival.shift != reading.shift]
    if numbers:
        why = Message("column {numbers} may be that as well", numbers=Message(" or ").join(map(str, numbers)))
    elif units:
        why = Message("it may be in {unit} or in {units}", unit=reading.unit, units=listed(dict.fromkeys(units)))
    elif name in RATINGS:
        why = Message("the figures do not bear that out, or do not show which shaft it is for")
    else:
        why = Message("the figures do not bear that out")
    summary = Message(
        'In the table that starts "{start}", column {number} is not clearly the {label}: {why}. A profile settles it.',
        start=grid.start,
        number=own.index + 1,
        label=label_of(name),
        why=why,
    )
    return own.header_cell(grid).warning("unclear_column", summary)


def _contradiction(grid: Grid, printed: Column, taken: Column, reading: Reading) -> Iterator[Notice]:
    unit = unit_of(taken.field or "") or ""
    units = reading.figures.own.units or reading.figures.around.units_for(unit)
    has_other_unit = unit and units and not reading.is_unit_printed
    has_other_field = printed.field not in (*_VAGUE, taken.field) and taken.field not in _TOLD_BY_LOOK
    if taken.basis != "figures" or not (has_other_unit or has_other_field):
        return
    if printed.header:
        cell, column = printed.header_cell(grid), Message('headed "{header}"', header=printed.header)
    else:
        cell = grid.cell(grid.body[0], printed.index)
        column = Message('that starts "{start}", under ({unit}),', start=cell.text, unit=units[0])
    summary = Message(
        "The column {column} holds the {meaning}, by its figures, and is served so.",
        column=column,
        meaning=_meaning(taken),
    )
    yield cell.warning("wrong_header", summary, _meaning(taken))


def _is_not_borne_out(grid: Grid, column: Column, outcome: Outcome) -> bool:
    """Whether the figures contradict a header's rating, or give its field to a column that the header does not."""
    chosen = outcome.best.fields.get(column.field or "")
    if chosen and column.field == "screws":
        return not any(map(parse_screws, grid.texts(column.index)))
    if chosen:
        return chosen.figures.column.field != column.field and chosen.figures.half is None
    return column.field in RATINGS and bool(conversion(column.unit or "", unit_of(column.field) or ""))


def _not_borne_out(grid: Grid, column: Column) -> Notice:
    summary = Message(
        'The figures do not bear out that "{header}" is the {meaning}. It is not served.',
        header=column.header,
        meaning=_meaning(column),
    )
    return column.header_cell(grid).warning("wrong_header", summary)


def _meaning(column: Column) -> str:
    label = label_of(column.field or "")
    return Message("{label} in {unit}", label=label, unit=column.unit) if column.unit else label


def _what_was_taken(grid: Grid, columns: Sequence[Column]) -> Notice:
    start = grid.start
    named = (column for column in columns if column.basis == "figures" and column.field != SKIP)
    taken = Message(", ").join(
        Message("{number} is the {meaning}", number=column.index + 1, meaning=_meaning(column)) for column in named
    )
    said = [
        Message('The table that starts "{start}" is named by its figures: column {taken}.', start=start, taken=taken)
    ]
    if unused := [str(column.index + 1) for column in columns if not column.field and grid.texts(column.index)]:
        said.append(Message("Not used: column {numbers}.", numbers=", ".join(unused)))
    summary = sentences(*said, Message("A profile confirms it."))
    return Cell(start, grid.place(grid.body[0])).notice("named_by_figures", Severity.INFO, summary)
