"""Conversion from units as they are spelled to the units of the dataset."""

import re
import tomllib
import unicodedata
from typing import NamedTuple

from shaftlock.resources import SCHEMAS

_IGNORED = re.compile(r"[\s·・•⋅.*×_^{}\-−]")
_SCALE = re.compile(r"\s*[×x]?\s*10\s*\^\{(-?\d{1,2})\}")


class Conversion(NamedTuple):
    factor: float = 1.0
    offset: float = 0.0

    def apply(self, number: float) -> float:
        # Twelve digits drop the float noise of the product and nothing that was printed.
        return number if self == SAME else float(f"{(number + self.offset) * self.factor:.12g}")


SAME = Conversion()


def unit_key(spelling: str) -> str:
    """What two spellings of one unit have in common."""
    return _IGNORED.sub("", unicodedata.normalize("NFKC", spelling)).casefold()


_CONVERSIONS = {
    unit: {
        unit_key(spelling): Conversion(*factor) if isinstance(factor, list) else Conversion(factor)
        for spelling, factor in spellings.items()
    }
    for unit, spellings in tomllib.loads((SCHEMAS / "units.toml").read_text("utf-8")).items()
}


def conversion(spelling: str, unit: str) -> Conversion | None:
    """How to turn a number in `spelling`, which may carry a power of ten, into `unit`; None if there is no way."""
    scale = _SCALE.search(spelling)
    found = _CONVERSIONS.get(unit, {}).get(unit_key(_SCALE.sub("", spelling)))
    return found._replace(factor=found.factor * 10 ** int(scale[1])) if found and scale else found


def is_unit(spelling: str) -> bool:
    return any(conversion(spelling, unit) for unit in _CONVERSIONS)
