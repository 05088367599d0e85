"""Plant misprints in the catalogs' text, run the pipeline, and count what it catches beside a plain majority vote.

python -m benchmarks.planted_errors [FOLDER] [--seed N] [--rounds N] [--misses]

With a folder, each of its catalogs is spoiled on its own instead, by misprints and by faults of rows and columns.
"""

import argparse
import random
import re
import tempfile
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from benchmarks import planted_faults
from shaftlock.extract import Extraction, combine, extract_source
from shaftlock.model import Key, Observation, Place, Severity, Value
from shaftlock.read import read_document
from shaftlock.reconcile import Reconciliation, reconcile
from shaftlock.resources import RAW
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.sources import find_sources
from shaftlock.validate.staging import stage

PLANTS_OF_EACH_KIND = 12
RATINGS_AND_D = {
    "torque_nm",
    "thrust_n",
    "radial_load_n",
    "shaft_pressure_mpa",
    "hub_pressure_mpa",
    "outer_diameter_mm",
}
FIGURE = re.compile(r"\d+(?:\.\d+)?")
SEVERAL, TENFOLD, DIGIT = "printed in several catalogs", "printed once, ×10 or ÷10", "printed once, a digit off by 20%"

Slip = Callable[[str, random.Random], str]


class Plant(NamedTuple):
    kind: str
    cell: list[Observation]
    text: str


class Run(NamedTuple):
    extraction: Extraction
    reconciled: Reconciliation

    def suspects(self) -> list[tuple[Place, Key | None]]:
        findings = (finding for finding in self.reconciled.findings if finding.severity != Severity.INFO)
        return [(cell.place, cell.key) for finding in findings for cell in finding.cells if cell.suspect]


def tenfold(figure: str, chance: random.Random) -> str:
    return f"{Decimal(figure).scaleb(chance.choice((1, -1))).normalize():f}"


def wrong_digit(figure: str, chance: random.Random) -> str:
    position = chance.choice([i for i, character in enumerate(figure) if character.isdigit()])
    return figure[:position] + chance.choice("123456789" if not position else "0123456789") + figure[position + 1 :]


def swapped_digits(figure: str, chance: random.Random) -> str:
    pairs = [i for i in range(len(figure) - 1) if figure[i : i + 2].isdigit() and (i or figure[1] != "0")]
    i = chance.choice(pairs) if pairs else None
    return figure if i is None else figure[:i] + figure[i + 1] + figure[i] + figure[i + 2 :]


def run_pipeline(raw: Path) -> Run:
    extraction = combine([extract_source(source, read_document(source.path)) for source in find_sources(raw)])
    with tempfile.TemporaryDirectory() as staging:
        return Run(extraction, reconcile(extraction, stage(extraction.observations, Path(staging))))


def cells_by_kind(clean: Run) -> dict[str, list[list[Observation]]]:
    """The cells of the specification, dimension and hub tables that no finding doubts as they stand."""
    tables = {
        (catalog.source.source_id, row.line)
        for catalog in clean.extraction.catalogs
        for table in catalog.tables
        if table.kind in ("specifications", "dimensions", "hub diameters")
        for row in table.grid.body
    }
    cells: dict[Place, list[Observation]] = defaultdict(list)
    printings = Counter(observation.key for observation in clean.extraction.observations)
    for observation in clean.extraction.observations:
        is_table_value = ATTRIBUTES[observation.key.attribute].group in ("rating", "dimension", "hub")
        if is_table_value and (observation.place.source_id, observation.place.line) in tables:
            cells[observation.place].append(observation)
    kinds: dict[str, list[list[Observation]]] = defaultdict(list)
    for cell in cells.values():
        facts = [clean.reconciled.facts[observation.key] for observation in cell]
        attribute = cell[0].key.attribute
        if any(fact.finding_id for fact in facts):
            continue
        if all(fact.witnesses > 1 for fact in facts):
            kinds[SEVERAL].append(cell)
        elif printings[cell[0].key] == 1 or (facts[0].witnesses == 1 and len(cell) == 1):
            kinds[TENFOLD] += [cell] * (attribute in RATINGS_AND_D | {"mass_kg"})
            kinds[DIGIT] += [cell] * (attribute in RATINGS_AND_D)
    return kinds


