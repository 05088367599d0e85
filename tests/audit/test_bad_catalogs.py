"""What a catalog prints, however odd or wrong, is no fault of the pipeline and passes the audit."""

import random

from shaftlock.audit import audit
from shaftlock.database import connect
from shaftlock.resources import RAW
from tests.audit.loading import load
from tests.building.test_damaged_catalogs import damaged
from tests.extract.extracting import table
from tests.support import ALL_SOURCES

HEADER = "Model | d [mm] | D [mm] | Torque [Nm] | Torque [ft-lb] | Thrust [N] | L1 [mm] | Colour"
ODD_ROWS = table(
    HEADER,
    "KL20 | 20 | 30 | 200 | 148 | 20000 | - | 1",
    "Sizes from 24 mm",
    "KL24 | 24 | 36 | 288 | 212 | 24000 | - | 2",
    "KL26 | - | - | - | - | - | - | 3",
    "KL28 | 28 | 42 | - | 289 | lots | - | 4",
    "",
    HEADER,
    "KL30 | 30 | 45 | 1e30 | - | -5 | - | 5",
    "KL34 | 0 | 51 | 578 | 426 | 34000 | - | 6",
    "Total | | | 1908 | | | |",
)


def test_headers_titles_and_dashes_owe_nothing(tmp_path):
    (tmp_path / "odd.txt").write_text(ODD_ROWS)
    warehouse = load(tmp_path, tmp_path)

    assert audit(warehouse, tmp_path / "docs") == []
    with connect(warehouse) as connection:
        columns = connection.sql("""
            SELECT line, column_index, header, attribute, unit, basis FROM source_columns
            WHERE column_index IN (5, 8) ORDER BY column_index
        """)
        assert columns.fetchall() == [
            (1, 5, "Torque [ft-lb]", "torque_nm", "ft-lb", "header"),
            (1, 8, "Colour", None, None, None),
        ]


def test_randomly_damaged_catalogs(tmp_path):
    for name in (f"{source_id}.txt" for source_id in ALL_SOURCES):
        (tmp_path / name).write_text(damaged((RAW / name).read_text("utf-8"), random.Random(0)), "utf-8")

    assert audit(load(tmp_path, tmp_path), tmp_path / "docs") == []
