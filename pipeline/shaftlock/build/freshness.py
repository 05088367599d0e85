"""Whether work must be done again, judged by the content of what it depends on."""

import hashlib
import json
import logging
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path

from shaftlock.build.publishing import files_in
from shaftlock.read.scan import has_ocr
from shaftlock.resources import PACKAGE, SCHEMAS, SQL
from shaftlock.schema.overlay import own_files, schemas_beside
from shaftlock.sealing import digest_of
from shaftlock.sources import Source

STAMP = "warehouse/build.json"
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Summary:
    """What a build made."""

    sources: int
    parts: int
    observations: int
    facts: int
    findings: dict[str, int]
    audited: bool
    warnings: Sequence[str] = ()
    """What the folders hold that was passed over."""
    left_out: Sequence[str] = ()
    """The bundled catalogs that the raw folder lacks."""
    figures: Mapping[str, Mapping[str, int]] = field(default_factory=dict)
    """For each catalog that is not a bundled one, how many figures of its tables were `read`, and how many `unread`."""


def digest_of_folders(*folders: Path) -> str:
    """A digest of the code and data in some folders of the package."""
    digest = hashlib.sha256()
    for folder in folders:
        for path in sorted(folder.rglob("*.*")):
            if path.suffix != ".pyc" and path.is_file():
                digest.update(path.name.encode() + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()


def program_digest(raw: Path) -> str:
    """A digest of the code and schemas that would build a folder."""
    schemas = [(path.parent.name, path.name, path.read_bytes().hex()) for path in own_files(schemas_beside(raw))]
    return digest_of([schemas, has_ocr(), digest_of_folders(PACKAGE, SCHEMAS, SQL)])


def fingerprint(raw: Path, sources: Sequence[Source], program: str) -> str:
    """A digest of everything that the outputs depend on."""
    catalogs = [(source.path.name, source.sha256) for source in sources]
    settings = [(path.name, path.read_bytes().hex()) for path in sorted(raw.glob("*.toml")) if path.is_file()]
    return digest_of([catalogs, settings, program])


def state_of(source: Source) -> list[str]:
    """All that one catalog brings to a build: its place, content, settings and profile."""
    profile = source.profile_path.read_bytes().hex() if source.profile_path.is_file() else "none"
    return [repr(source), str(source.path.absolute()), profile]


def write_stamp(work: Path, inputs: str, summary: Summary) -> None:
    """Record what a build was made from, and each of its files under the name that it will have."""
    files = {path.relative_to(work).as_posix(): _state(path) for path in sorted(files_in(work))}
    (work / STAMP).write_text(json.dumps({"inputs": inputs, "summary": asdict(summary), "files": files}, indent=1))


def fresh_summary(out: Path, inputs: str, *, audit: bool) -> Summary | None:
    """The last build's summary, if it was made from the same inputs and none of its files has been touched."""
    try:
        stamp = json.loads((out / STAMP).read_text())
        summary = Summary(**stamp["summary"])
        reasons = {
            "a catalog, a setting, a schema or shaftlock has changed": stamp["inputs"] != inputs,
            "an output was touched": any(_state(out / name) != state for name, state in stamp["files"].items()),
            "the last build had no audit": audit and not summary.audited,
        }
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        reasons = {"there is no whole earlier build": True}
    if why := [reason for reason, holds in reasons.items() if holds]:
        _log.info("building, because %s", " and ".join(why))
        return None
    return summary


def _state(path: Path) -> list[int]:
    status = path.stat()
    return [status.st_size, status.st_mtime_ns]
