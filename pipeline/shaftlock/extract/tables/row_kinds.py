"""What one row looks like on its own: a header, figures, or a label and its value."""

import re
from functools import lru_cache

from shaftlock.extract.parsers.designations import ANY_SERIES
from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.parsers.numbers import is_number
from shaftlock.extract.parsers.phrases import KEY_FIELDS, header_field, read_phrase
from shaftlock.read.document import Row
from shaftlock.schema import vocabulary

_PAGE_BREAK = re.compile(vocabulary.term("page_break"))


def filled(row: Row) -> tuple[str, ...]:
    """The clean text of the cells that hold any."""
    return _filled(row.cells)


@lru_cache(maxsize=8192)
def _filled(cells: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(filter(None, map(clean, cells)))


def filled_width(row: Row) -> int:
    """The number of cells up to the last one that holds text."""
    return next((width for width in range(len(row.cells), 0, -1) if row.cells[width - 1]), 0)


def count_numbers(row: Row) -> int:
    return sum(map(is_number, _filled(row.cells)))


def has_figures(row: Row) -> bool:
    return bool(count_numbers(row)) or (ANY_SERIES.starts(clean(row.cells[0])) and not is_header(row))


def is_header(row: Row) -> bool:
    if count_numbers(row):
        return False
    cells = filled(row)
    known = [name for name in map(header_field, cells) if name]
    choices = [
        text for text in cells if vocabulary.choice("load_class", text) or vocabulary.choice("load_direction", text)
    ]
    return len(known) >= 2 or len(choices) >= 2 or (len(cells) >= 2 and any(name in KEY_FIELDS for name in known))


def is_card_row(row: Row) -> bool:
    """Whether a row is a label and a value, as in the summary of a series."""
    cells = filled(row)
    if not 2 <= len(cells) <= 3 or read_phrase(cells[0]).field in (None, *KEY_FIELDS):
        return False
    return read_phrase(cells[-1]).field is None


def is_page_break(text: str) -> bool:
    """Whether a line is what a PDF-to-text tool writes between pages."""
    return _PAGE_BREAK.fullmatch(text.strip()) is not None
