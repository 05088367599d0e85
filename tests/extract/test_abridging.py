"""`raw/` holds the catalogs without their sentences, and loses nothing by it."""

import pytest

from shaftlock.build import build
from shaftlock.database import connect
from shaftlock.extract.abridge import abridge
from shaftlock.resources import DEFAULT_WAREHOUSE, RAW
from tests.extract.extracting import extract, extract_folder, save, stated
from tests.support import ALL_SOURCES, SHARED, needs_shared, shaftlock

CATALOG = """# ETP-T

Our own sentence, which says nothing that is read.
Keep the temperature inside the range of -30°C to 110°C at all times.

Model\tRated torque [N·m]
ETP-T-15\t40
"""


@needs_shared
@pytest.mark.parametrize("source_id", ALL_SOURCES)
def test_raw_is_the_abridgement_of_the_full_catalog(source_id):
    (catalog,) = (one for one in extract_folder(SHARED / "catalogs").catalogs if one.source.source_id == source_id)
    lines = catalog.source.path.read_text("utf-8").removesuffix("\n").split("\n")
    assert "\n".join(abridge(lines, catalog)) + "\n" == (RAW / f"{source_id}.txt").read_text("utf-8")


@needs_shared
def test_the_full_catalogs_give_the_same_facts_and_findings(db, tmp_path):
    build(SHARED / "catalogs", tmp_path, audit=False)
    with connect(tmp_path / DEFAULT_WAREHOUSE) as full:
        for relation in ("observations", "statements", "facts", "findings", "finding_cells", "parts"):
            query = f"FROM {relation} ORDER BY ALL"
            assert full.execute(query).fetchall() == db.execute(query).fetchall(), relation


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8", "\n"), ("utf-16", "\r\n")])
def test_sentences_go_and_figures_stay_on_their_lines(tmp_path, encoding, line_end):
    full = save(tmp_path / "full.txt", CATALOG.replace("\n", line_end).encode(encoding))
    printed = shaftlock("abridge", full).stdout
    assert printed.split("\n")[:4] == ["# ETP-T", "", "", "temperature … range … -30°C to 110°C"]
    assert stated(extract(save(tmp_path / "short.txt", printed))) == stated(extract(full))
    assert ("ETP-T-15", "max_temperature_c", "", 110) in stated(extract(full))


def test_only_text_is_abridged(tmp_path):
    result = shaftlock("abridge", save(tmp_path / "full.csv", CATALOG))
    assert result.returncode == 2
    assert "only a .txt catalog" in result.stderr
