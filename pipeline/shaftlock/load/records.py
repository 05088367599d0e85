"""The rows of the warehouse's base tables."""

from collections.abc import Container, Iterable, Iterator, Mapping

from shaftlock.database import FORMAT_VERSION
from shaftlock.extract import Extraction
from shaftlock.extract.catalog import UNKNOWN_MAKER
from shaftlock.load.as_read import source_lines, source_settings
from shaftlock.load.tracing import figures, printed_rows, source_columns, unconfirmed_values, unread, worked_examples
from shaftlock.load.translations import translations
from shaftlock.model import Place, Value
from shaftlock.read.document import Document
from shaftlock.reconcile import Reconciliation
from shaftlock.reconcile.proposals import ruling_to_paste
from shaftlock.schema.attributes import ATTRIBUTES, plain
from shaftlock.schema.makers import SERIES, series_named

Record = dict[str, object]
Records = dict[str, Iterable[Record]]
"""Rows for some tables."""


def schema_records() -> Records:
    """Those that no catalog has a part in."""
    return {
        "build_info": [{"format_version": FORMAT_VERSION}],
        "attributes": _attributes(),
        "load_classes": _load_classes(),
    }


def printed_records(extraction: Extraction, documents: Mapping[str, Document]) -> Records:
    """`documents` has what the reader gave for each source."""
    catalogs = extraction.catalogs
    return {
        "source_tables": _source_tables(extraction),
        "source_columns": (record for catalog in catalogs for record in source_columns(catalog)),
        "_figures": (record for each in catalogs for record in figures(each, documents[each.source.source_id])),
        "unread": (record for catalog in catalogs for record in unread(catalog)),
        "scanned_cells": _scanned_cells(documents),
        "_unconfirmed": unconfirmed_values(catalogs),
        "_source_settings": (source_settings(each.source, documents[each.source.source_id]) for each in catalogs),
        "_source_lines": (
            record for each in catalogs for record in source_lines(each.source, documents[each.source.source_id])
        ),
        "listed": _listed_parts(extraction),
        "series": _series(extraction),
        "profile_factors": _profile_factors(extraction),
        "_assumptions": _assumptions(extraction),
        "_translations": translations(table.set_aside for catalog in catalogs for table in catalog.tables),
    }


def cited_records(extraction: Extraction, reconciled: Reconciliation, citable: Iterable[Place] = ()) -> Records:
    """What reconciling tells of each catalog. `citable` has the places that other findings than these may cite."""
    catalogs, checked = extraction.catalogs, reconciled.checked_in_examples
    places = [*citable, *(cell.place for finding in reconciled.findings for cell in finding.cells)]
    cited = {place[:3] for place in places}
    return {
        "sources": _sources(extraction, reconciled),
        "printed_rows": (record for catalog in catalogs for record in printed_rows(catalog, cited)),
        "worked_examples": (record for catalog in catalogs for record in worked_examples(catalog, checked)),
    }


def served_records(reconciled: Reconciliation, parts: Container[str]) -> Records:
    findings = reconciled.findings
    sentences = [
        *(finding.summary for finding in findings),
        *(reason.text for finding in findings for reason in finding.evidence),
        *(cell.should_read for finding in findings for cell in finding.cells),
    ]
    return {
        "facts": _facts(reconciled, "part_id"),
        "reference_facts": _facts(reconciled, "subject"),
        "findings": _findings(reconciled),
        "finding_cells": _finding_cells(reconciled, parts),
        "finding_evidence": (
            {"finding_id": finding.finding_id, "position": position, "rule": reason.rule, "evidence": reason.text}
            for finding in findings
            for position, reason in enumerate(finding.evidence, start=1)
        ),
        "_translations": translations(sentences),
    }


def _makers(extraction: Extraction) -> dict[str, str]:
    """The maker of each part: by its profile, or else by the catalogs that list it."""
    makers = dict.fromkeys(extraction.parts, UNKNOWN_MAKER)
    for catalog in sorted(extraction.catalogs, key=lambda catalog: catalog.source.maker or ""):
        for part in catalog.parts.values():
            if (maker := series_named(part.series).maker or catalog.source.maker) and maker != UNKNOWN_MAKER:
                makers[part.part_id] = maker
    return makers


def _listed_parts(extraction: Extraction) -> Iterator[Record]:
    for part_id, maker in _makers(extraction).items():
        part = extraction.parts[part_id]
        yield {
            "part_id": part_id,
            "maker": maker,
            "series": part.series,
            "variant": part.variant,
            "size_mm": part.size,
            "protection": part.protection or series_named(part.series).variants.get(part.variant),
            "kind": part.kind,
            "standard_order_suffix": series_named(part.series).standard_order_suffix,
        }


def _sources(extraction: Extraction, reconciled: Reconciliation) -> Iterator[Record]:
    for source in (catalog.source for catalog in extraction.catalogs):
        names = ("source_id", "maker", "language", "title", "edition", "sha256", "supersedes", "url", "retrieved")
        described = {name: getattr(source, name) for name in names}
        yield described | {"file_name": source.path.name, "witness_id": reconciled.witnesses[source.source_id]}


