"""Publishing where `warehouse/` cannot be renamed, as in the lower layer of an overlay."""

import errno
import itertools
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from shaftlock.build.publishing import publish, recover
from shaftlock.errors import InputError
from tests.support import contents, write_series

OUTPUTS = ["shaftlock.duckdb", "export/parts.csv", "report/index.html", "report/errata/a.csv", "build.json"]
OWN = {"notes.txt": b"mine", "sql/view.sql": b"mine"}
OLD = dict.fromkeys([*OUTPUTS, "audit/index.html", "shaftlock.duckdb.wal"], b"old") | OWN
NEW = dict.fromkeys(OUTPUTS, b"new")


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


class Killed(BaseException):
    pass


def restrict(patch, step, fault):
    """No folder can be renamed, and every change from the given step on meets the fault."""
    steps = itertools.count()

    def restricted(name, original):
        def call(path, *arguments, **options):
            if next(steps) >= step:
                raise fault
            if name in ("rename", "replace") and Path(path).is_dir():
                raise OSError(errno.EXDEV, "Invalid cross-device link")
            return original(path, *arguments, **options)

        return call

    patch.setattr("shaftlock.build.publishing._exchange", lambda *_: False)
    for name in ("rename", "replace", "unlink", "rmdir", "mkdir", "open"):
        patch.setattr(os, name, restricted(name, getattr(os, name)))


@pytest.mark.parametrize("fault", [Killed(), OSError(errno.EIO, "Input/output error")], ids=["kill", "failure"])
def test_a_stop_at_any_step_mixes_nothing_and_is_recovered_from(tmp_path, monkeypatch, fault):
    for step in range(100):
        built, warehouse = write(tmp_path / f"built{step}", NEW), write(tmp_path / f"warehouse{step}", OLD)
        stopped = None
        with monkeypatch.context() as patch:
            restrict(patch, step, fault)
            try:
                publish(built, warehouse)
            except (Killed, OSError, InputError) as error:
                stopped = error
        seen = {name: content for name, content in contents(warehouse).items() if not name.startswith(".")}

        assert seen.items() <= OLD.items() or seen.items() <= (NEW | OWN).items()
        assert seen.keys() >= {"shaftlock.duckdb", *OWN}
        if isinstance(stopped, OSError):  # The build then says that the last outputs are unchanged.
            assert seen == OLD
        recover(warehouse)
        assert contents(warehouse) in (OLD, NEW | OWN)
        if not stopped:
            break

    assert (step > 10, stopped, seen) == (True, None, NEW | OWN)


@pytest.mark.parametrize(
    "mount",
    [
        "mkdir upper work && mount -t overlay overlay -o lowerdir=project,upperdir=upper,workdir=work project",
        "mount --bind project/warehouse project/warehouse",
    ],
    ids=["overlay", "mount point"],
)
def test_build_on_a_real_mount(project, tmp_path_factory, mount):
    def mounted(script):
        """Run in a copy of the project. The mount is private to the process, and ends with it."""
        folder = tmp_path_factory.mktemp("mount")
        shutil.copytree(project, folder / "project")
        command = ["unshare", "--map-root-user", "--mount", "sh", "-ec", f"{mount} && cd project && {script}"]
        return subprocess.run([*command, sys.executable], cwd=folder, capture_output=True, text=True, check=False)

    if not shutil.which("unshare") or mounted("true").returncode:
        pytest.skip("this system allows no private mount")
    write_series(project / "raw" / "maker.txt", KL30="30\t45\t451\t30000")
    write(project / "warehouse", OWN)
    build = '"$0" -m shaftlock build --no-audit'
    done = mounted(f'{build} && {build} && "$0" -m shaftlock show KL30 && cat warehouse/sql/* && ls -A warehouse')

    assert (done.returncode, done.stderr) == (0, "")
    assert all(text in done.stdout for text in ("Built.", "Up to date", "torque_nm = 451", "mine", "notes.txt"))
    assert ".shaftlock" not in done.stdout
