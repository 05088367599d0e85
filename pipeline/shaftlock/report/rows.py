"""Query results as rows with named fields."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable
from pathlib import Path
from types import SimpleNamespace

from duckdb import DuckDBPyConnection

from shaftlock.database import column_names, literal

QueryRow = SimpleNamespace


def stored_query(name: str) -> str:
    return (Path(__file__).parent / "queries" / f"{name}.sql").read_text("utf-8")


def narrowed(query: str, column: str, values: Collection[str] | None) -> str:
    """A query's rows that have one of some values, in the same order. With None, all of them."""
    if values is None:
        return query
    return f"FROM (\n{query}\n) WHERE {column} IN ({', '.join(map(literal, values)) or 'NULL'})"


def fetch(connection: DuckDBPyConnection, query: str) -> list[QueryRow]:
    rows = connection.execute(query).fetchall()
    names = column_names(connection)
    return [QueryRow(**dict(zip(names, row, strict=True))) for row in rows]


def grouped(rows: Iterable[QueryRow], key: Callable[[QueryRow], Hashable]) -> dict[Hashable, list[QueryRow]]:
    """The rows under their keys, in their order. A key with no rows has an empty list."""
    groups: dict[Hashable, list[QueryRow]] = defaultdict(list)
    for row in rows:
        groups[key(row)].append(row)
    return groups
