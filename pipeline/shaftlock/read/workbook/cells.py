"""The text of one cell, and the cause if it is not the figure that its author meant."""

from datetime import datetime
from xml.etree.ElementTree import Element

from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from shaftlock.read.workbook.number_formats import NumberFormat
from shaftlock.read.workbook.package import Workbook, rich_text

_GENERAL = NumberFormat()


def read_cell(cell: Element, workbook: Workbook) -> tuple[str, str | None]:
    """The text, and what is wrong with it. A doubtful cell is never left empty, nor does it look like a number."""
    namespace = cell.tag.removesuffix("c")
    kind = cell.get("t", "n")
    stored = cell.findtext(f"{namespace}v", "").strip()
    formula = cell.findtext(f"{namespace}f")
    # A program that cannot calculate stores no result, or a zero in place of one.
    if formula is not None and kind == "n" and (not stored or (stored == "0" and workbook.awaits_calculation)):
        return f"={formula}", "is a formula with no saved result. Open the workbook in Excel and save it."
    if kind == "inlineStr":
        return "".join(map(rich_text, cell.findall(f"{namespace}is"))), None
    if not stored:
        return "", None

    match kind:
        case "s":
            return workbook.strings[int(stored)], None
        case "b":
            return "TRUE" if stored == "1" else "FALSE", None
        case "e":
            return stored, f"holds the error {stored}."
        case "d":
            return _doubtful_date(stored.removesuffix("T00:00:00"))
        case "n":
            return _read_number(stored, int(cell.get("s", 0)), workbook)
        case _:
            return stored, None


def _read_number(stored: str, style: int, workbook: Workbook) -> tuple[str, str | None]:
    number_format = workbook.formats[style] if style < len(workbook.formats) else _GENERAL
    if not number_format.is_date:
        return number_format.write(stored), None
    try:
        moment = from_excel(float(stored), MAC_EPOCH if workbook.counts_days_from_1904 else WINDOWS_EPOCH)
    except OverflowError:
        return "#####", f"holds {stored}, formatted as a date. Format it as a number."
    text = moment.isoformat(sep=" ") if isinstance(moment, datetime) else moment.isoformat()
    return _doubtful_date(text.removesuffix(" 00:00:00"))


def _doubtful_date(text: str) -> tuple[str, str]:
    return text, f"is the date or time {text}. Excel makes dates of entries such as 5-6 and 3/4: retype those as text."
