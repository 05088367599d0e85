"""Columns of a table that lacks a full grid: from the drawing if it tells, else from the gaps in the text."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, takewhile

from shaftlock.read.pdf.geometry import Rect, distinct, hull
from shaftlock.read.pdf.layout.grid import PageGrid
from shaftlock.read.pdf.layout.rows import Entry
from shaftlock.read.pdf.page import Drawing
from shaftlock.read.pdf.tolerances import Count, Points, Ratio

Rows = Sequence[Sequence[Entry]]


@dataclass(frozen=True)
class Columns:
    xs: list[float]
    cores: list[Rect]
    """For each column, the stretch in which its text is known to stand."""

    @classmethod
    def between(cls, xs: list[float]) -> "Columns":
        return cls(xs, [Rect(left + Points.SLACK, 0, right - Points.SLACK, 0) for left, right in pairwise(xs)])

    @classmethod
    def of_grid(cls, grid: PageGrid) -> "Columns":
        boxes = _boxes_by_column(grid)
        return cls(
            grid.xs, [hull(own or [whole]) for own, whole in zip(boxes, cls.between(grid.xs).cores, strict=True)]
        )

    def at(self, x: float) -> int:
        return bisect_right(self.xs, x, 1, len(self.xs) - 1) - 1

    def under(self, box: Rect) -> range:
        """The columns over which a box stands."""
        met = _met_by(box, self.cores) or [self.at(box.x)]
        return range(met[0], met[-1] + 1)

    def keep_apart(self, rows: Rows) -> bool:
        """Whether no two entries of a row fall into one column."""
        return all(len({self.at(entry.box.x) for entry in row}) == len(row) for row in rows)


def find_columns(rows: Rows, drawing: Drawing, box: Rect, continued: PageGrid | None) -> Columns:
    """The columns of `rows`. They are those of the table `continued` from the page before, if they fit."""
    drawn = _drawn_boundaries(rows, drawing, box)
    if continued and fits_under(rows, continued) and len(drawn) <= len(continued.xs) - 2:
        return Columns.of_grid(continued)
    columns = Columns.between([box.left, *drawn, box.right])
    if drawn and columns.keep_apart(rows):
        return columns
    cores = _text_columns(rows)
    inner = [
        next((x for x in drawn if left.right <= x <= right.left), (left.right + right.left) / 2)
        for left, right in pairwise(cores)
    ]
    return Columns([box.left, *inner, box.right], cores)


def header_height(rows: Rows) -> int:
    """The first row, and those after it that leave the first column blank."""
    first_column_end = min(row[0].box.right for row in rows)
    lower_rows = takewhile(lambda row: row[0].box.left > first_column_end, rows[1 : Count.HEADER_ROWS])
    return 1 + len(list(lower_rows))


def fits_under(rows: Rows, grid: PageGrid) -> bool:
    """Whether rows keep to the columns of a table, and are aligned in them as its own rows are."""
    columns, samples = Columns.of_grid(grid), _boxes_by_column(grid, spanning=True)
    boxes = [entry.box for row in rows for entry in row]
    aligned = sum(
        any(box.is_aligned_with(sample) for column in columns.under(box) for sample in samples[column]) for box in boxes
    )
    has_only_header = len(grid.ys) - 1 <= Count.HEADER_ROWS
    is_complete = all(len(row) >= Ratio.COMPLETE_ROW * len(samples) for row in rows)
    return columns.keep_apart(rows) and (aligned >= Ratio.ALIGNED * len(boxes) or (has_only_header and is_complete))


def _met_by(box: Rect, columns: Sequence[Rect]) -> list[int]:
    """The columns that a box overlaps. One that it only grazes, as a letter cut by its cell's edge does, is not met."""
    overlaps = {
        index: each.x_overlap(box)
        for index, each in enumerate(columns)
        if each.left < box.right and box.left < each.right
    }
    least = min(Ratio.GRAZING * max(overlaps.values(), default=0), Points.WIDEST_BREAK)
    return [index for index, overlap in overlaps.items() if overlap > least]


