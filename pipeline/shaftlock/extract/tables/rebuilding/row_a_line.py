"""Tables with a row on each line, whose cells have run together or are parted only by single spaces.

AB-95    95    135   M10x35   83    7 433       Each line is cut so that it is as wide as the others,
AB-110   110 155     M12x35 145     9 605       and most like the line before.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import islice, takewhile

from shaftlock.extract.tables.aligner import Cells, LooseRow, align, in_columns, lay_over_columns, texts_of
from shaftlock.extract.tables.likeness import goes_on, have_one_form, is_value, likeness
from shaftlock.extract.tables.rebuilding.proposals import FEWEST_ROWS, MayCross, Proposal
from shaftlock.extract.tables.tokens import Token, Words, holds_figures, words_of
from shaftlock.extract.weights import ALIGNMENT, CLEAR_LEAD
from shaftlock.read.document import Row

_LINES_THAT_TELL = 40
_MOST_LINES_BETWEEN = 120
_MOST_SEEDS = 12


def propose_lines(
    lines: Sequence[Row], start: int, may_cross: MayCross, earlier: Sequence[Sequence[str]] = ()
) -> Proposal | None:
    """The table that starts at a line, or that goes on there from some `earlier` rows."""
    model = list(earlier[-1]) if earlier else _first_whole_row(lines, start)
    if not model:
        return None
    rows: list[LooseRow] = []
    whole, end = [list(row) for row in earlier], start - bool(earlier)
    for at in range(start, len(lines)):
        if at > end + _MOST_LINES_BETWEEN:
            break
        if not holds_figures(lines[at], fewest=2):
            continue
        row = cut_line(lines[at], at, model)
        if at > end and not _resumes(lines, at, whole or [model]):
            if holds_figures(lines[at]) and holds_figures(lines[min(at + 1, len(lines) - 1)]):
                break
            continue
        if at > end and not may_cross(end, at):
            break
        rows.append(row)
        end = at + 1
        if row.is_whole:
            model = [token.text or above for token, above in zip(row.tokens, model, strict=True)]
            whole.append(model)
    context = [LooseRow([Token(text, -1) for text in row], True) for row in earlier]
    laid = lay_over_columns([*context, *rows], len(model))[len(context) :]
    return _proposal(rows, laid)


def cut_line(line: Row, position: int, model: Sequence[str]) -> LooseRow:
    """A line cut into the cells that are most like those of another row."""
    words = words_of(line.cells)
    cuts = sorted(_cuts_like(words, model), reverse=True)
    is_clear = len(cuts) == 1 or (cuts and cuts[0][0] - cuts[1][0] >= CLEAR_LEAD)
    is_whole = bool(is_clear and have_one_form(cuts[0][1], model))
    if is_whole and not (words.joins and _misaligned_lead(words, model) > cuts[0][0]):
        return LooseRow([Token(text, position) for text in cuts[0][1]], True)
    if len(cuts) > 1 and not is_clear:
        # Only the cells on which the likely cuts agree are known.
        agreed = (one if one == other else "" for one, other in zip(cuts[0][1], cuts[1][1], strict=True))
        return LooseRow([Token(text, position) for text in agreed], True)
    _, cells = max(_loose_cuts(words, model))
    return LooseRow([Token(text, position) for text in cells], False)


def _cuts_like(words: Words, model: Sequence[str]) -> list[tuple[float, list[str]]]:
    return [(points + sum(map(likeness, cells, model)), cells) for points, cells in words.cuts(len(model))]


def _loose_cuts(words: Words, model: Sequence[str]) -> list[tuple[float, list[str]]]:
    cuts = islice((cut for width in reversed(words.widths) for cut in words.cuts(width)), _MOST_SEEDS)
    filled = [(points, [cell for cell in cells if cell]) for points, cells in [(0.0, words.likeliest), *cuts]]
    return [(points + align(cells, model).total(), cells) for points, cells in filled]


def _misaligned_lead(words: Words, model: Sequence[str]) -> float:
    """The points for a line as one that lacks a cell. With `1 250` taken for two, it would seem to have them all."""
    shorter = (
        points + align(cells, model).total() for points, cells in islice(words.cuts(len(model) - 1), _MOST_SEEDS)
    )
    return max(shorter, default=float("-inf")) + ALIGNMENT.new_shape


def _block(lines: Sequence[Row], start: int) -> list[Words]:
    """The longer of the lines of figures from one on. Those that add a few figures to a row say nothing of a table."""
    block = takewhile(lambda line: holds_figures(line, fewest=2), lines[start : start + _LINES_THAT_TELL])
    cut = [words_of(line.cells) for line in block]
    lengths = [sum(map(bool, words.words)) for words in cut]
    return [words for words, length in zip(cut, lengths, strict=True) if 2 * length > max(lengths) and length > 2]


def _first_whole_row(lines: Sequence[Row], start: int) -> list[str]:
    """The first row at the width at which most lines are most alike."""
    block = _block(lines, start)
    if 0 < len(block) < FEWEST_ROWS:
        # A remark may follow the first row, which may itself be short.
        later = (at for at in range(start + len(block) + 1, start + len(block) + 3) if at < len(lines))
        block += next(filter(None, (_block(lines, at) for at in later)), [])
    reached = Counter(width for words in block for width in words.widths)
    usual = {width for width, count in reached.items() if 2 * count >= max(reached.values())}
    # Later rows may lack a column that the first ones have.
    first = set(reached).intersection(*(words.widths for words in block[:FEWEST_ROWS]))
    trials = [
        _trial(block, width) for width in sorted(first if min(first, default=0) > max(usual, default=0) else usual)
    ]
    return max(trials, default=(0.0, []))[1]


def _trial(block: Sequence[Words], width: int) -> tuple[float, list[str]]:
    """The points of the lines that can be cut to a width, and the first of them. They are cut from the last upwards."""
    fitting = [words for words in block if width in words.widths]
    seed = min(range(len(fitting)), key=lambda at: len(list(islice(fitting[at].cuts(width), _MOST_SEEDS))))
    surplus = sum(max(words.widths.start - width, 0) for words in block)
    trials = []
    for total, cells in islice(fitting[seed].cuts(width), _MOST_SEEDS):
        for side in (fitting[seed + 1 :], fitting[:seed][::-1]):
            row = cells
            for words in side:
                points, row = max(_cuts_like(words, row))
                total += points
        trials.append((total + len(fitting) * width / 2 + ALIGNMENT.stray_value * surplus, row))
    return max(trials)


def _resumes(lines: Sequence[Row], at: int, rows: Sequence[Sequence[str]]) -> bool:
    """Whether the lines after some text are the next sizes."""
    model = rows[-1]
    following = (line for line in lines[at : at + FEWEST_ROWS] if holds_figures(line, fewest=2))
    cuts = [cut_line(line, at, model) for line in following]
    own = cut_line(lines[at], at, model)
    if not own.is_whole and None in align(texts_of(own.tokens), model).shape():
        return False
    row = max(cuts, key=lambda cut: (cut.is_whole and sum(bool(token.text) for token in cut.tokens), len(cut.tokens)))
    if row.is_whole:
        return goes_on(rows, texts_of(row.tokens))
    shape = align(texts_of(row.tokens), model).shape()
    return None not in shape and goes_on(rows, texts_of(in_columns(row.tokens, shape, len(model))))


def _proposal(rows: Sequence[LooseRow], laid: Sequence[Cells]) -> Proposal | None:
    """Lines at either end that fit nowhere, such as a telephone number, are no part of the table."""
    placed = [at for at, cells in enumerate(laid) if any(cells)]
    if not placed:
        return None
    span = range(placed[0], placed[-1] + 1)
    left = (Counter(rows[at].tokens) - Counter(filter(None, laid[at])) for at in span)
    unplaced = [token for tokens in left for token in tokens.elements() if is_value(token.text)]
    return Proposal([laid[at] for at in placed], unplaced, are_lines=True)
