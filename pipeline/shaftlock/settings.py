"""The TOML files that users write: loading, the format version, and checks of their keys."""

import re
import tomllib
from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from shaftlock.errors import InputError

FORMAT = 1
_MOST_LISTED = 8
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
        if not isinstance(value, allowed[key]) or (isinstance(value, bool) and allowed[key] is not bool):
            raise InputError(f"{where}: `{key}` cannot be {value!r}.")
    for key in required:
        if entry.get(key, "") in ("", []):
            raise InputError(f"{where}: `{key}` is missing.")
    return entry


def texts(value: object, where: str) -> list[str]:
    if not isinstance(value, list) or not all(isinstance(text, str) for text in value):
        raise InputError(f'{where}: expected a list of texts, such as ["a", "b"], not {value!r}.')
    return value


def nearest(name: str, names: Collection[str], likeness: float = 0.6) -> str | None:
    """The name that was perhaps meant, whatever its case."""
    by_folded = {known.casefold(): known for known in sorted(names)}
    close = get_close_matches(name.casefold(), by_folded, n=1, cutoff=likeness)
    return by_folded[close[0]] if close else None


def one_of(name: object, where: str, names: Collection[str], what: str) -> str:
    if isinstance(name, str) and name in names:
        return name
    if 0 < len(names) <= _MOST_LISTED:
        advice = f" Use one of {', '.join(sorted(names))}."
    else:
        advice = f" Is `{meant}` meant?" if (meant := nearest(str(name), names)) else ""
    raise InputError(f"{where}: unknown {what} `{name}`.{advice}")


def compiled(pattern: object, where: str, groups: Sequence[str] = (), *, is_whole: bool = False) -> re.Pattern[str]:
    """A regular expression that has these named groups. Unless it is used whole, it must also fit inside another."""
    if not isinstance(pattern, str):
        raise InputError(f"{where}: expected a regular expression in quotes, not {pattern!r}.")
    try:
        expression = re.compile(pattern)
    except (re.error, OverflowError) as error:
        raise InputError(f"{where}: '{pattern}' is not a valid regular expression: {error}.") from error
    if not is_whole and re.match(r"\(\?[a-zA-Z]+\)", pattern):
        raise InputError(f"{where}: a flag must enclose what it holds for, as in (?i:word).")
    for group in groups:
        if group not in expression.groupindex:
            raise InputError(f"{where}: '{pattern}' needs a group named `{group}`, as in (?P<{group}>…).")
    return expression
