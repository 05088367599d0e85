"""What one header cell says: a field, and the unit of its figures."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from shaftlock.extract.parsers.values import unit_of
from shaftlock.schema import vocabulary
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.units import SCALE, conversion, is_unit

_BRACKETS = re.compile(r"[\[【〔]([^]】〕]*)[]】〕]|\(([^)]*)\)|(?<!\^)\{([^}]*(?:\}\S*)?)\}")
_FOOTNOTE = re.compile(
    r"[*†‡※]+\d?\)?(?![A-Za-z])|\^\{(?:\(?\d\)|[1a-z]|[*†‡※]+\d?)\}|\(\d\)|" + vocabulary.term("footnote")
)
_IN_BRACES = re.compile(r"(?<!\^)\{((?:\^\{\d\}|[^{}])*)\}")
_RAISED_AT_END = re.compile(r"\^\{\d\}$")
_SYMBOL = re.compile(r"[A-Za-zδσ][A-Za-z]? ?[\d.,]{0,3}'?|[A-Z][a-z]{2}|[A-Z]max")
_FIT = re.compile(r"(?:js|JS|[fghjkGH])(?:[5-9]|1[01])")
_CHANGE_OF_SCRIPT = re.compile(r"(?<=[\u3040-\u9fff])(?=[A-Za-zφδσ])|(?<=[A-Za-z\d.])(?=[\u3040-\u9fff])")
_BEFORE_UNIT = re.compile(f" ?[,/:] ?| (?:{vocabulary.term('before_unit')} )?")
_SERIES_AND_WORD = re.compile(
    r"(?P<series>[A-Z]{2}[ -~·]*?)(?P<word>(?<![a-z])[A-Za-z][a-z]+|(?<= )[A-Z]{4,}|[^ -~·][^!-~·]*)"
)
_LONGEST_HEADER = 200
KEY_FIELDS = ("part", "size")


class Phrase(NamedTuple):
    field: str | None
    unit: str | None
    languages: tuple[str, ...] = ()
    second_unit: str | None = None
    """The unit of the figure that each cell repeats in brackets, as under `N·m {kgf·m}`."""


class Lexicon(NamedTuple):
    """What the words of a header stand for: in a catalog, unless another is given."""

    word: Callable[[str], vocabulary.Word | None] = vocabulary.header_word
    unit_of: Callable[[str], str | None] = unit_of
    is_symbol_of: Callable[[str, str], bool] = lambda symbol, field: True


_UNKNOWN = Phrase(None, None)
_OF_CATALOGS = Lexicon()


@lru_cache(maxsize=16_384)
def read_phrase(text: str, lexicon: Lexicon = _OF_CATALOGS) -> Phrase:
    """A header such as `(d) Shaft Ø`, `Rated torque [N·m]`, `Weight lb`, `质量/kg` or `bore_mm`."""
    if len(text) > _LONGEST_HEADER or not re.search(r"[^\W\d]", text):
        return _UNKNOWN
    if text in ATTRIBUTES and ATTRIBUTES[text].about == "part":
        return Phrase(text, ATTRIBUTES[text].unit)
    text = _FOOTNOTE.sub("", text).replace("_", " ")
    scale = SCALE.search(text)
    phrase = _read_unscaled(SCALE.sub(" ", text, count=1) if scale else text, lexicon)
    if not scale:
        return phrase
    # A scale with no unit stays in its place, so that the column is refused and not read unscaled.
    return phrase._replace(unit=f"{scale[0].strip()} {phrase.unit or ''}".strip())


def _read_unscaled(text: str, lexicon: Lexicon) -> Phrase:
    bracketed = [item for groups in _BRACKETS.findall(text) if (item := "".join(groups).strip())]
    words = " ".join(_BRACKETS.sub(" ", text).split())
    symbols = [item for item in bracketed if item in vocabulary.SYMBOLS and not is_unit(item)]
    others = [item for item in bracketed if item not in symbols and not _FIT.fullmatch(item)]
    units = [unit for item in others for unit in _units_in(item)]
    remarks = [item for item in others if not _units_in(item)]
    phrase = _read_words(_RAISED_AT_END.sub("", words) if words or not symbols else symbols[0], lexicon)
    if not phrase.field:
        phrase = next(_with_trailing_unit(words, lexicon), _UNKNOWN)
        units = [*filter(None, [phrase.unit]), *units]
    if phrase.field and not all(lexicon.is_symbol_of(symbol, phrase.field) for symbol in symbols):
        return _UNKNOWN
    # A remark with a figure in it, such as "(2 units)", changes what the column's figures mean.
    if lexicon.unit_of(phrase.field or "") and units and any(re.search(r"\d", remark) for remark in remarks):
        return _UNKNOWN
    first, second, *_ = [*units, None, None]
    return phrase._replace(unit=first or next(iter(remarks), None), second_unit=second if second != first else None)


def _units_in(item: str) -> list[str]:
    """The unit in a pair of brackets, or the two in `[N·m (kgf·m)]`."""
    if is_unit(item):
        return [item]
    parts = [part.strip() for part in re.split(r"[({]", item.rstrip(")}"))]
    return parts if len(parts) == 2 and all(map(is_unit, parts)) else []


def _with_trailing_unit(words: str, lexicon: Lexicon) -> Iterator[Phrase]:
    for gap in _BEFORE_UNIT.finditer(words):
        # In "Torque in lb" the "in" belongs to the unit, and in "Torque in Nm" it does not.
        for unit in filter(is_unit, (words[gap.start() :].strip(" ,/:"), words[gap.end() :])):
            phrase = _read_words(words[: gap.start()], lexicon)
            if phrase.field and conversion(unit, lexicon.unit_of(phrase.field) or ""):
                yield phrase._replace(unit=unit)


def _read_words(words: str, lexicon: Lexicon) -> Phrase:
    symbol = words.replace(" ", "").replace("φ", "").replace("×", "x")
    if (field := vocabulary.SYMBOLS.get(symbol)) and lexicon.is_symbol_of(symbol, field):
        return Phrase(field, None)
    if word := lexicon.word(words):
        return Phrase(word.field, None, word.languages)
    tokens = in_words(words)
    if len(tokens) == 2 and _FIT.fullmatch(tokens[1]) and tokens[0].lstrip("φ") in ("d", "D"):
        return _read_words(tokens[0], lexicon)
    return next(_without_symbol(tokens, lexicon), None) or _in_two_languages(tokens, lexicon)


def _without_symbol(tokens: list[str], lexicon: Lexicon) -> Iterator[Phrase]:
    for size in (1, 2):
        for symbol_tokens, name_tokens in ((tokens[:size], tokens[size:]), (tokens[-size:], tokens[:-size])):
            symbol, name = " ".join(symbol_tokens).lstrip("φ"), " ".join(name_tokens)
            if not name or not _SYMBOL.fullmatch(symbol):
                continue
            if vocabulary.is_group(name) and (phrase := _read_words(symbol, lexicon)).field:
                yield phrase
            word = lexicon.word(name)
            if word and not lexicon.is_symbol_of(symbol, word.field):
                continue
            # "Nut" in "Nut bore" is a word and "kN" in "Thrust kN" a unit: neither may be dropped as a symbol.
            is_word = len(symbol) == 3 and symbol.isalpha() and symbol not in vocabulary.SYMBOLS
            is_unit_too = word and conversion(symbol_tokens[-1], lexicon.unit_of(word.field) or "")
            if word and not is_word and not is_unit_too and not vocabulary.is_group(name):
                # In "Torque MA" it is the symbol that tells the screws' torque from the rating.
                is_tightening = (word.field, vocabulary.SYMBOLS.get(symbol)) == ("torque_nm", "tightening_torque_nm")
                yield Phrase("tightening_torque_nm" if is_tightening else word.field, None, word.languages)


def _in_two_languages(tokens: list[str], lexicon: Lexicon) -> Phrase:
    """A header such as `質量 Mass`, if both halves say the same."""
    latin = " ".join(token for token in tokens if token.isascii())
    other = " ".join(token for token in tokens if not token.isascii())
    if not latin or not other:
        return _UNKNOWN
    phrase = _read_words(other, lexicon)
    return phrase if phrase.field == _read_words(latin, lexicon).field else _UNKNOWN


@lru_cache(maxsize=16_384)
def header_field(text: str) -> str | None:
    """The field that one cell names, counting `ETP-A size` as a column of sizes."""
    return read_phrase(text).field or ("size" if series_of_header(text) else None)


def series_of_header(text: str) -> str | None:
    """The `ETP-A` of `ETP-A size`."""
    named = _SERIES_AND_WORD.fullmatch(text) if len(text) <= _LONGEST_HEADER else None
    return named["series"].strip() if named and read_phrase(named["word"]).field == "size" else None


def read_group(text: str) -> Phrase | None:
    """A header such as `Dimensions [mm]` or `基本尺寸/mm`, which leaves the meaning to the cells below it."""
    words = _BRACKETS.sub("", text).strip()
    if vocabulary.is_group(words):
        return Phrase(None, read_phrase(text).unit)
    for gap in _BEFORE_UNIT.finditer(words):
        if vocabulary.is_group(words[: gap.start()]) and is_unit(words[gap.end() :]):
            return Phrase(None, words[gap.end() :])
    return None


def in_words(text: str) -> list[str]:
    """A text cut at its spaces, and where Latin letters meet ideographs."""
    return _CHANGE_OF_SCRIPT.sub(" ", text).split()


def split_unit(text: str) -> tuple[str, str | None]:
    """The words of an upper header cell such as `面圧 MPa`, and the unit that it gives to the cells below it."""
    found = re.fullmatch(r"(.+?)(?: ?[\[(](.+)[\])]|[ /,]+(\S+))", text)
    unit = found and (found[2] or found[3])
    return (found[1], unit) if found and unit and is_unit(unit) and unit not in vocabulary.SYMBOLS else (text, None)


@lru_cache(maxsize=16_384)
def units_among(text: str) -> tuple[str, ...]:
    """The units in a header whose other words may be unknown. One that follows a figure is that figure's."""
    words = re.findall(r"[\[(]|[^\s,;:~≈\[\]()]*[\w\"°}]", " ".join(in_words(_IN_BRACES.sub(r"(\1)", text))))
    is_letter_spaced = len(words) > 3 and all(len(word) == 1 for word in words)
    if len(text) > _LONGEST_HEADER or is_letter_spaced:
        return ()
    units, position = [], 0
    while position < len(words):
        before = words[position - 1] if position else "("
        unit, length = _unit_at(words, position)
        # N is a unit in brackets, after a stroke or at the end. Elsewhere it is a symbol.
        is_set_off = before in "[(" or "/" in words[position] or position + length == len(words)
        if (
            unit
            and (unit not in vocabulary.SYMBOLS if len(unit) > 1 else is_set_off)
            and not re.fullmatch(r"[\d.,/]+", before)
        ):
            units.append(unit)
        position += length
    return tuple(units)


def _unit_at(words: list[str], position: int) -> tuple[str | None, int]:
    """The unit that starts at a word, as in `ft lb` or `Mt/kN·m`, and how many words it takes."""
    for length in (3, 2, 1):
        spelling = " ".join(words[position : position + length])
        for unit in (spelling, spelling.partition("/")[2]):
            if position + length <= len(words) and is_unit(unit):
                return unit, length
    return None, 1
