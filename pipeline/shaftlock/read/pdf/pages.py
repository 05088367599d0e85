"""What a worker does: open a PDF, and turn its share of the pages into phrases and edges."""

import logging
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path

import pdfplumber
from pdfminer.pdfdocument import PDFDocument, PDFEncryptionError
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import dict_value, resolve1

from shaftlock.messages import Message
from shaftlock.read.document import LeftOut
from shaftlock.read.limits import MAX_PAGES, MAX_PDF_MEMORY_BYTES
from shaftlock.read.pdf.content.canvas import Canvas
from shaftlock.read.pdf.content.fonts import Typefaces
from shaftlock.read.pdf.content.painter import paint
from shaftlock.read.pdf.content.streams import DamageError, guard_streams
from shaftlock.read.pdf.geometry import runs_of
from shaftlock.read.pdf.lettering.leaders import without_leaders
from shaftlock.read.pdf.lettering.phrases import find_phrases, reading_turn
from shaftlock.read.pdf.lettering.strokes import read_strokes
from shaftlock.read.pdf.lettering.watermarks import without_watermarks
from shaftlock.read.pdf.page import Drawing, Glyph, Page
from shaftlock.read.pdf.tolerances import Count, Ratio
from shaftlock.read.pdf.visible.view import View, Viewer
from shaftlock.read.refusal import RefusalError
from shaftlock.read.runs import HIDDEN, STRUCK

_REPRINT = Message("print the file to a new PDF")
_PAGES_BETWEEN_FORGETTING = 25
_FEWEST_PAGES_A_WORKER = 4  # Starting a worker costs about as much as a few pages.


def read_share(path: Path, rank: int, most_workers: int, first: int = 1) -> Iterator[tuple[int, int] | Page]:
    """First how many pages there are and how many workers they are worth, then the pages of the worker `rank`.

    A worker that takes the place of another begins at the page `first`.
    """
    logging.disable()
    guard_streams()
    document, count = _open(path)
    workers = max(min(most_workers, count // _FEWEST_PAGES_A_WORKER), 1)
    yield count, workers
    share = ((number, source) for number, source in islice(_walk(document), rank, None, workers) if number >= first)
    for done, (number, source) in enumerate(share):
        if done % _PAGES_BETWEEN_FORGETTING == 0:
            typefaces, viewer = Typefaces(), Viewer(path)
        try:
            canvas = paint(source, typefaces)
            yield _page(number, canvas, viewer.view(number, canvas))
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


def _page(number: int, canvas: Canvas, view: View) -> Page:
    turn = reading_turn(view.glyphs)
    glyphs, struck, rules = read_strokes(without_leaders(without_watermarks(view.glyphs)), view.shapes, turn)
    drawing = replace(view.shapes, rules=rules).drawing(canvas.box, turn)
    phrases = tuple(find_phrases(glyphs, drawing, turn))

    left_out = []
    for cause, unread in ((HIDDEN, _not_shown_again(view.hidden, glyphs)), (STRUCK, struck)):
        for phrase in find_phrases(unread, Drawing(), 0):
            why = cause if canvas.box.holds_centre_of(phrase.box) else Message("outside the page")
            left_out.append(LeftOut(phrase.text, why, page=number, box=phrase.box.plain()))
    page = Page(number, canvas.box.turned(turn), turn, phrases, drawing, _fault(canvas, view), tuple(left_out))
    return replace(page, is_picture=_is_picture(canvas, view), is_text_layer=view.is_text_layer)


def _not_shown_again(hidden: list[Glyph], showing: list[Glyph]) -> list[Glyph]:
    """Without the texts that are painted once more in the same place, where they show."""

    def spot(glyph: Glyph) -> tuple[str, int, int]:
        return glyph.text, round(glyph.start), round(glyph.baseline)

    shown = set(map(spot, showing)) if hidden else set()
    texts = runs_of(hidden, lambda text, glyph: glyph.baseline == text[-1].baseline)
    return [glyph for text in texts if not shown.issuperset(map(spot, text)) for glyph in text]


def _is_picture(canvas: Canvas, view: View) -> bool:
    if not view.glyphs:
        return bool(canvas.images) or len(canvas.shapes.figures) > Count.FEWEST_OUTLINED_LETTERS
    is_filled = canvas.pictured_share > Ratio.SCAN or len(canvas.shapes.figures) > Count.OUTLINED_LETTERS
    return is_filled and len(view.glyphs) < Count.STAMP_GLYPHS and not view.is_text_layer


def _fault(canvas: Canvas, view: View) -> str | None:
    if view.is_text_layer:
        return Message("its text is an invisible layer over a scan, so OCR may have misread figures")
    if canvas.undrawn_notes:
        notes = ", ".join(f"“{note.text[:40]}”" for note in canvas.undrawn_notes[:3])
        return Message(
            "the note {notes} is stored without its look, so neither it nor the text under it is read; {remedy}",
            notes=notes,
            remedy=_REPRINT,
        )
    return view.doubt


def _cause(error: BaseException) -> str:
    # pdfplumber wraps what pdfminer raises.
    cause = error.args[0] if error.args and isinstance(error.args[0], Exception) else error
    if isinstance(cause, PDFEncryptionError):
        return Message("the PDF is encrypted; save a copy without the password")
    if isinstance(cause, DamageError | RefusalError):
        message: str = cause.args[0]
        return message
    if isinstance(cause, MemoryError):
        return Message(
            "reading it takes more than the limit of {limit} GiB of memory", limit=MAX_PDF_MEMORY_BYTES // 2**30
        )
    if isinstance(cause, OSError):
        return Message("the file cannot be read ({error})", error=cause.strerror)
    return Message("it is damaged or not a PDF ({error})", error=str(cause)[:80] or type(cause).__name__)
