"""Take the tolerance off a figure. Its small digits would otherwise run into the figure's own.

  0
47          is 47
  -0.05
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from shaftlock.read.pdf.geometry import runs_of
from shaftlock.read.pdf.page import Glyph
from shaftlock.read.pdf.tolerances import Ems, Ratio

_DEVIATION = re.compile(r"[-−–+±－＋]\d+(?:[.,]\d+)?|0(?:[.,]0+)?")
_SMALL_DEVIATION = re.compile(r"[-−–+±－＋]0[.,]\d+")
_FIGURE = re.compile(r"[^A-Za-z]*\d(?:[A-Za-z]{1,2}\d{1,2})?")


class _Word(NamedTuple):
    text: str
    glyphs: list[Glyph]


def without_deviations(glyphs: Sequence[Glyph]) -> Sequence[Glyph]:
    runs = runs_of((glyph for glyph in glyphs if glyph.text != " "), _carries_on)
    words = [_Word("".join([glyph.text for glyph in run]), run) for run in runs]
    deviations = [word for word in words if _DEVIATION.fullmatch(word.text)]
    if all(word.text.startswith("0") for word in deviations):
        return glyphs
    dropped = {
        glyph
        for figure in words
        if _FIGURE.fullmatch(figure.text)
        for word in _tolerance_of(figure.glyphs[-1], deviations)
        for glyph in word.glyphs
    }
    return [glyph for glyph in glyphs if glyph not in dropped]


def _carries_on(word: list[Glyph], glyph: Glyph) -> bool:
    last = word[-1]
    return (glyph.baseline, glyph.size) == (last.baseline, last.size) and (
        -Ems.DEEPEST_KERNING < (glyph.start - last.end) / glyph.size < Ems.WIDEST_SPACE
    )


def _tolerance_of(digit: Glyph, deviations: list[_Word]) -> list[_Word]:
    """Two deviations stacked just after a figure's last digit, or one that is plainly no exponent."""
    em = digit.size
    beside = [
        word
        for word in deviations
        if -em < (first := word.glyphs[0]).baseline - digit.baseline < Ems.LOWEST_DEVIATION * em
        and -Ems.TOUCHING * em < first.start - digit.end < Ems.COLUMN_GAP * em
        and first.size <= em
        and first.turn == digit.turn
    ]
    firsts = [word.glyphs[0] for word in beside]
    if not any(first.start - digit.end < Ems.WIDEST_TOLERANCE_GAP * em for first in firsts):
        return []
    if len(beside) == 1:
        is_script = firsts[0].size < Ratio.SCRIPT_SIZE * em and firsts[0].baseline != digit.baseline
        return beside if is_script and _SMALL_DEVIATION.fullmatch(beside[0].text) else []
    is_stack = len(beside) == 2 and abs(firsts[0].baseline - firsts[1].baseline) > Ems.INK_ABOVE * firsts[0].size
    return beside if is_stack and not all(word.text.startswith("0") for word in beside) else []
