"""Reconciliation of a folder of catalogs, without a warehouse."""

from shaftlock.reconcile import reconcile
from shaftlock.reconcile.rulings import load_rulings
from shaftlock.sources import find_sources
from tests.extract.extracting import extract


def extracted(raw):
    return extract(*(source.path for source in find_sources(raw)))


def reconciled(raw):
    return reconcile(extracted(raw), rulings=load_rulings(raw / "decisions.toml"))
