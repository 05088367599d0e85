"""Units that stand beside the table, as in `Torque in kN·m, thrust in kN` or `単位: kN`."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from shaftlock.errors import InputError
from shaftlock.extract.parsers.phrases import in_words
from shaftlock.extract.tables.row_kinds import filled
from shaftlock.read.document import Row
from shaftlock.schema import vocabulary
from shaftlock.schema.units import SAME, SCALE, conversion
from shaftlock.sizing.duty import LOADS, SQL_TYPES, unit_of
from shaftlock.sizing.duty_list.headers import Column, is_duty_unit, meaning, takes
from shaftlock.sizing.duty_list.tables import Sheet

_WORD = re.compile(r"[^\s,;:=、。\[\]()【】]+|[,;、。]")
_UNIT_WORD = re.compile(vocabulary.term("unit_word"))
_BEFORE_UNIT = re.compile(vocabulary.term("before_unit"))
_OTHER_UNITS = re.compile("|".join([*vocabulary.terms("inch_title"), *vocabulary.terms("ton"), SCALE.pattern]))
_MOST_WORDS = 3


class _Stated(NamedTuple):
    unit: str
    parameter: str | None
    """The one that the line names before the unit, if it takes that unit."""
    line: int


def with_units_of_lines(sheet: Sheet) -> Sheet:
    stated = [each for row in sheet.lines for each in _units_in(row)]
    notes = list(sheet.notes)
    tables = []
    for table in sheet.tables:
        columns = [_with_unit(column, stated) for column in table.columns]
        for before, column in zip(table.columns, columns, strict=True):
            if column != before:
                notes.append(f'"{column.header}" is read in {column.unit}, as the text beside the table says.')
            elif column.name in LOADS and not column.unit:
                _check_default_holds(column, stated, sheet.lines)
        tables.append(replace(table, columns=columns))
    return Sheet(tables, sheet.lines, list(dict.fromkeys(notes)))


def _units_in(row: Row) -> Iterator[_Stated]:
    text = ", ".join(filled(row)).replace(":,", ":")
    words = [word.rstrip(".") for word in _WORD.findall(" ".join(in_words(text)))]
    # A unit such as kN·m is one word, but kN/mm are two.
    words = [part for word in words for part in ([word] if is_duty_unit(word) else word.split("/")) if part]
    position, named = 0, None
    while position < len(words):
        runs = [(" ".join(words[position : position + length]), length) for length in range(_MOST_WORDS, 0, -1)]
        unit, length = next((run for run in runs if is_duty_unit(run[0])), (None, 1))
        before, after = words[position - 1] if position else "", words[position + length : position + length + 1]
        if unit and _is_meant_as_unit(unit, before, "".join(after), text):
            yield _Stated(unit, named if named and takes(named, unit) else None, row.line)
            named = None
        elif not unit:
            found = ((meaning(run)[0], length) for run, length in runs if not any(map(is_duty_unit, run.split())))
            name, length = next(
                (each for each in found if each[0] in SQL_TYPES and len(words[position]) > 1), (None, 1)
            )
            # "Thrust and radial load in kN" is about both.
            named = named if name is None else name if named is None else ""
        position += length


def _is_meant_as_unit(unit: str, before: str, after: str, line: str) -> bool:
    """Not so in `Drives in hall C`, nor in `Conveyors of 5 kW`."""
    if re.fullmatch(r"\d[\d.,/]*", before):
        return False
    is_also_a_word = len(unit) == 1 or _BEFORE_UNIT.fullmatch(unit.lower()) or (len(unit) == 2 and unit.isupper())
    if not is_also_a_word:
        return True
    is_set_off = re.search(rf"[\[(]{re.escape(unit)}[\])]", line) or _BEFORE_UNIT.fullmatch(before)
    is_listed = _UNIT_WORD.search(line) and re.search("[:,]", line)
    return bool(is_set_off or is_listed) and after in ("", ",", ";", "、", "。")


def _with_unit(column: Column, stated: list[_Stated]) -> Column:
    fitting = [each for each in stated if column.name in SQL_TYPES and takes(column.name, each.unit)]
    own = [each for each in fitting if each.parameter == column.name]
    applying = own if own or column.unit else [each for each in fitting if not each.parameter]
    units = {
        conversion(unit, unit_of(column.name)): unit for unit in (*(e.unit for e in applying), column.unit) if unit
    }
    if len(units) > 1:
        raise InputError(
            f'row {applying[-1].line}: "{column.header}" may be in {" or ".join(units.values())}. '
            "Give its unit once, in its header."
        )
    return column._replace(unit=applying[0].unit) if applying and not column.unit else column


def _check_default_holds(column: Column, stated: list[_Stated], lines: list[Row]) -> None:
    """Under `Loads in kN`, a torque is hardly in N·m."""
    general = [each for each in stated if not each.parameter]
    other = [
        each.line
        for each in general
        if column.name != "power_kw" and any(conversion(each.unit, unit) not in (None, SAME) for unit in ("N", "N·m"))
    ]
    texts = {row.line: " ".join(filled(row)) for row in lines}
    other += [line for line, text in texts.items() if _OTHER_UNITS.search(text)]
    if other:
        raise InputError(
            f'row {other[0]}: after "{texts[other[0]]}", the unit of "{column.header}" is in doubt. '
            f"Give it in the header, as in [{unit_of(column.name)}]."
        )
