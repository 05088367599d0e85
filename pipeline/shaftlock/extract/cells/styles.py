"""Which columns can be read, and in which unit."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from shaftlock.extract.columns.column import NOT_VALUES, Column
from shaftlock.extract.parsers.markup import has_lost_sign
from shaftlock.extract.parsers.values import COMPOUND_FIELDS, LOST_SIGN, Style, is_blank, own_unit, unit_of
from shaftlock.extract.parts.subjects import PartTable
from shaftlock.extract.tables.grid import Grid
from shaftlock.messages import Message, sentences
from shaftlock.model import Notice
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.units import SAME, conversion

_UNITS_THAT_GO_WITHOUT_SAYING = (None, "", "°", "times")


class Styled(NamedTuple):
    column: Column
    style: Style


def value_columns(table: PartTable) -> tuple[list[list[Styled]], list[Notice]]:
    """The columns that can be read, each alone or with its twin in another unit, and a notice for each other one."""
    grid, notices = table.grid, []
    by_meaning: dict[tuple[str, str, int | None], list[Styled]] = defaultdict(list)
    for column in table.columns:
        texts = [text for text in grid.texts(column.index) if not is_blank(text)]
        if column.field in NOT_VALUES or not (texts or column.field in ("tolerance_offer", "finish")):
            continue
        field, header = column.field or "", column.header_cell(grid)
        if unit_of(field) == "mm" and not column.unit and not all(own_unit(field, text) for text in texts):
            column = replace(column, unit=table.length_unit.name)
            if table.length_unit.is_assumed:
                summary = Message(
                    'No unit is printed for lengths, and "{unit}" is assumed. A unit line or a profile settles it.',
                    unit=column.unit,
                )
                notices.append(header.warning("assumed_unit", summary))
        style = _style(column, texts, grid)
        if isinstance(style, Notice):
            notices.append(style)
        else:
            by_meaning[field, column.condition_text, column.shaft].append(Styled(column, style))
    readable = []
    for rivals in by_meaning.values():
        if chosen := _of_one_meaning(rivals, grid):
            readable.append(chosen)
            continue
        headers = Message(" and ").join(f'"{column.header}"' for column, _ in rivals)
        summary = Message(
            "The columns {headers} are read as one attribute, but differ. A profile tells which is meant.",
            headers=headers,
        )
        notices += [column.header_cell(grid).warning("repeated_column", summary) for column, _ in rivals]
    return readable, notices


def _style(column: Column, texts: list[str], grid: Grid) -> Style | Notice:
    header = column.header_cell(grid)
    why = Message("In its header, {cause}.", cause=LOST_SIGN) if has_lost_sign(column.header) else None
    if column.field == "other_designation":
        summary = Message(
            'The column "{header}" holds other designations of the same parts, and was passed over.',
            header=column.header,
        )
        return header.warning("repeated_column", summary)
    if column.field is None or (column.field not in ATTRIBUTES and column.field not in COMPOUND_FIELDS):
        name = (
            f'"{column.header}"' if column.header else Message('with no header that starts "{start}"', start=texts[0])
        )
        return header.warning(
            "unknown_column", sentences(Message("The column {name} is not in the vocabulary.", name=name), why)
        )
    unit = unit_of(column.field)
    if unit is None or unit in _UNITS_THAT_GO_WITHOUT_SAYING:
        return Style()
    if not column.unit and any(own_unit(column.field, text) or "°" in text for text in texts):
        return Style(None)
    if to_unit := conversion(column.unit or "", unit):
        return Style(to_unit, None, conversion(column.second_unit or "", unit))
    summary = Message('The column "{header}" has no unit that converts to {unit}.', header=column.header, unit=unit)
    return header.warning("unknown_unit", sentences(summary, why))


def _of_one_meaning(rivals: list[Styled], grid: Grid) -> list[Styled]:
    """Two columns in two units are twins, led by the dataset's unit. Unlike figures in one unit leave it open."""
    if len(rivals) == 2 and rivals[0].style.conversion != rivals[1].style.conversion:
        return sorted(rivals, key=lambda styled: styled.style.conversion != SAME)
    are_alike = len({(style, *grid.texts(column.index)) for column, style in rivals}) == 1
    return rivals[:1] if are_alike else []
