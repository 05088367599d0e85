"""The full catalogs give the same figures as PDF and as text."""

import shutil

import pytest

from benchmarks.typesettings import differences, reading_of
from shaftlock.build import build
from shaftlock.database import connect
from shaftlock.resources import DEFAULT_WAREHOUSE
from tests.support import CLASSIC, FENNER, JAPANESE, SHARED, needs_shared

pytestmark = needs_shared


@pytest.mark.parametrize("source_id", [FENNER, CLASSIC, JAPANESE])
def test_a_pdf_gives_the_values_of_its_text_and_no_other(source_id):
    text = reading_of(SHARED / "catalogs" / f"{source_id}.txt")
    pdf = reading_of(SHARED / "pdf" / f"{source_id}.pdf")
    assert len(text.in_tables) > 400
    assert pdf.in_tables == text.in_tables
    found = differences(text, pdf)
    assert found["wrong"] == []
    assert found["new warnings"] == []


def test_text_and_pdf_of_one_catalog_are_one_witness(tmp_path):
    raw = tmp_path / "raw"
    raw.mkdir()
    shutil.copy(SHARED / "catalogs" / f"{FENNER}.txt", raw / "saved.txt")
    shutil.copy(SHARED / "pdf" / f"{FENNER}.pdf", raw / "printed.pdf")
    build(raw, tmp_path, audit=False)
    with connect(tmp_path / DEFAULT_WAREHOUSE) as db:
        assert db.sql("SELECT count(*), count(DISTINCT witness_id) FROM sources").fetchall() == [(2, 1)]
        assert db.sql("SELECT count(*) FROM facts WHERE status = 'agreed'").fetchall() == [(0,)]
