"""How thick the shaft must be, and what replaces a part."""

import json

import duckdb
import pytest
from pytest import approx


def test_smallest_bushing_is_the_first_of_each_series_rated_for_the_load(db):
    expected = """
        SELECT series, min(bore_mm) FROM parts WHERE torque_nm >= 2100 GROUP BY ALL
    """
    rows = db.sql("SELECT series, bore_mm, verdict, rank FROM smallest_bushing(torque_nm := 2100)").fetchall()

    assert {row[:2] for row in rows} == set(db.sql(expected).fetchall())
    assert [row[1] for row in rows] == sorted(row[1] for row in rows)
    assert [row[2:] for row in rows] == [("pass", rank) for rank in range(1, len(rows) + 1)]


def test_smallest_bushing_has_the_parameters_and_columns_of_select_bushing(db):
    parameters = dict(db.sql("SELECT function_name, parameters FROM duckdb_functions() WHERE NOT internal").fetchall())
    ((text,),) = db.sql(
        "SELECT macro_definition FROM duckdb_functions() WHERE function_name = 'smallest_bushing'"
    ).fetchall()

    assert parameters["smallest_bushing"] == parameters["select_bushing"][1:]
    assert [name for name in parameters["smallest_bushing"] if text.count(name) < 2] == []
    assert db.sql("FROM smallest_bushing()").columns == db.sql("FROM select_bushing(30)").columns


def test_a_series_that_cannot_pass_gives_its_smallest_to_check(db):
    rows = dict(db.sql("SELECT series, verdict FROM smallest_bushing(torque_nm := 50, keyway := true)").fetchall())

    assert rows == {"Trantorque M": "pass", "PSL-D": "pass", "PSL-K": "check", "PSL-G": "check"}


def test_a_hollow_shaft_is_only_sought_above_its_bore(db):
    query = "SELECT min(bore_mm) FROM smallest_bushing(torque_nm := 5, shaft_bore_mm := 40, shaft_yield_mpa := 900)"

    # Under ETP's 90 MPa, a shaft of 42 mm may have a bore of 39.4 mm, and one of 45 mm 42.2 mm.
    assert db.sql(query).fetchall() == [(45,)]
    with pytest.raises(duckdb.InvalidInputException, match="not negative"):
        db.sql("FROM smallest_bushing(torque_nm := -5)").fetchall()


def test_without_a_shaft_the_command_gives_the_same_and_filters_first(db, select):
    def parts(options):
        return [row["part_id"] for row in json.loads(select(f"--torque 300 --format json {options}").stdout)]

    assert [(part,) for part in parts("")] == db.sql(
        "SELECT part_id FROM smallest_bushing(torque_nm := 300)"
    ).fetchall()
    assert parts("--series ETP-A --stainless") == ["ETP-A-30-R"]
    assert "Nothing fits, on any shaft" in select("--torque 1e9").stdout


def test_the_nearest_shaft_that_passes_is_named(select):
    assert "passes is on a shaft of 50 mm (PSL-G-50)." in " ".join(select("--shaft 30 --torque 2000").stdout.split())


def test_the_successor_comes_first_among_the_alternatives(db):
    rows = db.sql("""
        SELECT part_id, is_successor, same_hub_bore, fits_length, torque_ratio, price_jpy
        FROM alternatives('ETP-E-30-R')
    """).fetchall()
    by_part = {part: rest for part, *rest in rows}

    assert rows[0] == ("ETP-E-030-R", True, True, True, 1, 60860)
    assert by_part["ETP-T-30"] == [False, False, False, approx(500 / 380), 33830]
    assert by_part["TTQM3045"] == [False, False, True, approx(550 / 380), None]
    assert len(rows) == 20


def test_alternatives_for_a_list_of_names_and_for_no_part(db):
    query = """
        SELECT bore_mm
        FROM (VALUES ('etp-e-035-nk'), ('ETP-K-20')) AS stock(part_id), alternatives(stock.part_id) AS found
        JOIN parts ON parts.part_id = found.part_id
        WHERE rank = 1 ORDER BY 1
    """

    assert db.sql(query).fetchall() == [(20,), (35,)]
    with pytest.raises(duckdb.InvalidInputException, match="there is no part ETP-X"):
        db.sql("FROM alternatives('ETP-X')").fetchall()


@pytest.mark.parametrize(
    ("name", "first", "count"),
    [
        ("ETP-E-030-NH", "ETP-E-030-N", 1),
        ("etp-k-20", "PSL-K-20", 1),
        ("etp-h", "ETP-H-50", 15),
        ("ETP-HYLOC", "ETP-H-50", 15),
        ("ETP-G", "PSL-G-19", 44),
    ],
)
def test_show_knows_order_codes_former_names_and_series(command, warehouse, name, first, count):
    parts = [row["part_id"] for row in json.loads(command("show", name, "--db", warehouse, "--format", "json").stdout)]

    assert (parts[0], len(set(parts))) == (first, count)
