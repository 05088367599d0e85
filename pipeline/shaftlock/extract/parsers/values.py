"""From the text of one cell to the values it states."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from shaftlock.extract.parsers.markup import has_lost_sign
from shaftlock.extract.parsers.numbers import (
    UnreadableError,
    is_fraction,
    is_number,
    parse_number,
    parse_range,
    with_decimal_points,
    without_footnote,
)
from shaftlock.extract.parsers.screws import parse_screws
from shaftlock.messages import Message
from shaftlock.model import Value
from shaftlock.schema import vocabulary
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.units import SAME, Conversion, conversion

Readings = Sequence[tuple[str, Value]]

_RANGES = {
    "temperature_range": ("min_temperature_c", "max_temperature_c"),
    "roughness_ra_range": ("roughness_ra_min_um", "roughness_ra_max_um"),
    "bore_range": ("summary_min_bore_mm", "summary_max_bore_mm"),
    "torque_range": ("summary_min_torque_nm", "summary_max_torque_nm"),
    "thrust_range": ("summary_min_thrust_n", "summary_max_thrust_n"),
}
_SUMMARISED = {
    "torque_nm": ("summary_max_torque_nm", "torque_range"),
    "thrust_n": ("summary_max_thrust_n", "thrust_range"),
    "bore_mm": ("summary_max_bore_mm", "bore_range"),
}
_PAIRS = {"bore_and_outer": ("bore_mm", "outer_diameter_mm")}
_LIKE = {"shaft_mm": "bore_mm"}
"""A shrink disc's shaft is the condition of its ratings and no attribute, but it is read as a bore is."""
_LABELS = {
    "shaft_mm": Message("shaft diameter"),
    "part": Message("designation"),
    "bore_and_outer": Message("bore and outer diameter"),
}
COMPOUND_FIELDS = ("roughness", "temperature_range", *_PAIRS)
"""Fields of columns whose cells each state two attributes."""
_LONGEST_CELL = 500
LOST_SIGN = Message("a character was lost when the file was saved. Save it again from the original, as UTF-8")
_NOTHING = re.compile(rf"[-ー/]*|{vocabulary.term('no_value')}")
_UNIT_AFTER = re.compile(r"(.*?[\d}]) ?([^-/\d\s.,^*†‡※×].*)")
_IN_TWO_UNITS = re.compile(r"(.+?) ?[(\[{]([^(\[{]+)[)\]}]")
_ROUNDING_IN_SECOND_UNIT = 0.06
_FIT = re.compile(r"(?<![A-Za-z])(?:js|JS|[A-Za-z])\d{1,2}")
_PEAK_ROUGHNESS = re.compile(r"(\d+(?:[.,]\d+)?)([S5])(?= ?\(|$)")
_MEAN_ROUGHNESS = re.compile(r"(\d+(?:[.,]\d+)?) ?[aμu?]")
_OFFERS = {"●": "standard", "○": "option", "◯": "option", "〇": "option"}
GRADE = re.compile(r"[A-Z][A-Za-z]{0,3}\d{2,4}(?:[CLJ](?![A-Z]*\d))?")


class Style(NamedTuple):
    """How the numbers of a column are printed."""

    conversion: Conversion | None = SAME
    """None where the header has no unit, so that each cell must have its own."""
    decimal_mark: str | None = None
    second_conversion: Conversion | None = None
    """For the figure that each cell repeats in brackets, in another unit."""


def unit_of(field: str) -> str | None:
    """The dataset's unit for a field; None if it holds text."""
    attribute = ATTRIBUTES.get((_RANGES.get(field) or _PAIRS.get(field) or (_LIKE.get(field, field),))[0])
    return attribute.unit if attribute else None


def label_of(field: str) -> str:
    return ATTRIBUTES[field].label if field in ATTRIBUTES else _LABELS.get(field, Message(field.replace("_", " ")))


def halves_of(text: str) -> tuple[str, str] | None:
    """The two figures of a pair such as 20 × 47."""
    halves = re.split(" ?[×xXх*] ?", without_footnote(text))
    return (halves[0], halves[1]) if len(halves) == 2 and all(map(is_number, halves)) else None


