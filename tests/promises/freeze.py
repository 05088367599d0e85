"""Record what a release offers and stores. Run once for each release, with that release on PYTHONPATH:

    python -m tests.promises.freeze tests/promises/VERSION

The folder must hold `raw/`, with every kind of file that users write, and `duties.csv`. A `schemas/` in it is used.
"""

import json
import lzma
import subprocess
import sys
import tempfile
from pathlib import Path

from shaftlock.build import build
from shaftlock.resources import DEFAULT_WAREHOUSE, RAW
from tests.promises.surface import surface

QUESTIONS = (
    ("conflicts",),
    ("conflicts", "--source", "series-kl", "--fail-on", "warning"),
    ("show", "KL30"),
    ("select", "--shaft", "30", "--torque", "200", "--thrust", "5kN", "--hub-yield", "250", "--load-class", "small"),
    ("select", "--shaft", "50", "--power", "2.2", "--speed", "1500", "--maker", "acme", "--keyway"),
    ("select", "--batch", "duties.csv"),
    ("sql", "SELECT part_id, maker, series, bore_mm, outer_diameter_mm, torque_nm, thrust_n, mass_kg FROM parts"),
)


def freeze(release, scratch):
    build(RAW, scratch / "bundled", audit=False)
    build(release / "raw", scratch / "stored", audit=False)
    stored = scratch / "stored" / DEFAULT_WAREHOUSE
    answers = []
    for question in QUESTIONS:
        command = [sys.executable, "-m", "shaftlock", *question, "--db", stored, "--format", "json"]
        answers.append({"question": question, "rows": json.loads(subprocess.check_output(command, cwd=release))})
    (release / "shaftlock.duckdb.xz").write_bytes(lzma.compress(stored.read_bytes()))
    for name, content in {"answers": answers, "surface": surface(scratch / "bundled" / DEFAULT_WAREHOUSE)}.items():
        (release / f"{name}.json").write_text(json.dumps(content, ensure_ascii=False, indent=1) + "\n", "utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        freeze(Path(sys.argv[1]), Path(folder))
