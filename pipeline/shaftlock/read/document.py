"""What every file format is read into: lines of text and grids of cells, each with its place."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

Box = tuple[float, float, float, float]
"""Left, top, right and bottom in points, from the top left corner of a page as it is displayed.

In a table across a spread, what lies beyond the right edge of a page is on the next one.
"""
Progress = Callable[[int, int], None]
"""Called by a slow reader with the pages done and the pages in all."""


def box_around(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


@dataclass(frozen=True, slots=True)
class Text:
    """A heading, a note or a paragraph."""

    text: str
    line: int
    page: int | None = None
    box: Box | None = None


@dataclass(frozen=True, slots=True)
class Row:
    """One row of a table. A merged cell's text stands in its first position, and the others are empty."""

    cells: tuple[str, ...]
    line: int
    page: int | None = None
    boxes: tuple[Box, ...] = ()
    merged_from_above: tuple[int, ...] = ()
    """The columns in which the file itself says that the cell above reaches down into this row."""


@dataclass(frozen=True, slots=True)
class Table:
    """Consecutive rows. Which of them are headers is for the next stage to say."""

    rows: tuple[Row, ...]


@dataclass(frozen=True, slots=True)
class LeftOut:
    """Text that the file holds, and that was not read because a person looking at the page does not see it."""

    text: str
    cause: str
    """A few words that follow "it is", such as "struck out" or "outside the page"."""
    line: int = 1
    page: int | None = None
    box: Box | None = None
    """Where there is a box, it tells the place, and the line does not matter."""


@dataclass(frozen=True, slots=True)
class ScannedLine:
    """A row or a paragraph that was read from a picture."""

    page: int
    line: int
    confidences: tuple[float | None, ...]
    """From 0 to 1, for each cell. None for an empty one, and where the scan came with its own text."""


@dataclass(frozen=True, slots=True)
class Document:
    """A file's blocks in reading order.

    Lines count from 1. In a PDF `page` is the page and in a workbook the sheet, and lines start again on each.
    """

    blocks: tuple[Text | Table, ...]
    unreadable: tuple[Text, ...] = ()
    """Places that could not be read although the rest could, each with the cause as its text."""
    decimal_mark: str | None = None
    """Set where the format leaves no doubt of it, as for the numbers stored in a workbook."""
    left_out: tuple[LeftOut, ...] = ()
    scanned: tuple[ScannedLine, ...] = ()
