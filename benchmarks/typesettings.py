"""Typeset the text catalogs as PDFs in many styles, read them back, and compare the tables cell by cell.

    python benchmarks/typesettings.py [--styles zebra booktabs] [--keep DIR] [--differences]

Styles whose typesetter (Chromium, LibreOffice) is not on PATH are left out. The style `given` stands for the PDFs
in the folder `pdf` beside the catalogs, which were typeset elsewhere.
"""

import argparse
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import zip_longest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from benchmarks.typesetting.manuscript import Grid, comparable, read_manuscript
from benchmarks.typesetting.styles import STYLES
from shaftlock.read.document import Document, Table
from shaftlock.read.pdf import read_pdf

DEFAULT_CATALOGS = Path(__file__).resolve().parents[2] / "shared" / "catalogs"
TABLE_START = ("<table>",)

Line = tuple[str, ...]


def joined_tables(document: Document) -> list[Grid]:
    """The tables, with the parts of one that runs over pages joined and its repeated header dropped."""
    tables: list[Grid] = []
    before = None
    for block in document.blocks:
        if isinstance(block, Table):
            rows = [list(row.cells) for row in block.rows]
            is_on_next_page = isinstance(before, Table) and before.rows[-1].page != block.rows[0].page
            if is_on_next_page and len(rows[0]) == len(tables[-1][0]):
                header = next((n for n, (a, b) in enumerate(zip_longest(rows, tables[-1])) if a != b), len(rows))
                tables[-1] += rows[header:]
            else:
                tables.append(rows)
        before = block
    return tables


def lines_of(tables: list[Grid]) -> list[Line]:
    """All rows in one list, without blank rows and blank cells at the end of a row."""
    lines: list[Line] = []
    for table in tables:
        rows = ["\t".join(map(comparable, row)).rstrip("\t") for row in table]
        lines += [TABLE_START, *(tuple(row.split("\t")) for row in rows if row)]
    return lines


def differences(expected: list[Line], found: list[Line]) -> Iterator[tuple[Line, Line]]:
    for kind, a, b, c, d in SequenceMatcher(None, expected, found, autojunk=False).get_opcodes():
        if kind != "equal":
            yield from zip_longest(expected[a:b], found[c:d], fillvalue=())


def compare(catalog: Path, pdf: Path, *, show: bool = False) -> Counter[str]:
    """Count the catalog's cells, those that the PDF lacks in their place, and those that it has in excess."""
    expected = lines_of([block for block in read_manuscript(catalog) if isinstance(block, list)])
    count = Counter(cells=sum(bool(cell) for line in expected if line != TABLE_START for cell in line))
    for ours, theirs in differences(expected, lines_of(joined_tables(read_pdf(pdf)))):
        unequal = [(a, b) for a, b in zip_longest(ours, theirs, fillvalue="") if a != b]
        count.update(missed=sum(bool(a) for a, _ in unequal), extra=sum(bool(b) for _, b in unequal))
        if show:
            print(f"  {pdf.stem}\n    - {'|'.join(ours)[:200]}\n    + {'|'.join(theirs)[:200]}")
    return count


def pdf_of(catalog: Path, style: str, folder: Path) -> Path:
    if style == "given":
        return catalog.parents[1] / "pdf" / f"{catalog.stem}.pdf"
    pdf = folder / style / f"{catalog.stem}.pdf"
    if not pdf.exists() and STYLES[style].is_available():
        pdf.parent.mkdir(parents=True, exist_ok=True)
        STYLES[style].typeset(read_manuscript(catalog), pdf)
    return pdf


def main() -> None:
    parser = argparse.ArgumentParser(description="Read the catalogs back from PDFs in many styles.")
    parser.add_argument("--catalogs", type=Path, default=DEFAULT_CATALOGS)
    parser.add_argument("--styles", nargs="+", choices=["given", *STYLES], default=["given", *STYLES])
    parser.add_argument("--keep", type=Path, help="keep the PDFs here, and use those that are there")
    parser.add_argument("--differences", action="store_true", help="print each row that differs")
    options = parser.parse_args()
    print(f"{'style':22} {'cells':>7} {'missed':>7} {'extra':>7} {'right':>8}")
    with tempfile.TemporaryDirectory() as scratch:
        for style in options.styles:
            count: Counter[str] = Counter()
            for catalog in sorted(options.catalogs.glob("*.txt")):
                if (pdf := pdf_of(catalog, style, options.keep or Path(scratch))).exists():
                    count += compare(catalog, pdf, show=options.differences)
            if count:
                right = 1 - count["missed"] / count["cells"]
                print(f"{style:22} {count['cells']:7} {count['missed']:7} {count['extra']:7} {right:8.2%}", flush=True)


if __name__ == "__main__":
    main()
