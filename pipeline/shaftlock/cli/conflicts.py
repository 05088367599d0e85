"""`shaftlock conflicts`."""

import shutil
import sys
import textwrap
from enum import StrEnum
from typing import Annotated

import typer

from shaftlock.cli.options import Database, OutputFormat
from shaftlock.cli.printing import Format, print_rows
from shaftlock.display.terminal import shown
from shaftlock.errors import InputError
from shaftlock.messages import counted
from shaftlock.resources import DEFAULT_WAREHOUSE, PACKAGE

_FINDINGS = """
WITH cited AS (
    SELECT DISTINCT finding_id, source_id, page, line
    FROM finding_cells
    QUALIFY suspect OR NOT bool_or(suspect) OVER (PARTITION BY finding_id)
),
places AS (
    SELECT
        finding_id,
        string_agg(concat(source_id, ':', 'p' || page || ':', line), ', ' ORDER BY source_id, page, line) AS places
    FROM cited
    WHERE {source} IS NULL OR source_id = {source}
    GROUP BY finding_id
)
SELECT finding_id, severity, kind, state, summary, places
FROM ({ranked})
JOIN places USING (finding_id)
ORDER BY rank
"""
_RANKED = PACKAGE / "report" / "queries" / "findings.sql"


class Gate(StrEnum):
    ERROR = "error"
    WARNING = "warning"


def conflicts(
    fail_on: Annotated[
        Gate | None, typer.Option(help="Exit with 1 if an open finding is at least this severe.")
    ] = None,
    source: Annotated[
        str | None, typer.Option(metavar="SOURCE_ID", help="Only what is in doubt in this catalog.")
    ] = None,
    db: Database = DEFAULT_WAREHOUSE,
    output_format: OutputFormat = Format.TABLE,
) -> None:
    """List the findings, the gravest first."""
    from shaftlock.database import column_names, literal, serving

    with serving(db) as connection:
        known = [name for (name,) in connection.execute("SELECT source_id FROM sources ORDER BY 1").fetchall()]
        if source is not None and source not in known:
            raise InputError(f"{db}: there is no source {source}. The sources are {', '.join(known)}.")
        query = _FINDINGS.format(source=literal(source) if source else "NULL", ranked=_RANKED.read_text("utf-8"))
        rows = connection.execute(query).fetchall()
        columns = column_names(connection)
    if output_format == Format.TABLE:
        _print_findings(rows)
    else:
        print_rows(columns, rows, output_format)
    gated = {None: (), Gate.ERROR: ("error",), Gate.WARNING: ("error", "warning")}[fail_on]
    if failed := sum(severity in gated and state == "open" for _, severity, _, state, *_ in rows):
        print(f"Open findings of severity {' or '.join(gated)}: {failed}.", file=sys.stderr)
        raise typer.Exit(1)


def _print_findings(rows: list[tuple[str, ...]]) -> None:
    indented = textwrap.TextWrapper(shutil.get_terminal_size().columns, "  ", "  ", break_on_hyphens=False)
    for finding_id, severity, kind, state, summary, places in rows:
        heading = f"{severity}  {finding_id}  {kind}"
        where = textwrap.shorten(shown(places), 230, placeholder=" …", break_on_hyphens=False)
        print(heading if state == "open" else f"{heading}  ({state})")
        print(indented.fill(shown(summary)))
        print(indented.fill(f"at {where}"), end="\n\n")
    print(f"{counted(len(rows), 'finding')}.")
