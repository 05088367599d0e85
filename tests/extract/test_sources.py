"""Which files of a folder are read, under what names and with what settings."""

import re
import time
import unicodedata

import pytest

from shaftlock.build import build
from shaftlock.database import connect
from shaftlock.errors import InputError
from shaftlock.read.limits import MAX_FILE_BYTES
from shaftlock.resources import DEFAULT_WAREHOUSE
from shaftlock.sources import find_sources
from tests.extract.extracting import save, table, values_of

CATALOG = table("Model|d [mm]|Torque [Nm]", "AB-20|20|300")


def ids(folder):
    return [source.source_id for source in find_sources(folder)]


def test_other_files_are_passed_over(tmp_path):
    for name in ("README.md", "readme_ja.txt", "LICENSE.txt", ".DS_Store", "._acme.txt", "~$acme.xlsx", "logo.png"):
        save(tmp_path / name, "something else")
    save(tmp_path / "notice-bushings.txt", CATALOG)
    assert ids(tmp_path) == ["notice-bushings"]


def test_a_catalog_that_cannot_be_read_is_refused_until_a_copy_stands_beside_it(tmp_path):
    save(tmp_path / "other.txt", CATALOG)
    save(tmp_path / "acme.xlsb", "old")
    with pytest.raises(InputError, match=r"acme.xlsb: .xlsb files cannot be read. Save it as .xlsx"):
        find_sources(tmp_path)
    save(tmp_path / "acme.csv", CATALOG)
    assert ids(tmp_path) == ["acme", "other"]


@pytest.mark.parametrize("original", ["acme.xls", "acme.ods", "acme.docx"])
def test_an_original_is_read_only_while_no_copy_stands_beside_it(tmp_path, original):
    save(tmp_path / original, "old")
    assert [(source.source_id, source.path.name) for source in find_sources(tmp_path)] == [("acme", original)]
    save(tmp_path / "acme.xlsx", "new")
    assert [(source.source_id, source.path.name) for source in find_sources(tmp_path)] == [("acme", "acme.xlsx")]


def test_two_files_with_one_stem_get_two_ids(tmp_path):
    for name in ("acme.pdf", "acme.txt"):
        save(tmp_path / name, CATALOG)
    assert ids(tmp_path) == ["acme", "acme.pdf"]


def test_an_empty_folder_is_refused(tmp_path):
    with pytest.raises(InputError, match="no catalog here"):
        find_sources(tmp_path)


def test_a_huge_file_is_refused_before_it_is_read(tmp_path):
    with (tmp_path / "acme.txt").open("wb") as file:
        file.truncate(200 * MAX_FILE_BYTES)
    start = time.monotonic()
    with pytest.raises(InputError, match="where the limit is"):
        find_sources(tmp_path)
    assert time.monotonic() - start < 5


def test_a_very_long_line_does_not_hold_up_the_table_below_it(read_text):
    assert values_of(read_text("1." * 500_000 + "\n" + CATALOG), "AB-20") == {"bore_mm": 20, "torque_nm": 300}


def test_any_file_name_is_a_source_id(tmp_path):
    names = ["price list v1.2", 'O\'Neil "new" [50%] *', "ブッシュ 2024"]
    (tmp_path / "raw").mkdir()
    for size, name in enumerate(names, start=20):
        save(tmp_path / "raw" / f"{unicodedata.normalize('NFD', name)}.TXT", CATALOG.replace("20", str(size)))
    save(tmp_path / "raw/sources.toml", '[sources."ブッシュ 2024"]\nmaker = "Acme"')
    build(tmp_path / "raw", tmp_path, audit=False)
    with connect(tmp_path / DEFAULT_WAREHOUSE) as db:
        query = "SELECT source_id FROM observations WHERE attribute = 'bore_mm' ORDER BY value"
        assert [name for (name,) in db.execute(query).fetchall()] == names
        assert db.execute("SELECT maker FROM parts WHERE part_id = 'AB-22'").fetchall() == [("Acme",)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_settings_are_read_as_people_type_and_save_them(tmp_path, encoding):
    save(tmp_path / "acme.txt", CATALOG)
    save(tmp_path / "sources.toml", '[sources.acme]\r\nlanguage\xa0= "JA"\r\nedition = 2024\r\n'.encode(encoding))
    (source,) = find_sources(tmp_path)
    assert (source.language, source.edition) == ("ja", "2024")


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ('[sources.acme]\nmakr = "Acme"', "unknown key `makr`"),
        ('[sources.acme]\ndecimal_mark = ";"', '`decimal_mark` must be "." or ","'),
        ('[sources.acme]\nlanguage = "Japanese"', "`language` must be a code"),
        ('[sources.acme.v2]\nmaker = "Acme"', "a name with a dot in it needs quotes"),
        ("format = 2", "newer than this shaftlock"),
        ("[sources.acme", "not valid TOML"),
    ],
)
def test_bad_settings_name_their_file_and_cause(tmp_path, settings, cause):
    save(tmp_path / "acme.txt", CATALOG)
    save(tmp_path / "sources.toml", settings)
    with pytest.raises(InputError, match=f"sources.toml.*{re.escape(cause)}"):
        find_sources(tmp_path)
