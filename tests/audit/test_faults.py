"""Each fault of the pipeline that the audit is there for, put in on purpose."""

import shutil
from dataclasses import replace

import duckdb
import pytest

from shaftlock.audit import audit
from shaftlock.load.definitions import definitions
from shaftlock.read.document import Table
from tests.audit.loading import load
from tests.support import CLASSIC, FENNER, copy_catalogs

ROWS, COLUMNS = "Every row of figures gave", "Every named column gave"
VIEWS, SIZING = "agree with the facts", "fails a part above its rating"


@pytest.fixture
def raw(tmp_path):
    return copy_catalogs(tmp_path / "raw", FENNER, CLASSIC)


def failure(warehouse, expectation):
    """What the audit says of one expectation; nothing if it holds."""
    return "".join(line for line in audit(warehouse, warehouse.parent / "docs") if expectation in line)


def test_last_rows_that_extraction_never_takes(raw, tmp_path):
    def without_last_rows(document):
        cut = [Table(block.rows[:-1]) if isinstance(block, Table) else block for block in document.blocks]
        return replace(document, blocks=tuple(cut))

    assert failure(load(raw, tmp_path, extraction_sees=without_last_rows), ROWS)


@pytest.mark.parametrize(
    ("source_id", "start"), [(FENNER, "TTQM2035\t"), (FENNER, "Multi-Cylinder"), (CLASSIC, "ETP-A-30-C\t")]
)
def test_one_row_whose_observations_are_lost(raw, tmp_path, source_id, start):
    lines = (raw / f"{source_id}.txt").read_text("utf-8").split("\n")
    line = next(number for number, text in enumerate(lines, start=1) if text.lstrip("\t").startswith(start))
    warehouse = load(raw, tmp_path, is_lost=lambda one: (one.place.source_id, one.place.line) == (source_id, line))

    assert f"for 1: {source_id}:{line}." in failure(warehouse, ROWS)


def test_every_thrust_lost(raw, tmp_path):
    warehouse = load(raw, tmp_path, is_lost=lambda observation: observation.key.attribute == "thrust_n")

    assert "thrust_n" in failure(warehouse, COLUMNS)


@pytest.mark.parametrize(
    ("name", "right", "wrong", "expectation", "culprit"),
    [
        ("parts", "    torque_nm, thrust_n,", "2 * torque_nm AS torque_nm, thrust_n,", VIEWS, "parts torque_nm"),
        ("parts", " hub_pressure_mpa,", " NULL::DOUBLE AS hub_pressure_mpa,", VIEWS, "parts hub_pressure_mpa"),
        ("parts", "contact.value", "contact.value + 1", VIEWS, "parts hub_contact_length_mm"),
        ("ratings", "(attribute = 'thrust_n') AS thrust_n", "(false) AS thrust_n", VIEWS, "ratings thrust_n"),
        ("hub_diameters", "'oil_pressure_mpa'", "'oil_mpa'", VIEWS, "hub_diameters min_hub_od_mm"),
        ("dimensions", "condition = ''", "part_id <> 'PSL-K-10'", VIEWS, "dimensions"),
        ("fits", " shafts.shaft_tolerance,", " 'h9' AS shaft_tolerance,", VIEWS, "fits shaft_tolerance"),
        ("prices", "price_jpy IS NOT NULL", "NOT made_to_order", VIEWS, "prices price_jpy"),
        ("wrenches", " OR torque_wrench", " AND torque_wrench", VIEWS, "wrenches tightening_torque_nm"),
        ("materials", "value AS", "value / 10 AS", VIEWS, "materials yield_mpa"),
        ("service_factors", "value AS", "1.0 AS", VIEWS, "service_factors factor"),
        ("machine_classes", "value::INTEGER", "1", VIEWS, "machine_classes shock_level"),
        ("_exceeds", "1.000000000001e0", "1.05", SIZING, "torque_nm"),
        ("_corrected", "applied_thrust_n * load_factor", "0", SIZING, "thrust_n"),
        ("_ranked", "THEN 'fail'", "THEN 'check'", SIZING, "torque_nm"),
    ],
)
def test_a_slip_in_the_sql(warehouse, tmp_path, name, right, wrong, expectation, culprit):
    (sql,) = (definition.sql for definition in definitions() if definition.name == name)
    assert right in sql
    shutil.copy(warehouse, tmp_path)
    with duckdb.connect(tmp_path / warehouse.name) as connection:
        connection.execute("""
            CREATE TEMP TABLE listed AS
            SELECT part_id, maker, series, variant, size_mm, protection, 'H' AS standard_order_suffix, kind FROM parts
        """)
        connection.execute(sql.replace(right, wrong).replace("CREATE", "CREATE OR REPLACE"))

    assert culprit in failure(tmp_path / warehouse.name, expectation)


def test_damage_to_the_tables(warehouse, tmp_path):
    shutil.copy(warehouse, tmp_path)
    with duckdb.connect(tmp_path / warehouse.name) as connection:
        connection.execute("""
            DELETE FROM facts WHERE part_id = 'ETP-T-30' AND attribute = 'mass_kg';
            DELETE FROM observations WHERE part_id = 'ETP-T-40' AND attribute = 'mass_kg';
            INSERT INTO facts FROM facts WHERE part_id = 'ETP-T-50' AND attribute = 'mass_kg';
            UPDATE facts SET value = 5e9 WHERE part_id = 'ETP-T-35' AND attribute = 'thrust_n';
            UPDATE facts SET finding_id = NULL WHERE part_id = 'ETP-T-70';
            DELETE FROM parts WHERE part_id = 'TTQM2035';
        """)
    failures = audit(tmp_path / warehouse.name, tmp_path / "docs")

    for expectation, culprit in [
        ("Every printed value is served", "ETP-T-30 mass_kg"),
        ("Every served value has an observation", "ETP-T-40 mass_kg"),
        ("has one served value", "ETP-T-50 mass_kg"),
        ("has a finding", "ETP-T-70 thrust_n"),
        ("was printed somewhere", "ETP-T-35 thrust_n"),
        ("lies in the range", "ETP-T-35 thrust_n"),
        ("between half and twice the torque", "ETP-T-35 thrust_n"),
        ("referred to exists", "part TTQM2035"),
    ]:
        assert any(expectation in line and culprit in line for line in failures), expectation
