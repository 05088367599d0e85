"""What each column of a list of duties holds."""

import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from shaftlock.errors import InputError
from shaftlock.extract.columns.headers import header_cells
from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.parsers.numbers import is_number
from shaftlock.extract.parsers.phrases import Lexicon, in_words, read_phrase, units_among
from shaftlock.extract.parsers.values import is_blank
from shaftlock.read.document import Row
from shaftlock.schema import vocabulary
from shaftlock.schema.units import conversion, is_unit
from shaftlock.sizing.duty import SQL_TYPES, unit_of
from shaftlock.sizing.quantities import figure_and_unit

LABEL, CARRIED, UNITS, UNKNOWN = "label", "carried", "unit_note", "unknown"
_SECTION = "duty_headers"
_OF_CATALOG_FIELD = {
    **{name: name for name in (*SQL_TYPES, LABEL, CARRIED, UNITS)},
    **dict.fromkeys(("part", "price_jpy"), CARRIED),
    "bore_mm": "shaft_mm",
    "hub_yield": "hub_yield_mpa",
    "body_material": "hub_material",
    "temperature_range": "temperature_c",
}
_TOLD_BY_UNIT = ("power_kw", "speed_rpm", "temperature_c")
_DUTY_UNITS = {unit_of(name) for name in SQL_TYPES} - {""}
_DUTY_WORD = re.compile(vocabulary.term("duty_word"))
_SIDE = re.compile(f"{vocabulary.term('shaft_side')}|{vocabulary.term('hub_side')}")
_LIKENESS = 0.8


class Column(NamedTuple):
    position: int
    header: str
    name: str
    """A parameter, LABEL, CARRIED, UNITS or UNKNOWN."""
    unit: str = ""


def _word(text: str) -> vocabulary.Word | None:
    """A catalog's word holds unless lists of duties have their own meaning for it, as for `ID`."""
    word = vocabulary.header_word(text, _SECTION) or vocabulary.header_word(text)
    return word._replace(field=_OF_CATALOG_FIELD[word.field]) if word and word.field in _OF_CATALOG_FIELD else None


def _is_symbol_of(symbol: str, field: str) -> bool:
    """The t of `Thrust t` is no symbol to pass over: it may mean tonnes."""
    word = vocabulary.header_word(symbol, _SECTION)
    return word is not None and word.field == _OF_CATALOG_FIELD.get(field)


_LEXICON = Lexicon(_word, lambda field: unit_of(_OF_CATALOG_FIELD.get(field, "")), _is_symbol_of)


@lru_cache(maxsize=4096)
def meaning(header: str) -> tuple[str, str]:
    """The name and the unit in a header such as `thrust_n`, `Axial force (kN)`, `軸径mm` or `RPM`."""
    if header in SQL_TYPES:
        return header, ""
    if len(bare := unbracketed(header)) > 1 and (name := next((n for n in _TOLD_BY_UNIT if takes(n, bare)), None)):
        return name, bare
    for spelling in (header, " ".join(in_words(header)), header.replace("-", " ")):
        field, unit, *_ = read_phrase(spelling, _LEXICON)
        name = _OF_CATALOG_FIELD.get(field or "")
        if name in SQL_TYPES and (not unit or takes(name, unit)):
            return name, unit or ""
        if name and name not in SQL_TYPES and not is_duty_unit(unit or ""):
            return name, ""
    first, _, rest = header.partition(" ")
    return CARRIED if rest and vocabulary.squeeze(first) == "note" else UNKNOWN, ""


def unbracketed(text: str) -> str:
    return text[1:-1].strip() if text[:1] + text[-1:] in ("[]", "()", "{}", "【】", "〔〕") else text


def takes(parameter: str, unit: str) -> bool:
    return conversion(unit, unit_of(parameter)) is not None


def is_duty_unit(spelling: str) -> bool:
    return any(conversion(spelling, unit) for unit in _DUTY_UNITS)


