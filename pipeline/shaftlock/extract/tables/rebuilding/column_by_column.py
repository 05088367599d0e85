"""Tables that a converter has written out column by column, with one cell a line. Neighbouring columns may be woven.

20      Each token goes on a column that is not yet full, or starts the next.
22      Here a column is full at three.
25
270
M6
300
M6
380
M8
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from shaftlock.extract.tables.aligner import Cells
from shaftlock.extract.tables.likeness import Form, form_of, is_figure, is_value, likeness, pattern_of
from shaftlock.extract.tables.rebuilding.proposals import FEWEST_ROWS, Proposal
from shaftlock.extract.tables.tokens import Token
from shaftlock.extract.weights import ALIGNMENT, ALIKE

_FIRST_TOKENS = 8
_MOST_WOVEN = 3
_FEWEST_COLUMNS = 3
_HEIGHTS_TRIED = 3
_PATHS_KEPT = 10
_MOST_OPEN_COLUMNS = 8
_MOSTLY = 0.7

_Column = tuple[Token, ...]


class _Path(NamedTuple):
    points: float
    open_columns: tuple[_Column, ...] = ()
    """The one that was added to last stands last."""
    full_columns: tuple[_Column, ...] = ()
    is_weaving: bool = False
    """Whether the last token went on another column than the one before it."""


def starts_a_column(tokens: Sequence[Token], start: int) -> bool:
    texts = [token.text for token in tokens[start : start + _FIRST_TOKENS]]
    for woven in range(1, _MOST_WOVEN + 1):
        own = texts[: woven * (FEWEST_ROWS + 1)]
        if start >= woven and likeness(tokens[start - woven].text, texts[0]) >= 2 * ALIKE:
            continue  # The column has begun already.
        if len(own) > 2 * woven and sorted(map(likeness, own, own[woven:]))[1] >= ALIKE and is_value(own[2 * woven]):
            return True
    return False


def propose_columns(tokens: Sequence[Token]) -> Proposal | None:
    """The table that the tokens of one page make, from the first on."""
    patterns = Counter(pattern_of(token.text) for token in tokens)

    def is_cell(text: str) -> bool:
        """A label or a page number may have a digit too, but no column is made of its like."""
        is_label = form_of(text) is Form.CODE and " " in text and patterns[pattern_of(text)] < FEWEST_ROWS
        return is_value(text) and not is_label

    pairs = pairwise([tokens[0], *tokens])
    values = [(token, not is_cell(before.text)) for before, token in pairs if is_cell(token.text)]
    tables = [_first_table(_best_path(values, height), tokens) for height in _likely_heights(values)]
    columns = max(tables, key=lambda columns: sum(map(_points_of, columns)), default=[])
    if len(columns) < _FEWEST_COLUMNS:
        return None
    rows: list[Cells] = [list(row) for row in zip(*columns, strict=True)]
    first, last = columns[0][0].line, max(column[-1].line for column in columns)
    left = Counter(token for token, _ in values if first <= token.line <= last)
    left.subtract(token for column in columns for token in column)
    unplaced = [token for token in left.elements() if form_of(token.text) is Form.NUMBER]
    return Proposal(rows, unplaced, unclear=list(_unclear(columns, list(left.elements()))))


def _unclear(columns: Sequence[_Column], unplaced: Sequence[Token]) -> Iterator[int]:
    """One figure too many or too few moves all that follow it in its column. A whole column left out moves none."""
    strays = unplaced if len(unplaced) % len(columns[0]) else []
    cells = [cell for column in columns for cell in column]
    nearest = ((stray, sorted(cells, key=lambda cell: abs(cell.line - stray.line))[:2]) for stray in strays)
    challenged = {cell for stray, beside in nearest for cell in beside if likeness(stray.text, cell.text) > 0}
    for index, own in enumerate(columns):
        if (
            len(strays) > FEWEST_ROWS
            or challenged.intersection(own)
            or any(_may_be_mixed(own, each) for each in columns)
        ):
            yield index


def _may_be_mixed(one: _Column, other: _Column) -> bool:
    """Whether two columns are alike, and woven in no steady turns."""
    turns = [is_own for _, is_own in sorted((token.line, own is one) for own in (one, other) for token in own)]
    changes = sum(first != second for first, second in pairwise(turns))
    return 1 < changes < len(turns) - 1 and sum(
        likeness(a.text, b.text) for a, b in zip(one, other, strict=True)
    ) > -len(one)


def _likely_heights(values: Sequence[tuple[Token, bool]]) -> list[int]:
    """The lengths of the smooth stretches that hold most of the tokens, and the number of designations."""
    texts = [token.text for token, _ in values]
    breaks = [at for at in range(1, len(texts)) if values[at][1] or likeness(texts[at - 1], texts[at]) < -ALIKE]
    covered: Counter[int] = Counter()
    for start, end in pairwise([0, *breaks, len(texts)]):
        covered[end - start] += end - start
    codes = Counter(pattern_of(text) for text in texts if form_of(text) is Form.CODE)
    heights = [height for height, _ in covered.most_common() if height >= FEWEST_ROWS][:_HEIGHTS_TRIED]
    return list(dict.fromkeys([*heights, *(count for _, count in codes.most_common(1) if count >= FEWEST_ROWS)]))


def _best_path(values: Sequence[tuple[Token, bool]], height: int) -> _Path:
    paths = [_Path(0.0)]
    for token, is_after_words in values:
        longer = (each for path in paths for each in _continuations(path, token, height, is_after_words=is_after_words))
        paths = sorted(longer, key=lambda path: -path.points)[:_PATHS_KEPT]
    return max(paths, key=lambda path: path.points + ALIGNMENT.new_shape * len(path.open_columns))


def _continuations(path: _Path, token: Token, height: int, *, is_after_words: bool) -> Iterator[_Path]:
    columns = path.open_columns
    for index, column in enumerate(columns):
        points = path.points + likeness(column[-1].text, token.text) + ALIGNMENT.jump * is_after_words
        # Woven columns take their turns. If any token could choose its column, like columns would be mixed.
        is_weaving = index < len(columns) - 1
        if is_weaving:
            points += ALIGNMENT.missing_cell if path.is_weaving and index == 0 else ALIGNMENT.jump
        others, longer = columns[:index] + columns[index + 1 :], (*column, token)
        if len(longer) == height:
            yield _Path(points, others, (*path.full_columns, longer), is_weaving)
        else:
            yield _Path(points, (*others, longer), path.full_columns, is_weaving)
    early = ALIGNMENT.jump if columns else 0.0
    yield _Path(path.points + early, (*columns[1 - _MOST_OPEN_COLUMNS :], (token,)), path.full_columns, bool(columns))
    stray = ALIGNMENT.stray_value if is_figure(token.text) else ALIGNMENT.jump
    yield path._replace(points=path.points + (stray if columns else stray / 2))


def _points_of(column: _Column) -> float:
    return sum(likeness(above.text, below.text) for above, below in pairwise(column))


def _first_table(path: _Path, tokens: Sequence[Token]) -> list[_Column]:
    """The full columns, up to where another table starts. None if they were not cut where the figures jump."""
    neighbours = dict(pairwise(tokens))
    columns = sorted(path.full_columns, key=lambda column: column[0].line)
    codes = [form_of(column[0].text) is Form.CODE and pattern_of(column[0].text) for column in columns]
    again = (at for at in range(_FEWEST_COLUMNS, len(columns)) if codes[at] and codes[at] in codes[: at - 1])
    columns = columns[: next(again, None)]
    # Two woven columns that were taken for one zigzag, so each cell is more like the next but one.
    zigzag = (
        max(_points_of(column[::2]) + _points_of(column[1::2]) - ALIKE * len(column), -len(column))
        for column in columns
    )
    is_smooth = [_points_of(column) > least for column, least in zip(columns, zigzag, strict=True)]
    is_cut = [last not in neighbours or likeness(last.text, neighbours[last].text) < 2 * ALIKE for *_, last in columns]
    if sum(is_cut) < _MOSTLY * len(columns):
        return []
    return [column for column, is_sound in zip(columns, is_smooth, strict=True) if is_sound]
