"""What can be gleaned from header text that is scattered, or in words that are partly unknown."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from shaftlock.extract.parsers.phrases import in_words, units_among
from shaftlock.extract.parsers.values import unit_of
from shaftlock.schema import vocabulary
from shaftlock.schema.units import conversion, is_unit

OTHER_QUANTITIES = {"bending_moment_nm": "N·m", "speed_rpm": "rpm", "power_kw": "kW"}
"""What catalogs print beside the ratings, and the dataset does not hold."""
_MOST_WORDS_OF_A_PHRASE = 4
_MOST_WORDS_OF_A_LINE = 40
_SYMBOL = re.compile(r"[A-Za-z]{1,2}\d?")
_SIDES = {f"{side}_pressure_mpa": re.compile(vocabulary.term(f"{side}_side")) for side in ("shaft", "hub")}


class Clues(NamedTuple):
    fields: frozenset[str] = frozenset()
    units: tuple[str, ...] = ()
    units_of_fields: tuple[tuple[str, str], ...] = ()
    """Each field whose name is followed by a unit, with that unit."""
    symbols: tuple[tuple[str | None, ...], ...] = ()
    """The runs of symbols, as their fields, and None for one that is not known. Converters keep a run in order."""

    @property
    def has_other_units(self) -> bool:
        """Whether it has a unit that is not one of length."""
        return len(self.units_for("mm")) < len(set(self.units))

    def units_for(self, unit: str) -> list[str]:
        """The units among them that convert to one of the dataset, each spelled once."""
        fitting = [name for name in self.units if conversion(name, unit)]
        # A kg or lb is a force only if nothing else is.
        plain = [name for name in fitting if unit != "N" or not conversion(name, "kg")]
        return list({conversion(name, unit): name for name in reversed(plain or fitting)}.values())

    def leave_no_unit_for(self, field: str) -> bool:
        """Whether a field is not named, and each unit that it could have follows the name of another.

        A bare "torque" may be that of the screws, and so takes nothing from them.
        """
        unit = unit_of(field) or ""
        taken = sum(bool(conversion(own, unit)) for other, own in self.units_of_fields if other != "torque_nm")
        return (
            field not in self.fields
            and unit != "mm"
            and 0 < sum(bool(conversion(own, unit)) for own in self.units) <= taken
        )


@lru_cache(maxsize=1024)
def clues_in(texts: tuple[str, ...]) -> Clues:
    """The fields that any few words name, and all the units. An unknown word is passed over.

    Hub
    Pressure        hub_pressure_mpa, in N/mm2
    (N/mm2)
    """
    lines = [words for words in map(in_words, texts) if _is_worded(words)]
    words = [word for line in lines for word in line]
    fields, units_of_fields = set(), []
    for field, _, end in _named_fields(words):
        fields.add(field)
        following = units_among(" ".join(words[end : end + 3])) if _starts_with_unit(words[end : end + 2]) else ()
        units_of_fields += [(field, unit) for unit in following[:1] if conversion(unit, unit_of(field) or "")]
    labels = [word for line in lines if len(line) <= _MOST_WORDS_OF_A_PHRASE or len(texts) == 1 for word in line]
    if not any(field in _SIDES for field, _ in units_of_fields):
        fields |= {field for field, side in _SIDES.items() if any(map(side.fullmatch, labels))}
    units = tuple(unit for text in texts for unit in units_among(text))
    runs = [*_runs_of_symbols(words), *(run for line in lines for run in _runs_of_names(line))]
    return Clues(frozenset(fields), units, tuple(units_of_fields), tuple(runs))


def _named_fields(words: Sequence[str]) -> Iterator[tuple[str, int, int]]:
    """Each field with where its name starts and ends. The longest name counts: "screw torque" is no "torque"."""
    start = 0
    while start < len(words):
        ends = range(min(start + _MOST_WORDS_OF_A_PHRASE, len(words)), start, -1)
        named = ((field, end) for end in ends if (field := _field_of(" ".join(words[start:end]))))
        field, end = next(named, (None, start + 1))
        yield from [(field, start, end)] if field else []
        start = end


@lru_cache(maxsize=16_384)
def _field_of(phrase: str) -> str | None:
    bare = _bare(phrase)
    if bare in vocabulary.SYMBOLS and not (is_unit(bare) and bare != phrase.lstrip("φ")):
        return vocabulary.SYMBOLS[bare]
    if "(" in phrase or "[" in phrase or not re.search(r"[^\W\d]", phrase[-1:] + phrase[-2:-1]):
        return None
    word, other = vocabulary.header_word(phrase), vocabulary.header_word(phrase, "duty_headers")
    if word or not other or other.field not in OTHER_QUANTITIES:
        return word.field if word else None
    return other.field if len(phrase) > 1 else None


def _bare(word: str) -> str:
    return word.strip("()[]φ*†‡,").replace("×", "x")


def _starts_with_unit(words: Sequence[str]) -> bool:
    return any(is_unit(_bare(" ".join(words[:count]))) for count in (1, 2)) if words else False


def _runs_of_symbols(words: Sequence[str]) -> Iterator[tuple[str | None, ...]]:
    """From `d (mm) D (mm) L (mm) Lt (mm) Screws`: the bore, the outer diameter, L and an unknown one."""
    bare = [_bare(word) for before, word in pairwise(["", *words]) if not _is_unit_after(before, word)]
    symbols = [each for word in bare for each in (["d", "D"] if word == "dxD" else [word]) if each not in ("x", "")]
    for are_symbols, run in groupby(
        symbols, key=lambda word: bool(word in vocabulary.SYMBOLS or _SYMBOL.fullmatch(word))
    ):
        yield from [tuple(map(vocabulary.SYMBOLS.get, run))] if are_symbols else []


def _runs_of_names(line: Sequence[str]) -> Iterator[tuple[str | None, ...]]:
    """A header on one line names its columns in order, if it has nothing but known names and their units."""
    names = [word for before, word in pairwise(["", *line]) if not _is_unit_after(before, word)]
    named = list(_named_fields(names))
    if len(named) > _MOST_WORDS_OF_A_PHRASE and sum(end - start for _, start, end in named) == len(names):
        # A symbol that follows words says more exactly what they name.
        pairs = pairwise([*named, ("", 0, 0)])
        yield tuple(
            field
            for (field, start, _), (following, at, _) in pairs
            if names[start] in vocabulary.SYMBOLS
            or names[at] not in vocabulary.SYMBOLS
            or not _is_kin(field, following)
        )


def _is_kin(field: str, other: str) -> bool:
    return field == other or {field, other} == {"bore_mm", "shaft_mm"}


def _is_unit_after(before: str, word: str) -> bool:
    """N is a unit after F, and a symbol after L."""
    if word[0] in "([" or word[-1] in ")]":
        return True
    if len(word) > 1 and word not in vocabulary.SYMBOLS:
        return is_unit(word)
    unit = unit_of(vocabulary.SYMBOLS.get(_bare(before), "")) or "mm"
    return unit != "mm" and conversion(word, unit) is not None


def _is_worded(words: list[str]) -> bool:
    """Whether a line is neither a paragraph nor a title in spaced letters."""
    is_spaced = len(words) >= 5 and all(len(word) == 1 for word in words) and "d" not in words
    return len(words) <= _MOST_WORDS_OF_A_LINE and not is_spaced
