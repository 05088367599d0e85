"""Made-up catalogs, as the tools that people use leave them."""

import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from random import Random
from typing import NamedTuple

from pdfminer.high_level import extract_text

from benchmarks.extraction.cases import Case, by_series
from benchmarks.extraction.documents import WRITERS
from benchmarks.extraction.layouts import catalog_of

DOCUMENTS_A_ROUND = 12


class Converter(NamedTuple):
    program: str | None
    reads: str
    writes: str
    convert: Callable[[list[Path]], None]  # Leaves each result beside its document.


def pdftotext(options: list[str], files: list[Path]) -> None:
    for file in files:
        subprocess.run(["pdftotext", "-enc", "UTF-8", *options, file], check=True)


def pdfminer(files: list[Path]) -> None:
    for file in files:
        file.with_suffix(".txt").write_text(extract_text(file), encoding="utf-8")


def soffice(target: str, files: list[Path]) -> None:
    # A profile of its own keeps it from handing the work to a LibreOffice that is already open.
    folder = files[0].parent
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", target, "--outdir", folder, *files]
    subprocess.run(command, check=True, capture_output=True)


CONVERTERS = {
    "pdftotext": Converter("pdftotext", "pdf", "txt", partial(pdftotext, [])),
    "pdftotext-layout": Converter("pdftotext", "pdf", "txt", partial(pdftotext, ["-layout"])),
    "pdfminer": Converter(None, "pdf", "txt", pdfminer),
    "docx-txt": Converter("soffice", "docx", "txt", partial(soffice, "txt:Text (encoded):UTF8")),
    "docx-html": Converter("soffice", "docx", "html", partial(soffice, "html")),
    "xlsx-csv": Converter("soffice", "xlsx", "csv", partial(soffice, "csv:Text - txt - csv (StarCalc):44,34,76")),
    "xlsx-html": Converter("soffice", "xlsx", "html", partial(soffice, "html")),
}


def converted_cases(real: list[Case], seed: int, rounds: int, quick: bool, scratch: Path) -> Iterator[Case]:
    sources = [case for case in real if len(by_series(case.truth)) > 1] or real
    for kind, converter in CONVERTERS.items():
        if converter.program and not shutil.which(converter.program):
            print(f"{kind} is skipped: {converter.program} is not installed", file=sys.stderr)
            continue
        numbers = range(DOCUMENTS_A_ROUND * rounds)
        truths = {}
        for number in Random(f"{seed} {kind}").sample(numbers, 1) if quick else numbers:
            # Every tool gets the same catalogs, so that their scores can be compared.
            source, chance = sources[number % len(sources)], Random(f"{seed} {number}")
            catalog = catalog_of(source.truth, chance)
            file = scratch / f"{source.name}-{kind}-s{seed}-{number}.{converter.reads}"
            WRITERS[converter.reads](catalog, file, chance)
            truths[file] = catalog.truth
        converter.convert(list(truths))
        for file, truth in truths.items():
            result = file.with_suffix(f".{converter.writes}")
            yield Case(result.name, kind, result.read_bytes(), truth)
