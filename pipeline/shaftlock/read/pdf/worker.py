"""The process that opens a PDF and turns its share of the pages into phrases and edges.

It answers on standard output with pickles: the number of pages, then each of its pages, or an InputError.
Its share comes on standard input, and when that closes it ends, so it cannot outlive its parent.
"""

import faulthandler
import logging
import os
import pickle
import sys
import threading
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

import pdfplumber
from pdfminer.pdfdocument import PDFDocument, PDFEncryptionError
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import dict_value, resolve1

from shaftlock.errors import InputError
from shaftlock.read.limits import MAX_PAGES
from shaftlock.read.pdf.content.fonts import Typefaces
from shaftlock.read.pdf.content.painter import Canvas, paint
from shaftlock.read.pdf.content.streams import OversizedError, UnreadableError, guard_streams
from shaftlock.read.pdf.layout.phrases import find_phrases, reading_turn
from shaftlock.read.pdf.page import Page

MAX_MEMORY_BYTES = 2 * 2**30
MAX_SECONDS_A_STEP = 120
_PAGES_BETWEEN_FORGETTING = 25
_STAMP_GLYPHS = 100
"""A scan may carry this much real text: a page number, a stamp."""


def main(path: Path) -> None:
    logging.disable()
    guard_streams()
    _limit_memory()
    try:
        faulthandler.dump_traceback_later(MAX_SECONDS_A_STEP, exit=True)
        document, count = _open(path)
        _send(count)
        first, step = map(int, sys.stdin.readline().split())
        threading.Thread(target=_end_with_parent, daemon=True).start()
        for page in _pages(path, document, first, step):
            _send(page)
    except InputError as error:
        _send(error)
    os._exit(0)  # freeing every parsed object one by one would only keep the parent waiting


def _limit_memory() -> None:
    if sys.platform == "linux":
        import resource

        with suppress(ValueError):  # a stricter limit is in force
            resource.setrlimit(resource.RLIMIT_AS, (MAX_MEMORY_BYTES, MAX_MEMORY_BYTES))


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


def _send(message: int | Page | InputError) -> None:
    faulthandler.cancel_dump_traceback_later()
    pickle.dump(message, sys.stdout.buffer)
    sys.stdout.buffer.flush()


def _open(path: Path) -> tuple[PDFDocument, int]:
    """The document and the number of its pages."""
    try:
        document = pdfplumber.open(path).doc
        declared = resolve1(dict_value(document.catalog.get("Pages")).get("Count"))
        count = declared if isinstance(declared, int) else 0
        found = 0 if count > MAX_PAGES else sum(1 for _ in islice(_walk(document), MAX_PAGES + 1))
    except Exception as error:  # on a damaged file pdfminer may raise anything
        raise InputError(f"{path.name}: {_cause(error)}") from error
    if max(count, found) > MAX_PAGES:
        raise InputError(f"{path.name}: the PDF has more than the limit of {MAX_PAGES:,} pages; split it")
    if found < count:
        raise InputError(f"{path.name}: the PDF is damaged: only {found} of its {count} pages are there")
    if not found:
        raise InputError(f"{path.name}: the PDF has no pages")
    return document, found


def _walk(document: PDFDocument) -> Iterator[PDFPage]:
    """The pages, without pdfminer's keeping all that it has parsed for them."""
    for number, page in enumerate(PDFPage.create_pages(document), start=1):
        yield page
        if number % _PAGES_BETWEEN_FORGETTING == 0:
            document._cached_objs.clear()
            document._parsed_objs.clear()


def _pages(path: Path, document: PDFDocument, first: int, step: int) -> Iterator[Page]:
    for done, (index, source) in enumerate(islice(enumerate(_walk(document)), first, None, step)):
        if done % _PAGES_BETWEEN_FORGETTING == 0:
            typefaces = Typefaces()
        faulthandler.dump_traceback_later(MAX_SECONDS_A_STEP, exit=True)
        try:
            yield _page(index + 1, paint(source, typefaces))
        except (OversizedError, MemoryError) as error:
            raise InputError(f"{path.name}, page {index + 1}: {_cause(error)}") from error
        except Exception as error:
            yield Page(index + 1, fault=_cause(error))


def _page(number: int, canvas: Canvas) -> Page:
    turn = reading_turn(canvas.glyphs)
    drawing = canvas.shapes.drawing(canvas.box, turn)
    phrases = tuple(find_phrases(canvas.glyphs, drawing, turn))
    return Page(number, canvas.box.turned(turn), turn, phrases, drawing, _fault(canvas))


def _fault(canvas: Canvas) -> str | None:
    pictured = sum(image.width * image.height for image in canvas.images) / (canvas.box.width * canvas.box.height)
    if (canvas.images and not canvas.glyphs) or (pictured > 0.7 and len(canvas.glyphs) < _STAMP_GLYPHS):
        return "it is a picture (a scan) with no text; use the maker's original PDF, or run OCR and check the result"
    if canvas.images and canvas.invisible_glyphs > len(canvas.glyphs) / 2:
        return "its text is an invisible layer over a scan, so OCR may have misread figures"
    if len(canvas.shapes.figures) > _STAMP_GLYPHS and not canvas.glyphs:
        return "it has no text, only drawings or letters turned into outlines"
    return None


def _cause(error: BaseException) -> str:
    # pdfplumber wraps what pdfminer raises.
    cause = error.args[0] if error.args and isinstance(error.args[0], Exception) else error
    if isinstance(cause, PDFEncryptionError):
        return "the PDF is encrypted; save a copy without the password"
    if isinstance(cause, UnreadableError):
        return str(cause)
    if isinstance(cause, MemoryError):
        return f"reading it takes more than the limit of {MAX_MEMORY_BYTES // 2**30} GiB of memory"
    if isinstance(cause, OSError):
        return f"the file cannot be read ({cause.strerror})"
    return f"it is damaged or not a PDF ({str(cause)[:80] or type(cause).__name__})"


if __name__ == "__main__":
    main(Path(sys.argv[1]))
