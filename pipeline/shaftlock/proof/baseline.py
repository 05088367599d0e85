"""What a warehouse knows of the catalog that a draft is held against, and of the catalogs beside it."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from duckdb import DuckDBPyConnection

from shaftlock.database import literal, serving
from shaftlock.errors import InputError
from shaftlock.extract.catalog import UNKNOWN_MAKER
from shaftlock.model import Key, Place, Value
from shaftlock.read.document import Document, Row, Table, Text
from shaftlock.sources import Source

_SOURCE = """
SELECT folder, file_name, sha256, maker, language, encoding, decimal_mark, format_decimal_mark
FROM sources JOIN _source_settings USING (source_id) WHERE source_id = {source}
"""
_LINES = """
SELECT table_number, cells, line, page, merged_from_above
FROM _source_lines WHERE source_id = {source} ORDER BY position
"""
_PARTS = "SELECT DISTINCT part_id FROM observations WHERE source_id = {source}"
_DOUBTS = """
SELECT
    cells.page, cells.line, cells.column_index, cells.finding_id, cells.subject, cells.attribute, cells.condition,
    cells.should_read, facts.suggestion
FROM finding_cells AS cells
JOIN findings USING (finding_id)
LEFT JOIN (FROM facts UNION ALL FROM reference_facts) AS facts
    ON (facts.part_id, facts.attribute, facts.condition) = (cells.subject, cells.attribute, cells.condition)
WHERE source_id = {source} AND suspect AND state <> 'accepted'
ORDER BY ALL
"""
# A second copy of the same catalog does not lag: the draft replaces it too.
_ELSEWHERE = """
WITH others AS (FROM sources WHERE witness_id <> (SELECT witness_id FROM sources WHERE source_id = {source}))
SELECT DISTINCT part_id, attribute, condition, source_id, language, value, value_text
FROM (FROM observations UNION ALL FROM statements) JOIN others USING (source_id)
ORDER BY ALL
"""


class Doubt(NamedTuple):
    """What an open finding holds against a cell."""

    finding_id: str
    key: Key | None
    should_read: str | None
    suggestion: str | None


@dataclass(frozen=True)
class Baseline:
    source: Source
    document: Document
    doubts: dict[Place, list[Doubt]]
    elsewhere: dict[Key, dict[str, set[Value]]]
    """What each other catalog prints."""
    languages: dict[str, str]
    part_ids: frozenset[str] = frozenset()


def load_baseline(warehouse: Path, source_id: str, raw: Path) -> Baseline:
    with serving(warehouse) as connection:
        _, file_name, sha256, maker, language, encoding, mark, format_mark = _source(connection, warehouse, source_id)
        maker = None if maker == UNKNOWN_MAKER else maker
        source = Source(source_id, raw / file_name, sha256, maker, language, encoding=encoding, decimal_mark=mark)
        elsewhere: dict[Key, dict[str, set[Value]]] = defaultdict(dict)
        languages = {}
        for *key, other, language, value, text in _fetch(connection, _ELSEWHERE, source_id):
            elsewhere[Key(*key)].setdefault(other, set()).add(value if text is None else text)
            languages[other] = language
        document = Document(_blocks(connection, source_id), decimal_mark=format_mark)
        part_ids = frozenset(part_id for (part_id,) in _fetch(connection, _PARTS, source_id))
        return Baseline(source, document, _doubts(connection, source_id), dict(elsewhere), languages, part_ids)


def raw_folder(warehouse: Path, source_id: str) -> Path:
    """Where a source's rulings and profile are: in the `raw` beside the warehouse's folder, or where it was built from.

    The first still holds when a project has been moved or copied.
    """
    with serving(warehouse) as connection:
        folder, file_name, *_ = _source(connection, warehouse, source_id)
    beside = warehouse.absolute().parents[0].parent / "raw"
    found = beside if (beside / file_name).is_file() or not Path(folder).is_dir() else Path(folder)
    if not found.is_dir():
        raise InputError(f"{warehouse}: it was built from {folder}, which is gone. Name the folder with --raw.")
    return found.relative_to(Path.cwd()) if found.is_relative_to(Path.cwd()) else found


def _fetch(connection: DuckDBPyConnection, query: str, source_id: str) -> list[tuple[Any, ...]]:
    return connection.execute(query.format(source=literal(source_id))).fetchall()


def _source(connection: DuckDBPyConnection, warehouse: Path, source_id: str) -> tuple[Any, ...]:
    known = [name for (name,) in connection.execute("SELECT source_id FROM sources ORDER BY 1").fetchall()]
    if source_id not in known:
        raise InputError(f"{warehouse}: there is no source {source_id}. The sources are {', '.join(known)}.")
    return _fetch(connection, _SOURCE, source_id)[0]


def _blocks(connection: DuckDBPyConnection, source_id: str) -> tuple[Text | Table, ...]:
    blocks: list[Text | Table] = []
    for table_number, lines in groupby(_fetch(connection, _LINES, source_id), key=lambda line: line[0]):
        if table_number is None:
            blocks += [Text(cells[0], line, page) for _, cells, line, page, _ in lines]
        else:
            rows = (Row(tuple(cells), line, page, (), tuple(merged)) for _, cells, line, page, merged in lines)
            blocks.append(Table(tuple(rows)))
    return tuple(blocks)


def _doubts(connection: DuckDBPyConnection, source_id: str) -> dict[Place, list[Doubt]]:
    doubts = defaultdict(list)
    for page, line, column, finding_id, *key, should_read, suggestion in _fetch(connection, _DOUBTS, source_id):
        doubt = Doubt(finding_id, Key(*key) if key[0] else None, should_read, suggestion)
        doubts[Place(source_id, page, line, column)].append(doubt)
    return dict(doubts)
