"""Time whole processes, each as a ratio to its baseline in the same run, and measure their memory.

python -m benchmarks.speed [--repeats N] [--scales N ...] [--pdf FILE] [--only GROUP ...]
"""

import argparse
import csv
import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import psutil
import pypdfium2

from benchmarks.corpus import change_a_figure, write_corpus
from shaftlock.resources import RAW

DEFAULT_PDF = Path(__file__).resolve().parents[2] / "shared" / "pdf" / "miki-etp-ja.pdf"
SHAFTLOCK = str(Path(sys.executable).with_name("shaftlock"))
SELECT = [SHAFTLOCK, "select", "--shaft", "30", "--torque", "250", "--thrust", "8000", "--hub-yield", "250"]
READ_PDF = "import pathlib, sys, shaftlock.read; shaftlock.read.read_document(pathlib.Path(sys.argv[1]))"
PLAIN_PDF = "import pdfplumber, sys; [page.extract_tables() for page in pdfplumber.open(sys.argv[1]).pages]"
DUTIES = 100_000
MEMORY_LIMITS_MB = {10: 1000, 100: 2000}
REBUILD_LIMITS = {10: 0.5, 100: 0.2}

Command = list[str]


class Result(NamedTuple):
    work: str
    measured: float
    baseline: float
    unit: str
    most: float
    """The largest ratio allowed."""


def python(code: str, *arguments: object) -> Command:
    return [sys.executable, "-c", code, *map(str, arguments)]


def seconds(command: Command) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return time.perf_counter() - start


def peak_megabytes(command: Command) -> float:
    """The most memory that a process and its children hold together, sampled twenty times a second."""
    peak = 0
    with psutil.Popen(command, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            try:
                peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True))))
            except psutil.NoSuchProcess:
                continue
            time.sleep(0.05)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return peak / 1e6


def medians(work: Callable[[], Command], baseline: Callable[[], Command], repeats: int) -> tuple[float, float]:
    """The two take turns, so that a busy moment slows both."""
    timings = [(seconds(work()), seconds(baseline())) for _ in range(repeats)]
    return statistics.median(own for own, _ in timings), statistics.median(theirs for _, theirs in timings)


def fresh_build(raw: Path, *options: str) -> Command:
    shutil.rmtree("fresh", ignore_errors=True)
    return [SHAFTLOCK, "build", "--raw", str(raw), "--out", "fresh", *options]


def builds(options: argparse.Namespace) -> Iterator[Result]:
    for work, flags, imports, most in (
        ("full build, no audit / import pandera, duckdb", ["--no-audit"], "import pandera.pandas, duckdb", 3),
        ("full build, audit / import great_expectations", [], "import great_expectations", 1.3),
    ):
        times = medians(lambda flags=flags: fresh_build(RAW, *flags), python(imports).copy, options.repeats)
        yield Result(work, *times, "s", most)


def commands(options: argparse.Namespace) -> Iterator[Result]:
    for work, command in (
        ("rebuild with nothing changed", [SHAFTLOCK, "build"]),
        ("select", SELECT),
        ("show", [SHAFTLOCK, "show", "ETP-T-70"]),
    ):
        times = medians(command.copy, python("import duckdb").copy, 3 * options.repeats)
        yield Result(f"{work} / import duckdb", *times, "s", 2.5)


def random_duty(chance: random.Random) -> dict[str, object]:
    bore = chance.choice([10, 15, 20, 25, 30, 35, 40, 50, 60, 80, 100])
    return {
        "shaft_mm": bore,
        "torque_nm": round(chance.uniform(0, 0.012 * bore**3), 1),
        "thrust_n": round(chance.uniform(0, 10 * bore**2), 1),
        "load_class": chance.choice(["small", "medium"]),
        "hub_yield_mpa": chance.randrange(200, 450),
        "name": f"drive {chance.randrange(10**6)}",
        "radial_load_n": chance.randrange(20 * bore),
        "temperature_c": chance.choice([20, 20, 40, 60]),
        "hub_od_mm": round(bore * chance.uniform(1.8, 3)),
        "hub_length_mm": round(bore * chance.uniform(1, 2.5)),
        "shaft_yield_mpa": chance.randrange(200, 600),
        "shaft_tolerance": chance.choice(["h6", "h7", "h8"]),
    }


def batch(options: argparse.Namespace) -> Iterator[Result]:
    chance = random.Random(1)
    duties = [random_duty(chance) for _ in range(DUTIES)]
    command = [SHAFTLOCK, "select", "--batch", "duties.csv", "--format", "csv"]
    for columns in (5, 12):
        with Path("duties.csv").open("w", newline="") as file:
            writer = csv.DictWriter(file, list(duties[0])[:columns], extrasaction="ignore")
            writer.writeheader()
            writer.writerows(duties)
        times = medians(command.copy, SELECT.copy, options.repeats)
        yield Result(f"{DUTIES:,} duties of {columns} columns / one select", *times, "s", 30)


def pdf(options: argparse.Namespace) -> Iterator[Result]:
    if not options.pdf.is_file():
        print(f"{options.pdf} is not here, so PDFs are not measured. Name one with --pdf.")
        return
    original, longer = pypdfium2.PdfDocument(options.pdf), pypdfium2.PdfDocument.new()
    times = medians(python(READ_PDF, options.pdf).copy, python(PLAIN_PDF, options.pdf).copy, options.repeats)
    yield Result(f"reading a PDF of {len(original)} pages / pdfplumber", *times, "s", 0.45)
    for _ in range(10):
        longer.import_pages(original)
    longer.save("longer.pdf")
    peaks = (peak_megabytes([SHAFTLOCK, "inspect", str(path)]) for path in ("longer.pdf", options.pdf))
    yield Result("memory for 10 × its pages / for 1 ×", *peaks, "MB", 1.5)


def scale(options: argparse.Namespace) -> Iterator[Result]:
    for copies in options.scales:
        corpus = Path(f"corpus-{copies}")
        write_corpus(corpus, copies)
        once = seconds(fresh_build(RAW))
        command, start = fresh_build(corpus), time.perf_counter()
        peak, full = peak_megabytes(command), time.perf_counter() - start
        yield Result(f"build of {copies} × the catalogs / of 1 ×", full, once, "s", copies)
        change_a_figure(corpus)
        yield Result(
            "one file of them changed / that build", seconds(command), full, "s", REBUILD_LIMITS.get(copies, 1)
        )
        if limit := MEMORY_LIMITS_MB.get(copies):
            yield Result(f"memory at {copies} × / its limit", peak, limit, "MB", 1)


GROUPS = {group.__name__: group for group in (builds, commands, batch, pdf, scale)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--scales", type=int, nargs="+", default=[10, 100])
    parser.add_argument("--pdf", type=lambda name: Path(name).resolve(), default=DEFAULT_PDF)
    parser.add_argument("--only", nargs="+", choices=GROUPS, default=GROUPS)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        seconds([SHAFTLOCK, "build"])
        print(f"{'work / baseline':<48}{'measured':>12}{'baseline':>12}{'ratio':>8}{'at most':>9}")
        for name in options.only:
            for work, measured, baseline, unit, most in GROUPS[name](options):
                figures = "".join(f"{f'{figure:.4g} {unit}':>12}" for figure in (measured, baseline))
                verdict = "  too much" if measured / baseline > most else ""
                print(f"{work:<48}{figures}{measured / baseline:>8.2f}{most:>9}{verdict}", flush=True)


if __name__ == "__main__":
    main()
