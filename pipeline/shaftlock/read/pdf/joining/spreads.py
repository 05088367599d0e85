"""Put together a table that is set across two facing pages.

Model | d  | D          Torque | Mass
KB-20 | 20 | 47            250 | 0.21       level with a row on the left, and with no name of its own
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile, zip_longest

from shaftlock.read.document import Box, Row, Table
from shaftlock.read.pdf.layout.wording import is_number
from shaftlock.read.pdf.tolerances import Count, Points, Ratio


def across_spread(left: Table, right: Table, shift: float) -> Table | None:
    """The whole table, if these are its halves. The boxes of the right half move right by `shift`."""
    (left_header, left_body), (right_header, right_body) = _header_and_body(left), _header_and_body(right)
    if not (left_header and right_header) or len(right_body) < Count.FEWEST_SPREAD_ROWS:
        return None
    partners = [next((other for other in right_body if _are_level(row, other)), None) for row in left_body]
    are_paired = [row for row in partners if row] == right_body and len(right_body) >= Ratio.ALIGNED * len(left_body)
    if not are_paired or _stands_alone(left_header, right_header, right_body):
        return None

    # The right page may repeat the names in its last column, to guide the eye.
    repeats_names = all(
        row.cells[0] == other.cells[-1] for row, other in zip(left_body, partners, strict=True) if other
    )
    width = len(right_body[0].cells) - repeats_names
    titles = list(takewhile(lambda row: not any(row.cells[1:]), left_header[:-1]))
    labels = left_header[len(titles) :]
    others = [*(None for _ in titles), *_folded(right_header, len(labels))]
    pairs = [*zip_longest(left_header, others), *zip(left_body, partners, strict=True)]
    return Table(tuple(_whole(row, other or _blank(right_body[0], row), width, shift) for row, other in pairs))


def _header_and_body(table: Table) -> tuple[list[Row], list[Row]]:
    header = list(takewhile(lambda row: not any(is_number(text.replace(" ", "")) for text in row.cells), table.rows))
    return header, list(table.rows[len(header) :])


def _top(row: Row) -> float:
    return min(box[1] for box in row.boxes)


def _are_level(row: Row, other: Row) -> bool:
    return abs(_top(row) - _top(other)) <= Points.WIDEST_BREAK


def _titles(header: Sequence[Row]) -> list[str]:
    """The text over each column, with that of the merged cells that reach over it."""
    middles = [(left + right) / 2 for left, _, right, _ in header[-1].boxes]
    cells = [(text, box) for row in header for text, box in zip(row.cells, row.boxes, strict=True) if text]
    return [" ".join(text for text, box in cells if box[0] <= x <= box[2]) for x in middles]


def _stands_alone(left_header: list[Row], header: list[Row], body: list[Row]) -> bool:
    """Whether the right table repeats the columns of the left, or names its own rows."""
    ours, theirs = _titles(header), _titles(left_header)
    repeated = sum(title in theirs for title in ours[:-1] if title)
    names = [row.cells[0] for row in body]
    has_names = len(set(names)) == len(names) and all(any(map(str.isalpha, name)) for name in names)
    return has_names or ours[0] in theirs or repeated > Ratio.REPEATED_TITLES * len(ours)


def _folded(header: list[Row], height: int) -> list[Row]:
    """A header in at most `height` rows."""
    if len(header) <= height:
        return header
    kept, rest = header[: height - 1], header[height - 1 :]
    return [*kept, replace(rest[-1], cells=tuple(_titles(rest)), merged_from_above=())]


def _blank(model: Row, level_with: Row) -> Row:
    _, top, _, bottom = level_with.boxes[-1]
    boxes = tuple((left, top, right, bottom) for left, _, right, _ in model.boxes)
    return replace(model, cells=("",) * len(model.cells), boxes=boxes, merged_from_above=())


def _whole(left: Row, right: Row, width: int, shift: float) -> Row:
    def moved(box: Box) -> Box:
        return round(box[0] + shift, 2), box[1], round(box[2] + shift, 2), box[3]

    merged = (len(left.cells) + column for column in right.merged_from_above if column < width)
    return replace(
        left,
        cells=left.cells + right.cells[:width],
        boxes=(*left.boxes, *map(moved, right.boxes[:width])),
        merged_from_above=(*left.merged_from_above, *merged),
    )
