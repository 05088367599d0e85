"""The shapes that a slip of the hand, or of a scanner, leaves in a figure."""

import math
from collections.abc import Iterator

from shaftlock.messages import Message
from shaftlock.model import Value
from shaftlock.schema.attributes import plain

POWER_OF_TEN = Message("a lost or extra zero, or a misplaced decimal point")
SWAPPED_DIGITS = Message("swapped digits")


def shape_of_slip(printed: Value, right: Value) -> str | None:
    """How a misprint came about, if it has one of the usual shapes."""
    if isinstance(printed, float) and isinstance(right, float) and printed > 0 and right > 0:
        power = math.log10(printed / right)
        if round(power) and abs(power - round(power)) < 1e-9:
            return POWER_OF_TEN
    wrong, meant = plain(printed), plain(right)
    differing = [i for i, (a, b) in enumerate(zip(wrong, meant, strict=False)) if a != b]
    if len(wrong) == len(meant) and len(differing) == 1:
        return Message("one wrong digit")
    if wrong != meant and meant in _swaps(wrong):
        return SWAPPED_DIGITS
    return None


def mended_values(printed: float) -> Iterator[float]:
    """What a figure may have been before a power of ten or a swap of digits spoiled it."""
    for power in (1, -1, 2, -2, 3, -3):
        yield float(f"{printed * 10.0**power:.12g}")
    yield from (float(digits) for digits in _swaps(plain(printed)) if "e" not in digits)


def _swaps(text: str) -> Iterator[str]:
    for i in range(len(text) - 1):
        if text[i : i + 2].isdigit() and text[i] != text[i + 1]:
            yield text[:i] + text[i + 1] + text[i] + text[i + 2 :]
