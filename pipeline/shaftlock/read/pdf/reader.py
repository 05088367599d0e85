"""Put the pages of a PDF together as a document."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from shaftlock.errors import InputError
from shaftlock.read.document import Document, Table, Text
from shaftlock.read.pdf.layout.furniture import without_furniture
from shaftlock.read.pdf.layout.grid import Grid
from shaftlock.read.pdf.layout.prose import Paragraph, in_reading_order, runs_on
from shaftlock.read.pdf.layout.tables import find_tables
from shaftlock.read.pdf.layout.wording import Lexicon, is_wide, unwrap
from shaftlock.read.pdf.page import UNMAPPED, Page
from shaftlock.read.pdf.pool import open_pages

_NO_UNICODE = "the font does not say which characters its glyphs stand for"
_SENTENCE_ENDS = (".", "。", ":", "：", "!", "?")


def read_pdf(path: Path, progress: Callable[[int, int], None] | None = None) -> Document:
    """Read a PDF. `progress` is called with the pages done and the pages in all.

    Raises InputError if nothing in the file can be used, or if it is beyond a limit.
    """
    assembly = _Assembly()
    with open_pages(path) as (count, pages):
        for page in without_furniture(pages):
            assembly.add(page)
            if progress:
                progress(page.number, count)
    if assembly.blocks:
        return Document(tuple(assembly.blocks), tuple(assembly.unreadable))
    if not assembly.unreadable:
        raise InputError(f"{path.name}: the PDF has no text")
    first, others = assembly.unreadable[0], len(assembly.unreadable) - 1
    raise InputError(
        f"{path.name}, page {first.page}: {first.text}" + "; no other page can be read either" * bool(others)
    )


class _Assembly:
    """The document so far, and what the next page may continue."""

    def __init__(self) -> None:
        self.blocks: list[Text | Table] = []
        self.unreadable: list[Text] = []
        self._last: Paragraph | Grid | None = None
        self._margin = 0.0
        self._lexicon = Lexicon()

    def add(self, page: Page) -> None:
        if _is_garbled(page):
            page = Page(page.number, fault=f"its text cannot be read: {_NO_UNICODE}")
        if page.fault:
            self.unreadable.append(Text(page.fault, 1, page.number))
        self._lexicon.learn(page.phrases)
        grids, loose = find_tables(page, self._last if isinstance(self._last, Grid) else None)
        parts = in_reading_order(loose, grids)
        line = 1
        for part in parts:
            block: Text | Table
            if isinstance(part, Grid):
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

    def _runs_on_into(self, part: Paragraph | Grid) -> bool:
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
    return text.count(UNMAPPED) > 0.8 * len(text)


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
