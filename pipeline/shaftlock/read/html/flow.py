"""The running text of a web page, or of one of its cells."""

import re

from shaftlock.read.document import LeftOut, Table, Text
from shaftlock.read.runs import Run, seen

_COLLAPSIBLE_SPACE = re.compile(r"[ \t\n\f]+")


class Flow:
    """Paragraphs and tables in reading order."""

    def __init__(self, left_out: list[LeftOut]) -> None:
        self.blocks: list[Text | Table] = []
        self._left_out = left_out
        self._runs: list[Run] = []
        self._first_line: int | None = None

    def write(self, run: Run, line: int) -> None:
        if self._first_line is None and run.text.strip():
            self._first_line = line + run.text.removesuffix(run.text.lstrip()).count("\n")
        self._runs.append(run)

    def end_paragraph(self) -> None:
        if self._first_line is not None:
            text, left_out = seen(self._runs)
            self._left_out += [LeftOut(*piece, self._first_line) for piece in left_out]
            if text:
                self.blocks.append(Text(_COLLAPSIBLE_SPACE.sub(" ", text), self._first_line))
        self._runs, self._first_line = [], None
