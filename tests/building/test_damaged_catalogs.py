"""Seeded damage to the tables of a catalog ends in findings or in a message, never in a crash."""

import random
import re

import pytest

from benchmarks.planted_errors import run_pipeline
from shaftlock.resources import RAW
from tests.support import CHINESE, CLASSIC, FENNER, JAPANESE, copy_catalogs, edit_line

NONSENSE = ["0", "-5", "1e30", "1e-30", "9" * 20, "", "?", "NaN"]


def damaged(text, chance):
    lines = text.split("\n")
    rows = [number for number, line in enumerate(lines) if "\t" in line]
    for number in chance.sample(rows, len(rows) // 6):
        cells = lines[number].split("\t")
        index = chance.randrange(len(cells))
        misprint = re.sub(r"\d+", lambda figure: str(int(figure[0]) * chance.choice([0, 3, 10])), cells[index])
        stray = chance.choice(lines[chance.choice(rows)].split("\t"))
        cells[index : index + 1] = chance.choice(
            [[misprint], [chance.choice(NONSENSE)], [stray], [], ["", cells[index]]]
        )
        lines[number] = "\t".join(cells)
    return "\n".join(lines)


@pytest.mark.parametrize("source", [FENNER, CLASSIC, JAPANESE, CHINESE])
@pytest.mark.parametrize("seed", range(3))
def test_random_damage_is_reported(tmp_path, source, seed):
    before = run_pipeline(copy_catalogs(tmp_path, source)).reconciled.findings
    (tmp_path / f"{source}.txt").write_text(
        damaged((RAW / f"{source}.txt").read_text("utf-8"), random.Random(seed)), "utf-8"
    )

    assert len(run_pipeline(tmp_path).reconciled.findings) > len(before)


def test_a_garbled_fit_in_a_header_is_an_unknown_column(tmp_path):
    edit_line(copy_catalogs(tmp_path, JAPANESE) / f"{JAPANESE}.txt", 109, "k6(j6)", "k6 or so")

    assert "unknown_column" in {finding.kind for finding in run_pipeline(tmp_path).reconciled.findings}
