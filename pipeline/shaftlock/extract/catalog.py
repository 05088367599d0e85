"""One pass through a catalog, handing each line and table to the reader of its kind."""

import re
from collections import defaultdict
from collections.abc import Callable

from shaftlock.extract import factors, summaries
from shaftlock.extract.columns import header_columns
from shaftlock.extract.context import Context
from shaftlock.extract.designations import UNNAMED_SERIES, Mentions
from shaftlock.extract.keyed import read_keyed
from shaftlock.extract.layout import Grid, regroup
from shaftlock.extract.ledger import Cell, Ledger, TableRecord
from shaftlock.extract.lengths import unit_lines
from shaftlock.extract.naming import KeyedTable, keyed_table
from shaftlock.extract.numbers import decimal_mark_of, is_number
from shaftlock.extract.phrases import KEY_FIELDS, read_phrase
from shaftlock.extract.profile import Profile
from shaftlock.extract.prose import read_line
from shaftlock.extract.row_kinds import filled
from shaftlock.model import Severity
from shaftlock.read.document import Document, Text
from shaftlock.schema import vocabulary
from shaftlock.schema.makers import SERIES, Series
from shaftlock.sources import Source

_TableReader = Callable[[Grid, Context, Ledger], TableRecord]
_PAGE_REFERENCE = re.compile(vocabulary.term("page_reference"))
_ADDRESS = re.compile(vocabulary.term("address"))
_UNRECOGNISED = "unrecognised"


def read_catalog(source: Source, document: Document, profile: Profile) -> Ledger:
    """Everything that one catalog states. Ranges of parts are left for `expand`."""
    items = regroup(document.blocks)
    grids = [item for item in items if isinstance(item, Grid)]
    profile.check_against(grids)
    cells = (text for grid in grids for row in grid.rows for text in filled(row))
    ledger = Ledger(source, source.decimal_mark or decimal_mark_of(cells) or document.decimal_mark)
    ledger.texts = [item for item in items if isinstance(item, Text)]
    own_series = _own_series(grids, profile, source)
    context = Context(own_series, Mentions([series for series in own_series if _is_name(series.name)]))
    units = unit_lines(items)
    side_tabs = context.side_tabs(items)
    for position, item in enumerate(items):
        if isinstance(item, Grid):
            context.unit_line = units.get(position)
            ledger.tables.append(_read_table(item, profile, context, ledger))
            context.titled, context.machine_class, context.last_line = False, None, ""
        elif position not in side_tabs:
            read_line(item.text, ledger.place(item), context, ledger)
    for place in document.unreadable:
        ledger.notice("unreadable_page", Severity.WARNING, place.text, Cell("", ledger.place(place)))
    return ledger


def _is_name(series: str) -> bool:
    """Whether a series is distinct enough to be looked for in running text."""
    return series != UNNAMED_SERIES and len(series) > 2


def _own_series(grids: list[Grid], profile: Profile, source: Source) -> list[Series]:
    """The series whose parts the catalog lists. Titles and summaries name them before those lists come."""
    scratch, context = Ledger(source, None), Context([], Mentions())
    tables = (_keyed_table(grid, profile, context, scratch) for grid in grids if grid.body)
    variants: dict[str, dict[str, str]] = defaultdict(dict)
    for part in (part for table in tables if table for part in table.parts.values()):
        variants[part.series][part.variant] = "unknown"
    return [SERIES.get(name) or Series(name, prefix=name, variants=seen) for name, seen in variants.items()]


def _keyed_table(grid: Grid, profile: Profile, context: Context, ledger: Ledger) -> KeyedTable | None:
    if (entry := profile.for_table(grid)) and (named := entry.apply(grid)):
        return keyed_table(*named, entry.series)
    return keyed_table(grid, header_columns(grid, context, ledger)) if grid.header else None


def _read_table(grid: Grid, profile: Profile, context: Context, ledger: Ledger) -> TableRecord:
    if record := _table_without_figures(grid, context, ledger):
        return record
    context.in_example = False
    readers: list[tuple[Callable[[Grid], bool], _TableReader]] = [
        (factors.is_load_table, factors.read_load_table),
        (factors.is_driver_table, factors.read_driver_table),
        (summaries.is_range_chart, summaries.read_range_chart),
        (summaries.is_card, summaries.read_card),
    ]
    is_profiled = profile.for_table(grid) is not None
    if not is_profiled and (reader := next((read for recognise, read in readers if recognise(grid)), None)):
        record = reader(grid, context, ledger)
    elif _runs_across(grid):
        record = TableRecord(grid, _UNRECOGNISED, "its parts run across and its headers down. Transpose it")
    elif grid.body and (table := _keyed_table(grid, profile, context, ledger)):
        record = read_keyed(table, context, ledger)
    elif not grid.body or (profile.tables and not any(is_number(text) for row in grid.rows for text in filled(row))):
        return TableRecord(grid, "header", "a header with no rows")
    else:
        record = TableRecord(grid, _UNRECOGNISED, "its header is not in the vocabulary")
    if record.set_aside:
        start = " | ".join(filled(grid.rows[0]))
        summary = f'The table that starts "{start[:80]}" is not used: {record.set_aside}.'
        ledger.notice("unused_table", Severity.WARNING, summary, Cell(start, ledger.place(grid.rows[0])))
    return record


def _runs_across(grid: Grid) -> bool:
    phrases = [read_phrase(filled(row)[0]) for row in grid.rows[:12]]
    return (
        phrases[0].field in KEY_FIELDS
        and sum(bool(phrase.field and phrase.unit) for phrase in phrases) > 1
        and (not any(read_phrase(text).field for text in filled(grid.rows[0])[1:]))
    )


def _table_without_figures(grid: Grid, context: Context, ledger: Ledger) -> TableRecord | None:
    """Tables that are known to hold no data in cells, though a procedure's running text is read."""
    named = {read_phrase(text).field for row in grid.header for text in filled(row)}
    if "procedure" in named:
        for row in grid.body:
            for index, text in enumerate(row.cells):
                read_line(text, ledger.place(row, index), context, ledger)
        return TableRecord(grid, "procedure")
    if "drawing_symbols" in named:
        return TableRecord(grid, "legend", "a legend of drawing symbols")
    if any(is_number(text) for row in grid.rows for text in filled(row)):
        return None
    texts = [text for row in grid.rows for text in filled(row)]
    if any(map(_PAGE_REFERENCE.search, texts)):
        return TableRecord(grid, "contents", "a contents page")
    if any(map(_ADDRESS.search, texts)):
        return TableRecord(grid, "addresses", "addresses")
    if not grid.header and not re.search(r"\d", "".join(texts)) and any(map(context.mentions.starts, texts)):
        return TableRecord(grid, "contents", "an overview of models with no figures")
    return None
