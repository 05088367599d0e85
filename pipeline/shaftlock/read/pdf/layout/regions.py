"""Find where tables without a full grid begin and end.

A region starts from a strip with text side by side, and grows up and down while the strips look like more rows.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from shaftlock.read.pdf.geometry import Rect, distinct, hull
from shaftlock.read.pdf.layout.columns import fits_under
from shaftlock.read.pdf.layout.grid import PageGrid
from shaftlock.read.pdf.layout.rows import find_rows
from shaftlock.read.pdf.layout.strips import Strip, find_strips
from shaftlock.read.pdf.page import Drawing, Edge, PagePhrase, without
from shaftlock.read.pdf.tolerances import Count, Ems, Points, Ratio

_LIST_MARK = re.compile(r"[^\w\s]{1,3}|[(（]?(?:\d{1,3}(?:\.\d+)*|[a-zA-Z]|[ivx]+)[.)）]|o|\(?[⁰¹²³⁴-⁹]+\)?")


@dataclass(frozen=True)
class Region:
    box: Rect
    phrases: list[PagePhrase]
    is_drawn: bool
    """Whether rules or shading mark it as a table."""


@dataclass(frozen=True)
class _Lane:
    """The part of a page as wide as some horizontal edges, or all of it."""

    strips: list[Strip]
    edges: list[Edge]
    """The edges that run the whole width of the lane."""
    drawing: Drawing
    outside: list[PagePhrase]
    """The page's text to the left and the right of the lane."""

    def edges_above(self, index: int) -> list[Edge]:
        """The edges between a strip and the one before it."""
        top = self.strips[index - 1].box.bottom - Points.SLACK if index > 0 else float("-inf")
        bottom = self.strips[index].box.top + Points.SLACK if index < len(self.strips) else float("inf")
        return [edge for edge in self.edges if top <= edge.at <= bottom]

    def is_closed_above(self, index: int) -> bool:
        """Whether one table ends and another begins between a strip and the one before it."""
        upper, lower = self.strips[index - 1].box, self.strips[index].box
        edges = [
            edge
            for edge in self.drawing.between(upper, lower)
            if any(edge.covers(b.left + Points.SLACK) and edge.covers(b.right - Points.SLACK) for b in (upper, lower))
        ]
        return _closes_table(edges, self.strips[index].size) or self._has_heading_above(index)

    def _has_heading_above(self, index: int) -> bool:
        """Whether text beside the lane comes between two strips, both on the page and in the order of drawing."""
        upper, lower = self.strips[index - 1], self.strips[index]
        return any(
            upper.phrases[-1].order < phrase.order < lower.phrases[0].order
            and upper.box.bottom < phrase.box.top
            and phrase.box.bottom < lower.box.top
            for phrase in self.outside
        )

    def starts_at_margin(self, strip: Strip) -> bool:
        """Whether a strip begins where the page's prose does, as a cell with any padding cannot."""
        flush = sum(abs(other.box.left - strip.box.left) < Points.SAME_MARGIN for other in self.strips)
        lefts = [other.box.left for other in self.strips] + [phrase.box.left for phrase in self.outside]
        is_leftmost = min(lefts) > strip.box.left - Points.SAME_MARGIN
        nearest = min(self.edges, key=lambda edge: abs(edge.at - strip.box.y), default=None)
        is_unpadded = nearest is not None and abs(nearest.start - strip.box.left) < Points.ROUNDING
        return (is_leftmost and flush > 1) or is_unpadded

    def gap_above(self, index: int) -> float:
        return self.strips[index].box.top - self.strips[index - 1].box.bottom

    def padding(self, index: int) -> tuple[float, float]:
        """The space from a strip to the edge above it and to the edge below it."""
        box = self.strips[index].box
        return (
            min((box.top - edge.at for edge in self.edges_above(index)), default=float("inf")),
            min((edge.at - box.bottom for edge in self.edges_above(index + 1)), default=float("inf")),
        )


def find_regions(phrases: Sequence[PagePhrase], drawing: Drawing, continued: PageGrid | None) -> Iterator[Region]:
    """Candidates for tables: those with rules or shading first, the widest first."""
    left_over = list(phrases)
    for edges in [*_edges_by_extent(drawing), []]:
        inside = left_over
        if edges:
            inside = [p for p in inside if edges[0].covers(p.box.left + Points.SLACK) or edges[0].covers(p.box.x)]
        lane = _Lane(find_strips(inside, drawing), edges, drawing, without(phrases, inside))
        for rows in _runs_of_rows(lane, continued):
            region = _region(lane, rows)
            if (region.is_drawn or not edges) and not _is_part_of_wider(region, left_over):
                left_over = without(left_over, region.phrases)
                yield region


