"""Score the PDF reader on the EU half of the ICDAR 2013 table competition, against its organisers' ground truth.

A relation is a pair of neighbouring non-empty cells, across or down, with whitespace ignored. A merged cell
stands in its first position, as `shaftlock inspect` prints it. Scores are averaged over documents.

    python -m benchmarks.icdar [FOLDER]
"""

import argparse
import sys
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise
from pathlib import Path
from statistics import mean
from typing import NamedTuple
from xml.etree import ElementTree

from shaftlock.read import read_document
from shaftlock.read.document import Table

DEFAULT_FOLDER = Path(__file__).resolve().parents[2] / "shared" / "outside" / "icdar2013-eu"
TARGET_F1 = 0.85

Cells = dict[tuple[int, int], str]
Relations = Counter[tuple[str, str, str]]


class Score(NamedTuple):
    precision: float
    recall: float
    f1: float


def relations(tables: Iterable[Cells]) -> Relations:
    found: Relations = Counter()
    for table in tables:
        texts = {place: "".join(unicodedata.normalize("NFKC", text).split()) for place, text in table.items()}
        across = sorted((row, column, text) for (row, column), text in texts.items() if text)
        down = sorted((column, row, text) for row, column, text in across)
        for direction, cells in (("across", across), ("down", down)):
            for _, line in groupby(cells, key=lambda cell: cell[0]):
                found.update((direction, first[2], second[2]) for first, second in pairwise(line))
    return found


def true_tables(pdf: Path) -> Iterator[Cells]:
    for region in ElementTree.parse(pdf.with_name(f"{pdf.stem}-str.xml")).iter("region"):
        yield {
            (int(cell.attrib["start-row"]), int(cell.attrib["start-col"])): cell.findtext("content", "")
            for cell in region.iter("cell")
        }


def read_tables(pdf: Path) -> Iterator[Cells]:
    for block in read_document(pdf).blocks:
        if isinstance(block, Table):
            yield {(r, c): text for r, row in enumerate(block.rows) for c, text in enumerate(row.cells)}


def score(found: Relations, expected: Relations) -> Score:
    right = (found & expected).total()
    if not right:
        return Score(0, 0, 0)
    return Score(right / found.total(), right / expected.total(), 2 * right / (found.total() + expected.total()))


def main() -> int:
    parser = argparse.ArgumentParser(description="Score the PDF reader on ICDAR 2013.")
    parser.add_argument("folder", nargs="?", type=Path, default=DEFAULT_FOLDER)
    documents = sorted(parser.parse_args().folder.glob("*.pdf"))
    if not documents:
        parser.error("the folder holds no PDF")
    scores = []
    print(f"{'document':10} precision recall     F1")
    for pdf in documents:
        scores.append(score(relations(read_tables(pdf)), relations(true_tables(pdf))))
        print("{:10} {:9.3f} {:6.3f} {:6.3f}".format(pdf.stem, *scores[-1]))
    average = Score(*map(mean, zip(*scores, strict=True)))
    print("{:10} {:9.3f} {:6.3f} {:6.3f}".format("mean", *average))
    return int(average.f1 < TARGET_F1)


if __name__ == "__main__":
    sys.exit(main())
