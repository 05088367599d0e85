"""A list of duties through the macro, in one SQL statement."""

import json
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from shaftlock.database import read_json
from shaftlock.sizing.duty import LOADS, SQL_TYPES
from shaftlock.sizing.duty_list import DutyList
from shaftlock.sizing.quantities import Typed
from shaftlock.sizing.selection import COLUMNS, EVERYTHING, call, run, struct

BATCH_COLUMNS = ("row", "label", *COLUMNS)
_BOOKKEEPING = {"row": "BIGINT", "label": "VARCHAR", "problem": "VARCHAR", "lacks_load": "BOOLEAN"}
_OF_PART = COLUMNS[COLUMNS.index("reasons") + 1 :]

# The macro refuses a bad duty with an error, which would end the statement; so bad duties are set apart first.
_SIZE_ALL = """
CREATE OR REPLACE TEMPORARY TABLE _batch AS
WITH duties AS MATERIALIZED (
    SELECT listed.* REPLACE (coalesce(listed.problem, checked.problem) AS problem)
    FROM {listed} AS listed, _duty({duty}) AS checked
),
sound AS MATERIALIZED (FROM duties WHERE problem IS NULL),
sized AS (
    SELECT listed.row, selected.* EXCLUDE (working)
    FROM sound AS listed, {call} AS selected
    WHERE {wanted}
)
SELECT
    row, label, part_id,
    CASE
        WHEN problem IS NOT NULL THEN 'error'
        WHEN lacks_load AND verdict = 'pass' THEN 'check'
        ELSE coalesce(verdict, 'none')
    END AS verdict,
    CASE
        WHEN problem IS NOT NULL THEN problem
        WHEN verdict IS NULL THEN printf('no part has a bore of %.10g mm{filtered}', shaft_mm)
        WHEN lacks_load THEN concat_ws('; ', nullif(reasons, ''), 'the row gives no load')
        ELSE reasons
    END AS reasons,
    {of_part}
FROM (SELECT row, label, problem, lacks_load, shaft_mm, {carried} FROM duties)
LEFT JOIN (FROM sized {best_only}) USING (row)
ORDER BY row, rank
"""


def batch_columns(duties: DutyList) -> tuple[str, ...]:
    """BATCH_COLUMNS, then the list's own."""
    return (*BATCH_COLUMNS, *(f"{name} (listed)" if name in BATCH_COLUMNS else name for name in duties.carried))


def size_batch(
    connection: DuckDBPyConnection, duties: DutyList, defaults: Mapping[str, Typed], wanted: str, *, every_part: bool
) -> DuckDBPyRelation:
    """Rows of `batch_columns`: each duty's best part, or every part. `defaults` stand in for empty cells."""
    records: list[dict[Any, Any]] = (
        [{**defaults, **record} for record in duties.records] if defaults else duties.records
    )
    if duties.has_loads:
        records = [record if any(map(record.get, LOADS)) else record | {"lacks_load": True} for record in records]
    carried = {f"carried_{number}": by_row for number, by_row in enumerate(duties.carried.values())}
    if carried:
        records = [record | {name: by_row.get(record["row"]) for name, by_row in carried.items()} for record in records]
    given = {"shaft_mm"}.union(*records) & SQL_TYPES.keys()
    sql = {name: f"listed.{name}" for name in sorted(given)}
    is_filtered = wanted != EVERYTHING
    best_only = "" if every_part else "QUALIFY rank = min(rank) OVER (PARTITION BY row)"
    if not (is_filtered or every_part):
        # Far quicker than a second window over every part.
        wanted, best_only = "rank = 1", ""
    types = {name: SQL_TYPES[name] for name in sql} | dict.fromkeys(carried, "VARCHAR")
    served = connection.sql("FROM select_bushing(1)").columns
    with tempfile.TemporaryDirectory() as scratch:
        listed = Path(scratch, "duties.json")
        listed.write_text(json.dumps(records), "ascii")
        query = _SIZE_ALL.format(
            listed=read_json(listed, _BOOKKEEPING | types),
            duty=struct(sql),
            call=call(sql),
            of_part=", ".join([*(name if name in served else f"NULL AS {name}" for name in _OF_PART), *carried]),
            carried=", ".join(carried),
            wanted=wanted,
            best_only=best_only,
            filtered=" within the filters" if is_filtered else "",
        )
        # Left to itself, DuckDB scans the few parts and not the many duties, and so uses one core.
        connection.execute("SET disabled_optimizers = 'build_side_probe_side'; RESET threads")
        run(connection, query)
    return connection.table("_batch")
