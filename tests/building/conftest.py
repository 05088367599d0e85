import pytest

from shaftlock.build import build
from tests.support import write_series


@pytest.fixture
def project(tmp_path):
    """A folder with one small catalog in `raw/`, built once."""
    (tmp_path / "raw").mkdir()
    write_series(tmp_path / "raw" / "maker.txt")
    build(tmp_path / "raw", tmp_path, audit=False)
    return tmp_path
