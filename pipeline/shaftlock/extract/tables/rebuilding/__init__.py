"""Tables found by their figures, where no header that is understood stands squarely over them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby, takewhile

from shaftlock.extract.parsers.titles import name_in
from shaftlock.extract.statements import Cell
from shaftlock.extract.tables.aligner import Cells, align, texts_of
from shaftlock.extract.tables.grid import Grid, Item, RebuiltRow, with_doubt
from shaftlock.extract.tables.likeness import form_of, goes_on, is_figure, is_value, pattern_of
from shaftlock.extract.tables.rebuilding.cell_a_line import propose_rows
from shaftlock.extract.tables.rebuilding.column_by_column import propose_columns, starts_a_column
from shaftlock.extract.tables.rebuilding.proposals import FEWEST_ROWS, Proposal
from shaftlock.extract.tables.rebuilding.row_a_line import propose_lines
from shaftlock.extract.tables.rebuilding.scattered_headers import header_over, lines_above, loose_header, units_in
from shaftlock.extract.tables.row_kinds import count_numbers, filled, filled_width, is_page_break
from shaftlock.extract.tables.splitting import as_text
from shaftlock.extract.tables.tokens import Token, count_cells, holds_figures, stream_of
from shaftlock.extract.weights import ALIKE
from shaftlock.messages import Message
from shaftlock.model import Place
from shaftlock.read.document import Row, Text

_LENGTH_SYMBOL = re.compile(r"\b[A-Z]\d?\b(?<!D)(?<!N)")
_TOKENS_AHEAD = 9
_ROWS_THAT_SETTLE = 12
_MOST_WORDS_OF_A_TITLE = 6
_POINTS_OF_A_TITLE = 3.0


def rebuild(source_id: str, items: Sequence[Item]) -> list[Item]:
    rebuilt: list[Item] = []
    for is_sound, group in groupby(items, key=_is_sound):
        if is_sound:
            rebuilt += group
        else:
            _Stretch(source_id, list(group)).add_to(rebuilt)
    return rebuilt


def _is_sound(item: Item) -> bool:
    """Whether a table has a header as wide as its rows, and nothing else between the two."""
    if isinstance(item, Text):
        return False
    if item.turned_from or not item.header or not item.body:
        return bool(item.turned_from)
    first = next((position for position, row in enumerate(item.body) if holds_figures(row)), None)
    if first is None:
        return sum(len(filled(row)) == 1 and count_numbers(row) for row in item.body) < FEWEST_ROWS**2
    between = item.body[:first]
    has_more_header = sum(not any(map(is_value, filled(row))) and len(filled(row)) > 1 for row in between)
    whole = [row for row in item.body[first:] if 2 * len(filled(row)) > item.width]
    misfits = sum(count_cells(row) > min(item.width, filled_width(row)) for row in whole)
    is_wide_enough = 2 * misfits <= len(whole)
    return is_wide_enough and not has_more_header and sum(len(filled(row)) == 1 for row in between) < 2


def _lines_of(item: Item) -> list[Row]:
    return [Row((item.text,), item.line, item.page)] if isinstance(item, Text) else item.rows


class _Stretch:
    """The lines between two sound tables."""

    def __init__(self, source_id: str, items: Sequence[Item]) -> None:
        self.source_id = source_id
        self.owners = [item for item in items for _ in _lines_of(item)]
        self.lines = [line for item in items for line in _lines_of(item)]
        self.tokens = stream_of(self.lines)
        self.first_tokens = {token.line: at for at, token in reversed(list(enumerate(self.tokens)))}

    def add_to(self, rebuilt: list[Item]) -> None:
        """Each table that its lines make, and the lines that are left."""
        done = start = self._continue_last_table(rebuilt)
        while start < len(self.lines):
            proposal = self._best_proposal(done, start)
            grid = proposal and self._grid(proposal, done)
            if not proposal or not grid or len(grid.rows) < FEWEST_ROWS or max(map(count_numbers, grid.body)) < 2:
                start += 1
                continue
            first, end = min(proposal.lines), max(proposal.lines) + 1
            before = _last_table_of_figures(rebuilt)
            header_start = (grid.header[0].page, grid.header[0].line) if grid.header else None
            above = takewhile(lambda at: (self.lines[at].page, self.lines[at].line) != header_start, range(done, first))  # noqa: B023
            rebuilt += self._restored(list(above))
            rebuilt.append(_with_header_of(before, grid))
            rebuilt += self._restored(sorted({*range(first, end)} - proposal.lines))
            done = start = end
        rebuilt += self._restored(range(done, len(self.lines)))

    def _continue_last_table(self, rebuilt: list[Item]) -> int:
        """A remark or the end of a page may have cut a sound table short. Returns where its rows end."""
        before = rebuilt[-1] if rebuilt else None
        rows = [row for row in before.body if holds_figures(row)] if isinstance(before, Grid) else []
        if not isinstance(before, Grid) or not rows:
            return 0
        most = max(len(filled(row)) for row in rows)
        whole = (row for row in rows if 2 * len(filled(row)) > most)
        earlier = [[*row.cells, *[""] * before.width][: before.width] for row in whole]
        proposal = propose_lines(self.lines, 0, partial(self._may_cross, before.header_texts), earlier)
        if not proposal:
            return 0
        longer = replace(before, body=before.body + self._body(proposal.rows, are_lines=True))
        rebuilt[-1] = replace(longer, unplaced=before.unplaced + self._unplaced(proposal))
        end = max(proposal.lines) + 1
        rebuilt += self._restored(sorted({*range(end)} - proposal.lines))
        return end

    def _best_proposal(self, done: int, start: int) -> Proposal | None:
        """Of the tables that could start at a line, the one whose columns are smoothest."""
        at = self.first_tokens.get(start)
        ahead = [token.text for token in self.tokens[at : at + _TOKENS_AHEAD]] if at is not None else []
        is_row = holds_figures(self.lines[start], 2) and any(
            map(holds_figures, self.lines[start : start + FEWEST_ROWS])
        )
        is_stream = at is not None and len(ahead) == _TOKENS_AHEAD and all(map(is_value, ahead[:1]))
        if not is_row and not (is_stream and 3 * sum(map(is_value, ahead)) >= 2 * len(ahead)):
            return None
        may_cross = partial(self._may_cross, loose_header(lines_above(self.lines[done:start])))
        by_lines = propose_lines(self.lines, start, may_cross) if is_row else None
        if at is None or (by_lines and _is_plain(by_lines)):
            return by_lines
        by_rows = propose_rows(self.tokens, at, may_cross) if 3 * sum(map(is_figure, ahead)) >= len(ahead) else None
        is_settled = by_rows and by_rows.is_smooth and len(by_rows.rows) > _ROWS_THAT_SETTLE and not by_rows.unplaced
        is_column = not is_settled and starts_a_column(self.tokens, at)
        by_columns = propose_columns(self._rest_of_page(at)) if is_column else None
        by_columns = by_columns if by_columns and by_columns.is_smooth else None
        return max(filter(None, [by_lines, by_rows, by_columns]), key=lambda each: round(each.points, 6), default=None)

    def _may_cross(self, header: Sequence[str], start: int, end: int) -> bool:
        """A table goes on after text that has no unit and no title of which its own header knows nothing."""
        texts = [text for line in self.lines[start:end] for text in filled(line)]
        return units_in(texts) <= units_in(header) and _titles_in(texts) <= _titles_in(header)

    def _rest_of_page(self, at: int) -> list[Token]:
        first = self.tokens[at].line
        end = next((end for end in range(first + 1, len(self.lines)) if self._starts_anew(end)), len(self.lines))
        return list(takewhile(lambda token: token.line < end, self.tokens[at:]))

    def _starts_anew(self, at: int) -> bool:
        """Whether a line starts a page or is a title. A designation may look like one, but stands among its like."""
        before, text, *after = (" ".join(line.cells) for line in self.lines[at - 1 : at + 2])
        if self.lines[at].page != self.lines[at - 1].page or is_page_break(text):
            return True
        stands_alone = " " in text and not is_figure(text) and pattern_of(text) not in map(pattern_of, [before, *after])
        return stands_alone and bool(_titles_in([text]))

    def _grid(self, proposal: Proposal, done: int) -> Grid:
        body = self._body(proposal.rows, are_lines=proposal.are_lines)
        first, last = min(proposal.lines), max(token.line for token in proposal.rows[0] if token)
        above = lines_above(self.lines[done:first])
        header, header_lines = header_over(body, above, are_lines=proposal.are_lines)
        # Written out column by column, a table has its labels among its first cells.
        among = [self.lines[at] for at in sorted({*range(first, last)} - proposal.lines)]
        loose = loose_header([*above[: len(above) - header_lines], *among])
        rivals = [(behind, self._body(rows, are_lines=False)) for behind, rows in proposal.rivals]
        grid = Grid(self.source_id, header, body, loose_header=loose, unplaced=self._unplaced(proposal), rivals=rivals)
        summary = Message(
            'The table that starts "{start}" is written column by column, and some figures may stand in the wrong row.',
            start=grid.start,
        )
        return with_doubt(grid, proposal.unclear, "mixed_columns", summary)

    def _body(self, rows: Sequence[Cells], *, are_lines: bool) -> list[Row]:
        body: list[Row] = []
        for cells in rows:
            line, texts = self.lines[next(filter(None, cells)).line], tuple(texts_of(cells))
            if not are_lines:
                lines = (self.lines[token.line] if token else line for token in cells)
                origins = tuple((own.page, own.line, index) for index, own in enumerate(lines))
                body.append(RebuiltRow(texts, line.line, line.page, origins=origins))
            else:
                is_as_printed = texts == tuple(" ".join(cell.split()) for cell in line.cells)
                body.append(line if is_as_printed else Row(texts, line.line, line.page))
        return body

    def _unplaced(self, proposal: Proposal) -> list[Cell]:
        lines = (self.lines[token.line] for token in proposal.unplaced)
        places = (Place(self.source_id, line.page, line.line, None) for line in lines)
        return [Cell(token.text, place) for token, place in zip(proposal.unplaced, places, strict=True)]

    def _restored(self, positions: Sequence[int]) -> Iterator[Item]:
        """The lines and tables that some lines came from. What is left of a table becomes lines."""
        for _, group in groupby(positions, key=lambda at: id(self.owners[at])):
            own = list(group)
            item = self.owners[own[0]]
            yield from [item] if len(own) == len(_lines_of(item)) else (as_text(self.lines[at]) for at in own)


def _is_plain(by_lines: Proposal) -> bool:
    """Whether the lines are so clearly rows that no other reading need be tried."""
    rows = by_lines.rows
    is_clean = by_lines.is_smooth or len(rows) > FEWEST_ROWS * (len(by_lines.unplaced) + 1)
    return is_clean and min(len(rows), len(rows[0])) > FEWEST_ROWS


def _titles_in(texts: Sequence[str]) -> set[str]:
    names = (name_in(text) for text in texts if len(text.split()) <= _MOST_WORDS_OF_A_TITLE)
    return {name.text for name in names if name and name.points >= _POINTS_OF_A_TITLE}


def _last_table_of_figures(items: list[Item]) -> Grid | None:
    tables = (item for item in reversed(items) if isinstance(item, Grid) and item.body)
    return next((grid for grid in tables if count_numbers(grid.body[-1]) > 1), None)


def _with_header_of(before: Grid | None, grid: Grid) -> Grid:
    """A table with no header may be read by that of the like table before it."""
    if not before or grid.header:
        return grid
    # A remark between the rows may name a unit, but a header names several.
    is_next = goes_on([before.body[0].cells, before.body[-1].cells], grid.body[0].cells)
    if len(units_in(grid.header_texts)) > is_next:
        return grid
    own = max(map(filled, grid.body[:FEWEST_ROWS]), key=len)
    theirs = (filled(row) for row in before.body if 0 <= len(filled(row)) - len(own) <= 1)
    is_like = any(align(own, row).total() >= ALIKE * len(own) for row in theirs)
    is_of_one_form = list(map(form_of, before.body[0].cells)) == list(map(form_of, grid.body[0].cells))
    # Where a column is missing, the order of the symbols would name the lengths after it wrongly.
    texts = tuple(text for text in before.header_texts if is_of_one_form or not _LENGTH_SYMBOL.search(text))
    return replace(grid, loose_header=texts) if is_like or is_of_one_form else grid
