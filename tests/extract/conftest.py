import pytest

from tests.extract.extracting import extract, save, table


@pytest.fixture
def read_text(tmp_path):
    """Extract a catalog from its content."""
    return lambda content, name="acme.txt": extract(save(tmp_path / name, content))


@pytest.fixture
def read_rows(read_text):
    """Extract a catalog from its lines, written with bars between their cells."""
    return lambda *rows: read_text(table(*rows))
