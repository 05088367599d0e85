"""Word documents, through python-docx. A line is a paragraph or a row of a table, counted from the start."""

from collections.abc import Iterator
from io import BytesIO
from itertools import count
from typing import Any

import docx
from docx.oxml.ns import qn

from shaftlock.messages import Message
from shaftlock.read.archives import open_archive, refusing_damage
from shaftlock.read.document import Document, LeftOut, Row, Table, Text
from shaftlock.read.limits import MAX_TABLE_COLUMNS, MAX_TABLE_NESTING, MAX_TABLE_ROWS
from shaftlock.read.refusal import check_limit
from shaftlock.read.runs import COLOURLESS, HIDDEN, SMALLEST_TYPE, STRUCK, Run, Script, blends_in, seen

_SCRIPTS: dict[str | None, Script] = {"superscript": "sup", "subscript": "sub"}
_OFF = ("0", "false", "off")
_SIGNS = {qn("w:tab"): " ", qn("w:br"): " ", qn("w:cr"): " ", qn("w:noBreakHyphen"): "-"}
_SYMBOL_FONT = {0x66: "φ", 0x6A: "φ", 0x46: "Φ", 0x6D: "μ", 0xB1: "±", 0xB4: "×", 0xB0: "°", 0x2D: "-", 0xD7: "·"}
_LEAST_RAISE = 4
"""In half points."""
_DEEPEST_STYLE = 20
_WHITE = "FFFFFF"
_HIGHLIGHTS = {"white": _WHITE, "black": "000000"}


def read_word(data: bytes) -> Document:
    with refusing_damage("document"):
        open_archive(data, "a Word document")
        document = docx.Document(BytesIO(data))
        reader = _Reader(document.element, document.styles.element)
        blocks = tuple(reader.blocks(document.element.body))
    return Document(blocks, left_out=tuple(reader.left_out))


