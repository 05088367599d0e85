"""What the three ways of reading lines as a table have in common: the table that each proposes."""

from collections.abc import Callable, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from shaftlock.extract.tables.aligner import Cells, texts_of
from shaftlock.extract.tables.likeness import likeness
from shaftlock.extract.tables.tokens import Token
from shaftlock.extract.weights import ALIGNMENT, ALIKE

FEWEST_ROWS = 3

MayCross = Callable[[int, int], bool]
"""Whether a table may go on after the lines of text from one position to before another."""


class Proposal(NamedTuple):
    rows: list[Cells]
    unplaced: list[Token]
    """The values among its rows that are in no cell."""
    are_lines: bool = False
    """Whether each row is one line of the file."""
    rivals: Sequence[tuple[float, list[Cells]]] = ()
    """The same cells with the rows cut at another column, and by how many points each is behind."""
    unclear: Sequence[int] = ()
    """The columns whose cells may stand in the wrong rows."""

    @property
    def lines(self) -> set[int]:
        return {token.line for token in chain(*self.rows, self.unplaced) if token}

    @property
    def points(self) -> float:
        """For how like each cell is to the one above it. Any two proposals compare by this."""
        columns = (filter(None, column) for column in zip(*map(texts_of, self.rows), strict=True))
        alike = sum(likeness(*pair) for column in columns for pair in pairwise(column))
        # That each row is a line speaks for it too.
        return alike + ALIKE * self.are_lines * sum(map(len, self.rows)) + ALIGNMENT.missing_cell * len(self.unplaced)

    @property
    def is_smooth(self) -> bool:
        return self.points >= 2 * ALIKE * (sum(map(len, self.rows[1:])) + len(self.unplaced))
