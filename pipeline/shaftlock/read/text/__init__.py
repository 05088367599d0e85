"""The formats that are text, from their bytes to a document."""

import logging
from collections.abc import Iterable

from shaftlock.read.document import Document, Table, Text
from shaftlock.read.html import declared_charset, read_html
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
TEXT_SUFFIXES = _MARKDOWN | _HTML | {".txt", ".tsv", ".tab", ".csv"}


def read_text_format(data: bytes, suffix: str, encoding: str | None) -> Document:
    """Read a file by its suffix, and where the suffix says little, by its content."""
    refuse_foreign_format(data)
    if suffix in _HTML:
        return Document(tuple(read_html(decode(data, encoding, declared=declared_charset(data)))))
    return Document(tuple(_read_lines(decode(data, encoding), suffix)))


def _read_lines(text: str, suffix: str) -> Iterable[Text | Table]:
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
        return read_delimited(tabs_for_alignment(text), "\t")
    _log.info("delimiter: %r", delimiter)
    return read_delimited(text, delimiter, first_line)
