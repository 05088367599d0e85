"""Files to lines and grids of cells. Only this stage knows file formats."""

import logging
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from shaftlock.errors import InputError
from shaftlock.read.document import Document, Progress, Table
from shaftlock.read.limits import MAX_FILE_BYTES
from shaftlock.read.refusal import RefusalError, check_limit
from shaftlock.read.scan import PICTURE_SUFFIXES
from shaftlock.read.signatures import suffix_of
from shaftlock.read.text import TEXT_SUFFIXES, read_text_format

__all__ = [
    "ORIGINAL_SUFFIXES",
    "PICTURE_SUFFIXES",
    "SUFFIXES",
    "UNSUPPORTED_SUFFIXES",
    "Progress",
    "check_file",
    "read_content",
    "read_document",
]

_log = logging.getLogger(__name__)

_WORKBOOK_SUFFIXES = frozenset({".xlsx", ".xlsm", ".xls", ".ods"})
_FORMAT_TO_SAVE_AS = {
    **dict.fromkeys((".xlsb", ".numbers"), ".xlsx or CSV"),
    **dict.fromkeys((".doc", ".odt", ".rtf"), ".docx or PDF"),
}

SUFFIXES = TEXT_SUFFIXES | _WORKBOOK_SUFFIXES | PICTURE_SUFFIXES | {".docx", ".pdf"}
ORIGINAL_SUFFIXES = PICTURE_SUFFIXES | {".xls", ".ods", ".docx"}
"""Files that release 0.1.0 could not read, so that folders hold them beside a copy in another format."""
UNSUPPORTED_SUFFIXES = frozenset(_FORMAT_TO_SAVE_AS)
"""Files that may well be catalogs, and that `read_document` refuses with advice on how to save them."""


def read_document(
    path: Path,
    *,
    encoding: str | None = None,
    progress: Progress | None = None,
    as_stored: bool = False,
    scan_cache: Path | None = None,
) -> Document:
    """Read what a person sees in a file of any supported format. The encoding of a text is detected unless it is given.

    `as_stored` is for a user's own figures: a visible sheet then keeps its hidden rows and columns, and all its digits.
    What OCR finds on each page is kept in the folder `scan_cache`.
    """
    _log.info("reading %s", path)
    with _naming(path):
        _check_file(path)
        return _not_empty(_read_by_suffix(path, encoding, progress, as_stored, scan_cache))


def read_content(data: bytes, name: str, *, as_stored: bool = False) -> Document:
    """Read a text or a workbook that has no suffix to tell its format, as from a pipe. `name` is for messages."""
    with _naming(name):
        check_limit(len(data), MAX_FILE_BYTES, "bytes")
        if (suffix := suffix_of(data)) in TEXT_SUFFIXES:
            return _not_empty(read_text_format(data, suffix, None))
        from shaftlock.read.workbook import read_workbook

        return _not_empty(read_workbook(data, suffix, as_stored=as_stored))


def _not_empty(document: Document) -> Document:
    if not document.blocks and not document.unreadable:
        causes = " or ".join(dict.fromkeys(piece.cause for piece in document.left_out))
        raise RefusalError(f"all its text is {causes}." if causes else "the file holds no text.")
    tables = sum(isinstance(block, Table) for block in document.blocks)
    _log.info("tables: %d; lines of text: %d", tables, len(document.blocks) - tables)
    return document


def check_file(path: Path) -> None:
    """Refuse, without reading it, a file that is missing, empty, too large or of a format that cannot be read."""
    with _naming(path):
        _check_file(path)


@contextmanager
def _naming(path: Path | str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror or error}).") from error
    except RefusalError as refusal:
        where = f"{path}, {refusal.place}" if refusal.place else path
        raise InputError(f"{where}: {refusal.cause}") from refusal


def _check_file(path: Path) -> None:
    status = path.stat()
    if not stat.S_ISREG(status.st_mode):
        raise RefusalError("this is not a file.")
    if status.st_size == 0:
        raise RefusalError("the file is empty.")
    check_limit(status.st_size, MAX_FILE_BYTES, "bytes")
    suffix = path.suffix.lower()
    if suffix in _FORMAT_TO_SAVE_AS:
        raise RefusalError(f"{suffix} files cannot be read. Save it as {_FORMAT_TO_SAVE_AS[suffix]}.")
    if suffix not in SUFFIXES:
        raise RefusalError(f"the format is not known. The name must end in one of {', '.join(sorted(SUFFIXES))}.")
    if suffix in PICTURE_SUFFIXES:
        from shaftlock.read.scan.pictures import count_pages

        count_pages(path)


def _read_by_suffix(
    path: Path, encoding: str | None, progress: Progress | None, as_stored: bool, scan_cache: Path | None
) -> Document:
    suffix = path.suffix.lower()
    if suffix in TEXT_SUFFIXES:
        return read_text_format(path.read_bytes(), suffix, encoding)
    # These are imported only when needed, because their libraries take longer to load than a text takes to read.
    if suffix in _WORKBOOK_SUFFIXES:
        from shaftlock.read.workbook import read_workbook

        return read_workbook(path.read_bytes(), suffix, progress, as_stored=as_stored)
    if suffix == ".docx":
        from shaftlock.read.word import read_word

        return read_word(path.read_bytes())
    from shaftlock.read.scan.reader import read_pages

    return read_pages(path, progress, scan_cache)
