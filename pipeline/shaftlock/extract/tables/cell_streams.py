"""Tables in text that has one cell a line. A row's width is the period at which the cells are alike.

AB-20           Three lines further on, each cell is of the same kind
20              and about as large, so a row has three cells.
270
AB-22
22
300
"""

from collections.abc import Iterator, Sequence
from statistics import fmean
from typing import NamedTuple

from shaftlock.extract.tables.grid import RebuiltRow, Run
from shaftlock.extract.tables.likeness import (
    ALIKE,
    UNLIKE,
    Form,
    distance,
    form_of,
    goes_on,
    is_value,
    row_distance,
    words_of,
)
from shaftlock.extract.tables.row_kinds import filled
from shaftlock.read.document import Row

_WIDTHS = range(3, 37)
_FEWEST_ROWS = 3
_FEWEST_COMPARED = 24
_LONGEST_CELL = 32
_MOST_CELLS_BETWEEN_PAGES = 100
_STILL_ALIKE = 0.55
"""Once a table is under way, a row may differ this much from the last, as where a new range of sizes starts."""


class _Cell(NamedTuple):
    text: str
    position: int
    """Of its line."""


def find_cell_streams(lines: Sequence[Row]) -> Iterator[Run]:
    cells = [_Cell(text, position) for position, line in enumerate(lines) for text in _cells_of(line)]
    texts = [cell.text for cell in cells]
    start = floor = 0
    last: list[str] = []
    while start < len(texts):
        width = _width_at(texts, start, last)
        if width is None:
            start += 1
            continue
        spans = _rows_from(texts, _true_start(texts, start, width, floor), width)
        rows = [_row([cells[at] for at in span], lines) for span in spans]
        body = [row for row in rows if len(row.cells) == width]
        misfits = [row for row in rows if len(row.cells) != width]
        yield Run(cells[spans[0][0]].position, cells[spans[-1][-1]].position + 1, body, misfits)
        start = floor = spans[-1][-1] + 1
        last = list(body[-1].cells)


def _cells_of(line: Row) -> list[str]:
    """A line's one cell, or the two or three that ran together in it. Any other line counts as a word."""
    text = "".join(line.cells).strip()
    if len(text) > _LONGEST_CELL or len(filled(line)) != 1:
        return ["…"]
    if " " not in text or form_of(text) is not Form.CODE:
        return [text]
    words = words_of(text)
    if len(words) > 3 and all(map(is_value, words)):
        return ["…"]
    are_cells = all(map(is_value, words)) and not (form_of(words[0]) is Form.CODE and form_of(words[-1]) is Form.NUMBER)
    return words if are_cells else [text]


def _width_at(texts: list[str], start: int, last: list[str]) -> int | None:
    """The width of the table that starts here, if one does. `last` is the last row of the table before."""
    ahead = texts[start : start + _WIDTHS.start * _FEWEST_ROWS]
    if texts[start] == "…" or 3 * sum(form_of(text) is Form.NUMBER for text in ahead) < len(ahead):
        return None
    if goes_on(last, texts[start : start + len(last)]) and distance(last[0], texts[start]) < ALIKE:
        return len(last)
    gaps = {width: gap for width in _WIDTHS if (gap := _gap_at(texts, start, width)) < ALIKE}
    # Every multiple of the true width fits too.
    best = min(gaps, key=gaps.__getitem__, default=0)
    return next((width for width in gaps if best % width == 0 and gaps[width] < gaps[best] + ALIKE / 2), None)


def _gap_at(texts: list[str], start: int, width: int) -> float:
    """The mean distance between the first rows, if they are this wide."""
    first, second = texts[start : start + width], texts[start + width : start + 2 * width]
    if start + _FEWEST_ROWS * width > len(texts) or distance(first[0], second[0]) >= 2 * ALIKE:
        return UNLIKE
    if row_distance(first, second) > _STILL_ALIKE or 2 * sum(form_of(text) is Form.NUMBER for text in first) < width:
        return UNLIKE
    end = start + _FEWEST_ROWS * width
    # A few cells may be alike by chance, so narrow rows are followed for as long as figures come.
    while end < min(len(texts), start + width + _FEWEST_COMPARED) and is_value(texts[end]):
        end += 1
    return row_distance(texts[start : end - width], texts[start + width : end])


