"""Groups of rows that print once what they have in common. Each row of a group is given those cells.

      19   216                   AB-10   5/8     47   M6   130
24    20   265   50   M5         AB-11   11/16             146
      21   314                   AB-12   3/4     55   M8   227
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from statistics import median

from shaftlock.extract.parsers.values import is_blank
from shaftlock.extract.tables.grid import Grid, RebuiltRow, origins_of, text_at
from shaftlock.extract.tables.likeness import Form, form_of, is_value, likeness
from shaftlock.extract.tables.row_kinds import count_numbers, filled
from shaftlock.extract.weights import CLEAR_LEAD, GROUPS
from shaftlock.read.document import Row

_FEWEST_ROWS = 4
_FEWEST_SHARED_COLUMNS = 2
_MOST_ROWS_OF_A_GROUP = 30
_SPARSE = 0.7
_MOSTLY = 0.8
_CUSTOMS: list[Callable[[int, int], bool]] = [
    lambda above, below: above == 0,
    lambda above, below: below == 0,
    lambda above, below: above - below in (0, 1),
    lambda above, below: below - above in (0, 1),
]
"""A table prints what is shared on the first row of each group, the last, or the middle one."""

_Step = Callable[[int, int], float]
_NEVER = float("-inf")


def with_shared_cells(grid: Grid) -> Grid:
    positions = [at for at, row in enumerate(grid.body) if _is_of_a_group(row)]
    if len(positions) < _FEWEST_ROWS or len({len(filled(grid.body[at])) for at in positions}) == 1:
        return grid
    rows = [grid.body[at] for at in positions]
    sparse = _sparse_columns(rows, grid.width)
    dense = [[text_at(row, index) for index in range(grid.width) if index not in sparse] for row in rows]
    alike = [sum(map(likeness, *pair)) for pair in pairwise(dense)]
    owners: dict[int, dict[int, int]] = defaultdict(dict)
    for marks, count in Counter(sparse.values()).most_common():
        columns = [index for index, own in sparse.items() if own == marks]
        is_key_or_thread = any(not index or form_of(text_at(rows[marks[0]], index)) is Form.SCREW for index in columns)
        if columns and (count >= _FEWEST_SHARED_COLUMNS or is_key_or_thread) and _are_spread(marks, len(rows)):
            groups = _groups(marks, alike)
            for index, own in list(sparse.items()):
                if printed_on := _printed_on(own, groups):
                    del sparse[index]
                    for row, owner in printed_on.items():
                        owners[row][index] = owner
    body = list(grid.body)
    for row in (row for row in owners if count_numbers(rows[row])):
        lenders = {index: rows[owner] for index, owner in owners[row].items()}
        body[positions[row]] = _with_cells_of(rows[row], lenders, grid.width)
    return replace(grid, body=body)


def _is_of_a_group(row: Row) -> bool:
    """A row of dashes holds the place of a shaft that is not offered. A title or a note is of no group."""
    return bool(count_numbers(row)) if len(filled(row)) > 1 else all(map(is_blank, filled(row)))


def _sparse_columns(rows: Sequence[Row], width: int) -> dict[int, tuple[int, ...]]:
    """The columns of values that many rows leave empty, each with the rows that do not."""
    columns = {
        index: tuple(at for at, row in enumerate(rows) if text_at(row, index) or index in row.merged_from_above)
        for index in range(width)
    }
    return {
        index: own
        for index, own in columns.items()
        if 1 < len(own) <= _SPARSE * len(rows) and is_value(text_at(rows[own[0]], index))
    }


def _are_spread(marks: Sequence[int], rows: int) -> bool:
    """Whether a column is printed now and then, and not just for the first or the last sizes."""
    gaps = [end - start - 1 for start, end in pairwise([-1, *marks, rows])]
    return sum(map(bool, gaps)) >= max(2, len(marks) / 3) and max(gaps) < _MOST_ROWS_OF_A_GROUP


def _printed_on(own: Sequence[int], groups: Sequence[range]) -> dict[int, int]:
    """For each row that leaves out a column, the row of its group that has it. Empty unless groups have one each."""
    printed = [[row for row in group if row in own] for group in groups]
    if sum(len(rows) == 1 for rows in printed) < _MOSTLY * len(groups):
        return {}
    pairs = zip(groups, printed, strict=True)
    return {row: rows[0] for group, rows in pairs if len(rows) == 1 for row in group if row != rows[0]}


def _groups(marks: Sequence[int], alike: Sequence[float]) -> list[range]:
    """The rows that clearly belong with each marked row. `alike` says how like each row is to the next.

    Groups of one size are fixed by the ends of the table. Others most likely part where the figures take an odd step.
    """
    gaps = [end - start - 1 for start, end in pairwise([-1, *marks, len(alike) + 1])]
    ((usual, count),) = Counter(gaps[1:-1]).most_common(1)
    is_regular = count >= _MOSTLY * len(gaps[1:-1])
    usual_step = median(alike)
    oddness = [abs(each - usual_step) for each in alike]

    def steps(custom: Callable[[int, int], bool]) -> Iterator[tuple[int, _Step]]:
        """How many rows above its mark a group has, then how many below, then how many the next has above…"""

        def within(above: int, below: int) -> float:
            is_odd = is_regular and above + below != usual
            return GROUPS.printed_elsewhere * (not custom(above, below)) + GROUPS.other_size * is_odd

        for number, gap in enumerate(gaps):
            is_open = 0 < number < len(marks) and not is_regular
            seams = oddness[marks[number - 1] : marks[number]] if is_open else [0.0] * (gap + 1)
            yield from [(gap, within)] if number else []
            yield gap * (number < len(marks)), partial(_points_for_parting, seams)

    by_custom = [_best_points(list(steps(custom))) for custom in _CUSTOMS]
    points = [[max(each) for each in zip(*choices, strict=True)] for choices in zip(*by_custom, strict=True)]
    fewest = [next(count for count, own in enumerate(each) if own > max(each) - CLEAR_LEAD) for each in points]
    return [range(mark - fewest[2 * at], mark + fewest[2 * at + 1] + 1) for at, mark in enumerate(marks)]


def _points_for_parting(seams: Sequence[float], below: int, above: int) -> float:
    """The rows between two marks, given to the upper and the lower one. `seams` says how odd each step is.

    Rows that are in no group count against it, as where the row that names a part is lost.
    """
    left_out = len(seams) - 1 - below - above
    if left_out:
        return GROUPS.other_size if left_out > 0 else _NEVER
    return GROUPS.parted_elsewhere * (max(seams) - seams[below])


def _best_points(steps: Sequence[tuple[int, _Step]]) -> list[list[float]]:
    """In a chain of choices, each from 0 to its most, the best total with each value of each choice."""
    forward = [[0.0]]
    for most, step in steps:
        forward.append(
            [max(own + step(last, value) for last, own in enumerate(forward[-1])) for value in range(most + 1)]
        )
    backward = [[0.0] * len(forward[-1])]
    for (_, step), before in zip(reversed(steps), reversed(forward[:-1]), strict=True):
        rest = backward[-1]
        backward.append([max(step(last, value) + own for value, own in enumerate(rest)) for last in range(len(before))])
    pairs = zip(forward, reversed(backward), strict=True)
    return [[one + other for one, other in zip(*pair, strict=True)] for pair in pairs][1:]


def _with_cells_of(row: Row, owners: dict[int, Row], width: int) -> Row:
    cells, origins = [*row.cells, *[""] * (width - len(row.cells))], origins_of(row, max(width, len(row.cells)))
    for index, owner in owners.items():
        cells[index], origins[index] = owner.cells[index], origins_of(owner, width)[index]
    return RebuiltRow(
        tuple(cells), row.line, row.page, row.boxes, row.merged_from_above, tuple(origins), frozenset(owners), row
    )
