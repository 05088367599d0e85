"""Mend a row, or a merged cell, that the foot of a page cuts in two."""

from dataclasses import replace
from itertools import takewhile

from shaftlock.read.document import Row, Table
from shaftlock.read.pdf.layout.wording import ends_in_hyphen, is_number, is_wide
from shaftlock.read.pdf.tolerances import Count


def mended(upper: Table, lower: Table, open_columns: set[int]) -> tuple[Table, Table]:
    """The table that ends a page and its rest on the next. No rule closes the `open_columns` at the break."""
    above, below = list(upper.rows), list(lower.rows)
    repeated = len(list(takewhile(lambda pair: pair[0].cells == pair[1].cells, zip(above, below, strict=False))))
    header, below = below[:repeated], below[repeated:]
    if not below or len(above) <= max(repeated, 1):
        return upper, lower
    if _is_one_row(above, below, open_columns):
        _join_row(above, below)
    for column in range(len(above[0].cells)) if below else ():
        _join_merged_cell(above, below, column, column in open_columns)
    return Table(tuple(above)), Table((*header, *below) if below else ())


def _filled(row: Row) -> set[int]:
    return {column for column, text in enumerate(row.cells) if text}


def _is_one_row(above: list[Row], below: list[Row], open_columns: set[int]) -> bool:
    """Whether the rows on either side of the break are the halves of one.

    KB-  | 30 | 480      KB-30 |    |
    ─ ─ ─ ─ ─ ─ ─ ─      ─ ─ ─ ─ ─ ─ ─ ─
    30   |    |                | 30 | 480
    """
    last, first = above[-1], below[0]
    others = above[-Count.ROWS_COMPARED - 1 : -1] + below[1 : Count.ROWS_COMPARED + 1]
    both = _filled(last) & _filled(first)
    if len(open_columns) == len(last.cells) and not any(is_number(first.cells[column]) for column in both):
        return True
    if not both:
        # Rows may take turns at the columns throughout, as under a merged cell or a heading.
        return not any(_filled(row) in (_filled(last), _filled(first)) for row in others)
    return all(_goes_on(last.cells[c], first.cells[c], [row.cells[c] for row in others]) for c in both)


def _goes_on(text: str, rest: str, column: list[str]) -> bool:
    """Whether a text breaks off, or has only with the rest as many words as the others in its column."""
    if ends_in_hyphen(text) or text.endswith(("×", "~", "/")) or rest.startswith(("×", "~", "/")):
        return True
    words = [len(other.split()) for other in column if other]
    return len(words) > 1 and set(words) == {len(text.split()) + len(rest.split())}


def _join_row(above: list[Row], below: list[Row]) -> None:
    """The whole row takes the place of the half that holds more of it."""
    last, first = above.pop(), below.pop(0)
    cells = tuple(map(_joined, last.cells, first.cells))
    if len(_filled(first)) > len(_filled(last)):
        below.insert(0, replace(first, cells=cells, merged_from_above=last.merged_from_above))
    else:
        above.append(replace(last, cells=cells))


def _joined(text: str, rest: str) -> str:
    is_torn = not text or not rest or ends_in_hyphen(text) or (is_wide(text[-1]) and is_wide(rest))
    return text + rest if is_torn else f"{text} {rest}"


def _join_merged_cell(above: list[Row], below: list[Row], column: int, is_open: bool) -> None:
    """Let a merged cell reach over the break, on whichever side its text is printed."""

    def is_blank(row: Row) -> bool:
        return not row.cells[column] and column not in row.merged_from_above

    tail, head = len(list(takewhile(is_blank, reversed(above)))), len(list(takewhile(is_blank, below)))
    others = above[: len(above) - tail][Count.HEADER_ROWS - 1 :] + below[head:]
    blanks_are_merged = any(column in row.merged_from_above for row in others) and not any(map(is_blank, others))
    if bool(tail) == bool(head) or tail == len(above) or not (is_open or blanks_are_merged):
        return
    if tail:
        # Text stands at the top of its cell or in the middle, so never in the smaller part below the break.
        if tail > 1 + len(list(takewhile(lambda row: column in row.merged_from_above, below[1:]))):
            return
        first, *rest = above[-tail:]
        above[-tail:] = [_with_text(first, column, below[0].cells[column]), *(_merged(row, column) for row in rest)]
    below[:head] = [_merged(row, column) for row in below[:head]]


def _with_text(row: Row, column: int, text: str) -> Row:
    return replace(row, cells=(*row.cells[:column], text, *row.cells[column + 1 :]))


def _merged(row: Row, column: int) -> Row:
    return replace(row, merged_from_above=tuple(sorted({*row.merged_from_above, column})))