def _true_start(texts: list[str], start: int, width: int, floor: int) -> int:
    """Cells that are left over at the end show that the rows were cut in the wrong place."""
    end = _rows_from(texts, start, width)[-1][-1] + 1
    over = 0
    while (
        over < width - 1 and end + over < len(texts) and distance(texts[end + over - width], texts[end + over]) < ALIKE
    ):
        over += 1
    if not over:
        return start
    earlier = start - (width - over)
    if earlier >= floor and row_distance(texts[earlier:start], texts[earlier + width : start + width]) < _STILL_ALIKE:
        return earlier
    # A stray figure, such as a page number, stands at one end: at the one that fits worse.
    head = fmean(distance(texts[at], texts[at + width]) for at in range(start, start + over))
    tail = fmean(distance(texts[at - width], texts[at]) for at in range(end, end + over))
    return start + over if head > tail else start


def _rows_from(texts: list[str], start: int, width: int) -> list[Sequence[int]]:
    """The positions of each row's cells. One that has lost or gained a cell ends where the next whole row starts."""
    spans: list[Sequence[int]] = [range(start, start + width)]
    model = texts[start : start + width]
    while True:
        at = spans[-1][-1] + 1
        row = texts[at : at + width]
        lengths = (
            length for length in range(width // 2, width + width // 2) if all(map(is_value, texts[at : at + length]))
        )
        gaps = {length: row_distance(model, texts[at + length : at + length + width]) for length in lengths}
        length = min(gaps, key=gaps.__getitem__, default=width)
        if length != width and gaps[length] < ALIKE and gaps.get(width, UNLIKE) > gaps[length] + ALIKE / 2:
            spans.append(range(at, at + length))
        elif broken := _broken_row(texts, at, model):
            spans.append(broken)
        elif (
            row_distance(model, row) < _STILL_ALIKE
            or (gaps.get(width, UNLIKE) < _STILL_ALIKE)
            or _starts_anew(texts, at, model)
        ):
            spans.append(range(at, at + width))
            model = row
        else:
            return spans


def _broken_row(texts: list[str], at: int, model: list[str]) -> list[int] | None:
    """A row that the end of a page cuts in two, with the words of the page's foot and head between."""
    width = len(model)
    is_word = [
        not is_value(text) and is_value(above) for text, above in zip(texts[at : at + width], model, strict=False)
    ]
    if True not in is_word[1:] or is_word[0]:
        return None
    first_word, trials = at + is_word.index(True), []
    for cut in range(at + 1, first_word + 1):
        for resumed in range(first_word + 1, min(first_word + _MOST_CELLS_BETWEEN_PAGES, len(texts))):
            end = resumed + width - (cut - at)
            gap = row_distance(model, texts[at:cut] + texts[resumed:end])
            if gap < ALIKE:
                # The next row has to be in step too, unless the table ends.
                trials.append((gap + row_distance(model, texts[end : end + width]), cut, resumed, end))
    if not trials:
        return None
    _, cut, resumed, end = min(trials)
    span = [*range(at, cut), *range(resumed, end)]
    return span if [is_value(texts[each]) for each in span] == list(map(is_value, model)) else None


def _starts_anew(texts: list[str], at: int, model: list[str]) -> bool:
    """Whether the sizes start again from the smallest, with no header between."""
    width = len(model)
    row = texts[at : at + width]
    return (
        list(map(form_of, row)) == list(map(form_of, model))
        and row_distance(row, texts[at + width : at + 2 * width]) < ALIKE
    )


def _row(cells: list[_Cell], lines: Sequence[Row]) -> Row:
    first = lines[cells[0].position]
    origins = tuple((lines[cell.position].page, lines[cell.position].line, index) for index, cell in enumerate(cells))
    return RebuiltRow(tuple(cell.text for cell in cells), first.line, first.page, origins=origins)
