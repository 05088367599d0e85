"""How well tables are extracted: from real catalogs, from blemished ones, and from what converters leave.

    python -m benchmarks.extraction FOLDER [--only real|blemishes|converters] [--quick]

FOLDER holds the catalogs, and `truth/` in it a CSV file with the same stem for each. The scorer is the `score.py`
beside FOLDER. `wrong` counts wrong values that are not doubted, `shafts` a shrink disc's undoubted torques on the wrong
shaft or on none, and `invented` parts whose undoubted d x D no row has. Exits 1 if a measure misses a limit.
"""

import argparse
import sys
import tempfile
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from random import Random

from benchmarks.extraction.blemishes import blemished_cases
from benchmarks.extraction.cases import Case, real_cases
from benchmarks.extraction.converters import converted_cases
from benchmarks.extraction.report import line, report
from benchmarks.extraction.scoring import scored

MEASURES = ("real", "blemishes", "converters")


def cases_of(measure: str, options: argparse.Namespace) -> list[Case]:
    real = real_cases(options.folder)
    if measure == "real":
        return Random(options.seed).sample(real, min(2, len(real))) if options.quick else real
    if measure == "blemishes":
        return list(blemished_cases(real, options.seed, options.rounds, options.quick))
    with tempfile.TemporaryDirectory() as scratch:
        return list(converted_cases(real, options.seed, options.rounds, options.quick, Path(scratch)))


def measured(cases: list[Case], options: argparse.Namespace) -> dict[str, Counter[str]]:
    kinds: dict[str, Counter[str]] = defaultdict(Counter)
    score = partial(scored, scorer=options.folder.resolve().parent / "score.py")
    with ProcessPoolExecutor(options.jobs) as pool:
        for case, (counts, notes) in zip(cases, pool.map(score, cases), strict=True):
            kinds[case.kind].update(counts)
            if options.verbose or counts["crashes"]:
                print(line(f"{case.file_name:68}", counts), *notes[:10], sep="\n    ", flush=True)
    return kinds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", choices=MEASURES)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--rounds", type=int, default=1, help="how many times to generate each kind of input")
    parser.add_argument("--quick", action="store_true", help="two real files, and one input of each kind")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="write the generated inputs and their truth here")
    parser.add_argument("--no-build", action="store_true", help="only write them")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--verbose", action="store_true", help="print each input's figures and its first faults")
    options = parser.parse_args()
    if options.no_build and not options.keep:
        parser.error("--no-build needs --keep")
    if min(options.rounds, options.jobs) < 1:
        parser.error("--rounds and --jobs are at least 1")
    if not options.folder.is_dir() or not real_cases(options.folder):
        parser.error(f"{options.folder} has no catalog with a truth")
    passed = True
    for measure in [options.only] if options.only else MEASURES:
        cases = cases_of(measure, options)
        for case in cases if options.keep and measure != "real" else ():
            case.save(options.keep)
        if not options.no_build:
            passed &= report(measure, measured(cases, options))
    return int(not passed)


if __name__ == "__main__":
    sys.exit(main())
