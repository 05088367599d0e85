"""A `schemas/` beside the raw folder is laid over the bundled one."""

import json
import shutil

import pytest

from shaftlock.build import build
from shaftlock.errors import AuditError, InputError
from shaftlock.resources import RAW, SCHEMAS
from shaftlock.schema.overlay import own_files, schemas_beside
from tests.folder.own import CATALOG, FILES, MAKER, UNITS, lay_out
from tests.support import FENNER, SHARED, copy_catalogs, needs_shared, rows, shaftlock

PARTS = "SELECT part_id, maker, protection, torque_nm FROM parts ORDER BY 1"


def built(folder):
    return build(folder / "raw", folder, audit=False)


def test_each_build_of_a_process_has_the_schemas_of_its_own_folder(tmp_path):
    other = {
        "schemas/units.toml": UNITS.replace("= 1", "= 10"),
        "schemas/makers/acme.toml": MAKER.replace("Acme", "Zenith"),
    }
    built(lay_out(tmp_path / "one", FILES))
    built(lay_out(tmp_path / "two", FILES | other))

    assert rows(tmp_path / "one", PARTS) == [("AB-20", "Acme", "none", 270), ("AB-25-R", "Acme", "stainless", 380)]
    assert rows(tmp_path / "one", "SELECT language FROM sources") == [("fi",)]
    assert rows(tmp_path / "two", PARTS)[0] == ("AB-20", "Zenith", "none", 2700)
    built(lay_out(tmp_path / "three", {"raw/acme.csv": "Model,d (mm),Torque (Nm)\nAB-20,20,270\n"}))
    assert rows(tmp_path / "three", PARTS) == [("AB-20", "unknown", None, 270)]


def test_a_changed_or_removed_schema_is_built_again(tmp_path):
    built(lay_out(tmp_path, FILES))
    assert not built(tmp_path)[1]

    lay_out(tmp_path, {"schemas/makers/acme.toml": MAKER.replace("Acme", "Apex")})
    assert (built(tmp_path)[1], rows(tmp_path, PARTS)[0][1]) == (True, "Apex")
    (tmp_path / "schemas/makers/acme.toml").unlink()
    assert (built(tmp_path)[1], rows(tmp_path, PARTS)[0][1]) == (True, "unknown")


def test_progress_and_log_come_through(tmp_path, caplog):
    said = []
    with caplog.at_level("INFO", "shaftlock"):
        build(lay_out(tmp_path, FILES) / "raw", tmp_path, audit=False, say=said.append)

    assert {"Reading acme.csv", "Publishing"} <= set(said)
    assert "2 parts, maker Acme" in caplog.text


def test_a_failed_audit_comes_through(tmp_path):
    ruling = '[[set]]\npart = "AB-20"\nattribute = "outer_diameter_mm"\nprinted = 47\nvalue = 5\nreason = "A slip."\n'
    with pytest.raises(AuditError):
        build(lay_out(tmp_path, FILES | {"raw/decisions.toml": ruling}) / "raw", tmp_path)


def test_inspect_and_abridge_use_them_too(tmp_path, command, monkeypatch):
    text = CATALOG.replace(";", "\t")
    monkeypatch.chdir(lay_out(tmp_path / "mine", FILES | {"full/acme.txt": "Some words about it.\n" + text}))
    lay_out(tmp_path, {"downloads/new/acme.csv": CATALOG})

    for file in ("raw/acme.csv", tmp_path / "downloads/new/acme.csv"):
        assert json.loads(command("inspect", file, "--format", "json").stdout)["maker"] == "Acme"
    assert command("abridge", "full/acme.txt").stdout == "\n" + text


def test_a_vocabulary_adds_to_the_bundled_one_and_wins_a_clash(tmp_path):
    catalog = "Typ;d (mm);Haltemoment (Nm);Drehmoment (Nm);Axialkraft (kN)\nAB-20;20;270;15;27\n"
    own = '[headers]\ntorque_nm = ["Haltemoment"]\ntightening_torque_nm = ["Drehmoment"]\n'
    built(lay_out(tmp_path, {"raw/acme.csv": catalog, "schemas/vocabulary/de.toml": own}))

    assert rows(tmp_path, "SELECT torque_nm, tightening_torque_nm, thrust_n FROM parts") == [(270, 15, 27000)]


