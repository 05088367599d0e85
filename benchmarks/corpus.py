"""A corpus many times the size of the bundled one, with distinct parts in every copy."""

import re
import string
from pathlib import Path

from shaftlock.resources import RAW

_TRADE_NAMES = {"TECHNO": "T", "EXPRESS": "E", "CLASSIC": "A", "HYLOC": "H", "E Plus": "E"}


def write_corpus(folder: Path, copies: int) -> None:
    """Each copy after the first renames its series, and so reads as the catalogs of a maker with no profile."""
    folder.mkdir(parents=True)
    for path in sorted(RAW.glob("*.txt")):
        text = path.read_text("utf-8")
        (folder / path.name).write_text(text, "utf-8")
        for name, letter in _TRADE_NAMES.items():
            text = re.sub(f"ETP[- ]{name}", f"ETP-{letter}", text)
        for copy in range(1, copies):
            code = "".join(string.ascii_uppercase[digit] for digit in divmod(copy, 26))
            renamed = text.replace("ETP", f"X{code}").replace("PSL", f"Y{code}").replace("TTQM", f"Z{code}")
            (folder / f"{path.stem}-{copy}.txt").write_text(renamed, "utf-8")


def change_a_figure(folder: Path) -> None:
    """Add a digit to a figure in the largest catalog, whose group takes longest to build again."""
    path = max(sorted(folder.glob("*.txt")), key=lambda path: path.stat().st_size)
    path.write_text(re.sub(r"\t(\d{4})\t", r"\t\g<1>0\t", path.read_text("utf-8"), count=1), "utf-8")
