"""The scanned pages of one file: read by a worker, and afterwards marked in the document."""

import logging
from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import replace
from pathlib import Path
from typing import cast

from shaftlock.messages import Message
from shaftlock.read.document import Box, Document, Progress, ScannedLine, Table, Text
from shaftlock.read.limits import MAX_SCAN_MEMORY_BYTES, MAX_SECONDS_A_SCANNED_PAGE
from shaftlock.read.pdf.geometry import Rect
from shaftlock.read.pdf.page import Page
from shaftlock.read.pdf.reader import assemble, read_pdf
from shaftlock.read.refusal import RefusalError
from shaftlock.read.scan import PICTURE_SUFFIXES, has_ocr
from shaftlock.read.scan.layout import page_of
from shaftlock.read.scan.pictures import count_pages
from shaftlock.read.scan.separators import with_usual_separators
from shaftlock.read.scan.sheet import Sheet
from shaftlock.worker import Confinement, Worker, WorkerEndedError

_log = logging.getLogger(__name__)

_NO_OCR = Message(
    'it is a picture (a scan, or letters turned into outlines). To read it, run: pip install "shaftlock[ocr]"'
)
_MORE_TEXT = 1.5
"""A page that has some real text is a scan if OCR finds this many times as much."""


def read_pages(path: Path, progress: Progress | None, cache_folder: Path | None) -> Document:
    """Read a picture file, or a PDF of which any page may be a picture."""
    with closing(_Scanner(path, cache_folder)) as scanner:
        if path.suffix.lower() in PICTURE_SUFFIXES:
            document = assemble(map(scanner.read, _picture_pages(path, progress)))
        else:
            document = read_pdf(path, progress, scanner.read)
    return scanner.marked(document)


def _picture_pages(path: Path, progress: Progress | None) -> Iterator[Page]:
    count = count_pages(path)
    for number in range(1, count + 1):
        yield Page(number, is_picture=True)
        if progress:
            progress(number, count)


class _Scanner:
    def __init__(self, path: Path, cache_folder: Path | None) -> None:
        self._path, self._cache_folder = path, cache_folder
        self._worker: Worker | None = None
        self._sheets: dict[int | None, Sheet] = {}
        self._text_layers: set[int] = set()
        self._cached: set[Path | None] = set()

    def read(self, page: Page) -> Page:
        """The page with what OCR finds on it, if it is a picture."""
        if page.is_text_layer:
            self._text_layers.add(page.number)
        if not page.is_picture:
            return page
        if not has_ocr():
            return replace(page, fault=_NO_OCR)
        try:
            sheet = self._sheet(page.number)
        except RefusalError as refusal:
            return replace(page, fault=refusal.cause.removesuffix("."))
        except (WorkerEndedError, RuntimeError) as error:
            _log.info("page %d: OCR failed", page.number, exc_info=True)
            self.close()
            return replace(
                page, fault=Message("OCR failed on it ({error})", error=str(error).strip().splitlines()[-1][:200])
            )
        if not sheet.words and not page.phrases:
            return replace(page, fault=Message("it is a picture in which OCR finds no text"))
        found, real = (sum(len(each.text) for each in texts) for texts in (sheet.words, page.phrases))
        if found <= _MORE_TEXT * real:
            return page
        self._sheets[page.number] = sheet
        return page_of(sheet, page.number)

    def marked(self, document: Document) -> Document:
        """The document with the confidence of what was scanned, and with its boxes on the pages as displayed."""
        blocks: list[Text | Table] = []
        scanned: list[ScannedLine] = []
        for block in document.blocks:
            if isinstance(block, Text):
                if block.page and block.box and self._is_scanned(block.page):
                    scanned.append(ScannedLine(block.page, block.line, (self._confidence(block.page, block.box),)))
                    block = replace(block, box=self._displayed(block.page, block.box))
            elif any(self._is_scanned(row.page) for row in block.rows):
                block = self._marked_table(block, scanned)
            blocks.append(block)
        self._forget_other_pages()
        return replace(document, blocks=tuple(blocks), scanned=tuple(scanned))

    def close(self) -> None:
        if self._worker:
            self._worker.close()
        self._worker = None

    def _sheet(self, number: int) -> Sheet:
        confinement = Confinement(MAX_SCAN_MEMORY_BYTES, MAX_SECONDS_A_SCANNED_PAGE)
        self._worker = self._worker or Worker("shaftlock.read.scan.pages", "read_page", confinement)
        sheet, kept = cast(tuple[Sheet, Path | None], self._worker.call(self._path, number, self._cache_folder))
        self._cached.add(kept)
        _log.info("page %d: OCR finds %d phrases", number, len(sheet.words))
        return sheet

    def _is_scanned(self, page: int | None) -> bool:
        return page in self._sheets or page in self._text_layers

    def _marked_table(self, table: Table, scanned: list[ScannedLine]) -> Table:
        rows = []
        for row, (cells, doubted) in zip(table.rows, with_usual_separators(table), strict=True):
            if row.page and self._is_scanned(row.page):
                is_ours = row.page in self._sheets
                confidences = (
                    0.0 if is_ours and index in doubted else self._confidence(row.page, box) if text else None
                    for index, (text, box) in enumerate(zip(cells, row.boxes, strict=True))
                )
                scanned.append(ScannedLine(row.page, row.line, tuple(confidences)))
                boxes = tuple(self._displayed(row.page, box) for box in row.boxes)
                row = replace(row, cells=cells if is_ours else row.cells, boxes=boxes)
            rows.append(row)
        return Table(tuple(rows))

    def _confidence(self, page: int, box: Box) -> float | None:
        if page not in self._sheets:
            return None
        left, top, right, bottom = box
        level = (words for words in self._sheets[page].words if words.box[1] < bottom and words.box[3] > top)
        area = Rect(left, top, right, bottom)
        return min((words.confidence for words in level if area.holds_centre_of(Rect(*words.box))), default=0.0)

    def _displayed(self, page: int, box: Box) -> Box:
        return self._sheets[page].displayed(box) if page in self._sheets else box

    def _forget_other_pages(self) -> None:
        if self._cache_folder and self._cached:
            for path in set(self._cache_folder.glob("*.json")).difference(self._cached):
                with suppress(OSError):
                    path.unlink()
