"""Lines cut into tokens: the texts that may each be one cell of a table, with the line that they stand on."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, groupby, islice
from typing import NamedTuple

from shaftlock.extract.parsers.numbers import is_fraction
from shaftlock.extract.parsers.screws import METRIC_SCREW
from shaftlock.extract.tables.likeness import PROSE, Form, form_of, is_figure, is_value
from shaftlock.extract.tables.row_kinds import is_page_break
from shaftlock.extract.weights import JOINS
from shaftlock.read.document import Row

_PAIR = r"\d[\d.,]* ?[xXх×*] ?\d[\d.,]*"
_IN_TWO_UNITS = r"\d[\d.,]* (?:\{[\d.,]+\}|\([\d.,]+\))"
_WORD = re.compile(rf"(?:\* ?)?(?:{METRIC_SCREW.pattern}|{_PAIR}\*{{0,2}}|{_IN_TWO_UNITS}|\d+\. \d+)(?!\S)|\* \S+|\S+")
_THOUSANDS = re.compile(r"(?:\d{1,3} )+\d{3}(?:[.,]\d+)?\*?")
_NAME_AND_ITS_SIZE = re.compile(r"(.*\D0*([1-9]\d+)\b\S*) \2")
_RANGE = re.compile(r"\S+ [-–—~～] \S+")
_MARK = re.compile(r"\W+")
"""Such as ● for a size in stock, or a speck on a scan."""
_LONGEST_LINE = 400
_LONGEST_CELL = 32
_MOST_CUTS = 300
_FEWEST_LINES_OF_PROSE = 3


class Token(NamedTuple):
    text: str
    line: int
    """The position of its line among those given."""


class Words(NamedTuple):
    """A line cut at every space."""

    words: tuple[str, ...]
    joins: dict[int, float]
    """The words that may belong to the one before them, as in `1 250` or `1 1/4`, with the points if they do."""

    @property
    def widths(self) -> range:
        return range(len(self.words) - len(self.joins), len(self.words) + 1)

    @property
    def likeliest(self) -> list[str]:
        return self._joined([index for index, points in self.joins.items() if points >= JOINS.likely])

    def cuts(self, width: int) -> Iterator[tuple[float, list[str]]]:
        """Each way to make so many cells, with the points for its joins."""
        surplus = len(self.words) - width
        for joined in islice(combinations(self.joins, surplus), _MOST_CUTS) if surplus >= 0 else ():
            yield sum(self.joins[index] for index in joined), self._joined(joined)

    def _joined(self, joined: Sequence[int]) -> list[str]:
        cells: list[str] = []
        for index, word in enumerate(self.words):
            cells.append(f"{cells.pop()} {word}" if index in joined else word)
        return cells


@lru_cache(maxsize=16_384)
def words_of(cells: tuple[str, ...]) -> Words:
    """The cells of a line, cut further where several values ran together: `M12x35 145`. Plain words stay together."""
    texts = [" ".join(cell.split()) for cell in cells]
    is_delimited = sum(map(bool, texts)) > 1
    words: list[str] = []
    joins = {}
    for text in texts if is_delimited else filter(None, texts):
        own = [found[0] for found in _WORD.finditer(text)] if " " in text and len(text) <= _LONGEST_LINE else [text]
        if not is_delimited:
            runs = groupby((word for word in own if is_value(word) or not _MARK.fullmatch(word)), key=is_value)
            own = [word for are_values, run in runs for word in (run if are_values else [" ".join(run)])]
        elif not all(map(is_value, own)) or _RANGE.fullmatch(text):
            own = [sized[1], sized[2]] if (sized := _NAME_AND_ITS_SIZE.fullmatch(text)) else [text]
        for position, word in enumerate(own):
            points = _points_for_joining(words[-1], word, is_delimited=is_delimited) if position else None
            if points == JOINS.certain:
                words[-1] += f" {word}"
                continue
            if points is not None:
                joins[len(words)] = points
            words.append(word)
    return Words(tuple(words), joins)


def _points_for_joining(word: str, following: str, *, is_delimited: bool) -> float | None:
    both, in_one_cell = f"{word} {following}", JOINS.in_one_cell * is_delimited
    if is_fraction(both):
        return JOINS.likely + in_one_cell
    if not _THOUSANDS.fullmatch(both):
        if not is_delimited:
            return None
        if form_of(both) is Form.NUMBER:
            return JOINS.certain
        return JOINS.unlikely if is_figure(word) and is_figure(following) else in_one_cell
    zeros = len(following) - len(following.rstrip("0"))
    return JOINS.certain if following[0] == "0" else JOINS.thousands + JOINS.each_zero * zeros + in_one_cell


def count_cells(line: Row) -> int:
    """How many cells a delimited line fills, if those in which figures ran together are parted."""
    words = words_of(line.cells)
    plausible_joins = sum(points > JOINS.in_one_cell for points in words.joins.values())
    are_parted = all(is_figure(words.words[index]) for index in words.joins)
    filled = len(words.words) - next((at for at, word in enumerate(reversed(words.words)) if word), 0)
    return filled - (plausible_joins if are_parted else len(words.joins))


def holds_figures(line: Row, fewest: int = 3) -> bool:
    """Whether a line may be a row of so many cells or more."""
    words = [word for word in words_of(line.cells).words if word]
    if len(words) < fewest or sum(map(is_figure, words)) < 2:
        return False
    return 3 * sum(map(is_value, words)) >= 2 * len(words) and not is_page_break(" ".join(line.cells))


def stream_of(lines: Sequence[Row]) -> list[Token]:
    """The cells of some lines in one sequence. Headers, notes and what stands between pages are each one `PROSE`."""
    tokens = [Token(text, position) for position, line in enumerate(lines) for text in _cells_of(line)]
    runs = [list(run) for _, run in groupby(tokens, key=lambda token: is_value(token.text))]
    stream: list[Token] = []
    for at, run in enumerate(runs):
        if is_value(run[0].text):
            # A page number or a title between such lines does not end them.
            is_between = len(run) <= 2 and stream and stream[-1].text == PROSE and _is_prose(runs[at + 1 : at + 2])
            stream += [] if is_between else run
        elif not stream or stream[-1].text != PROSE:
            stream += [Token(PROSE, run[0].line)] if _is_prose([run], _FEWEST_LINES_OF_PROSE) else run
    return stream


def _is_prose(runs: Sequence[Sequence[Token]], fewest: int = 2) -> bool:
    return bool(runs) and (len(runs[0]) >= fewest or any(token.text == PROSE for token in runs[0]))


def _cells_of(line: Row) -> list[str]:
    """A line's one cell, or the figures or designations that ran together in it."""
    text = " ".join(" ".join(line.cells).split())
    if is_page_break(text):
        return [PROSE]
    if _MARK.fullmatch(text) and not is_value(text):
        return []
    if len(text) <= _LONGEST_CELL and form_of(text) is not Form.CODE:
        return [text]
    cells = list(filter(None, words_of(line.cells).likeliest))
    forms = set(map(form_of, cells))
    are_cells = forms <= {Form.NUMBER, Form.SCREW, Form.BLANK} or forms == {Form.CODE}
    if are_cells or (holds_figures(line, fewest=4) and all(map(is_figure, cells[-2:]))):
        return cells or [PROSE]
    return [text if len(text) <= _LONGEST_CELL else PROSE]