def test_an_edited_copy_of_the_bundled_schemas_changes_only_what_was_edited(tmp_path, db):
    copy_catalogs(tmp_path / "raw", FENNER)
    copy = shutil.copytree(SCHEMAS, tmp_path / "schemas")
    for path in (*copy.glob("vocabulary/*.toml"), *copy.glob("makers/*.toml")):
        path.write_text(path.read_text("utf-8").replace('keyway = "allowed"', 'keyway = "filled"') + "\n", "utf-8")
    summary, _ = built(tmp_path)

    printed = f"SELECT attribute, count(*) FROM observations WHERE source_id = '{FENNER}' GROUP BY 1 ORDER BY 1"
    assert rows(tmp_path, printed) == db.sql(printed).fetchall()
    assert (rows(tmp_path, "SELECT keyway FROM series"), summary.warnings) == ([("filled",)], [])


def test_the_schemas_of_a_checkout_are_the_bundled_ones():
    assert (schemas_beside(RAW), own_files(SCHEMAS)) == (SCHEMAS, [])


def test_a_file_in_the_wrong_place_is_named(tmp_path):
    files = {"raw/acme.csv": "Model,d (mm),Torque (Nm)\nAB-20,20,270\n", "schemas/maker/acme.toml": MAKER}
    (warning,) = built(lay_out(tmp_path, files | {"schemas/orders.json": "{}"}))[0].warnings

    assert "acme.toml: not read" in warning


def test_every_bad_schema_is_named_at_once(tmp_path, command, monkeypatch):
    bad = {
        "schemas/units.toml": '["N·m"]\nNm = 10',
        "schemas/vocabulary/fi.toml": "[headers",
        "schemas/vocabulary/sv.toml": '[headers]\ntorque = ["Vridmoment"]',
        "schemas/makers/acme.toml": MAKER.replace("?P<size>", ""),
        "schemas/makers/twice.toml": MAKER + MAKER.partition("\n")[2],
        "schemas/makers/borrowed.toml": MAKER.replace('"AB"', '"CD"')
        + '[procedure]\nname = "fenner"\nhub_formula = "mean_wall"',
        "raw/old.doc": "",
    }
    monkeypatch.chdir(lay_out(tmp_path, FILES | bad))
    done = command("build")

    assert done.returncode == 2
    assert [name for name in bad if name not in done.stderr] == []
    assert 'units.toml, ["N·m"] "Nm": this spelling, in any case, already has the factor 1.' in done.stderr


@pytest.mark.parametrize(
    ("units", "cause"),
    [
        ("[Nm]\nx = 1", "unknown key `Nm`"),
        ('[mm]\nx = "ten"', "expected a factor above 0"),
        ("[mm]\nx = 0", "expected a factor above 0"),
        ("[mm]\nx = nan", "expected a factor above 0"),
        ('[mm]\n"." = 1', "nothing is left of this spelling"),
    ],
)
def test_a_bad_unit(tmp_path, units, cause):
    with pytest.raises(InputError, match=f"units.toml.*{cause}"):
        built(lay_out(tmp_path, FILES | {"schemas/units.toml": units}))


def test_a_size_group_that_takes_no_number_is_blamed(tmp_path):
    with pytest.raises(InputError, match=r'acme.toml, series "AB".*`size` must take a number.*"25-R"'):
        built(lay_out(tmp_path, FILES | {"schemas/makers/acme.toml": MAKER.replace(r"\d+", ".+")}))


@needs_shared
def test_the_shared_example_builds_inside_its_folder(tmp_path):
    folder = shutil.copytree(SHARED / "cases/catalogs/own-schemas", tmp_path / "own")

    assert shaftlock("build", "--no-audit", cwd=folder).returncode == 0
    assert rows(folder, "SELECT maker, series, thrust_n FROM parts WHERE part_id = 'AB-25'") == [("Acme", "AB", 30400)]
