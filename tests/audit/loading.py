"""The stages up to the warehouse, with the means to put a fault between them."""

from dataclasses import replace

from shaftlock.database import create
from shaftlock.extract import combine, extract_source
from shaftlock.load import create_empty
from shaftlock.load import load as fill
from shaftlock.load.records import cited_records, printed_records, schema_records, served_records
from shaftlock.load.row_files import write_rows
from shaftlock.read import read_document
from shaftlock.reconcile import reconcile
from shaftlock.sources import find_sources
from shaftlock.validate.staging import stage


def load(raw, out, *, extraction_sees=lambda document: document, is_lost=lambda observation: False):
    """The path of a new warehouse in `out`."""
    sources = find_sources(raw)
    documents = {source.source_id: read_document(source.path) for source in sources}
    extraction = combine([extract_source(one, extraction_sees(documents[one.source_id])) for one in sources])
    extraction = replace(extraction, observations=[one for one in extraction.observations if not is_lost(one)])
    reconciled = reconcile(extraction, stage(extraction.observations, out / "staging"))
    write_rows(out, "printed", schema_records() | printed_records(extraction, documents))
    write_rows(out, "served", cited_records(extraction, reconciled) | served_records(reconciled, extraction.parts))
    with create(out / "shaftlock.duckdb") as connection:
        create_empty(connection)
        fill(connection, out / "staging", [out])
    return out / "shaftlock.duckdb"
