"""Plant edits in drafts of a folder's catalogs, and count how many `proof` lists and explains.

python -m benchmarks.planted_edits [FOLDER] [--seed N] [--drafts N] [--misses]
"""

import argparse
import random
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.drafts.editing import Line, NotInPlaceError, Revision, flattened, lines_of, revised
from benchmarks.drafts.kinds import KINDS, Sheet
from benchmarks.planted_errors import FIGURE
from shaftlock.extract import extract_source
from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.statements import Cell
from shaftlock.extract.tables.grid import Grid
from shaftlock.model import Place
from shaftlock.proof.baseline import Baseline
from shaftlock.proof.proofreading import hold_against
from shaftlock.proof.show.listing import ListedChange, listed_changes
from shaftlock.read import read_document
from shaftlock.read.document import Document, Row, Text
from shaftlock.resources import RAW
from shaftlock.sources import Source, find_sources

MOST_EDITS_IN_A_DRAFT = 9
ATTEMPTS = 40
LINES_FOR_A_HEADER = 2
NAMING = ("part", "size", "series", "bore_and_outer")


class Plant(NamedTuple):
    kind: str
    cause: str | None
    sheet: Sheet
    revision: Revision


def loose_header(grid: Grid, lines: dict[Line, tuple[int | None, Text | Row]]) -> Iterator[Cell]:
    """The lines just above a table that extraction took for a header over no column in particular."""
    page, start, wanted = grid.rows[0].page, grid.rows[0].line, Counter(grid.loose_header)
    for line in range(start - 1, start - 1 - LINES_FOR_A_HEADER * len(grid.loose_header), -1):
        _, item = lines.get((page, line), (None, None))
        if isinstance(item, Text) and wanted[clean(item.text)] > 0:
            wanted[clean(item.text)] -= 1
            yield Cell(item.text.strip(), Place(grid.source_id, page, line, None))


def sheets_of(source: Source, document: Document) -> Iterator[Sheet]:
    """The tables of parts and of factors that are in use."""
    lines = flattened(document)
    for table in extract_source(source, document).tables:
        grid, fields = table.grid, {column.index: column.field for column in table.columns}
        if table.set_aside or not grid.body or not (table.columns or table.kind == "service factors"):
            continue
        designation = next((index for index, field in fields.items() if field == "part"), None)
        naming = NAMING if designation is not None else (*NAMING, "bore_mm")
        is_figure = FIGURE.search if table.columns else FIGURE.fullmatch
        columns = [
            index
            for index in range(grid.width)
            if fields.get(index) not in naming and any(map(is_figure, grid.texts(index)))
        ]
        header = [cell for row in grid.header for cell in grid.cells(row)] + list(loose_header(grid, lines))
        if columns:
            yield Sheet(header, [grid.cells(row) for row in grid.body], columns, designation)


def choose_plants(sheets: list[Sheet], document: Document, chance: random.Random) -> Iterator[Plant]:
    """One of each kind, as far as there are tables: no two are in one."""
    free = list(sheets)
    for kind in chance.sample(list(KINDS), MOST_EDITS_IN_A_DRAFT):
        for _ in range(ATTEMPTS if free else 0):
            sheet = chance.choice(free)
            if (revision := kind(sheet, chance)) and can_be_made(revision, document):
                free.remove(sheet)
                yield Plant(kind.__name__.replace("_", " "), KINDS[kind], sheet, revision)
                break


def can_be_made(revision: Revision, document: Document) -> bool:
    try:
        revised(document, [revision])
    except NotInPlaceError:
        return False
    return True


def take_changes(sheet: Sheet, by_line: dict[Line, list[ListedChange]]) -> list[ListedChange]:
    lines = lines_of([*sheet.header, *(cell for row in sheet.rows for cell in row)])
    return [change for line in lines for change in by_line.pop(line, ())]


