"""Putting a finished build in place, so that its outputs change together or not at all."""

import ctypes
import errno
import os
import shutil
from pathlib import Path

GENERATED = ("shaftlock.duckdb", "shaftlock.duckdb.wal", "export", "report", "audit", "build.json")
"""What a build makes in `warehouse/`. Anything else there is left as it is."""
_AT_FDCWD = -100
_EXCHANGE = 2


def publish(built: Path, warehouse: Path) -> None:
    """Make `warehouse` show the outputs in the folder `built`, which is used up.

    Several entries cannot be replaced in one step, but two folders can be exchanged in one. So `built` stands in
    while the real folder is refilled out of sight. Whoever has the old warehouse open keeps reading the old file.
    """
    warehouse.mkdir(exist_ok=True)
    warehouse = warehouse.resolve()
    for entry in warehouse.iterdir():
        if entry.name not in GENERATED:
            _link(entry, built / entry.name)
    _exchange(built, warehouse)
    # From here on the new outputs are published, so a failure only leaves the stand-in in place.
    try:
        for name in GENERATED:
            remove(built / name)
            if (warehouse / name).exists():
                _link(warehouse / name, built / name)
        _exchange(built, warehouse)
    except OSError:
        return


def recover(warehouse: Path) -> None:
    """Undo an exchange that was cut short, on a system where it takes more than one step."""
    if not warehouse.exists() and _aside(warehouse).is_dir():
        _aside(warehouse).rename(warehouse)
    remove(_aside(warehouse))


def remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path, ignore_errors=True)
    else:
        path.unlink(missing_ok=True)


def _link(original: Path, copy: Path) -> None:
    """The same files under a second name, or copies where the file system has no hard links."""
    if original.is_symlink():
        copy.symlink_to(original.readlink())
    elif original.is_dir():
        copy.mkdir()
        for entry in original.iterdir():
            _link(entry, copy / entry.name)
    else:
        try:
            os.link(original, copy)
        except OSError:
            shutil.copy2(original, copy)


def _aside(warehouse: Path) -> Path:
    return warehouse.with_name(f".{warehouse.name}.previous")


def _exchange(built: Path, warehouse: Path) -> None:
    if _exchange_at_once(built, warehouse):
        return
    warehouse.rename(_aside(warehouse))
    try:
        built.rename(warehouse)
    except OSError:
        recover(warehouse)
        raise
    _aside(warehouse).rename(built)


def _exchange_at_once(one: Path, other: Path) -> bool:
    """Linux and macOS can exchange two folders in one step, on most file systems. Python does not wrap the call."""
    if os.name != "posix":
        return False
    libc, paths = ctypes.CDLL(None, use_errno=True), (os.fsencode(one), os.fsencode(other))
    if hasattr(libc, "renameat2"):
        status = libc.renameat2(_AT_FDCWD, paths[0], _AT_FDCWD, paths[1], _EXCHANGE)
    elif hasattr(libc, "renamex_np"):
        status = libc.renamex_np(*paths, _EXCHANGE)
    else:
        return False
    code = ctypes.get_errno()
    if status and code not in (errno.EINVAL, errno.ENOSYS, errno.ENOTSUP):
        raise OSError(code, os.strerror(code), str(other))
    return not status
