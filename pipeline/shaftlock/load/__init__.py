"""Facts and findings into a DuckDB warehouse, and the warehouse into CSV and Parquet."""

import json
from collections.abc import Iterable
from itertools import islice
from pathlib import Path

from duckdb import DuckDBPyConnection

from shaftlock.database import file_pattern, literal, read_json
from shaftlock.extract import Extraction
from shaftlock.load.definitions import comment_on, definitions
from shaftlock.load.records import Record, listed_parts, table_records
from shaftlock.reconcile import Reconciliation

_ROWS_AT_ONCE = 100_000
_LISTED = "part_id VARCHAR, maker VARCHAR, series VARCHAR, variant VARCHAR, size_mm DOUBLE, protection VARCHAR"


def load(connection: DuckDBPyConnection, extraction: Extraction, reconciled: Reconciliation, staging: Path) -> None:
    """Fill an empty warehouse. The observations come from the Parquet files under `staging`, which is also scratch."""
    records = table_records(extraction, reconciled)
    pattern = literal(file_pattern(staging) + "/*/observations.parquet")
    connection.execute("BEGIN")
    connection.execute(f"CREATE TEMP VIEW staged AS FROM read_parquet({pattern}, hive_partitioning = false)")
    connection.execute(f"CREATE TEMP TABLE listed ({_LISTED})")
    _insert(connection, "listed", listed_parts(extraction), staging)
    for definition in definitions():
        connection.execute(definition.sql)
        comment_on(connection, definition)
        _insert(connection, definition.name, records.get(definition.name, ()), staging)
    connection.execute("DROP VIEW staged; DROP TABLE listed; COMMIT")


def _insert(connection: DuckDBPyConnection, table: str, records: Iterable[Record], scratch: Path) -> None:
    remaining, path = iter(records), scratch / "rows.json"
    while batch := list(islice(remaining, _ROWS_AT_ONCE)):
        path.write_text(json.dumps(batch), "ascii")
        relation = connection.table(table)
        columns = dict(zip(relation.columns, map(str, relation.types), strict=True))
        connection.execute(f"INSERT INTO {table} FROM {read_json(path, columns)}")
        path.unlink()
