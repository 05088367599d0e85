"""The count and the thread of screws, as extraction spells them: 6-M8×22, M20×1, 4-1/4-20×3/4 or #10-32UNF."""

import re
from functools import cache

SCREWS = re.compile(r"(?:(\d+)-)?(M0*[1-9]\d*(?:\.\d+)?|(?:#\d+|[1-9]\d*/[1-9]\d*)(?:-\d+)?)")
_MM_PER_INCH = 25.4
_GAUGE_ZERO_INCH, _GAUGE_STEP_INCH = 0.060, 0.013


@cache
def thread_diameter(thread: str) -> float:
    """In millimetres."""
    size = thread.partition("-")[0]
    if size.startswith("M"):
        return float(size[1:])
    if size.startswith("#"):
        return _MM_PER_INCH * (_GAUGE_ZERO_INCH + _GAUGE_STEP_INCH * float(size[1:]))
    numerator, denominator = size.split("/")
    return _MM_PER_INCH * float(numerator) / float(denominator)
