"""JSON files that are read back only if they are unaltered, and would be made from the same again."""

import hashlib
import json
from pathlib import Path
from typing import Any

from shaftlock.messages import from_json, to_json

_HEAD = b'{"seal": "%b", "content": '
_HEAD_LENGTH = len(_HEAD % (b"0" * 64))


def digest_of(made_from: object) -> str:
    return hashlib.sha256(json.dumps(made_from).encode()).hexdigest()


def digest_of_file(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _head(made_from: object, body: bytes) -> bytes:
    return _HEAD % hashlib.sha256(digest_of(made_from).encode() + body).hexdigest().encode()


def write_sealed(path: Path, made_from: object, content: object) -> None:
    body = json.dumps(content, default=str).encode() + b"}"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(_head(made_from, body) + body)


def read_sealed(path: Path, made_from: object) -> Any:
    """None if the file is missing, half written, altered or out of date."""
    try:
        stored = path.read_bytes()
    except OSError:
        return None
    head, body = stored[:_HEAD_LENGTH], stored[_HEAD_LENGTH:]
    return json.loads(body[:-1]) if head == _head(made_from, body) else None


def as_list(record: Any) -> list[Any]:
    """The fields of a dataclass or named tuple. Unlike `dataclasses.astuple`, this does not copy every cell."""
    return [to_json(getattr(record, name)) for name in record.__match_args__]


def as_tuple(values: list[Any]) -> tuple[Any, ...]:
    """JSON made a list of every tuple."""
    return tuple(as_tuple(value) if isinstance(value, list) else from_json(value) for value in values)
