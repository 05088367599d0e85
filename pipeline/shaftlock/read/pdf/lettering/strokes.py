"""Short lines that belong to the text: a minus that is drawn, and a line that strikes figures out."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from shaftlock.read.pdf.content.drawing import Point, Shapes, bounds
from shaftlock.read.pdf.geometry import Rect, hull, runs_of
from shaftlock.read.pdf.page import Glyph
from shaftlock.read.pdf.tolerances import Count, Ems, Points


class Lettering(NamedTuple):
    glyphs: list[Glyph]
    struck: list[Glyph]
    rules: set[Rect]
    """The lines that are not part of the text."""


def read_strokes(glyphs: Sequence[Glyph], shapes: Shapes, turn: int) -> Lettering:
    """Spell each drawn minus, and set struck glyphs apart. The page is read `turn` quarters anticlockwise."""
    rules, legible = shapes.rules, [glyph for glyph in glyphs if glyph.turn == turn]
    upright = [rule.turned(turn) for rule in rules]
    signs: dict[Glyph, Glyph] = {}
    struck: set[Glyph] = set()
    used: set[Rect] = set()
    paths = [_turned(path, turn) for path in shapes.open_paths]
    for box, crossed in _penned_out(paths, legible) if paths else ():
        struck.update(crossed)
        # Where the line is all but level, it was also taken for rules.
        used.update(rule for rule in upright if rule.width > rule.height and rule.cut_to(box) == rule)
    for pieces, level in _lines_at_text_height([rule for rule in upright if rule not in used], legible):
        line = hull(pieces)
        crossed = _crossed_by(line, level)
        if crossed and _strikes_out(line, crossed):
            struck.update(crossed)
            used.update(pieces)
        elif not crossed and (digit := _signed_by(line, level)) and _stands_free(line, pieces, upright):
            signs[digit] = digit._replace(text="-", start=line.left, end=digit.start)
            used.update(pieces)
    if not used and not struck:
        return Lettering(list(glyphs), [], set(rules))
    spelt = [each for glyph in glyphs if glyph not in struck for each in (signs.get(glyph), glyph) if each]
    others = {rule for rule in rules if rule.turned(turn) not in used}
    return Lettering(spelt, [glyph for glyph in glyphs if glyph in struck], others)


def _lines_at_text_height(rules: list[Rect], glyphs: list[Glyph]) -> Iterator[tuple[list[Rect], list[Glyph]]]:
    """The pieces of each horizontal line, with the glyphs, from the left, through whose middle its level runs."""
    inked = sorted((glyph for glyph in glyphs if glyph.text != " "), key=lambda glyph: glyph.baseline)
    baselines = [glyph.baseline for glyph in inked]
    reach = Ems.HIGHEST_STROKE * max((glyph.size for glyph in inked), default=0)
    lying = sorted((rule for rule in rules if rule.width > rule.height), key=lambda rule: rule.y)
    for pieces in runs_of(lying, lambda run, rule: rule.y - run[0].y < Points.ROUNDING):
        y = pieces[0].y
        near = inked[bisect_left(baselines, y) : bisect_left(baselines, y + reach)]
        if level := [g for g in near if Ems.LOWEST_STROKE * g.size < g.baseline - y < Ems.HIGHEST_STROKE * g.size]:
            level.sort(key=lambda glyph: glyph.start)
            for line in runs_of(sorted(pieces), lambda run, rule: rule.left - run[-1].right <= Points.WIDEST_BREAK):
                yield line, level


def _crossed_by(line: Rect, level: list[Glyph]) -> list[Glyph]:
    return [glyph for glyph in level if line.left < (glyph.start + glyph.end) / 2 < line.right]


def _penned_out(paths: list[list[Point]], glyphs: list[Glyph]) -> Iterator[tuple[Rect, list[Glyph]]]:
    """Each slanted or wavy line that runs through figures, and their glyphs.

    The diagonal of a header cell runs past its labels, and a ring around a figure passes over and under it.
    """
    traced: defaultdict[Rect, list[list[Point]]] = defaultdict(list)
    for path in paths:
        traced[bounds(path)].append(path)
    for boxes, level in _lines_at_text_height(list(traced), glyphs):
        for box in boxes:
            crossed = _crossed_by(box, level)
            is_low = len(crossed) >= Count.FEWEST_SLASHED and box.height < Ems.TALLEST_SLASH * crossed[0].size
            if is_low and any(glyph.text.isdigit() for glyph in crossed) and _strikes_out(box, crossed):
                pierced = sum(any(_pierces(path, glyph) for path in traced[box]) for glyph in crossed)
                if 2 * pierced > len(crossed):
                    yield box, crossed


def _pierces(path: list[Point], glyph: Glyph) -> bool:
    middle = (glyph.start + glyph.end) / 2
    return any(
        0 < glyph.baseline - (y + (next_y - y) * (middle - x) / (next_x - x)) < Ems.INK_ABOVE * glyph.size
        for (x, y), (next_x, next_y) in pairwise(path)
        if (x < middle) != (next_x < middle)
    )


def _turned(path: list[Point], turn: int) -> list[Point]:
    return [Rect(x, y, x, y).turned(turn)[:2] for x, y in path] if turn else path


def _strikes_out(line: Rect, crossed: list[Glyph]) -> bool:
    """A line as long as the text, or one through a whole row. A rule may run through a merged cell, and is longer."""
    em = crossed[0].size
    digits = [glyph for glyph in crossed if glyph.text.isdigit()]
    figures = 1 + sum(b.start - a.end > em for a, b in pairwise(digits))
    overhang = max(crossed[0].start - line.left, line.right - crossed[-1].end)
    is_as_long = overhang <= Ems.STRIKE_OVERHANG * em and any(glyph.text.isalnum() for glyph in crossed)
    return is_as_long or figures >= Count.STRUCK_FIGURES


def _signed_by(line: Rect, level: list[Glyph]) -> Glyph | None:
    """The digit before which a line stands as a minus would."""
    after = next((glyph for glyph in level if glyph.end > line.right), None)
    if after is None or not (after.text.isdigit() or after.text == "."):
        return None
    em = after.size
    has_its_shape = Ems.SHORTEST_MINUS <= line.width / em <= Ems.LONGEST_MINUS and line.height < Ems.THICKEST_MINUS * em
    return after if has_its_shape and after.start - line.right <= Ems.WIDEST_SIGN_GAP * em else None


def _stands_free(line: Rect, pieces: list[Rect], rules: list[Rect]) -> bool:
    """A tick on the axis of a chart is no minus, and nor is the bar of a drawn plus."""
    return not any(rule.touches(line, Points.SAME_MARGIN) and rule not in pieces for rule in rules)