def _source_tables(extraction: Extraction) -> Iterator[Record]:
    for catalog in extraction.catalogs:
        for table in catalog.tables:
            rows = table.grid.rows
            yield table.grid.place(rows[0])._asdict() | {
                "row_count": len(rows),
                "kind": table.kind,
                "status": "set_aside" if table.set_aside else "extracted",
                "reason": table.set_aside,
            }


def _scanned_cells(documents: Mapping[str, Document]) -> Iterator[Record]:
    for source_id, document in documents.items():
        for line in document.scanned:
            for column, confidence in enumerate(line.confidences, start=1):
                if confidence is not None:
                    yield Place(source_id, line.page, line.line, column)._asdict() | {"confidence": confidence}


def _attributes() -> Iterator[Record]:
    for attribute in ATTRIBUTES.values():
        lowest, highest = attribute.range or (None, None)
        yield {
            "attribute": attribute.name,
            "label": attribute.label,
            "unit": attribute.unit,
            "about": attribute.about,
            "category": attribute.group,
            "safe_side": attribute.safe,
            "lowest_possible": lowest,
            "highest_possible": highest,
        }


def _series(extraction: Extraction) -> Iterator[Record]:
    makers = {extraction.parts[part_id].series: maker for part_id, maker in _makers(extraction).items()}
    for name, maker in sorted(makers.items()):
        series = series_named(name)
        record: Record = vars(series) | {
            "series": name,
            "maker": maker,
            "assumptions": None,
            "profile": series.profile and series.profile.name,
            "profile_min_temperature_c": series.min_temperature_c,
            "profile_max_temperature_c": series.max_temperature_c,
            "profile_mounting_cycles": series.mounting_cycles,
        }
        if procedure := series.procedure:
            record |= vars(procedure) | {"procedure": procedure.name}
            record |= {f"hub_coefficient_{length}": value for length, value in procedure.hub_coefficient.items()}
            record["hollow_shaft_coefficient"] = procedure.hollow_shaft_coefficient.get("one")
        yield record


def _profile_factors(extraction: Extraction) -> Iterator[Record]:
    for name in sorted({part.series for part in extraction.parts.values()}):
        if procedure := series_named(name).procedure:
            for load_class, driver, factor in procedure.service_factors():
                yield {"series": name, "load_class": load_class, "driver": driver, "factor": factor}
            for direction, factor in procedure.repeated_load_factor.items():
                yield {"series": name, "load_direction": direction, "factor": factor}


def _assumptions(extraction: Extraction) -> Iterator[Record]:
    for name in sorted({part.series for part in extraction.parts.values()}):
        stated = series_named(name).assumptions
        for when in sorted({each.when for each in stated}):
            words = "; ".join(f"{each.text} ({each.source})" for each in stated if each.when == when)
            yield {"series": name, "applies": when, "assumptions": words}


def _load_classes() -> Iterator[Record]:
    procedures = {series.procedure.name: series.procedure for series in SERIES.values() if series.procedure}
    for name, procedure in procedures.items():
        for load_class, machine_class in procedure.machine_class.items():
            yield {"procedure": name, "load_class": load_class, "machine_class": machine_class}


def _value_column(value: Value | None) -> str:
    return "value_text" if isinstance(value, str) else "value"


def _facts(reconciled: Reconciliation, subject_column: str) -> Iterator[Record]:
    wanted = {name for name, each in ATTRIBUTES.items() if (each.about == "part") == (subject_column == "part_id")}
    for key in sorted([key for key in reconciled.facts if key.attribute in wanted]):
        fact = reconciled.facts[key]
        record: Record = {
            subject_column: key.subject,
            "attribute": key.attribute,
            "condition": key.condition,
            _value_column(fact.value): fact.value,
            "status": fact.status,
            "reason": fact.reason,
            "witnesses": fact.witnesses,
            "checked_by": fact.checked_by,
            "basis": fact.basis,
        }
        if fact.finding_id:
            record["finding_id"] = fact.finding_id
            record["suggestion"] = None if fact.suggestion is None else plain(fact.suggestion)
        yield record


def _findings(reconciled: Reconciliation) -> Iterator[Record]:
    for finding in reconciled.findings:
        described = {name: getattr(finding, name) for name in ("finding_id", "kind", "severity", "summary", "series")}
        yield described | {
            "unsafe": max((cell.unsafe for cell in finding.cells if cell.unsafe is not None), default=None),
            "state": finding.state,
            "ruling_reason": finding.ruling_reason,
            "ruling_to_paste": ruling_to_paste(finding, reconciled.facts),
        }


def _finding_cells(reconciled: Reconciliation, parts: Container[str]) -> Iterator[Record]:
    for finding in reconciled.findings:
        finding_id = finding.finding_id
        for cell in dict.fromkeys(finding.cells):
            about = cell.key._asdict() if cell.key else {}
            yield cell.place._asdict() | about | {
                "finding_id": finding_id,
                "part_id": cell.key.subject if cell.key and cell.key.subject in parts else None,
                _value_column(cell.value): cell.value,
                "raw_text": cell.raw_text,
                "suspect": cell.suspect,
                "should_read": cell.should_read,
                "unsafe": cell.unsafe,
            }  # fmt: skip
