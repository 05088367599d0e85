"""A folder for a user's own catalogs and schemas. Nothing that is already there is changed."""

from pathlib import Path

from shaftlock.errors import InputError
from shaftlock.resources import RAW
from shaftlock.sources import bundled_catalogs, is_catalog_name

_SETTINGS = ("sources.toml", "decisions.toml")


def set_up(folder: Path, *, empty: bool) -> dict[Path, bool]:
    """Make `raw/` and `schemas/`. Returns each file or folder that belongs there, and whether it is new."""
    raw, schemas = folder / "raw", folder / "schemas"
    for path in (folder, raw, schemas):
        if path.exists() and not path.is_dir():
            raise InputError(f"{path}: a folder belongs here, and this is a file.")
    made = {schemas: not schemas.exists()}
    for path in (raw, schemas):
        path.mkdir(parents=True, exist_ok=True)
    # A second file of the same stem would take over the id, and with it the rulings, of the user's file.
    own = {path.stem: path for path in sorted(raw.iterdir()) if is_catalog_name(path.name)}
    for catalog in [] if empty else bundled_catalogs():
        path = own.get(catalog.stem, raw / catalog.name)
        made[path] = _write_if_new(path, catalog.read_bytes())
    for name in _SETTINGS:
        content = (RAW / name).read_bytes()
        before_any_section = content.partition(b"\n[")[0]
        made[raw / name] = _write_if_new(raw / name, before_any_section if empty else content)
    return made


def _write_if_new(path: Path, content: bytes) -> bool:
    try:
        file = path.open("xb")
    except FileExistsError:
        return False
    try:
        with file:
            file.write(content)
    except BaseException:
        path.unlink()  # The next run would keep half a catalog.
        raise
    return True
