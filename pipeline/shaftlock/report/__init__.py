"""The warehouse's findings as a page for maintainers, and as errata for each catalog."""

from collections.abc import Mapping
from pathlib import Path

from duckdb import DuckDBPyConnection


def write_report(connection: DuckDBPyConnection, files: Mapping[str, Path], folder: Path) -> None:
    """Write the report into `folder`. `files` has each source's path, for crops of PDF pages."""
    folder.mkdir()
