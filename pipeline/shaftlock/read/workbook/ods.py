"""OpenDocument spreadsheets, through odfdo."""

import re
from collections.abc import Iterator
from functools import cache, partial
from io import BytesIO

from odfdo import Document, Element

from shaftlock.read.archives import open_archive
from shaftlock.read.limits import MAX_TABLE_COLUMNS, MAX_TABLE_ROWS
from shaftlock.read.refusal import RefusalError
from shaftlock.read.runs import Script
from shaftlock.read.workbook.cells import (
    Cell,
    CellStyle,
    Font,
    date_cell,
    error_cell,
    figure_cell,
    text_cell,
    uncalculated_cell,
)
from shaftlock.read.workbook.number_formats import exactly, plain, rounded
from shaftlock.read.workbook.sheet import LEAST_ROOM, Sheet, SheetFiller

_Properties = dict[str, str]
_FIGURE = re.compile(r"-?\d(?:[\d.,'’\xa0\u202f]*\d)?")
_DEEPEST_STYLE = 20
_LENGTH = re.compile(r"(\d*\.?\d+)(pt|mm|cm|in)")
_POINTS = {"pt": 1, "mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72}


def sheets_of(data: bytes) -> list[SheetFiller]:
    open_archive(data, "an OpenDocument spreadsheet")
    document = Document(BytesIO(data))
    if "spreadsheet" not in document.mimetype:
        raise RefusalError("this is not a spreadsheet but another OpenDocument file. Save it as .docx or PDF.")
    book = _Book(document)
    return [partial(book.fill, table) for table in document.body.get_elements("table:table")]


class _Book:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._properties = cache(self._look_up)

    def fill(self, table: Element, sheet: Sheet) -> None:
        sheet.is_hidden = (
            self._properties("table", table.attributes.get("table:style-name")).get("table:display") == "false"
        )
        column_styles: list[tuple[range, str | None]] = []
        for columns, column in _repeated(table.get_elements(".//table:table-column"), "columns"):
            column_styles.append((columns, column.attributes.get("table:default-cell-style-name")))
            if self._is_hidden(column, "table-column", "style:column-width"):
                sheet.hidden_columns.append(columns)
        for lines, row in _repeated(table.get_elements(".//table:table-row"), "rows"):
            cells = {}
            for columns, element in _repeated(row.children, "columns"):
                attributes = element.attributes
                # A run of equal cells is cut just beyond the limit, which `add_row` then reports.
                for at in columns[: MAX_TABLE_COLUMNS + 1] if element.children or "office:value" in attributes else ():
                    of_column = next((name for span, name in column_styles if at in span), None)
                    of_row = row.attributes.get("table:default-cell-style-name")
                    cells[at] = self._cell(element, attributes.get("table:style-name") or of_row or of_column)
                height, width = (int(attributes.get(f"table:number-{each}-spanned", 1)) for each in ("rows", "columns"))
                if height * width > 1:
                    sheet.merge(range(lines[0], lines[0] + height), range(columns[0], columns[0] + width))
            for line in lines[: MAX_TABLE_ROWS + 1] if cells else ():
                sheet.add_row(line, cells)
            if self._is_hidden(row, "table-row", "style:row-height"):
                sheet.hidden_lines.update(range(lines.start, min(lines.stop, MAX_TABLE_ROWS + 1)))

    def _is_hidden(self, element: Element, family: str, extent: str) -> bool:
        room = _points(self._properties(family, element.attributes.get("table:style-name")).get(extent, ""))
        return element.attributes.get("table:visibility", "visible") != "visible" or (
            room is not None and room < LEAST_ROOM
        )

    def _cell(self, element: Element, style_name: str | None) -> Cell:
        attributes = element.attributes
        properties = self._properties("table-cell", style_name)
        fill = properties.get("fo:background-color", "transparent").replace("transparent", "#ffffff")
        style = CellStyle(font=_font(properties), fill=None if "conditional" in properties else fill)
        runs = [run for line in element.get_elements("text:p") for run in (*self._runs(line, properties), ("\n", None))]
        shown = "".join(text for text, _ in runs).strip()
        kind = attributes.get("office:value-type")
        if attributes.get("calcext:value-type") == "error":
            return error_cell(shown)
        if kind in ("float", "percentage", "currency"):
            return figure_cell(*_figure(float(attributes["office:value"]), shown), style)
        if kind in ("date", "time"):
            return date_cell(attributes.get("office:date-value", shown))
        if not kind and not shown and "table:formula" in attributes:
            return uncalculated_cell(attributes["table:formula"].partition("=")[2])
        return text_cell(runs, style)

    def _runs(self, element: Element, around: _Properties) -> Iterator[tuple[str, Font | None]]:
        if element.tag == "text:span":
            around = around | self._properties("text", element.attributes.get("text:style-name"))
        is_space = element.tag in ("text:s", "text:tab", "text:line-break")
        yield " " if is_space else element.text or "", _font(around)
        for child in element.children:
            yield from self._runs(child, around)
            yield child.tail or "", _font(around)

    def _look_up(self, family: str, name: str | None) -> _Properties:
        """What a style sets, over what those that it is based on set."""
        properties: _Properties = {}
        for _ in range(_DEEPEST_STYLE):
            if not name or (style := self._document.get_style(family, name)) is None:
                break
            for group in style.children:
                properties = ({"conditional": ""} if group.tag == "style:map" else group.attributes) | properties
            name = style.attributes.get("style:parent-style-name")
        return properties


def _repeated(elements: list[Element], what: str) -> Iterator[tuple[range, Element]]:
    """Each element with the rows or columns that it stands for. The last often stands for a million."""
    start = 1
    for element in elements:
        stop = start + int(element.attributes.get(f"table:number-{what}-repeated", 1))
        yield range(start, stop), element
        start = stop


def _points(length: str) -> float | None:
    return float(found[1]) * _POINTS[found[2]] if (found := _LENGTH.fullmatch(length)) else None


def _font(properties: _Properties) -> Font:
    position = properties.get("style:text-position", "0").split()[0]
    script: Script | None = None
    if position.rstrip("%") != "0":
        script = "sub" if position == "sub" or position.startswith("-") else "sup"
    is_automatic = properties.get("style:use-window-font-color") == "true"
    strokes = {properties.get(f"style:text-line-through-{each}") for each in ("style", "type")} - {None}
    colour = None if is_automatic else properties.get("fo:color")
    return Font(bool(strokes) and "none" not in strokes, script, colour, _points(properties.get("fo:font-size", "")))


def _figure(value: float, shown: str) -> tuple[str, str]:
    """A number as it is shown, and with all its digits.

    The file has the shown text, but in its author's locale. So `1.234,5 kN` gives the words, and the stored value,
    rounded until it has those digits, gives the figure.
    """
    number = exactly(value * 100 if "%" in shown else value)
    for figure in _FIGURE.finditer(shown):
        digits = re.sub(r"\D", "", figure[0])
        before, after = shown[: figure.start()], shown[figure.end() :]
        for decimals in range(len(digits) if not re.match(r"E[-+]?\d|.*/", after) else 0):
            if abs(rounded(number, decimals)).scaleb(decimals) == int(digits):
                before += "-" * (figure[0][0] == "-" and number >= 0)
                before, after = (words if re.search(r"[\w%]", words) else "" for words in (before, after))
                figures = (plain(each, len(digits) - decimals) for each in (rounded(number, decimals), number))
                shown, unrounded = (f"{before}{each}{after}" for each in figures)
                return shown, unrounded
    # Fractions and powers of ten are written out. Words alone, such as a dash for nought, stay.
    is_bare = not re.search(r"[^\W\dE]", shown) and _FIGURE.search(shown) and not shown.startswith("#")
    return plain(number) if is_bare or shown.startswith("##") else shown, plain(number)
