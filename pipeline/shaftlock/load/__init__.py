"""Facts and findings into a DuckDB warehouse, and the warehouse into CSV and Parquet."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from shaftlock.database import file_pattern, literal
from shaftlock.load.definitions import create_all, definitions
from shaftlock.load.row_files import LISTED

_STAGED = """
    source_id VARCHAR, page INTEGER, line INTEGER, column_index INTEGER, subject VARCHAR, attribute VARCHAR,
    condition VARCHAR, value DOUBLE, value_text VARCHAR, raw_text VARCHAR
"""


def create_empty(connection: DuckDBPyConnection) -> None:
    """Make every table, view and macro."""
    listed = ", ".join(map(" ".join, LISTED.items()))
    connection.execute(f"BEGIN; CREATE TEMP TABLE staged ({_STAGED}); CREATE TEMP TABLE listed ({listed})")
    create_all(connection)
    connection.execute("DROP TABLE staged")


def binds_in_a_new_warehouse(query: str) -> bool:
    """Tried in memory, on empty tables and with no access to files."""
    with duckdb.connect(config={"enable_external_access": False}) as connection:
        create_empty(connection)
        try:
            connection.sql(query)
        except duckdb.Error:
            return False
    return True


def load(connection: DuckDBPyConnection, staging: Path, row_folders: Sequence[Path]) -> list[str]:
    """Fill what `create_empty` made, from the staged observations and from row files. Returns its relations."""
    files: dict[str, list[Path]] = defaultdict(list)
    for folder in row_folders:
        for path in sorted(folder.glob("*.parquet")):
            files[path.name.partition(".")[0]].append(path)
    for table, paths in files.items():
        # Several folders may hold the same sentence.
        rows = "SELECT DISTINCT *" if table == "_translations" else "SELECT *"
        connection.execute(f"INSERT INTO {table} BY NAME {rows} FROM {_read_parquet(paths)}")
    connection.execute(f"CREATE TEMP VIEW staged AS FROM {_read_parquet(staging.glob('*/observations.parquet'))}")
    for definition in definitions():
        if definition.kind == "TABLE" and definition.query:
            connection.execute(f"INSERT INTO {definition.name} {definition.query}")
    connection.execute("COMMIT")
    return [definition.name for definition in definitions() if definition.is_relation]


def _read_parquet(paths: Iterable[Path]) -> str:
    return f"read_parquet([{', '.join(literal(file_pattern(path)) for path in paths)}], hive_partitioning = false)"
