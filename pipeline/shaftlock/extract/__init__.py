"""Grids of cells to observations, led by the vocabularies and maker profiles in `schemas/`."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from shaftlock.errors import InputError
from shaftlock.extract.catalog import read_catalog
from shaftlock.extract.expand import PartIndex, expand
from shaftlock.extract.ledger import Ledger, place_in_words
from shaftlock.extract.profile import Profile
from shaftlock.model import Notice, Observation, Part
from shaftlock.read.document import Document
from shaftlock.schema.makers import series_named
from shaftlock.sources import Source

UNKNOWN_MAKER = "unknown"


@dataclass(frozen=True)
class Extraction:
    """What all the catalogs print."""

    ledgers: list[Ledger]
    parts: dict[str, Part]
    observations: list[Observation]
    notices: list[Notice]


def extract_source(source: Source, document: Document, profile: Profile | None = None) -> Ledger:
    """Read one catalog, and fill in the maker and language that `sources.toml` left open."""
    profile = profile or Profile(source.profile_path)
    ledger = read_catalog(source, document, profile)
    makers = Counter(series_named(part.series).maker for part in ledger.parts.values())
    maker = source.maker or profile.maker or max(sorted(filter(None, makers)), key=makers.__getitem__, default=None)
    language = max(sorted(ledger.languages), key=ledger.languages.__getitem__, default="en")
    ledger.source = replace(source, maker=maker or UNKNOWN_MAKER, language=source.language or language)
    return ledger


def is_usable(ledger: Ledger) -> bool:
    return bool(ledger.claims) and any(not table.set_aside for table in ledger.tables)


def require_usable(ledger: Ledger) -> Ledger:
    if is_usable(ledger):
        return ledger
    path = ledger.source.path
    notices = sorted(ledger.notices, key=lambda notice: notice.kind != "unused_table")[:3]
    causes = [f"{place_in_words(notice.place).capitalize()}: {notice.summary}" for notice in notices]
    raise InputError(
        f"{path}: no usable table. {' '.join(causes) or 'No table of bushings was found in it.'} "
        f'`shaftlock inspect "{path}"` shows what was seen, and prints a profile to start from.'
    )


def combine(ledgers: Sequence[Ledger]) -> Extraction:
    """Expand the ranges of every catalog over the parts that they list."""
    index = PartIndex(ledgers)
    if not index.parts:
        names = ", ".join(str(ledger.source.path) for ledger in ledgers)
        raise InputError(f"{names}: no usable table of parts, with designations and ratings or dimensions.")
    observations = [observation for ledger in ledgers for observation in expand(ledger, index)]
    notices = list(dict.fromkeys(notice for ledger in ledgers for notice in ledger.notices))
    return Extraction(list(ledgers), index.parts, observations, notices)
