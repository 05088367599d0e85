"""Read small PDFs, and compare each with the table that its page shows.

    python -m benchmarks.pages FOLDER...

Beside `NAME.pdf` lies `NAME.expected.csv`. A file is right if one of its tables has exactly those rows, and no other
table has their header. A table that runs over pages counts as one. Dashes are alike, a diameter sign before a figure
is passed over, and a header of several rows may stand for one row if each title is in its column. A PDF with no
expected table only has to be read with no fault of a whole page. The exit status is 1 if any file is wrong.
"""

import argparse
import csv
import re
import sys
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

from shaftlock.extract.parsers.markup import clean
from shaftlock.read import read_document
from shaftlock.read.document import Document, Table

Rows = list[list[str]]


def plain(text: str) -> str:
    return re.sub(r"φ(?=\d)", "", clean(text))


def whole_tables(document: Document) -> Iterator[Rows]:
    rows: Rows = []
    page = None
    for block in document.blocks:
        is_table = isinstance(block, Table)
        if rows and not (is_table and block.rows[0].page != page and len(block.rows[0].cells) == len(rows[0])):
            yield rows
            rows = []
        if is_table:
            rows += [[plain(text) for text in row.cells] for row in block.rows]
            page = block.rows[0].page
    if rows:
        yield rows


def is_headed(rows: Rows, titles: list[str]) -> bool:
    columns = ["".join(column).replace(" ", "") for column in zip(*rows, strict=True)]
    return len(columns) == len(titles) and all(
        word in column for title, column in zip(titles, columns, strict=True) for word in title.split()
    )


def faults_of(table: Rows, expected: Rows) -> list[str]:
    header, *body = expected
    height = max(len(table) - len(body), 1)
    faults = [] if is_headed(table[:height], header) else [f"the header is {table[:height]}, not {header}"]
    if height > 1 and any(cell.isdigit() for row in table[:height] for cell in row):
        faults.append(f"there are rows too many: {table[:height]}")
    return faults + [f"{ours}, not {theirs}" for ours, theirs in zip_longest(table[height:], body) if ours != theirs]


def faults_in(pdf: Path, document: Document) -> list[str]:
    truth = pdf.with_suffix(".expected.csv")
    if not truth.exists():
        return [fault.text for fault in document.unreadable if not fault.box]
    with truth.open(encoding="utf-8", newline="") as file:
        expected = [[plain(text) for text in row] for row in csv.reader(file)]
    tables = list(whole_tables(document))
    if sum(table[0] == expected[0] for table in tables) > 1:
        return ["a second table has the same header"]
    return min((faults_of(table, expected) for table in tables), key=len, default=["there is no table"])


def main() -> int:
    parser = argparse.ArgumentParser(description="Compare PDFs with the tables that they show.")
    parser.add_argument("folders", nargs="+", type=Path, metavar="FOLDER")
    pdfs = [pdf for folder in parser.parse_args().folders for pdf in sorted(folder.glob("*.pdf"))]
    if not pdfs:
        parser.error("there is no PDF in these folders")
    right = 0
    print(f"{'file':40} tables left out")
    for pdf in pdfs:
        document = read_document(pdf)
        faults = faults_in(pdf, document)
        right += not faults
        verdict = f"WRONG in {len(faults)} places: {faults[0]}" if faults else "right"
        print(f"{pdf.stem:40} {len(list(whole_tables(document))):6} {len(document.left_out):8}  {verdict}", flush=True)
    print(f"{right} of {len(pdfs)} are right")
    return int(right < len(pdfs))


if __name__ == "__main__":
    sys.exit(main())
