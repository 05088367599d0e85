"""Conversion from units as they are spelled to the units of the dataset."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import Any, NamedTuple

from shaftlock.errors import InputError
from shaftlock.schema.overlay import UNITS, load_files
from shaftlock.settings import checked

_ROUNDING = 0.001
"""A user may well write 9.81 for a factor that is known more exactly."""
_IGNORED = re.compile(r"[\s·・•⋅.*×_^{}\-−]")
SCALE = re.compile(
    r"(?:[×x*] ?)?(?<!\d)10 ?\^\{(?P<power>-?\d{1,2})\}"
    r"|(?:[×*·⋅]|(?<![A-Za-z\d])x) ?(?:10 ?(?P<flat_power>-\d{1,2})|1(?P<zeros>0+|,000))(?!\d)"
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


def _load() -> dict[str, dict[str, Conversion]]:
    """A user's file adds spellings. It cannot give a known one another factor, which would change every catalog."""
    files, problems = load_files(UNITS)
    known: dict[str, dict[str, Conversion]] = {unit: {} for file in files if not file.is_own for unit in file.content}
    for file in files:
        with problems.noted():
            for unit, spellings in checked(file.content, str(file.path), dict.fromkeys(known, dict)).items():
                for spelling, factor in spellings.items():
                    _add(known[unit], spelling, factor, f'{file.path}, ["{unit}"] "{spelling}"')
    problems.raise_if_any()
    return known


def _add(conversions: dict[str, Conversion], spelling: str, factor: Any, where: str) -> None:
    numbers = factor if isinstance(factor, list) and len(factor) == 2 else [factor]
    if not all(type(number) in (int, float) and math.isfinite(number) for number in numbers) or numbers[0] <= 0:
        raise InputError(f"{where}: expected a factor above 0, or a factor and an offset, not {factor!r}.")
    if not unit_key(spelling):
        raise InputError(f"{where}: nothing is left of this spelling without its spaces, dots and hyphens.")
    new = Conversion(*numbers)
    known = conversions.setdefault(unit_key(spelling), new)
    if not all(math.isclose(one, other, rel_tol=_ROUNDING) for one, other in zip(known, new, strict=True)):
        raise InputError(f"{where}: this spelling, in any case, already has the factor {known.factor:g}.")


_CONVERSIONS = _load()
_KNOWN_KEYS = {key for conversions in _CONVERSIONS.values() for key in conversions}


def _key_without_scale(spelling: str) -> str:
    return unit_key(SCALE.sub("", spelling, count=1))


@lru_cache(maxsize=4096)
def conversion(spelling: str, unit: str) -> Conversion | None:
    """How to turn a number in `spelling`, which may carry a power of ten, into `unit`; None if there is no way."""
    scale = SCALE.search(spelling)
    found = _CONVERSIONS.get(unit, {}).get(_key_without_scale(spelling))
    if not found or not scale:
        return found
    power = scale["zeros"].count("0") if scale["zeros"] else int(scale["power"] or scale["flat_power"])
    return found._replace(factor=found.factor * 10**power)


def factors_to(unit: str) -> set[float]:
    """Those of all the units that are known for one quantity."""
    return {known.factor for known in _CONVERSIONS[unit].values()}


@lru_cache(maxsize=4096)
def is_unit(spelling: str) -> bool:
    return _key_without_scale(spelling) in _KNOWN_KEYS
