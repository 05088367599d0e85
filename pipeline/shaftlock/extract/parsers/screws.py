"""The one grammar of screws: a count, a thread and a length, as in `6 x M8x22`, `M20 x 1,5` or `1/4-20 x 3/4`."""

import re
from functools import lru_cache
from typing import NamedTuple

from shaftlock.extract.parsers.numbers import without_footnote

_DECIMAL = r"\d+(?:[.,]\d+)?"
METRIC_SCREW = re.compile(
    rf"(?:(\d{{1,2}})(?: ?[-×xXх*] ?| [^\W\d]{{1,4}}\.? )?)?[MМ] ?({_DECIMAL})(?: ?[×xXх*] ?({_DECIMAL}))?"
)
"""It takes no count that only a space parts from the thread: in a line of figures, that is a cell of its own."""
_COUNT_AND_SPACE = re.compile(r"^(\d{1,3}) (?=[MМ])")
_INCH_SCREW = re.compile(
    r'(?:(\d+)(?: ?[×x] ?|-(?=#|\d+/\d+"?(?:-|UN|×))))?((?:#\d{1,2}|\d+/[1-9]\d*)"?(?: ?-\d{1,2})?(?: ?UN[CF])?)'
    r'(?: ?[×xX] ?([-\d/. ]+)"?)?'
)
_MM_PER_INCH = 25.4
_GAUGE_ZERO_INCH, _GAUGE_STEP_INCH = 0.060, 0.013


class Screws(NamedTuple):
    count: str | None  # type: ignore[assignment]
    thread: str
    length: str | None

    def __str__(self) -> str:
        """As the dataset spells them: 6-M8×22."""
        counted = f"{self.count}-{self.thread}" if self.count else self.thread
        return f"{counted}×{self.length}" if self.length else counted


@lru_cache(maxsize=16_384)
def parse_screws(text: str) -> Screws | None:
    text = _COUNT_AND_SPACE.sub(r"\1-", without_footnote(text)).replace(",", ".")
    if metric := METRIC_SCREW.fullmatch(text):
        return Screws(metric[1], f"M{metric[2]}", metric[3])
    inch = _INCH_SCREW.fullmatch(text)
    return Screws(inch[1], re.sub('[" ]', "", inch[2]), inch[3]) if inch else None


@lru_cache(maxsize=1024)
def thread_diameter(thread: str) -> float:
    """In millimetres."""
    size = re.split("-|UN", thread)[0]
    if size.startswith("M"):
        return float(size[1:])
    if size.startswith("#"):
        return _MM_PER_INCH * (_GAUGE_ZERO_INCH + _GAUGE_STEP_INCH * float(size[1:]))
    numerator, denominator = size.split("/")
    return _MM_PER_INCH * float(numerator) / float(denominator)
