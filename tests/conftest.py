"""One build of the bundled catalogs, shared by every test that only reads it."""

from subprocess import CompletedProcess

import pytest
from filelock import FileLock
from hypothesis import settings

from shaftlock import cli
from shaftlock.build import build
from shaftlock.database import connect
from shaftlock.resources import DEFAULT_WAREHOUSE, RAW

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=100)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def built(tmp_path_factory, worker_id):
    """The folder that holds `staging/` and `warehouse/`."""
    shared = tmp_path_factory.getbasetemp() if worker_id == "master" else tmp_path_factory.getbasetemp().parent
    with FileLock(shared / "built.lock"):
        if not (shared / "built" / DEFAULT_WAREHOUSE).exists():
            build(RAW, shared / "built", audit=False)
    return shared / "built"


@pytest.fixture(scope="session")
def warehouse(built):
    """The path of the warehouse file."""
    return built / DEFAULT_WAREHOUSE


@pytest.fixture(scope="session")
def db(warehouse):
    with connect(warehouse) as connection:
        yield connection


@pytest.fixture
def command(monkeypatch, capsys):
    """Run the command line in this process, which is much quicker than `support.shaftlock`."""

    def run(*arguments):
        monkeypatch.setattr("sys.argv", ["shaftlock", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            cli.run()
        return CompletedProcess(arguments, ended.value.code or 0, *capsys.readouterr())

    return run
