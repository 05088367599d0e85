"""The stages up to the warehouse, with the means to put a fault between them."""

from dataclasses import replace

from shaftlock.database import create
from shaftlock.extract import combine, extract_source
from shaftlock.load import Loader
from shaftlock.load.records import printed_records, served_records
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
    with create(out / "shaftlock.duckdb") as connection:
        loader = Loader(connection, out / "staging")
        loader.load(printed_records(extraction, documents))
        loader.load(served_records(extraction, reconciled))
    return out / "shaftlock.duckdb"
