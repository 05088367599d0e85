"""The header of a table that was found by its figures, among the lines above it."""

from collections.abc import Iterable, Sequence
from itertools import takewhile

from shaftlock.extract.parsers.phrases import KEY_FIELDS, header_field, units_among
from shaftlock.extract.tables.grid import RebuiltRow
from shaftlock.extract.tables.likeness import Form, form_of
from shaftlock.extract.tables.row_kinds import filled, filled_width, is_page_break
from shaftlock.read.document import Row
from shaftlock.schema.units import is_unit, unit_key

_MOST_HEADER_ROWS = 4
_MOST_LOOSE_LINES = 90
_LONGEST_LOOSE_LINE = 200
_MOSTLY = 0.6


def lines_above(lines: Sequence[Row]) -> list[Row]:
    """The last of some lines, as far as they are on one page."""
    last = reversed(lines[-_MOST_LOOSE_LINES:])
    on_page = takewhile(lambda line: line.page == lines[-1].page and not is_page_break(" ".join(line.cells)), last)
    return list(on_page)[::-1]


def loose_header(lines: Iterable[Row]) -> tuple[str, ...]:
    """The short texts, among which a header may be scattered."""
    return tuple(text for line in lines for text in filled(line) if len(text) <= _LONGEST_LOOSE_LINE)


def units_in(texts: Iterable[str]) -> set[str]:
    return {unit_key(unit) for text in texts for unit in units_among(text)}


def header_over(body: Sequence[Row], above: Sequence[Row], *, are_lines: bool) -> tuple[list[Row], int]:
    """The rows that have a cell over each column, or one made of a label for each, and how many lines that takes."""
    width = len(body[0].cells)
    if are_lines:
        last = reversed(above[-_MOST_HEADER_ROWS:])
        rows = list(takewhile(lambda row: len(filled(row)) > 1 and filled_width(row) <= width <= len(row.cells), last))
        return rows[::-1], len(rows)
    for labels in (_labels(above, by_blank_lines=True)[-width:], _labels(above, by_blank_lines=False)[-width:]):
        texts = tuple(" ".join(text for line in label for text in filled(line)) for label in labels)
        if len(texts) == width and _are_labels_of(texts, max(body[:3], key=lambda row: len(filled(row)))):
            origins = tuple((label[0].page, label[0].line, index) for index, label in enumerate(labels))
            return [RebuiltRow(texts, origins[0][1], origins[0][0], origins=origins)], sum(map(len, labels))
    return [], 0


def _labels(lines: Sequence[Row], *, by_blank_lines: bool) -> list[list[Row]]:
    """The lines in groups: those that no blank line parts, or else each with the unit that follows it."""
    labels: list[list[Row]] = []
    for line in lines:
        if by_blank_lines:
            goes_on = labels and labels[-1][-1].line + 1 == line.line
        else:
            goes_on = labels and len(labels[-1]) == 1 and _is_bare_unit("".join(line.cells))
        if goes_on:
            labels[-1].append(line)
        else:
            labels.append([line])
    return labels


def _is_bare_unit(text: str) -> bool:
    return is_unit(text.strip("[]() ")) and not header_field(text)


def _are_labels_of(texts: Sequence[str], row: Row) -> bool:
    """One label too few or too many would put the others over their neighbours. So the first must be the key's."""
    fields, forms = list(map(header_field, texts)), list(map(form_of, row.cells))
    keys = (*KEY_FIELDS, "bore_and_outer") if forms[0] is Form.CODE else ("size", "bore_mm")
    are_units_over_screws = any(
        form is Form.SCREW and units_among(text) for form, text in zip(forms, texts, strict=True)
    )
    is_known = sum(map(bool, fields)) >= _MOSTLY * len(texts)
    return fields[0] in keys and is_known and not are_units_over_screws and not any(map(_is_bare_unit, texts))
