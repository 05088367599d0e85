"""The makers' printed hub tables against the macros."""

import pytest
from pytest import approx

CELLS = """
WITH cells AS (
    SELECT part_id, value, qualifier(condition, 'hub_yield_mpa')::DOUBLE AS stress
    FROM observations
    WHERE attribute = 'min_hub_od_mm' AND stress IS NOT NULL
)
SELECT cells.part_id, stress, value, {computed}
FROM cells
JOIN parts USING (part_id)
WHERE maker = ?
"""
# The ETP tables are computed for C = 1, and the PSL tables for C = 0.6.
THICK_WALL = "min_hub_od(outer_diameter_mm, hub_pressure_mpa, stress, coefficient := if(series LIKE 'PSL%', 0.6, 1))"
MEAN_WALL = "min_hub_od_mean_wall(outer_diameter_mm, hub_pressure_mpa, stress)"


def test_miki_cells_lie_at_the_formula_or_are_flagged(db):
    cells = db.execute(CELLS.format(computed=THICK_WALL), ["Miki Pulley"]).fetchall()
    flagged = set(db.sql("SELECT part_id, hub_yield_mpa FROM hub_diameters WHERE status = 'suspect'").fetchall())
    astray = {(part, stress) for part, stress, printed, computed in cells if not -1 <= printed - computed <= 2}
    close = [printed for _, _, printed, computed in cells if -0.75 <= printed - computed <= 1.7]

    assert len({cell[:2] for cell in cells}) == 372 * 10  # Ten yield stresses for every part with a hub pressure.
    assert astray == flagged
    assert len(close) > 0.99 * len(cells)


def test_fenner_cells_are_the_formula_rounded(db):
    cells = db.execute(CELLS.format(computed=MEAN_WALL), ["Fenner Drives"]).fetchall()

    assert len(cells) == 264
    assert [printed for *_, printed, _ in cells] == approx([computed for *_, computed in cells], abs=0.1)


def test_select_bushing_gives_the_hub_of_every_table_row(db):
    """With the hub length that each table is computed for. Oil-pressure parts get the printed figure itself."""
    rows = db.sql("""
        SELECT printed.min_hub_od_mm - selected.min_hub_od_mm, printed.yield_must_exceed
        FROM (FROM hub_diameters JOIN parts USING (part_id) WHERE status <> 'suspect') AS printed,
            select_bushing(
                printed.bore_mm,
                hub_yield_mpa := printed.hub_yield_mpa + printed.yield_must_exceed::INTEGER,
                hub_length_mm := printed.hub_contact_length_mm * if(printed.series LIKE 'PSL%', 2, 1),
                oil_pressure_mpa := printed.oil_pressure_mpa
            ) AS selected
        WHERE selected.part_id = printed.part_id
    """).fetchall()

    assert len(rows) > 4000
    assert all(-1 <= excess <= 2 for excess, _ in rows)
    assert [excess for excess, is_by_oil_pressure in rows if is_by_oil_pressure] == [0] * 15 * 7


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("torque_from_power(7.5, 1450)", 49.3966),
        ("min_hub_od(38, 70, 250)", 50.6667),
        ("min_hub_od(38, 70, 450)", 49.4),
        ("min_hub_od(38, 70, 70)", None),
        ("min_hub_od(104.39969784173051, 104.39969784173051, 313.19909352519153)", 147.6435),
        ("min_hub_od_mean_wall(35, 82.5, 250)", 48.8323),
        ("min_hub_od_mean_wall(35, 82.5, 41)", None),
        ("max_shaft_bore(30, 90, 300)", 24),
        ("max_shaft_bore(30, 90, 300, coefficient := 0.8)", 21.6333),
        ("max_shaft_bore(30, 90, 100)", 0),
    ],
)
def test_helper_macros_alone(db, call, expected):
    assert db.sql(f"SELECT round({call}, 4)").fetchall() == [(expected,)]
