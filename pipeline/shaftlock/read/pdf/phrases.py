"""Glyphs to phrases: spaces, superscripts, and the doubled glyphs of fake bold."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from shaftlock.read.pdf.geometry import Rect
from shaftlock.read.pdf.page import Drawing, Edge, Phrase
from shaftlock.read.pdf.wording import is_wide, raised

# Distances in ems.
ASCENT, DESCENT = 0.8, 0.2
TOUCHING = 0.13
WIDEST_SPACE = 0.75
WIDEST_DRAWN_SPACE = 1.4
SAME_BASELINE = 0.18
SCRIPT_SHIFT = 0.65
SCRIPT_SIZE = 0.92


class Glyph(NamedTuple):
    """A painted character, measured with the sheet turned so that it is upright."""

    text: str
    start: float
    end: float
    baseline: float
    size: float
    turn: int
    text_object: int


Run = list[Glyph]


def reading_turn(glyphs: Sequence[Glyph]) -> int:
    """Which way up the page is read. Digits count most, since headers may be turned while figures never are."""
    weights: Counter[int] = Counter({0: 1})
    for glyph in glyphs:
        weights[glyph.turn] += 10 if glyph.text.isdigit() else 1
    return weights.most_common(1)[0][0]


def find_phrases(glyphs: Sequence[Glyph], drawing: Drawing, turn: int) -> list[Phrase]:
    """The phrases in the order of drawing, placed on the page turned `turn` quarters anticlockwise."""
    walls = [edge for edge in drawing.verticals if edge.is_rule]
    runs = _rejoin_scripts(list(_runs(list(_without_doubles(glyphs)), walls, turn)))
    return [_phrase(run, order, turn) for order, run in enumerate(runs)]


def _without_doubles(glyphs: Sequence[Glyph]) -> Iterator[Glyph]:
    """Fake bold and shadows paint a glyph again, displaced by less than its own width."""
    seen: dict[tuple[str, int, int], list[Glyph]] = defaultdict(list)
    for glyph in glyphs:
        reach = min(0.7 * (glyph.end - glyph.start), 0.2 * glyph.size, 2) + 0.01
        column, line = int(glyph.start // 16), int(glyph.baseline // 8)
        if not glyph.text or any(
            abs(other.start - glyph.start) < reach and abs(other.baseline - glyph.baseline) < 0.2 * glyph.size
            for other in seen.get((glyph.text, column, line), ())
        ):
            continue
        for x in {int((glyph.start - 2) // 16), int((glyph.start + 2) // 16)}:
            for y in {int((glyph.baseline - 2) // 8), int((glyph.baseline + 2) // 8)}:
                seen[glyph.text, x, y].append(glyph)
        yield glyph


def _runs(glyphs: list[Glyph], walls: list[Edge], turn: int) -> Iterator[Run]:
    """Glyphs that follow one another both in the file and on the page. No run begins with a space."""
    draws_spaces = sum(glyph.text == " " for glyph in glyphs) > len(glyphs) / 200
    run: Run = []
    ink: Glyph | None = None
    for glyph in glyphs:
        if ink and (
            not _continues(ink, run[-1], glyph, draws_spaces) or (glyph.turn == turn and _walled(ink, glyph, walls))
        ):
            yield run
            run, ink = [], None
        if glyph.text != " ":
            ink = glyph
        if ink:
            run.append(glyph)
    if run:
        yield run


def _continues(ink: Glyph, last: Glyph, glyph: Glyph, draws_spaces: bool) -> bool:
    """Whether `glyph` carries on a run that ends in `last`, and whose last visible glyph is `ink`."""
    em = max(ink.size, glyph.size)
    shift = abs(glyph.baseline - ink.baseline)
    gap = glyph.start - last.end
    if glyph.turn != ink.turn or shift > SCRIPT_SHIFT * em or glyph.start < ink.start - 0.3 * em:
        return False
    if glyph.text == " ":
        return gap <= WIDEST_SPACE * em
    is_new_object = glyph.text_object != last.text_object
    if is_new_object and shift > SAME_BASELINE * em and ink.size == glyph.size and gap > TOUCHING * em:
        return False
    if last.text == " ":
        return (
            glyph.start - ink.end
            <= (WIDEST_SPACE if is_new_object and gap > TOUCHING * em else WIDEST_DRAWN_SPACE) * em
        )
    # Where spaces are drawn, a gap without one is the padding of a cell, however narrow.
    if draws_spaces and is_new_object:
        return gap <= (0.3 if is_wide(ink.text) != is_wide(glyph.text) else TOUCHING) * em
    return gap <= WIDEST_SPACE * em


def _walled(ink: Glyph, glyph: Glyph, walls: list[Edge]) -> bool:
    """Whether a rule parts two glyphs. Text that merely overflows its cell stays whole."""
    if glyph.start - ink.end < TOUCHING * glyph.size and glyph.text_object == ink.text_object:
        return False
    first, last = (bisect_left(walls, (x,)) for x in (ink.end - 0.5, glyph.start + 0.5))
    return any(wall.covers(glyph.baseline - glyph.size / 3) for wall in walls[first:last])


def _rejoin_scripts(runs: list[Run]) -> list[Run]:
    """Put back superscripts and subscripts that the file draws apart from their line."""
    for script in [run for run in runs if len(run) <= 6]:
        host = next((run for run in runs if run and script and _is_script_of(script[0], run)), None)
        if host is None:
            continue
        base, end = host[-1], script[-1].end
        host += script
        script.clear()
        for run in runs:
            on_same_line = run and run[0].turn == base.turn and abs(run[0].baseline - base.baseline) < 0.1
            if on_same_line and run is not host and -TOUCHING <= (run[0].start - end) / base.size <= 0.4:
                host += run
                run.clear()
                break
    return [run for run in runs if run]


def _is_script_of(glyph: Glyph, run: Run) -> bool:
    base = run[-1]
    return (
        glyph.size < SCRIPT_SIZE * base.size
        and glyph.turn == base.turn
        and 0.05 < abs(glyph.baseline - base.baseline) / base.size <= SCRIPT_SHIFT
        and -TOUCHING <= (glyph.start - base.end) / base.size <= 0.4
    )


def _phrase(run: Run, order: int, page_turn: int) -> Phrase:
    ink = [glyph for glyph in run if glyph.text != " "]
    size = max(glyph.size for glyph in ink)
    baselines = Counter(round(glyph.baseline, 2) for glyph in ink if glyph.size >= SCRIPT_SIZE * size)
    baseline = baselines.most_common(1)[0][0]
    box = Rect(ink[0].start, baseline - ASCENT * size, max(glyph.end for glyph in ink), baseline + DESCENT * size)
    turn = (ink[0].turn - page_turn) % 4
    return Phrase(_text(run, baseline, size), box.turned(-turn), size, order, turn, run[-1].text == " ")


def _text(run: Run, baseline: float, size: float) -> str:
    def level(glyph: Glyph) -> int:
        """1 for a superscript, -1 for a subscript."""
        rise = (baseline - glyph.baseline) / size
        if rise > (SAME_BASELINE if glyph.size < SCRIPT_SIZE * size else 0.28):
            return 1
        return -1 if rise < -0.05 and glyph.size < SCRIPT_SIZE * size else 0

    text, previous = "", run[0]
    for height, glyphs in groupby(run, key=level):
        part = ""
        for glyph in glyphs:
            gap = (glyph.start - previous.end) / size
            part += " " * (gap > (0.5 if is_wide(previous.text) and is_wide(glyph.text) else 0.16)) + glyph.text
            previous = glyph
        if height > 0:
            part = raised(part)
        elif height < 0 and text[-1:].isdigit() and part[0].isdigit():
            part = " " + part  # a subscript must not lengthen a number
        text += part
    return " ".join(text.split())
