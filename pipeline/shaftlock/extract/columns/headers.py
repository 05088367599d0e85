"""What each column of a table means, from a header of one or more rows."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product

from shaftlock.extract.columns.column import Column
from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.parsers.numbers import UnreadableError, is_number, parse_number
from shaftlock.extract.parsers.phrases import header_field, read_group, read_phrase, split_unit
from shaftlock.extract.parsers.values import Style, is_tolerance, read_value, unit_of
from shaftlock.model import Value
from shaftlock.read.document import Row
from shaftlock.schema import vocabulary
from shaftlock.schema.units import SAME, conversion, is_unit

_QUALIFIER = re.compile(r"(.+?):? ?(?:(?<![A-Za-z])([a-z]\d{1,2})|(\d+(?:\.\d+)?) ?(MPa|bar|psi))")
_LONGEST_QUALIFIER = 80


def header_cells(rows: Sequence[Row], width: int) -> list[list[str]]:
    """The header as a rectangle of clean text. Where a merged cell's text was repeated, it is kept only once."""
    printed = [[clean(cell) for cell in row.cells] + [""] * (width - len(row.cells)) for row in rows]
    if len(printed) == 1:
        return printed
    # A few symbols above a row of words are the labels of a drawing.
    top = list(filter(None, printed[0]))
    if 2 * len(top) < width and all(text in vocabulary.SYMBOLS for text in top) and len(printed[1][0]) > 2:
        printed[0] = [""] * width
    cells = [list(row) for row in printed]
    for i, j in product(range(len(rows)), range(width)):
        is_from_left = j and i + 1 < len(rows) and all(row[j] == row[j - 1] for row in printed[: i + 1])
        has_own_below = any(row[j] and row[j] != printed[i][j] for row in printed[i + 1 :])
        is_from_above = i and printed[i][j] == printed[i - 1][j] and not is_number(printed[i][j])
        if is_from_above or (is_from_left and has_own_below):
            cells[i][j] = ""
    return cells


def realigned_groups(cells: list[list[str]]) -> list[list[str]]:
    """The header with its group labels moved to where the rising figures below them start again.

    Oil: 60 MPa        Oil: 80 MPa                     Oil: 60 MPa          Oil: 80 MPa
    >200         >300  >400         >300  >400    to   >200    >300  >400   >300   >400
    """
    for level in range(1, len(cells) - 1):
        labels = [j for j, text in enumerate(cells[level]) if _qualifier(text)]
        figures = {j: _yield_stress(text) for j, text in enumerate(cells[level + 1]) if _yield_stress(text)}
        starts = [j for j, figure in figures.items() if figure <= figures.get(j - 1, float("inf"))]
        if labels and len(starts) == len(labels) and starts != labels:
            moved = {start: cells[level][label] for start, label in zip(starts, labels, strict=True)}
            return [*cells[:level], [moved.get(j, "") for j in range(len(cells[level]))], *cells[level + 1 :]]
    return cells


def read_columns(cells: list[list[str]], rows: Sequence[Row]) -> list[Column]:
    columns = []
    left: list[str] = []
    for index in range(len(cells[0])):
        path = [row[index] for row in cells]
        # Empty cells above a column's first own text belong to merged cells that come from the left.
        depth = next((level for level, text in enumerate(path) if text), 0)
        # The label of a group may stand over its middle, and "Type" does not head the d beside it.
        if not (path[depth] in vocabulary.SYMBOLS and header_field(" ".join(left[:depth]).strip()) == "part"):
            path[:depth] = left[:depth] or path[:depth]
        left = path
        texts = list(dict.fromkeys(filter(None, path)))
        column = Column(index, " ".join(texts))
        if texts and read_phrase(texts[0]).field == "hub_yield":
            columns.append(_read_hub_column(column, path, rows))
        elif header_field(column.header) == "size":
            columns.append(replace(column, field="size", unit=read_phrase(column.header).unit))
        else:
            columns.append(_read_column(column, texts))
    return columns


