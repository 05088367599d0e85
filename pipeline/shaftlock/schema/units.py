"""Conversion from units as they are spelled to the units of the dataset."""

import re
import tomllib
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from shaftlock.resources import SCHEMAS

_IGNORED = re.compile(r"[\s·・•⋅.*×_^{}\-−]")
SCALE = re.compile(
    r"(?:[×x*] ?)?(?<!\d)10 ?\^\{(?P<power>-?\d{1,2})\}"
    r"|(?:[×*]|(?<![A-Za-z\d])x) ?(?:10 ?(?P<flat_power>-\d{1,2})|1(?P<zeros>0+|,000))(?!\d)"
)
"""A factor that a header puts on its figures: ×10⁻³, the same with its power flattened, or ×1000."""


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


@lru_cache(maxsize=4096)
def conversion(spelling: str, unit: str) -> Conversion | None:
    """How to turn a number in `spelling`, which may carry a power of ten, into `unit`; None if there is no way."""
    scale = SCALE.search(spelling)
    bare = SCALE.sub("", spelling, count=1).strip()
    found = _CONVERSIONS.get(unit, {}).get(unit_key(bare))
    if not found or not scale:
        return found
    power = scale["zeros"].count("0") if scale["zeros"] else int(scale["power"] or scale["flat_power"])
    return found._replace(factor=found.factor * 10**power)


@lru_cache(maxsize=4096)
def is_unit(spelling: str) -> bool:
    return any(conversion(spelling, unit) for unit in _CONVERSIONS)
