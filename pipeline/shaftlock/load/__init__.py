"""Facts and findings into a DuckDB warehouse, and the warehouse into CSV and Parquet."""

import json
from collections.abc import Iterable, Mapping
from itertools import islice
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from shaftlock.database import file_pattern, literal, read_json
from shaftlock.load.definitions import create_all, definitions
from shaftlock.load.records import Record

_ROWS_AT_ONCE = 100_000
_LISTED = """part_id VARCHAR, maker VARCHAR, series VARCHAR, variant VARCHAR, size_mm DOUBLE, protection VARCHAR,
    standard_order_suffix VARCHAR, kind VARCHAR"""
_STAGED = """
    source_id VARCHAR, page INTEGER, line INTEGER, column_index INTEGER, subject VARCHAR, attribute VARCHAR,
    condition VARCHAR, value DOUBLE, value_text VARCHAR, raw_text VARCHAR
"""


def binds_in_a_new_warehouse(query: str) -> bool:
    """Tried in memory, on empty tables and with no access to files."""
    with duckdb.connect(config={"enable_external_access": False}) as connection:
        connection.execute(f"CREATE TEMP TABLE staged ({_STAGED}); CREATE TEMP TABLE listed ({_LISTED})")
        create_all(connection)
        try:
            connection.sql(query)
        except duckdb.Error:
            return False
    return True


class Loader:
    """Fills a new warehouse, each table as soon as what it is made from is there."""

    def __init__(self, connection: DuckDBPyConnection, staging: Path) -> None:
        """The observations come from the Parquet files under `staging`, which is also scratch."""
        self._connection, self._scratch = connection, staging
        self._pending = {definition.name: definition for definition in definitions() if definition.is_relation}
        pattern = literal(file_pattern(staging) + "/*/observations.parquet")
        connection.execute(f"""
            BEGIN;
            CREATE TEMP VIEW staged AS FROM read_parquet({pattern}, hive_partitioning = false);
            CREATE TEMP TABLE listed ({_LISTED})
        """)
        create_all(connection)

    def load(self, records: Mapping[str, Iterable[Record]]) -> list[str]:
        """Insert the rows of some tables. Returns the names of all the relations that this completes."""
        for table, rows in records.items():
            self._insert(table, rows)
        completed = []
        for name, definition in list(self._pending.items()):
            is_derived = definition.query is not None and self._pending.keys().isdisjoint(definition.uses)
            if is_derived and definition.kind == "TABLE":
                self._connection.execute(f"INSERT INTO {name} {definition.query}")
            if is_derived or name in records:
                completed.append(self._pending.pop(name).name)
        self._connection.execute("COMMIT; BEGIN" if self._pending else "COMMIT")
        return completed

    def _insert(self, table: str, records: Iterable[Record]) -> None:
        remaining, path = iter(records), self._scratch / "rows.json"
        while batch := list(islice(remaining, _ROWS_AT_ONCE)):
            path.write_text(json.dumps(batch), "ascii")
            described = self._connection.execute(f"FROM {table} LIMIT 0").description
            columns = {column: str(kind) for column, kind, *_ in described}
            self._connection.execute(f"INSERT INTO {table} FROM {read_json(path, columns)}")
            path.unlink()
