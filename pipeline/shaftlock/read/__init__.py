"""Files to lines and grids of cells. Only this stage knows file formats."""

from collections.abc import Callable
from itertools import groupby
from pathlib import Path

from shaftlock.read.document import Document, Row, Table, Text

Progress = Callable[[int, int], None]
"""Called with the pages done and the pages in all."""

SUFFIXES = frozenset({".txt"})


def read_document(path: Path, *, encoding: str | None = None, progress: Progress | None = None) -> Document:
    """Read a catalog file of any supported format."""
    blocks: list[Text | Table] = []
    lines = enumerate(path.read_text(encoding=encoding or "utf-8").split("\n"), start=1)
    for is_table, run in groupby(lines, key=lambda numbered: "\t" in numbered[1]):
        if is_table:
            blocks.append(Table(tuple(Row(tuple(text.split("\t")), line) for line, text in run)))
        else:
            blocks.extend(Text(text, line) for line, text in run if text.strip())
    return Document(tuple(blocks))
