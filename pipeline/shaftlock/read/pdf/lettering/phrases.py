"""Glyphs to phrases: spaces, superscripts, and the doubled glyphs of fake bold."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from shaftlock.read.pdf.geometry import Rect
from shaftlock.read.pdf.layout.wording import is_wide, raised
from shaftlock.read.pdf.lettering.deviations import without_deviations
from shaftlock.read.pdf.lettering.parting import cuts_in
from shaftlock.read.pdf.page import Drawing, Edge, Glyph, PagePhrase
from shaftlock.read.pdf.tolerances import Count, Ems, Points, Ratio

# In points: glyphs are looked up by tiles of the page, and runs by bands.
_TILE_WIDTH, _TILE_HEIGHT, _BAND = 16, 8, 10

Run = list[Glyph]


def reading_turn(glyphs: Sequence[Glyph]) -> int:
    """Which way up the page is read. Digits count most, since headers may be turned while figures never are."""
    weights: Counter[int] = Counter({0: 1})
    for glyph in glyphs:
        weights[glyph.turn] += Count.DIGIT_WEIGHT if glyph.text.isdigit() else 1
    return weights.most_common(1)[0][0]


def find_phrases(glyphs: Sequence[Glyph], drawing: Drawing, turn: int) -> list[PagePhrase]:
    """The phrases in the order of drawing, placed on the page turned `turn` quarters anticlockwise."""
    walls = [edge for edge in drawing.verticals if edge.is_rule]
    runs = _rejoined(list(_runs(without_deviations(list(_without_doubles(glyphs))), walls, turn)), walls)
    phrases = [_phrase(run, order, turn) for order, run in enumerate(runs)]
    if not (cuts := cuts_in(runs, phrases)):
        return phrases
    parts = [run[a:b] for rank, run in enumerate(runs) for a, b in pairwise([0, *cuts.get(rank, ()), len(run)])]
    return [_phrase(run, order, turn) for order, run in enumerate(parts)]


def _without_doubles(glyphs: Sequence[Glyph]) -> Iterator[Glyph]:
    """Fake bold and shadows paint a glyph again, displaced by less than its own width."""
    seen: dict[tuple[str, float, float], list[Glyph]] = defaultdict(list)
    for glyph in glyphs:
        rise = Ems.WIDEST_DOUBLING * glyph.size
        reach = min(Ratio.WIDEST_DOUBLING * (glyph.end - glyph.start), rise, Points.WIDEST_DOUBLING) + Points.SAME_SPOT
        if not glyph.text or any(
            abs(other.start - glyph.start) < reach and abs(other.baseline - glyph.baseline) < rise
            for other in seen.get((glyph.text, glyph.start // _TILE_WIDTH, glyph.baseline // _TILE_HEIGHT), ())
        ):
            continue
        for x in _tiles_near(glyph.start, _TILE_WIDTH):
            for y in _tiles_near(glyph.baseline, _TILE_HEIGHT):
                seen[glyph.text, x, y].append(glyph)
        yield glyph


def _tiles_near(position: float, tile: int) -> set[float]:
    return {(position - Points.WIDEST_DOUBLING) // tile, (position + Points.WIDEST_DOUBLING) // tile}


def _runs(glyphs: Sequence[Glyph], walls: list[Edge], turn: int) -> Iterator[Run]:
    """Glyphs that follow one another both in the file and on the page."""
    draws_spaces = sum(glyph.text == " " for glyph in glyphs) > Ratio.DRAWN_SPACES * len(glyphs)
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
    if (
        glyph.turn != ink.turn
        or shift > Ems.MOST_SCRIPT_SHIFT * em
        or glyph.start < ink.start - Ems.DEEPEST_KERNING * em
    ):
        return False
    if glyph.text == " ":
        return gap <= Ems.WIDEST_SPACE * em
    is_new_object = glyph.text_object != last.text_object
    if is_new_object and shift > Ems.SAME_BASELINE * em and ink.size == glyph.size and gap > Ems.TOUCHING * em:
        return False
    if last.text == " ":
        widest = Ems.WIDEST_SPACE if is_new_object and gap > Ems.TOUCHING * em else Ems.WIDEST_DRAWN_SPACE
        return glyph.start - ink.end <= widest * em
    # Where spaces are drawn, a gap without one is the padding of a cell, however narrow.
    if draws_spaces and is_new_object:
        return gap <= (Ems.CJK_TO_LATIN_GAP if is_wide(ink.text) != is_wide(glyph.text) else Ems.TOUCHING) * em
    return gap <= Ems.WIDEST_SPACE * em


def _walled(ink: Glyph, glyph: Glyph, walls: list[Edge]) -> bool:
    """Whether a rule parts two glyphs. Text that merely overflows its cell stays whole."""
    if glyph.start - ink.end < Ems.TOUCHING * glyph.size and glyph.text_object == ink.text_object:
        return False
    first, last = (bisect_left(walls, (x,)) for x in (ink.end - Points.ROUNDING, glyph.start + Points.ROUNDING))
    return any(wall.covers(glyph.baseline - Ems.GLYPH_MIDDLE * glyph.size) for wall in walls[first:last])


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
    if index == 0 or (index < len(host) and host[index].start < run[-1].end - Ems.TOUCHING * first.size):
        return False
    before = host[index - 1]
    em = max(before.size, first.size)
    shift = abs(first.baseline - before.baseline) / em
    is_smaller = min(before.size, first.size) < Ratio.SCRIPT_SIZE * em
    is_script = is_smaller and Ems.LEAST_SCRIPT_SHIFT < shift <= Ems.MOST_SCRIPT_SHIFT
    gap = (first.start - before.end) / em
    is_close = gap <= Ems.WIDEST_SCRIPT_GAP if is_script else (shift < Ems.LEAST_SCRIPT_SHIFT and gap <= Ems.TOUCHING)
    return is_close and not _walled(before, first, walls)


def _abuts(before: Glyph, glyph: Glyph) -> bool:
    return max(abs(glyph.start - before.end), abs(glyph.baseline - before.baseline)) <= Ems.TOUCHING * glyph.size


def _phrase(run: Run, order: int, page_turn: int) -> PagePhrase:
    ink = [glyph for glyph in run if glyph.text != " "]
    size = max(glyph.size for glyph in ink)
    baselines = Counter(round(glyph.baseline, 2) for glyph in ink if glyph.size >= Ratio.SCRIPT_SIZE * size)
    baseline = baselines.most_common(1)[0][0]
    end = max(glyph.end for glyph in ink)
    box = Rect(ink[0].start, baseline - Ems.ASCENT * size, end, baseline + Ems.DESCENT * size)
    turn = (ink[0].turn - page_turn) % 4
    return PagePhrase(_text(run, baseline, size), box.turned(-turn), size, order, turn, run[-1].text == " ")


def _text(run: Run, baseline: float, size: float) -> str:
    def level(glyph: Glyph) -> int:
        """1 for a superscript, -1 for a subscript."""
        rise, is_smaller = (baseline - glyph.baseline) / size, glyph.size < Ratio.SCRIPT_SIZE * size
        if rise > (Ems.SAME_BASELINE if is_smaller else Ems.FULL_SIZE_SCRIPT_SHIFT):
            return 1
        return -1 if is_smaller and rise < -Ems.LEAST_SCRIPT_SHIFT else 0

    text, previous = "", run[0]
    for height, glyphs in groupby(run, key=level):
        part = ""
        for glyph in glyphs:
            space = Ems.NARROWEST_CJK_SPACE if is_wide(previous.text) and is_wide(glyph.text) else Ems.NARROWEST_SPACE
            part += f" {glyph.text}" if (glyph.start - previous.end) / size > space else glyph.text
            previous = glyph
        if height > 0:
            part = raised(part)
        elif height < 0 and text[-1:].isdigit() and part[0].isdigit():
            part = " " + part  # a subscript must not lengthen a number
        text += part
    return " ".join(text.split())
