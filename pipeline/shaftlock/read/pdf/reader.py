"""Put the pages of a PDF together as a document."""

import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, closing
from dataclasses import replace
from pathlib import Path

from shaftlock.messages import Message
from shaftlock.read.document import Document, LeftOut, Progress, Table, Text
from shaftlock.read.limits import MAX_PDF_MEMORY_BYTES, MAX_SECONDS_A_PAGE
from shaftlock.read.pdf.joining.joiner import Joiner
from shaftlock.read.pdf.layout.furniture import without_furniture
from shaftlock.read.pdf.layout.grid import PageGrid
from shaftlock.read.pdf.layout.prose import Paragraph, in_reading_order, runs_on
from shaftlock.read.pdf.layout.tables import find_tables
from shaftlock.read.pdf.layout.wording import Lexicon, is_wide, unwrap
from shaftlock.read.pdf.page import UNMAPPED, Page
from shaftlock.read.pdf.tolerances import Ratio
from shaftlock.read.refusal import RefusalError
from shaftlock.worker import Confinement, Worker, WorkerEndedError, cores

_log = logging.getLogger(__name__)

_MOST_WORKERS = 4
_MOST_STOPS = 3  # Each may have taken the whole time that a page is allowed.
_STOPPED = Message("the PDF reader was stopped, or ran out of time or memory")
_NO_UNICODE = Message("the font does not say which characters its glyphs stand for")
_SENTENCE_ENDS = (".", "。", ":", "：", "!", "?")


def read_pdf(
    path: Path, progress: Progress | None = None, scan: Callable[[Page], Page] = lambda page: page
) -> Document:
    """Read a PDF. `scan` fills in the pages that are pictures."""
    with ExitStack() as cleanup:
        return assemble(map(scan, _pages(path, cleanup, progress)))


def assemble(pages: Iterable[Page]) -> Document:
    """Pages are refused if they have faults and nothing that can be used."""
    assembly = _Assembly()
    for page in without_furniture(pages):
        assembly.add(page)
    if assembly.unreadable and not assembly.has_text:
        first, *others = assembly.unreadable
        raise RefusalError(first.text + ("; no other page can be read either" if others else ""), f"page {first.page}")
    return Document(tuple(assembly.blocks), tuple(assembly.unreadable), left_out=tuple(assembly.left_out))


def _pages(path: Path, cleanup: ExitStack, progress: Progress | None) -> Iterator[Page]:
    """The pages in order. Workers keep a hostile file's appetite, and pdfminer's complaints, out of this process."""
    most_workers = min(cores(), _MOST_WORKERS)

    def start(rank: int, first: int = 1) -> Worker:
        worker = Worker("shaftlock.read.pdf.pages", "read_share", Confinement(MAX_PDF_MEMORY_BYTES, MAX_SECONDS_A_PAGE))
        cleanup.enter_context(closing(worker)).send(path, rank, most_workers, first)
        return worker

    def next_page(worker: Worker) -> Page:
        answer = worker.receive()
        page: Page = answer if isinstance(answer, Page) else worker.receive()  # Each begins with the two numbers.
        return page

    workers = [start(0)]
    try:
        count, wanted = workers[0].receive()
    except WorkerEndedError as error:
        raise RefusalError(_STOPPED) from error
    workers += map(start, range(1, wanted))
    stops = 0
    for number in range(1, count + 1):
        rank = (number - 1) % wanted
        try:
            yield next_page(workers[rank])
        except WorkerEndedError as error:
            if (stops := stops + 1) > _MOST_STOPS:
                raise RefusalError(f"{_STOPPED}, as on {_MOST_STOPS} pages before", f"page {number}") from error
            workers[rank] = start(rank, first=number + 1)
            yield Page(number, fault=_STOPPED)
        if progress:
            progress(number, count)


class _Assembly:
    """The document so far, and what the next page may continue."""

    def __init__(self) -> None:
        self.blocks: list[Text | Table] = []
        self.unreadable: list[Text] = []
        self.left_out: list[LeftOut] = []
        self.has_text = False
        self._last: Paragraph | PageGrid | None = None
        self._margin = 0.0
        self._lexicon = Lexicon()
        self._joiner = Joiner(self.blocks)

    def add(self, page: Page) -> None:
        if _is_garbled(page):
            page = Page(page.number, fault=Message("its text cannot be read: {cause}", cause=_NO_UNICODE))
        if page.fault:
            self.unreadable.append(Text(page.fault, 1, page.number))
        self.left_out += page.left_out
        self.has_text |= bool(page.phrases)
        self._lexicon.learn(page.phrases)
        try:
            self._lay_out(page)
        except Exception as error:  # A fault of the table finder must not cost the other pages.
            _log.info("page %d cannot be laid out", page.number, exc_info=True)
            cause = Message(
                "its tables cannot be made out ({error}), so its figures are not read", error=type(error).__name__
            )
            self.unreadable.append(Text(Message("{cause}; type them as CSV", cause=cause), 1, page.number))
            self._last = None

    def _lay_out(self, page: Page) -> None:
        continued = self._last if isinstance(self._last, PageGrid) else None
        grids, loose = find_tables(page, continued)
        sizes = [f"{len(grid.ys) - 1} rows × {len(grid.xs) - 1} columns" for grid in grids]
        _log.info("page %d: %s", page.number, page.fault or "; ".join(sizes) or "no table")
        parts = in_reading_order(loose, grids)
        line = 1
        for part in parts:
            if isinstance(part, PageGrid):
                table = part.to_table(page, line, self._lexicon)
                self.unreadable += _unmapped_places(table)
                self._joiner.add(table, part, page, follows=continued if line == 1 else None)
                line += len(table.rows)
                continue
            text = Text(unwrap(part.lines, self._lexicon), line, page.number, part.box.turned(-page.turn).plain())
            self.unreadable += _unmapped_places(text)
            if line == 1 and self._runs_on_into(part):
                self._extend_last_paragraph(text.text)
            else:
                self.blocks.append(text)
            line += 1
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
            yield replace(
                place,
                text=Message("a character in “{excerpt}” cannot be read: {cause}", excerpt=excerpt, cause=_NO_UNICODE),
            )
