"""Tables whose rows are lines, but whose cells have run together or are parted only by single spaces.

AB-95    95    135   M10x35   83    7 433       Each row is cut so that it is as wide as the others,
AB-110   110 155     M12x35 145     9 605       and most like the row before.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, groupby, islice, takewhile
from math import comb
from typing import NamedTuple

from shaftlock.extract.parsers.numbers import is_fraction
from shaftlock.extract.tables.grid import Run
from shaftlock.extract.tables.likeness import ALIKE, Form, distance, form_of, is_value, row_distance, words_of
from shaftlock.extract.tables.row_kinds import filled
from shaftlock.read.document import Row

_FEWEST_NUMBERS = 3
_FIGURE = re.compile(r"\d+")
_GROUP_OF_THOUSANDS = re.compile(r"\d{1,3} \d{3}(?:[.,]\d+)?\*?")
_MARK = re.compile(r"\W+")
"""Such as ● for a size in stock. Without delimiters its place says nothing."""
_LONGEST_LINE = 400
_MOST_CUTS = 300
_MOST_PLACINGS = 5_000
_COST_OF_A_CHANGE = 0.3
_COST_OF_A_MISFIT = 3.0


class _Pieces(NamedTuple):
    """A line cut at every space. Each gap that may lie inside a cell has the cost of closing it."""

    words: list[str]
    gaps: dict[int, float]

    def cuts(self, width: int) -> Iterator[tuple[float, list[str]]]:
        """Each way to make so many cells, with its cost."""
        surplus = len(self.words) - width
        for closed in islice(combinations(self.gaps, surplus), _MOST_CUTS) if surplus >= 0 else ():
            cells: list[str] = []
            for index, word in enumerate(self.words):
                if index in closed:
                    cells[-1] += f" {word}"
                else:
                    cells.append(word)
            yield sum(self.gaps[index] for index in closed), cells


def holds_figures(line: Row) -> bool:
    text = " ".join(line.cells)
    if len(text) > _LONGEST_LINE or len(_FIGURE.findall(text)) < _FEWEST_NUMBERS:
        return False
    forms = Counter(map(form_of, _pieces(line).words))
    return (
        forms[Form.NUMBER] + forms[Form.SCREW] >= 2
        and forms.total() >= _FEWEST_NUMBERS
        and 3 * forms[Form.WORD] <= forms.total()
    )


def find_row_runs(lines: Sequence[Row], start: int, end: int) -> Iterator[Run]:
    for are_rows, group in groupby(range(start, end), key=lambda position: holds_figures(lines[position])):
        positions = list(group)
        # A telephone number or the like may follow a table's last row.
        while are_rows and positions[1:] and _is_stray(lines[positions[-1]], lines[positions[-2]]):
            positions.pop()
        if are_rows:
            body, misfits = _cut_rows([lines[position] for position in positions])
            yield Run(positions[0], positions[-1] + 1, body, misfits)


def _is_stray(line: Row, row: Row) -> bool:
    (first, *_), (usual, *_) = _pieces(line).words, _pieces(row).words
    return (
        len(filled(line)) == 1 and not is_value(first) and first != usual and (is_value(usual) or len(filled(row)) > 1)
    )


def _pieces(line: Row) -> _Pieces:
    is_delimited = len(filled(line)) > 1
    words: list[str] = []
    gaps = {}
    for cell in line.cells if is_delimited else filled(line):
        own = words_of(cell) or [""]
        if not is_delimited:
            own = [word for word in own if is_value(word) or not _MARK.fullmatch(word)]
            label = list(takewhile(lambda word: not is_value(word), own))
            own = [" ".join(label), *own[len(label) :]] if label else own
        elif not all(map(is_value, own)):
            own = [cell]
        for position, word in enumerate(own):
            is_one_value = position and (
                _GROUP_OF_THOUSANDS.fullmatch(both := f"{words[-1]} {word}") or is_fraction(both)
            )
            if is_one_value or (position and is_delimited):
                # A space parts cells, but for one in a delimited number or before a group such as 050.
                gaps[len(words)] = (
                    -_COST_OF_A_CHANGE if is_one_value and (is_delimited or word[0] == "0") else _COST_OF_A_CHANGE
                )
            words.append(word)
    return _Pieces(words, gaps)


def _cut_rows(lines: list[Row]) -> tuple[list[Row], list[Row]]:
    """The rows that can be put under the table's columns, and the others."""
    pieces = list(map(_pieces, lines))
    longest = max(len(each.words) for each in pieces)
    # Lines that add a few figures to a row say nothing of the width.
    whole = [each for each in pieces if 2 * len(each.words) > longest]
    reached = Counter(len(each.words) - closed for each in whole for closed in range(len(each.gaps) + 1))
    trials = [_fitted(pieces, width) for width, count in reached.items() if count >= 0.8 * max(reached.values())]
    _, fitted = min(trials, key=lambda trial: trial[0])
    fitted |= _placed(pieces, fitted)
    body = [_with_cells(lines[position], fitted[position]) for position in sorted(fitted)]
    return body, [line for position, line in enumerate(lines) if position not in fitted]


def _with_cells(line: Row, cells: list[str]) -> Row:
    return (
        line
        if len(cells) == len(line.cells) and cells == [" ".join(c.split()) for c in line.cells]
        else Row(tuple(cells), line.line, line.page)
    )


def _fitted(pieces: list[_Pieces], width: int) -> tuple[float, dict[int, list[str]]]:
    """The rows at this width, and the cost. They are cut outwards from the one that leaves the least choice."""
    cuts = {position: own for position, each in enumerate(pieces) if (own := list(each.cuts(width)))}
    seed = min(cuts, key=lambda position: len(cuts[position]))
    trials = []
    for cost, cells in cuts[seed][: len(pieces)]:
        fitted = {seed: cells}
        for side in ([at for at in cuts if at > seed], [at for at in reversed(cuts) if at < seed]):
            last = cells
            for position in side:
                step, last = min((own + width * row_distance(last, cut), cut) for own, cut in cuts[position])
                cost, fitted[position] = cost + step, last
        trials.append((cost + _COST_OF_A_MISFIT * (len(pieces) - len(cuts)), fitted))
    return min(trials, key=lambda trial: trial[0])


def _placed(pieces: list[_Pieces], fitted: dict[int, list[str]]) -> dict[int, list[str]]:
    """Short rows of one length go under the same columns, if one choice of columns is clearly the best.

          19   216
    24    20   265   M5
          21   314
    """
    width = len(next(iter(fitted.values())))
    short = [position for position, each in enumerate(pieces) if position not in fitted and len(each.words) < width]
    placed = {}
    for length in {len(pieces[position].words) for position in short}:
        rows = {position: pieces[position].words for position in short if len(pieces[position].words) == length}
        if comb(width, length) > _MOST_PLACINGS:
            continue
        costs = [[0.0] * width for _ in range(length)]
        for position, words in rows.items():
            nearest = fitted[min(fitted, key=lambda other: abs(other - position))]
            for own, word in zip(costs, words, strict=True):
                own[:] = (cost + distance(word, cell) for cost, cell in zip(own, nearest, strict=True))
        (best, columns), (second, _), *_ = sorted(
            (sum(map(list.__getitem__, costs, choice)), choice) for choice in combinations(range(width), length)
        )
        if best < ALIKE * length * len(rows) and second - best > ALIKE:
            for position, words in rows.items():
                placed[position] = [dict(zip(columns, words, strict=True)).get(index, "") for index in range(width)]
    return placed