def _read_column(column: Column, path: list[str]) -> Column:
    """Sort the cells above a column into conditions, units and the words that name it. Units may stand on top."""
    names: list[str] = []
    units: list[str] = []
    condition: dict[str, Value] = {}
    for text in sorted(path, key=_how_like_a_unit):
        above = read_phrase(names[0]).field if names else None
        if qualifier := _qualifier(text):
            condition |= qualifier
        elif above == "shaft_tolerance" and is_tolerance(text):
            return _offer_column(column, text, condition)
        elif above == "min_hub_od_mm" and (stress := _stated_stress(text)):
            condition["hub_yield_mpa"] = stress
        elif names and _is_unit_of(bare := _without_brackets(text), names):
            units.append(bare)
        else:
            names.append(text)
    # Over kg, an m is a symbol.
    if units[1:] and len(units[0]) == 1 and not conversion(units[0], unit_of(header_field(names[-1]) or "") or ""):
        del units[0]
    padded: list[str | None] = [*units, None, None]
    unit, second_unit, *_ = padded
    while len(names) > 1 and (group := read_group(names[0])):
        unit = unit or group.unit
        del names[0]
    phrase = read_phrase(" ".join(names))
    if not phrase.field and len(names) > 1:
        words, upper_unit = split_unit(names[0])
        phrase, unit = read_phrase(" ".join([words, *names[1:]])), unit or upper_unit
    if unit and phrase.unit and not conversion(phrase.unit, unit_of(phrase.field or "") or ""):
        # A scale or a remark in one row, and the unit in another.
        unit = f"{phrase.unit} {unit}" if re.search(r"\d", phrase.unit) else unit
    else:
        unit = phrase.unit or unit
    return Column(column.index, column.header, phrase.field, unit, phrase.second_unit or second_unit, condition)


def _how_like_a_unit(text: str) -> int:
    """A lone letter is less so than kg: it may be a symbol."""
    return min(len(text), 2) * (text not in vocabulary.SYMBOLS and is_unit(_without_brackets(text)))


def _without_brackets(text: str) -> str:
    return text[1:-1].strip() if text[:1] + text[-1:] in ("[]", "()", "{}") else text


def _offer_column(column: Column, fit: str, condition: dict[str, Value]) -> Column:
    """A column that marks the parts offered for one fit. A fit that cannot be read leaves it unknown."""
    with suppress(UnreadableError):
        ((_, tolerance),) = read_value("shaft_tolerance", fit, Style())
        return replace(column, field="tolerance_offer", condition=condition | {"shaft_tolerance": tolerance})
    return column


def _is_unit_of(text: str, names: list[str]) -> bool:
    """Whether a lower header cell is a unit. N under "Thrust" is one; under "Dimensions" it is a symbol."""
    if text in vocabulary.SYMBOLS:
        return conversion(text, unit_of(read_phrase(" ".join(names)).field or "") or "") is not None
    return is_unit(text)


def _read_hub_column(column: Column, path: list[str], rows: Sequence[Row]) -> Column:
    """Under "Yield stress" stand conditions, then a stress, then the materials that have it."""
    top = next(level for level, text in enumerate(path) if text)
    to_mpa = conversion(read_phrase(path[top]).unit or "MPa", "MPa")
    for text, row in zip(path[top + 1 :], rows[top + 1 :], strict=True):
        if column.field and text:
            column = replace(column, materials=row)
        elif to_mpa and (stress := _yield_stress(text)):
            name = "hub_yield_above_mpa" if ">" in text else "hub_yield_mpa"
            column = replace(column, field="min_hub_od_mm", condition=column.condition | {name: to_mpa.apply(stress)})
        else:
            column = replace(column, condition=column.condition | _qualifier(text))
    return column


def _yield_stress(text: str) -> float:
    figure = text.lstrip("> ")
    return parse_number(figure, whole=True) if is_number(figure) else 0.0


def _stated_stress(text: str) -> float | None:
    """The yield stress in a header such as `σ = 200 MPa`, under a minimum hub diameter."""
    found = re.fullmatch(r"(?:[^=]{1,20}= ?)?(\d[\d,]{1,6}) ?(\D.{0,12})", text)
    to_mpa = conversion(found[2], "MPa") if found else None
    return to_mpa.apply(_yield_stress(found[1])) if found and to_mpa else None


def _qualifier(text: str) -> dict[str, Value]:
    """The condition in a header such as `Oil pressure: 60 MPa` or `Shaft tol. h7`."""
    found = _QUALIFIER.fullmatch(text) if len(text) < _LONGEST_QUALIFIER else None
    name = vocabulary.CONDITION_WORDS.get(vocabulary.squeeze(found[1])) if found else None
    if not found or not name:
        return {}
    return {name: found[2] or (conversion(found[4], "MPa") or SAME).apply(float(found[3]))}
