"""CSV and Parquet copies of the public tables and views. The same warehouse content gives the same bytes."""

from collections.abc import Iterable
from concurrent.futures import Executor, Future
from pathlib import Path

from duckdb import DuckDBPyConnection

from shaftlock.database import literal
from shaftlock.display.spreadsheet import FORMULA_STARTS
from shaftlock.load.definitions import definitions

_FORMULA_CODES = ", ".join(str(ord(sign)) for sign in FORMULA_STARTS)
_STORED_IN_ORDER = {
    each.name for each in definitions() if each.kind == "TABLE" and each.sql.endswith("\nORDER BY ALL;\n")
}


def export(connection: DuckDBPyConnection, names: Iterable[str], folder: Path, threads: Executor) -> list[Future[None]]:
    """Start the copies. DuckDB uses one core for a table of this size, so several run at once."""
    folder.mkdir(exist_ok=True)
    public = (name for name in names if not name.startswith("_"))
    return [threads.submit(_export_relation, connection.cursor(), name, folder) for name in public]


def _export_relation(cursor: DuckDBPyConnection, name: str, folder: Path) -> None:
    with cursor:
        rows = name if name in _STORED_IN_ORDER else "sorted"
        if rows != name:
            cursor.execute(f"CREATE TEMP TABLE sorted AS FROM {name} ORDER BY ALL")
        cursor.execute(f"FROM {rows} LIMIT 0")
        as_text = ", ".join(_stays_text(column, str(kind)) for column, kind, *_ in cursor.description)
        for suffix, columns in (("parquet", "*"), ("csv", as_text)):
            path = literal(str(folder / f"{name}.{suffix}"))
            cursor.execute(f"COPY (SELECT {columns} FROM {rows}) TO {path} (FORMAT {suffix}, PRESERVE_ORDER true)")


def _stays_text(column: str, kind: str) -> str:
    """A column whose text no spreadsheet takes for a formula."""
    name = f'"{column}"'
    return f"if(ascii({name}) IN ({_FORMULA_CODES}), '''' || {name}, {name}) AS {name}" if kind == "VARCHAR" else name