def read_columns(rows: Sequence[Row]) -> list[Column]:
    """The columns under a header of one or more rows.

    Shaft              Loads                   shaft_mm, shaft_tolerance, torque_nm in kN·m, thrust_n in kN
    dia.   tolerance   Torque   Thrust
    mm                 kN·m     kN
    """
    cells = header_cells(rows, max(len(row.cells) for row in rows))
    columns: list[Column] = []
    left: list[str] = []
    for position, own in enumerate(zip(*cells, strict=True)):
        depth = next((level for level, text in enumerate(own) if text), 0)
        path = [*(left[:depth] or own[:depth]), *own[depth:]]
        left = path
        if not any(own):
            continue
        column = _column(position, [text for text in path if not is_blank(text)] or [own[depth]])
        if column.name == UNKNOWN and depth:
            # The cell above may be empty of itself, and not by a merge.
            alone = _column(position, [text for text in own if text])
            column = alone if alone.name != "hub_material" else column
        if column.name in SQL_TYPES and (other := next((c for c in columns if c.name == column.name), None)):
            raise InputError(
                f'row {rows[0].line}, column {position + 1}: "{column.header}" is a second column for {column.name}, '
                f'beside "{other.header}". Keep the one to size for, and begin the header of the other with "note".'
            )
        columns.append(column)
    return columns


def _column(position: int, path: list[str]) -> Column:
    header = " ".join(path)
    first = next((text for text in path if not is_unit(unbracketed(text))), path[0])
    others = [unbracketed(text) for text in path if text != first]
    units = [text for text in others if is_unit(text) and not _is_symbol_below(first, text)]
    names = [text for text in path if text == first or unbracketed(text) not in units]
    name, unit = next((found for found in _readings(names) if found[0] != UNKNOWN), (UNKNOWN, ""))
    stated = [*filter(None, [unit]), *units]
    if name not in SQL_TYPES:
        return Column(position, header, UNKNOWN if any(map(is_duty_unit, stated)) else name)
    conversions = {conversion(each, unit_of(name)) for each in stated}
    is_bare_symbol = not stated and len(header) <= 2 and header.isascii() and unit_of(name)
    is_in_doubt = is_bare_symbol and _OF_CATALOG_FIELD.get(vocabulary.SYMBOLS.get(header, "")) != name
    if None in conversions or len(conversions) > 1 or is_in_doubt:
        return Column(position, header, UNKNOWN)
    return Column(position, header, name, next(iter(stated), ""))


def _is_symbol_below(upper: str, text: str) -> bool:
    name, _ = meaning(upper)
    return _is_symbol_of(text, name) and not takes(name, text)


def _readings(names: list[str]) -> Iterator[tuple[str, str]]:
    """The cells above a column as one phrase; as one word in two languages; or as a group above the word."""
    yield meaning(" ".join(names))
    each = [meaning(name) for name in names]
    if len({name for name, _ in each}) == 1 and len(units := {unit for _, unit in each if unit}) <= 1:
        yield each[0][0], "".join(units)
    if len(names) > 1 and each[0][0] not in SQL_TYPES and not _SIDE.search(names[0]):
        # What a group says in brackets is taken for a unit, so that an unknown one is refused.
        of_group = next(iter(units_among(names[0])), None) or read_phrase(names[0]).unit or ""
        yield from ((name, unit or (of_group if unit_of(name) else "")) for name, unit in _readings(names[1:]))


def check_unknown(column: Column, texts: set[str], line: int) -> None:
    """Passing over a misspelt load would size the bushing without it. So only plain text is carried unrecognised."""
    keys = [*vocabulary.header_index("headers"), *vocabulary.header_index(_SECTION)]
    phrases = {key: word.field for key in keys if (word := _word(key)) and word.field in SQL_TYPES}
    words = vocabulary.squeeze(re.sub(r"[\[(].*", "", column.header))
    near = get_close_matches(words, phrases, n=1, cutoff=_LIKENESS)
    units = [unit for unit in units_among(column.header) if len(unit) > 2 and is_duty_unit(unit)]
    if near or units or _DUTY_WORD.search(column.header) or any(_is_of_a_duty(clean(text)) for text in texts):
        hint = f" Is it {phrases[near[0]]}?" if near else ""
        raise InputError(
            f'row {line}, column {column.position + 1}: unknown column or unit "{column.header}", which may bear on '
            f'the duty.{hint} To carry it through unused, begin its header with "note". {known_columns()}'
        )


def _is_of_a_duty(text: str) -> bool:
    figure, unit = figure_and_unit(text) or ("", "")
    is_quantity = is_number(figure) and (not unit or is_duty_unit(unit))
    return is_quantity or any(vocabulary.choice(kind, text) for kind in ("load_class", "load_direction", "driver"))


def known_columns() -> str:
    return f"The columns are {', '.join(SQL_TYPES)}."
