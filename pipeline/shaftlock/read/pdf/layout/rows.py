"""Rows of a table that lacks a full grid.

Position alone cannot tell a wrapped line from the next row, nor say in which row a merged cell begins. The order
of drawing can: nearly every typesetter draws a table row by row and cell by cell. Position decides where it does not.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from shaftlock.read.pdf.geometry import Rect, hull, runs_of
from shaftlock.read.pdf.layout.wording import ends_in_hyphen, is_number, is_wide
from shaftlock.read.pdf.page import Drawing, PagePhrase
from shaftlock.read.pdf.tolerances import Count, Ems, Points, Ratio


class Entry(NamedTuple):
    """The lines of one cell."""

    phrases: list[PagePhrase]
    box: Rect

    @classmethod
    def of(cls, phrases: list[PagePhrase]) -> "Entry":
        return cls(phrases, hull(phrase.box for phrase in phrases))


def find_rows(phrases: Sequence[PagePhrase], drawing: Drawing) -> list[list[Entry]]:
    """The entries of each row, from the top and from the left."""
    in_order = sorted(phrases, key=lambda phrase: phrase.order)
    # Runs of lines that may be the lines of one cell.
    stacks = runs_of(in_order, lambda stack, phrase: is_next_line(stack[-1], phrase, drawing))
    rough_rows = list(_sweeps([Entry.of(stack) for stack in stacks]))
    row_gap = _row_gap(rough_rows)
    sweeps = _sweeps(list(_entries(stacks, row_gap, _banded_from(rough_rows, drawing), drawing)))
    rows = [row for sweep, after in pairwise([*sweeps, []]) for row in _split_sweep(sweep, after, row_gap or 0)]
    if any(top_of(lower) <= top_of(upper) + Points.LEVEL for upper, lower in pairwise(rows)):
        rows = _merge_level_rows(rows)
    return rows


def top_of(row: Sequence[Entry]) -> float:
    return min(entry.box.top for entry in row)


def is_next_line(above: PagePhrase, line: PagePhrase, drawing: Drawing) -> bool:
    """Whether `line` stands where a wrapped continuation of `above` would."""
    if any(edge.is_rule for edge in drawing.between(above.box, line.box)):
        return False
    em = max(above.size, line.size)
    across, down = above.box.x_overlap(line.box), above.box.y_overlap(line.box)
    if _runs_vertically(above) and _runs_vertically(line) and across <= 0:
        widest_gap = Ems.WIDEST_LINE_GAP if line.text.startswith(("[", "]")) else Ems.CLOSE_LINES
        is_beside = across > -widest_gap * em and down > -Ems.TALLEST_ROW * em
        return is_beside and not drawing.parts_columns(above.box, line.box)
    if above.turn or line.turn:
        # In vertical writing, Latin letters lie on their side among ideographs that do not.
        return across > 0 and down > -Ems.LINE_OVERLAP * em
    return across > 0 and -Ems.LINE_OVERLAP < (line.box.top - above.box.bottom) / em <= Ems.WIDEST_LINE_GAP


def hangs_between(upper: Rect, box: Rect, lower: Sequence[Rect], em: float) -> bool:
    """Whether `box` is the text of a cell merged over two rows: midway between them, too close to be a row itself.

    A-15            upper
            M5      box
    A-16            lower
    """
    return (
        box.left >= upper.right
        and abs((upper.y + lower[0].y) / 2 - box.y) < Ems.MIDWAY * em
        and upper.y + Ems.MIDWAY * em < box.y
        and box.top - upper.bottom < Ems.HANGING_GAP * em
        and lower[0].right <= box.left
        and all(other.x_overlap(box) <= 0 for other in lower)
    )


def _runs_vertically(phrase: PagePhrase) -> bool:
    return bool(phrase.turn) or (len(phrase.text) == 1 and is_wide(phrase.text))


def _entries(
    stacks: list[list[PagePhrase]], row_gap: float | None, banded_from: float, drawing: Drawing
) -> Iterator[Entry]:
    before: Rect | None = None
    for stack, following in pairwise([*stacks, []]):
        lines, after = [stack[0]], following[0].box if following else None
        is_one_cell = len(stack) > 2 and after is not None and _stands_beside(stack, after)
        for above, line in pairwise(stack):
            shares_band = (is_one_cell or above.box.y > banded_from) and not drawing.between(above.box, line.box)
            if not _is_parted(above, line, before, after, row_gap, drawing) and (
                shares_band or _is_wrapped(above, line, before, after, row_gap)
            ):
                lines.append(line)
            else:
                yield Entry.of(lines)
                lines, before = [line], None
        yield (entry := Entry.of(lines))
        before = entry.box


def _stands_beside(stack: list[PagePhrase], after: Rect) -> bool:
    """Whether the next cell shows that all the lines of a stack are one cell."""
    whole, em = Entry.of(stack).box, stack[0].size
    gaps = [line.box.top - above.box.bottom for above, line in pairwise(stack)]
    is_evenly_wrapped = max(gaps) - min(gaps) < Ems.SAME_GAP * em and after.top < stack[-1].box.top - Ems.STEP * em
    return after.left >= whole.right and (is_evenly_wrapped or abs(after.y - whole.y) < Ems.STEP * em)


def _is_parted(
    above: PagePhrase,
    line: PagePhrase,
    before: Rect | None,
    after: Rect | None,
    row_gap: float | None,
    drawing: Drawing,
) -> bool:
    """Whether `line` surely begins a row, given the cells drawn before and after."""
    has_neighbour = after is not None and after.left >= line.box.right and abs(after.y - line.box.y) < Points.LEVEL
    if after and has_neighbour and after.x_overlap(above.box) > 0:
        return True
    # Shading may run across a merged cell, so its edge alone parts two lines only if nothing else joins them.
    is_alone = not (before and before.right <= above.box.left) and not (after and after.left >= line.box.right)
    return (has_neighbour or is_alone or row_gap is None) and bool(drawing.between(above.box, line.box))


def _neighbouring(rows: list[list[Entry]]) -> list[tuple[Rect, Rect]]:
    """The boxes of each two rows that follow one another and do not overlap."""
    boxes = [hull(entry.box for entry in row) for row in rows]
    return [(upper, lower) for upper, lower in pairwise(boxes) if lower.top > upper.bottom - Points.ROUNDING]


def _banded_from(rows: list[list[Entry]], drawing: Drawing) -> float:
    """Where the body begins, if a rule or an edge of shading parts nearly every row from the next."""
    apart = _neighbouring(rows)
    parted = [lower.top for upper, lower in apart if drawing.between(upper, lower)]
    if len(parted) < max(Count.FEWEST_BANDS, Ratio.BANDED * len(apart)):
        return float("inf")
    # The rows of a header often share one band.
    has_header = not any(is_number(entry.phrases[0].text) for entry in rows[0][: Count.LABEL_COLUMNS])
    return parted[0] if has_header else float("-inf")


def _row_gap(rows: list[list[Entry]]) -> float | None:
    """The usual space between rows, measured where the drawing returns to the left."""
    gaps = sorted(lower.top - upper.bottom for upper, lower in _neighbouring(rows))
    return gaps[int(Ratio.USUAL_ROW_GAP * len(gaps))] if gaps else None


def _is_wrapped(
    above: PagePhrase, line: PagePhrase, before: Rect | None, after: Rect | None, row_gap: float | None
) -> bool:
    """Whether `line` is in the cell of `above`, given the cells drawn before and after.

    Model   Rated    Mass       "torque" is wrapped: the next cell, "Mass", begins higher up
            torque
    """
    if above.turn or line.turn or line.box.top < above.box.y:
        return True
    if after and after.left >= line.box.right and after.top < line.box.top - Ems.STEP * line.size:
        return True
    if before and before.right <= above.box.left and before.bottom > above.box.bottom:
        ends_sweep = after is None or after.left < line.box.right
        if before.bottom > line.box.top and (before.top < above.box.y or ends_sweep):
            return True
        if line.text[0].islower():
            return True
    is_unfinished = ends_in_hyphen(above.text) or above.text.endswith(("×", "~"))
    closes_bracket = "]" in line.text.partition("[")[0]
    if is_unfinished or closes_bracket or line.text.startswith("[") or line.size < Ratio.LONE_SCRIPT_SIZE * above.size:
        return True
    gap = line.box.top - above.box.bottom
    return gap <= Ems.USUAL_LINE_GAP * line.size if row_gap is None else gap < row_gap - Ems.SAME_GAP * line.size


def _sweeps(entries: list[Entry]) -> Iterator[list[Entry]]:
    """Runs of entries drawn from left to right."""
    sweep: list[Entry] = []
    ceiling = float("-inf")
    for entry in entries:
        if sweep and (entry.box.left < sweep[-1].box.right - Points.SLACK or entry.box.y < ceiling):
            yield sweep
            ceiling = top_of(sweep) if entry.box.top > top_of(sweep) else float("-inf")
            sweep = []
        sweep.append(entry)
    if sweep:
        yield sweep


def _split_sweep(sweep: list[Entry], following: list[Entry], row_gap: float) -> Iterator[list[Entry]]:
    """Part a sweep where it steps down to a row that begins further right.

    A step down to a cell merged over several rows is no new row: the next sweep begins beside or above that cell.
    """
    start = 0
    for index in range(1, len(sweep)):
        if sweep[index].box.top < sweep[index - 1].box.y:
            continue
        rest, em = sweep[index:], sweep[index].phrases[0].size
        floor = max(entry.box.bottom for entry in sweep[start:index])
        is_below = top_of(rest) >= floor + Ratio.STEP_TO_NEXT_ROW * row_gap - Points.ROUNDING
        rest_ends = min(entry.box.bottom for entry in rest) - Points.ROUNDING
        reaches_on = following and sweep[start].box.top < top_of(following) < rest_ends
        is_merged = following and hangs_between(sweep[index - 1].box, rest[0].box, [e.box for e in following], em)
        if is_below and not reaches_on and not is_merged:
            yield sweep[start:index]
            start = index
    yield sweep[start:]


def _merge_level_rows(parts: list[list[Entry]]) -> list[list[Entry]]:
    """Rows from parts that were drawn out of turn: column by column, or turned headers last."""
    rows: list[list[Entry]] = []
    for part in sorted(parts, key=top_of):
        box = hull(entry.box for entry in part)
        for row in rows[-2:]:
            is_level = any(e.box.y_overlap(box) > Ratio.LEVEL_OVERLAP * min(e.box.height, box.height) for e in row)
            if is_level and all(a.box.x_overlap(b.box) <= 0 for a in row for b in part):
                row.extend(part)
                row.sort(key=lambda entry: entry.box.left)
                break
        else:
            rows.append(part)
    return rows
