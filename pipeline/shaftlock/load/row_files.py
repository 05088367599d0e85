"""Rows as Parquet files, in which they wait to be loaded."""

from functools import cache
from pathlib import Path

import duckdb
import orjson

from shaftlock.database import disk_errors, literal, read_json
from shaftlock.load.definitions import definitions
from shaftlock.load.records import Records

LISTED = dict.fromkeys(
    ("part_id", "maker", "series", "variant", "protection", "standard_order_suffix", "kind"), "VARCHAR"
) | {"size_mm": "DOUBLE"}
"""The columns of `listed`, a temporary table from which `parts` is made."""


@cache
def base_tables() -> dict[str, dict[str, str]]:
    """The tables that are filled with rows, and the types of their columns."""
    return {"listed": LISTED} | {each.name: each.columns for each in definitions() if each.columns}


@cache
def _converter() -> duckdb.DuckDBPyConnection:
    """Opening a database takes longer than converting most tables."""
    return duckdb.connect(config={"threads": 1})


def write_rows(folder: Path, name: str, records: Records) -> None:
    """Write `TABLE.NAME.parquet` for each table that has rows."""
    with disk_errors(), _converter().cursor() as connection:
        for table, rows in records.items():
            if listed := list(rows):
                scratch, path = folder / f"{table}.json", folder / f"{table}.{name}.parquet"
                scratch.write_bytes(orjson.dumps(listed, option=orjson.OPT_SERIALIZE_NUMPY))
                connection.execute(f"COPY (FROM {read_json(scratch, base_tables()[table])}) TO {literal(str(path))}")
                scratch.unlink()
