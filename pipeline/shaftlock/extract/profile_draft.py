"""A profile that confirms what header and figures have named, and to start from where they have not."""

import json
from collections.abc import Iterator

from shaftlock.extract.catalog import UNKNOWN_MAKER, ExtractedCatalog
from shaftlock.extract.columns.column import BORE_FIELDS, SKIP, Column
from shaftlock.extract.columns.profile import COLUMN_NAMES, Selector, header_text, widths_of
from shaftlock.extract.parsers.numbers import is_number
from shaftlock.extract.parsers.values import own_unit, unit_of
from shaftlock.extract.records import TableRecord
from shaftlock.extract.tables.grid import Grid
from shaftlock.extract.tables.row_kinds import count_numbers, filled, filled_width
from shaftlock.model import Kind, Notice
from shaftlock.schema.units import conversion
from shaftlock.settings import FORMAT

_HELP = '# A column is "part", "skip", or an attribute with its unit, such as "bore_mm [in]" or "thrust_n [kN]".'
_CONFIRMS = "# This entry settles what the columns in doubt hold. Check them against the page first."
_MOST_UNREAD_TABLES = 3
_LONGEST_HEADER_WORDS = 30


def starting_profile(catalog: ExtractedCatalog) -> str | None:
    """An entry for each table that its header does not wholly name, or else for the largest table of parts.

    It builds as it stands. Beside tables that are read, the entries for the largest of the others are comments.
    """
    # A profile cannot name the conditions of a column, so it would take more from such a table than it gives.
    tables = [
        table
        for table in catalog.tables
        if _figure_rows(table.grid).body and not any(c.condition for c in table.columns)
    ]
    read = [table for table in tables if table.columns and not table.set_aside]
    listing = [table for table in read if table.series]
    unread = sorted(
        (table for table in tables if table.set_aside), key=lambda table: -sum(map(count_numbers, table.grid.body))
    )
    unread = unread[:_MOST_UNREAD_TABLES]
    chosen = [table for table in read if _needs_confirming(table)] or sorted(
        listing, key=lambda table: len(table.grid.body)
    )[-1:]
    entries = [_entry_lines(table, catalog, chosen) for table in chosen]
    entries += ([f"# {line}" if chosen else line for line in _entry_lines(table, catalog, [])] for table in unread)
    if not entries:
        return None
    maker = catalog.source.maker or UNKNOWN_MAKER
    opening = [f"format = {FORMAT}", '# maker = "…"' if maker == UNKNOWN_MAKER else f"maker = {_quoted(maker)}"]
    # Tables that differ only in their figures share an entry.
    distinct = {tuple(line.partition("  # ")[0] for line in lines): lines for lines in reversed(entries)}
    return "\n\n".join("\n".join(lines) for lines in [opening, *reversed(distinct.values()), [_HELP]])


def _figure_rows(grid: Grid) -> Grid:
    return Grid(grid.source_id, [], [row for row in grid.body if len(filled(row)) > 1 and count_numbers(row)])


def _needs_confirming(table: TableRecord) -> bool:
    return any(
        column.basis == "figures"
        or doubt_about(column, table.grid)
        or (not column.field and table.grid.texts(column.index))
        for column in table.columns
    )


def doubt_about(column: Column, grid: Grid) -> Notice | None:
    """Why a column is withheld, or served as suspect. A profile that names it ends the doubt."""
    return None if column.basis == "profile" else column.doubt or grid.doubts.get(column.index)


