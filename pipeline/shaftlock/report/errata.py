"""For each catalog, the list of its cells to correct: as CSV and as a workbook, in the catalog's language."""

import csv
import io
import math
import tomllib
from datetime import datetime
from functools import cache
from operator import attrgetter
from pathlib import Path
from typing import Any

import xlsxwriter
from duckdb import DuckDBPyConnection

from shaftlock.display.spreadsheet import stays_text
from shaftlock.report.rows import Row, fetch, grouped, stored_query
from shaftlock.resources import SCHEMAS
from shaftlock.schema.attributes import ATTRIBUTES

_WIDTHS = {"part": 24, "attribute": 28, "condition": 22, "printed": 24, "should_read": 24, "finding": 14, "summary": 90}
_LINE_HEIGHT_PT, _TALLEST_ROW_PT = 16, 400
_MOST_PARTS = 4
_NAMED = {attribute.label: name for name, attribute in ATTRIBUTES.items()}
# A workbook records when it was made. A fixed date keeps it the same from build to build.
_CREATED = datetime(2000, 1, 1)

Entry = dict[str, str | int | None]


def write_errata(connection: DuckDBPyConnection, folder: Path) -> dict[str, int]:
    """Returns the number of entries for each catalog."""
    folder.mkdir()
    cells = grouped(fetch(connection, stored_query("errata")), attrgetter("source_id"))
    counts = {}
    for source in fetch(connection, "FROM sources"):
        wording = _wording(source.language)
        entries = [_entry(cell, wording) for cell in cells[source.source_id]]
        _write_csv(folder / f"{source.source_id}.csv", entries, wording)
        _write_workbook(folder / f"{source.source_id}.xlsx", entries, wording)
        counts[source.source_id] = len(entries)
    return counts


@cache
def _wording(language: str) -> dict[str, Any]:
    files = {path.stem: path for path in (SCHEMAS / "errata").glob("*.toml")}
    english, own = (tomllib.loads(files.get(name, files["en"]).read_text("utf-8")) for name in ("en", language))
    sections = {name: english.get(name, {}) | own.get(name, {}) for name in ("headings", "words", "attributes")}
    return english | own | sections


def _entry(cell: Row, wording: dict[str, Any]) -> Entry:
    words, parts = wording["words"], cell.subjects or []
    # The correction of a symbol's meaning is the name of an attribute.
    corrections = [wording["attributes"].get(_NAMED.get(text), text) for text in cell.corrections or ()]
    return {
        "page": cell.page,
        "line": cell.line,
        "column": cell.column_index,
        "part": ", ".join(parts if len(parts) <= _MOST_PARTS else [*parts[: _MOST_PARTS - 1], "…", parts[-1]]),
        "attribute": wording["attributes"].get(cell.attribute, cell.label or words["layout"]),
        "condition": cell.condition,
        "printed": cell.raw_text,
        "should_read": " / ".join(corrections or [words["to_confirm"]]),
        "candidate": None if cell.corrections else cell.candidate,
        "unit": cell.unit if cell.corrections or cell.candidate else None,
        "severity": words[cell.severity],
        "unsafe": None if cell.unsafe is None else words["yes" if cell.unsafe else "no"],
        "finding": cell.finding_id,
        "summary": cell.summary,
    }


def _write_csv(path: Path, entries: list[Entry], wording: dict[str, Any]) -> None:
    # Without the byte-order mark, Japanese and Chinese Excel read the file in their own code page.
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(wording["headings"].values())
        writer.writerows([stays_text(entry[name]) for name in wording["headings"]] for entry in entries)


def _write_workbook(path: Path, entries: list[Entry], wording: dict[str, Any]) -> None:
    content, font = io.BytesIO(), {"font_name": wording["font"], "font_size": 10, "valign": "top", "text_wrap": True}
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        workbook.set_properties({"created": _CREATED})
        sheet = workbook.add_worksheet(wording["words"]["title"])
        heading = workbook.add_format(font | {"bold": True, "bg_color": "#E8ECF1", "bottom": 1})
        number, text = workbook.add_format(font | {"align": "left"}), workbook.add_format(font | {"num_format": "@"})
        for column, (name, title) in enumerate(wording["headings"].items()):
            sheet.set_column(column, column, _WIDTHS.get(name, 10))
            sheet.write_string(0, column, title, heading)
            for row, entry in enumerate(entries, start=1):
                # `write` would take some text for a formula or a link.
                if isinstance(entry[name], int):
                    sheet.write_number(row, column, entry[name], number)
                elif entry[name]:
                    sheet.write_string(row, column, entry[name], text)
        for row, entry in enumerate(entries, start=1):
            # Excel fits a row to its wrapped text by itself, but other programs do not.
            lines = max(math.ceil(len(str(entry[name] or "")) / width) for name, width in _WIDTHS.items())
            sheet.set_row(row, min(_LINE_HEIGHT_PT * lines, _TALLEST_ROW_PT))
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(entries), len(wording["headings"]) - 1)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
    path.write_bytes(content.getvalue())
