"""Extraction without a build, which is much quicker."""

from functools import cache

from shaftlock.extract import combine, extract_source, require_usable
from shaftlock.read import read_document
from shaftlock.resources import RAW
from shaftlock.sources import find_sources, source_at


def extract(*paths):
    sources = map(source_at, paths)
    documents = ((source, read_document(source.path, encoding=source.encoding)) for source in sources)
    return combine([require_usable(extract_source(*pair)) for pair in documents])


@cache
def extract_folder(folder=RAW):
    return extract(*(source.path for source in find_sources(folder)))


def save(path, content):
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def table(*rows):
    """Tab-separated text, from rows that are written with bars between their cells."""
    return "".join("\t".join(cell.strip() for cell in row.split("|")) + "\n" for row in rows)


def stated(extraction):
    """What is said, wherever it stands."""
    return {(*observation.key, observation.value) for observation in extraction.observations}


def values_of(extraction, subject):
    return {
        f"{attribute} {condition}".strip(): value
        for name, attribute, condition, value in stated(extraction)
        if name == subject
    }


def notice_kinds(extraction):
    return sorted(notice.kind for notice in extraction.notices)
