"""What the sheets of a workbook share: strings, number formats and settings."""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from shaftlock.read.refusal import RefusalError
from shaftlock.read.workbook.number_formats import NumberFormat, number_format

_TRUE = ("1", "true")
_ESCAPED_CHARACTER = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_TAG_BY_ALIGNMENT = {"superscript": "sup", "subscript": "sub"}


@dataclass(frozen=True)
class Workbook:
    sheet_parts: list[str]
    strings: list[str]
    formats: list[NumberFormat]
    """By style number."""
    counts_days_from_1904: bool
    awaits_calculation: bool
    """Set by programs that write formulas without working them out."""


def open_workbook(archive: ZipFile) -> Workbook:
    """Read everything but the sheets."""
    main_part = _part_of_kind(_relationships(archive, ""), "officeDocument")
    root = fromstring(archive.read(main_part)) if main_part and main_part.endswith(".xml") else None
    if main_part is None or root is None or local_name(root.tag) != "workbook":
        raise RefusalError("this is not an .xlsx workbook but another zipped file. Save it as .xlsx, CSV or PDF.")
    related = _relationships(archive, main_part)
    sheet_ids = [
        value
        for sheet in root.iterfind("{*}sheets/{*}sheet")
        for name, value in sheet.attrib.items()
        if local_name(name) == "id" and value
    ]
    return Workbook(
        sheet_parts=[related[sheet_id][1] for sheet_id in sheet_ids],
        strings=_shared_strings(archive, _part_of_kind(related, "sharedStrings")),
        formats=_number_formats(archive, _part_of_kind(related, "styles")),
        counts_days_from_1904=any(node.get("date1904") in _TRUE for node in root.iterfind("{*}workbookPr")),
        awaits_calculation=any(node.get("fullCalcOnLoad") in _TRUE for node in root.iterfind("{*}calcPr")),
    )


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


def _relationships(archive: ZipFile, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the name of each part that `part` refers to, by id."""
    folder, name = posixpath.split(part)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    if listing not in archive.namelist():
        return {}
    return {
        link.attrib["Id"]: (
            posixpath.basename(link.attrib["Type"]),
            posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
        )
        for link in fromstring(archive.read(listing))
    }


def _part_of_kind(relationships: dict[str, tuple[str, str]], wanted: str) -> str | None:
    return next((part for kind, part in relationships.values() if kind == wanted), None)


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
