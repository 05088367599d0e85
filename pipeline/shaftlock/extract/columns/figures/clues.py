"""What can be gleaned from header text that is scattered, or in words that are mostly unknown."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from shaftlock.extract.parsers.phrases import read_phrase, units_among
from shaftlock.extract.parsers.values import unit_of
from shaftlock.schema import vocabulary
from shaftlock.schema.units import conversion, is_unit

_MOST_LINES_OF_A_PHRASE = 3
_MOST_WORDS = 40
_OUTER_SYMBOL = re.compile(r"φ?D\w")
_SYMBOL = re.compile(r"[A-Za-z]{1,2}\d?")
_SIDES = {f"{side}_pressure_mpa": re.compile(vocabulary.term(f"{side}_side")) for side in ("shaft", "hub")}


class Clues(NamedTuple):
    fields: frozenset[str] = frozenset()
    units: tuple[str, ...] = ()
    outer_symbols: int = 0
    """How many symbols such as Da or D1 there are, if none is the plain D."""
    lengths: tuple[str | None, ...] = ()
    """The fields of the symbols that follow d, as far as they may be lengths. None for one that is not known."""

    def units_for(self, unit: str) -> list[str]:
        """The units among them that convert to one of the dataset, each spelled once."""
        fitting = [name for name in self.units if conversion(name, unit)]
        # A kg or lb is a force only if nothing else is.
        plain = [name for name in fitting if unit != "N" or not conversion(name, "kg")]
        return list({conversion(name, unit): name for name in reversed(plain or fitting)}.values())


def clues_in(texts: Sequence[str]) -> Clues:
    """The fields that any few words name, and all the units.

    Hub
    Pressure        hub_pressure_mpa, and the unit N/mm2
    (N/mm2)
    """
    words = [word for text in texts if _is_worded(own := text.split()) for word in own]
    lengths = range(1, _MOST_LINES_OF_A_PHRASE + 1)
    phrases = [*texts, *(" ".join(words[at : at + length]) for at in range(len(words)) for length in lengths)]
    fields = {field for phrase in phrases if (field := read_phrase(phrase).field)}
    labels = [word for text in texts if len(own := text.split()) <= _MOST_LINES_OF_A_PHRASE for word in own]
    fields |= {field for field, side in _SIDES.items() if any(map(side.fullmatch, labels))}
    symbols = set() if "outer_diameter_mm" in fields else set(filter(_OUTER_SYMBOL.fullmatch, words))
    units = tuple(unit for text in texts for unit in units_among(text))
    return Clues(frozenset(fields), units, len(symbols), tuple(_lengths_after_bore(words)))


def _lengths_after_bore(words: list[str]) -> Iterator[str | None]:
    """A scattered header still has its symbols in the order of the columns. Those of a drawing come before it.

    d (mm) D (mm) L (mm) L1 (mm) Screws …
    """
    bare = (word.strip("()[]φ") for word in words)
    symbols = [word for word in bare if word not in "x×" and (len(word) == 1 or not is_unit(word))]
    start = max((at for at, symbol in enumerate(symbols) if symbol in ("d", "dxD", "d×D")), default=len(symbols))
    if symbols[start : start + 1] not in (["d"], []):
        yield "outer_diameter_mm"
    for symbol in takewhile(_SYMBOL.fullmatch, symbols[start + 1 :]):
        field = read_phrase(symbol).field
        if field and unit_of(field) != "mm":
            return
        yield field


def _is_worded(words: list[str]) -> bool:
    """Whether a line is neither a paragraph nor a title in spaced letters."""
    return len(words) <= _MOST_WORDS and (len(words) < 5 or any(len(word) > 1 for word in words))
