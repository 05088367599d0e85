"""A user's `schemas/`, laid over the bundled one.

The stages make tables and caches of the schemas when they are imported. So a process has one set of schemas for life,
and work that needs another set is done in a process of its own: see `call_with_schemas`.
"""

import importlib
import logging
import os
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from shaftlock.calls import Caller
from shaftlock.errors import Problems
from shaftlock.resources import SCHEMAS
from shaftlock.settings import load_toml

UNITS, VOCABULARIES, MAKERS = "units.toml", "vocabulary/*.toml", "makers/*.toml"
_LOADED_BY = {UNITS: "units", VOCABULARIES: "vocabulary", MAKERS: "makers"}
# In the environment, so that the workers of a worker have the same schemas.
_IN_FORCE = "_SHAFTLOCK_OWN_SCHEMAS"
_log = logging.getLogger(__name__)

Result = TypeVar("Result")


class SchemaFile(NamedTuple):
    path: Path
    content: dict[str, Any]
    is_own: bool


def load_files(pattern: str) -> tuple[list[SchemaFile], Problems]:
    """The files of one kind, the user's after the bundled ones, and the errors of those that are not TOML."""
    own = Path(os.environ[_IN_FORCE]) if _IN_FORCE in os.environ else None
    paths = dict.fromkeys(_files(SCHEMAS, pattern), False) | dict.fromkeys(_changed(own, pattern), True)
    files, problems = [], Problems()
    for path, is_own in paths.items():
        with problems.noted():
            files.append(SchemaFile(path, load_toml(path), is_own))
    return files, problems


def schemas_beside(raw: Path) -> Path:
    """If `raw` is a link, it is the link that they stand beside."""
    return Path(os.path.normpath(raw / os.pardir / "schemas"))


def schemas_for(catalog: Path) -> Path:
    """Those beside a file's folder. A file that is not in a raw folder yet gets those beside `./raw`."""
    beside = schemas_beside(catalog.parent)
    return schemas_beside(Path("raw")) if not beside.is_dir() and Path("raw").is_dir() else beside


def own_files(schemas: Path) -> list[Path]:
    """The files that a folder adds. In a checkout there are none, for it is the bundled folder."""
    return [path for pattern in _LOADED_BY for path in _changed(schemas, pattern)]


def passed_over(schemas: Path) -> list[str]:
    """A warning for each file that seems meant as a schema, and is not read."""
    read = own_files(schemas)
    patterns = ("*.toml", "*/*.toml", "vocabulary/*.toml.*", "makers/*.toml.*")
    return [
        f"{path}: not read. Of this folder, shaftlock reads {UNITS}, {VOCABULARIES} and {MAKERS}."
        for pattern in patterns
        for path in _changed(schemas, pattern)
        if path not in read
    ]


def _files(folder: Path, pattern: str) -> list[Path]:
    return [path for path in sorted(folder.glob(pattern)) if path.is_file() and not path.name.startswith(".")]


def _changed(schemas: Path | None, pattern: str) -> list[Path]:
    def is_copy(path: Path, original: Path) -> bool:
        return original.is_file() and original.read_bytes() == path.read_bytes()

    if schemas is None:
        return []
    return [path for path in _files(schemas, pattern) if not is_copy(path, SCHEMAS / path.relative_to(schemas))]


def call_with_schemas(
    schemas: Path, function: Callable[..., Result], *arguments: object, say: Callable[[str], None]
) -> Result:
    """`function(*arguments, say)`, with `schemas` laid over the bundled ones.

    If they add anything, the call runs in a worker, so all that goes in and out must pickle.
    """
    files = own_files(schemas)
    if not files:
        return function(*arguments, say)
    _log.info("laid over the bundled schemas: %s", ", ".join(map(str, files)))
    with closing(Caller()) as caller:
        caller.call(_put_in_force, schemas, say=say)
        return caller.call(function, *arguments, say=say)


def _put_in_force(schemas: Path, _: object) -> None:
    os.environ[_IN_FORCE] = str(schemas)
    problems = Problems()
    for module in _LOADED_BY.values():
        with problems.noted():
            importlib.import_module(f"{__package__}.{module}")
    problems.raise_if_any()
