"""How alike two cells or rows are. In a catalog each cell is like the one above it, and unlike the one beside it."""

import math
import re
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache
from itertools import pairwise
from statistics import fmean

from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.parsers.numbers import UnreadableError, parse_number
from shaftlock.extract.parsers.values import is_blank
from shaftlock.schema import vocabulary
from shaftlock.schema.units import is_unit

UNLIKE = 1.5
"""The distance between cells of different forms. That between two numbers is the logarithm of their ratio, up to 1."""
ALIKE = 0.35
"""The mean distance up to which two rows may be neighbours in one table."""
_SCREW = r"(?:\d{1,2} ?[-x×] ?|\d{1,2} [^\W\d]{1,4}\.? )?[MМ] ?\d+(?:[.,]\d+)?(?: ?[xXх×*] ?\d[\w.,]*)?"
_PAIR = r"\d[\d.,]* ?[xXх×*] ?\d[\d.,]*"
_IN_TWO_UNITS = r"\d[\d.,]* \{[\d.,]+\}"
_WORD = re.compile(rf"(?:\* ?)?(?:{_SCREW}|{_PAIR}|{_IN_TWO_UNITS}|\d+\. \d+)(?!\S)|\* \S+|\S+")


class Form(Enum):
    BLANK = auto()
    NUMBER = auto()
    SCREW = auto()
    CODE = auto()
    """Anything else with a digit in it: a designation, or d × D."""
    WORD = auto()


def words_of(text: str) -> list[str]:
    """A text cut at its spaces, but for those inside one value, as in `M6 x 20` or `0. 669`."""
    return _WORD.findall(" ".join(text.split()))


@lru_cache(maxsize=65_536)
def shape_of(raw_text: str) -> tuple[Form, tuple[float, ...]]:
    """A cell's form, and for a number the logarithm of each value that it may have."""
    text = clean(raw_text)
    if is_blank(text):
        return Form.BLANK, ()
    try:
        return Form.NUMBER, tuple({math.log(max(parse_number(text.rstrip('"'), mark), 1e-12)) for mark in ".,"})
    except UnreadableError:
        pass
    if re.fullmatch(_SCREW, text) and text not in vocabulary.SYMBOLS:
        return Form.SCREW, ()
    is_heading = text in vocabulary.SYMBOLS or text[0] in "([" or is_unit(text.strip(")]"))
    return Form.CODE if re.search(r"\d", text) and not is_heading else Form.WORD, ()


def form_of(raw_text: str) -> Form:
    return shape_of(raw_text)[0]


def is_value(raw_text: str) -> bool:
    return form_of(raw_text) is not Form.WORD


def distance(one: str, other: str) -> float:
    if one == other:
        return 0.0
    (form, logs), (other_form, other_logs) = shape_of(one), shape_of(other)
    if form is not other_form:
        return ALIKE if Form.BLANK in (form, other_form) else UNLIKE
    if form is Form.NUMBER:
        return min(1.0, *(abs(log - other_log) for log in logs for other_log in other_logs))
    if form is Form.CODE and _pattern(one) != _pattern(other):
        return ALIKE / 2
    return 2 * ALIKE if form is Form.WORD else 0.0


@lru_cache(maxsize=16_384)
def _pattern(code: str) -> str:
    return re.sub(r"\d+", "0", re.sub(r"[^\W\d]+", "A", code.strip()))


def row_distance(one: Sequence[str], other: Sequence[str]) -> float:
    return fmean(map(distance, one, other)) if one and len(one) == len(other) else UNLIKE


def roughness(cells: Sequence[str]) -> float:
    """The mean distance from each cell to the next."""
    return fmean(distance(*pair) for pair in pairwise(cells)) if len(cells) > 1 else UNLIKE


def goes_on(last: Sequence[str], first: Sequence[str]) -> bool:
    """Whether a row is the next size after another: it is like it, and its first figure that differs is larger."""
    pairs = ((shape_of(one)[1], shape_of(other)[1]) for one, other in zip(last, first, strict=False))
    changes = (min(other) - min(one) for one, other in pairs if one and other and one != other)
    return row_distance(last, first) < ALIKE and 0 < next(changes, 0) < ALIKE
