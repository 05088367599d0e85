"""A catalog without its sentences, line for line: the figures are facts, but the wording is the maker's."""

import re

from shaftlock.extract.catalog import ExtractedCatalog
from shaftlock.extract.notes.prose import GAP
from shaftlock.extract.parsers.markup import heading_text
from shaftlock.extract.statements import Cell
from shaftlock.extract.tables import line_cell

_LONGEST_HEADING = 70


def abridge(lines: list[str], catalog: ExtractedCatalog) -> list[str]:
    """Keep table rows, headings, formulas and the fragments that were read. Every other line is blank."""
    kept = [""] * len(lines)
    for text in catalog.texts:
        printed = lines[text.line - 1]
        is_kept_whole = printed.startswith("$$") or _is_heading(printed)
        line = Cell(printed, line_cell(catalog.source.source_id, text).place)
        kept[text.line - 1] = printed if is_kept_whole else _fragments(line, catalog)
    for table in catalog.tables:
        rows = table.grid.rows
        span = slice(rows[0].line - 1, rows[-1].line)
        kept[span] = lines[span]
        for row in table.grid.body if table.kind == "procedure" else ():
            cells = (_fragments(cell, catalog) for cell in table.grid.cells(row))
            kept[row.line - 1] = "\t".join(cell or GAP.strip() for cell in cells)
    return kept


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
