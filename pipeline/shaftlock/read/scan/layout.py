"""A scanned sheet as the page of a PDF that the table finder takes."""

from collections.abc import Iterable

from shaftlock.read.document import Box
from shaftlock.read.pdf.geometry import Rect, hull, runs_of
from shaftlock.read.pdf.layout.wording import is_number
from shaftlock.read.pdf.page import Drawing, Edge, Page, PagePhrase
from shaftlock.read.pdf.tolerances import Ems, Points
from shaftlock.read.scan.order import as_typeset
from shaftlock.read.scan.sheet import Sheet

_Phrases = list[PagePhrase]
_WIDE_STOPS, _WIDE_OPENINGS = tuple("。、，：；」"), tuple("：「")
_FAINT_RULE = 1 / 3
"""Of its length shows."""
_FEWEST_SYMBOLS = 3


def page_of(sheet: Sheet, number: int) -> Page:
    rules, shades = _edges(sheet.rules, is_rule=True), _edges(sheet.shade_edges, is_rule=False)
    drawing = Drawing(
        _with_shades(rules[0], shades[0]),
        _with_shades(rules[1], shades[1]),
        tuple(Rect(*box) for box in sheet.figures),
    )
    phrases = [PagePhrase(words.text, Rect(*words.box), words.size, 0, words.turn) for words in sheet.words]
    lines = runs_of(
        sorted(phrases, key=lambda phrase: phrase.box.y),
        lambda line, phrase: phrase.box.y - line[0].box.y < Ems.STEP * phrase.size,
    )
    phrases = [phrase for line in lines for phrase in _with_symbols_mended(_with_sentences_joined(line))]
    ordered = tuple(phrase._replace(order=order) for order, phrase in enumerate(as_typeset(phrases, drawing)))
    return Page(number, Rect(0, 0, sheet.width, sheet.height), phrases=ordered, drawing=drawing, is_picture=True)


def _edges(boxes: Iterable[Box], *, is_rule: bool) -> tuple[list[Edge], list[Edge]]:
    """The horizontal ones and the vertical ones."""
    rects = [Rect(*box) for box in boxes]
    return (
        _mended(Edge(rect.y, rect.left, rect.right, is_rule) for rect in rects if rect.width >= rect.height),
        _mended(Edge(rect.x, rect.top, rect.bottom, is_rule) for rect in rects if rect.width < rect.height),
    )


def _mended(pieces: Iterable[Edge]) -> list[Edge]:
    """A faint rule comes in pieces. Unlike those of a PDF, their joints mean nothing."""
    edges = []
    for line in runs_of(sorted(pieces), lambda line, piece: piece.at - line[-1].at <= Points.SAME_EDGE):
        at = sum(piece.at for piece in line) / len(line)
        for run in runs_of(
            sorted(line, key=lambda piece: piece.start),
            lambda run, piece: piece.start - max(other.end for other in run) <= 2 * Points.WIDEST_BREAK,
        ):
            edges.append(run[0]._replace(at=at, end=max(piece.end for piece in run)))
    return edges


def _with_shades(rules: list[Edge], shades: list[Edge]) -> tuple[Edge, ...]:
    """Along the edge of shading a rule stands out least, and shows only here and there."""
    for shade in shades:
        pieces = [
            rule
            for rule in rules
            if abs(rule.at - shade.at) <= Points.SAME_EDGE
            and max(rule.start - shade.end, shade.start - rule.end) <= Points.WIDEST_BREAK
        ]
        if sum(piece.end - piece.start for piece in pieces) > _FAINT_RULE * (shade.end - shade.start):
            start, end = min(each.start for each in (shade, *pieces)), max(each.end for each in (shade, *pieces))
            rules = [*(rule for rule in rules if rule not in pieces), Edge(pieces[0].at, start, end)]
    return tuple(sorted(rules + shades))


def _with_symbols_mended(line: _Phrases) -> _Phrases:
    """In a line of symbols such as `d  D  l  e`, a bare stroke is the letter."""
    symbols = sum(phrase.text.isascii() and phrase.text.isalpha() and len(phrase.text) == 1 for phrase in line)
    if symbols < _FEWEST_SYMBOLS or any(is_number(phrase.text) and phrase.text.rstrip(".,") != "1" for phrase in line):
        return line
    return [phrase._replace(text="l") if phrase.text in ("1", "|") else phrase for phrase in line]


def _with_sentences_joined(line: _Phrases) -> _Phrases:
    """From the left. Most of a Japanese or Chinese stop is blank, which looks like the gap between two cells."""

    def goes_on(run: _Phrases, phrase: PagePhrase) -> bool:
        is_at_stop = run[-1].text.endswith(_WIDE_STOPS) or phrase.text.startswith(_WIDE_OPENINGS)
        return is_at_stop and phrase.box.left - run[-1].box.right < Ems.WIDEST_DRAWN_SPACE * phrase.size

    return [
        run[0]._replace(text="".join(phrase.text for phrase in run), box=hull(phrase.box for phrase in run))
        for run in runs_of(sorted(line, key=lambda phrase: phrase.box.left), goes_on)
    ]
