"""Tables marked up inside a text, with pipes or in HTML. What lies between them is tab-separated text."""

import re
from collections.abc import Iterator, Sequence

from shaftlock.read.document import Document, Row, Table, Text
from shaftlock.read.limits import MAX_CELLS, MAX_TABLE_COLUMNS
from shaftlock.read.refusal import check_limit
from shaftlock.read.text.delimited import read_delimited
from shaftlock.read.text.inline import Markup

_PIPE = re.compile(r"(?<!\\)\|")
_DELIMITER_ROW = re.compile(r"^(?=.*\|)[ \t]*+\|?(?:[^\S\n]*+:?-++:?[^\S\n]*+(?:\||$))++[^\S\n]*+$", re.MULTILINE)
_HTML_TABLE_START = re.compile(r"^[ \t]*+(?:<(?!table\b)[^<>\n]*+>[ \t]*+)*+<table\b", re.IGNORECASE | re.MULTILINE)


def has_marked_up_table(text: str) -> bool:
    """Whether a text holds a pipe table or an HTML table."""
    return bool(("|" in text and _DELIMITER_ROW.search(text)) or ("<" in text and _HTML_TABLE_START.search(text)))


def read_markdown(text: str) -> Document:
    """Read the tables and the lines between them. Inline markup stands as it is, unless it changes what is seen."""
    check_limit(text.count("|") + text.count("\t"), MAX_CELLS, "cells")
    markup = Markup(text)
    blocks = _blocks(markup.without_hidden_lines(text).split("\n"), markup)
    if "<" in text or "~~" in text:
        blocks = (block for block in map(markup.as_seen, blocks) if isinstance(block, Table) or block.text)
    return Document(tuple(blocks), left_out=tuple(markup.left_out))


def _blocks(lines: Sequence[str], markup: Markup) -> Iterator[Text | Table]:
    blocks: list[Text | Table] | None
    unread = index = 0
    while index < len(lines):
        if _HTML_TABLE_START.match(lines[index]):
            end = _end_of_html_table(lines, index)
            blocks = markup.read_html("\n".join(lines[index:end]), first_line=index + 1)
        else:
            end = _end_of_pipe_rows(lines, index)
            blocks = _read_pipe_table(lines[index:end], first_line=index + 1)
        if blocks is not None:
            yield from read_delimited("\n".join(lines[unread:index]), "\t", first_line=unread + 1)
            yield from blocks
            unread = end
        index = max(end, index + 1)
    yield from read_delimited("\n".join(lines[unread:]), "\t", first_line=unread + 1)


def _end_of_html_table(lines: Sequence[str], start: int) -> int:
    depth = 0
    for index in range(start, len(lines)):
        line = lines[index].lower()
        depth += line.count("<table") - line.count("</table")
        if depth <= 0:
            return index + 1
    return len(lines)


def _end_of_pipe_rows(lines: Sequence[str], start: int) -> int:
    return next((index for index in range(start, len(lines)) if not _PIPE.search(lines[index])), len(lines))


def _read_pipe_table(lines: Sequence[str], first_line: int) -> list[Text | Table] | None:
    """Read consecutive lines that hold a pipe, or return None if they are no table."""
    numbered = {line: text.strip() for line, text in enumerate(lines, start=first_line)}
    rule_line = next((line for line, text in numbered.items() if _DELIMITER_ROW.match(text)), None)
    bare_width = None
    if rule_line is not None and rule_line > first_line:
        rule = numbered.pop(rule_line)
        bare_width = None if rule.startswith("|") else rule.count("|") + 1
    elif not lines or not all(text.startswith("|") and text.endswith("|") for text in numbered.values()):
        # Rows that resume after a page break have no delimiter row, so only their outer pipes mark them.
        return None
    rows = [Row(_split_at_pipes(text, bare_width), line) for line, text in numbered.items()]
    for row in rows:
        check_limit(len(row.cells), MAX_TABLE_COLUMNS, "columns", f"line {row.line}")
    if not any(rows[0].cells):
        del rows[0]
    return [Table(tuple(rows))] if rows else []


def _split_at_pipes(text: str, bare_width: int | None) -> tuple[str, ...]:
    cells = _PIPE.split(text)
    # In a table without outer pipes, a pipe at the edge of a full row stands beside an empty cell.
    if len(cells) != bare_width:
        cells = cells if cells[0] else cells[1:]
        cells = cells if cells[-1] else cells[:-1]
    return tuple(cell.replace("\\|", "|").strip() for cell in cells)
