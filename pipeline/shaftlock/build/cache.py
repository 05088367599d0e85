"""Each catalog as it was read, kept in its staging folder so that only changed files are read again."""

import json
import logging
from dataclasses import astuple
from functools import cache
from pathlib import Path
from typing import Any

from shaftlock.build.freshness import digest_of_folders
from shaftlock.display.progress import Say
from shaftlock.read import read_document
from shaftlock.read.document import Document, Row, Table, Text
from shaftlock.resources import PACKAGE
from shaftlock.sources import Source

DOCUMENT = "document.json"
_log = logging.getLogger(__name__)


@cache
def _reader_digest() -> str:
    return digest_of_folders(PACKAGE / "read")


def read_cached(source: Source, staging: Path, say: Say) -> Document:
    step = f"Reading {source.path.name}"
    say(step)
    path = staging / source.source_id / DOCUMENT
    made_from = [source.sha256, source.path.suffix, source.encoding, _reader_digest()]
    try:
        stored = json.loads(path.read_bytes())
        if stored["made_from"] == made_from:
            _log.info("%s is unchanged, and is not read again", source.path.name)
            return Document(
                tuple(map(_block, stored["blocks"])), tuple(map(_text, stored["unreadable"])), stored["decimal_mark"]
            )
    except (OSError, ValueError, KeyError, TypeError):
        pass  # No copy, or one that a killed build left half written: the file is read again.
    document = read_document(
        source.path, encoding=source.encoding, progress=lambda done, pages: say(f"{step}, page {done} of {pages}")
    )
    blocks = [
        {"rows": [(row.cells, row.line, row.page, row.boxes, row.merged_from_above) for row in block.rows]}
        if isinstance(block, Table)
        else (block.text, block.line, block.page, block.box)
        for block in document.blocks
    ]
    unreadable = list(map(astuple, document.unreadable))
    stored = {"made_from": made_from, "blocks": blocks, "unreadable": unreadable, "decimal_mark": document.decimal_mark}
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps(stored))
    return document


def _text(fields: Any) -> Text:
    text, line, page, box = fields
    return Text(text, line, page, box and tuple(box))


def _block(fields: Any) -> Text | Table:
    if not isinstance(fields, dict):
        return _text(fields)
    return Table(
        tuple(
            Row(tuple(cells), line, page, tuple(map(tuple, boxes)), tuple(merged))
            for cells, line, page, boxes, merged in fields["rows"]
        )
    )
