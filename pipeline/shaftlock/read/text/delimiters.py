"""Which character parts the cells of a text. `csv.Sniffer` is misled by titles, prose and decimal commas."""

import re
from itertools import islice, pairwise

# In order of preference: a comma is the likeliest to be mere punctuation.
_DELIMITERS = "\t;|,"
_SAMPLE_LINES = 5_000
_DECLARATION = re.compile(r'"?sep=([\t;|,])"?[\t;|, ]*(?:\n|\Z)', re.IGNORECASE)
_QUOTED_CELL = re.compile(r'(?<![^\t;|,\n]) *"(?=[^\t\n])(?:[^"]|"")*+"')
_COMMA_IN_NUMBER = re.compile(r"(?<=\d),(?=\d)")
_NUMBER_BETWEEN_SPACES = re.compile(r"(?<!\S)\.?\d+(?:[.,]\d+){0,2}(?!\S)")
_ONE_NUMBER = re.compile(r"\d+,\d+")
_TAB_BETWEEN_CELLS = re.compile(r"[^\s,;] *\t[ \t]*\S")


def split_declaration(text: str) -> tuple[str, str] | None:
    """The delimiter that Excel's `sep=;` line declares, and the text below that line."""
    declaration = _DECLARATION.match(text)
    return (declaration[1], text[declaration.end() :]) if declaration else None


def delimiter_of_csv(text: str) -> str:
    """The delimiter whose columns carry on furthest from line to line. Here it is the semicolon:

    Ratings, dry, at 20 °C
    A-15;0,09;1,5
    A-16;0,1;2
    """
    lines = _sample(text)
    return max(_DELIMITERS, key=lambda delimiter: _column_score(lines, delimiter))


def delimiter_of_plain_text(text: str) -> str:
    """A tab, unless the text is really CSV: then many lines, or a few wide ones, align with the line before."""
    lines = list(map(_without_commas_of_numbers, _sample(text)))
    if len(list(islice(filter(_TAB_BETWEEN_CELLS.search, lines), 2))) == 2:
        return "\t"
    delimiter = max(_DELIMITERS, key=lambda delimiter: _column_score(lines, delimiter))
    counts = [line.count(delimiter) for line in lines]
    aligned = [above for above, below in pairwise(counts) if above == below > 0]
    has_columns = len(aligned) >= len(lines) / 4 or sum(count >= 3 for count in aligned) >= 3
    return delimiter if has_columns else "\t"


def _without_commas_of_numbers(line: str) -> str:
    """Where spaces part the figures, as in `A-15  1,030  15,300  0,09`, a comma does not. Nor in a lone `0,09`."""
    is_spaced = "," in line and (len(_NUMBER_BETWEEN_SPACES.findall(line)) > 2 or _ONE_NUMBER.fullmatch(line))
    return _COMMA_IN_NUMBER.sub("", line) if is_spaced else line


def _sample(text: str) -> list[str]:
    head = "\n".join(text.split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES])
    return [line.strip() for line in _QUOTED_CELL.sub("cell", head).split("\n") if line.strip()]


def _column_score(lines: list[str], delimiter: str) -> tuple[float, float]:
    counts = [_count_delimiters(line, delimiter) for line in lines]
    return sum(map(min, pairwise(counts))), sum(counts)


def _count_delimiters(line: str, delimiter: str) -> float:
    if delimiter != ",":
        return line.count(delimiter)
    if any(rival in line for rival in "\t;|"):
        line = _COMMA_IN_NUMBER.sub("", line)
    # A comma before a space is as likely to be part of a sentence.
    return line.count(",") - line.count(", ") / 2