def _quoted(value: object) -> str:
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _entry_lines(table: TableRecord, catalog: ExtractedCatalog, confirmed: list[TableRecord]) -> list[str]:
    columns, names = _columns(table), _names(table)
    doubts = _doubts(table)
    # A table in doubt has an entry of its own, so that checking another does not confirm it.
    sound = [] if any(doubts) else [other for other in confirmed if not any(_doubts(other))]
    alike = [other for other in sound if _names(other) == names and _settings(other) == _settings(table)]
    rivals = [
        other.grid
        for other in catalog.tables
        if other is not table and other.grid.body and len(columns) in widths_of(other.grid)
        and (other not in alike or _known_header(other) != _known_header(table))
    ]  # fmt: skip
    selector = next(each for each in _selectors(table.grid) if not any(map(each.fits, rivals)) or each.line)
    keys = {name: value for name, value in (selector._asdict() | _settings(table)).items() if value}
    lines = ["[[tables]]", *(f"{name} = {_quoted(value)}" for name, value in keys.items())]
    lines += (f"# {_printable(summary)}" for summary in dict.fromkeys(doubt.summary for doubt in doubts if doubt))
    lines += [_CONFIRMS] * any(doubt and name != SKIP for doubt, name in zip(doubts, names, strict=True))
    lines.append("columns = [")
    figures = _figure_rows(table.grid)
    for column, name, doubt in zip(columns, names, doubts, strict=True):
        remark = f"{column.header}: " * bool(column.header) + ", ".join(figures.texts(column.index)[:3])
        if "[" in name and not column.unit:
            remark += " (no unit is printed: check it)"
        if doubt:
            remark += " (not clear: name it if the page shows what it is)" if name == SKIP else " (in doubt: check it)"
        lines.append(f"    {_quoted(name) + ',':<30}  # {_printable(remark)}")
    return [*lines, "]"]


def _doubts(table: TableRecord) -> list[Notice | None]:
    return [doubt_about(column, table.grid) for column in _columns(table)]


def _printable(text: str) -> str:
    return "".join(filter(str.isprintable, text))


def _known_header(table: TableRecord) -> str:
    return header_text(table.grid) if table.grid.header else ""


def _selectors(grid: Grid) -> Iterator[Selector]:
    """Ways to pick out a table, first those that will outlast a new edition."""
    title = grid.heading.series if grid.heading else ""
    yield Selector(title=title)
    if grid.header:
        yield Selector(" ".join(text for row in grid.header for text in filled(row)), title)
    yield from (Selector(text, title) for text in reversed(grid.loose_header) if len(text) <= _LONGEST_HEADER_WORDS)
    yield Selector(title=title, page=grid.body[0].page, line=grid.body[0].line)


def _settings(table: TableRecord) -> dict[str, str]:
    names, settings = _names(table), {}
    if (
        not {"part", "series"} & {*names}
        and len(table.series) <= 1
        and not any(n.startswith("bore_and_outer") for n in names)
    ):
        settings["series"] = next(iter(table.series), table.grid.source_id)
    if table.part_kind != Kind.BUSHING:
        settings["kind"] = table.part_kind
    if len(marks := {column.decimal_mark for column in table.columns if column.decimal_mark}) == 1:
        settings["decimal_mark"] = marks.pop()
    return settings


def _columns(table: TableRecord) -> list[Column]:
    width = max(map(filled_width, table.grid.rows))
    # A header that has lost a cell stands over the wrong columns.
    return table.columns[:width] if len(table.columns) >= width else [Column(index, "") for index in range(width)]


def _names(table: TableRecord) -> list[str]:
    figures = _figure_rows(table.grid)
    names: list[str] = []
    for column in _columns(table):
        name = _name(column, figures.texts(column.index)[:3])
        names.append("other_designation" if name == "part" and name in names else name)
    if "part" not in names and not any(name.startswith(BORE_FIELDS) for name in names):
        worded = (
            index for index, name in enumerate(names) if name == SKIP and not all(map(is_number, figures.texts(index)))
        )
        names[next(worded, 0)] = "part"
    return names


def _name(column: Column, samples: list[str]) -> str:
    if column.field is None or column.field not in COLUMN_NAMES:
        return SKIP
    unit = unit_of(column.field)
    if not unit or (not column.unit and any(own_unit(column.field, text) for text in samples)):
        return column.field
    if column.unit and not conversion(column.unit, unit):
        return SKIP
    second = f" ({column.second_unit})" if conversion(column.second_unit or "", unit) else ""
    return f"{column.field} [{column.unit or unit}{second}]"
