"""Web pages: tables as grids, and headings, paragraphs and captions as lines of text."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from shaftlock.read.document import Table, Text
from shaftlock.read.html.flow import INLINE_TAGS, Flow
from shaftlock.read.html.grid import MarkupCell, MarkupRow, lay_out
from shaftlock.read.limits import MAX_CELLS, MAX_TABLE_COLUMNS, MAX_TABLE_NESTING, MAX_TABLE_ROWS
from shaftlock.read.refusal import RefusalError, check_limit

_CHARSET = re.compile(rb"""<(?:meta|\?xml)\b[^<>]*?(?:charset|encoding)\s*=\s*["']?([\w-]+)""", re.IGNORECASE)
_CHARSET_WINDOW = 4096
_SPAN = re.compile(r"\s*\+?(\d{1,18})")
_NOT_SHOWN = frozenset({"script", "style", "template", "title"})
_SECTIONS = frozenset({"thead", "tbody", "tfoot"})
_TABLE_PARTS = _SECTIONS | {"caption", "tr", "td", "th"}
_PARAGRAPHS = frozenset(
    {"address", "article", "aside", "blockquote", "center", "dd", "div", "dl", "dt", "figcaption", "figure", "footer"}
    | {"h1", "h2", "h3", "h4", "h5", "h6", "header", "hr", "li", "main", "nav", "ol", "p", "pre", "section", "ul"}
)


def declared_charset(data: bytes) -> str | None:
    """The encoding that a page claims for itself."""
    declaration = _CHARSET.search(data[:_CHARSET_WINDOW])
    return declaration[1].decode() if declaration else None


def read_html(text: str, first_line: int = 1) -> list[Text | Table]:
    """Read a page, or a fragment that begins on `first_line` of its file."""
    parser = _PageParser(first_line)
    try:
        parser.feed(text)
        parser.close()
    except AssertionError as error:  # How html.parser reports a malformed `<![`.
        raise RefusalError(f"the markup is broken ({error}).", f"line {parser.line}") from error
    return parser.finish()


@dataclass
class _OpenTable:
    line: int
    surroundings: Flow
    rows: list[MarkupRow] = field(default_factory=list)
    row: MarkupRow | None = None
    cell_content: Flow | None = None
    section: str = "tbody"
    section_is_new: bool = False

    def start_section(self, section: str) -> None:
        self.row, self.section, self.section_is_new = None, section, True

    def start_row(self, line: int) -> MarkupRow:
        self.row = MarkupRow(line, self.section_is_new, is_footer=self.section == "tfoot")
        self.rows.append(self.row)
        self.section_is_new = False
        return self.row

    def start_cell(self, cell: MarkupCell, line: int) -> None:
        (self.row or self.start_row(line)).cells.append(cell)
        self.cell_content = Flow()

    def end_cell(self) -> None:
        if self.row and self.cell_content:
            self.cell_content.end_paragraph()
            blocks = self.cell_content.blocks
            texts = [block.text for block in blocks if isinstance(block, Text)]
            if len(texts) == len(blocks):
                self.row.cells[-1].text = " ".join(texts)
            else:
                self.row.nested += blocks
        self.cell_content = None


class _PageParser(HTMLParser):
    """End tags may be left out, so every tag of a table ends the cell that is open."""

    def __init__(self, first_line: int) -> None:
        super().__init__()
        self._lines_before = first_line - 1
        self._page = Flow()
        self._tables: list[_OpenTable] = []
        self._skipping_until: str | None = None
        self._cell_count = 0

    @property
    def line(self) -> int:
        return self._lines_before + self.getpos()[0]

    @property
    def _flow(self) -> Flow:
        """Where text goes now. A caption, like any text outside the cells, is shown above its table."""
        if not self._tables:
            return self._page
        return self._tables[-1].cell_content or self._tables[-1].surroundings

    def finish(self) -> list[Text | Table]:
        if self._tables:
            raise RefusalError("this table has no </table>: the file is cut short.", f"line {self._tables[-1].line}")
        self._page.end_paragraph()
        return self._page.blocks

    def handle_data(self, data: str) -> None:
        if not self._skipping_until:
            self._flow.write(data, self.line)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self._skipping_until:
            return
        if tag in _NOT_SHOWN:
            self._skipping_until = tag
        elif tag == "br":
            self.handle_data(" ")
        elif tag in INLINE_TAGS:
            self._flow.start_inline(tag, dict(attrs))
        elif tag in _PARAGRAPHS:
            self._flow.end_paragraph()
        elif tag == "table":
            self._start_table()
        elif tag in _TABLE_PARTS and self._tables:
            self._start_table_part(tag, dict(attrs))

    def handle_endtag(self, tag: str) -> None:
        if self._skipping_until:
            if tag == self._skipping_until:
                self._skipping_until = None
        elif tag in INLINE_TAGS:
            self._flow.end_inline(tag)
        elif tag in _PARAGRAPHS:
            self._flow.end_paragraph()
        elif tag in _TABLE_PARTS and self._tables:
            self._end_table_part(tag)
        elif tag == "table" and self._tables:
            self._end_table()
        elif tag in ("body", "html"):
            while self._tables:
                self._end_table()

    def _start_table(self) -> None:
        if self._tables and not self._tables[-1].cell_content:
            self._end_table()
        check_limit(len(self._tables) + 1, MAX_TABLE_NESTING, "tables inside one another", f"line {self.line}")
        self._flow.end_paragraph()
        self._tables.append(_OpenTable(self.line, self._flow))

    def _start_table_part(self, tag: str, attributes: dict[str, str | None]) -> None:
        table = self._tables[-1]
        table.end_cell()
        if tag in _SECTIONS:
            table.start_section(tag)
        elif tag == "tr":
            check_limit(len(table.rows) + 1, MAX_TABLE_ROWS, "rows", f"line {self.line}")
            table.start_row(self.line)
        elif tag in ("td", "th"):
            # A rowspan of 0 reaches to the end of the section.
            rowspan = self._span(attributes.get("rowspan"), MAX_TABLE_ROWS, "rows") or MAX_TABLE_ROWS
            colspan = self._span(attributes.get("colspan"), MAX_TABLE_COLUMNS, "columns") or 1
            table.start_cell(MarkupCell(rowspan, colspan), self.line)

    def _end_table_part(self, tag: str) -> None:
        table = self._tables[-1]
        table.end_cell()
        if tag in _SECTIONS:
            table.start_section("tbody")
        elif tag == "tr":
            table.row = None

    def _end_table(self) -> None:
        table = self._tables.pop()
        table.end_cell()
        height = len(table.rows)
        self._cell_count += sum(min(cell.rowspan, height) * cell.colspan for row in table.rows for cell in row.cells)
        check_limit(self._cell_count, MAX_CELLS, "cells", f"line {table.line}")
        table.surroundings.end_paragraph()
        table.surroundings.blocks += lay_out(table.rows)

    def _span(self, attribute: str | None, limit: int, things: str) -> int:
        digits = _SPAN.match(attribute or "")
        if not digits:
            return 1
        check_limit(int(digits[1]), limit, f"{things} in one merged cell", f"line {self.line}")
        return int(digits[1])
