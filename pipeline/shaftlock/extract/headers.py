"""What each column of a table means, from a header of one or more rows."""

import dataclasses
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from shaftlock.extract.designations import Mentions, Scope
from shaftlock.extract.markup import clean
from shaftlock.extract.numbers import is_number, parse_number, without_footnote
from shaftlock.extract.values import Style, is_tolerance, read_value, unit_of
from shaftlock.model import Value
from shaftlock.read.document import Row
from shaftlock.schema import vocabulary
from shaftlock.schema.units import SAME, conversion, is_unit

_BRACKETS = re.compile(r"\[([^]]*)\]|\(([^)]*)\)")
_SYMBOL = re.compile(r"[A-Za-zδσ][A-Za-z]? ?[\d.]{0,3}|[A-Z][a-z]{2}")
_QUALIFIER = re.compile(r"(.+?):? ?(?:(?<![A-Za-z])([a-z]\d{1,2})|(\d+(?:\.\d+)?) ?(MPa|bar|psi))")
_HEADER_NOTE = re.compile(vocabulary.term("header_note"))
_SERIES_AND_WORD = re.compile(r"(?P<series>[A-Z]{2}[ -~·]*?)(?P<word>(?<![a-z])[A-Za-z][a-z]+|[^ -~·][^!-~·]*)")
KEY_FIELDS = ("part", "size")


@dataclasses.dataclass
class Column:
    index: int
    header: str
    field: str | None = None
    unit: str | None = None
    """The unit as printed."""
    condition: dict[str, Value] = dataclasses.field(default_factory=dict)
    scopes: tuple[Scope, ...] = ()
    """The series that the header of a column of sizes names."""
    materials: Row | None = None
    """The header row that lists the materials of a hub table's column."""


class Phrase(NamedTuple):
    """What one header cell says."""

    field: str | None
    unit: str | None
    languages: tuple[str, ...] = ()


@lru_cache(maxsize=4096)
def read_phrase(text: str) -> Phrase:
    """A header such as `(d) Shaft Ø`, `Rated torque [N·m]` or `Weight lb`."""
    bracketed = [(square or round_).strip() for square, round_ in _BRACKETS.findall(text)]
    words = " ".join(_BRACKETS.sub(" ", text).split())
    symbols = [item for item in bracketed if item in vocabulary.SYMBOLS and not is_unit(item)]
    units = sorted((item for item in bracketed if item not in symbols), key=lambda item: not is_unit(item))
    phrase = _read_words(without_footnote(words)) if words or not symbols else _read_words(symbols[0])
    if phrase.field or any(map(is_unit, units)):
        return phrase._replace(unit=units[0] if units else None)
    tokens = words.replace(",", " ").split()
    for split in range(1, len(tokens)):
        unit = " ".join(tokens[split:])
        phrase = _read_words(" ".join(tokens[:split]))
        if phrase.field and conversion(unit, unit_of(phrase.field) or ""):
            return phrase._replace(unit=unit)
    return Phrase(None, None)


def _read_words(words: str) -> Phrase:
    if symbol := vocabulary.SYMBOLS.get(words.replace(" ", "").lstrip("φ")):
        return Phrase(symbol, None)
    if word := vocabulary.header_word(words):
        return Phrase(word.field, None, word.languages)
    tokens = words.split()
    for size in (1, 2):
        for symbol_tokens, name_tokens in ((tokens[:size], tokens[size:]), (tokens[-size:], tokens[:-size])):
            symbol, name = " ".join(symbol_tokens).lstrip("φ"), " ".join(name_tokens)
            if not name or not _SYMBOL.fullmatch(symbol):
                continue
            if vocabulary.is_group(name):
                return _read_words(symbol)
            word = vocabulary.header_word(name)
            # "Nut" in "Nut bore" is a word and "kN" in "Thrust kN" a unit: neither may be dropped as a symbol.
            is_word = len(symbol) == 3 and symbol.isalpha() and symbol not in vocabulary.SYMBOLS
            if word and not is_word and not conversion(symbol, unit_of(word.field) or ""):
                return Phrase(word.field, None, word.languages)
    return Phrase(None, None)


@lru_cache(maxsize=4096)
def header_field(text: str) -> str | None:
    """The field that one cell names, counting `ETP-A size` as a column of sizes."""
    named = _SERIES_AND_WORD.fullmatch(text)
    return read_phrase(text).field or ("size" if named and read_phrase(named["word"]).field == "size" else None)


def _read_size_column(column: Column, mentions: Mentions, recent: str | None) -> None:
    """Sizes belong to the series that the header names, or to the title's if it names none or only a family."""
    column.scopes = mentions.find(column.header, recent)[0]
    named = _SERIES_AND_WORD.fullmatch(column.header)
    if column.scopes or not named or mentions.starts_a_name(named["series"].strip()):
        column.field, column.unit = "size", read_phrase(column.header).unit


def header_cells(rows: Sequence[Row], width: int) -> list[list[str]]:
    """The header as a rectangle of clean text."""
    return [[clean(cell) for cell in row.cells] + [""] * (width - len(row.cells)) for row in rows]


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
            column.field = "tolerance_offer"
            column.condition["shaft_tolerance"] = read_value("shaft_tolerance", text, Style())[0][1]
            return
        elif names and _is_unit_of(bare := text.strip("[]() "), names):
            column.unit = bare
        else:
            names.append(text)
    if len(names) > 1 and vocabulary.is_group(_BRACKETS.sub("", names[0])):
        group = read_phrase(names.pop(0))
        column.unit = column.unit or group.unit
    phrase = read_phrase(" ".join(names))
    column.field, column.unit = phrase.field, phrase.unit or column.unit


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


def _qualifier(text: str) -> dict[str, Value]:
    """The condition in a header such as `Oil pressure: 60 MPa` or `Shaft tol. h7`."""
    found = _QUALIFIER.fullmatch(text)
    name = vocabulary.CONDITION_WORDS.get(vocabulary.squeeze(found[1])) if found else None
    if not found or not name:
        return {}
    return {name: found[2] or (conversion(found[4], "MPa") or SAME).apply(float(found[3]))}
