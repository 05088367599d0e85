"""What a worker does: open a PDF, and turn its share of the pages into phrases and edges."""

import logging
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import pdfplumber
from pdfminer.pdfdocument import PDFDocument, PDFEncryptionError
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import dict_value, resolve1

from shaftlock.read.limits import MAX_PAGES, MAX_PDF_MEMORY_BYTES
from shaftlock.read.pdf.content.fonts import Typefaces
from shaftlock.read.pdf.content.painter import Canvas, paint
from shaftlock.read.pdf.content.streams import DamageError, guard_streams
from shaftlock.read.pdf.layout.phrases import find_phrases, reading_turn
from shaftlock.read.pdf.page import Page
from shaftlock.read.pdf.tolerances import Count, Ratio
from shaftlock.read.refusal import RefusalError

_PAGES_BETWEEN_FORGETTING = 25
_FEWEST_PAGES_A_WORKER = 4  # Starting a worker costs about as much as a few pages.


def read_share(path: Path, rank: int, most_workers: int) -> Iterator[tuple[int, int] | Page]:
    """First how many pages there are and how many workers they are worth, then the pages of the worker `rank`."""
    logging.disable()
    guard_streams()
    document, count = _open(path)
    workers = max(min(most_workers, count // _FEWEST_PAGES_A_WORKER), 1)
    yield count, workers
    for done, (number, source) in enumerate(islice(_walk(document), rank, None, workers)):
        if done % _PAGES_BETWEEN_FORGETTING == 0:
            typefaces = Typefaces()
        try:
            yield _page(number, paint(source, typefaces))
        except (RefusalError, MemoryError) as error:
            raise RefusalError(_cause(error), f"page {number}") from error
        except Exception as error:
            yield Page(number, fault=_cause(error))


def _open(path: Path) -> tuple[PDFDocument, int]:
    """The document and the number of its pages."""
    try:
        document = pdfplumber.open(path).doc
        declared = resolve1(dict_value(document.catalog.get("Pages")).get("Count"))
        count = declared if isinstance(declared, int) else 0
        found = 0 if count > MAX_PAGES else sum(1 for _ in islice(_walk(document), MAX_PAGES + 1))
    except Exception as error:  # on a damaged file pdfminer may raise anything
        raise RefusalError(_cause(error)) from error
    if max(count, found) > MAX_PAGES:
        raise RefusalError(f"the PDF has more than the limit of {MAX_PAGES:,} pages; split it")
    if found < count:
        raise RefusalError(f"the PDF is damaged: only {found} of its {count} pages are there")
    if not found:
        raise RefusalError("the PDF has no pages")
    return document, found


def _walk(document: PDFDocument) -> Iterator[tuple[int, PDFPage]]:
    """The numbered pages, without pdfminer's keeping all that it has parsed for them."""
    for number, page in enumerate(PDFPage.create_pages(document), start=1):
        yield number, page
        if number % _PAGES_BETWEEN_FORGETTING == 0:
            # No public call does this, so pyproject.toml bounds the version of pdfminer.
            document._cached_objs.clear()
            document._parsed_objs.clear()


def _page(number: int, canvas: Canvas) -> Page:
    turn = reading_turn(canvas.glyphs)
    drawing = canvas.shapes.drawing(canvas.box, turn)
    phrases = tuple(find_phrases(canvas.glyphs, drawing, turn))
    return Page(number, canvas.box.turned(turn), turn, phrases, drawing, _fault(canvas))


def _fault(canvas: Canvas) -> str | None:
    pictured = sum(image.width * image.height for image in canvas.images) / (canvas.box.width * canvas.box.height)
    if (canvas.images and not canvas.glyphs) or (pictured > Ratio.SCAN and len(canvas.glyphs) < Count.STAMP_GLYPHS):
        return "it is a picture (a scan) with no text; use the maker's original PDF, or run OCR and check the result"
    if canvas.images and canvas.invisible_glyphs > len(canvas.glyphs) / 2:
        return "its text is an invisible layer over a scan, so OCR may have misread figures"
    if len(canvas.shapes.figures) > Count.OUTLINED_LETTERS and not canvas.glyphs:
        return "it has no text, only drawings or letters turned into outlines"
    return None


def _cause(error: BaseException) -> str:
    # pdfplumber wraps what pdfminer raises.
    cause = error.args[0] if error.args and isinstance(error.args[0], Exception) else error
    if isinstance(cause, PDFEncryptionError):
        return "the PDF is encrypted; save a copy without the password"
    if isinstance(cause, DamageError | RefusalError):
        return str(cause)
    if isinstance(cause, MemoryError):
        return f"reading it takes more than the limit of {MAX_PDF_MEMORY_BYTES // 2**30} GiB of memory"
    if isinstance(cause, OSError):
        return f"the file cannot be read ({cause.strerror})"
    return f"it is damaged or not a PDF ({str(cause)[:80] or type(cause).__name__})"
