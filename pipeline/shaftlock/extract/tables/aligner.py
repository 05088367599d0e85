"""Cells laid over the columns of a table, by dynamic programming, as sequences are aligned to a profile.

18   47   17   22   28   310   M6      The row above.
19   47        22   28   330   M6      A cell is missing. Each of the others has one place that is clearly best.
20   47   17     25      350   M6      25 may be the fourth or the fifth, and is not placed.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import islice, pairwise
from operator import mul
from typing import NamedTuple

from shaftlock.extract.tables.likeness import Form, form_of, likeness, step_between
from shaftlock.extract.tables.tokens import Token
from shaftlock.extract.weights import ALIGNMENT, ALIKE, CELLS, CLEAR_LEAD, STEP_BETWEEN_SIZES

_FEWEST_OF_A_SHAPE = 3
_USUAL_SHARE_OF_A_SHAPE = 0.15
_NEAREST_ROWS = 40

Cells = list[Token | None]
"""A row with an entry for each column."""
Shape = tuple[int | None, ...]
"""The column of each token of a row. None for a stray one."""


class LooseRow(NamedTuple):
    """The tokens of one row. It is whole if it has one for each column, in order."""

    tokens: list[Token]
    is_whole: bool


class Alignment:
    """The best ways to lay tokens over columns. `points[i][j]` is what token i earns in column j."""

    def __init__(self, texts: Sequence[str], points: Sequence[Sequence[float]]) -> None:
        self._points = points
        self._strays = [ALIGNMENT.stray_word if _is_wordy(text) else ALIGNMENT.stray_value for text in texts]
        self._best = _best_points(points, self._strays)

    def total(self, count: int | None = None) -> float:
        """The points for the first so many tokens, or for all."""
        return self._best[-1 if count is None else count][-1]

    def shape(self, count: int | None = None) -> Shape:
        best, columns = self._best, []
        i, j = len(self._points) if count is None else count, len(self._best[0]) - 1
        while i:
            if j and best[i][j] == best[i][j - 1] + ALIGNMENT.missing_cell:
                j -= 1
            elif j and best[i][j] == best[i - 1][j - 1] + self._points[i - 1][j - 1]:
                i, j = i - 1, j - 1
                columns.append(j)
            else:
                i -= 1
                columns.append(-1)
        return tuple(None if column < 0 else column for column in reversed(columns))

    def clear_shape(self) -> Shape:
        """The best shape, without the tokens that another place would suit nearly as well."""
        backwards = _best_points([row[::-1] for row in reversed(self._points)], self._strays[::-1])
        rest = [row[::-1] for row in reversed(backwards)]
        clear: list[int | None] = []
        for i, column in enumerate(self.shape()):
            before, after = self._best[i], rest[i + 1]
            rivals = [before[j] + own + after[j + 1] for j, own in enumerate(self._points[i]) if j != column]
            rivals += [up + self._strays[i] + down for up, down in zip(before, after, strict=True)]
            clear.append(column if self.total() - max(rivals) >= CLEAR_LEAD else None)
        return tuple(clear)


def _is_wordy(text: str) -> bool:
    return form_of(text) in (Form.WORD, Form.BLANK)


def _best_points(points: Sequence[Sequence[float]], strays: Sequence[float]) -> list[list[float]]:
    """The best points for the first i tokens over the first j columns, at [i][j]."""
    missing = ALIGNMENT.missing_cell
    table = [[0.0]]
    for _ in points[0] if points else ():
        table[0].append(table[0][-1] + missing)
    for row, stray in zip(points, strays, strict=True):
        above = table[-1]
        best = [above[0] + stray]
        for j, own in enumerate(row):
            best.append(max(above[j] + own, above[j + 1] + stray, best[j] + missing))
        table.append(best)
    return table


def align(texts: Sequence[str], model: Sequence[str]) -> Alignment:
    """Texts against the cells of one row."""
    return Alignment(texts, [[likeness(text, cell) for cell in model] for text in texts])


def in_columns(tokens: Sequence[Token], shape: Shape, width: int) -> Cells:
    placed = dict(zip(shape, tokens, strict=True))
    return [placed.get(column) for column in range(width)]


def texts_of(cells: Sequence[Token | None]) -> list[str]:
    return [cell.text if cell else "" for cell in cells]


def lay_over_columns(rows: Sequence[LooseRow], width: int) -> list[Cells]:
    """Each row with its tokens under their columns. A token whose column is not clear is left out.

    Rows that are short in the same way, such as the further shafts of shrink discs, are judged together.
    """
    laid: list[Cells] = [list(row.tokens) if row.is_whole else [None] * width for row in rows]
    by_length: dict[int, list[int]] = defaultdict(list)
    for position, row in enumerate(rows):
        if not row.is_whole:
            by_length[len(row.tokens)].append(position)
    whole = [texts_of(cells) for cells in laid]
    for positions in by_length.values():
        points = {at: _points_between(rows[at].tokens, whole, at) for at in positions}
        distances = {at: _rows_to_a_whole_one(rows, at) for at in positions}
        common = _common_shape(texts_of(rows[positions[0]].tokens), points, distances, len(rows))
        for at in positions:
            own = Alignment(texts_of(rows[at].tokens), points[at])
            best = _points_of(own.shape(), points[at])
            if common and (distances[at] > 2 or _points_of(common, points[at]) >= best - 2 * CLEAR_LEAD):
                laid[at] = in_columns(rows[at].tokens, common, width)
            elif best >= ALIKE * len(rows[at].tokens):
                laid[at] = in_columns(rows[at].tokens, own.clear_shape(), width)
    return laid


def _rows_to_a_whole_one(rows: Sequence[LooseRow], at: int) -> int:
    steps = range(1, min(len(rows), _NEAREST_ROWS))
    near = (
        step for step in steps if any(row.is_whole for row in [*rows[at + step :][:1], *rows[max(at - step, 0) :][:1]])
    )
    return next(near, _NEAREST_ROWS)


def _points_between(tokens: Sequence[Token], rows: Sequence[Sequence[str]], position: int) -> list[list[float]]:
    """What each token earns in each column, by the nearest cells above and below."""
    sides = rows[max(position - _NEAREST_ROWS, 0) : position][::-1], rows[position + 1 : position + 1 + _NEAREST_ROWS]
    columns = [
        [list(islice(filter(None, (row[column] for row in side)), 2)) for side in sides]
        for column in range(len(rows[0]))
    ]
    return [[_likeness_between(token.text, above, below) for above, below in columns] for token in tokens]


def _likeness_between(text: str, above: Sequence[str], below: Sequence[str]) -> float:
    """Each side has its nearest cell first. At the end of a table, a figure may carry on the course of its column."""
    best = max([likeness(text, side[0]) for side in (above, below) if side] or [CELLS.unlike])
    if above and below:
        is_between = step_between(above[0], text) * step_between(text, below[0]) > 0
        return max(best, min(CELLS.between, likeness(above[0], below[0]) + CELLS.related)) if is_between else best
    steps = [step_between(*pair) for pair in pairwise([text, *above, *below])]
    carries_on = len(steps) == 2 and all(steps) and abs(steps[0] - steps[1]) < STEP_BETWEEN_SIZES
    return max(best, CELLS.between) if carries_on else best


def _points_of(shape: Shape, points: Sequence[Sequence[float]]) -> float:
    return sum(row[column] for column, row in zip(shape, points, strict=True) if column is not None)


def _common_shape(
    texts: Sequence[str], points: Mapping[int, list[list[float]]], distances: Mapping[int, int], rows: int
) -> Shape | None:
    """The shape that many rows of one length have. Those beside a whole row say most of it."""
    if len(points) < max(_FEWEST_OF_A_SHAPE, _USUAL_SHARE_OF_A_SHAPE * rows):
        return None
    weights = [(min(distances.values()) / distances[at]) ** 2 for at in points]
    by_token = (zip(*token, strict=True) for token in zip(*points.values(), strict=True))
    summed = [[sum(map(mul, cells, weights)) for cells in token] for token in by_token]
    alignment = Alignment(texts, summed)
    return alignment.clear_shape() if alignment.total() > 0 else None
