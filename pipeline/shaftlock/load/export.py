"""CSV and Parquet copies of every public table and view. The same warehouse content gives the same bytes."""

from pathlib import Path

from duckdb import DuckDBPyConnection

from shaftlock.database import literal
from shaftlock.output import FORMULA_START


def export(connection: DuckDBPyConnection, folder: Path) -> None:
    folder.mkdir(parents=True)
    for (name,) in connection.execute("FROM (SHOW TABLES) WHERE name NOT LIKE '$_%' ESCAPE '$'").fetchall():
        connection.execute(f"CREATE OR REPLACE TEMP TABLE sorted AS FROM {name} ORDER BY ALL")
        relation = connection.table("sorted")
        as_text = ", ".join(map(_stays_text, relation.columns, map(str, relation.types)))
        connection.execute(f"COPY sorted TO {literal(str(folder / f'{name}.parquet'))} (FORMAT parquet)")
        connection.execute(
            f"COPY (SELECT {as_text} FROM sorted) TO {literal(str(folder / f'{name}.csv'))} (FORMAT csv)"
        )
    connection.execute("DROP TABLE sorted")


def _stays_text(column: str, kind: str) -> str:
    """A column whose text no spreadsheet takes for a formula."""
    name = f'"{column}"'
    return f"regexp_replace({name}, '^({FORMULA_START})', '''\\1') AS {name}" if kind == "VARCHAR" else name
