"""Each catalog as it was read, kept in its staging folder so that only changed files are read again."""

import logging
from functools import cache
from pathlib import Path
from typing import Any

from shaftlock.build.cache import DOCUMENT, SCANNED_PAGES
from shaftlock.build.freshness import digest_of_folders
from shaftlock.display.progress import Say
from shaftlock.read import read_document
from shaftlock.read.document import Document, LeftOut, Row, ScannedLine, Table, Text
from shaftlock.read.scan import has_ocr
from shaftlock.resources import PACKAGE
from shaftlock.sealing import as_list, as_tuple, read_sealed, write_sealed
from shaftlock.sources import Source

_log = logging.getLogger(__name__)


@cache
def _reader_digest() -> str:
    return digest_of_folders(PACKAGE / "read")


def read_cached(source: Source, staging: Path, say: Say) -> Document:
    step = f"Reading {source.path.name}"
    say(step)
    path = staging / source.source_id / DOCUMENT
    made_from = [source.sha256, source.path.suffix, source.encoding, _reader_digest(), has_ocr()]
    if stored := read_sealed(path, made_from):
        _log.info("%s is unchanged, and is not read again", source.path.name)
        return _document(stored)
    document = read_document(
        source.path,
        encoding=source.encoding,
        progress=lambda done, pages: say(f"{step}, page {done} of {pages}"),
        scan_cache=path.with_name(SCANNED_PAGES),
    )
    write_sealed(path, made_from, _stored(document))
    return document


def _stored(document: Document) -> dict[str, Any]:
    return {
        "blocks": [
            {"rows": list(map(as_list, block.rows))} if isinstance(block, Table) else as_list(block)
            for block in document.blocks
        ],
        "unreadable": list(map(as_list, document.unreadable)),
        "decimal_mark": document.decimal_mark,
        "left_out": list(map(as_list, document.left_out)),
        "scanned": list(map(as_list, document.scanned)),
    }


def _document(stored: dict[str, Any]) -> Document:
    return Document(
        tuple(
            Table(tuple(Row(*as_tuple(row)) for row in block["rows"]))
            if isinstance(block, dict)
            else Text(*as_tuple(block))
            for block in stored["blocks"]
        ),
        tuple(Text(*as_tuple(place)) for place in stored["unreadable"]),
        stored["decimal_mark"],
        tuple(LeftOut(*as_tuple(piece)) for piece in stored["left_out"]),
        tuple(ScannedLine(*as_tuple(line)) for line in stored["scanned"]),
    )
