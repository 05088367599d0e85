"""Each catalog as it was read, kept in its staging folder so that only changed files are read again."""

import json
import logging
from functools import cache
from pathlib import Path
from typing import Any

from shaftlock.build.freshness import digest_of_folders
from shaftlock.display.progress import Say
from shaftlock.messages import from_json, to_json
from shaftlock.read import read_document
from shaftlock.read.document import Document, LeftOut, Row, ScannedLine, Table, Text
from shaftlock.read.scan import has_ocr
from shaftlock.resources import PACKAGE
from shaftlock.sources import Source

DOCUMENT, SCANNED_PAGES = "document.json", "scanned-pages"
_log = logging.getLogger(__name__)


@cache
def _reader_digest() -> str:
    return digest_of_folders(PACKAGE / "read")


def read_cached(source: Source, staging: Path, say: Say) -> Document:
    step = f"Reading {source.path.name}"
    say(step)
    path = staging / source.source_id / DOCUMENT
    made_from = [source.sha256, source.path.suffix, source.encoding, _reader_digest(), has_ocr()]
    try:
        stored = json.loads(path.read_bytes())
        if stored["made_from"] == made_from:
            _log.info("%s is unchanged, and is not read again", source.path.name)
            return _document(stored)
    except (OSError, ValueError, KeyError, TypeError):
        pass  # No copy, or one that a killed build left half written: the file is read again.
    document = read_document(
        source.path,
        encoding=source.encoding,
        progress=lambda done, pages: say(f"{step}, page {done} of {pages}"),
        scan_cache=path.with_name(SCANNED_PAGES),
    )
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps({"made_from": made_from, **_stored(document)}))
    return document


def _stored(document: Document) -> dict[str, Any]:
    return {
        "blocks": [
            {"rows": list(map(_values, block.rows))} if isinstance(block, Table) else _values(block)
            for block in document.blocks
        ],
        "unreadable": list(map(_values, document.unreadable)),
        "decimal_mark": document.decimal_mark,
        "left_out": list(map(_values, document.left_out)),
        "scanned": list(map(_values, document.scanned)),
    }


def _document(stored: dict[str, Any]) -> Document:
    return Document(
        tuple(
            Table(tuple(Row(*_tuples(row)) for row in block["rows"]))
            if isinstance(block, dict)
            else Text(*_tuples(block))
            for block in stored["blocks"]
        ),
        tuple(Text(*_tuples(place)) for place in stored["unreadable"]),
        stored["decimal_mark"],
        tuple(LeftOut(*_tuples(piece)) for piece in stored["left_out"]),
        tuple(ScannedLine(*_tuples(line)) for line in stored["scanned"]),
    )


def _values(record: Text | Row | LeftOut | ScannedLine) -> list[Any]:
    """Unlike `dataclasses.astuple`, this does not copy every cell."""
    return [to_json(getattr(record, name)) for name in record.__match_args__]


def _tuples(values: list[Any]) -> tuple[Any, ...]:
    """JSON made a list of every tuple."""
    return tuple(_tuples(value) if isinstance(value, list) else from_json(value) for value in values)
