"""One duty through the macro, and the filters on its rows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, Literal

import duckdb

from shaftlock.database import column_names, literal
from shaftlock.errors import InputError
from shaftlock.sizing.duty import SQL_TYPES, Duty


@dataclass(frozen=True)
class Candidate:
    """One row of `select_bushing`. docs/sizing.md explains the fields."""

    part_id: str
    verdict: Literal["pass", "check", "fail"]
    reasons: str
    design_torque_nm: float
    design_thrust_n: float
    combined_load_nm: float
    utilization: float | None
    min_hub_od_mm: float | None
    max_shaft_bore_mm: float | None
    rated_torque_nm: float | None
    rated_thrust_n: float | None
    rated_radial_load_n: float | None
    order_code: str
    maker: str
    series: str
    generation: str
    protection: str | None
    bore_mm: float
    outer_diameter_mm: float | None
    envelope_diameter_mm: float | None
    envelope_length_mm: float | None
    hub_contact_length_mm: float | None
    screws: str | None
    tightening_torque_nm: float | None
    torque_wrench: str | None
    wrench_head: str | None
    shaft_tolerance: str | None
    hub_tolerance: str | None
    mass_kg: float | None
    price_jpy: float | None
    made_to_order: bool | None
    assumptions: str | None = None
    """None from a warehouse that was built before they were kept."""


COLUMNS = tuple(field.name for field in fields(Candidate))
EVERYTHING = "true"
"""The condition of no filter at all."""
_OPTIMIZERS_THAT_PAY = {"filter_pushdown", "unused_columns"}


def plan_quickly(connection: duckdb.DuckDBPyConnection) -> None:
    """For the few rows of one duty, most of DuckDB's optimizers and a second thread cost more than they save."""
    known = {name for (name,) in connection.execute("FROM duckdb_optimizers()").fetchall()}
    connection.execute(f"SET disabled_optimizers = '{','.join(known - _OPTIMIZERS_THAT_PAY)}'; SET threads = 1")


def arguments(given: Mapping[str, object]) -> dict[str, str]:
    """The parameters that are given, as SQL. Each goes as a string, which the macro casts."""
    return {name: literal(str(value)) for name, value in given.items() if value is not None}


def call(sql: Mapping[str, str]) -> str:
    """The SQL that calls the macro, from an expression for each parameter that is given."""
    named = [f"{name} := {value}" for name, value in sql.items() if name != "shaft_mm"]
    return f"select_bushing({', '.join([sql.get('shaft_mm', 'NULL'), *named])})"


def struct(sql: Mapping[str, str]) -> str:
    """The same arguments as the macro's internal steps take them."""
    return "{" + ", ".join(f"{name}: {sql.get(name, 'NULL')}::{kind}" for name, kind in SQL_TYPES.items()) + "}"


def run(connection: duckdb.DuckDBPyConnection, query: str) -> list[tuple[Any, ...]]:
    """The rows of a query that calls the macro, whose refusal of a duty becomes an InputError."""
    try:
        return connection.execute(query).fetchall()
    except (duckdb.InvalidInputException, duckdb.ConversionException) as error:
        raise InputError(str(error).splitlines()[0].partition("Error: ")[2]) from error


def candidates(connection: duckdb.DuckDBPyConnection, duty: Duty, wanted: str = EVERYTHING) -> list[Candidate]:
    query = f"SELECT * EXCLUDE (working) FROM {call(arguments(vars(duty)))} WHERE {wanted} ORDER BY rank"
    return [candidate(row) for row in named_rows(connection, query)]


def named_rows(connection: duckdb.DuckDBPyConnection, query: str) -> list[dict[str, Any]]:
    rows = run(connection, query)
    names = column_names(connection)
    return [dict(zip(names, row, strict=True)) for row in rows]


def candidate(row: dict[str, Any]) -> Candidate:
    """A field that an older warehouse lacks keeps its default."""
    return Candidate(**{name: row[name] for name in COLUMNS if name in row})


def filter_condition(
    connection: duckdb.DuckDBPyConnection,
    makers: Sequence[str],
    series: Sequence[str],
    protections: Sequence[str],
    largest: dict[str, float],
) -> str:
    """An SQL condition that holds for the wanted rows, of `parts` or of the macro."""
    if any(bound <= 0 for bound in largest.values()):
        raise InputError("--max-diameter and --max-length must be above 0.")
    choices = {
        "maker": [name for typed in makers for name in _named(connection, "maker", typed)],
        "series": [name for typed in series for name in _named(connection, "series", typed)],
        "protection": protections,
    }
    conditions = [f"{column} IN ({', '.join(map(literal, names))})" for column, names in choices.items() if names]
    conditions += [f"{column} <= {literal(str(bound))}::DOUBLE" for column, bound in largest.items()]
    return " AND ".join(conditions) or EVERYTHING


def _named(connection: duckdb.DuckDBPyConnection, column: str, typed: str) -> list[str]:
    """The maker or series of that name, or else all whose names hold it."""
    known = [name for (name,) in run(connection, f"SELECT DISTINCT {column} FROM series ORDER BY 1")]
    wanted = typed.casefold()
    names = [name for name in known if name.casefold() == wanted] or [n for n in known if wanted in n.casefold()]
    if not names:
        raise InputError(f"--{column}: there is no {column} {typed}. The warehouse has {', '.join(known)}.")
    return names