@lru_cache(maxsize=16_384)
def twins_of(text: str) -> tuple[str, str] | None:
    """A figure and its repetition in another unit, as in 197 {20.1}."""
    pair = _IN_TWO_UNITS.fullmatch(text)
    return (pair[1], pair[2]) if pair and is_number(pair[1]) and is_number(pair[2]) else None


def summary_field(field: str, text: str) -> str:
    """Said of a whole series, a rating or a bore is its largest value, or its range."""
    if field not in _SUMMARISED:
        return field
    largest, span = _SUMMARISED[field]
    return span if re.search(r"\d ?[-~] ?\d", text) and "/" not in text else largest


def is_inherited(field: str | None) -> bool:
    """Whether an empty cell of this field repeats the one above."""
    return field in ("roughness", "temperature_range") or (field in ATTRIBUTES and ATTRIBUTES[field].inherited)


@lru_cache(maxsize=65_536)
def is_blank(text: str) -> bool:
    """Whether a cell is empty, or says with a dash that there is no value."""
    return _NOTHING.fullmatch(text) is not None


@lru_cache(maxsize=16_384)
def read_value(field: str, text: str, style: Style) -> Readings:
    """The attributes and values in a cell of this field. Raises UnreadableError with the cause."""
    if len(text) > _LONGEST_CELL:
        raise UnreadableError(Message("it is too long"))
    try:
        return _read_value(field, text, style)
    except UnreadableError:
        if has_lost_sign(text):
            raise UnreadableError(LOST_SIGN) from None
        raise


def _read_value(field: str, text: str, style: Style) -> Readings:
    if is_blank(text):
        if field == "tolerance_offer":
            return [(field, "no")]
        return [(field, "none")] if field == "finish" and text else []
    if field in _RANGES:
        return list(zip(_RANGES[field], _range(text, unit_of(field) or "", style), strict=True))
    if field in _PAIRS:
        halves = re.split(" ?[×xXх*] ?", without_footnote(text))
        if len(halves) != 2:
            raise UnreadableError(Message("it is not a pair such as 20 × 47"))
        return [(name, _quantity(name, half, style)) for name, half in zip(_PAIRS[field], halves, strict=True)]
    if unit_of(field) is not None:
        return [(field, _quantity(field, text, style))]
    if has_lost_sign(text) and field != "roughness":
        raise UnreadableError(LOST_SIGN)
    if field in _TEXT_READERS:
        return _TEXT_READERS[field](field, text)
    return [(field, vocabulary.choice(field, text) or text)]


def own_unit(field: str, text: str) -> tuple[str, Conversion] | None:
    """The figure of a cell such as `150 ft-lb`, and the conversion from its unit."""
    if text.startswith("¥"):
        text = f"{text[1:].strip()}¥"
    parts = _UNIT_AFTER.fullmatch(text) if len(text) <= _LONGEST_CELL else None
    to_unit = conversion(parts[2], unit_of(field) or "") if parts else None
    return (parts[1], to_unit) if parts and to_unit else None


def _quantity(field: str, text: str, style: Style) -> float:
    if style.second_conversion:
        return _quantity_in_two_units(field, text, style)
    text, to_unit = own_unit(field, text) or (text, style.conversion)
    if to_unit is None:
        raise UnreadableError(Message("neither it nor its header has a unit"))
    if "/" in text and is_fraction(without_footnote(text)) and to_unit != conversion("in", "mm"):
        raise UnreadableError(Message("it is a fraction, but the column is not in inches"))
    return to_unit.apply(parse_number(text, style.decimal_mark, ATTRIBUTES[field].whole))


def _quantity_in_two_units(field: str, text: str, style: Style) -> float:
    pair = _IN_TWO_UNITS.fullmatch(text)
    if not pair or not style.second_conversion:
        raise UnreadableError(Message("its header has two units, and it does not have two figures"))
    first = _quantity(field, pair[1], Style(style.conversion, style.decimal_mark))
    second = _quantity(field, pair[2].strip(), Style(style.second_conversion, style.decimal_mark))
    if not is_rounding_of(first, second, pair[2], Style(style.second_conversion)):
        raise UnreadableError(Message("its two figures differ once they are in one unit"))
    return first


