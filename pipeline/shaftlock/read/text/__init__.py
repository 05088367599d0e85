"""The formats that are text, from their bytes to a document."""

import logging
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from shaftlock.read.document import Document, Table, Text
from shaftlock.read.limits import MAX_TABLE_ROWS
from shaftlock.read.refusal import check_limit, refuse_foreign_format
from shaftlock.read.text.aligned import tabs_for_alignment
from shaftlock.read.text.delimited import read_delimited
from shaftlock.read.text.delimiters import delimiter_of_csv, delimiter_of_plain_text, split_declaration
from shaftlock.read.text.encoding import decode
from shaftlock.read.text.markdown import has_marked_up_table, read_markdown

_log = logging.getLogger(__name__)

_MARKDOWN = frozenset({".md", ".markdown"})
_HTML = frozenset({".html", ".htm"})
_CHARSET = re.compile(rb"""<(?:meta|\?xml)\b[^<>]*?(?:charset|encoding)\s*=\s*["']?([\w-]+)""", re.IGNORECASE)
_CHARSET_WINDOW = 4096
TEXT_SUFFIXES = _MARKDOWN | _HTML | {".txt", ".tsv", ".tab", ".csv"}


def read_text_format(data: bytes, suffix: str, encoding: str | None) -> Document:
    """Read a file by its suffix, and where the suffix says little, by its content."""
    refuse_foreign_format(data)
    if suffix in _HTML:
        from shaftlock.read.html import read_html  # Its libraries take longer to load than a text takes to read.

        declaration = _CHARSET.search(data[:_CHARSET_WINDOW])
        return read_html(decode(data, encoding, declared=declaration[1].decode() if declaration else None))
    text = decode(data, encoding)
    document = _read_lines(text, suffix)
    return replace(document, blocks=tuple(_with_page_breaks(document.blocks, text))) if "\f" in text else document


def _with_page_breaks(blocks: Iterable[Text | Table], text: str) -> Iterator[Text | Table]:
    """PDF-to-text tools start each page with a form feed. It is given as the rule that others write there."""
    breaks = [number for number, line in enumerate(text.split("\n"), start=1) if "\f" in line][::-1]
    for block in blocks:
        while breaks and breaks[-1] <= (block if isinstance(block, Text) else block.rows[0]).line:
            yield Text("---", breaks.pop())
        while breaks and isinstance(block, Table) and breaks[-1] <= block.rows[-1].line:
            breaks.pop()
        yield block


def _read_lines(text: str, suffix: str) -> Document:
    check_limit(text.count("\n"), MAX_TABLE_ROWS, "lines")
    first_line = 1
    if declaration := split_declaration(text):
        (delimiter, text), first_line = declaration, 2
    elif suffix == ".csv":
        delimiter = delimiter_of_csv(text)
    elif suffix in _MARKDOWN or has_marked_up_table(text):
        _log.info("tables are marked up with pipes or HTML")
        return read_markdown(text)
    elif (delimiter := delimiter_of_plain_text(text)) not in text:
        _log.info("no delimiter: columns are found by their alignment")
        return Document(tuple(read_delimited(tabs_for_alignment(text), "\t")))
    _log.info("delimiter: %r", delimiter)
    return Document(tuple(read_delimited(text, delimiter, first_line)))
