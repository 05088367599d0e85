"""The formats that are text, from their bytes to a document."""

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
    if declaration := split_declaration(text):
        delimiter, below = declaration
        return read_delimited(below, delimiter, first_line=2)
    if suffix == ".csv":
        return read_delimited(text, delimiter_of_csv(text))
    if suffix in _MARKDOWN or has_marked_up_table(text):
        return read_markdown(text)
    delimiter = delimiter_of_plain_text(text)
    if delimiter not in text:
        text = tabs_for_alignment(text)
    return read_delimited(text, delimiter)