def is_rounding_of(value: float, other: float, text: str, style: Style) -> bool:
    """Whether two values differ by no more than converting one and rounding it to `text` explains."""
    decimals = re.search(r"[.,](\d+)", text)
    last_digit = 10 ** -(len(decimals[1]) if decimals else 0) * (style.conversion or SAME).factor
    return bool(abs(value - other) <= max(_ROUNDING_IN_SECOND_UNIT * abs(value), last_digit / 2))


def _range(text: str, unit: str, style: Style) -> tuple[float, ...]:
    ends = re.sub(r" ?(?:°C|μ[mM]|mm)(?: \(\d+\))?", "", text)
    ends = re.sub(f" {vocabulary.term('list_and')} ", "~", ends)
    if unit == "N·m" or unit == "N":
        ends = re.sub(r" ?N(?: ?· ?m)?$", "", ends)
    to_unit = style.conversion if ends == text else SAME
    if "°F" in ends and "°C" not in text:
        ends, to_unit = re.sub(" ?°F", "", ends), conversion("°F", unit)
    if to_unit is None:
        raise UnreadableError(Message("neither it nor its header has a unit"))
    if unit == "mm":
        # What is left of a φ in a code page that has none.
        ends = re.sub(r"^[?fFoO] ", "", ends)
    return tuple(map(to_unit.apply, parse_range(ends, style.decimal_mark)))


def _screws(field: str, text: str) -> Readings:
    if not (screws := parse_screws(text)):
        raise UnreadableError(Message("it is not a screw such as 6-M8×22 or 1/4-20×3/4"))
    return [(field, str(screws))]


def _tolerance(field: str, text: str) -> Readings:
    """`h7`, `h8~k6` for a span, `h7/h8` for a choice, and `h7(g6,h6)` with the fits that also serve."""
    main, _, others = text.partition("(")
    fits, also = sorted(_FIT.findall(main)), sorted(_FIT.findall(others))
    if not fits or re.sub(rf"{vocabulary.term('alternative')}|[~/,· ]", "", _FIT.sub("", main)):
        raise UnreadableError(Message("it is not a fit such as h7"))
    return [(field, ("~" if "~" in main else "/").join(fits) + (f"({','.join(also)})" if also else ""))]


def is_tolerance(text: str) -> bool:
    return _FIT.match(text) is not None


def _roughness(_: str, text: str) -> Readings:
    found = {"roughness_max_um": _PEAK_ROUGHNESS.match(text), "roughness_ra_max_um": _MEAN_ROUGHNESS.search(text)}
    if not any(found.values()):
        raise UnreadableError(Message("it is not a roughness such as 25S or 6.3a"))
    return [(attribute, parse_number(figure[1], ".")) for attribute, figure in found.items() if figure]


def mended_roughness(text: str) -> str | None:
    """The text as it should read, where the S of a peak roughness was taken for a 5."""
    peak = _PEAK_ROUGHNESS.match(text)
    return f"{peak[1]}S{text[peak.end() :]}" if peak and peak[2] != "S" else None


def continues_roughness(above: str, text: str) -> bool:
    """Whether `text` is the second half of a roughness that starts in the cell above."""
    return bool(_MEAN_ROUGHNESS.search(text) and not _PEAK_ROUGHNESS.match(text) and not _MEAN_ROUGHNESS.search(above))


def _offer(field: str, text: str) -> Readings:
    if text not in _OFFERS:
        raise UnreadableError(Message("it is neither ● nor ○"))
    return [(field, _OFFERS[text])]


def _material(field: str, text: str) -> Readings:
    return list(zip((field, "other_body_material"), GRADE.findall(text) or [text], strict=False))


def _tool(field: str, text: str) -> Readings:
    name = re.sub(r"(?<=\d)N[.-]?m$", "N·m", re.sub(r"(?<=[A-Z])x(?=\d)", "×", text.replace(" ", "")))
    return [(field, re.sub(r"(?<=[A-Z])(?=[\d.]+mm$)", " ", with_decimal_points(name)))]


_TEXT_READERS: dict[str, Callable[[str, str], Readings]] = {
    "screws": _screws,
    "release_screws": _screws,
    "tapped_holes": _screws,
    "screw_thread": _screws,
    "shaft_tolerance": _tolerance,
    "hub_tolerance": _tolerance,
    "roughness": _roughness,
    "tolerance_offer": _offer,
    "body_material": _material,
    "torque_wrench": _tool,
    "wrench_head": _tool,
}
