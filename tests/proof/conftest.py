import pytest

from shaftlock.build import build
from shaftlock.resources import DEFAULT_WAREHOUSE
from tests.proof.drafting import proofread
from tests.support import write_series


@pytest.fixture
def prove(command, warehouse, tmp_path):
    """Hold an edited bundled catalog against itself."""
    return lambda draft, *options: proofread(
        command, draft.write(tmp_path / "draft.txt"), draft.source_id, warehouse, *options
    )


@pytest.fixture
def project(tmp_path):
    """A folder whose one catalog, `maker`, is the made-up series. The path of its warehouse."""
    (tmp_path / "raw").mkdir()
    write_series(tmp_path / "raw" / "maker.txt")
    build(tmp_path / "raw", tmp_path, audit=False)
    return tmp_path / DEFAULT_WAREHOUSE
