"""The warehouse as an analyst meets it. Expected values are read from the catalogs."""

import csv
import shutil
from concurrent.futures import ThreadPoolExecutor

import duckdb
import pandas as pd
import pytest

from shaftlock.load.export import export
from shaftlock.load.row_files import base_tables
from tests.support import ALL_SOURCES

PROMISED = {
    "sources": "source_id maker language sha256",
    "observations": "source_id page line part_id attribute condition value value_text raw_text",
    "facts": "part_id attribute condition value value_text status",
    "parts": "part_id maker series torque_nm thrust_n bore_mm outer_diameter_mm mass_kg price_jpy",
    "findings": "finding_id kind severity summary",
    "finding_cells": "finding_id source_id page line part_id attribute condition suspect",
}


@pytest.mark.parametrize("relation", PROMISED)
def test_promised_columns(db, relation):
    assert set(PROMISED[relation].split()) <= set(db.table(relation).columns)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("SELECT count(*), count(DISTINCT part_id), count(torque_nm), count(bore_mm) FROM parts", (409,) * 4),
        ("SELECT thrust_n, mass_kg FROM parts WHERE part_id = 'TTQM0516'", (3100, 0.0188)),
        ("SELECT screw_count, screw_thread, screw_length_mm FROM parts WHERE part_id = 'ETP-A-80-B'", (6, "M8", 22)),
        (
            "SELECT torque_nm FROM ratings WHERE (part_id, oil_pressure_mpa, shaft_tolerance) = ('ETP-H-50', 80, 'h8')",
            (1400,),
        ),
        ("SELECT dim_d1_mm, dim_l_mm, dim_r_mm FROM dimensions WHERE part_id = 'ETP-E-030-N'", (64.5, 36, 23.6)),
        ("SELECT min_hub_od_mm FROM hub_diameters WHERE part_id = 'ETP-T-15' AND hub_yield_mpa = 150", (32,)),
        ("SELECT yield_mpa FROM materials WHERE material = 'S45C'", (350,)),
        (
            "SELECT shaft_tolerance, is_option FROM fits WHERE (part_id, order_suffix) = ('ETP-E-035-N', 'K')",
            ("k6(j6)", True),
        ),
        ("SELECT screw_thread, wrench_head FROM wrenches WHERE part_id = 'ETP-E-070-N'", ("M20", "50HCK 10mm")),
        ("SELECT price_jpy FROM prices WHERE part_id = 'ETP-E-015-N'", (14400,)),
        ("SELECT factor FROM service_factors WHERE (machine_class, driver) = ('heavy_shock', 'electric')", (1.75,)),
        ("SELECT machine_class FROM machine_classes WHERE machine = 'Concrete Mixers'", ("moderate_shock",)),
    ],
)
def test_typed_views(db, query, expected):
    assert db.sql(query).fetchall() == [expected]


def test_everything_has_a_comment_and_every_measure_its_unit(db):
    described = db.sql("""
        SELECT table_name, comment FROM duckdb_tables()
        UNION ALL SELECT view_name, comment FROM duckdb_views() WHERE NOT internal
        UNION ALL SELECT function_name, comment FROM duckdb_functions() WHERE NOT internal
        UNION ALL SELECT column_name, comment FROM duckdb_columns() WHERE NOT internal
    """).fetchall()
    units = {"mm": "[mm]", "nm": "[N·m]", "n": "[N]", "mpa": "[MPa]", "kg": "[kg]", "c": "[°C]", "jpy": "[JPY]"}

    assert len(described) > 250
    for name, comment in described:
        assert ("/kg]" if name.endswith("_per_kg") else units.get(name.split("_")[-1], ".")) in comment, name


def test_the_file_needs_nothing_else_and_is_stored_for_old_clients(warehouse, tmp_path):
    alone = shutil.copy(warehouse, tmp_path / "other name.duckdb")
    with duckdb.connect(alone, read_only=True, config={"enable_external_access": False}) as plain:
        names = [name for (name,) in plain.sql("SHOW TABLES").fetchall()]
        empty = [name for name in names if not plain.sql(f"FROM {name} LIMIT 1").fetchall()]
        version = plain.sql("SELECT tags['storage_version'] FROM duckdb_databases() WHERE NOT internal").fetchall()

        # The bundled catalogs are text, have headers that are understood, and print their factors.
        assert empty == ["_unconfirmed", "profile_factors", "scanned_cells", "unread"]
        assert plain.sql("SELECT count(*) FROM select_bushing(30)").fetchall() == [(21,)]
        assert version == [("v1.4.0+",)]


def test_exports_hold_every_public_relation(built, db):
    for (name,) in db.sql("FROM (SHOW TABLES) WHERE name[1] <> '_'").fetchall():
        path = built / "warehouse" / "export" / f"{name}.csv"
        with path.open(encoding="utf-8", newline="") as file:
            header, *lines = csv.reader(file)
        copy = db.read_parquet(str(path.with_suffix(".parquet"))).fetchall()

        assert copy == db.sql(f"FROM {name} ORDER BY ALL").fetchall()
        assert (header, len(lines)) == (db.table(name).columns, len(copy))


@pytest.mark.parametrize("source", ALL_SOURCES)
def test_each_source_is_staged(built, db, source):
    staged = pd.read_parquet(built / "staging" / source / "observations.parquet")
    query = "SELECT count(*) FROM (FROM observations UNION ALL FROM statements) WHERE source_id = ?"

    assert db.execute(query, [source]).fetchall() == [(len(staged),)]


def test_a_marked_cell_is_the_cell_that_was_read(db):
    marked = db.sql("""
        SELECT raw_text, cells[column_index]
        FROM finding_cells JOIN printed_rows USING (source_id, line) JOIN attributes USING (attribute)
        WHERE column_index IS NOT NULL AND category IN ('rating', 'dimension', 'hub')
    """).fetchall()

    assert len(marked) > 300
    assert [(read, cell) for read, cell in marked if read != cell] == []


def test_the_columns_that_rows_are_written_with_are_those_of_the_tables(db):
    tables = {name: columns for name, columns in base_tables().items() if name != "listed"}

    assert {"facts", "printed_rows"} <= tables.keys()
    assert tables == {name: {row[0]: row[1] for row in db.execute(f"DESCRIBE {name}").fetchall()} for name in tables}


def test_a_table_that_several_threads_write_is_exported_in_order(tmp_path):
    with duckdb.connect(config={"threads": 4}) as connection, ThreadPoolExecutor(1) as thread:
        connection.execute("CREATE TABLE numbers AS SELECT (range * 7) % 400000 AS number FROM range(400000)")
        export(connection, ["numbers"], tmp_path, thread)[0].result()

    assert (tmp_path / "numbers.csv").read_text().split() == ["number", *map(str, range(400_000))]
