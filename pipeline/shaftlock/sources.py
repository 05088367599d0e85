"""Which files of a folder are catalogs, and what `sources.toml` says about them."""

import hashlib
import json
import re
import unicodedata
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from shaftlock.errors import InputError
from shaftlock.read import SUFFIXES, UNSUPPORTED_SUFFIXES, check_file
from shaftlock.settings import KeyTypes, checked, load_toml

_NOT_A_CATALOG = re.compile(r"[.]|~\$|readme(?![a-z])|(licen[cs]e|notice|changelog|copying)\.\w+$", re.IGNORECASE)
_SETTINGS: KeyTypes = {
    **dict.fromkeys(("maker", "language", "title", "encoding", "decimal_mark"), str),
    "edition": (str, int, date),
}


@dataclass(frozen=True)
class Source:
    source_id: str
    path: Path
    sha256: str
    maker: str | None = None
    language: str | None = None
    title: str | None = None
    edition: str | None = None
    encoding: str | None = None
    decimal_mark: str | None = None

    @property
    def profile_path(self) -> Path:
        return self.path.with_suffix(".profile.toml")

    @property
    def section(self) -> str:
        """The heading of its settings in `sources.toml`."""
        return _section(self.source_id)


def _section(source_id: str) -> str:
    return f"[sources.{json.dumps(source_id, ensure_ascii=False)}]"


def find_sources(raw: Path) -> list[Source]:
    """The catalogs in a folder. Of two files with one stem, the second, a PDF first of all, keeps its suffix."""
    if not raw.is_dir():
        raise InputError(f"{raw}: no such folder. Name the folder of catalogs with --raw.")
    files = [
        path
        for path in sorted(raw.iterdir(), key=lambda path: (path.stem, path.suffix.lower() == ".pdf", path.name))
        if not path.is_dir() and not _NOT_A_CATALOG.match(path.name)
    ]
    paths = [path for path in files if path.suffix.lower() in SUFFIXES]
    stems = {path.stem for path in paths}
    for path in files:
        # An original may stay beside the copy that was saved from it. On its own it would be missed in silence.
        if path.suffix.lower() in UNSUPPORTED_SUFFIXES and path.stem not in stems:
            check_file(path)
    if not paths:
        raise InputError(f"{raw}: no catalog here. Catalogs end in {', '.join(sorted(SUFFIXES))}.")
    settings = _load_settings(raw)
    sources: dict[str, Source] = {}
    for path in paths:
        source_id = _composed(path.name if _composed(path.stem) in sources else path.stem)
        sources[source_id] = _source(source_id, path, settings)
    return list(sources.values())


def source_at(path: Path) -> Source:
    """One file, with the settings that stand beside it."""
    if not path.is_file():
        raise InputError(f"{path}: no such file.")
    return _source(_composed(path.stem), path, _load_settings(path.parent))


def _composed(name: str) -> str:
    """macOS stores the ブ of a file name as two characters, and an editor writes it as one."""
    return unicodedata.normalize("NFC", name)


def _source(source_id: str, path: Path, settings: dict[str, dict[str, str]]) -> Source:
    if re.search("[\udc80-\udcff]", path.name):
        raise InputError(f"{path}: the name of this file is not UTF-8. Rename it.")
    check_file(path)
    with path.open("rb") as file:
        sha256 = hashlib.file_digest(file, "sha256").hexdigest()
    of_its_stem = settings.get(_composed(path.stem), {})
    return Source(source_id, path, sha256, **settings.get(source_id, of_its_stem))


def _language(text: str, where: str) -> str:
    code = re.fullmatch(r"([A-Za-z]{2,3})((?:-[A-Za-z]+)*)", text)
    if not code:
        raise InputError(f'{where}: `language` must be a code such as "en", "ja" or "zh", not "{text}".')
    return code[1].lower() + code[2]


def _load_settings(raw: Path) -> dict[str, dict[str, str]]:
    path = raw / "sources.toml"
    settings = {}
    for source_id, entry in checked(load_toml(path), str(path), {"sources": dict}).get("sources", {}).items():
        where = f"{path}, {_section(source_id)}"
        if isinstance(entry, dict) and any(isinstance(value, dict) for value in entry.values()):
            raise InputError(f'{where}: a name with a dot in it needs quotes, as in [sources."catalog.v2"].')
        checked(entry, where, _SETTINGS)
        values = {key: str(value).strip() for key, value in entry.items()}
        if language := values.get("language"):
            values["language"] = _language(language, where)
        if values.get("decimal_mark", ".") not in (".", ","):
            raise InputError(f'{where}: `decimal_mark` must be "." or ",".')
        settings[_composed(source_id)] = values
    return settings
