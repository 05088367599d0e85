"""The values in the cells of a table of duties, column by column."""

import re
from collections.abc import Iterable

from shaftlock.errors import InputError
from shaftlock.extract.cells.decimal_marks import DecimalMark
from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.parsers.numbers import decimal_mark_of, separator_in_doubt
from shaftlock.extract.parsers.values import is_blank
from shaftlock.schema import vocabulary
from shaftlock.schema.units import SAME, conversion
from shaftlock.sizing.duty import SQL_TYPES, unit_of
from shaftlock.sizing.duty_list.headers import LABEL, UNITS, Column, is_duty_unit, takes, unbracketed
from shaftlock.sizing.duty_list.tables import DutyTable
from shaftlock.sizing.quantities import Typed, figure_and_unit, parse_value

_DITTO = re.compile(vocabulary.term("ditto"))
_LONGEST_DITTO = 8
_BEYOND_DOUBT = re.compile(r"[0-9]{1,15}(?:\.[0-9]{1,2})?")
"""Most cells of a long list, which need not wait for the whole of the number rules."""
_CELLS_FOR_DECIMAL_MARK = 2_000

Record = dict[str, Typed]
"""The `row` of the file, its `label`, and the parameters that it gives, or the `problem` with it."""


def records_of(table: DutyTable, stored_mark: str | None, *, commas_group: bool) -> list[Record]:
    """`stored_mark` is the decimal mark where the format leaves no doubt of it."""
    records: list[Record] = [{"row": row.line} for row in table.body]
    texts = {column: _without_dittos(table.texts(column.position)) for column in table.columns}
    _note_cells_without_header(table, records)
    _join_units(texts, records)
    figures = {column: _figures(texts[column]) for column in texts if SQL_TYPES.get(column.name) == "DOUBLE"}
    mark = stored_mark or _mark_of_table(figures, commas_group)
    for column, cells in texts.items():
        if column.name == LABEL:
            for record, text in zip(records, cells, strict=True):
                if text:
                    record[LABEL] = f"{record[LABEL]} {text}" if LABEL in record else text
        elif column.name in SQL_TYPES:
            is_settled = bool(stored_mark) or column.name == "shaft_mm"
            own_mark = DecimalMark(mark, is_settled).of_column(figures.get(column, []))
            _fill(records, column, cells, own_mark, is_stored=bool(stored_mark))
    return records


def _without_dittos(texts: list[str]) -> list[str]:
    """A ditto mark with nothing above it stays, and is refused."""
    dittos = {
        text
        for text in set(texts)
        if len(text) <= _LONGEST_DITTO and not text[:1].isdigit() and _DITTO.fullmatch(clean(text))
    }
    for at in range(1, len(texts) if dittos else 0):
        if texts[at] in dittos:
            texts[at] = texts[at - 1] or texts[at]
    return texts


def _note_cells_without_header(table: DutyTable, records: list[Record]) -> None:
    width = max(len(row.cells) for row in table.body)
    for position in sorted(set(range(width)) - {column.position for column in table.columns}):
        for record, text in zip(records, table.texts(position), strict=True):
            if text:
                record.setdefault("problem", f'column {position + 1} holds "{text}", but has no header')


def _join_units(texts: dict[Column, list[str]], records: list[Record]) -> None:
    """The unit in a column of units belongs to the figure on its left."""
    for units in (column for column in texts if column.name == UNITS):
        left = next((column for column in texts if column.position == units.position - 1), units)
        for at, unit in enumerate(unbracketed(clean(text)) for text in texts[units]):
            if takes(left.name, unit):
                texts[left][at] = texts[left][at] and f"{texts[left][at]} {unit}"
            elif not is_blank(unit) and (unit_of(left.name) or (len(unit) > 1 and is_duty_unit(unit))):
                records[at].setdefault("problem", f'{units.header}: "{unit}" is no unit of the column on its left')


def _figures(texts: Iterable[str]) -> list[str]:
    distinct = list(dict.fromkeys(texts))[:_CELLS_FOR_DECIMAL_MARK]
    return [split[0].lstrip("φ ") for text in distinct if (split := figure_and_unit(clean(text)))]


def _mark_of_table(figures: dict[Column, list[str]], commas_group: bool) -> str | None:
    """As in a catalog: what its other figures show, or else what leaves a possible shaft, as in 9.525."""
    every = [text for texts in figures.values() for text in texts]
    shafts = next(texts for column, texts in figures.items() if column.name == "shaft_mm")
    possible = set(filter(None, map(separator_in_doubt, shafts)))
    if shown := decimal_mark_of(every) or (possible.pop() if len(possible) == 1 else None):
        return shown
    return "." if commas_group and set(filter(None, map(separator_in_doubt, every))) == {","} else None


def _fill(records: list[Record], column: Column, texts: list[str], mark: str | None, *, is_stored: bool) -> None:
    values: dict[str, Typed] = {}
    problems: dict[str, str] = {}
    convert = conversion(column.unit, unit_of(column.name)) if column.unit else SAME
    is_figure = SQL_TYPES[column.name] == "DOUBLE"
    for text in set(texts):
        try:
            if is_figure and convert and _BEYOND_DOUBT.fullmatch(text):
                values[text] = convert.apply(float(text))
            elif (value := _value(column, text, mark, is_stored)) is not None:
                values[text] = value
        except InputError as error:
            problems[text] = f"{column.header}: {error}"
    name = column.name
    for record, text in zip(records, texts, strict=True):
        if text in values:
            record[name] = values[text]
        elif text in problems:
            record.setdefault("problem", problems[text])


def _value(column: Column, text: str, mark: str | None, is_stored: bool) -> Typed | None:
    if not text[:1].isdigit() and is_blank(clean(text)):
        return None
    if SQL_TYPES[column.name] != "DOUBLE":
        text = clean(text)
        text = vocabulary.choice(column.name, text) or vocabulary.choice(f"duty_{column.name}", text) or text
    elif is_stored and any(separator_in_doubt(figure) == "." and figure.endswith("0") for figure in _figures([text])):
        # A stored number ends in no decimal zero, so this 4.200 was typed as text.
        mark = None
    return parse_value(column.name, text, mark, column.unit)
