"""Typeset the text catalogs as PDFs in many styles, and compare the values extracted from each with its text's.

    python -m benchmarks.typesettings [--styles zebra booktabs] [--keep DIR] [--differences]

Styles whose typesetter is not on PATH are left out. The style `given` stands for the PDFs in the folder `pdf`
beside the catalogs, which were typeset elsewhere. The exit status is 1 if any value is wrong.
"""

import argparse
import sys
import tempfile
from collections import Counter
from functools import cache
from pathlib import Path
from typing import NamedTuple

from benchmarks.typesetting.manuscript import lines_to_typeset, read_manuscript
from benchmarks.typesetting.styles import STYLES
from shaftlock.extract import combine, extract_source
from shaftlock.model import Key, Severity, Value
from shaftlock.read import read_document
from shaftlock.sources import source_at

DEFAULT_CATALOGS = Path(__file__).resolve().parents[2] / "shared" / "catalogs"
PART_AND_HUB_TABLES = ("specifications", "dimensions", "hub diameters")
COLUMNS = ("values", "missed", "wrong", "others", "others missed", "new warnings")


class Reading(NamedTuple):
    """What one file says, without the places."""

    in_tables: set[tuple[Key, Value]]
    """The values of the part and hub tables."""
    everything: set[tuple[Key, Value]]
    warnings: Counter[tuple[str, str]]


def reading_of(path: Path) -> Reading:
    extracted = extract_source(source_at(path), read_document(path))
    extraction = combine([extracted])
    tables = [table for table in extracted.tables if table.kind in PART_AND_HUB_TABLES]
    rows = {(row.page, row.line) for table in tables for row in table.grid.body}
    return Reading(
        {(key, value) for key, value, _, place in extraction.observations if (place.page, place.line) in rows},
        {(key, value) for key, value, _, _ in extraction.observations},
        Counter(
            (notice.kind, "".join(notice.summary.split()))
            for notice in extraction.notices
            if notice.severity != Severity.INFO
        ),
    )


@cache
def reading_of_text(catalog: Path) -> Reading:
    """What the lines that are typeset say as text."""
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, catalog.name)
        path.write_text("\n".join(lines_to_typeset(catalog)), "utf-8")
        return reading_of(path)


def differences(text: Reading, pdf: Reading) -> dict[str, list[object]]:
    """A value is wrong if the text does not give it, whatever table or note it comes from."""
    return {
        "missed": [*text.in_tables - pdf.everything],
        "wrong": [*pdf.everything - text.everything],
        "others missed": [*text.everything - text.in_tables - pdf.everything],
        "new warnings": [*(pdf.warnings - text.warnings).elements()],
    }


def compare(catalog: Path, pdf: Path, *, show: bool) -> Counter[str]:
    text = reading_of_text(catalog)
    count = Counter(values=len(text.in_tables), others=len(text.everything - text.in_tables))
    for kind, items in differences(text, reading_of(pdf)).items():
        count[kind] = len(items)
        for item in sorted(map(str, items)) if show else ():
            print(f"  {catalog.stem}, {kind}: {item}")
    return count


def pdf_of(catalog: Path, style: str, folder: Path) -> Path:
    if style == "given":
        return catalog.parents[1] / "pdf" / f"{catalog.stem}.pdf"
    pdf = folder / style / f"{catalog.stem}.pdf"
    if not pdf.exists() and STYLES[style].is_available():
        pdf.parent.mkdir(parents=True, exist_ok=True)
        STYLES[style].typeset(read_manuscript(catalog), pdf)
    return pdf


def print_row(name: str, cells: list[object]) -> None:
    print(f"{name:20}", *(f"{cell:>{len(title) + 1}}" for cell, title in zip(cells, COLUMNS, strict=True)), flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description="Read the catalogs back from PDFs in many styles.")
    parser.add_argument("--catalogs", type=Path, default=DEFAULT_CATALOGS)
    parser.add_argument("--styles", nargs="+", choices=["given", *STYLES], default=["given", *STYLES])
    parser.add_argument("--keep", type=Path, help="keep the PDFs here, and use those that are there")
    parser.add_argument("--differences", action="store_true", help="print each value that differs")
    options = parser.parse_args()
    catalogs = sorted(options.catalogs.glob("*.txt"))
    if not catalogs:
        parser.error(f"{options.catalogs} holds no text catalog")
    total: Counter[str] = Counter()
    print_row("style", [*COLUMNS])
    with tempfile.TemporaryDirectory() as scratch:
        for style in options.styles:
            count: Counter[str] = Counter()
            for catalog in catalogs:
                if (pdf := pdf_of(catalog, style, options.keep or Path(scratch))).exists():
                    count += compare(catalog, pdf, show=options.differences)
            if count:
                print_row(style, [count[column] for column in COLUMNS])
            total += count
    print_row("all", [total[column] for column in COLUMNS])
    return int(total["wrong"] > 0)


if __name__ == "__main__":
    sys.exit(main())
