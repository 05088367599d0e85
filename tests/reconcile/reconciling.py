"""Reconciliation of a folder of catalogs, without a warehouse."""

from shaftlock.extract import combine, extract_source
from shaftlock.read import read_document
from shaftlock.reconcile import reconcile
from shaftlock.reconcile.rulings import load_rulings
from shaftlock.sources import find_sources


def extracted(raw):
    return combine([extract_source(source, read_document(source.path)) for source in find_sources(raw)])


def reconciled(raw):
    return reconcile(extracted(raw), rulings=load_rulings(raw / "decisions.toml"))
