"""`shaftlock sql`."""

import sys
from typing import Annotated

import typer

from shaftlock.cli.options import Database, OutputFormat
from shaftlock.cli.printing import Format, print_rows
from shaftlock.errors import InputError
from shaftlock.resources import DEFAULT_WAREHOUSE


def sql(
    query: Annotated[str, typer.Argument(help="The SQL to run, or - to read it from standard input.")],
    db: Database = DEFAULT_WAREHOUSE,
    output_format: OutputFormat = Format.TABLE,
) -> None:
    """Run a query on the warehouse, which is opened read-only."""
    import duckdb

    from shaftlock.database import UNBOUND, column_names, serving

    if query == "-":
        query = _standard_input()
    with serving(db) as connection:
        try:
            if not connection.extract_statements(query):
                raise InputError("The query is empty.")
            rows = connection.execute(query).fetchall()
        except duckdb.Error as error:
            from shaftlock.load import binds_in_a_new_warehouse

            if isinstance(error, UNBOUND) and binds_in_a_new_warehouse(query):
                raise  # The query is sound, and `serving` says what is wrong with the warehouse.
            raise InputError(str(error)) from error
        print_rows(column_names(connection), rows, output_format)


def _standard_input() -> str:
    try:
        return sys.stdin.buffer.read().decode("utf-8-sig") if sys.stdin else ""
    except UnicodeDecodeError as error:
        raise InputError(f"standard input, byte {error.start + 1}: the query is not UTF-8.") from error
