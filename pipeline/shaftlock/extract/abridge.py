"""A catalog without its sentences, line for line: the figures are facts, but the wording is the maker's."""

import re

from shaftlock.extract.context import heading_text
from shaftlock.extract.ledger import Ledger
from shaftlock.extract.markup import clean
from shaftlock.extract.prose import GAP
from shaftlock.model import Place

_LONGEST_HEADING = 70


def abridge(lines: list[str], ledger: Ledger) -> list[str]:
    """Keep table rows, headings, formulas and the fragments that were read. Every other line is blank."""
    kept = [""] * len(lines)
    for text in ledger.texts:
        printed = lines[text.line - 1]
        is_kept_whole = printed.startswith("$$") or _is_heading(printed)
        kept[text.line - 1] = printed if is_kept_whole else _fragments(printed, ledger.place(text), ledger)
    for table in ledger.tables:
        rows = table.grid.rows
        for line in range(rows[0].line, rows[-1].line + 1):
            kept[line - 1] = lines[line - 1]
        for row in table.grid.body if table.kind == "procedure" else ():
            cells = (_fragments(text, ledger.place(row, index), ledger) for index, text in enumerate(row.cells))
            kept[row.line - 1] = "\t".join(cell or GAP.strip() for cell in cells)
    return kept


def _is_heading(line: str) -> bool:
    heading = heading_text(line)
    return line.startswith(("#", "■")) and len(heading) <= _LONGEST_HEADING and not re.search(r"[.。?]$", heading)


def _fragments(printed: str, place: Place, ledger: Ledger) -> str:
    spans = ledger.used.get(place, [])
    if spans is None:
        return printed
    merged: list[tuple[int, int]] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return GAP.join(clean(printed)[start:end] for start, end in merged)
