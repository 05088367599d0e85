"""Put the pages of a PDF together as a document."""

import logging
import os
from collections.abc import Iterator
from contextlib import ExitStack, closing
from dataclasses import replace
from pathlib import Path

from shaftlock.read.document import Document, Progress, Table, Text
from shaftlock.read.limits import MAX_PDF_MEMORY_BYTES, MAX_SECONDS_A_PAGE
from shaftlock.read.pdf.layout.furniture import without_furniture
from shaftlock.read.pdf.layout.grid import PageGrid
from shaftlock.read.pdf.layout.prose import Paragraph, in_reading_order, runs_on
from shaftlock.read.pdf.layout.tables import find_tables
from shaftlock.read.pdf.layout.wording import Lexicon, is_wide, unwrap
from shaftlock.read.pdf.page import UNMAPPED, Page
from shaftlock.read.pdf.tolerances import Ratio
from shaftlock.read.refusal import RefusalError
from shaftlock.worker import Confinement, Worker, WorkerEndedError

_log = logging.getLogger(__name__)

_MOST_WORKERS = 4
_NO_UNICODE = "the font does not say which characters its glyphs stand for"
_SENTENCE_ENDS = (".", "。", ":", "：", "!", "?")


def read_pdf(path: Path, progress: Progress | None = None) -> Document:
    """Read a PDF. It is refused if it is beyond a limit, or if it has faults and nothing that can be used."""
    assembly = _Assembly()
    with ExitStack() as cleanup:
        for page in without_furniture(_pages(path, cleanup, progress)):
            assembly.add(page)
    if assembly.unreadable and not assembly.blocks:
        first, *others = assembly.unreadable
        raise RefusalError(first.text + ("; no other page can be read either" if others else ""), f"page {first.page}")
    return Document(tuple(assembly.blocks), tuple(assembly.unreadable))


def _pages(path: Path, cleanup: ExitStack, progress: Progress | None) -> Iterator[Page]:
    """The pages in order. Workers keep a hostile file's appetite, and pdfminer's complaints, out of this process."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1

    def start(rank: int) -> Worker:
        worker = Worker("shaftlock.read.pdf.pages", "read_share", Confinement(MAX_PDF_MEMORY_BYTES, MAX_SECONDS_A_PAGE))
        cleanup.enter_context(closing(worker)).send(path, rank, min(cores, _MOST_WORKERS))
        return worker

    place = None
    try:
        workers = [start(0)]
        count, wanted = workers[0].receive()
        workers += map(start, range(1, wanted))
        for index in range(count):
            place, worker = f"page {index + 1}", workers[index % wanted]
            if 0 < index < wanted:
                worker.receive()  # It begins with the same two numbers as the first.
            yield worker.receive()
            if progress:
                progress(index + 1, count)
    except WorkerEndedError as error:
        raise RefusalError("the PDF reader was stopped, or ran out of time or memory", place) from error


class _Assembly:
    """The document so far, and what the next page may continue."""

    def __init__(self) -> None:
        self.blocks: list[Text | Table] = []
        self.unreadable: list[Text] = []
        self._last: Paragraph | PageGrid | None = None
        self._margin = 0.0
        self._lexicon = Lexicon()

    def add(self, page: Page) -> None:
        if _is_garbled(page):
            page = Page(page.number, fault=f"its text cannot be read: {_NO_UNICODE}")
        if page.fault:
            self.unreadable.append(Text(page.fault, 1, page.number))
        self._lexicon.learn(page.phrases)
        grids, loose = find_tables(page, self._last if isinstance(self._last, PageGrid) else None)
        sizes = [f"{len(grid.ys) - 1} rows × {len(grid.xs) - 1} columns" for grid in grids]
        _log.info("page %d: %s", page.number, page.fault or "; ".join(sizes) or "no table")
        parts = in_reading_order(loose, grids)
        line = 1
        for part in parts:
            block: Text | Table
            if isinstance(part, PageGrid):
                block = part.to_table(page, line, self._lexicon)
            else:
                block = Text(unwrap(part.lines, self._lexicon), line, page.number, part.box.turned(-page.turn).plain())
            self.unreadable += _unmapped_places(block)
            if line == 1 and isinstance(block, Text) and self._runs_on_into(part):
                self._extend_last_paragraph(block.text)
            else:
                self.blocks.append(block)
            line += len(block.rows) if isinstance(block, Table) else 1
        self._last = parts[-1] if parts else None
        self._margin = max((part.box.right for part in parts), default=0)

    def _runs_on_into(self, part: Paragraph | PageGrid) -> bool:
        """Whether the page before ended in the middle of a sentence."""
        if not (isinstance(self._last, Paragraph) and isinstance(part, Paragraph)):
            return False
        end = self._last.lines[-1]
        is_running_text = (
            len(self._last.lines) > 1 or len(part.lines) > 1 or part.lines[0].text.endswith(_SENTENCE_ENDS)
        )
        return is_running_text and not end.text.endswith(_SENTENCE_ENDS) and runs_on(end, part.lines[0], self._margin)

    def _extend_last_paragraph(self, text: str) -> None:
        last = self.blocks[-1]
        assert isinstance(last, Text)
        self.blocks[-1] = replace(last, text=last.text + ("" if is_wide(text) else " ") + text)


def _is_garbled(page: Page) -> bool:
    text = "".join(phrase.text for phrase in page.phrases).replace(" ", "")
    return text.count(UNMAPPED) > Ratio.GARBLED * len(text)


def _unmapped_places(block: Text | Table) -> Iterator[Text]:
    if isinstance(block, Text):
        places = [block]
    else:
        places = [
            Text(cell, row.line, row.page, box)
            for row in block.rows
            for cell, box in zip(row.cells, row.boxes, strict=True)
            if UNMAPPED in cell
        ]
    for place in places:
        if (at := place.text.find(UNMAPPED)) >= 0:
            excerpt = place.text[max(at - 20, 0) : at + 20]
            yield replace(place, text=f"a character in “{excerpt}” cannot be read: {_NO_UNICODE}")
