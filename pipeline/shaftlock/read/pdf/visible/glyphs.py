"""Tell the glyphs that show from those that do not.

A glyph shows if switching its text on changes the picture in its place. That one test settles white and transparent
type, clipping, layers, boxes painted over text, and whatever else a file can do.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, count, pairwise

import numpy as np

from shaftlock.read.pdf.content.canvas import Canvas, Source
from shaftlock.read.pdf.geometry import Rect, runs_of
from shaftlock.read.pdf.page import Glyph
from shaftlock.read.pdf.tolerances import Ems, Pixels, Ratio
from shaftlock.read.pdf.visible.ink import changed, marked
from shaftlock.read.pdf.visible.renderer import Picture, Renderer

_MOST_ROUNDS = 8
_MOST_CELLS_A_SIDE = 2_400
_PARTS_OF_FIGURES = ".,-−–+"

Line = list[Glyph]


class UnmatchedTextError(Exception):
    """pdfium finds other texts on the page than the painter does, and it matters which is which."""


def showing_glyphs(canvas: Canvas, renderer: Renderer) -> tuple[set[Glyph], Picture]:
    """The glyphs that show, and the picture of the page without them."""
    switchable = [glyph for glyph in canvas.glyphs if canvas.sources[glyph.show] in (Source.INK, Source.NO_INK)]
    lines = runs_of(switchable, _carries_on)
    rounds = _rounds(lines, canvas.box)
    # Slanted text has no glyphs. It stays on, as a part of what the others stand on.
    texts = {glyph.show for glyph in switchable}
    if renderer.text_count != canvas.page_texts:
        if len(rounds) > 1:
            raise UnmatchedTextError
        texts = set(range(renderer.text_count))

    pictures = (
        renderer.draw(without=texts - {glyph.show for glyph in glyphs} if len(rounds) > 1 else ()) for glyphs in rounds
    )
    bare = renderer.draw(without=texts)
    inked: set[Glyph] = set()
    for glyphs, picture in zip(rounds, pictures, strict=True):
        inked.update(_chosen(glyphs, changed(glyphs, picture, bare)))

    fixed = [glyph for glyph in canvas.glyphs if canvas.sources[glyph.show] in (Source.STENCIL, Source.ANNOTATION)]
    inked.update(_uppermost(list(_chosen(fixed, marked(fixed, bare)))))
    return inked | set(_carried_along(canvas, inked)), bare


def _chosen(glyphs: Sequence[Glyph], verdicts: Sequence[bool]) -> Iterator[Glyph]:
    return (glyph for glyph, verdict in zip(glyphs, verdicts, strict=True) if verdict)


def _carries_on(line: Line, glyph: Glyph) -> bool:
    last = line[-1]
    return glyph.show == last.show or (
        (glyph.baseline, glyph.turn) == (last.baseline, last.turn)
        and -Ems.TOUCHING * glyph.size <= glyph.start - last.end <= glyph.size
    )


def _rounds(lines: Sequence[Line], page: Rect) -> list[list[Glyph]]:
    """The glyphs, parted so that no two lines of a round overlap. Most pages need one round.

    A correction stands where the old figure is covered. Switched on together, its ink would count for both.
    """
    scale = min(Pixels.FEWEST_A_POINT, _MOST_CELLS_A_SIDE / max(page.width, page.height))
    taken = np.zeros((math.ceil(page.height * scale), math.ceil(page.width * scale)), np.uint8)  # A bit a round.
    rounds: defaultdict[int, list[Glyph]] = defaultdict(list)
    for line in lines:
        left, top, right, bottom = (max(int(edge * scale), 0) for edge in _ink_box(line))
        area = taken[top : bottom + 1, left : right + 1]
        in_use = int(np.bitwise_or.reduce(area, axis=None))
        free = min(next(number for number in count() if not in_use >> number & 1), _MOST_ROUNDS - 1)
        area |= 1 << free
        rounds[free] += line
    return list(rounds.values())


def _ink_box(line: Line) -> Rect:
    """The box of a line on the page as it is displayed, a little shorter so that lines may touch."""
    _, starts, ends, baselines, sizes, *_ = zip(*line, strict=True)
    size = max(sizes)
    side = min(Ems.TOUCHING * size, Ratio.GLYPH_SIDE * (max(ends) - min(starts)))
    top, bottom = min(baselines) - Ems.INK_ABOVE * size, max(baselines) + Ems.INK_BELOW * size
    return Rect(min(starts) + side, top, max(ends) - side, bottom).turned(-line[0].turn)


def _uppermost(glyphs: list[Glyph]) -> Iterator[Glyph]:
    """Of glyphs that cannot be switched off, those over which no later one is written."""
    lines = runs_of(glyphs, _carries_on)
    boxes = list(map(_ink_box, lines))
    for after, (line, box) in enumerate(zip(lines, boxes, strict=True), start=1):
        over = [later for later in boxes[after:] if later.touches(box)]
        yield from (glyph for glyph in line if not any(later.holds_centre_of(glyph.box) for later in over))


def _carried_along(canvas: Canvas, inked: set[Glyph]) -> Iterator[Glyph]:
    """The glyphs that leave no ink even where nothing hides them, and that stand among glyphs that show.

    Such are spaces, and characters for which neither the file nor this computer has a shape.
    """

    def tells(glyph: Glyph) -> bool:
        has_shape = glyph.text.isalnum() or glyph.text in _PARTS_OF_FIGURES
        return glyph in inked or (has_shape and glyph.has_font and glyph.end > glyph.start)

    glyphs = canvas.glyphs
    telling = [index for index, glyph in enumerate(glyphs) if tells(glyph)]
    for before, after in pairwise(chain([-1], telling, [len(glyphs)])):
        if after - before == 1:
            continue
        neighbours = [glyphs[index] for index in (before, after) if 0 <= index < len(glyphs)]
        for glyph in glyphs[before + 1 : after]:
            in_its_text = [other for other in neighbours if other.show == glyph.show]
            on_its_line = [other for other in neighbours if other.baseline == glyph.baseline]
            witnesses = in_its_text or on_its_line or neighbours
            could_show = canvas.sources[glyph.show] != Source.NO_INK and canvas.box.holds_centre_of(glyph.box)
            if could_show and (not witnesses or not inked.isdisjoint(witnesses)):
                yield glyph
