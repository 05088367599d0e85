"""Rows of a table that lacks a full grid.

Position alone cannot tell a wrapped line from the next row, nor say in which row a merged cell begins. The order
of drawing can: nearly every typesetter draws a table row by row and cell by cell. Position decides where it does not.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from shaftlock.read.pdf.geometry import Rect, hull
from shaftlock.read.pdf.page import Drawing, Phrase
from shaftlock.read.pdf.wording import is_wide

# Distances in ems.
_WIDEST_LINE_GAP = 1.1
_USUAL_LINE_GAP = 0.62


class Entry(NamedTuple):
    """The lines of one cell."""

    phrases: list[Phrase]
    box: Rect

    @classmethod
    def of(cls, phrases: list[Phrase]) -> "Entry":
        return cls(phrases, hull(phrase.box for phrase in phrases))


def find_rows(phrases: Sequence[Phrase], drawing: Drawing) -> list[list[Entry]]:
    """The entries of each row, from the top and from the left."""
    in_order = sorted(phrases, key=lambda phrase: phrase.order)
    stacks = _stacks(in_order, drawing)
    row_gap = _row_gap(stacks)
    sweeps = _sweeps(list(_entries(stacks, row_gap, drawing)))
    rows = [row for sweep, after in pairwise([*sweeps, []]) for row in _split_sweep(sweep, after, row_gap or 0)]
    if any(top_of(lower) <= top_of(upper) + 1 for upper, lower in pairwise(rows)):
        rows = _merge_level_rows(rows)
    return rows


def top_of(row: Sequence[Entry]) -> float:
    return min(entry.box.top for entry in row)


def is_next_line(above: Phrase, line: Phrase, drawing: Drawing) -> bool:
    """Whether `line` stands where a wrapped continuation of `above` would."""
    if any(edge.is_rule for edge in drawing.between(above.box, line.box)):
        return False
    em = max(above.size, line.size)
    if _runs_vertically(above) and _runs_vertically(line) and above.box.x_overlap(line.box) <= 0:
        widest_gap = _WIDEST_LINE_GAP if line.text.startswith(("[", "]")) else 0.75
        is_beside = above.box.x_overlap(line.box) > -widest_gap * em and above.box.y_overlap(line.box) > -8 * em
        return is_beside and not drawing.parts_columns(above.box, line.box)
    if above.turn or line.turn:
        # In vertical writing, Latin letters lie on their side among ideographs that do not.
        return above.box.x_overlap(line.box) > 0 and above.box.y_overlap(line.box) > -0.4 * em
    return above.box.x_overlap(line.box) > 0 and -0.4 < (line.box.top - above.box.bottom) / em <= _WIDEST_LINE_GAP


def hangs_between(upper: Rect, box: Rect, lower: Sequence[Rect], em: float) -> bool:
    """Whether `box` is the text of a cell merged over two rows: midway between them, too close to be a row itself."""
    return (
        box.left >= upper.right
        and abs((upper.y + lower[0].y) / 2 - box.y) < 0.2 * em
        and upper.y + 0.2 * em < box.y
        and box.top - upper.bottom < 0.4 * em
        and lower[0].right <= box.left
        and all(other.x_overlap(box) <= 0 for other in lower)
    )


def _runs_vertically(phrase: Phrase) -> bool:
    return bool(phrase.turn) or (len(phrase.text) == 1 and is_wide(phrase.text))


def _stacks(phrases: list[Phrase], drawing: Drawing) -> list[list[Phrase]]:
    """Runs of lines that may be the lines of one cell."""
    stacks: list[list[Phrase]] = []
    for phrase in phrases:
        if stacks and is_next_line(stacks[-1][-1], phrase, drawing):
            stacks[-1].append(phrase)
        else:
            stacks.append([phrase])
    return stacks


def _entries(stacks: list[list[Phrase]], row_gap: float | None, drawing: Drawing) -> Iterator[Entry]:
    before: Rect | None = None
    for stack, following in pairwise([*stacks, []]):
        lines, after = [stack[0]], following[0].box if following else None
        for above, line in pairwise(stack):
            is_parted = _is_parted(above, line, after, row_gap, drawing)
            if not is_parted and _is_wrapped(above, line, before, after, row_gap):
                lines.append(line)
            else:
                yield Entry.of(lines)
                lines, before = [line], None
        yield (entry := Entry.of(lines))
        before = entry.box


def _is_parted(above: Phrase, line: Phrase, after: Rect | None, row_gap: float | None, drawing: Drawing) -> bool:
    """Whether `line` surely begins a row, given the cell drawn after it."""
    has_neighbour = after is not None and after.left >= line.box.right and abs(after.y - line.box.y) < 1
    if after and has_neighbour and after.x_overlap(above.box) > 0:
        return True
    # Shading may run across a merged cell, so its edge alone parts two lines only if nothing else joins them.
    return (has_neighbour or row_gap is None) and bool(drawing.between(above.box, line.box))


def _row_gap(stacks: list[list[Phrase]]) -> float | None:
    """The usual space between rows, measured where the drawing returns to the left."""
    sweeps = [hull(entry.box for entry in sweep) for sweep in _sweeps([Entry.of(stack) for stack in stacks])]
    gaps = sorted(lower.top - upper.bottom for upper, lower in pairwise(sweeps) if lower.top > upper.bottom - 0.5)
    return gaps[len(gaps) // 4] if gaps else None


def _is_wrapped(above: Phrase, line: Phrase, before: Rect | None, after: Rect | None, row_gap: float | None) -> bool:
    """Whether `line` is in the cell of `above`, given the cells drawn before and after."""
    if above.turn or line.turn or line.box.top < above.box.y:
        return True
    if after and after.left >= line.box.right and after.top < line.box.top - 0.25 * line.size:
        return True
    if before and before.right <= above.box.left and before.top < above.box.y and before.bottom > line.box.top:
        return True
    if before and before.right <= above.box.left and before.bottom > above.box.bottom and line.text[0].islower():
        return True
    closes_bracket = "]" in line.text.partition("[")[0]
    if closes_bracket or line.text.startswith("[") or above.text.endswith(("×", "~")) or line.size < 0.9 * above.size:
        return True
    gap = line.box.top - above.box.bottom
    return gap <= _USUAL_LINE_GAP * line.size if row_gap is None else gap < row_gap - 0.13 * line.size


def _sweeps(entries: list[Entry]) -> Iterator[list[Entry]]:
    """Runs of entries drawn from left to right."""
    sweep: list[Entry] = []
    ceiling = float("-inf")
    for entry in entries:
        if sweep and (entry.box.left < sweep[-1].box.right - 1 or entry.box.y < ceiling):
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
        is_below = top_of(rest) >= max(entry.box.bottom for entry in sweep[start:index]) + 0.55 * row_gap - 0.5
        reaches_on = following and sweep[start].box.top < top_of(following) < min(e.box.bottom for e in rest) - 0.5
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
            is_level = any(entry.box.y_overlap(box) > 0.3 * min(entry.box.height, box.height) for entry in row)
            if is_level and all(a.box.x_overlap(b.box) <= 0 for a in row for b in part):
                row.extend(part)
                row.sort(key=lambda entry: entry.box.left)
                break
        else:
            rows.append(part)
    return rows
