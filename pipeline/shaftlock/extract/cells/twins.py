"""One figure printed in two columns, in two units: one is taken, and the other checks it."""

from collections.abc import Iterator

from shaftlock.extract.cells.claims import read_cell
from shaftlock.extract.parsers.numbers import is_fraction
from shaftlock.extract.parsers.values import Style, is_blank, is_rounding_of
from shaftlock.extract.statements import Cell, Claim
from shaftlock.messages import Message
from shaftlock.model import Notice

StyledCell = tuple[Cell, Style]


def read_twins(part_id: str, field: str, condition: str, *twins: StyledCell) -> Iterator[Claim | Notice]:
    """The first is taken, unless it is blank or the other is an inch fraction, which is exact.

    in    mm
    3/4   19.1
    —     20
    """
    (cell, style), (other, other_style) = twins
    other_text = other.text.strip("(){}")
    first = list(read_cell(part_id, field, condition, cell, style))
    second = list(read_cell(part_id, field, condition, other, other_style, other_text))
    yield from (notice for notice in first + second if isinstance(notice, Notice))
    claims, other_claims = ([claim for claim in read if isinstance(claim, Claim)] for read in (first, second))
    for claim, other_claim in zip(claims, other_claims, strict=False):
        figures = float(claim.value), float(other_claim.value)
        if not is_rounding_of(*figures, other_text, other_style) and not is_rounding_of(*figures, cell.text, style):
            summary = Message(
                '"{one}" and "{other}" stand for one figure in two units, but differ.', one=cell.text, other=other.text
            )
            yield from (differing.warning("unit_mismatch", summary) for differing in (cell, other))
            yield from claims
            return
    yield from other_claims if is_blank(cell.text) or is_fraction(other.text) else claims
