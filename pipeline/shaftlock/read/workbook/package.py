"""What the sheets of a workbook share: strings, number formats and settings."""

import re
from collections.abc import Iterator
from typing import IO
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from openpyxl.packaging.relationship import get_dependents, get_rels_path

from shaftlock.read.refusal import RefusalError
from shaftlock.read.workbook.number_formats import NumberFormat, number_format

_TRUE = ("1", "true")
_ESCAPED_CHARACTER = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_TAG_BY_ALIGNMENT = {"superscript": "sup", "subscript": "sub"}


class Workbook:
    """Everything but the sheets."""

    def __init__(self, archive: ZipFile) -> None:
        main_part = _related_parts(archive, "").get("officeDocument", "")
        root = fromstring(archive.read(main_part)) if main_part.endswith(".xml") else None
        if root is None or local_name(root.tag) != "workbook":
            raise RefusalError("this is not an .xlsx workbook but another zipped file. Save it as .xlsx, CSV or PDF.")
        parts = _related_parts(archive, main_part)
        attributes = [attribute for sheet in root.iterfind("{*}sheets/{*}sheet") for attribute in sheet.items()]
        self.sheet_parts = [parts[value] for name, value in attributes if local_name(name) == "id" and value]
        self.strings = _shared_strings(archive, parts.get("sharedStrings"))
        self.formats = _number_formats(archive, parts.get("styles"))  # By style number.
        self.counts_days_from_1904 = any(node.get("date1904") in _TRUE for node in root.iterfind("{*}workbookPr"))
        # Set by programs that write formulas without working them out.
        self.awaits_calculation = any(node.get("fullCalcOnLoad") in _TRUE for node in root.iterfind("{*}calcPr"))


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


def rich_text(string: Element) -> str:
    """A string with raised, lowered and struck-out runs tagged, and without the readings Excel adds to kanji."""
    pieces = []
    for child in string:
        if local_name(child.tag) == "t":
            pieces.append(child.text or "")
        elif local_name(child.tag) == "r":
            text, tag = child.findtext("{*}t", ""), _tag_of_run(child)
            pieces.append(f"<{tag}>{text}</{tag}>" if tag and text.strip() else text)
    text = "".join(pieces).replace("</sup><sup>", "").replace("</sub><sub>", "")
    return _ESCAPED_CHARACTER.sub(lambda escape: chr(int(escape[1], 16)), text).strip()


def _tag_of_run(run: Element) -> str | None:
    if any(strike.get("val", "1") in _TRUE for strike in run.iterfind("{*}rPr/{*}strike")):
        return "del"
    alignment = run.find("{*}rPr/{*}vertAlign")
    return None if alignment is None else _TAG_BY_ALIGNMENT.get(alignment.get("val", ""))


def _related_parts(archive: ZipFile, part: str) -> dict[str, str]:
    """The names of the parts that `part` refers to, each under its id (`rId1`) and under its kind (`styles`)."""
    listing = get_rels_path(part)
    links = get_dependents(archive, listing) if listing in archive.namelist() else []
    return {key: link.target for link in links for key in (link.Id, link.Type.rpartition("/")[2])}


def _shared_strings(archive: ZipFile, part: str | None) -> list[str]:
    if part not in archive.namelist():
        return []
    with archive.open(part) as xml:
        return [rich_text(string) for _, string in stream_elements(xml, "si")]


def _number_formats(archive: ZipFile, part: str | None) -> list[NumberFormat]:
    if part not in archive.namelist():
        return []
    styles = fromstring(archive.read(part))
    custom = {int(node.attrib["numFmtId"]): node.get("formatCode") for node in styles.iterfind("{*}numFmts/*")}
    format_ids = [int(style.get("numFmtId", 0)) for style in styles.iterfind("{*}cellXfs/*")]
    return [number_format(format_id, custom.get(format_id)) for format_id in format_ids]
