"""Putting a finished build in place, so that old and new outputs never stand side by side."""

import ctypes
import logging
import os
import shutil
from contextlib import suppress
from pathlib import Path

from shaftlock.errors import InputError
from shaftlock.resources import DEFAULT_WAREHOUSE

_DATABASE = DEFAULT_WAREHOUSE.name
_BESIDE_DATABASE = (f"{_DATABASE}.wal", "export", "report", "audit", "build.json")
GENERATED = (_DATABASE, *_BESIDE_DATABASE)
"""What a build makes in `warehouse/`. Anything else there is left as it is."""
_INCOMING, _COMPLETE = ".shaftlock-incoming", "complete"
_AT_FDCWD = -100
_EXCHANGE = 2
_log = logging.getLogger(__name__)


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
    if not _exchange(built, warehouse):
        _log.info("%s cannot be exchanged in one step, so its outputs are replaced one by one", warehouse)
        _publish_in_place(built, warehouse)
        return
    # From here on the new outputs are published, so a failure only leaves the stand-in in place.
    with suppress(OSError):
        for name in GENERATED:
            remove(built / name)
            if (warehouse / name).exists():
                _link(warehouse / name, built / name)
        _exchange(built, warehouse)


def _publish_in_place(built: Path, warehouse: Path) -> None:
    """Rename files only. An overlay or a mount point refuses to rename a folder."""
    incoming = warehouse / _INCOMING
    incoming.mkdir()
    try:
        for name in GENERATED:
            if (built / name).exists():
                _link(built / name, incoming / name)
        (incoming / _COMPLETE).touch()
    finally:
        recover(warehouse)


def recover(warehouse: Path) -> None:
    """Move incoming outputs in if they are complete, or else drop them. It can be stopped anywhere and run again."""
    aside = warehouse.with_name(f".{warehouse.name}.previous")  # Where a killed build of 0.1.0 may have left it.
    if aside.is_dir() and not warehouse.exists():
        aside.rename(warehouse)
    incoming = warehouse / _INCOMING
    if (incoming / _COMPLETE).exists():
        try:
            _move_in(incoming, warehouse)
        except OSError as error:
            raise InputError(f"{warehouse}: publishing stopped half way: {error}. Build again to finish it.") from error
    remove(incoming)


def _move_in(incoming: Path, warehouse: Path) -> None:
    """Until the database has moved, all that stands beside it is old. From then on, all is new."""
    if (incoming / _DATABASE).exists():
        for name in _BESIDE_DATABASE:
            remove(warehouse / name)
            if left := files_in(warehouse / name):
                raise OSError(f"{left[0]} cannot be removed")
        (incoming / _DATABASE).replace(warehouse / _DATABASE)
    for path in files_in(incoming):
        if path != incoming / _COMPLETE:
            target = warehouse / path.relative_to(incoming)
            target.parent.mkdir(parents=True, exist_ok=True)
            path.replace(target)


def files_in(folder: Path) -> list[Path]:
    return [path for path in folder.rglob("*") if path.is_file()]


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


def _exchange(one: Path, other: Path) -> bool:
    """Whether two folders could be exchanged in one step. Linux and macOS have a call that Python does not wrap."""
    libc = ctypes.CDLL(None) if os.name == "posix" else None
    first, second = os.fsencode(one), os.fsencode(other)
    if renameat2 := getattr(libc, "renameat2", None):
        return not renameat2(_AT_FDCWD, first, _AT_FDCWD, second, _EXCHANGE)
    if renamex_np := getattr(libc, "renamex_np", None):
        return not renamex_np(first, second, _EXCHANGE)
    return False
