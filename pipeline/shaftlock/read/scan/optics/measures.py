"""The types and the scale that the steps of reading a picture share."""

from typing import Any

from numpy.typing import NDArray

Pixels = NDArray[Any]
"""Rows of grey levels, or of a mask."""

EM = 32
"""Every picture is scaled so that its usual type has about this many pixels, and lengths are given in it."""


def ems(length: float) -> int:
    """So many ems in pixels. The number is odd, so that a kernel of that size has a centre."""
    return int(length * EM) | 1
