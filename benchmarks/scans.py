"""Scan pages of the typeset catalogs and of a maker's PDF, and compare the values read from each with the PDF's own.

    python -m benchmarks.scans accuracy [--dpi 300 200] [--keep DIR] [--differences]
    python -m benchmarks.scans speed

OCR is slow, so both take a sample of the pages. `--every-page` takes them all.
"""

import argparse
import io
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import pypdfium2

from benchmarks.scanning import scanned
from shaftlock.errors import InputError
from shaftlock.extract import Extraction, combine, extract_source
from shaftlock.read import read_document
from shaftlock.reconcile import reconcile
from shaftlock.reconcile.results import Status
from shaftlock.sources import source_at

SHARED = Path(__file__).resolve().parents[2] / "shared"
SAMPLE = {
    "pdf/fenner-trantorque-m-en.pdf": (1, 2),
    "pdf/miki-etp-classic-en.pdf": (2, 3),
    "pdf/miki-etp-ja.pdf": (3, 7),
    "outside/catalogs/tas-shrink-3part.pdf": (7, 12),
}
COLUMNS = ("values", "right", "of which doubted", "wrong", "and undoubted")
READ = "import pathlib, sys; from shaftlock.read import read_document; read_document(pathlib.Path(sys.argv[1]))"
PLAIN_RAPIDOCR = """
import os, sys, pypdfium2, rapidocr
threads = int(os.environ.get("OMP_NUM_THREADS", -1))
engine = rapidocr.RapidOCR(params={"EngineConfig.onnxruntime.intra_op_num_threads": threads})
for page in pypdfium2.PdfDocument(sys.argv[1]):
    engine(page.render(scale=300 / 72).to_pil())
"""


def write_excerpt(pdf: Path, pages: list[int], path: Path, dpi: int | None = None) -> Path:
    """Some pages of a PDF: as they are, or scanned."""
    original, excerpt = pypdfium2.PdfDocument(pdf), pypdfium2.PdfDocument.new()
    for number in pages:
        if dpi is None:
            excerpt.import_pages(original, [number - 1])
            continue
        size = original[number - 1].get_size()
        page, image = excerpt.new_page(*size), pypdfium2.PdfImage.new(excerpt)
        image.load_jpeg(io.BytesIO(scanned(pdf, number, dpi)))
        image.set_matrix(pypdfium2.PdfMatrix().scale(*size))
        page.insert_obj(image)
        page.gen_content()
    path.parent.mkdir(parents=True, exist_ok=True)
    excerpt.save(path)
    return path


def extraction_of(path: Path) -> Extraction:
    return combine([extract_source(source_at(path), read_document(path, scan_cache=path.with_suffix("")))])


def compare(text: Extraction, scan_path: Path, *, show: bool) -> Counter[str]:
    """A value is doubted only if a finding suspects its cell. That nothing confirms it does not count."""
    truth = {(key, value) for key, value, _, _ in text.observations}
    in_tables = {(key, value) for key, value, _, place in text.observations if place.column_index}
    try:
        scan = extraction_of(scan_path)
    except InputError as error:
        print(f"  {error}")
        return Counter(values=len(in_tables))
    read = {(key, value) for key, value, _, _ in scan.observations}
    reconciled = reconcile(scan)
    doubted = {(cell.key, cell.value) for finding in reconciled.findings for cell in finding.cells if cell.suspect}
    doubted &= {
        (key, value)
        for key, value in read
        if key in reconciled.facts
        and (reconciled.facts[key].value != value or reconciled.facts[key].status in (Status.SUSPECT, Status.DISPUTED))
    }
    wrong = read - truth
    for kind, items in {"missed": in_tables - read, "doubted": wrong & doubted, "undoubted": wrong - doubted}.items():
        for key, value in sorted(items, key=str) if show else ():
            print(f"  {kind}: {' '.join(key)} = {value}")
    sets = (in_tables, in_tables & read, in_tables & read & doubted, wrong, wrong - doubted)
    return Counter(dict(zip(COLUMNS, map(len, sets), strict=True)))


def accuracy(sample: dict[Path, list[int]], resolutions: list[int], folder: Path, *, show: bool) -> None:
    print(f"{'':36}", *(f"{title:>{len(title) + 1}}" for title in COLUMNS))
    for dpi in resolutions:
        total: Counter[str] = Counter()
        for pdf, pages in sample.items():
            text = extraction_of(write_excerpt(pdf, pages, folder / "text" / pdf.name))
            count = compare(text, write_excerpt(pdf, pages, folder / str(dpi) / pdf.name, dpi), show=show)
            print(f"{pdf.stem:28}{dpi:4} dpi", *(f"{count[title]:>{len(title) + 1}}" for title in COLUMNS), flush=True)
            total += count
        right, undoubted = (total[title] / total["values"] for title in ("right", "and undoubted"))
        print(f"{total['values']} values at {dpi} dpi: {right:.2%} right, {undoubted:.2%} wrong and undoubted\n")


def cost(script: str, pdf: Path) -> tuple[float, float]:
    """The CPU seconds of a script with its workers, and the megabytes of the largest of them."""
    meter = (
        "import resource, subprocess, sys; subprocess.run([sys.executable, '-c', *sys.argv[1:]], check=True);"
        "used = resource.getrusage(resource.RUSAGE_CHILDREN); print(used.ru_utime + used.ru_stime, used.ru_maxrss)"
    )
    run = subprocess.run([sys.executable, "-c", meter, script, pdf], capture_output=True, text=True, check=True)
    seconds, kilobytes = map(float, run.stdout.split()[-2:])
    return seconds, kilobytes / 1024


def speed(sample: dict[Path, list[int]], folder: Path) -> None:
    scans = [write_excerpt(pdf, pages[-1:], folder / pdf.name, 300) for pdf, pages in sample.items()]
    for name, parts in (("all", scans), ("thrice", scans * 3)):
        joined = pypdfium2.PdfDocument.new()
        for part in parts:
            joined.import_pages(pypdfium2.PdfDocument(part))
        joined.save(folder / f"{name}.pdf")
    (ours, memory), (plain, _) = cost(READ, folder / "all.pdf"), cost(PLAIN_RAPIDOCR, folder / "all.pdf")
    print(f"{len(scans)} pages / plain RapidOCR: {ours:.0f} s / {plain:.0f} s = {ours / plain:.2f}", flush=True)
    _, more = cost(READ, folder / "thrice.pdf")
    print(f"memory for 3 × the pages / for 1 ×: {more:.0f} MB / {memory:.0f} MB = {more / memory:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description="Read catalogs back from scans of them.")
    parser.add_argument("measure", choices=["accuracy", "speed"])
    parser.add_argument("--dpi", type=int, nargs="+", default=[300, 200])
    parser.add_argument("--every-page", action="store_true")
    parser.add_argument("--keep", type=Path, help="keep the scans here, with what OCR found in them")
    parser.add_argument("--differences", action="store_true", help="print each value that differs")
    options = parser.parse_args()
    if not SHARED.is_dir():
        parser.error(f"{SHARED}, with the PDFs, is not here")
    sample = {SHARED / name: list(pages) for name, pages in SAMPLE.items()}
    if options.every_page:
        sample = {pdf: list(range(1, len(pypdfium2.PdfDocument(pdf)) + 1)) for pdf in sample}
    with tempfile.TemporaryDirectory() as scratch:
        if options.measure == "speed":
            speed(sample, Path(scratch))
        else:
            accuracy(sample, options.dpi, options.keep or Path(scratch), show=options.differences)


if __name__ == "__main__":
    main()
