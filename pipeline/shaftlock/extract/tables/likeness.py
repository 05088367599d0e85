"""How alike two cells are. In a catalog each cell is like the one above it, and unlike the one beside it."""

import math
import re
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache
from statistics import fmean

from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.parsers.numbers import UnreadableError, parse_number
from shaftlock.extract.parsers.screws import METRIC_SCREW
from shaftlock.extract.parsers.values import is_blank
from shaftlock.extract.weights import ALIKE, CELLS, STEP_BETWEEN_SIZES
from shaftlock.schema import vocabulary
from shaftlock.schema.units import is_unit

PROSE = "…"
"""The one token that stands for a sentence, or for several lines of words. It is never a cell."""


class Form(Enum):
    BLANK = auto()
    NUMBER = auto()
    SCREW = auto()
    CODE = auto()
    """Anything else with a digit in it: a designation, or d × D."""
    WORD = auto()


@lru_cache(maxsize=65_536)
def _form_and_logs(raw_text: str) -> tuple[Form, tuple[float, ...]]:
    """A cell's form, and for a number the logarithm of each value that it may have: 1.250 has two."""
    text = clean(raw_text)
    if is_blank(text):
        return Form.BLANK, ()
    try:
        return Form.NUMBER, tuple({math.log(max(parse_number(text.rstrip('"'), mark), 1e-12)) for mark in ".,"})
    except UnreadableError:
        pass
    if METRIC_SCREW.fullmatch(text) and text not in vocabulary.SYMBOLS:
        return Form.SCREW, ()
    is_heading = text in vocabulary.SYMBOLS or text[0] in "([" or is_unit(text.strip(")]"))
    return Form.CODE if re.search(r"\d", text) and not is_heading else Form.WORD, ()


def form_of(raw_text: str) -> Form:
    return _form_and_logs(raw_text)[0]


def is_value(raw_text: str) -> bool:
    return form_of(raw_text) is not Form.WORD


def is_figure(raw_text: str) -> bool:
    return form_of(raw_text) in (Form.NUMBER, Form.SCREW)


@lru_cache(maxsize=16_384)
def pattern_of(code: str) -> str:
    """`A-0` for `AB-20`."""
    return re.sub(r"\d+", "0", re.sub(r"[^\W\d]+", "A", code.strip()))


def step_between(one: str, other: str) -> float:
    """The logarithm of the second number over the first. It is 0 unless both cells are numbers."""
    steps = [theirs - own for own in _form_and_logs(one)[1] for theirs in _form_and_logs(other)[1]]
    return min(steps, key=abs, default=0.0)


@lru_cache(maxsize=131_072)
def likeness(one: str, other: str) -> float:
    """The points for two cells being neighbours in one column: 2 for equal ones, 0 for 20 and 30, -3 for 20 and M6."""
    form, other_form = form_of(one), form_of(other)
    if PROSE in (one, other):
        return 3 * CELLS.unlike
    if Form.BLANK in (form, other_form):
        return CELLS.related if form is other_form else CELLS.blank_for_value
    if one == other:
        return CELLS.equal
    if form is not other_form:
        return CELLS.word_for_value if Form.WORD in (form, other_form) else CELLS.unlike
    if form is Form.NUMBER:
        loss = CELLS.loss_by_step * math.log1p(abs(step_between(one, other)) / STEP_BETWEEN_SIZES)
        return max(CELLS.equal - loss, CELLS.unlike)
    if form is Form.WORD:
        return 0.0
    return CELLS.equal if form is Form.CODE and pattern_of(one) == pattern_of(other) else CELLS.related


def row_likeness(one: Sequence[str], other: Sequence[str]) -> float:
    """The mean likeness of the cells that stand above one another. Rows of different widths are unlike."""
    if len(one) != len(other):
        return CELLS.unlike
    return fmean([likeness(*pair) for pair in zip(one, other, strict=True) if all(pair)] or [CELLS.unlike])


def have_one_form(one: Sequence[str], other: Sequence[str]) -> bool:
    """Whether no figure of one row stands over a cell of another form. A word or a dash may stand for anything."""
    forms = ({form_of(own), form_of(theirs)} - {Form.WORD, Form.BLANK} for own, theirs in zip(one, other, strict=True))
    return all(len(both) < 2 for both in forms)


def goes_on(rows: Sequence[Sequence[str]], following: Sequence[str]) -> bool:
    """Whether a row is the next size after some others: it is like the last, and the sizes do not start again."""

    def direction(one: Sequence[str], other: Sequence[str]) -> float:
        return next(filter(None, map(step_between, one, other)), 0.0)

    course = direction(rows[0], rows[-1]) or 1.0
    return row_likeness(rows[-1], following) >= ALIKE and course * direction(rows[-1], following) >= 0
