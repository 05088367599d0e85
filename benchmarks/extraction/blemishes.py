"""Excerpts of the real text and CSV catalogs, each with one kind of blemish or with a mix."""

from collections.abc import Iterator
from pathlib import Path
from random import Random

from benchmarks.extraction import column_blemishes as columns
from benchmarks.extraction import row_blemishes as rows
from benchmarks.extraction.cases import Case
from benchmarks.extraction.sheets import Sheet, sheet_of

PAGES, ATTEMPTS = 3, 8
OF_COLUMNS = (columns.continuation_lacks_column, columns.speck_column, columns.decoy_columns, columns.reordered_columns)
OF_ROWS = (
    rows.missing_cell,
    rows.empty_cell,
    rows.word_for_figure,
    rows.page_number,
    rows.remark,
    rows.short_first_row,
    rows.falling_order,
    rows.out_of_order,
)


def mix(sheet: Sheet, chance: Random) -> None:
    # One of the columns at most, and first: it leaves their numbers out of date.
    for blemish in (chance.choice(OF_COLUMNS), *chance.sample((*OF_ROWS, columns.unknown_words), 3)):
        blemish(sheet, chance)


KINDS = {blemish.__name__.replace("_", "-"): blemish for blemish in (*OF_ROWS, *OF_COLUMNS, columns.unknown_words, mix)}


def blemished(source: Case, kind: str, seed: str) -> Case | None:
    """None where the file has no place for this kind."""
    name = f"{source.name}-{kind}-s{seed}{Path(source.file_name).suffix}"
    chance = Random(name)
    for _ in range(ATTEMPTS):
        sheet = sheet_of(source, chance, PAGES)
        before, _ = sheet.written()
        KINDS[kind](sheet, chance)
        text, truth = sheet.written()
        if text != before:
            return Case(name, kind, text.encode(), truth)
    return None


def blemished_cases(real: list[Case], seed: int, rounds: int, quick: bool) -> Iterator[Case]:
    sources = [case for case in real if case.file_name.endswith((".md", ".txt", ".csv"))]
    for kind in KINDS:
        for number in range(1 if quick else rounds):
            shuffled = Random(f"{seed} {kind}").sample(sources, len(sources))
            for case in filter(None, (blemished(source, kind, f"{seed}-{number}") for source in shuffled)):
                yield case
                if quick:
                    break