class _Reader:
    def __init__(self, document: Any, styles: Any) -> None:
        # A page colour, or a shape behind the text, may make white type show.
        self._paper = None if document.xpath("w:background | .//wp:anchor | .//w:pict") else _WHITE
        self.left_out: list[LeftOut] = []
        self._styles = {style.styleId: style for style in styles.style_lst}
        self._lines = count(1)

    def blocks(self, container: Any, depth: int = 1) -> Iterator[Text | Table]:
        for element in _children(container, "w:p", "w:tbl"):
            if element.tag == qn("w:tbl"):
                yield from self._table(element, depth)
            elif text := self._text([element], line := next(self._lines)):
                yield Text(text, line)

    def _table(self, table: Any, depth: int) -> Iterator[Text | Table]:
        """The table, and after it those inside its cells."""
        check_limit(depth, MAX_TABLE_NESTING, "tables inside one another")
        rows, nested = [], []
        for row in _children(table, "w:tr"):
            line = next(self._lines)
            check_limit(line, MAX_TABLE_ROWS, "rows and paragraphs")
            cells = list(_children(row, "w:tc"))
            width = row.grid_before + sum(cell.grid_span for cell in cells)
            check_limit(width, MAX_TABLE_COLUMNS, "columns", f"line {line}")
            from_above: list[int] = []
            texts, left_out = [""] * row.grid_before, len(self.left_out)
            for cell in cells:
                is_layout, is_continued = any(True for _ in _children(cell, "w:tbl")), cell.vMerge == "continue"
                if is_layout:
                    nested.append(cell)
                if is_continued:
                    from_above += range(len(texts), len(texts) + cell.grid_span)
                text = "" if is_layout or is_continued else self._text(list(_children(cell, "w:p")), line)
                texts += [text, *[""] * (cell.grid_span - 1)]
            if any(texts) or len(self.left_out) == left_out:
                rows.append(Row(tuple(texts), line, merged_from_above=tuple(from_above)))
        if any(sum(map(bool, row.cells)) > 1 for row in rows):
            yield Table(tuple(rows))
        else:
            yield from (Text(text, row.line) for row in rows for text in row.cells if text)
        for cell in nested:
            yield from self.blocks(cell, depth + 1)

    def _text(self, paragraphs: list[Any], line: int) -> str:
        runs = []
        for paragraph in paragraphs:
            runs += [*(self._run(run, paragraph) for run in _children(paragraph, "w:r")), Run(" ")]
        text, left_out = seen(runs)
        self.left_out += [LeftOut(*piece, line) for piece in left_out]
        return " ".join(text.split())

    def _run(self, run: Any, paragraph: Any) -> Run:
        layers = [run, *self._lineage(run.style), *self._lineage(paragraph.style)]

        def setting(name: str) -> str | None:
            found = (layer.find(f"{qn('w:rPr')}/{qn(name)}") for layer in layers)
            return next((each.get(qn("w:val"), "on") for each in found if each is not None), None)

        def is_on(name: str) -> bool:
            return setting(name) not in (None, *_OFF)

        text = "".join(map(_characters, run))
        if run.xpath("ancestor::w:del | ancestor::w:moveFrom | ancestor::w:tr/w:trPr/w:del"):
            return Run(text, unseen=Message("deleted as a tracked change"))
        half_points = setting("w:sz") or ""
        if is_on("w:vanish") or (half_points.isdigit() and int(half_points) < 2 * SMALLEST_TYPE):
            return Run(text, unseen=HIDDEN)
        if colour := setting("w:color"):
            highlight = setting("w:highlight")
            ground = self._fill(run, layers) if highlight in (None, "none") else _HIGHLIGHTS.get(highlight)
            if blends_in(colour, ground):
                return Run(text, unseen=COLOURLESS)
        raised_by = setting("w:position") or ""
        script = (
            "sup" if raised_by.isdigit() and int(raised_by) >= _LEAST_RAISE else _SCRIPTS.get(setting("w:vertAlign"))
        )
        return Run(text, script, STRUCK if is_on("w:strike") or is_on("w:dstrike") else None)

    def _fill(self, run: Any, layers: list[Any]) -> str | None:
        """The nearest shading behind a run. None if it is not known: a table's style shades only some of its cells."""
        for element in (*layers, *run.iterancestors()):
            for shading in element.iterfind(f"*/{qn('w:shd')}"):
                fill: str = shading.get(qn("w:fill"), "auto").upper()
                if shading.get(qn("w:val")) not in ("clear", "nil"):
                    return None
                if fill != "AUTO":
                    return fill
            styles = self._lineage(element.tblStyle_val) if element.tag == qn("w:tbl") else ()
            if any(style.xpath(".//w:shd") for style in styles):
                return None
        return self._paper

    def _lineage(self, style_id: str | None) -> Iterator[Any]:
        for _ in range(_DEEPEST_STYLE):
            if (style := self._styles.get(style_id)) is None:
                return
            yield style
            style_id = style.basedOn_val


def _children(element: Any, *names: str) -> Iterator[Any]:
    """Also those that a content control, a link or a tracked change is wrapped around."""
    tags = [qn(name) for name in names]
    for child in element:
        if child.tag in tags:
            yield child
        elif child.tag not in (qn("w:p"), qn("w:tbl"), qn("w:rt")):
            yield from _children(child, *names)


def _characters(element: Any) -> str:
    if element.tag in (qn("w:t"), qn("w:delText")):
        return element.text or ""
    if element.tag == qn("w:sym"):
        is_known = element.get(qn("w:font")) == "Symbol"
        return (is_known and _SYMBOL_FONT.get(int(element.get(qn("w:char")), 16) & 0xFF)) or "\N{REPLACEMENT CHARACTER}"
    if element.tag == qn("w:ruby"):
        return "".join(text.text or "" for base in element.iter(qn("w:rubyBase")) for text in base.iter(qn("w:t")))
    return _SIGNS.get(element.tag, "")
