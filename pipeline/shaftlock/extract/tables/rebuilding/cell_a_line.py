"""Tables that a converter has written out row by row, with about one cell a line.

AB-20           Three lines further on, each cell is of the same kind
20              and about as large, so a row has three cells.
270
AB-22
22
300
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile
from statistics import fmean
from typing import NamedTuple

from shaftlock.extract.tables.aligner import (
    Cells,
    LooseRow,
    Shape,
    align,
    lay_over_columns,
    texts_of,
)
from shaftlock.extract.tables.likeness import (
    PROSE,
    Form,
    form_of,
    goes_on,
    have_one_form,
    is_figure,
    is_value,
    likeness,
    pattern_of,
    step_between,
)
from shaftlock.extract.tables.rebuilding.proposals import FEWEST_ROWS, MayCross, Proposal
from shaftlock.extract.tables.tokens import Token
from shaftlock.extract.weights import ALIGNMENT, ALIKE, CLEAR_LEAD

_WIDTHS = range(3, 41)
_TOKENS_THAT_TELL = 130
_MOST_STRAYS = 5
_NEARLY_ALL = 0.8
_PATHS_KEPT = 8
_ENDS_TRIED = 3
_USUAL_POINTS_OF_A_CELL = 0.25
_GIVEN_UP_AT = -18.0


class _Path(NamedTuple):
    """One way to cut the tokens before `end` into rows. The last row has those from `start` on."""

    points: float
    start: int
    end: int
    model: tuple[str, ...]
    """The last cell of each column."""
    shape: Shape = ()
    known_shapes: frozenset[Shape] = frozenset()
    before: "_Path | None" = None


def propose_rows(tokens: Sequence[Token], start: int, may_cross: MayCross) -> Proposal | None:
    """The table that starts at a token, or a few after it."""
    ahead = [token.text for token in takewhile(lambda token: token.text != PROSE, tokens[start:][:_TOKENS_THAT_TELL])]
    if ahead and form_of(ahead[0]) is Form.CODE and not any(_are_like_codes(ahead[0], text) for text in ahead[1:]):
        return None  # A title has no like among the rows.
    model = _typical_row(ahead)
    steps = _until_another_table(tokens, _best_path(tokens, start, model), may_cross) if model else []
    if len(steps) < FEWEST_ROWS:
        return None
    straight = tuple(range(len(model)))
    rows = [LooseRow(list(tokens[step.start : step.end]), step.shape == straight) for step in steps]
    # A stray figure between two rows could as well be the cell beside it, so it is laid out with the row before.
    for number, (step, following) in enumerate(pairwise(steps)):
        if strays := [each for each in tokens[step.end : following.start] if form_of(each.text) is Form.NUMBER]:
            rows[number] = LooseRow(rows[number].tokens + strays, False)
    cells = [cell for row in lay_over_columns(rows, len(model)) for cell in row]
    if not any(cells):
        return None
    cells = _with_ends(cells, len(model), tokens[start : steps[0].start], tokens[steps[-1].end :][: len(model)])
    left = Counter(tokens[steps[0].start : steps[-1].end]) - Counter(filter(None, cells))
    (_, best), *rivals = _cuts(cells, len(model))
    unplaced = [token for token in left.elements() if is_value(token.text)]
    return Proposal(best, unplaced, rivals=[rival for rival in rivals if rival[1]]) if best else None


def _typical_row(texts: Sequence[str]) -> tuple[str, ...]:
    """An early row, as wide as the period at which the cells are most alike, or as the longest designated row."""
    periods = (width for width in _WIDTHS if FEWEST_ROWS * width <= len(texts) + 1)
    means = {width: fmean(map(likeness, texts, texts[width:])) for width in periods}
    width = max(means, key=means.__getitem__, default=0)
    designated = _longest_designated_row(texts)
    if designated and (not width or width > len(designated) + 2 or means[width] < ALIKE):
        return designated
    starts = range(min(3 * width, len(texts) - 2 * width + 1))
    pairs = [(texts[at : at + width], texts[at + width : at + 2 * width]) for at in starts]
    fits = [fmean(map(likeness, *pair)) - (not have_one_form(*pair)) for pair in pairs]
    if not fits or max(fits) < ALIKE:
        return ()
    keys = {text for text in texts if designated and _are_like_codes(text, designated[0])}
    smooth = [(at, row) for at, (_, row) in enumerate(pairs) if fits[at] >= ALIKE]
    # Rows most likely start at a designation, or else where the table does.
    _, row = max(smooth, key=lambda each: (each[1][0] in keys, each[0] % width == 0, fits[each[0]] > max(fits) - ALIKE))
    # Written out column by column, each cell would be most like the very next.
    runs_across = means[width] > fmean(map(likeness, texts, texts[1:]))
    return tuple(row) if runs_across and 2 * sum(form_of(text) is Form.NUMBER for text in row) >= width else ()


def _are_like_codes(one: str, other: str) -> bool:
    return form_of(one) is form_of(other) is Form.CODE and pattern_of(one) == pattern_of(other)


def _longest_designated_row(texts: Sequence[str]) -> tuple[str, ...]:
    """Where rows leave out what they share, there is no period, but each starts with its designation."""
    for first in (text for text in texts[:_MOST_STRAYS] if form_of(text) is Form.CODE):
        alike = [at for at, text in enumerate(texts) if _are_like_codes(text, first)]
        rows = [tuple(texts[at:end]) for at, end in pairwise(alike) if end - at >= _WIDTHS.start]
        lengths = Counter(map(len, rows))
        if len({row[0] for row in rows}) == len(rows) >= FEWEST_ROWS and max(lengths.values()) > 1:
            width = max(length for length, count in lengths.items() if count > 1)
            return next(row for row in rows if len(row) == width)
    return ()


def _best_path(tokens: Sequence[Token], start: int, model: tuple[str, ...]) -> list[_Path]:
    """The rows that earn most, found by a beam search. The table ends where nothing more is earned."""
    paths = {at: _Path(ALIGNMENT.stray_word * (at - start), at, at, model) for at in range(start, start + 3)}
    best = paths[start]
    while paths:
        shorter = paths.pop(min(paths))
        for path in _continuations(shorter, tokens) if shorter.points > best.points + _GIVEN_UP_AT else ():
            if path.end not in paths or path.points > paths[path.end].points:
                paths[path.end] = path
                best = path if path.points > best.points else best
        paths = {path.end: path for path in sorted(paths.values(), key=_promise, reverse=True)[:_PATHS_KEPT]}
    steps = []
    while best.before:
        steps += [best] if best.shape else []
        best = best.before
    return steps[::-1]


def _promise(path: _Path) -> float:
    """Paths that have got unequally far compare by what they earned beyond the usual."""
    return path.points - _USUAL_POINTS_OF_A_CELL * path.end


def _continuations(path: _Path, tokens: Sequence[Token]) -> Iterator[_Path]:
    """Each likely next step: a whole row, a row of another shape, or a token that belongs to none."""
    width = len(path.model)
    texts = [token.text for token in tokens[path.end : path.end + 2 * width + _MOST_STRAYS]]
    if not texts:
        return
    row, following, straight = texts[:width], texts[width : 2 * width], tuple(range(width))
    if len(row) == width and PROSE not in row:
        # One odd row would otherwise count twice: against the row above it, and against the one below.
        points = max(sum(map(likeness, row, each.model)) for each in (path, path.before or path))
        if len(following) == width and min(points, sum(map(likeness, following, row))) >= 2 * ALIKE * width:
            is_sure = have_one_form(row, path.model) and have_one_form(row, following)
            if is_sure and min(map(likeness, row, path.model)) > -CLEAR_LEAD:
                yield _with_row(path, texts, straight, points)
                return
        # The sizes may start again or be out of order, but after some text that would be another table.
        may_jump = (path.shape or not path.known_shapes) and have_one_form(row, path.model) and all(map(is_value, row))
        jump = ALIKE if _are_like_codes(row[0], path.model[0]) else ALIGNMENT.jump
        yield _with_row(path, texts, straight, max(points, jump) if may_jump else points)
    alignment = align(texts[: width + _MOST_STRAYS], path.model)
    counts = range(2, min(len(texts), width + _MOST_STRAYS) + 1)
    designated = (count for count in counts if count < len(texts) and _are_like_codes(texts[count], path.model[0]))
    for count in {*sorted(counts, key=lambda each: each / 2 - alignment.total(each))[:_ENDS_TRIED], *designated}:
        shape = alignment.shape(count)
        if None not in (shape[0], shape[-1]) and shape != straight:
            is_short = count - shape.count(None) < width
            yield _with_row(path, texts, shape, alignment.total(count) + ALIGNMENT.new_shape * is_short)
    for shape in (
        shape for shape in path.known_shapes if len(shape) <= min(len(texts), width - 1) and None not in shape
    ):
        above = [path.model[column or 0] for column in shape]
        yield _with_row(path, texts, shape, sum(map(likeness, texts, above)) + ALIGNMENT.stray_word)
    stray = ALIGNMENT.stray_value if form_of(texts[0]) is Form.NUMBER else ALIGNMENT.stray_word
    yield path._replace(points=path.points + stray, start=path.end, end=path.end + 1, shape=(), before=path)


def _with_row(path: _Path, texts: Sequence[str], shape: Shape, points: float) -> _Path:
    placed = dict(zip(shape, texts, strict=False))
    model = tuple(
        placed[column] if column in placed and form_of(placed[column]) is form_of(above) else above
        for column, above in enumerate(path.model)
    )
    is_short = len(shape) < len(model) and None not in shape
    shapes = path.known_shapes | {shape} if is_short or not path.known_shapes else path.known_shapes
    return _Path(path.points + points, path.end, path.end + len(shape), model, shape, shapes, path)


def _until_another_table(tokens: Sequence[Token], steps: list[_Path], may_cross: MayCross) -> list[_Path]:
    """The rows up to some text after which the sizes do not go on."""
    for number, (step, following) in enumerate(pairwise(steps), start=1):
        inside = (following.start + at for at, column in enumerate(following.shape) if column is None)
        texts = [at for at in [*range(step.end, following.start), *inside] if not is_figure(tokens[at].text)]
        if not texts:
            continue
        start, end = tokens[texts[0]].line, tokens[texts[-1] + 1].line
        # Text within a row is judged by the row after that.
        resumed = steps[min(number + (texts[0] > following.start), len(steps) - 1)]
        is_remark = end - start == 1 and not is_value(tokens[texts[0]].text)
        if not (is_remark or goes_on([steps[0].model, step.model], resumed.model)) or not may_cross(start, end):
            return steps[:number]
    return steps


def _with_ends(cells: Cells, width: int, before: Sequence[Token], after: Sequence[Token]) -> Cells:
    """The cells with the few tokens at either end that fit the columns, and so may show that rows start elsewhere."""

    def fitting(tokens: Sequence[Token], above: Sequence[Token | None]) -> Cells:
        pairs = takewhile(lambda pair: likeness(pair[0].text, pair[1]) > 0, zip(tokens, texts_of(above), strict=False))
        found: Cells = [token for token, _ in pairs]
        return found + [None] * (width - len(found))

    return fitting(before[::-1], cells[:width][::-1])[::-1] + cells + fitting(after, cells[-width:])


def _cuts(cells: Cells, width: int) -> list[tuple[float, list[Cells]]]:
    """The likely places at which rows start, best first, each with how far it is behind.

    Cut one place later, a table is just as smooth, and gives each part its neighbour's figures. But then neither its
    first row nor its last is whole.
    """
    cuts = []
    for phase in range(width):
        padded = [None] * (-phase % width) + cells + [None] * phase
        rows = [row for at in range(0, len(padded), width) if any(row := padded[at : at + width])]
        cost = 0.0
        for end in (0, -1):
            count = sum(map(bool, rows[end]))
            missing = ALIGNMENT.new_shape + ALIGNMENT.missing_cell * (width - count)
            cost -= max(missing, ALIGNMENT.stray_at_an_end * count) if count < width else 0
        firsts = texts_of([row[0] for row in rows])
        is_designated = 2 * len({text for text in firsts if form_of(text) is Form.CODE}) > len(rows)
        rises = sum(step_between(*pair) > 0 for pair in pairwise(firsts)) >= _NEARLY_ALL * (len(rows) - 1)
        cost -= ALIGNMENT.designation_first * is_designated + ALIGNMENT.size_first * rises
        cuts.append(
            (cost, phase, [row for row in rows if sum(map(bool, row)) > 1 and any(map(is_figure, texts_of(row)))])
        )
    cuts.sort(key=lambda cut: cut[:2])
    return [(cost - cuts[0][0], rows) for cost, _, rows in cuts if cost - cuts[0][0] < 2 * CLEAR_LEAD]