def _boxes_by_column(grid: PageGrid, *, spanning: bool = False) -> list[list[Rect]]:
    boxes: list[list[Rect]] = [[] for _ in grid.xs[1:]]
    for cell in grid.cells:
        for column in cell.columns if spanning or len(cell.columns) == 1 else ():
            boxes[column] += [phrase.box for phrase in cell.phrases]
    return boxes


def _drawn_boundaries(rows: Rows, drawing: Drawing, box: Rect) -> list[float]:
    """Vertical rules, and the joints of horizontal edges, that the body's text does not run over."""
    marks = [joint for edge in drawing.horizontals for joint in edge.joints]
    marks += [edge.at for edge in drawing.verticals if edge.is_rule]
    body = rows[min(Count.HEADER_ROWS - 1, len(rows) - 1) :]
    texts = [(entry.box.left + Points.SLACK, entry.box.right - Points.SLACK) for row in body for entry in row]
    inner = [
        x
        for x in distinct(marks, Points.WIDEST_BREAK)
        if box.left + Points.WIDEST_BREAK < x < box.right - Points.WIDEST_BREAK
    ]
    return [x for x in inner if sum(left < x < right for left, right in texts) <= len(body) / 2]


@dataclass(eq=False)
class _Stack:
    """Entries that stand one above another."""

    box: Rect
    rows: set[int]

    def add(self, box: Rect, rows: set[int]) -> None:
        self.box = hull([self.box, box])
        self.rows |= rows


def _text_columns(rows: Rows) -> list[Rect]:
    """The fullest rows found the columns, and the others widen them or add to them."""
    stacks: list[_Stack] = []
    height = header_height(rows)
    has_lone_label = len(rows[0]) == 1 and len(rows) > 1
    label_rows = range(max(height - 1, 1 if has_lone_label else 0))
    for index in sorted(range(len(rows)), key=lambda index: (-len(rows[index]), -index)):
        row = rows[index]
        met = [[stacks[at] for at in _met_by(entry.box, [stack.box for stack in stacks])] for entry in row]
        for entry, under in zip(row, met, strict=True):
            if len(under) == 1 and under[0] not in stacks:  # It was split for an entry further left.
                continue
            if len(under) == 1 and index in under[0].rows:
                _split(stacks, under[0], rows, index)
            elif len(under) > 1 or (stacks and index in label_rows and _is_group_label(entry, rows[index + 1], under)):
                continue
            elif under:
                under[0].add(entry.box, {index})
            else:
                stacks.append(_Stack(entry.box, {index}))
    stacks.sort(key=lambda stack: stack.box.left)
    _pair_headers_with_bodies(stacks, height)
    return [stack.box for stack in stacks]


def _split(stacks: list[_Stack], wide: _Stack, rows: Rows, index: int) -> None:
    """Two entries of a row stand in one stack, so that was founded by a merged cell."""
    stacks.remove(wide)
    stacks += [_Stack(entry.box, {index}) for entry in rows[index] if entry.box.x_overlap(wide.box) > 0]


def _is_group_label(entry: Entry, beneath: Sequence[Entry], under: list[_Stack]) -> bool:
    """Whether a header entry stands over several of the headers beneath it."""
    is_among = beneath[0].box.left < entry.box.x < beneath[-1].box.right
    if under:
        is_over = is_among or any(other.box.x_overlap(entry.box) > 0 for other in beneath)
        return is_over and not entry.box.is_aligned_with(under[0].box)
    return is_among


def _pair_headers_with_bodies(stacks: list[_Stack], height: int) -> None:
    """Join a header to the column beside it that has none: in a wide column, the two may be aligned differently.

    Model   Torque
    A-15              40
    """

    def belong_together(left: _Stack, right: _Stack) -> bool:
        upper, lower = sorted((left.rows, right.rows), key=min)
        return max(upper) < height <= min(lower)

    while pairs := [pair for pair in pairwise(stacks) if belong_together(*pair)]:
        left, right = min(pairs, key=lambda pair: pair[1].box.left - pair[0].box.right)
        left.add(right.box, right.rows)
        stacks.remove(right)
