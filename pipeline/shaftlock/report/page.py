"""The report's one page: the findings in the order in which to fix them, and the coverage."""

import base64
import hashlib
from collections.abc import Collection, Iterator, Mapping
from operator import attrgetter
from pathlib import Path

from duckdb import DuckDBPyConnection

from shaftlock.display.html import templates_in
from shaftlock.messages import Message, counted
from shaftlock.model import Key
from shaftlock.reconcile.wording import describe, show
from shaftlock.report import terms
from shaftlock.report.coverage import coverage
from shaftlock.report.excerpts import Excerpts
from shaftlock.report.languages import Translator
from shaftlock.report.plot import plot_of
from shaftlock.report.rows import QueryRow, fetch, grouped, narrowed, stored_query
from shaftlock.schema.translations import LANGUAGE_NAMES

TEMPLATES = Path(__file__).parent / "templates"
TEMPLATE_GLOBALS = {"Message": Message, "counted": counted, "terms": terms, "LANGUAGE_NAMES": LANGUAGE_NAMES}
_JINJA = templates_in(TEMPLATES)
_JINJA.globals |= TEMPLATE_GLOBALS
_PAGE, *_ = map(_JINJA.get_template, ("index.html", "findings.html", "finding.html"))


def render_page(
    connection: DuckDBPyConnection, files: Mapping[str, Path], errata: Mapping[str, int], translator: Translator
) -> Iterator[str]:
    """The page piece by piece. `errata` has the number of entries in each catalog's errata list."""
    script = "".join((TEMPLATES / name).read_text("utf-8") for name in ("filters.js", "languages.js"))
    return _PAGE.generate(
        translator=translator,
        say=translator.say,
        findings=findings_to_show(connection, files),
        sources=sources_by_id(connection),
        errata=errata,
        coverage=coverage(connection),
        style=(TEMPLATES / "style.css").read_text("utf-8"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def sources_by_id(connection: DuckDBPyConnection) -> dict[str, QueryRow]:
    return {source.source_id: source for source in fetch(connection, "FROM sources ORDER BY source_id")}


def findings_to_show(
    connection: DuckDBPyConnection, files: Mapping[str, Path], only: Collection[str] | None = None
) -> list[QueryRow]:
    """All the findings, or `only` those of some ids, each with what its card shows."""

    def rows_of(query: str) -> list[QueryRow]:
        return fetch(connection, narrowed(query, "finding_id", only))

    cells, served, points, evidence = (
        grouped(rows_of(query), attrgetter("finding_id"))
        for query in (*map(stored_query, ("cells", "served", "points")), "FROM finding_evidence ORDER BY position")
    )
    cited = {cell.source_id for own in cells.values() for cell in own}
    printed = narrowed("FROM printed_rows ORDER BY source_id, page, line", "source_id", cited)
    excerpts = Excerpts(fetch(connection, printed), files)
    findings = rows_of(stored_query("findings"))
    for finding in findings:
        own = cells[finding.finding_id]
        doubted = [cell for cell in own if cell.suspect] or own
        finding.catalogs = sorted({cell.source_id for cell in doubted})
        finding.all_series = sorted({finding.series, *(cell.series for cell in own)} - {None})
        finding.parts = sorted({cell.part_id for cell in doubted} - {None})
        finding.served = served[finding.finding_id]
        for fact in finding.served:
            key = Key(fact.part_id, fact.attribute, fact.condition)
            fact.label, fact.shown = describe(key), show(key, fact.value_text if fact.value is None else fact.value)
        finding.evidence = evidence[finding.finding_id]
        finding.excerpts = excerpts.of(own)
        finding.plot = plot_of(points[finding.finding_id])
    return findings