def in_short(changes: list[ListedChange]) -> str:
    """The first change of each entry."""
    firsts = {change.entry: change for change in reversed(changes)}.values()
    return "".join(f"\n    {' '.join(str(field)[:40] for field in change[:9] if field)}" for change in list(firsts)[:6])


def judge(plant: Plant, found: list[ListedChange]) -> dict[str, bool]:
    """An edit is listed if every cell of it is. A new header may be listed on itself or on its column."""
    revision, header = plant.revision, {cell.place for cell in plant.sheet.header}
    at = {(change.page, change.line, change.column_index) for change in found if change.change == "changed"}
    if revision.dropped or revision.doubled:
        how, own = ("dropped", revision.dropped) if revision.dropped else ("duplicated", revision.doubled[0])
        is_listed = any(change.change == how and (change.page, change.line) in own for change in found)
    else:
        is_listed = all(place[1:] in at or (place in header and bool(found)) for place in revision.texts)
    outcomes = {"listed": is_listed, "in one entry": len({change.entry for change in found}) == 1}
    if plant.cause:
        causes = Counter(change.cause for change in found)
        outcomes["cause named"] = 2 * causes[plant.cause] > causes.total()
    return outcomes


def proofread(source: Source, document: Document, plants: list[Plant]) -> dict[Line, list[ListedChange]]:
    """The changes that are listed, each with the line that it had before the edits."""
    draft, origins = revised(document, [plant.revision for plant in plants])
    proof = hold_against(source, draft, Baseline(source, document, {}, {}, {}), {})
    edits = (edit for entry in proof.entries for edit in entry.edits for _ in edit.changes)
    by_line = defaultdict(list)
    for edit, change in zip(edits, listed_changes(proof), strict=True):
        page, line = origins[change.page, change.line] if edit.new else (change.page, change.line)
        by_line[page, line].append(change._replace(line=line))
    return by_line


def measure(folder: Path, seed: int, drafts: int, show_misses: bool = False) -> dict[str, Counter[str]]:
    """For each kind of edit, how many were planted, and how many had each good outcome."""
    tally: dict[str, Counter[str]] = defaultdict(Counter)
    for source in find_sources(folder):
        document, chance = (
            read_document(source.path, encoding=source.encoding),
            random.Random(f"{seed} {source.source_id}"),
        )
        sheets = list(sheets_of(source, document))
        for _ in range(drafts):
            plants = list(choose_plants(sheets, document, chance))
            by_line = proofread(source, document, plants)
            for plant in plants:
                outcomes = judge(plant, found := take_changes(plant.sheet, by_line))
                tally[plant.kind].update(planted=1, **{name: int(is_good) for name, is_good in outcomes.items()})
                if show_misses and (missed := [name for name, is_good in outcomes.items() if not is_good]):
                    edit = [*plant.revision.texts.items(), *plant.revision.dropped, *plant.revision.doubled][0]
                    print(f"not {' or '.join(missed)}: {source.source_id}, {plant.kind}: {edit}{in_short(found)}")
            strays = [change for own in by_line.values() for change in own]
            tally["entries outside the edited tables"].update(planted=len({change.entry for change in strays}))
            if show_misses and strays:
                print(f"outside the edited tables: {source.source_id}{in_short(strays)}")
    return tally


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", default=RAW)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--drafts", type=int, default=20, help="of each catalog")
    parser.add_argument("--misses", action="store_true", help="name each miss")
    arguments = parser.parse_args()
    tally = measure(arguments.folder, arguments.seed, arguments.drafts, arguments.misses)
    outcomes = ("listed", "cause named", "in one entry")
    print(f"{'':<36}{'count':>6}", *(f"{name:>13}" for name in outcomes))
    for kind, counts in sorted(tally.items(), key=lambda each: ("listed" not in each[1], each[0])):
        shares = (f"{counts[name] / counts['planted']:.1%}" if name in counts else "" for name in outcomes)
        print(f"{kind:<36}{counts['planted']:>6}", *(f"{share:>13}" for share in shares))


if __name__ == "__main__":
    main()
