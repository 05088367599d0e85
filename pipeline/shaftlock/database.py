"""Opening a warehouse, to read it or to build it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import duckdb

from shaftlock.errors import InputError
from shaftlock.resources import DEFAULT_WAREHOUSE

FORMAT_VERSION = 1
UNBOUND = (duckdb.BinderException, duckdb.CatalogException)
"""The errors of a query that names a relation, column, macro or parameter that is not there."""
# Analysts' tools lag, and a newer DuckDB's default file does not open in them.
_OLDEST_CLIENT = "v1.4.0"
# Beyond this DuckDB spills to disk.
_BUILD_MEMORY = "1GB"


def literal(text: str) -> str:
    """Text as an SQL string. Binding a parameter instead would import pandas, which takes longer than most commands."""
    return "'" + text.replace("'", "''").replace("\0", "") + "'"


def file_pattern(path: Path) -> str:
    """A path for DuckDB's readers, which would take the brackets or asterisks in it for a pattern."""
    return "".join(f"[{character}]" if character in "[*?" else character for character in str(path))


def read_json(path: Path, columns: Mapping[str, str]) -> str:
    """SQL that reads a JSON array of records. Binding Python values row by row is a hundred times slower."""
    types = ", ".join(f"{literal(name)}: {literal(kind)}" for name, kind in columns.items())
    return (
        f"read_json({literal(file_pattern(path))}, format = 'array', hive_partitioning = false, columns = {{{types}}})"
    )


def column_names(connection: duckdb.DuckDBPyConnection) -> list[str]:
    """The columns of the last query."""
    return [name for name, *_ in connection.description]


def connect(path: Path = DEFAULT_WAREHOUSE) -> duckdb.DuckDBPyConnection:
    """Open a warehouse for reading, once it is known to be one that this release understands."""
    if not path.is_file():
        raise InputError(f"{path}: no warehouse here. Run `make` or `shaftlock build` first, or name one with --db.")
    try:
        connection = duckdb.connect(path, read_only=True)
        ((version,),) = connection.execute("SELECT max(format_version) FROM build_info").fetchall()
    except duckdb.Error as error:
        cause = str(error).splitlines()[0]
        if cause.startswith("IO Error: Could not set lock"):
            raise InputError(f"{path}: another program holds it open for writing. Open it read-only there.") from error
        raise InputError(
            f"{path}: not a warehouse that can be read ({cause}). Run `shaftlock build` to make one."
        ) from error
    if version is None or version > FORMAT_VERSION:
        connection.close()
        raise InputError(
            f"{path}: its format {version} is newer than this shaftlock reads ({FORMAT_VERSION}). "
            "Upgrade shaftlock, or run `shaftlock build` to make a warehouse for this one."
        )
    return connection


@contextmanager
def serving(path: Path) -> Iterator[duckdb.DuckDBPyConnection]:
    """A user's warehouse, for queries that bind in a new one. Where one does not bind, the warehouse is too old."""
    with connect(path) as connection:
        try:
            yield connection
        except UNBOUND as error:
            raise InputError(
                f"{path}: an earlier shaftlock built this warehouse, and it lacks something that was asked for. "
                "Run `shaftlock build` to rebuild it."
            ) from error


def create(path: Path) -> duckdb.DuckDBPyConnection:
    return duckdb.connect(
        path,
        config={
            "storage_compatibility_version": _OLDEST_CLIENT,
            "memory_limit": _BUILD_MEMORY,
            # A commit then goes straight into the file, and not through the log first.
            "checkpoint_threshold": "0b",
        },
    )


def reopen(path: Path) -> duckdb.DuckDBPyConnection:
    """A warehouse that was just built, for reading."""
    return duckdb.connect(path, read_only=True, config={"memory_limit": _BUILD_MEMORY})


@contextmanager
def disk_errors() -> Iterator[None]:
    """DuckDB reports a full disk with errors of its own. They are raised as any other writer's."""
    try:
        yield
    except (duckdb.IOException, duckdb.FatalException, duckdb.TransactionException) as error:
        raise OSError(str(error).splitlines()[0]) from error
