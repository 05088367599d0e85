"""The report's one page: the findings in the order in which to fix them, and the coverage."""

import base64
import hashlib
from collections.abc import Mapping
from operator import attrgetter
from pathlib import Path

import jinja2
from duckdb import DuckDBPyConnection

from shaftlock.model import Key
from shaftlock.reconcile.wording import describe
from shaftlock.report.excerpts import Excerpts
from shaftlock.report.plot import plots
from shaftlock.report.rows import Row, fetch, grouped

_TEMPLATES = Path(__file__).parent / "templates"
_JINJA = jinja2.Environment(
    loader=jinja2.FileSystemLoader(_TEMPLATES),
    autoescape=True,
    trim_blocks=True,
    lstrip_blocks=True,
    undefined=jinja2.StrictUndefined,
)
_PAGE, _FINDING_MACROS = map(_JINJA.get_template, ("index.html", "finding.html"))
_FINDINGS = """
WITH touched AS (
    SELECT finding_id, bool_or(category IN ('rating', 'hub')) AS is_about_a_rating
    FROM finding_cells JOIN attributes USING (attribute) WHERE suspect GROUP BY ALL
)
SELECT findings.*
FROM findings
LEFT JOIN touched USING (finding_id)
ORDER BY
    state = 'accepted', list_position(['error', 'warning', 'info'], severity), unsafe IS NOT TRUE,
    is_about_a_rating IS NOT TRUE, summary
"""
_CELLS = """
SELECT finding_cells.*, series FROM finding_cells LEFT JOIN parts USING (part_id)
ORDER BY source_id, page, line, column_index, subject, attribute, condition
"""
_SERVED = """
SELECT served.*, unit, coalesce(value_text, printf('%.10g', value)) AS shown
FROM (FROM facts UNION ALL FROM reference_facts) AS served
JOIN attributes USING (attribute)
LEFT JOIN (SELECT part_id, bore_mm FROM parts) USING (part_id)
WHERE finding_id IS NOT NULL
ORDER BY bore_mm, part_id, attribute, condition
"""


def render_page(connection: DuckDBPyConnection, files: Mapping[str, Path], errata: Mapping[str, int]) -> str:
    """`errata` has the number of entries in each catalog's errata list."""
    sources = {source.source_id: source for source in fetch(connection, "FROM sources ORDER BY source_id")}
    script = (_TEMPLATES / "filters.js").read_text("utf-8")
    return _PAGE.render(
        finding_macros=_FINDING_MACROS,
        findings=_findings(connection, files),
        sources=sources,
        errata=errata,
        coverage=fetch(connection, Path(__file__).with_name("coverage.sql").read_text("utf-8")),
        style=(_TEMPLATES / "style.css").read_text("utf-8"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _findings(connection: DuckDBPyConnection, files: Mapping[str, Path]) -> list[Row]:
    by_finding = attrgetter("finding_id")
    cells = grouped(fetch(connection, _CELLS), by_finding)
    served = grouped(fetch(connection, _SERVED), by_finding)
    evidence = grouped(fetch(connection, "FROM finding_evidence ORDER BY position"), by_finding)
    excerpts, drawn = Excerpts(connection, files), plots(connection)
    findings = fetch(connection, _FINDINGS)
    for finding in findings:
        own = cells[finding.finding_id]
        doubted = [cell for cell in own if cell.suspect] or own
        finding.catalogs = sorted({cell.source_id for cell in doubted})
        finding.all_series = sorted({finding.series, *(cell.series for cell in own)} - {None})
        finding.parts = sorted({cell.part_id for cell in doubted} - {None})
        finding.served = served[finding.finding_id]
        for fact in finding.served:
            fact.label = describe(Key(fact.part_id, fact.attribute, fact.condition))
        finding.evidence = evidence[finding.finding_id]
        finding.excerpts = excerpts.of(own)
        finding.plot = drawn.get(finding.finding_id)
    return findings
