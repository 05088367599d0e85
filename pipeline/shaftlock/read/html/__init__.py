"""Web pages as a browser shows them: tables as grids, and headings, paragraphs and captions as lines of text."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import cssselect2

from shaftlock.read.document import Document, LeftOut, Table, Text
from shaftlock.read.html.cascade import Cascade
from shaftlock.read.html.flow import Flow
from shaftlock.read.html.grid import MarkupCell, MarkupRow, lay_out
from shaftlock.read.html.looks import Look
from shaftlock.read.html.tree import CELLS, NO_TEXT, SECTIONS, Node, Words, parse
from shaftlock.read.limits import MAX_CELLS, MAX_TABLE_COLUMNS, MAX_TABLE_ROWS
from shaftlock.read.refusal import RefusalError, check_limit
from shaftlock.read.runs import HIDDEN

_SPAN = re.compile(r"\s*\+?(\d{1,18})")


def read_html(text: str, first_line: int = 1, cascade: Cascade | None = None) -> Document:
    """Read a page, or a fragment that begins on `first_line` of a file with the styles of `cascade`."""
    root = parse(text, first_line)
    try:
        return _Page(cascade or Cascade(root)).read(root)
    except RecursionError as error:
        raise RefusalError("its styles are too intricate to follow. Print it to PDF.") from error


class _Element(NamedTuple):
    node: Node
    wrapper: Any
    look: Look


class _Page:
    def __init__(self, cascade: Cascade) -> None:
        self._cascade = cascade
        self._left_out: list[LeftOut] = []
        self._cell_count = 0

    def read(self, root: Node) -> Document:
        # A style sheet that is not at hand may give any element any colour.
        look = Look(colour=None, background=None) if self._cascade.is_partial else Look()
        flow = Flow(self._left_out)
        self._write(self._styled(cssselect2.ElementWrapper.from_html_root(root), look), flow)
        flow.end_paragraph()
        return Document(tuple(flow.blocks), left_out=tuple(self._left_out))

    def _styled(self, wrapper: Any, around: Look) -> _Element:
        node = wrapper.etree_element
        if self._cascade.is_partial and "class" in node.attrib:
            around = replace(around, colour=None, background=None)
        return _Element(node, wrapper, around.inside(node.tag, self._cascade.style_of(wrapper)))

    def _content(self, element: _Element) -> Iterator[tuple[Words, Look] | _Element]:
        wrappers, look = element.wrapper.iter_children(), element.look
        if element.node.tag == "details" and "open" not in element.node.attrib:
            look = replace(look, is_gone=True)
        for item in element.node.content:
            if isinstance(item, Words):
                yield item, look
            elif (child := next(wrappers)).local_name not in NO_TEXT:
                yield self._styled(child, element.look if item.tag == "summary" else look)

    def _write(self, item: tuple[Words, Look] | _Element, flow: Flow) -> None:
        if not isinstance(item, _Element):
            words, look = item
            flow.write(look.run(words.text), words.line)
        elif item.node.tag == "br":
            flow.write(item.look.run(" "), item.node.line)
        elif item.node.tag == "table":
            self._write_table(item, flow)
        else:
            is_paragraph = item.look.is_block and not item.look.is_gone
            if is_paragraph:
                flow.end_paragraph()
            for child in self._content(item):
                self._write(child, flow)
            if is_paragraph:
                flow.end_paragraph()

    def _parts(self, element: _Element, tags: frozenset[str] | set[str], outside: Flow) -> Iterator[_Element]:
        """The children of these kinds. A caption, like any text outside the cells, is shown above its table."""
        for child in self._content(element):
            if isinstance(child, _Element) and child.node.tag in tags:
                yield child
            else:
                self._write(child, outside)

    def _write_table(self, table: _Element, flow: Flow) -> None:
        flow.end_paragraph()
        rows: list[MarkupRow] = []
        columns: list[bool] = []
        for part in self._parts(table, SECTIONS | {"colgroup", "col"}, flow):
            if part.node.tag not in SECTIONS:
                columns += self._collapsed_columns(part, flow)
                continue
            first = len(rows)
            for row in self._parts(part, {"tr"}, flow):
                check_limit(len(rows) + 1, MAX_TABLE_ROWS, "rows", f"line {row.node.line}")
                markup = MarkupRow(row.node.line, len(rows) == first, is_footer=part.node.tag == "tfoot")
                self._fill(markup, row, flow)
                if not row.look.is_gone:
                    rows.append(markup)
        self._cell_count += sum(min(cell.rowspan, len(rows)) * cell.colspan for row in rows for cell in row.cells)
        check_limit(self._cell_count, MAX_CELLS, "cells", f"line {table.node.line}")
        flow.end_paragraph()
        flow.blocks += [self._without(columns, block) for block in lay_out(rows)]

    def _fill(self, markup: MarkupRow, row: _Element, outside: Flow) -> None:
        for element in self._parts(row, CELLS, outside):
            # A rowspan of 0 reaches to the end of the section.
            rowspan = _span(element.node, "rowspan", MAX_TABLE_ROWS, "rows") or MAX_TABLE_ROWS
            cell = MarkupCell(rowspan, _span(element.node, "colspan", MAX_TABLE_COLUMNS, "columns") or 1)
            content = Flow(self._left_out)
            self._write(element, content)
            content.end_paragraph()
            texts = [block.text for block in content.blocks if isinstance(block, Text)]
            if len(texts) == len(content.blocks):
                cell.text = " ".join(texts)
            else:
                markup.nested += content.blocks
            if not element.look.is_gone:
                markup.cells.append(cell)

    def _collapsed_columns(self, part: _Element, outside: Flow) -> list[bool]:
        columns = list(self._parts(part, {"col"}, outside)) or [part]
        return [
            self._cascade.style_of(column.wrapper).get("visibility") == "collapse"
            for column in columns
            for _ in range(_span(column.node, "span", MAX_TABLE_COLUMNS, "columns"))
        ]

    def _without(self, collapsed: list[bool], block: Text | Table) -> Text | Table:
        if isinstance(block, Text) or not any(collapsed):
            return block
        gone = {index for index, is_collapsed in enumerate(collapsed) if is_collapsed}
        rows = []
        for row in block.rows:
            self._left_out += [
                LeftOut(text, HIDDEN, row.line) for at, text in enumerate(row.cells) if text and at in gone
            ]
            rows.append(replace(row, cells=tuple("" if at in gone else text for at, text in enumerate(row.cells))))
        return Table(tuple(rows))


def _span(node: Node, attribute: str, limit: int, things: str) -> int:
    digits = _SPAN.match(node.get(attribute, ""))
    if not digits:
        return 1
    check_limit(int(digits[1]), limit, f"{things} in one merged cell", f"line {node.line}")
    return int(digits[1])
