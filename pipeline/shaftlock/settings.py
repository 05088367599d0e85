"""The TOML files that users write: loading, the format version, and checks of their keys."""

import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from shaftlock.errors import InputError

FORMAT = 1
KeyTypes = Mapping[str, type | tuple[type, ...]]


def load_toml(path: Path) -> dict[str, Any]:
    """The file's content but for `format`. An absent file is empty, and one with no version is format 1."""
    try:
        data = path.read_bytes()
        content = _parse(data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"))
    except FileNotFoundError:
        return {}
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line}: not UTF-8. Save the file as UTF-8.") from error
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: not valid TOML: {error}") from error
    version = content.pop("format", 1)
    if type(version) is not int or version < 1:
        raise InputError(f"{path}: `format` must be a whole number from 1, not {version!r}.")
    if version > FORMAT:
        raise InputError(f"{path}: format {version} is newer than this shaftlock reads ({FORMAT}). Upgrade shaftlock.")
    return content


def _parse(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        # Text pasted from a page, or typed with a Japanese keyboard, has blanks that look like spaces and are not.
        return tomllib.loads(re.sub(r"\r\n?", "\n", re.sub("[\xa0\u3000]", " ", text)))


def checked(entry: object, where: str, allowed: KeyTypes, required: tuple[str, ...] = ()) -> dict[str, Any]:
    """A TOML table, once its keys and their types are known to be right."""
    if not isinstance(entry, dict):
        raise InputError(f"{where}: expected a table with the keys {', '.join(allowed)}.")
    for key, value in entry.items():
        if key not in allowed:
            raise InputError(f"{where}: unknown key `{key}`. The keys are {', '.join(allowed)}.")
        if isinstance(value, bool) or not isinstance(value, allowed[key]):
            raise InputError(f"{where}: `{key}` cannot be {value!r}.")
    for key in required:
        if entry.get(key, "") in ("", []):
            raise InputError(f"{where}: `{key}` is missing.")
    return entry
