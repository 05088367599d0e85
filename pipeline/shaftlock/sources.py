"""Which files of a folder are catalogs, and what `sources.toml` says about them."""

import hashlib
import re
from dataclasses import dataclass
from pathlib import Path

from shaftlock.errors import InputError
from shaftlock.read import SUFFIXES
from shaftlock.settings import checked, load_toml

_NOT_A_CATALOG = re.compile(r"[.]|~\$|(readme|licen[cs]e|notice|changelog|copying)\b", re.IGNORECASE)
_SETTINGS = dict.fromkeys(("maker", "language", "title", "edition", "encoding", "decimal_mark"), str)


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


def find_sources(raw: Path) -> list[Source]:
    """The catalogs in a folder. Of two files with one stem, the second, a PDF first of all, keeps its suffix."""
    if not raw.is_dir():
        raise InputError(f"{raw}: no such folder. Name the folder of catalogs with --raw.")
    paths = [
        path
        for path in sorted(raw.iterdir(), key=lambda path: (path.stem, path.suffix.lower() == ".pdf", path.name))
        if path.suffix.lower() in SUFFIXES and not path.is_dir() and not _NOT_A_CATALOG.match(path.name)
    ]
    if not paths:
        raise InputError(f"{raw}: no catalog here. Catalogs end in {', '.join(sorted(SUFFIXES))}.")
    settings = _load_settings(raw)
    sources: dict[str, Source] = {}
    for path in paths:
        source_id = path.name if path.stem in sources else path.stem
        sources[source_id] = _source(source_id, path, settings)
    return list(sources.values())


def source_at(path: Path) -> Source:
    """One file, with the settings that stand beside it."""
    if not path.is_file():
        raise InputError(f"{path}: no such file.")
    return _source(path.stem, path, _load_settings(path.parent))


def _source(source_id: str, path: Path, settings: dict[str, dict[str, str]]) -> Source:
    with path.open("rb") as file:
        sha256 = hashlib.file_digest(file, "sha256").hexdigest()
    return Source(source_id, path, sha256, **settings.get(source_id, settings.get(path.stem, {})))


def _load_settings(raw: Path) -> dict[str, dict[str, str]]:
    path = raw / "sources.toml"
    settings = {}
    for source_id, entry in checked(load_toml(path), str(path), {"sources": dict}).get("sources", {}).items():
        where = f"{path}, [sources.{source_id}]"
        settings[source_id] = checked(entry, where, _SETTINGS)
        if entry.get("decimal_mark", ".") not in (".", ","):
            raise InputError(f'{where}: `decimal_mark` must be "." or ",".')
    return settings
