"""Numbers and ranges as catalogs print them. The text has been through `markup.clean`."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from shaftlock.messages import Message
from shaftlock.schema import vocabulary
from shaftlock.schema.units import is_unit


class UnreadableError(ValueError):
    """A cell does not hold what its column calls for."""

    def __init__(self, cause: Message) -> None:
        super().__init__(cause)
        self.cause = cause


class AmbiguousNumberError(Exception):
    """A number such as 4.900, with nothing to tell a decimal mark from a thousands separator."""


_NUMBER = re.compile(
    r"φ? ?(?P<sign>[-+]?) ?(?P<digits>\d[\d.,']*(?: \d{3})*(?:[.,]\d+)?|[.,]\d+)"
    r"(?: ?[×xX*·] ?10(?:\^\{(?P<power>[-+]?\d{1,2})\}| ?(?P<flat_power>-\d{1,2}))"
    r"|[eE](?P<exponent>[-+]?\d{1,2}))?",
    re.ASCII,
)
_FRACTION = re.compile(r"φ? ?(?:(\d{1,4})[ -]+)?(\d{1,2})/(2|4|8|16|32|64)", re.ASCII)
_FOOTNOTE = re.compile(
    r"^[*†‡※]{1,3} ?(?=\w)|(?<=\d) \d\)$|(?: ?(?:[*†‡※]\d?\)?"
    r"|(?<![×xX*·]10)(?<![×xX*·] 10)\^\{\(?[\da-z*†‡※]{1,2}(?:, ?[\da-z*†‡※]{1,2}){0,3}\)?\})){1,4}$"
)
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])(\d+))?")
_WHOLE = re.compile("[0-9]{1,24}")
_PLAIN = re.compile(r"\d*(?:([.,])\d+)?")
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)(?!\d{3}(?!\d))|(?<=(?<!\d)0),(?=\d)")
_LONGEST_NUMBER = 60
_UNIT_AFTER = re.compile(r' ?(?:[A-Za-z"][A-Za-z·. /-]{0,8})$')
_RANGE_SIGN = re.compile(rf"~|{vocabulary.term('range_to')}|…|(?<=\d) ?-")


def with_decimal_points(text: str) -> str:
    """Running text with a point for each comma that can only be a decimal mark."""
    return _DECIMAL_COMMA.sub(".", text) if "," in text else text


@lru_cache(maxsize=65_536)
def without_footnote(text: str) -> str:
    return _FOOTNOTE.sub("", text)


@lru_cache(maxsize=65_536)
def parse_number(text: str, decimal_mark: str | None = None, whole: bool = False) -> float:
    """The number in a cell. `decimal_mark` and `whole` settle only what the text leaves open."""
    if len(text) > _LONGEST_NUMBER:
        raise UnreadableError(Message("it is not a number"))
    if _WHOLE.fullmatch(text):
        return float(text)
    if power := re.fullmatch(r"10\^\{(-\d{1,2})\}", text):
        return float(f"1e{power[1]}")
    text = without_footnote(text)
    if is_fraction(text):
        units, numerator, denominator = (int(part or 0) for part in _FRACTION.findall(text)[0])
        return units + numerator / denominator
    number = _NUMBER.fullmatch(text)
    if not number or len(number["digits"]) > 24:
        raise UnreadableError(Message("it is not a number"))
    exponent = number["power"] or number["flat_power"] or number["exponent"]
    digits = number["digits"]
    if either := _EITHER.fullmatch(digits):
        if not (exponent or whole or decimal_mark):
            raise AmbiguousNumberError(text)
        is_decimal = exponent or (not whole and either[1] == decimal_mark)
        digits = digits.replace(either[1], "." if is_decimal else "")
    elif grouped := _GROUPED.fullmatch(digits):
        digits = digits.replace(grouped[1], "").replace(",", ".")
    elif not _PLAIN.fullmatch(digits):
        raise UnreadableError(Message("its separators make no number"))
    return float(f"{number['sign']}{digits.replace(',', '.')}e{exponent or 0}")


def separator_in_doubt(text: str) -> str | None:
    """The separator of a number such as 4.900, which may mark decimals or thousands."""
    either = _EITHER.fullmatch(text)
    return either[1] if either else None


def is_fraction(text: str) -> bool:
    fraction = _FRACTION.fullmatch(text)
    return fraction is not None and int(fraction[2]) < int(fraction[3])


@lru_cache(maxsize=65_536)
def is_number(text: str) -> bool:
    try:
        parse_number(text, ".")
    except UnreadableError:
        return False
    return True


def parse_range(text: str, decimal_mark: str | None = None) -> tuple[float, float]:
    """The two ends of `-30 ~ 110` or `5 - 6`, the lower first."""
    ends = _RANGE_SIGN.split(text, maxsplit=1)
    if len(ends) != 2:
        raise UnreadableError(Message("it is not a range"))
    low, high = (parse_number(end.strip(), decimal_mark) for end in ends)
    if low > high:
        raise UnreadableError(Message("the range runs backwards"))
    return low, high


@lru_cache(maxsize=65_536)
def _mark_shown(text: str) -> str | None:
    if len(text) > _LONGEST_NUMBER:
        return None
    unit = _UNIT_AFTER.search(text)
    number = _NUMBER.fullmatch(text[: unit.start()] if unit and is_unit(unit[0]) else text)
    if not number or _EITHER.fullmatch(number["digits"]):
        return None
    if grouped := _GROUPED.fullmatch(number["digits"]):
        return grouped[2] or {",": ".", ".": ","}.get(grouped[1])
    simple = _PLAIN.fullmatch(number["digits"])
    return simple[1] if simple else None


def decimal_mark_of(cells: Iterable[str]) -> str | None:
    """The decimal mark that nine in ten of the telling cells show, if there is one."""
    shown = Counter(mark for mark in map(_mark_shown, cells) if mark)
    return next((mark for mark, count in shown.items() if count >= 0.9 * shown.total()), None)
