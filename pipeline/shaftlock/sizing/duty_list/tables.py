"""Which rows of a file are headers, which are duties, and which are neither."""

import re
from dataclasses import dataclass, field, replace
from itertools import groupby

from shaftlock.errors import InputError
from shaftlock.extract.parsers.values import is_blank
from shaftlock.extract.tables.grid import text_at, with_merged_cells
from shaftlock.extract.tables.row_kinds import count_numbers, filled
from shaftlock.read.document import Document, Row, Table
from shaftlock.schema import vocabulary
from shaftlock.sizing.duty import SQL_TYPES
from shaftlock.sizing.duty_list import headers
from shaftlock.sizing.duty_list.headers import Column, meaning, unbracketed

_TOTAL = re.compile(vocabulary.term("total"))
_FIGURE = re.compile(r"φ? ?[-+.]?\d(?!/min)")


@dataclass
class DutyTable:
    header: list[Row]
    columns: list[Column]
    shaft: int
    """The position of its column."""
    body: list[Row] = field(default_factory=list)

    def texts(self, position: int) -> list[str]:
        return [row.cells[position] if position < len(row.cells) else "" for row in self.body]


@dataclass
class Sheet:
    tables: list[DutyTable] = field(default_factory=list)
    """A header or a row of units that stands further down starts another."""
    lines: list[Row] = field(default_factory=list)
    """Titles, headings and remarks."""
    notes: list[str] = field(default_factory=list)


def find_sheet(document: Document) -> Sheet:
    rows = [
        row
        for block in document.blocks
        for row in (block.rows if isinstance(block, Table) else [Row((block.text,), block.line, block.page)])
        if any(row.cells) or row.merged_from_above
    ]
    pages = {page: list(rows_of_page) for page, rows_of_page in groupby(rows, lambda row: row.page)}
    listing = [page for page, rows in pages.items() if any(map(_names_the_shaft, rows))]
    if not listing:
        raise InputError(f"no row of headers with a column `shaft`, above one duty a row. {headers.known_columns()}")
    if len(listing) > 1:
        raise InputError("it has several sheets of duties. Put them on one, and remove the others.")
    sheet = _divided(pages[listing[0]])
    sheet.notes += [f"sheet {page} has no column `shaft`, and is not read." for page in pages if page not in listing]
    if not any(table.body for table in sheet.tables):
        raise InputError(f"there is no duty below the headers in row {sheet.tables[0].header[0].line}.")
    sheet.tables = [replace(table, body=with_merged_cells(table.body)) for table in sheet.tables if table.body]
    for table in sheet.tables:
        for column in (column for column in table.columns if column.name == headers.UNKNOWN):
            headers.check_unknown(column, set(table.texts(column.position)), table.header[0].line)
        if not any(column.name == "shaft_mm" for column in table.columns):
            raise InputError(f"row {table.header[0].line}: these headers name no shaft. {headers.known_columns()}")
    return sheet


def _names_the_shaft(row: Row) -> bool:
    return not count_numbers(row) and any(meaning(text)[0] == "shaft_mm" for text in filled(row))


def _divided(rows: list[Row]) -> Sheet:
    naming = (at for at, row in enumerate(rows) if _names_the_shaft(row))
    first = next(naming)
    # A title may well be the one word Shaft.
    at = first if len(filled(rows[first])) > 1 else next(naming, first)
    top = at - 1 if at and _is_upper_header(rows[at - 1], rows[at]) else at
    sheet = Sheet([_under(rows[top : at + 1])], rows[:top])
    for row in rows[at + 1 :]:
        table = sheet.tables[-1]
        has_shaft = table.shaft < len(row.cells) and row.cells[table.shaft].replace(".", "").isdigit()
        if not has_shaft and _is_rule(row):
            continue
        if not has_shaft and (header := _header_with(row, table)):
            sheet.tables.append(_under(header))
        elif _is_total(row, table):
            sheet.notes.append(f"row {row.line} sums up the others, and is not sized.")
        elif not has_shaft and _is_remark(row):
            sheet.lines.append(row)
            sheet.notes.append(f'row {row.line} is taken for a remark, and is not sized: "{filled(row)[0]}"')
        else:
            table.body.append(row)
    return sheet


def _under(header: list[Row]) -> DutyTable:
    columns = headers.read_columns(header)
    return DutyTable(header, columns, next((each.position for each in columns if each.name == "shaft_mm"), 0))


def _is_upper_header(above: Row, row: Row) -> bool:
    """Whether the row above the one that names the shaft holds its units, or more of its words."""
    if above.line + 1 != row.line or len(above.cells) < 2 or count_numbers(above):
        return False
    pairs = [(text_at(above, at), text_at(row, at)) for at in range(len(above.cells)) if text_at(above, at)]
    if any(_is_unit_cell(upper) for upper, _ in pairs):
        return all(headers.takes(meaning(lower)[0], unbracketed(upper)) for upper, lower in pairs[1:])
    says_more = any(
        meaning(f"{upper} {lower}")[0] not in (headers.UNKNOWN, meaning(lower)[0]) for upper, lower in pairs
    )
    return bool(row.merged_from_above) or says_more


def _header_with(row: Row, table: DutyTable) -> list[Row] | None:
    """The header from this row on, if the row is part of one."""
    cells = filled(row)
    if not cells or any(map(_FIGURE.match, cells)):
        return None
    if any(cells == filled(above) for above in table.header):
        return table.header
    if _names_the_shaft(row) and len(cells) > 1:
        return [row] if table.body else [*table.header, row]
    if _is_units(row):
        kept = [above for above in table.header if not (table.body and _is_units(above))]
        return [*kept, replace(row, cells=tuple("" if meaning(t)[0] == headers.UNITS else t for t in row.cells))]
    if table.body or _is_remark(row):
        return None
    figures = [text_at(row, each.position) for each in table.columns if SQL_TYPES.get(each.name) == "DOUBLE"]
    has_words = not all(map(is_blank, figures)) or any(meaning(text)[0] in SQL_TYPES for text in cells)
    return [*table.header, row] if has_words or row.merged_from_above else None


def _is_unit_cell(text: str) -> bool:
    return headers.is_duty_unit(unbracketed(text))


def _is_units(row: Row) -> bool:
    cells = [text for text in filled(row) if not is_blank(text)]
    return len(row.cells) > 1 and 0 < len(cells) <= 2 * sum(map(_is_unit_cell, cells))


def _is_total(row: Row, table: DutyTable) -> bool:
    """A customer may well be called Total, so beside a shaft only the duty's own name counts."""
    if not _FIGURE.match(text_at(row, table.shaft)):
        return any(_TOTAL.fullmatch(word) for text in filled(row) for word in (text.replace(" ", ""), text.split()[0]))
    first = next(filter(None, row.cells))
    return bool(_TOTAL.fullmatch("".join(first.split()))) and all(
        column.name == headers.LABEL for column in table.columns if column.position == row.cells.index(first)
    )


def _is_rule(row: Row) -> bool:
    """Nothing but dashes, as between groups or for columns that have no unit."""
    return not row.merged_from_above and all(map(is_blank, row.cells))


def _is_remark(row: Row) -> bool:
    """One text from the left edge, such as a heading or a footnote."""
    cells = filled(row)
    is_alone = len(cells) == 1 and bool(row.cells[0]) and not row.merged_from_above
    return is_alone and not _FIGURE.match(cells[0])
