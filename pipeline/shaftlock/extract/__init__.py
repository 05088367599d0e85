"""Lines and grids to observations, in four steps: `tables`, `columns`, `parts` and `cells`, with `notes` beside them.

`catalog.py` takes one catalog through them. Words and part numbers come from `schemas/`.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from shaftlock.errors import InputError
from shaftlock.extract.catalog import ExtractedCatalog, read_catalog
from shaftlock.extract.columns.profile import Profile
from shaftlock.extract.expand import PartIndex, expand
from shaftlock.extract.identity import keep_apart
from shaftlock.extract.records import NO_ROWS
from shaftlock.extract.statements import AmbiguousCellError, place_in_words
from shaftlock.model import Basis, Notice, Observation, Part, Place
from shaftlock.read.document import Document
from shaftlock.sources import Source

_MOST_CAUSES = 3


@dataclass(frozen=True)
class Extraction:
    """What all the catalogs print."""

    catalogs: list[ExtractedCatalog]
    parts: dict[str, Part]
    observations: list[Observation]
    notices: list[Notice]

    @property
    def doubts(self) -> dict[Place, Notice]:
        """The cells that were read, but not for certain."""
        return {claim.cell.place: claim.doubt for catalog in self.catalogs for claim in catalog.claims if claim.doubt}

    @property
    def bases(self) -> dict[Place, Basis]:
        """The cells that rest on something else than their headers."""
        claims = (claim for catalog in self.catalogs for claim in catalog.claims)
        return {claim.cell.place: claim.basis for claim in claims if claim.basis != "header"}


def extract_source(source: Source, document: Document, profile: Profile | None = None) -> ExtractedCatalog:
    try:
        return read_catalog(source, document, profile or Profile(source.profile_path))
    except AmbiguousCellError as error:
        raise InputError(
            f'{source.path}, {place_in_words(error.cell.place)}: "{error.number}" is ambiguous: the file does not tell '
            "whether that is a decimal mark or a thousands separator. "
            f'In sources.toml, under {source.section}, set decimal_mark = "." or decimal_mark = ",".'
        ) from None


def require_usable(catalog: ExtractedCatalog) -> ExtractedCatalog:
    if catalog.is_usable:
        return catalog
    path = catalog.source.path
    unused = [(table.grid.place(table.grid.rows[0]), table.set_aside) for table in catalog.tables if table.set_aside]
    others = [(notice.place, notice.summary) for notice in catalog.notices if notice.kind != "unused_table"]
    told = [(place, f"The table is not used: {cause}.") for place, cause in unused if cause != NO_ROWS] + others
    causes = [f"{place_in_words(place).capitalize()}: {cause}" for place, cause in told[:_MOST_CAUSES]]
    raise InputError(
        f"{path}: no usable table. {' '.join(causes) or 'No table of bushings was found in it.'} "
        f'`shaftlock inspect "{path}"` shows what was seen, and prints a profile to start from.'
    )


def combine(catalogs: Sequence[ExtractedCatalog]) -> Extraction:
    """As `combine_group`, for catalogs that are all there is."""
    if not any(catalog.parts for catalog in catalogs):
        raise no_parts([catalog.source for catalog in catalogs])
    return combine_group(catalogs)


def no_parts(sources: Sequence[Source]) -> InputError:
    names = ", ".join(str(source.path) for source in sources)
    return InputError(f"{names}: no usable table of parts, with designations and ratings or dimensions.")


def combine_group(catalogs: Sequence[ExtractedCatalog]) -> Extraction:
    """Tell the parts of the catalogs apart, and expand the ranges of each over them."""
    catalogs = keep_apart(catalogs)
    index = PartIndex(catalogs)
    observations: list[Observation] = []
    notices: list[Notice] = []
    for catalog in catalogs:
        own, unplaced = expand(catalog, index)
        observations += own
        notices += catalog.notices + unplaced
    return Extraction(list(catalogs), index.parts, observations, list(dict.fromkeys(notices)))
