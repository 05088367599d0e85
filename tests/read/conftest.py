import pytest

from shaftlock.read import read_document
from shaftlock.read.document import Text


@pytest.fixture
def read(tmp_path):
    """Save content under a name, and read it back."""

    def save_and_read(name, content, **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_document(path, **options)

    return save_and_read


@pytest.fixture
def outline(read):
    """Like `read`, but giving a string for each line of text and a list of rows of cells for each table."""

    def read_outline(name, content, **options):
        return [
            block.text if isinstance(block, Text) else [list(row.cells) for row in block.rows]
            for block in read(name, content, **options).blocks
        ]

    return read_outline


@pytest.fixture
def lines(read):
    """Like `read`, but giving the line of each text and a list of lines for each table."""

    def read_lines(name, content):
        return [
            block.line if isinstance(block, Text) else [row.line for row in block.rows]
            for block in read(name, content).blocks
        ]

    return read_lines
