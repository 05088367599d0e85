"""For each catalog, the list of its cells to correct: as CSV, as a workbook and on its PDF, in its own language."""

import csv
import io
import math
from collections.abc import Mapping
from datetime import datetime
from functools import partial
from operator import attrgetter
from pathlib import Path

import xlsxwriter
from duckdb import DuckDBPyConnection

from shaftlock.display.spreadsheet import stays_text
from shaftlock.messages import Message
from shaftlock.reconcile.wording import describe_condition
from shaftlock.report.annotated import write_annotated
from shaftlock.report.languages import Translator
from shaftlock.report.rows import QueryRow, fetch, grouped, stored_query
from shaftlock.report.terms import SEVERITIES
from shaftlock.schema.attributes import ATTRIBUTES

Field = str | int | None

_COLUMNS = {
    Message("Page"): 8,
    Message("Line"): 8,
    Message("Column"): 10,
    Message("Part"): 24,
    Message("Item"): 28,
    Message("Condition"): 22,
    Message("Printed"): 24,
    Message("Should read"): 24,
    Message("Suggested, to confirm"): 14,
    Message("Unit"): 8,
    Message("Severity"): 10,
    Message("Errs on the unsafe side"): 12,
    Message("Finding"): 14,
    Message("Explanation"): 90,
}
_HEADINGS: list[Field] = list(_COLUMNS)
_WIDTHS = list(_COLUMNS.values())
_PLACE_COLUMNS = 3
_FONTS = {"ja": "Yu Gothic", "zh": "Microsoft YaHei"}
_LINE_HEIGHT_PT, _TALLEST_ROW_PT = 16, 400
_MOST_PARTS = 4
# A workbook records when it was made. A fixed date keeps it the same from build to build.
_CREATED = datetime(2000, 1, 1)


def write_errata(
    connection: DuckDBPyConnection, files: Mapping[str, Path], folder: Path, translator: Translator
) -> dict[str, int]:
    """Returns the number of entries for each catalog."""
    folder.mkdir()
    cells = grouped(fetch(connection, stored_query("errata")), attrgetter("source_id"))
    counts = {}
    for source in fetch(connection, "FROM sources"):
        say = partial(translator.into, source.language)
        rows = [
            [say(value) if isinstance(value, Message) else value for value in entry]
            for entry in (_HEADINGS, *(_entry(cell, translator) for cell in cells[source.source_id]))
        ]
        font = _FONTS.get(source.language, "Calibri")
        _write_csv(folder / f"{source.source_id}.csv", rows)
        _write_workbook(folder / f"{source.source_id}.xlsx", rows, say(Message("Errata")), font)
        if (original := files[source.source_id]).suffix.lower() == ".pdf":
            comments = zip(cells[source.source_id], (_comment(rows[0], row) for row in rows[1:]), strict=True)
            write_annotated(connection, original, folder / f"{source.source_id}.pdf", comments)
        counts[source.source_id] = len(cells[source.source_id])
    return counts


def _entry(cell: QueryRow, translator: Translator) -> list[Field]:
    """In the order of `_COLUMNS`."""
    parts, attribute = cell.subjects or [], ATTRIBUTES.get(cell.attribute)
    in_words = attribute.in_words if attribute and attribute.codes else translator.recalled
    corrections = [in_words(text) for text in cell.corrections or ()]
    return [
        cell.page,
        cell.line,
        cell.column_index,
        ", ".join(parts if len(parts) <= _MOST_PARTS else [*parts[: _MOST_PARTS - 1], "…", parts[-1]]),
        attribute.called if attribute else Message("layout or wording"),
        describe_condition(cell.condition or ""),
        cell.raw_text,
        Message(" / ").join(corrections) or Message("to be confirmed"),
        in_words(cell.candidate) if cell.candidate and not corrections else None,
        attribute.unit if attribute and (corrections or cell.candidate) else None,
        SEVERITIES[cell.severity],
        {True: Message("yes"), False: Message("no")}.get(cell.unsafe),
        cell.finding_id,
        translator.recalled(cell.summary),
    ]


def _comment(headings: list[Field], fields: list[Field]) -> str:
    """An entry for the cell's highlight, which tells the place."""
    filled = ((heading, field) for heading, field in list(zip(headings, fields, strict=True))[_PLACE_COLUMNS:] if field)
    return "\n".join(f"{heading}: {field}" for heading, field in filled)


def _write_csv(path: Path, rows: list[list[Field]]) -> None:
    # Without the byte-order mark, Japanese and Chinese Excel read the file in their own code page.
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        csv.writer(file).writerows(map(stays_text, row) for row in rows)


def _write_workbook(path: Path, rows: list[list[Field]], title: str, font_name: str) -> None:
    content, font = io.BytesIO(), {"font_name": font_name, "font_size": 10, "valign": "top", "text_wrap": True}
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        workbook.set_properties({"created": _CREATED})
        sheet = workbook.add_worksheet(title)
        heading = workbook.add_format(font | {"bold": True, "bg_color": "#E8ECF1", "bottom": 1})
        number, text = workbook.add_format(font | {"align": "left"}), workbook.add_format(font | {"num_format": "@"})
        for column, width in enumerate(_WIDTHS):
            sheet.set_column(column, column, width)
        for row, fields in enumerate(rows):
            for column, field in enumerate(fields):
                # `write` would take some text for a formula or a link.
                if isinstance(field, int):
                    sheet.write_number(row, column, field, number)
                elif field:
                    sheet.write_string(row, column, field, text if row else heading)
            sheet.set_row(row, _height(fields))
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(rows) - 1, len(_COLUMNS) - 1)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
    path.write_bytes(content.getvalue())


def _height(fields: list[Field]) -> int:
    """Excel fits a row to its wrapped text by itself, but other programs do not."""
    # A Japanese or Chinese character is two wide, and takes two bytes in this encoding.
    lengths = (len(str(field or "").encode("gbk", "replace")) for field in fields)
    lines = max(math.ceil(length / width) for length, width in zip(lengths, _WIDTHS, strict=True))
    return min(_LINE_HEIGHT_PT * lines, _TALLEST_ROW_PT)
