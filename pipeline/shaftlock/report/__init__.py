"""The warehouse's findings as a page for maintainers, and as errata for each catalog."""

from collections.abc import Mapping
from pathlib import Path

from duckdb import DuckDBPyConnection

from shaftlock.report.errata import write_errata
from shaftlock.report.languages import Translator
from shaftlock.report.page import render_page


def write_report(connection: DuckDBPyConnection, files: Mapping[str, Path], folder: Path) -> None:
    """Write the report into `folder`. `files` has each source's path, for crops and copies of PDFs."""
    folder.mkdir()
    translator = Translator(connection)
    errata = write_errata(connection, files, folder / "errata", translator)
    with (folder / "index.html").open("w", encoding="utf-8", errors="replace", newline="") as page:
        page.writelines(render_page(connection, files, errata, translator))
