"""The errors that are in the five catalogs, one of each kind, as the warehouse has them."""

import pytest

from tests.reconcile.reconciling import reconciled
from tests.support import CHINESE, CLASSIC, ENGLISH, FENNER, JAPANESE, copy_catalogs

SERVED = [
    ("ETP-T-70", "thrust_n", "", 186000, "resolved", "error", {ENGLISH}),
    ("ETP-A-80-B", "screws", "", "6-M8×22", "resolved", "error", {JAPANESE}),
    ("ETP-A-42-B", "radial_load_n", "", 24400, "resolved", "error", {JAPANESE}),
    ("ETP-E-050-N", "max_overhang_mm", "", 5, "disputed", "warning", {JAPANESE, CHINESE}),
    ("ETP-H-50", "dim_l_mm", "", 57, "disputed", "warning", {ENGLISH, JAPANESE, CHINESE}),
    ("PSL-D-42-C", "hub_pressure_mpa", "", 80, "resolved", "error", {ENGLISH}),
    ("PSL-D-42-C", "shaft_pressure_mpa", "", 180, "suspect", "error", {ENGLISH}),
    (
        "ETP-H-60",
        "torque_nm",
        "oil_pressure_mpa=60;shaft_tolerance=h7",
        1100,
        "suspect",
        "warning",
        {ENGLISH, JAPANESE, CHINESE},
    ),
]


@pytest.mark.parametrize(("part", "attribute", "condition", "value", "status", "severity", "doubted"), SERVED)
def test_served_value(db, part, attribute, condition, value, status, severity, doubted):
    ((number, text, *outcome, sources),) = db.execute(
        """
        SELECT facts.value, facts.value_text, status, severity, list(source_id) FILTER (suspect)
        FROM facts JOIN findings USING (finding_id) JOIN finding_cells USING (finding_id, part_id, attribute, condition)
        WHERE (part_id, attribute, condition) = (?, ?, ?) GROUP BY ALL
        """,
        [part, attribute, condition],
    ).fetchall()

    assert (text or number, *outcome, set(sources)) == (value, status, severity, doubted)


@pytest.mark.parametrize(
    ("source", "line", "kind", "should_read"),
    [
        (ENGLISH, 326, "conflict", "186000"),
        (CLASSIC, 25, "summary_mismatch", "15500"),
        (ENGLISH, 1693, "example_mismatch", "28000"),
        (FENNER, 154, "formula_mismatch", "9550"),
        (CLASSIC, 402, "formula_mismatch", "[m]"),
        (CHINESE, 834, "formula_mismatch", "[m]"),
        (FENNER, 156, "example_mismatch", "144"),
        (FENNER, 55, "conflict", None),
    ],
)
def test_flagged_line(db, source, line, kind, should_read):
    query = "SELECT kind, should_read FROM finding_cells JOIN findings USING (finding_id) WHERE suspect"

    assert (kind, should_read) in db.execute(f"{query} AND (source_id, line) = (?, ?)", [source, line]).fetchall()


def test_an_edition_difference_is_one_finding(db):
    editions = db.sql("""
        SELECT attribute, count(*), count(DISTINCT finding_id) FROM facts JOIN findings USING (finding_id)
        WHERE kind = 'edition_difference' AND severity = 'warning' GROUP BY ALL ORDER BY ALL
    """)

    assert editions.fetchall() == [("dim_l2_mm", 5, 1), ("dim_l_mm", 15, 1)]


def test_every_difference_is_a_finding_that_shows_all_printings(db):
    uncited = db.sql("""
        FROM (
            FROM observations
            QUALIFY count(DISTINCT (value, value_text)) OVER (PARTITION BY part_id, attribute, condition) > 1
        )
        ANTI JOIN finding_cells USING (source_id, line, part_id, attribute, condition)
    """)

    assert uncited.fetchall() == []


def test_spellings_and_generations_are_no_conflicts(db):
    statuses = db.sql("""
        SELECT DISTINCT status FROM facts
        WHERE (part_id = 'ETP-A-20' AND attribute IN ('screws', 'shaft_tolerance'))
            OR part_id IN ('ETP-E-015-R', 'ETP-E-15-R')
    """)

    assert set(statuses.fetchall()) == {("agreed",), ("single_source",)}


def test_findings_stay_few(db):
    assert db.sql("SELECT count(*) BETWEEN 20 AND 70 FROM findings WHERE severity <> 'info'").fetchall() == [(True,)]


def test_lost_digit_is_flagged_in_the_english_catalog_alone(tmp_path):
    fact = reconciled(copy_catalogs(tmp_path, ENGLISH)).facts["ETP-T-70", "thrust_n", ""]

    assert (fact.value, fact.status, fact.suggestion) == (18600, "suspect", 186000)


def test_equal_figures_get_equal_doubt(db):
    """ETP-H-50 has the same thrusts under h7 and h8."""
    statuses = """
    SELECT value, status, count(*) FROM facts
    WHERE part_id = 'ETP-H-50' AND attribute = 'thrust_n' AND value > 50000 GROUP BY ALL ORDER BY ALL
    """

    assert db.sql(statuses).fetchall() == [(55000, "suspect", 2), (70000, "suspect", 2)]
