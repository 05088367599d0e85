"""Large words, such as DRAFT, that stand behind or over the text of a page."""

from statistics import median

from shaftlock.read.pdf.geometry import Rect, runs_of
from shaftlock.read.pdf.page import Glyph
from shaftlock.read.pdf.tolerances import Count, Ems, Ratio


def without_watermarks(glyphs: list[Glyph]) -> list[Glyph]:
    """A heading is as large, but has its place to itself."""
    least = Ratio.WATERMARK_TYPE * median(glyph.size for glyph in glyphs) if glyphs else 0
    if not (large := [glyph for glyph in glyphs if glyph.size >= least]):
        return glyphs
    small = [glyph.box for glyph in glyphs if glyph.size < least and glyph.text.isalnum()]
    marks: set[Glyph] = set()
    for line in runs_of(large, lambda line, glyph: glyph.baseline == line[0].baseline):
        cores = [_core(glyph) for glyph in line if glyph.text.isalnum()]
        level = [box for box in small if cores and (cores[0].y_overlap(box) > 0 or cores[0].x_overlap(box) > 0)]
        if sum(any(core.holds_centre_of(box) for core in cores) for box in level) >= Count.FEWEST_ON_WATERMARK:
            marks.update(line)
    return [glyph for glyph in glyphs if glyph not in marks] if marks else glyphs


def _core(glyph: Glyph) -> Rect:
    """What every letter fills."""
    return Rect(glyph.start, glyph.baseline - Ems.X_HEIGHT * glyph.size, glyph.end, glyph.baseline).turned(-glyph.turn)