def choose_plants(kinds: dict[str, list[list[Observation]]], chance: random.Random) -> Iterator[Plant]:
    """Misprints of each kind, no two in one part."""
    slips: dict[str, list[Slip]] = {
        SEVERAL: [tenfold, wrong_digit, swapped_digits],
        TENFOLD: [tenfold],
        DIGIT: [wrong_digit],
    }
    touched: set[str] = set()
    for kind in (SEVERAL, TENFOLD, DIGIT):
        planted = 0
        while planted < PLANTS_OF_EACH_KIND:
            cell = chance.choice(kinds[kind])
            printed, parts = cell[0].raw_text, {observation.key.subject for observation in cell}
            figure = FIGURE.search(printed)
            assert figure is not None
            slip = wrong_digit if isinstance(cell[0].value, str) else chance.choice(slips[kind])
            wrong = slip(figure[0], chance)
            change = abs(float(wrong) / float(figure[0]) - 1)
            if touched.isdisjoint(parts) and change > 0 and (kind != DIGIT or change >= 0.2):
                touched |= parts
                planted += 1
                yield Plant(kind, cell, printed[: figure.start()] + wrong + printed[figure.end() :])


def write_catalogs(plants: list[Plant], folder: Path) -> None:
    catalogs = {path.stem: path.read_text("utf-8").split("\n") for path in RAW.glob("*.txt")}
    for plant in plants:
        source_id, _, line, column = plant.cell[0].place
        cells = catalogs[source_id][line - 1].split("\t")
        cells[(column or 1) - 1] = plant.text
        catalogs[source_id][line - 1] = "\t".join(cells)
    for source_id, lines in catalogs.items():
        (folder / f"{source_id}.txt").write_text("\n".join(lines), "utf-8")


def majority_vote(run: Run, key: Key) -> tuple[bool, Value | None]:
    """Whether the catalogs differ, and the value that most of them print."""
    printed = {(o.place.source_id, o.value) for o in run.extraction.observations if o.key == key}
    votes = Counter(value for _, value in printed).most_common()
    differ = len(votes) > 1 and len({source_id for source_id, _ in printed}) > 1
    return differ, votes[0][0] if votes and (len(votes) == 1 or votes[0][1] > votes[1][1]) else None


def measure(seed: int, rounds: int, show_misses: bool = False) -> dict[str, Counter[str]]:
    """For each measure, how many cases there were, and how many the pipeline and the vote got right."""
    chance, clean = random.Random(seed), run_pipeline(RAW)
    kinds, doubted_before = cells_by_kind(clean), {key.subject for _, key in clean.suspects() if key}
    tally: dict[str, Counter[str]] = defaultdict(Counter)
    for _ in range(rounds):
        plants = list(choose_plants(kinds, chance))
        with tempfile.TemporaryDirectory() as raw:
            write_catalogs(plants, Path(raw))
            run = run_pipeline(Path(raw))
        places = {place for place, _ in run.suspects()}
        for plant in plants:
            key, right, printed, place = plant.cell[0]
            differ, winner = majority_vote(run, key)
            outcomes = {f"flagged: {plant.kind}": (place in places, differ)}
            if plant.kind == SEVERAL:
                three = clean.reconciled.facts[key].witnesses >= 3
                served = run.reconciled.facts[key].value == right
                outcomes[f"right value served: {'three or more' if three else 'two'} catalogs"] = (
                    served,
                    winner == right,
                )
            for name, (by_pipeline, by_vote) in outcomes.items():
                tally[name].update(cases=1, pipeline=by_pipeline, vote=by_vote)
                if show_misses and not by_pipeline:
                    print(f"missed, {name}: {' '.join(key)} {printed} -> {plant.text}")
        touched = {observation.key.subject for plant in plants for observation in plant.cell}
        wronged = {key for _, key in run.suspects() if key and key.subject not in touched | doubted_before}
        parts = {key.subject for key in wronged} & run.extraction.parts.keys()
        tally["untouched parts newly suspect"].update(cases=len(plants), pipeline=len(parts))
        for key in sorted(wronged) if show_misses else ():
            print(f"wronged: {' '.join(key)}")
    return tally


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--rounds", type=int, help="40, or 10 with a folder")
    parser.add_argument("--misses", action="store_true", help="name each miss")
    arguments = parser.parse_args()
    if arguments.folder:
        rounds = arguments.rounds or 10
        planted_faults.print_tally(planted_faults.measure(arguments.folder, arguments.seed, rounds, arguments.misses))
        return
    tally = measure(arguments.seed, arguments.rounds or 40, arguments.misses)
    print(f"{'':<48}{'planted':>8}{'shaftlock':>11}{'vote':>8}")
    for name, counts in sorted(tally.items()):
        cases = counts["cases"]
        print(f"{name:<48}{cases:>8}{counts['pipeline'] / cases:>11.1%}{counts['vote'] / cases:>8.1%}")


if __name__ == "__main__":
    main()
