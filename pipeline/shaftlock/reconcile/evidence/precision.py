"""How finely a figure is printed. A thrust of 4 kN may be 12% from the truth, and no misprint."""

import re

from shaftlock.model import Key, Observation
from shaftlock.reconcile.catalog import Catalog

_FIGURE = re.compile(r"\d[\d.,' ]*")
_ROWS_BESIDE = 2


def rounding_of(catalog: Catalog, key: Key) -> float:
    """By what share of itself a value may have been rounded.

    Zeros at its end may be digits or padding. The rows beside it tell: 30000 between 27500 and 33100 is to 100.
    """
    own, column = catalog.printed[key][0], catalog.column(key)
    printings = (
        catalog.printed.get(catalog.cell(part, column), []) for part in catalog.line(catalog.parts[key.subject])
    )
    rows = sorted(
        (o for printed in printings for o in printed if o.place.source_id == own.place.source_id),
        key=lambda o: (o.place.position, o.place.column_index or 0),
    )
    position = rows.index(own) if own in rows else 0
    beside = rows[max(position - _ROWS_BESIDE, 0) : position + _ROWS_BESIDE + 1]
    digits = {observation: digits for observation in (own, *beside) if (digits := _digits(observation))}
    if own not in digits or not own.value:
        return 0.0
    # A column is rounded to a decimal place, or to a number of digits.
    by_place = min(abs(float(other.value) / float(own.value)) / float(digits[other]) for other in digits)
    by_digits = 1 / float(digits[own].ljust(max(map(len, digits.values())), "0"))
    return max(by_place, by_digits) / 2


def _digits(observation: Observation) -> str:
    """The digits that are certainly significant."""
    figure = _FIGURE.search(observation.raw_text)
    return re.sub(r"\D", "", figure[0]).strip("0") if figure else ""
