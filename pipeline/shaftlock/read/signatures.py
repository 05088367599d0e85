"""The format of a text or workbook, told by its bytes."""

import re

from shaftlock.read.refusal import OLE, ZIP, RefusalError

# An archive holds the names of its members as they are, and OpenDocument's media type too.
_IN_ARCHIVE = {b"xl/workbook.xml": ".xlsx", b"application/vnd.oasis.opendocument.spreadsheet": ".ods"}
_MARKUP = re.compile(rb"(?:\xef\xbb\xbf)?\s*<(?:!doctype|html|table|meta|\?xml)\b", re.IGNORECASE)


def suffix_of(data: bytes) -> str:
    """Any text but a web page counts as CSV, whose reader finds its encoding and delimiter."""
    if data.startswith(OLE):
        return ".xls"
    if not data.startswith((ZIP, b"%PDF-")):
        return ".html" if _MARKUP.match(data) else ".csv"
    for mark, suffix in _IN_ARCHIVE.items():
        if mark in data:
            return suffix
    raise RefusalError("this is neither a text nor a workbook. Give it as a file, with its suffix.")
