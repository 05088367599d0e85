"""`/report`, its errata lists, and the findings of one part."""

from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from duckdb import DuckDBPyConnection
from flask import send_from_directory
from werkzeug.wrappers import Response

from shaftlock.database import UNBOUND, literal
from shaftlock.report.coverage import coverage
from shaftlock.report.page import findings_to_show, sources_by_id
from shaftlock.report.rows import QueryRow, fetch, stored_query
from shaftlock.web.originals import originals
from shaftlock.web.visit import Visit
from shaftlock.web.warehouse import Build

_OF_A_PART = """
SELECT finding_id FROM finding_cells WHERE part_id = {part} AND suspect
UNION SELECT finding_id FROM facts WHERE part_id = {part} AND finding_id IS NOT NULL
"""


def report(visit: Visit) -> Response:
    return visit.page("report.html", **visit.build.kept(_report))


def errata(visit: Visit, name: str) -> Response:
    return send_from_directory(_errata_folder(visit.build), name)


def findings_of(visit: Visit, part_id: str, files: Mapping[str, Path]) -> list[QueryRow]:
    if not (own := {row.finding_id for row in fetch(visit.connection, _OF_A_PART.format(part=literal(part_id)))}):
        return []
    return findings_to_show(visit.connection, files, own)


def _report(build: Build, connection: DuckDBPyConnection) -> dict[str, object]:
    findings = findings_to_show(connection, originals(build, connection))
    sources = sources_by_id(connection)
    content: dict[str, object] = {"findings": findings, "sources": sources, "coverage": [], "errata": {}}
    with suppress(*UNBOUND):  # An older warehouse cannot tell its coverage.
        content["coverage"] = coverage(connection)
        if _errata_folder(build).is_dir():
            entries = Counter(row.source_id for row in fetch(connection, stored_query("errata")))
            content["errata"] = {source_id: entries[source_id] for source_id in sources}
    return content


def _errata_folder(build: Build) -> Path:
    return build.path.absolute().parent / "report" / "errata"
