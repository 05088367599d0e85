"""Glyphs to phrases: spaces, superscripts, and the doubled glyphs of fake bold."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from shaftlock.read.pdf.geometry import Rect
from shaftlock.read.pdf.layout.wording import is_wide, raised
from shaftlock.read.pdf.page import Drawing, Edge, Phrase

# Distances in ems.
ASCENT, DESCENT = 0.8, 0.2
TOUCHING = 0.13
WIDEST_SPACE = 0.75
WIDEST_DRAWN_SPACE = 1.4
SAME_BASELINE = 0.18
SCRIPT_SHIFT = 0.65
SCRIPT_SIZE = 0.92
_BAND = 10
"""In points: runs are looked up by bands of the page this high."""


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
    runs = _rejoined(list(_runs(list(_without_doubles(glyphs)), walls, turn)), walls)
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
    """Glyphs that follow one another both in the file and on the page."""
    draws_spaces = sum(glyph.text == " " for glyph in glyphs) > len(glyphs) / 200
    run: Run = []
    ink: Glyph | None = None
    for glyph in glyphs:
        if ink and (
            not _continues(ink, run[-1], glyph, draws_spaces) or (glyph.turn == turn and _walled(ink, glyph, walls))
        ):
            yield run
            run, ink = [], None
        if ink is None:  # of the spaces before a run, only one that touches it is kept
            run = [space for space in run[-1:] if _abuts(space, glyph)]
        if glyph.text != " ":
            ink = glyph
        run.append(glyph)
    if ink:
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


def _rejoined(runs: list[Run], walls: list[Edge]) -> list[Run]:
    """Put back what the file draws apart from its line: raised characters, and those from a substitute font."""
    open_runs: dict[tuple[int, int], list[int]] = defaultdict(list)
    joined = dict(enumerate(runs))
    for rank in sorted(joined, key=lambda rank: runs[rank][0].start):
        run = runs[rank]
        band = int(run[0].baseline // _BAND)
        nearby = [ranks for near in (band, band - 1, band + 1) if (ranks := open_runs[run[0].turn, near])]
        for ranks in nearby:
            ranks[:] = [other for other in ranks if other in joined and joined[other][-1].end > run[0].start - _BAND]
        host = next((other for ranks in nearby for other in ranks if _fits(run, joined[other], walls)), None)
        if host is not None:
            # The whole takes its place in the order of drawing from the longer part.
            keeper, other = (host, rank) if len(joined[host]) >= len(run) else (rank, host)
            joined[keeper] = sorted(joined[host] + run, key=lambda glyph: glyph.start)
            del joined[other]
        if rank in joined:
            open_runs[run[0].turn, band].append(rank)
    return [joined[rank] for rank in sorted(joined)]


def _fits(run: Run, host: Run, walls: list[Edge]) -> bool:
    """Whether a run belongs in a hole of `host`, or right at its end."""
    first = run[0]
    index = bisect_left(host, first.start, key=lambda glyph: (glyph.start + glyph.end) / 2)
    if index == 0 or (index < len(host) and host[index].start < run[-1].end - TOUCHING * first.size):
        return False
    before = host[index - 1]
    em = max(before.size, first.size)
    shift = abs(first.baseline - before.baseline) / em
    is_script = min(before.size, first.size) < SCRIPT_SIZE * em and 0.05 < shift <= SCRIPT_SHIFT
    gap = (first.start - before.end) / em
    return (
        (is_script or shift < 0.05) and gap <= (0.35 if is_script else TOUCHING) and not _walled(before, first, walls)
    )


def _abuts(before: Glyph, glyph: Glyph) -> bool:
    return max(abs(glyph.start - before.end), abs(glyph.baseline - before.baseline)) <= TOUCHING * glyph.size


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