def _edges_by_extent(drawing: Drawing) -> list[list[Edge]]:
    groups: dict[Edge, list[Edge]] = {}
    for edge in sorted(drawing.horizontals, key=lambda edge: edge.start - edge.end):
        if edge.end - edge.start >= Points.NARROWEST_TABLE:
            alike = (e for e in groups if max(abs(e.start - edge.start), abs(e.end - edge.end)) <= Points.WIDEST_BREAK)
            groups.setdefault(next(alike, edge), []).append(edge)
    return list(groups.values())


def _runs_of_rows(lane: _Lane, continued: PageGrid | None) -> Iterator[range]:
    seeds = [index for index, strip in enumerate(lane.strips) if strip.has_columns and not _is_prose(strip)]
    seeds.sort(key=lambda index: -len(lane.strips[index].blocks))
    if continued and lane.strips and _continues(lane.strips[0], continued, lane.drawing):
        seeds.append(0)
    free = set(range(len(lane.strips)))
    for seed in seeds:
        if seed not in free:
            continue
        rows = range(seed, seed + 1)
        while True:
            if rows.stop in free and _belongs(lane, rows, rows.stop):
                rows = range(rows.start, rows.stop + 1)
            elif rows.start - 1 in free and _belongs(lane, rows, rows.start - 1):
                rows = range(rows.start - 1, rows.stop)
            else:
                break
        free.difference_update(rows)
        yield rows


def _continues(strip: Strip, grid: PageGrid, drawing: Drawing) -> bool:
    """Whether the first strip of a page, though it may fill one column only, is a row of the table before."""
    has_its_size = any(abs(phrase.size - strip.size) < Points.SAME_TYPE_SIZE for phrase in grid.phrases)
    in_one_column = not any(strip.box.left < x < strip.box.right for x in grid.xs)
    return has_its_size and in_one_column and fits_under(find_rows(strip.phrases, drawing), grid)


def _is_prose(strip: Strip) -> bool:
    """An item of a list (`1.  Clean the shaft`), or lines of two columns of running text."""
    texts = [phrase.text for phrase in sorted(strip.phrases, key=lambda phrase: phrase.box.left)]
    if len(strip.blocks) == 2 and _LIST_MARK.fullmatch(texts[0]):
        mark, item = strip.blocks
        return len(texts[-1]) > Count.LONGEST_CELL_AFTER_MARK or item.left - mark.right < Ems.COLUMN_GAP * strip.size
    is_wordy = median(len(text.split()) for text in texts) >= Count.SHORTEST_PROSE_WORDS
    return is_wordy and min(block.width for block in strip.blocks) > Ems.NARROWEST_PROSE_COLUMN * strip.size


def _belongs(lane: _Lane, rows: range, index: int) -> bool:
    """Whether the strip just above or below `rows` is one more row."""
    strip, members = lane.strips[index], lane.strips[rows.start : rows.stop]
    border = index if index > rows.start else rows.start
    gap, em = lane.gap_above(border), members[0].size
    if gap > Ems.WIDEST_ROW_GAP * em or lane.is_closed_above(border):
        return False
    if index < rows.start and _is_drawn_within(strip, members):
        return True
    left, right = strip.box.left, strip.box.right
    if lane.edges and (left < lane.edges[0].start - Points.DRIFT or right > lane.edges[0].end + em):
        return False
    gaps = [lane.gap_above(row) for row in rows[1:]]
    # Where a merged cell stands between two rows the gap is narrow, and under a header it may be wide.
    is_near = gap <= (
        max(median(gaps), gaps[0], gaps[-1]) + Ems.ROW_GAP_SPREAD * em if gaps else Ems.WIDEST_PADDING * em
    )
    fullest = max(members, key=lambda member: len(member.blocks))
    if not strip.has_columns:
        return _is_sparse_row(lane, rows, index, fullest, is_near)
    if _is_prose(strip) or not Ratio.SMALLEST_ROW_TYPE < strip.size / em < Ratio.LARGEST_ROW_TYPE:
        return False
    is_header = index < rows.start and len(strip.blocks) < len(fullest.blocks) and bool(lane.edges_above(border))
    return is_near or gap < Ems.CLOSE_LINES * em or is_header or _shares_columns(strip, fullest)


def _is_drawn_within(strip: Strip, members: list[Strip]) -> bool:
    """Whether a strip above some rows is drawn after their first cell, which must then be merged up to its level."""
    orders = [phrase.order for member in members for phrase in member.phrases]
    return strip.phrases[0].order - 1 in orders and strip.phrases[-1].order + 1 in orders


def _closes_table(edges: list[Edge], em: float) -> bool:
    """Whether edges with no text between them are the end of one table and the start of another."""
    levels = distinct((edge.at for edge in edges), Points.WIDEST_BREAK + Points.SLACK)
    if len(levels) < 2:
        return False

    def are_among(joints: Sequence[float], others: Sequence[float]) -> bool:
        return all(any(abs(joint - other) < Points.DRIFT for other in others) for joint in joints)

    upper, lower = min(edges).joints, max(edges).joints
    if upper and lower:
        return not (are_among(upper, lower) or are_among(lower, upper))
    return levels[-1] - levels[0] > Ems.TABLE_GAP * em


