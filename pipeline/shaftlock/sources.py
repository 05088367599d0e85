"""Which files of a folder are catalogs, and what `sources.toml` says about them."""

import json
import os
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path
from typing import Any, NamedTuple

from shaftlock.errors import InputError, Problems
from shaftlock.read import ORIGINAL_SUFFIXES, PICTURE_SUFFIXES, SUFFIXES, UNSUPPORTED_SUFFIXES, check_file
from shaftlock.resources import RAW
from shaftlock.sealing import digest_of_file
from shaftlock.settings import KeyTypes, checked, load_toml, nearest

_SETTINGS_FILE, _RULINGS_FILE, _PROFILE = "sources.toml", "decisions.toml", ".profile.toml"
# A browser saves the pictures of page.html in page_files, and a build may write into the folder that it reads.
_NOT_A_FOLDER_OF_CATALOGS = re.compile(r"[._].*|.*_files|staging|warehouse|schemas")
PICTURE_PASSED_OVER = "The picture is passed over."
_CHANGE_FIGURES = frozenset({"maker", "encoding", "decimal_mark"})
_LIKENESS_OF_A_SLIP = 0.75
_NOT_A_CATALOG = re.compile(r"[.]|~\$|readme(?![a-z])|(licen[cs]e|notice|changelog|copying)\.\w+$", re.IGNORECASE)
_SETTINGS: KeyTypes = {
    **dict.fromkeys(("maker", "language", "title", "encoding", "decimal_mark", "supersedes", "url"), str),
    "edition": (str, int, date),
    "retrieved": (str, date),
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
    supersedes: str | None = None
    url: str | None = None
    retrieved: str | None = None

    @property
    def profile_path(self) -> Path:
        return self.path.with_suffix(_PROFILE)

    @property
    def is_picture(self) -> bool:
        return self.path.suffix.lower() in PICTURE_SUFFIXES

    @property
    def section(self) -> str:
        """The heading of its settings in `sources.toml`."""
        return _section(self.source_id)


def _section(source_id: str) -> str:
    return f"[sources.{json.dumps(source_id, ensure_ascii=False)}]"


@dataclass(frozen=True)
class RawFolder:
    """The catalogs that can be read, what stops a build, and what a build passes over."""

    path: Path
    sources: list[Source]
    problems: list[str]
    warnings: list[str]


def find_sources(raw: Path) -> list[Source]:
    """The catalogs of a folder that has nothing wrong with it."""
    folder = survey(raw)
    Problems(folder.problems).raise_if_any()
    return folder.sources


def survey(raw: Path) -> RawFolder:
    """Look through a folder. It is an error only if no catalog can be read."""
    if not raw.is_dir():
        raise InputError(f"{raw}: no such folder. Name the folder of catalogs with --raw.")
    problems = Problems()
    catalogs, warnings = _catalogs(raw, problems), list(_catalogs_in_sub_folders(raw))
    unopened = _unopened_pictures(catalogs)
    if len(unopened) < len(catalogs):
        warnings += [f"{cause} {PICTURE_PASSED_OVER}" for cause in unopened.values()]
        catalogs = {name: path for name, path in catalogs.items() if name not in unopened}
    if not catalogs and not problems.messages:
        endings = f"Catalogs end in {', '.join(sorted(SUFFIXES))}."
        raise InputError(" ".join([f"{raw}: no catalog here. {endings}", *warnings]))
    sources, sections = [], {}
    with problems.noted():
        sections = _load_sections(raw)
        for source_id, path in catalogs.items():
            with problems.noted():
                sources.append(_source(source_id, path, sections))
    for source_id, entry in sections.items():
        with problems.noted():
            _settings(raw, source_id, entry)
    for leftover in (*_sections_with_no_file(raw, sections, catalogs), *_files_with_no_catalog(raw, catalogs)):
        (problems.messages if leftover.is_mistake else warnings).append(leftover.message)
    if not sources:
        problems.raise_if_any()
    return RawFolder(raw, sources, problems.messages, warnings)


def _catalogs(raw: Path, problems: Problems) -> dict[str, Path]:
    """Of two files with one stem, the second, a PDF first of all, keeps its suffix in its id."""
    files = [
        path
        for path in sorted(raw.iterdir(), key=lambda path: (path.stem, path.suffix.lower() == ".pdf", path.name))
        if not path.is_dir() and not _NOT_A_CATALOG.match(path.name)
    ]
    # An original may stay beside the copy that was saved from it, and then only the copy is read.
    copied = {path.stem for path in files if path.suffix.lower() in SUFFIXES - ORIGINAL_SUFFIXES}
    paths = [
        path
        for path in files
        if path.suffix.lower() in (SUFFIXES - ORIGINAL_SUFFIXES if path.stem in copied else SUFFIXES)
    ]
    stems = {path.stem for path in paths}
    for path in files:
        # On its own, one that cannot be read would be missed in silence.
        if path.suffix.lower() in UNSUPPORTED_SUFFIXES and path.stem not in stems:
            with problems.noted():
                check_file(path)
    catalogs: dict[str, Path] = {}
    for path in paths:
        catalogs[_composed(path.name if _composed(path.stem) in catalogs else path.stem)] = path
    return catalogs


def _unopened_pictures(catalogs: dict[str, Path]) -> dict[str, str]:
    """Why each cannot be opened. A picture may be no catalog, so it stops no build that has others."""
    causes = {}
    for source_id, path in catalogs.items():
        if path.suffix.lower() in PICTURE_SUFFIXES:
            try:
                _source(source_id, path, {})
            except InputError as error:
                causes[source_id] = str(error)
    return causes


def bundled_catalogs() -> list[Path]:
    return [path for path in sorted(RAW.iterdir()) if is_catalog_name(path.name)]


def is_catalog_name(name: str) -> bool:
    return Path(name).suffix.lower() in SUFFIXES | UNSUPPORTED_SUFFIXES and not _NOT_A_CATALOG.match(name)


def _catalogs_in_sub_folders(raw: Path) -> Iterator[str]:
    for folder in sorted(raw.iterdir()):
        if folder.is_dir() and not _NOT_A_FOLDER_OF_CATALOGS.fullmatch(folder.name):
            found = (Path(top, name) for top, _, names in os.walk(folder) for name in sorted(names))
            if first := next((path for path in found if is_catalog_name(path.name)), None):
                yield f"{folder}: sub-folders are not read. To build {first.relative_to(raw)}, move it into {raw}."


class _Leftover(NamedTuple):
    """Settings that apply to nothing. They stop a build only if a catalog may be read differently for want of them."""

    message: str
    is_mistake: bool = False


def _sections_with_no_file(raw: Path, sections: dict[str, Any], catalogs: dict[str, Path]) -> Iterator[_Leftover]:
    bundled = {path.stem for path in bundled_catalogs()}
    unset = [name for name, path in catalogs.items() if not {name, _composed(path.stem)} & sections.keys()]
    for name, entry in sections.items():
        if name in catalogs:
            continue
        message = f"{raw / _SETTINGS_FILE}, {_section(name)}: no catalog has this name."
        if meant := nearest(_without_suffix(name), unset):
            changes_figures = isinstance(entry, dict) and not _CHANGE_FIGURES.isdisjoint(entry)
            yield _Leftover(
                f"{message} If {catalogs[meant].name} is meant, write {_section(meant)}. If not, remove the section.",
                changes_figures and name not in bundled and _is_slip(name, meant),
            )
        else:
            yield _Leftover(f"{message} Rename or remove the section.")


def _files_with_no_catalog(raw: Path, catalogs: dict[str, Path]) -> Iterator[_Leftover]:
    """Profiles, and TOML files whose names just miss one that is read."""
    profiles = {_composed(path.stem): path.with_suffix(_PROFILE) for path in catalogs.values()}
    read = [path for path in (*profiles.values(), raw / _SETTINGS_FILE, raw / _RULINGS_FILE) if path.is_file()]
    unprofiled = [stem for stem, profile in profiles.items() if profile not in read]
    missing = [Path(name).stem for name in (_SETTINGS_FILE, _RULINGS_FILE) if raw / name not in read]
    for path in sorted(raw.glob("[!.]*.toml")):
        if not path.is_file() or any(map(path.samefile, read)):
            continue
        name, is_profile = _composed(path.stem).removesuffix(".profile"), path.name.endswith(_PROFILE)
        message = f"{path}: no catalog has the name of this profile." if is_profile else f"{path}: not read."
        if not is_profile and (meant := nearest(name, missing)):
            yield _Leftover(f"{message} Is {meant}.toml meant?")
        elif meant := nearest(_without_suffix(name), unprofiled):
            yield _Leftover(
                f"{message} If it is for {catalogs[meant].name}, name it {profiles[meant].name}. If not, remove it.",
                is_profile and _is_slip(name, meant),
            )
        elif is_profile:
            yield _Leftover(f"{message} Rename or remove it.")


def _is_slip(name: str, meant: str) -> bool:
    """`acmee`, `amce` and `Acme.csv` are slips for `acme`. `alpha-catalog` is none for `beta-catalog`."""
    return nearest(_without_suffix(name), [meant], _LIKENESS_OF_A_SLIP) is not None


def _without_suffix(name: str) -> str:
    return Path(name).stem if is_catalog_name(name) else name


def source_at(path: Path) -> Source:
    """One file, with the settings that stand beside it."""
    if not path.is_file():
        raise InputError(f"{path}: no such file.")
    sections = _load_sections(path.parent)
    for source_id, entry in sections.items():
        _settings(path.parent, source_id, entry)
    return _source(_composed(path.stem), path, sections)


def _composed(name: str) -> str:
    """macOS stores the ブ of a file name as two characters, and an editor writes it as one."""
    return unicodedata.normalize("NFC", name)


def _source(source_id: str, path: Path, sections: dict[str, Any]) -> Source:
    if re.search("[\udc80-\udcff]", path.name):
        raise InputError(f"{path}: the name of this file is not UTF-8. Rename it.")
    check_file(path)
    sha256 = digest_of_file(path)
    name = source_id if source_id in sections else _composed(path.stem)
    return Source(source_id, path, sha256, **_settings(path.parent, name, sections.get(name, {})))


def _language(text: str, where: str) -> str:
    code = re.fullmatch(r"([A-Za-z]{2,3})((?:-[A-Za-z]+)*)", text)
    if not code:
        raise InputError(f'{where}: `language` must be a code such as "en", "ja" or "zh", not "{text}".')
    return code[1].lower() + code[2]


def _day(text: str, where: str) -> str:
    try:
        return datetime.fromisoformat(text).date().isoformat()
    except ValueError:
        raise InputError(f'{where}: `retrieved` must be a date such as 2024-03-31, not "{text}".') from None


def _load_sections(raw: Path) -> dict[str, Any]:
    path = raw / _SETTINGS_FILE
    sections = checked(load_toml(path), str(path), {"sources": dict}).get("sources", {})
    return {_composed(source_id): entry for source_id, entry in sections.items()}


def _settings(raw: Path, source_id: str, entry: object) -> dict[str, str]:
    where = f"{raw / _SETTINGS_FILE}, {_section(source_id)}"
    if isinstance(entry, dict) and any(isinstance(value, dict) for value in entry.values()):
        raise InputError(f'{where}: a name with a dot in it needs quotes, as in [sources."catalog.v2"].')
    values = {key: str(value).strip() for key, value in checked(entry, where, _SETTINGS).items()}
    if language := values.get("language"):
        values["language"] = _language(language, where)
    if "retrieved" in values:
        values["retrieved"] = _day(values["retrieved"], where)
    if values.get("decimal_mark", ".") not in (".", ","):
        raise InputError(f'{where}: `decimal_mark` must be "." or ",".')
    return values
