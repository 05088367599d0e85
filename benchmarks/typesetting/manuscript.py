"""A text catalog as a typesetter needs it: paragraphs and tables of simple HTML, with merged cells worked out."""

import html
import re
from collections.abc import Iterator
from itertools import groupby, takewhile
from pathlib import Path
from typing import NamedTuple

Grid = list[list[str]]
Manuscript = list[str | Grid]

_TEX_SYMBOLS = {"times": "×", "delta": "δ", "sigma": "σ", "phi": "φ", "sim": "~", "pm": "±", "cdot": "·", "mu": "μ"}


class Span(NamedTuple):
    row: int
    column: int
    rows: int
    columns: int


def lines_to_typeset(catalog: Path) -> list[str]:
    """Display formulas, and rows that hold whole paragraphs, are left out."""
    return [line for line in catalog.read_text(encoding="utf-8").split("\n") if not re.search(r"\$\$|<p>", line)]


def read_manuscript(catalog: Path) -> Manuscript:
    blocks: Manuscript = []
    for is_table, run in groupby(lines_to_typeset(catalog), key=lambda line: "\t" in line):
        if is_table:
            rows = [[_markup(cell) for cell in line.split("\t")] for line in run]
            blocks.append([row + [""] * (max(map(len, rows)) - len(row)) for row in rows])
        else:
            blocks += [markup for line in run if (markup := _markup(line))]
    return blocks


def header_height(table: Grid) -> int:
    return 1 + len(list(takewhile(lambda row: not row[0] and any(row), table[1:3])))


def spans(table: Grid, *, header: bool, body: bool) -> Iterator[Span]:
    """Every cell once. Blank cells are merged into the text above or before them, in the parts asked for."""
    height = header_height(table)
    covered: set[tuple[int, int]] = set()
    for r, row in enumerate(table):
        for c, text in enumerate(row):
            if (r, c) in covered:
                continue
            rows = columns = 1
            if text and (header if r < height else body and text not in "●○"):
                below = table[r + 1 : height if r < height else None]
                rows += len(list(takewhile(lambda lower, c=c: not lower[c] and any(lower), below)))
                while r < height - 1 and rows == 1 and row[c + columns : c + columns + 1] == [""]:
                    if (r, c + columns) in covered:
                        break
                    columns += 1
            covered |= {(r + down, c + across) for down in range(rows) for across in range(columns)}
            yield Span(r, c, rows, columns)


def _markup(text: str) -> str:
    text = text.replace(r"^\circ", "°").replace(r"^{\circ}", "°")
    text = re.sub(r"\\([a-zA-Z]+)", lambda command: _TEX_SYMBOLS.get(command[1], command[0]), text)
    text = re.sub(r"\\(?:text|mathrm)\{([^{}]*)\}|\\[a-zA-Z]+", r"\1", text)
    text = re.sub(r"</?(?!su[bp]>)[a-z]+/?>|\$|\*\*", "", text)
    text = re.sub("&lt;(/?su[bp])&gt;", r"<\1>", html.escape(text, quote=False))
    text = re.sub(r"\^\{([^{}]*)\}", r"<sup>\1</sup>", text)
    text = re.sub("[⁻²³]+", lambda run: f"<sup>{run[0].translate(str.maketrans('⁻²³', '-23'))}</sup>", text)
    return re.sub(r"_\{([^{}]*)\}|_(\w)", r"<sub>\1\2</sub>", text).strip()
