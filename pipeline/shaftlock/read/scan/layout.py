"""A scanned sheet as the page of a PDF that the table finder takes."""

from collections.abc import Iterable, Iterator
from itertools import chain

from shaftlock.read.document import Box
from shaftlock.read.pdf.geometry import Rect, hull, runs_of
from shaftlock.read.pdf.layout.wording import is_number
from shaftlock.read.pdf.page import Drawing, Edge, Page, PagePhrase
from shaftlock.read.pdf.tolerances import Count, Ems, Points
from shaftlock.read.scan.sheet import Sheet

_Phrases = list[PagePhrase]
_WIDE_STOPS, _WIDE_OPENINGS = tuple("。、，：；」"), tuple("：「")


def page_of(sheet: Sheet, number: int) -> Page:
    rules, shades = _edges(sheet.rules, is_rule=True), _edges(sheet.shade_edges, is_rule=False)
    drawing = Drawing(
        tuple(sorted(rules[0] + shades[0])),
        tuple(sorted(rules[1] + shades[1])),
        tuple(Rect(*box) for box in sheet.figures),
    )
    phrases = [PagePhrase(words.text, Rect(*words.box), words.size, 0, words.turn) for words in sheet.words]
    ordered = tuple(phrase._replace(order=order) for order, phrase in enumerate(_as_typeset(phrases, drawing)))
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


def _as_typeset(phrases: _Phrases, drawing: Drawing) -> Iterator[PagePhrase]:
    """The order in which a typesetter would have drawn them, which the table finder goes by: cell by cell.

    Model   Rated    Mass           Model, Rated, torque, Mass
            torque
    """
    lines = runs_of(
        sorted(phrases, key=lambda phrase: phrase.box.y),
        lambda line, phrase: phrase.box.y - line[0].box.y < Ems.STEP * phrase.size,
    )
    lines = [_with_sentences_joined(line) for line in lines]
    for row in runs_of(lines, lambda row, line: _is_same_row(row, line, drawing)):
        across = sorted((phrase for line in row for phrase in line), key=lambda phrase: phrase.box.left)
        for cell in runs_of(across, lambda cell, phrase: phrase.box.left < max(other.box.right for other in cell)):
            yield from (phrase for line in row for phrase in line if phrase in cell)


def _with_sentences_joined(line: _Phrases) -> _Phrases:
    """From the left. Most of a Japanese or Chinese stop is blank, which looks like the gap between two cells."""

    def goes_on(run: _Phrases, phrase: PagePhrase) -> bool:
        is_at_stop = run[-1].text.endswith(_WIDE_STOPS) or phrase.text.startswith(_WIDE_OPENINGS)
        return is_at_stop and phrase.box.left - run[-1].box.right < Ems.WIDEST_DRAWN_SPACE * phrase.size

    return [
        run[0]._replace(text="".join(phrase.text for phrase in run), box=hull(phrase.box for phrase in run))
        for run in runs_of(sorted(line, key=lambda phrase: phrase.box.left), goes_on)
    ]


def _is_same_row(row: list[_Phrases], line: _Phrases, drawing: Drawing) -> bool:
    """Whether a line is more of the cells above it: it stands between their lines, or close below in a header."""
    if len(row) >= 2 * Count.HEADER_ROWS - 1:
        return False
    above, box = (hull(phrase.box for phrase in phrases) for phrases in (row[-1], line))
    is_words = all(2 * sum(is_number(each.text) for each in part) < len(part) for part in ([*chain(*row)], line))
    is_close = box.top - above.bottom < Ems.WIDEST_LINE_GAP * line[0].size and not drawing.between(above, box)
    return is_words and is_close and len(row[0]) + len(line) > 2
