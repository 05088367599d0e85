"""Excel workbooks.

openpyxl lends its knowledge of the package, of dates and of references, but the sheets' XML is streamed here. Its own
loader finds no sheet in a strict workbook, refuses a file for one odd font or fill, takes an East Asian date for a
number, and builds every cell of a merged range before any limit could be checked.
"""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile, ZipFile

from shaftlock.read.document import Document, Progress, Table, Text
from shaftlock.read.limits import MAX_CELLS, MAX_PAGES, MAX_UNZIPPED_BYTES
from shaftlock.read.refusal import ZIP, RefusalError, check_limit, refuse_foreign_format
from shaftlock.read.workbook.package import Workbook
from shaftlock.read.workbook.sheet import Sheet


def read_workbook(data: bytes, progress: Progress | None = None) -> Document:
    """Read every sheet, hidden ones too. A sheet's number is its `page`, and a row's number its `line`."""
    if not data.startswith(ZIP):
        refuse_foreign_format(data)
        raise RefusalError("this is not an Excel workbook. If it is CSV or HTML, give it that suffix.")
    with _refusing_damage():
        archive = ZipFile(BytesIO(data))
        # The declared sizes can be trusted, because zipfile never inflates a member beyond its own.
        check_limit(sum(member.file_size for member in archive.infolist()), MAX_UNZIPPED_BYTES, "bytes when unzipped")
        workbook = Workbook(archive)
    check_limit(len(workbook.sheet_parts), MAX_PAGES, "sheets")

    blocks: list[Text | Table] = []
    unreadable: list[Text] = []
    cell_count = 0
    for page, part in enumerate(workbook.sheet_parts, start=1):
        with _refusing_damage(f"sheet {page}"), archive.open(part) as xml:
            sheet = Sheet(xml, page, workbook)
        cell_count += sheet.cell_count()
        check_limit(cell_count, MAX_CELLS, "cells, counting the empty and the merged ones", f"sheet {page}")
        blocks += sheet.blocks()
        unreadable += sheet.unreadable
        if progress:
            progress(page, len(workbook.sheet_parts))
    return Document(tuple(blocks), tuple(unreadable), decimal_mark=".")


@contextmanager
def _refusing_damage(place: str | None = None) -> Iterator[None]:
    try:
        yield
    # zipfile raises RuntimeError for an encrypted member or an unknown compression.
    except (BadZipFile, zlib.error, EOFError, OSError, RuntimeError) as error:
        raise RefusalError(f"the workbook is damaged or cut short ({error}).", place) from error
    except (ParseError, LookupError, ValueError, TypeError, ArithmeticError) as error:
        raise RefusalError(f"the workbook's content is damaged ({error}).", place) from error
