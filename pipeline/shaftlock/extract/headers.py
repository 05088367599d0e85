"""What each column of a table means, from a header of one or more rows."""

import dataclasses
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from itertools import product

from shaftlock.extract.designations import Mentions, Scope
from shaftlock.extract.markup import clean
from shaftlock.extract.numbers import UnreadableError, is_number, parse_number
from shaftlock.extract.phrases import header_field, read_group, read_phrase, series_before_size, split_unit
from shaftlock.extract.values import Style, is_tolerance, read_value, unit_of
from shaftlock.model import Value, format_condition
from shaftlock.read.document import Row
from shaftlock.schema import vocabulary
from shaftlock.schema.units import SAME, conversion, is_unit

_QUALIFIER = re.compile(r"(.+?):? ?(?:(?<![A-Za-z])([a-z]\d{1,2})|(\d+(?:\.\d+)?) ?(MPa|bar|psi))")
_LONGEST_QUALIFIER = 80
_HEADER_NOTE = re.compile(vocabulary.term("header_note"))


@dataclasses.dataclass
class Column:
    index: int
    header: str
    field: str | None = None
    unit: str | None = None
    """The unit as printed."""
    second_unit: str | None = None
    condition: dict[str, Value] = dataclasses.field(default_factory=dict)
    scopes: tuple[Scope, ...] = ()
    """The series that the header of a column of sizes names."""
    materials: Row | None = None
    """The header row that lists the materials of a hub table's column."""

    twin: "Column | None" = None
    """The column that prints the same figures in another unit."""

    @cached_property
    def condition_text(self) -> str:
        return format_condition(**self.condition)


def _read_size_column(column: Column, mentions: Mentions, recent: str | None) -> None:
    """Sizes belong to the series that the header names, or to the title's if it names none or only a family."""
    column.scopes = mentions.find(column.header, recent)[0]
    named = None if read_phrase(column.header).field else series_before_size(column.header)
    if column.scopes or not named or mentions.starts_a_name(named):
        column.field, column.unit = "size", read_phrase(column.header).unit


def header_cells(rows: Sequence[Row], width: int) -> list[list[str]]:
    """The header as a rectangle of clean text. Where a merged cell's text was repeated, it is kept only once."""
    printed = [[clean(cell) for cell in row.cells] + [""] * (width - len(row.cells)) for row in rows]
    if len(printed) == 1:
        return printed
    cells = [list(row) for row in printed]
    for i, j in product(range(len(rows)), range(width)):
        is_from_left = j and i + 1 < len(rows) and all(row[j] == row[j - 1] for row in printed[: i + 1])
        has_own_below = any(row[j] and row[j] != printed[i][j] for row in printed[i + 1 :])
        is_from_above = i and printed[i][j] == printed[i - 1][j] and not is_number(printed[i][j])
        if is_from_above or (is_from_left and has_own_below):
            cells[i][j] = ""
    return cells


def remove_notes(cells: list[list[str]]) -> list[tuple[int, int]]:
    """Blank the notes that stand in a header and would cut a merged cell short. Returns their rows and columns."""
    notes = [(i, j) for i, row in enumerate(cells) for j, text in enumerate(row) if _HEADER_NOTE.match(text)]
    for i, j in notes:
        cells[i][j] = ""
    return notes


def realign_groups(cells: list[list[str]]) -> int | None:
    """Move group labels to where the rising figures below them start again. Returns the row, if any moved."""
    for level in range(1, len(cells) - 1):
        labels = [j for j, text in enumerate(cells[level]) if _qualifier(text)]
        figures = {j: _yield_stress(text) for j, text in enumerate(cells[level + 1]) if _yield_stress(text)}
        starts = [j for j, figure in figures.items() if figure <= figures.get(j - 1, float("inf"))]
        if labels and len(starts) == len(labels) and starts != labels:
            moved = dict(zip(starts, (cells[level][j] for j in labels), strict=True))
            cells[level] = [moved.get(j, "") for j in range(len(cells[level]))]
            return level
    return None


def read_columns(cells: list[list[str]], rows: Sequence[Row], mentions: Mentions, recent: str | None) -> list[Column]:
    columns = []
    left: list[str] = []
    for index in range(len(cells[0])):
        path = [row[index] for row in cells]
        # Empty cells above a column's first own text belong to merged cells that come from the left.
        depth = next((level for level, text in enumerate(path) if text), 0)
        path[:depth] = left[:depth] or path[:depth]
        left = path
        column = Column(index, " ".join(dict.fromkeys(filter(None, path))))
        top = next(filter(None, path), "")
        if read_phrase(top).field == "hub_yield":
            _read_hub_column(column, path, rows)
        elif header_field(column.header) == "size":
            _read_size_column(column, mentions, recent)
        else:
            _read_column(column, list(dict.fromkeys(filter(None, path))))
        columns.append(column)
    return columns


def _read_column(column: Column, path: list[str]) -> None:
    names: list[str] = []
    for text in path:
        if qualifier := _qualifier(text):
            column.condition.update(qualifier)
        elif names and read_phrase(names[0]).field == "shaft_tolerance" and is_tolerance(text):
            # A fit that cannot be read leaves the column unknown.
            with suppress(UnreadableError):
                column.condition["shaft_tolerance"] = read_value("shaft_tolerance", text, Style())[0][1]
                column.field = "tolerance_offer"
            return
        elif names and read_phrase(names[0]).field == "min_hub_od_mm" and (stress := _stated_stress(text)):
            column.condition["hub_yield_mpa"] = stress
        elif names and _is_unit_of(bare := text.strip("[](){} "), names):
            column.unit, column.second_unit = (column.unit, bare) if column.unit else (bare, None)
        else:
            names.append(text)
    while len(names) > 1 and (group := read_group(names[0])):
        column.unit = column.unit or group.unit
        del names[0]
    phrase = read_phrase(" ".join(names))
    if not phrase.field and len(names) > 1:
        words, unit = split_unit(names[0])
        phrase = read_phrase(" ".join([words, *names[1:]]))
        column.unit = column.unit or unit
    column.field, column.second_unit = phrase.field, phrase.second_unit or column.second_unit
    if column.unit and phrase.unit and not conversion(phrase.unit, unit_of(phrase.field or "") or ""):
        # A scale or a remark in one row, and the unit in another.
        column.unit = f"{phrase.unit} {column.unit}" if re.search(r"\d", phrase.unit) else column.unit
    else:
        column.unit = phrase.unit or column.unit


def _is_unit_of(text: str, names: list[str]) -> bool:
    """Whether a lower header cell is a unit. N under "Thrust" is one; under "Dimensions" it is a symbol."""
    if text in vocabulary.SYMBOLS:
        return conversion(text, unit_of(read_phrase(" ".join(names)).field or "") or "") is not None
    return is_unit(text)


def _read_hub_column(column: Column, path: list[str], rows: Sequence[Row]) -> None:
    top = next(level for level, text in enumerate(path) if text)
    to_mpa = conversion(read_phrase(path[top]).unit or "MPa", "MPa")
    for text, row in zip(path[top + 1 :], rows[top + 1 :], strict=True):
        if column.field and text:
            column.materials = row
        elif to_mpa and (stress := _yield_stress(text)):
            column.field = "min_hub_od_mm"
            column.condition["hub_yield_above_mpa" if ">" in text else "hub_yield_mpa"] = to_mpa.apply(stress)
        else:
            column.condition.update(_qualifier(text))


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
