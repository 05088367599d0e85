"""Part neighbouring cells that are set so close that they look like one phrase. The other rows show where.

560     870000   850
620   1759000 880        two cells, since the row above has two in their places
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise

from shaftlock.read.pdf.geometry import Rect
from shaftlock.read.pdf.layout.grid import visual_lines
from shaftlock.read.pdf.layout.wording import is_number, is_wide
from shaftlock.read.pdf.page import Glyph, PagePhrase
from shaftlock.read.pdf.tolerances import Ems, Points
from shaftlock.schema.units import is_unit

_WORD = re.compile(r"[a-z]{4}")
_GROUPED = re.compile(r"\d{1,3}(?: \d{3})+(?:[.,]\d+)?")

Run = list[Glyph]


def cuts_in(runs: Sequence[Run], phrases: Sequence[PagePhrase]) -> dict[int, list[int]]:
    """For each run that holds several cells, by its rank, the glyphs at which the later ones begin."""
    lines = visual_lines([phrase for phrase in phrases if not phrase.turn])
    boxes = [[phrase.box for phrase in line] for line in lines]
    found = {}
    for index, line in enumerate(lines):
        for phrase in line:
            run = runs[phrase.order]
            if len(phrase.text) > 1 and not _WORD.search(phrase.text) and (seams := _seams(run, phrase)):
                candidates = (_cuts(run, seams, phrase, other) for other in _lines_around(boxes, index, phrase.size))
                if cuts := next(filter(None, candidates), None):
                    found[phrase.order] = cuts
    return found


def _are_figures(text: str) -> bool:
    """Whether a text is numbers only, and not one number with its thousands set apart."""
    return all(map(is_number, text.split())) and not _GROUPED.fullmatch(text)


def _seams(run: Run, phrase: PagePhrase) -> list[tuple[int, int]]:
    """The glyphs on either side of each gap beside a digit, however narrow. A typed space is no gap in a text."""
    inked = [index for index, glyph in enumerate(run) if glyph.text != " "]
    spaces_count = " " in phrase.text and _are_figures(phrase.text)
    seams = []
    for before, after in pairwise(inked):
        a, b = run[before], run[after]
        gap = b.start - (a if spaces_count else run[after - 1]).end
        # Where ideographs meet digits, it is the change of font that begins a new text.
        is_new_text = a.text_object != b.text_object and is_wide(a.text) == is_wide(b.text)
        is_apart = abs(gap) > Ems.NARROWEST_SEAM * a.size or is_new_text
        if is_apart and a.size == b.size and (a.text.isdigit() or b.text.isdigit()):
            seams.append((before, after))
    return seams


def _lines_around(lines: list[list[Rect]], index: int, em: float) -> Iterator[list[Rect]]:
    """The lines above and below one, as far as they follow closely enough to be rows of its table."""
    for onwards in (lines[index::-1], lines[index:]):
        for nearer, further in pairwise(onwards):
            if abs(further[0].top - nearer[0].top) > Ems.WIDEST_ROW_GAP * em:
                break
            if len(further) > 2:
                yield further


def _cuts(run: Run, seams: list[tuple[int, int]], phrase: PagePhrase, line: list[Rect]) -> list[int]:
    """Where to cut a run so that each part stands under a phrase of another line."""
    first = bisect_right(line, phrase.box.left, key=lambda box: box.right)
    witnesses = line[first : bisect_left(line, phrase.box.right, key=lambda box: box.left)]
    if len(witnesses) == 1:
        return _cut_before_word(run, seams, witnesses[0])
    cuts = []
    for left, right in pairwise(witnesses):
        between = [(a, b) for a, b in seams if left.x < run[b].start and run[a].end < right.x]
        if not between:
            return []
        cuts.append(max(between, key=lambda seam: _clearance(run[seam[0]].end, run[seam[1]].start, left, right))[1])
    if not cuts or cuts != sorted(set(cuts)):
        return []
    parts = [[glyph for glyph in run[a:b] if glyph.text != " "] for a, b in pairwise([0, *cuts, len(run)])]
    # The words of a label over several columns may happen to stand over them, one each.
    are_numbers = [is_number("".join(glyph.text for glyph in part)) for part in parts]
    if not all(map(any, pairwise(are_numbers))):
        return []
    places = [Rect(part[0].start, 0, part[-1].end, 0) for part in parts]
    is_figures = len(phrase.text.split()) == len(parts) and _are_figures(phrase.text)
    return cuts if is_figures or all(map(Rect.is_aligned_with, places, witnesses)) else []


def _clearance(end: float, start: float, left: Rect, right: Rect) -> float:
    """How much of a gap lies between two boxes; negative for how far it is from there."""
    return min(start, right.left) - max(end, left.right)


def _cut_before_word(run: Run, seams: list[tuple[int, int]], header: Rect) -> list[int]:
    """A figure flush right, and then text flush left with its header.

    No   Type
       38 BP
    """
    before, after = seams[0]
    is_figure = is_number("".join(glyph.text for glyph in run[: before + 1]).strip())
    is_flush = abs(run[after].start - header.left) < Points.SAME_MARGIN
    is_apart = run[after].start - run[before].end > Ems.NARROWEST_SPACE * run[after].size
    word = "".join(glyph.text for glyph in run[after:]).strip()
    return [after] if is_figure and is_apart and is_flush and word[0].isalpha() and not is_unit(word) else []
