import random
import subprocess
import sys

import pytest

from shaftlock.errors import InputError
from shaftlock.read import SUFFIXES, UNSUPPORTED_SUFFIXES, read_document
from shaftlock.read.limits import MAX_FILE_BYTES, MAX_TABLE_COLUMNS, MAX_TABLE_ROWS


@pytest.mark.parametrize("suffix", sorted(SUFFIXES - {".pdf"}))
@pytest.mark.parametrize(
    "content",
    [b"", b" \n\t\n", b"\xef\xbb\xbf", bytes(64), random.Random(1).randbytes(4096)],
    ids=["empty", "blank", "mark", "zeros", "noise"],
)
def test_a_file_without_text_is_refused_by_name(read, suffix, content):
    with pytest.raises(InputError, match=rf"a\{suffix}"):
        read(f"a{suffix}", content)


@pytest.mark.parametrize("suffix", sorted(UNSUPPORTED_SUFFIXES))
def test_other_office_formats_get_advice(read, suffix):
    with pytest.raises(InputError, match="Save it as"):
        read(f"a{suffix}", "content")


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.xlsx", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "old Office file"),
        ("a.xlsx", b"Model,T\n", "not an Excel workbook"),
        ("a.csv", b"PK\x03\x04", "zipped file"),
        ("a.txt", b"%PDF-1.7", "a PDF under another name"),
        ("a.png", b"picture", "not a PNG, JPEG or TIFF"),
        ("a.gif", b"picture", "must end in one of"),
    ],
)
def test_a_misnamed_file_is_told_what_it_is(read, name, content, cause):
    with pytest.raises(InputError, match=cause):
        read(name, content)


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(InputError, match=r"gone\.txt: cannot be read"):
        read_document(tmp_path / "gone.txt")
    with pytest.raises(InputError, match="not a file"):
        read_document(tmp_path)


def test_a_huge_file_is_refused(tmp_path):
    with (tmp_path / "a.txt").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match="bytes, where the limit is"):
        read_document(tmp_path / "a.txt")


def test_too_many_lines_are_refused(read):
    with pytest.raises(InputError, match="lines, where the limit is"):
        read("a.csv", "a,b\n" * (MAX_TABLE_ROWS + 1))


@pytest.mark.parametrize(("name", "delimiter"), [("a.txt", "\t"), ("a.csv", ","), ("a.md", "|")])
def test_too_many_columns_are_refused(read, name, delimiter):
    with pytest.raises(InputError, match=r"line 2: .* columns, where the limit is"):
        read(name, "Title\n" + f"{delimiter}a" * (MAX_TABLE_COLUMNS + 1) + delimiter)


def test_reading_text_imports_no_library(tmp_path):
    (tmp_path / "a.txt").write_text("型式\tT\n", encoding="utf-8")
    script = (
        "import pathlib, sys; before = set(sys.modules); import shaftlock.read;"
        "shaftlock.read.read_document(pathlib.Path(sys.argv[1]));"
        "print(*{name.partition('.')[0] for name in set(sys.modules) - before} - sys.stdlib_module_names)"
    )
    run = subprocess.run([sys.executable, "-c", script, tmp_path / "a.txt"], capture_output=True, text=True, check=True)
    assert run.stdout.split() == ["shaftlock"]
