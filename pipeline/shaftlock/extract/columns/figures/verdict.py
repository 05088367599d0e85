"""A table's columns as the best assignment has them, and the findings that say so."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from shaftlock.extract.columns.column import BORE_FIELDS, SKIP, Column, NamedTable
from shaftlock.extract.columns.figures.leftovers import (
    designation_columns,
    dimensions_by_symbol,
    dimensions_in_order,
    further_shafts,
)
from shaftlock.extract.columns.figures.partners import Partner
from shaftlock.extract.columns.figures.readings import Assignment, Reading
from shaftlock.extract.columns.figures.sample import Figures
from shaftlock.extract.columns.figures.search import Outcome
from shaftlock.extract.parsers.values import label_of, unit_of
from shaftlock.extract.statements import Cell
from shaftlock.extract.tables.grid import Grid
from shaftlock.messages import Message, sentences
from shaftlock.model import Notice, Severity
from shaftlock.schema.units import conversion

_ROUNDING = 0.05
_RATINGS = ("torque_nm", "thrust_n")
_VAGUE = (None, "part", "size", "bore_and_outer", "screws")
"""A header with one of these fields is not wrong if the figures say something more exact."""
_TOLD_BY_LOOK = ("shaft_mm", "screws", "screw_count")


def with_key(partner: Partner, outcome: Outcome) -> NamedTable:
    """A table of ratings with its key column named as that of the leading table is."""
    columns, bore = list(partner.table.columns), outcome.fields["bore_mm"]
    key = columns[partner.key]
    if not key.field:
        is_bore = bore.figures.column.index == partner.lead_key
        columns[key.index] = _named(key, "bore_mm", bore) if is_bore else key.by_figures("part")
    return replace(partner.table, columns=columns)


def with_outcome(table: NamedTable, figures: Sequence[Figures], outcome: Outcome) -> NamedTable:
    grid, columns, notices = table.grid, list(table.columns), list(table.notices)
    found = [*outcome.fields.items(), *further_shafts(outcome.fields, Assignment(outcome.fields).free(figures))]
    readings = {each.figures.column.index: (name, each) for name, each in found if each.figures.grid is grid}
    # A column with too few figures to weigh contradicts nothing.
    weighed = {each.column.index for each in figures if each.grid is grid}
    for column in table.columns:
        if column.index in readings:
            columns[column.index] = _named(column, *readings[column.index])
            notices += _contradiction(grid, column, columns[column.index], readings[column.index][1])
        elif column.index in weighed and _is_not_borne_out(column, outcome):
            columns[column.index] = column.by_figures(SKIP)
            summary = Message(
                'The figures do not bear out that "{header}" is the {meaning}. It is not served.',
                header=column.header,
                meaning=_meaning(column),
            )
            notices.append(column.header_cell(grid).warning("wrong_header", summary))
    notices += _lengths_in_another_unit(grid, outcome)
    bore = next((column.index for column in columns if column.field in BORE_FIELDS), 0)
    for column in [*designation_columns(grid, columns, bore), *dimensions_in_order(grid, figures, outcome.fields)]:
        columns[column.index] = column
    for column in dimensions_by_symbol(grid, figures, columns):
        columns[column.index] = column
    if any(column.basis == "figures" and column.field != SKIP for column in columns):
        notices.append(_what_was_taken(grid, columns, outcome))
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
        return replace(column, decimal_mark=figures.decimal_mark if name in _RATINGS else None)
    named = column.by_figures(field, reading.unit or None)
    return replace(named, decimal_mark=figures.decimal_mark, second_unit=_unit_of_twin(reading, unit))


def _unit_of_twin(reading: Reading, unit: str) -> str | None:
    """The printed unit in which the second figure of each cell equals the first."""
    figures = reading.figures
    factor = math.exp(reading.shift) * (figures.twin_ratio or 0)
    units = ((each, conversion(each, unit)) for each in (*figures.own.units, *figures.around.units))
    return next((each for each, to in units if to and math.isclose(to.factor, factor, rel_tol=_ROUNDING)), None)


def _contradiction(grid: Grid, printed: Column, taken: Column, reading: Reading) -> Iterator[Notice]:
    unit = unit_of(taken.field or "") or ""
    units = reading.figures.own.units or reading.figures.around.units_for(unit)
    has_other_unit = unit and units and conversion(reading.unit, unit) not in [conversion(each, unit) for each in units]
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


def _lengths_in_another_unit(grid: Grid, outcome: Outcome) -> Iterator[Notice]:
    """One of several diameters, of which none is served, may be a diameter only in a unit that is not printed."""
    for reading in outcome.open_fields.get("outer_diameter_mm", []):
        figures, printed = reading.figures, reading.figures.around.units_for("mm")
        if (
            figures.grid is grid
            and printed
            and conversion(reading.unit, "mm") not in [conversion(u, "mm") for u in printed]
        ):
            cell = grid.cell(grid.body[0], figures.column.index)
            summary = Message(
                'The column that starts "{start}", under ({printed}), fits only in {unit}. It is not served.',
                start=cell.text,
                printed=printed[0],
                unit=reading.unit,
            )
            yield cell.warning("wrong_header", summary)


def _is_not_borne_out(column: Column, outcome: Outcome) -> bool:
    """Whether the header names a rating that the figures contradict, though they do not say what it is instead."""
    if column.field not in _RATINGS or not conversion(column.unit or "", unit_of(column.field) or ""):
        return False
    # Where another column has the same header, the two are twins, or are a finding of their own.
    readings = [*outcome.open_fields.get(column.field, []), *filter(None, [outcome.fields.get(column.field)])]
    others = (reading.figures.column for reading in readings)
    return not any(other.field == column.field and other.index != column.index for other in others)


def _meaning(column: Column) -> str:
    label = label_of(column.field or "")
    return Message("{label} in {unit}", label=label, unit=column.unit) if column.unit else label


def _what_was_taken(grid: Grid, columns: Sequence[Column], outcome: Outcome) -> Notice:
    start = " | ".join([text for text in grid.body[0].cells if text][:4])
    named = (column for column in columns if column.basis == "figures" and column.field != SKIP)
    taken = Message(", ").join(
        Message("{number} is the {meaning}", number=column.index + 1, meaning=_meaning(column)) for column in named
    )
    said = [
        Message('The table that starts "{start}" is named by its figures: column {taken}.', start=start, taken=taken)
    ]
    for name, readings in outcome.open_fields.items():
        if numbers := sorted({each.figures.column.index + 1 for each in readings if each.figures.grid is grid}):
            either = Message(" or ").join(map(str, numbers))
            said.append(
                Message(
                    "Column {numbers} may be the {label}, which is not clear.", numbers=either, label=label_of(name)
                )
            )
    if unused := [str(column.index + 1) for column in columns if not column.field and grid.texts(column.index)]:
        said.append(Message("Not used: column {numbers}.", numbers=", ".join(unused)))
    summary = sentences(*said, Message("A profile confirms it."))
    return Cell(start, grid.place(grid.body[0])).notice("named_by_figures", Severity.INFO, summary)
