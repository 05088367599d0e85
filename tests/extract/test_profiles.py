"""A profile beside a file names its columns, and `inspect` drafts one."""

import json
import re
import shutil

import pytest

from shaftlock.build import build
from shaftlock.database import connect
from shaftlock.errors import InputError
from shaftlock.extract.inspection import inspect_document
from shaftlock.read import read_document
from shaftlock.resources import DEFAULT_WAREHOUSE
from shaftlock.sources import source_at
from tests.extract.extracting import extract, save, stated, table, values_of
from tests.support import ROOT, SHARED, needs_shared, shaftlock

GERMAN = table("Typ|Welle|Drehmoment|Farbe", "AB-20|20|0,3|rot", "AB-22|22|0,33|rot")
COLUMNS = 'columns = ["part", "bore_mm", "torque_nm [kN·m]", "skip"]'
TWO_TABLES = table("Model|d [mm]|Size [mm]x", "AB-20|20|47", "", "Model|Torque [Nm]|Mass [kg]", "AB-20|300|0.2")


@pytest.fixture
def profiled(tmp_path):
    def read(catalog, profile):
        save(tmp_path / "acme.profile.toml", profile)
        return extract(save(tmp_path / "acme.txt", catalog))

    return read


def inspected(path):
    return inspect_document(source_at(path), read_document(path))


def test_a_profile_names_columns_units_and_the_maker(profiled):
    extraction = profiled(GERMAN, f'maker = "Acme"\n[[tables]]\n{COLUMNS}')
    assert values_of(extraction, "AB-22") == {"bore_mm": 22, "torque_nm": 330}
    assert (extraction.catalogs[0].source.maker, extraction.notices) == ("Acme", [])


def test_a_first_row_with_few_figures_is_not_taken_for_the_header(profiled):
    extraction = profiled(GERMAN.replace("0,3\t", "?\t"), f"[[tables]]\n{COLUMNS}")
    assert values_of(extraction, "AB-20") == {"bore_mm": 20}
    assert [notice.kind for notice in extraction.notices] == ["unreadable_cell"]


def test_a_series_gives_designations_to_a_table_with_none(profiled):
    extraction = profiled(
        table("Welle|Moment", "20|300"), '[[tables]]\nseries = "Lock"\ncolumns = ["bore_mm", "torque_nm"]'
    )
    assert stated(extraction) == {("Lock 20", "bore_mm", "", 20), ("Lock 20", "torque_nm", "", 300)}


def test_tables_of_one_width_are_told_apart_by_their_headers(profiled):
    entry = '[[tables]]\ncolumns = ["part", "bore_mm", "outer_diameter_mm"]\n'
    with pytest.raises(InputError, match="lines 1 and 4 have 3 columns but unlike headers"):
        profiled(TWO_TABLES, entry)
    values = values_of(profiled(TWO_TABLES, entry + 'header = "d [mm]"'), "AB-20")
    assert values == {"bore_mm": 20, "outer_diameter_mm": 47, "torque_nm": 300, "mass_kg": 0.2}


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        (COLUMNS.replace("bore_mm", "bore"), "table 1, column 2: 'bore' is not a column. Is \"bore_mm\" meant?"),
        (COLUMNS.replace("kN·m", "psi"), "column 3: torque_nm cannot be given in psi"),
        (COLUMNS.replace("part", "skip"), 'exactly one column must be "part"'),
        (COLUMNS.replace(', "skip"', ""), "no table of the catalog has 3 columns. Its tables have 4 columns"),
        (COLUMNS.replace("columns", "colums"), "unknown key `colums`"),
        (COLUMNS[:-1], "not valid TOML"),
        ('columns = ["part", "skip", "skip", "skip"]', 'every column of figures is "skip"'),
        (f"{COLUMNS}\n[[tables]]\n{COLUMNS}", "table 2: another table has 4 columns too"),
    ],
)
def test_a_bad_profile_names_its_file_place_and_cause(profiled, entry, cause):
    with pytest.raises(InputError, match=f"acme.profile.toml.*{re.escape(cause)}"):
        profiled(GERMAN, f"[[tables]]\n{entry}")


@pytest.mark.parametrize(
    ("catalog", "part", "values"),
    [
        (table("Typ|d mm|D|Farbe", "AB-20|20|47|rot"), "AB-20", {"bore_mm": 20, "outer_diameter_mm": 47}),
        (table("Bore [in]|Torque [Nm]", "1|300"), "acme 1", {"bore_mm": 25.4, "torque_nm": 300}),
        (table("Model|Torque Nm (kgf·m)|Stock", "AB-20|98 (10)|4"), "AB-20", {"torque_nm": 98}),
        (TWO_TABLES, "AB-20", {"bore_mm": 20, "torque_nm": 300, "mass_kg": 0.2}),
    ],
)
def test_the_drafted_profile_works_as_it_stands(profiled, tmp_path, catalog, part, values):
    extraction = profiled(catalog, inspected(save(tmp_path / "acme.txt", catalog))["profile"])
    assert values_of(extraction, part) == values
    assert not extraction.notices


def test_inspect_shows_what_was_recognised_and_what_was_not(tmp_path):
    path = save(tmp_path / "acme.csv", "Model,Thrust [kN],Colour\nAB-20,30,red\n")
    shown = shaftlock("inspect", path).stdout
    assert "Thrust [kN]  ->  thrust_n [kN]" in shown
    assert "Colour  ->  not recognised" in shown
    assert "acme.profile.toml" in shown
    (seen,) = json.loads(shaftlock("inspect", path, "--format", "json").stdout)["tables"]
    assert seen["rows"] == [["Model", "Thrust [kN]", "Colour"], ["AB-20", "30", "red"]]


@pytest.mark.parametrize(
    ("profile", "cause"), [("", "is ambiguous"), ('[[tables]]\ncolumns = ["part"]', "acme.profile.toml, table 1")]
)
def test_inspect_shows_the_tables_even_where_a_build_would_stop(tmp_path, profile, cause):
    save(tmp_path / "acme.profile.toml", profile)
    seen = inspected(save(tmp_path / "acme.txt", table("Model|Torque [Nm]", "AB-20|4.900")))
    assert cause in seen["error"]
    assert seen["tables"][0]["kind"] == "specifications"


@needs_shared
def test_the_manuals_profile_loads_a_garbled_table_and_its_wrong_torque_is_flagged(tmp_path):
    raw = tmp_path / "raw"
    raw.mkdir()
    shutil.copy(SHARED / "outside/text/sati-klda.txt", raw)
    manual = (ROOT / "docs/adding-a-catalog.md").read_text("utf-8")
    save(raw / "sati-klda.profile.toml", re.search(r"(?s)# raw/sati-klda.profile.toml\n(.*?)```", manual)[1])
    build(raw, tmp_path, audit=False)
    with connect(tmp_path / DEFAULT_WAREHOUSE) as db:
        assert db.execute("SELECT count(*) FROM observations").fetchall() == [(30 * 15,)]
        query = "SELECT maker, bore_mm, outer_diameter_mm, thrust_n FROM parts WHERE part_id = 'KLDA100'"
        assert db.execute(query).fetchall() == [("SATI", 100, 145, 275_000)]
        query = "SELECT part_id FROM finding_cells WHERE suspect AND attribute = 'torque_nm'"
        assert db.execute(query).fetchall() == [("KLDA024",)]
