"""What the sheets of an .xlsx workbook share: strings, styles and settings."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import IO
from xml.etree.ElementTree import Element, ParseError, fromstring, iterparse
from zipfile import ZipFile

from openpyxl.packaging.relationship import get_dependents, get_rels_path
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from shaftlock.read.refusal import RefusalError
from shaftlock.read.runs import Script
from shaftlock.read.workbook.cells import CellStyle, Font
from shaftlock.read.workbook.colours import WHITE, Palette
from shaftlock.read.workbook.number_formats import number_format

TRUE = ("1", "true")
_ESCAPED_CHARACTER = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_SCRIPTS: dict[str | None, Script] = {"superscript": "sup", "subscript": "sub"}

_Runs = list[tuple[str, Font | None]]


class Workbook:
    """Everything but the sheets."""

    def __init__(self, archive: ZipFile) -> None:
        main_part = _related_parts(archive, "").get("officeDocument", "")
        root = fromstring(archive.read(main_part)) if main_part.endswith(".xml") else None
        if root is None or local_name(root.tag) != "workbook":
            raise RefusalError("this is not an .xlsx workbook but another zipped file. Save it as .xlsx, CSV or PDF.")
        parts = _related_parts(archive, main_part)
        sheets = [
            (parts[value], sheet.get("state", "visible"))
            for sheet in root.iterfind("{*}sheets/{*}sheet")
            for name, value in sheet.items()
            if local_name(name) == "id" and value
        ]
        self.sheet_parts = [part for part, _ in sheets]
        self.hidden_parts = {part for part, state in sheets if state != "visible"}
        self.palette = Palette(_theme(archive, parts.get("theme")))
        self.strings = _shared_strings(archive, parts.get("sharedStrings"), self.palette)
        self.styles = _styles(archive, parts.get("styles"), self.palette)
        counts_from_1904 = any(node.get("date1904") in TRUE for node in root.iterfind("{*}workbookPr"))
        self.epoch = MAC_EPOCH if counts_from_1904 else WINDOWS_EPOCH
        # Set by programs that write formulas without working them out.
        self.awaits_calculation = any(node.get("fullCalcOnLoad") in TRUE for node in root.iterfind("{*}calcPr"))


def local_name(name: str) -> str:
    """A name without its namespace, which differs between the strict and the usual file format."""
    return name.rpartition("}")[2]


def stream_elements(xml: IO[bytes], *names: str) -> Iterator[tuple[str, Element]]:
    """Each element of these names, which is emptied once it has been used."""
    endings = tuple(f"}}{name}" for name in names)
    for _, element in iterparse(xml):
        if element.tag.endswith(endings):
            yield local_name(element.tag), element
            element.clear()


def runs_of(string: Element, palette: Palette) -> _Runs:
    """The runs of a string with their own fonts, and without the readings that Excel adds to kanji."""
    runs: _Runs = []
    for child in string:
        if local_name(child.tag) == "t":
            runs.append((child.text or "", None))
        elif local_name(child.tag) == "r":
            font = child.find("{*}rPr")
            runs.append((child.findtext("{*}t", ""), None if font is None else _font(font, palette)))
    return [(_ESCAPED_CHARACTER.sub(lambda escape: chr(int(escape[1], 16)), text), font) for text, font in runs]


def _related_parts(archive: ZipFile, part: str) -> dict[str, str]:
    """The names of the parts that `part` refers to, each under its id (`rId1`) and under its kind (`styles`)."""
    listing = get_rels_path(part)
    links = get_dependents(archive, listing) if listing in archive.namelist() else []
    return {key: link.target for link in links for key in (link.Id, link.Type.rpartition("/")[2])}


def _theme(archive: ZipFile, part: str | None) -> Element | None:
    """A damaged theme costs only its colours."""
    with suppress(ParseError):
        return fromstring(archive.read(part)) if part in archive.namelist() else None
    return None


def _shared_strings(archive: ZipFile, part: str | None, palette: Palette) -> list[_Runs]:
    if part not in archive.namelist():
        return []
    with archive.open(part) as xml:
        return [runs_of(string, palette) for _, string in stream_elements(xml, "si")]


def _styles(archive: ZipFile, part: str | None, palette: Palette) -> dict[str, CellStyle]:
    """By their numbers, as the cells spell them."""
    if part not in archive.namelist():
        return {}
    root = fromstring(archive.read(part))
    codes = {int(node.attrib["numFmtId"]): node.get("formatCode") for node in root.iterfind("{*}numFmts/*")}
    fonts = dict(enumerate(_font(font, palette) for font in root.iterfind("{*}fonts/*")))
    # The style of a table, or a conditional format, may paint a cell that has no fill of its own.
    may_be_painted = root.find("{*}dxfs/*/{*}fill") is not None or any(
        "/tables/" in name for name in archive.namelist()
    )
    unfilled = None if may_be_painted else WHITE
    fills = dict(enumerate(_fill(fill, unfilled, palette) for fill in root.iterfind("{*}fills/*")))
    styles = {}
    for number, style in enumerate(root.iterfind("{*}cellXfs/*")):
        format_id, font, fill = (int(style.get(name, 0)) for name in ("numFmtId", "fontId", "fillId"))
        styles[str(number)] = CellStyle(
            number_format(format_id, codes.get(format_id)), fonts.get(font, Font()), fills.get(fill)
        )
    return styles


def _font(font: Element, palette: Palette) -> Font:
    is_struck = any(strike.get("val", "1") in TRUE for strike in font.iterfind("{*}strike"))
    alignment = next((node.get("val") for node in font.iterfind("{*}vertAlign")), None)
    size = next((float(node.get("val", "inf")) for node in font.iterfind("{*}sz")), None)
    return Font(is_struck, _SCRIPTS.get(alignment), palette.colour(font.find("{*}color")), size)


def _fill(fill: Element, unfilled: str | None, palette: Palette) -> str | None:
    if (pattern := fill.find("{*}patternFill")) is None:
        return None
    return {"none": unfilled, "solid": palette.colour(pattern.find("{*}fgColor"))}.get(
        pattern.get("patternType", "none")
    )
