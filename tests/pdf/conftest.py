import pytest


@pytest.fixture
def pdf(tmp_path):
    """Where a test puts its file."""
    return tmp_path / "catalog.pdf"
