"""Rows of dots that lead the eye from one cell to the next."""

import re

from shaftlock.read.pdf.geometry import runs_of
from shaftlock.read.pdf.page import Glyph

_DOTS = {".": ".", "·": ".", "・": ".", "．": ".", "‥": ":", "…": ":", "⋯": ":", " ": " "}
"""A colon stands for a glyph of several dots."""
_LONG_LEADER = re.compile(r"(?:\. ?){5}|::")
_LEADER = re.compile(r"\.(?: ?\.)+|:+")


def without_leaders(glyphs: list[Glyph]) -> list[Glyph]:
    """Three dots may mark a range. On a line with a long leader they are a short one."""
    kept: list[Glyph] = []
    for line in runs_of(glyphs, _goes_on):
        spelt = "".join("x" if _opens_figure(line, at) else _DOTS.get(glyph.text, "x") for at, glyph in enumerate(line))
        if _LONG_LEADER.search(spelt):
            gone = {index for leader in _LEADER.finditer(spelt) for index in range(*leader.span())}
            line = [glyph for index, glyph in enumerate(line) if index not in gone]
        kept += line
    return kept


def _goes_on(line: list[Glyph], glyph: Glyph) -> bool:
    """Dots that stand apart, each in its cell, mark missing values."""
    return glyph.baseline == line[-1].baseline and abs(glyph.start - line[-1].end) < glyph.size


def _opens_figure(line: list[Glyph], at: int) -> bool:
    """The point of .875 is set with its digits, and not with the leader before it."""
    if line[at].text != "." or not 0 < at < len(line) - 1:
        return False
    before, point, after = line[at - 1 : at + 2]
    return after.text.isdigit() and before.show != point.show == after.show
