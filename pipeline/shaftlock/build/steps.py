"""The stages up to the warehouse: for one catalog, for one group, and for what all have in common.

Each step first looks for what an earlier build kept of it, and may run in any process.
"""

import logging
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from shaftlock.build.cache import NAMES
from shaftlock.build.cache.common import COMMON, read_common, write_common
from shaftlock.build.cache.documents import read_cached
from shaftlock.build.cache.groups import Outcome, Shelf
from shaftlock.build.freshness import state_of
from shaftlock.build.overlap import Pending
from shaftlock.build.overlap.parcel import Parcel
from shaftlock.display.progress import Say
from shaftlock.errors import InputError, naming_failures
from shaftlock.extract import combine_group, extract_source, require_usable
from shaftlock.extract.catalog import ExtractedCatalog
from shaftlock.load.records import cited_records, printed_records, schema_records, served_records
from shaftlock.load.row_files import write_rows
from shaftlock.model import Breach, Observation
from shaftlock.read.document import Document
from shaftlock.reconcile import reconcile_printed
from shaftlock.reconcile.printed import Printed
from shaftlock.reconcile.rulings import Ruling
from shaftlock.sealing import read_sealed, write_sealed
from shaftlock.sources import Source

Validate = Callable[[Sequence[Observation], Path], Pending[list[Breach]]]
_log = logging.getLogger("shaftlock.build")


@dataclass(frozen=True)
class Bench:
    """Where a build works."""

    staging: Path
    """It holds what earlier builds kept."""
    work: Path
    """It becomes the new `staging/` and `warehouse/`."""
    program: str
    """A digest of the code and the schemas."""


@dataclass(frozen=True)
class Outline:
    """Enough of a catalog to tell its group."""

    source: Source
    names: list[str]
    has_parts: bool
    extracted: Parcel[tuple[Document, ExtractedCatalog]] | None = None
    """The whole of it, if it had to be extracted to tell that."""


def outline_catalog(source: Source, bench: Bench, say: Say) -> Outline | InputError:
    """An error is returned, so that one build names every bad file."""
    path, made_from = bench.staging / source.source_id / NAMES, [bench.program, state_of(source)]
    if kept := read_sealed(path, made_from):
        return Outline(source, **kept)
    try:
        document, catalog = _read_and_extract(source, bench, say)
    except InputError as error:
        return error
    names, has_parts = sorted(catalog.names), bool(catalog.parts)
    write_sealed(path, made_from, {"names": names, "has_parts": has_parts})
    return Outline(source, names, has_parts, Parcel((document, catalog), bench.work))


def digitize_group(group: list[Outline], bench: Bench, rulings: list[Ruling], validate: Validate, say: Say) -> Outcome:
    shelf = Shelf(bench.staging, [bench.program, *(state_of(each.source) for each in group)])
    if kept := shelf.kept(rulings):
        _log.info("unchanged, and not reconciled again: %s", ", ".join(each.source.path.name for each in group))
        return kept
    shelf.clear()
    with naming_failures(", ".join(str(each.source.path) for each in group), "checking the values"):
        return _digitize(group, shelf, bench, rulings, validate, say)


def _digitize(
    group: list[Outline], shelf: Shelf, bench: Bench, rulings: list[Ruling], validate: Validate, say: Say
) -> Outcome:
    files = ", ".join(each.source.path.name for each in group)
    read = [each.extracted.open() if each.extracted else _read_and_extract(each.source, bench, say) for each in group]
    documents = {catalog.source.source_id: document for document, catalog in read}
    extraction = combine_group([catalog for _, catalog in read])

    say(f"Validating {files}")
    validated = validate(extraction.observations, shelf.folder)
    write_rows(shelf.folder, "printed", printed_records(extraction, documents))
    breaches = validated()
    _log_breaches(len(extraction.observations), breaches)

    say(f"Reconciling {files}")
    printed = Printed.of(extraction, breaches)
    reconciled, common = reconcile_printed(printed.own(), rulings), printed.common()

    write_common(shelf.folder, common, reconciled.witnesses)
    write_rows(shelf.folder, "cited", cited_records(extraction, reconciled, common.places))
    write_rows(shelf.folder, "served", served_records(reconciled, extraction.parts))
    return shelf.keep(reconciled, rulings, {*extraction.parts, *(part.series for part in extraction.parts.values())})


def reconcile_common(groups: list[Outcome], sources: list[Source], bench: Bench, rulings: list[Ruling]) -> Outcome:
    succession = [(source.source_id, source.path.name, source.supersedes) for source in sources]
    shelf = Shelf(bench.staging, [bench.program, succession, *(group.digests[COMMON] for group in groups)])
    if kept := shelf.kept(rulings):
        return kept
    shelf.clear()

    reconciled = reconcile_printed(read_common([group.folder for group in groups], sources), rulings)
    write_rows(shelf.folder, "common", schema_records() | served_records(reconciled, parts=()))
    return shelf.keep(reconciled, rulings)


def _read_and_extract(source: Source, bench: Bench, say: Say) -> tuple[Document, ExtractedCatalog]:
    with naming_failures(source.path, "reading"):
        document = read_cached(source, bench.staging, say)
        return document, require_usable(extract_source(source, document))


def _log_breaches(checked: int, breaches: Sequence[Breach]) -> None:
    log = logging.getLogger("shaftlock.validate")
    log.info("%d observations staged; breaches of a check: %d", checked, len(breaches))
    for breach in breaches:
        values = ", ".join(f"{key.subject} {key.attribute} = {value}" for key, value in breach.values)
        log.info("%s does not hold: %s", breach.check, values)
