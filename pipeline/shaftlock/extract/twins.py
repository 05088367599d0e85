"""One figure printed in two columns, in two units: one is taken, and the other checks it."""

from shaftlock.extract.ledger import Cell, Ledger
from shaftlock.extract.numbers import is_fraction
from shaftlock.extract.values import Style, is_blank, is_rounding_of
from shaftlock.model import Severity

StyledCell = tuple[Cell, Style]


def better_twin(field: str, leader: StyledCell, twin: StyledCell, ledger: Ledger) -> StyledCell:
    """The leader, unless it is blank or the twin is an inch fraction, which is exact."""
    (cell, style), (other, other_style) = leader, twin
    if is_blank(other.text):
        return leader
    if is_blank(cell.text):
        return twin
    other_text = other.text.strip("(){}")
    readings = ledger.read(field, cell, style), ledger.read(field, other, other_style, other_text)
    for (_, value), (_, other_value) in zip(*readings, strict=False):
        figures = float(value), float(other_value)
        if not is_rounding_of(*figures, other_text, other_style) and not is_rounding_of(*figures, cell.text, style):
            summary = f'"{cell.text}" and "{other.text}" stand for one figure in two units, but differ.'
            for differing in (cell, other):
                ledger.notice("unit_mismatch", Severity.WARNING, summary, differing)
            return leader
    return twin if is_fraction(other.text) else leader
