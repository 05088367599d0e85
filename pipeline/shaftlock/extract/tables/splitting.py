"""A run of rows cut into its tables and the lines between them, where no empty line does that."""

import re
from collections.abc import Iterator

from shaftlock.extract.parsers.designations import ANY_SERIES
from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.parsers.phrases import KEY_FIELDS, header_field
from shaftlock.extract.tables.likeness import Form, form_of
from shaftlock.extract.tables.row_kinds import count_numbers, filled, has_figures, is_card_row, is_header
from shaftlock.read.document import Row, Text


def split_rows(rows: list[Row]) -> Iterator[list[Row] | Text]:
    table: list[Row] = []
    lone: list[Row] = []
    is_in_body = False
    for row in rows:
        if is_in_body and len(filled(row)) == 1 and (lone or not _is_row_of_one_cell(row, table)):
            lone.append(row)
            continue
        if _starts_table_after(lone, row, table) if lone else (table and _starts_table(row, table[-1])):
            yield table
            yield from map(as_text, lone)
            table, lone, is_in_body = [], [], False
        table += [*lone, row]
        lone = []
        is_in_body = is_in_body or has_figures(row) or (len(table) > 1 and len(filled(row)) > 1 and not is_header(row))
    if table:
        yield table
    yield from map(as_text, lone)


def as_text(row: Row) -> Text:
    boxes = [box for box, text in zip(row.boxes, row.cells, strict=False) if text]
    return Text(" ".join(filter(None, row.cells)), row.line, row.page, boxes[0] if len(boxes) == 1 else None)


def _is_row_of_one_cell(row: Row, table: list[Row]) -> bool:
    """Whether a lone cell is the table's: its row has merged or empty cells, and is no title or note."""
    text, above = filled(row)[0], filled(table[-1])[0]
    if row.merged_from_above or _indent(row) > _indent(table[0]):
        return True
    if re.sub(r"\d+", "0", text) == re.sub(r"\d+", "0", above):
        return True
    name = ANY_SERIES.leading_name(text)
    is_same_series = name is not None and name == ANY_SERIES.leading_name(above) and ANY_SERIES.names_parts(text)
    return is_same_series and count_numbers(table[-1]) < 3


def _indent(row: Row) -> int:
    return next(index for index, text in enumerate(row.cells) if text)


def _starts_table_after(lone: list[Row], row: Row, table: list[Row]) -> bool:
    """Whether the lone cells stand between two tables, and are not subheadings of one."""
    if len(lone) > 2 or not has_figures(row) or is_card_row(row) or not any(map(is_header, table[:6])):
        return True
    return len(row.cells) not in {len(other.cells) for other in table[:4] + table[-1:]}


def _starts_table(row: Row, above: Row) -> bool:
    # A header that repeats its first cell goes on: its merged cells were filled in.
    if count_numbers(row) or not has_figures(above) or (row.cells[0] and row.cells[0] == above.cells[0]):
        return False
    if row.merged_from_above:
        return False
    if not clean(above.cells[0]):
        return is_header(row) and filled(row)[0] != filled(above)[0] and header_field(filled(row)[0]) in KEY_FIELDS
    # A row of words under rows of figures starts another table, even if none of the words is known.
    figure = r"(?<!\S)\d" if count_numbers(above) >= 3 else r"\d"
    all_words = count_numbers(above) >= 2 and len(filled(row)) >= 3 and not re.search(figure, " ".join(filled(row)))
    are_screws = 2 * sum(form_of(text) is Form.SCREW for text in filled(row)) > len(filled(row))
    return is_header(row) or (all_words and not are_screws and "-" not in filled(row))
