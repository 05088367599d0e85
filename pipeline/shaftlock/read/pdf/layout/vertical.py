"""Prose in vertical writing. Its characters stand in rows and columns, and are no table."""

from collections.abc import Iterator, Sequence

from shaftlock.read.pdf.geometry import Rect, hull, runs_of
from shaftlock.read.pdf.layout.wording import is_wide
from shaftlock.read.pdf.page import PagePhrase
from shaftlock.read.pdf.tolerances import Count, Ems

_PUNCTUATION = frozenset("、。，︑︒︐")
_LONGEST_UPRIGHT_FIGURE = 4

Line = list[PagePhrase]


def vertical_prose(phrases: Sequence[PagePhrase]) -> tuple[list[PagePhrase], list[PagePhrase]]:
    """A phrase for each paragraph whose lines run down and follow to the left, and all other phrases."""
    paragraphs: list[PagePhrase] = []
    others: list[PagePhrase] = []
    for block in runs_of(runs_of(phrases, _runs_down), _follows_to_the_left):
        if _is_prose(block):
            paragraphs += _paragraphs(block)
        else:
            others += [phrase for line in block for phrase in line]
    return paragraphs, others


def _is_character(phrase: PagePhrase) -> bool:
    """One place in a vertical line: an ideograph, a short figure set upright, or a word on its side."""
    return bool(phrase.turn) or len(phrase.text) <= (1 if is_wide(phrase.text) else _LONGEST_UPRIGHT_FIGURE)


def _runs_down(line: Line, phrase: PagePhrase) -> bool:
    above = line[-1]
    return (
        _is_character(phrase)
        and _is_character(above)
        and above.box.x_overlap(phrase.box) > 0
        and above.box.top < phrase.box.top < above.box.bottom + Ems.WIDEST_VERTICAL_GAP * above.size
    )


def _box(line: Line) -> Rect:
    return hull(phrase.box for phrase in line)


def _follows_to_the_left(block: list[Line], line: Line) -> bool:
    if not (_is_character(line[0]) and len(block[-1]) > 1):
        return False
    before, box, reach = _box(block[-1]), _box(line), Ems.COLUMN_GAP * line[0].size
    return box.x < before.left < box.right + reach and abs(box.top - before.top) < reach


def _is_prose(block: list[Line]) -> bool:
    """A header may be set vertically too, but it is short and is no sentence."""
    longest = max(sum(is_wide(phrase.text) for phrase in line) for line in block)
    has_sentences = any(phrase.text in _PUNCTUATION for line in block for phrase in line)
    return longest >= (Count.SHORTEST_VERTICAL_SENTENCE if has_sentences else Count.SHORTEST_VERTICAL_LINE)


def _paragraphs(block: list[Line]) -> Iterator[PagePhrase]:
    full = max(line[-1].box.bottom for line in block) - Ems.RAGGED_MARGIN * block[0][0].size
    for lines in runs_of(block, lambda before, _: before[-1][-1].box.bottom > full):
        characters = [phrase for line in lines for phrase in line]
        yield characters[0]._replace(text="".join(each.text for each in characters), box=_box(characters), turn=1)
