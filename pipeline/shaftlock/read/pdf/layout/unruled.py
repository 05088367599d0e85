"""Put the rows and columns of a table that lacks a full grid together, and find its merged cells."""

from collections.abc import Sequence
from itertools import pairwise

from shaftlock.read.pdf.geometry import Rect, hull
from shaftlock.read.pdf.layout.columns import Columns, find_columns, header_height
from shaftlock.read.pdf.layout.grid import GridCell, PageGrid
from shaftlock.read.pdf.layout.rows import Entry, find_rows, top_of
from shaftlock.read.pdf.layout.wording import is_number
from shaftlock.read.pdf.page import Drawing, PagePhrase
from shaftlock.read.pdf.tolerances import Points, Ratio


def unruled_grid(box: Rect, drawing: Drawing, phrases: Sequence[PagePhrase], continued: PageGrid | None) -> PageGrid:
    """The table that `phrases` form in `box`."""
    rows = find_rows(phrases, drawing)
    columns = find_columns(rows, drawing, box, continued)
    spans = [[columns.under(entry.box) for entry in row] for row in rows]
    for index in reversed(range(min(max(header_height(rows) - 1, 1), len(rows) - 1))):
        row, beneath = rows[index], dict(zip(spans[index + 1], rows[index + 1], strict=True))
        if 2 * sum(is_number(entry.phrases[0].text) for entry in row) <= len(row):
            _widen_labels(row, spans[index], beneath, columns, drawing)
    cells: dict[tuple[int, int], GridCell] = {}
    for index, row in enumerate(rows):
        for entry, span in zip(row, _without_overlaps(spans[index]), strict=True):
            cells.setdefault((index, span.start), GridCell(range(index, index + 1), span)).phrases += entry.phrases
    _merge_downwards(cells, rows, columns, drawing)
    tops = [top_of(row) - Points.ROW_PADDING for row in rows]
    return PageGrid(columns.xs, [*tops, hull(p.box for p in phrases).bottom + Points.ROW_PADDING], list(cells.values()))


def _without_overlaps(spans: list[range]) -> list[range]:
    """An entry that reaches into the column of its left neighbour begins after it."""
    result = spans[:1]
    for span in spans[1:]:
        result.append(range(span.start + 1, span.stop) if len(span) > 1 and span.start in result[-1] else span)
    return result


def _widen_labels(
    row: list[Entry], spans: list[range], beneath: dict[range, Entry], columns: Columns, drawing: Drawing
) -> None:
    """Stretch each label of a header row over the blank columns that it heads.

                Torque             "Torque" stands over "rated", and heads all three
    Model   min  rated  peak
    """
    headed = {column for span in beneath for column in span}
    for index, label in enumerate(row):
        own = spans[index]
        blank = set(range(len(columns.cores))).difference(*spans)
        if walled := _walled_span(label.box, blank.union(own), columns, drawing):
            spans[index] = walled
            continue
        free = blank & headed if headed.intersection(own) else set()
        first, stop = own.start, own.stop
        while first - 1 in free:
            first -= 1
        while stop in free:
            stop += 1
        room = range(first, stop)
        if room != own:
            below = [entry.box for span, entry in beneath.items() if set(span).intersection(own)]
            spans[index] = _aligned_span(label.box, own, room, columns, below, over_headers=0 not in headed)


def _walled_span(label: Rect, room: set[int], columns: Columns, drawing: Drawing) -> range | None:
    """The columns between the rules or shade edges on either side of a label, if it has them to itself."""
    walls = [edge.at for edge in drawing.verticals if edge.covers(label.y)]
    left = max((x for x in walls if x <= label.left + Points.SLACK), default=None)
    right = min((x for x in walls if x >= label.right - Points.SLACK), default=None)
    if left is None or right is None:
        return None
    inside = [index for index, core in enumerate(columns.cores) if left < core.x < right]
    return range(inside[0], inside[-1] + 1) if inside and room.issuperset(inside) else None


def _aligned_span(
    label: Rect, own: range, room: range, columns: Columns, below: list[Rect], *, over_headers: bool
) -> range:
    """The part of `room` to which a label is aligned."""

    def off_centre(stop: int) -> float:
        return abs((columns.xs[room.start] + columns.xs[stop]) / 2 - label.x)

    stop = min(range(own.stop, room.stop + 1), key=off_centre)
    narrowest = min(right - left for left, right in pairwise(columns.xs[room.start : room.stop + 1]))
    is_centred = off_centre(stop) < Ratio.CENTRED * narrowest
    if not over_headers:
        return range(room.start, stop) if is_centred and stop > own.stop else own
    if room.start == own.start:
        is_flush_left = any(abs(label.left - box.left) < Points.LEVEL for box in below)
        return range(room.start, stop) if is_centred and not is_flush_left and stop - room.start > 1 else room
    if any(abs(label.right - box.right) < Points.LEVEL < abs(label.x - box.x) for box in below):
        return range(room.start, own.stop)
    return range(room.start, stop)


def _merge_downwards(
    cells: dict[tuple[int, int], GridCell], rows: list[list[Entry]], columns: Columns, drawing: Drawing
) -> None:
    """Where the rule above a row leaves out an empty cell, the cell above reaches down."""
    reaching: dict[int, GridCell] = {}
    for index, row in enumerate(rows):
        floor = min(entry.box.y for entry in rows[index - 1])
        rules = [edge for edge in drawing.horizontals if edge.is_rule and floor < edge.at < top_of(row) + Points.SLACK]
        own = {column: cell for column in range(len(columns.cores)) if (cell := cells.get((index, column)))}
        taken = {column for cell in own.values() for column in cell.columns}
        reaching = {
            column: cell
            for column, cell in reaching.items()
            if rules and taken.isdisjoint(cell.columns) and not any(r.covers(columns.cores[column].x) for r in rules)
        }
        for cell in reaching.values():
            cell.rows = range(cell.rows.start, index + 1)
        reaching |= own
