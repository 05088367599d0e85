"""A catalog without its sentences, line for line: the figures are facts, but the wording is the maker's."""

import re

from shaftlock.extract.catalog import ExtractedCatalog
from shaftlock.extract.notes.prose import GAP
from shaftlock.extract.parsers.markup import clean, heading_text
from shaftlock.extract.statements import Cell
from shaftlock.extract.tables import line_cell

_LONGEST_HEADING = 70
_MOST_HEADER_WORDS = 5


def abridge(lines: list[str], catalog: ExtractedCatalog) -> list[str]:
    """Keep table rows, headings, formulas and the fragments that were read. Every other line is blank."""
    kept = [""] * len(lines)
    around_tables = _around_tables(catalog)
    for text in catalog.texts:
        printed = lines[text.line - 1]
        is_kept_whole = printed.startswith("$$") or _is_heading(printed) or clean(printed) in around_tables
        line = Cell(printed, line_cell(catalog.source.source_id, text).place)
        kept[text.line - 1] = printed if is_kept_whole else _fragments(line, catalog)
    for table in catalog.tables:
        numbers = [line for _, line in table.grid.lines]
        span = slice(min(numbers) - 1, max(numbers))
        kept[span] = lines[span]
        for row in table.grid.body if table.kind == "procedure" else ():
            cells = (_fragments(cell, catalog) for cell in table.grid.cells(row))
            kept[row.line - 1] = "\t".join(cell or GAP.strip() for cell in cells)
    return kept


def _around_tables(catalog: ExtractedCatalog) -> set[str]:
    """The scattered headers, and the titles that name a series."""
    used = [table for table in catalog.tables if not table.set_aside]
    titled = {part.series for part in catalog.parts.values() if not part.is_designated}
    words = {text for table in used for text in table.grid.loose_header if len(text.split()) <= _MOST_HEADER_WORDS}
    return words | {clean(table.grid.heading.line) for table in used if table.grid.heading and titled & {*table.series}}


def _is_heading(line: str) -> bool:
    heading = heading_text(line)
    return line.startswith(("#", "■")) and len(heading) <= _LONGEST_HEADING and not re.search(r"[.。?]$", heading)


def _fragments(line: Cell, catalog: ExtractedCatalog) -> str:
    spans = [fragment.span for fragment in catalog.fragments if fragment.place == line.place]
    if None in spans:
        return line.raw_text
    merged: list[tuple[int, int]] = []
    for start, end in sorted(filter(None, spans)):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return GAP.join(line.text[start:end] for start, end in merged)
