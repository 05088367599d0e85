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
