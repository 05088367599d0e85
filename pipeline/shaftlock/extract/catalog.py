"""One catalog, taken through the steps of extraction."""

import logging
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from shaftlock.extract.accounting import Unread, unread_in_tables, unread_in_text
from shaftlock.extract.cells import read_cells
from shaftlock.extract.cells.decimal_marks import DecimalMark
from shaftlock.extract.columns import name_columns
from shaftlock.extract.columns.profile import Profile
from shaftlock.extract.notes import note_table, read_notes
from shaftlock.extract.parsers.numbers import decimal_mark_of
from shaftlock.extract.parsers.phrases import read_phrase
from shaftlock.extract.parts import identify_parts
from shaftlock.extract.reader_notices import reader_notices
from shaftlock.extract.records import TableRecord, record_tables
from shaftlock.extract.statements import Claim, Example, Fragment, Statement
from shaftlock.extract.tables import find_tables
from shaftlock.extract.tables.grid import Grid
from shaftlock.extract.tables.row_kinds import filled
from shaftlock.model import Notice, Part
from shaftlock.read.document import Document, ScannedLine, Text
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.makers import SERIES, series_named
from shaftlock.sources import Source

UNKNOWN_MAKER = "unknown"
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class ExtractedCatalog:
    """Everything that one catalog states. Its claims about ranges of parts are not yet expanded."""

    source: Source
    """With the maker and language filled in that `sources.toml` left open."""
    parts: dict[str, Part]
    tables: list[TableRecord]
    texts: list[Text]
    claims: list[Claim]
    notices: list[Notice]
    fragments: list[Fragment]
    examples: list[Example]
    scanned: tuple[ScannedLine, ...]
    unread: Sequence[Unread] = ()

    @property
    def is_usable(self) -> bool:
        return bool(self.claims) and any(not table.set_aside for table in self.tables)

    @property
    def names(self) -> set[str]:
        """The parts and series that it speaks of, and the makers whose profiles tie those series to others.

        Catalogs with no name in common do not affect each other's parts.
        """
        names = {*self.parts, *(part.series for part in self.parts.values())}
        for subject, attribute in {claim[:2] for claim in self.claims}:
            if not ATTRIBUTES[attribute].is_common:
                names.update([subject] if isinstance(subject, str) else (scope.series for scope in subject))
        return names | {maker for name in names if name in SERIES and (maker := SERIES[name].maker)}


def read_catalog(source: Source, document: Document, profile: Profile) -> ExtractedCatalog:
    items = find_tables(source.source_id, document)
    grids = [item for item in items if isinstance(item, Grid)]
    mark = _decimal_mark(source, document, grids)
    note_tables = {grid: table for grid in grids if not profile.for_table(grid) and (table := note_table(grid))}

    named = name_columns(items, [grid for grid in grids if grid not in note_tables], profile, mark.mark)
    subjects = identify_parts(items, named, mark.mark)
    read = {grid: read_cells(table, mark) for grid, table in subjects.tables.items()}
    inner_lines = {grid: table.lines for grid, table in subjects.tables.items() if not read[grid].set_aside}
    notes = read_notes(source.source_id, subjects.topics, note_tables, inner_lines, mark.mark)

    tables, unused = record_tables(grids, named, read, notes.tables, is_profiled=bool(profile.tables))
    loose_figures, unfound = unread_in_text(source.source_id, items)
    statements: list[Statement] = [
        *(notice for table in named.values() for notice in table.notices),
        *(statement for table in read.values() for statement in table.statements),
        *notes.statements,
        *unused,
        *unfound,
        *reader_notices(source.source_id, document),
    ]
    claims = sorted(
        (each for each in statements if isinstance(each, Claim)), key=lambda claim: claim.cell.place.position
    )
    notices = sorted(
        (each for each in statements if isinstance(each, Notice)), key=lambda notice: notice.place.position
    )
    parts = {part.part_id: part for table in read.values() for part in table.parts}
    source = replace(
        source, maker=_maker(source, profile, parts.values()), language=source.language or _language(tables)
    )
    _log.info("%s: %d parts, maker %s, decimal mark %s", source.source_id, len(parts), source.maker, mark.mark)
    return ExtractedCatalog(
        source,
        parts,
        tables,
        [item for item in items if isinstance(item, Text)],
        claims,
        notices,
        [each for each in statements if isinstance(each, Fragment)],
        list({each.place: each for each in statements if isinstance(each, Example)}.values()),
        document.scanned,
        [*unread_in_tables(tables, {claim.cell.place for claim in claims}, notices), *loose_figures],
    )


def _decimal_mark(source: Source, document: Document, grids: list[Grid]) -> DecimalMark:
    if source.decimal_mark:
        return DecimalMark(source.decimal_mark, is_setting=True)
    cells = (text for grid in grids for row in grid.rows for text in filled(row))
    return DecimalMark(decimal_mark_of(cells) or document.decimal_mark)


def _maker(source: Source, profile: Profile, parts: Iterable[Part]) -> str:
    by_designation = Counter(filter(None, (series_named(part.series).maker for part in parts)))
    return source.maker or profile.maker or _commonest(by_designation, UNKNOWN_MAKER)


def _language(tables: list[TableRecord]) -> str:
    headers = (text for table in tables if table.columns for row in table.grid.header[:1] for text in filled(row))
    return _commonest(Counter(language for text in headers for language in read_phrase(text).languages), "en")


def _commonest(counts: Counter[str], default: str) -> str:
    return max(sorted(counts), key=counts.__getitem__, default=default)