def _shares_columns(one: Strip, other: Strip) -> bool:
    fewer, more = sorted((one.blocks, other.blocks), key=len)
    matched = sum(any(a.is_aligned_with(b) for b in more) for a in fewer)
    return matched >= Ratio.ALIGNED * len(fewer) or (
        len(fewer) == len(more) and all(a.x_overlap(b) > 0 for a, b in zip(fewer, more, strict=True))
    )


def _is_sparse_row(lane: _Lane, rows: range, index: int, fullest: Strip, is_near: bool) -> bool:
    """Whether a strip with a single text is a row, and not a heading or a note.

                  Torque          a row: a label over columns
        Model   rated   peak
        A-15      40     60
        A-16                      a row: set like the others
    Note: at 20 °C.               no row: it starts at the margin
    """
    strip, members = lane.strips[index], lane.strips[rows.start : rows.stop]
    if lane.starts_at_margin(strip) and all(member.box.left > strip.box.left + Points.ROUNDING for member in members):
        return False
    is_above = index < rows.start
    has_table_size = any(abs(member.size / strip.size - 1) < Ratio.SAME_TYPE_SIZE for member in members)
    in_one_column = sum(block.x_overlap(strip.box) > 0 for block in fullest.blocks) <= 1
    in_first_column = strip.box.left < fullest.blocks[0].right
    has_rows_beyond = _has_rows_beyond(lane, index, -1 if is_above else 1)
    paddings = [space for row in rows for space in lane.padding(row) if space < Ems.WIDEST_PADDING * strip.size]
    snug = median(paddings) + Ems.PADDING_SPREAD * strip.size if paddings else 0
    above, below = lane.padding(index)
    if max(above, below) <= snug + Ems.LOOSE_PADDING * strip.size and (has_table_size or is_above):
        return is_above or in_one_column or not in_first_column or has_rows_beyond
    if not (has_table_size and is_near):
        return False
    is_aligned = any(strip.box.is_aligned_with(p.box) for member in members for p in member.phrases)
    is_beyond_rule = any(edge.is_rule for edge in lane.edges_above(rows.start if is_above else index))
    if is_above and not in_first_column and strip.box.right < fullest.blocks[-1].left:  # a label over columns
        return not is_beyond_rule or above <= snug or len(members[0].blocks) < len(fullest.blocks)
    if is_beyond_rule and not has_rows_beyond:
        # Where each row has a rule beneath it, the first has none above it.
        is_tight = below <= snug - Ems.TIGHT_PADDING * strip.size
        return is_above and is_aligned and is_tight and all(map(lane.edges_above, rows))
    return in_one_column and (is_aligned or has_rows_beyond)


def _has_rows_beyond(lane: _Lane, start: int, step: int) -> bool:
    """Whether lines of one size lead from a strip to another row, with no rule across the table on the way."""
    size = lane.strips[start].size
    for index in range(start + step, len(lane.strips) if step > 0 else -1, step):
        border, strip = max(index, index - step), lane.strips[index]
        if abs(strip.size / size - 1) > Ratio.SAME_TYPE_SIZE or lane.gap_above(border) > Ems.WIDEST_PADDING * size:
            break
        if any(edge.is_rule for edge in lane.edges_above(border)):
            break
        if strip.has_columns:
            return True
    return False


def _region(lane: _Lane, rows: range) -> Region:
    phrases = [phrase for strip in lane.strips[rows.start : rows.stop] for phrase in strip.phrases]
    box = hull(phrase.box for phrase in phrases)
    reach = Ems.WIDEST_PADDING * lane.strips[rows.start].size
    above = [edge for edge in lane.edges_above(rows.start) if box.top - edge.at < reach]
    below = [edge for edge in lane.edges_above(rows.stop) if edge.at - box.bottom < reach]
    edges = sorted(above)[-1:] + [edge for edge in lane.edges if box.top < edge.at < box.bottom] + sorted(below)[:1]
    return Region(hull([box, *(Rect(e.start, e.at, e.end, e.at) for e in edges)]), phrases, bool(edges))


def _is_part_of_wider(region: Region, phrases: list[PagePhrase]) -> bool:
    """Whether the rows go on beside a region, as they do where rules or shading leave out some columns."""
    inside = {phrase.order for phrase in region.phrases}
    first, last = min(inside), max(inside)
    for a, b in pairwise(phrases):
        if (a.order in inside) != (b.order in inside) and a.box.right < b.box.left:
            beside = b if a.order in inside else a
            # A merged cell is level with no row, but it is drawn among them, or just before them and close by.
            is_just_before = beside is a and b.box.left - a.box.right < Ems.MERGED_CELL_REACH * a.size
            is_among = first < beside.order < last or is_just_before
            if abs(a.box.y - b.box.y) < Points.LEVEL or (
                is_among and region.box.top < beside.box.y < region.box.bottom
            ):
                return True
    return False
