"""How far values from a scan are trusted. The scans are texts that are marked as scanned, so no OCR runs."""

from dataclasses import replace

import pytest

from shaftlock.build import build
from shaftlock.build.cache import documents as cache
from shaftlock.read import read_document
from shaftlock.read.document import Row, ScannedLine, Table
from shaftlock.read.scan.separators import with_usual_separators
from tests.support import rows, write_series

SELECT = "SELECT verdict FROM select_bushing(shaft_mm := 30, torque_nm := 100)"
TORQUE = "SELECT value, status FROM facts WHERE part_id = 'KL30' AND attribute = 'torque_nm'"
FINDINGS = "SELECT kind, summary FROM findings WHERE summary LIKE '%may be a misreading%'"


@pytest.fixture
def build_with_scans(tmp_path, monkeypatch):
    """Build `raw`, in which the files named scan* count as scanned. OCR is unsure of the cells that hold `doubted`."""

    def run(doubted=None, audit=False, sure=1):
        def read(path, **how):
            document = read_document(path, **how)
            if not path.name.startswith("scan"):
                return document
            table = Table(tuple(replace(row, page=1) for row in document.blocks[0].rows))
            lines = [
                ScannedLine(1, row.line, tuple(0.4 if c == doubted else sure for c in row.cells)) for row in table.rows
            ]
            return replace(document, blocks=(table,), scanned=tuple(lines))

        monkeypatch.setattr(cache, "read_document", read)
        build(tmp_path / "raw", tmp_path, audit=audit)

    (tmp_path / "raw").mkdir()
    return run


def test_two_scans_do_not_outvote_one_text_even_with_the_evidence_on_their_side(tmp_path, build_with_scans):
    write_series(tmp_path / "raw" / "text.txt", KL30="30\t45\t455\t30000")
    write_series(tmp_path / "raw" / "scan-a.txt")
    write_series(tmp_path / "raw" / "scan-b.txt", KL70="70\t105\t2450\t70000", KL80="80\t120\t3200\t80000")
    build_with_scans(audit=True)

    assert rows(tmp_path, TORQUE) == [(455, "resolved")]
    ((kind, summary),) = rows(tmp_path, FINDINGS)
    assert (kind, "450" in summary, "455" in summary) == ("possible_misreading", True, True)


def test_a_value_that_ocr_doubts_is_suspect_though_it_is_plausible(tmp_path, build_with_scans):
    write_series(tmp_path / "raw" / "scan.txt")
    build_with_scans(doubted="450")

    assert rows(tmp_path, TORQUE) == [(450, "suspect")]
    assert [kind for kind, _ in rows(tmp_path, FINDINGS)] == ["possible_misreading"]


def test_an_implausible_value_is_said_to_be_perhaps_a_misreading(tmp_path, build_with_scans):
    write_series(tmp_path / "raw" / "scan.txt", KL30="30\t45\t4500\t30000")
    build_with_scans()

    assert rows(tmp_path, TORQUE) == [(4500, "suspect")]
    assert len(rows(tmp_path, FINDINGS)) == 1


def test_a_value_that_the_rules_bear_out_is_sound(tmp_path, build_with_scans):
    write_series(tmp_path / "raw" / "scan.txt")
    build_with_scans()

    assert rows(tmp_path, TORQUE) == [(450, "single_source")]


@pytest.mark.parametrize(("name", "verdict"), [("text.txt", "pass"), ("scan.txt", "check")])
def test_a_value_that_only_a_scan_gives_and_nothing_checks_never_passes(tmp_path, build_with_scans, name, verdict):
    (tmp_path / "raw" / name).write_text("Model\tBore [mm]\tTorque [Nm]\nTTQM3051\t30\t450\n")
    build_with_scans()

    assert rows(tmp_path, SELECT) == [(verdict,)]


@pytest.mark.parametrize(("sure", "status"), [(1, "single_source"), (None, "suspect")], ids=["OCR", "text layer"])
def test_a_trend_alone_does_not_bear_out_a_text_layer(tmp_path, build_with_scans, sure, status):
    write_series(tmp_path / "raw" / "scan.txt", header="Model\tBore [mm]\tLength [mm]\tTorque [Nm]\tThrust [N]")
    build_with_scans(sure=sure)

    assert rows(tmp_path, TORQUE) == [(450, "single_source")]
    assert rows(tmp_path, TORQUE.replace("torque_nm", "dim_l_mm")) == [(45, status)]


def test_a_figure_takes_the_separator_of_its_column_and_is_doubted_if_that_changes_it():
    printed = [("0,47", "17,330", "8.8"), ("0.52", "17.610", "8.8"), ("0,55", "17,820", "10.9")]
    table = Table(tuple(Row(cells, line) for line, cells in enumerate(printed, start=1)))

    assert list(with_usual_separators(table)) == [
        (printed[0], set()),
        (("0,52", "17,610", "8.8"), {1}),
        (printed[2], set()),
    ]
