import struct
import zlib

import pytest
from PIL import Image

from shaftlock.build import build
from shaftlock.errors import InputError
from shaftlock.read import read_document
from shaftlock.sources import find_sources
from tests.scan.pictures import table_picture
from tests.support import write_series


@pytest.fixture
def without_ocr(monkeypatch):
    monkeypatch.setattr("shaftlock.read.scan.reader.has_ocr", lambda: False)


@pytest.mark.parametrize("name", ["a.png", "a.pdf"])
def test_without_the_extra_a_scan_is_told_the_command(tmp_path, without_ocr, name):
    table_picture().save(tmp_path / name)
    with pytest.raises(InputError, match=rf'{name}, page 1: .*run: pip install "shaftlock\[ocr\]"'):
        read_document(tmp_path / name)


@pytest.mark.parametrize("side", [9_000, 100_000])
def test_a_huge_picture_is_refused_by_its_header_alone(tmp_path, side):
    Image.new("1", (8, 8)).save(path := tmp_path / "a.png")
    png = path.read_bytes()
    header = b"IHDR" + struct.pack(">II", side, side) + png[24:29]
    path.write_bytes(png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:])
    with pytest.raises(InputError, match=r"a\.png.*limit of 80,000,000 pixels"):
        read_document(path)


def test_a_picture_stops_a_build_only_if_there_is_no_other_catalog(tmp_path, without_ocr):
    (raw := tmp_path / "raw").mkdir()
    table_picture().save(raw / "logo.png")
    with pytest.raises(InputError, match=r"logo\.png"):
        build(raw, tmp_path, audit=False)

    write_series(raw / "maker.txt")
    (raw / "broken.jpg").write_text("no picture")
    for _ in range(2):
        summary, _ = build(raw, tmp_path, audit=False)
        assert (summary.sources, len(summary.warnings)) == (1, 2)


def test_a_scan_beside_the_copy_that_was_typed_from_it_is_passed_over(tmp_path):
    table_picture().save(tmp_path / "maker.jpg")
    write_series(tmp_path / "maker.txt")
    assert [(source.source_id, source.path.name) for source in find_sources(tmp_path)] == [("maker", "maker.txt")]
