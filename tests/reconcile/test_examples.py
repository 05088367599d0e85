"""A worked example is checked however it is worded, and one that cannot be checked says so."""

import pytest

from shaftlock.build import build
from shaftlock.reconcile import reconcile
from shaftlock.resources import DEFAULT_WAREHOUSE
from tests.extract.extracting import extract
from tests.support import FENNER, copy_catalogs, rows

# The catalog's table gives this part 257.8 N·m, 25.5 kN, an outer diameter of 35 mm and a hub pressure of 82.5 MPa.
EXAMPLE = "Example: Select TTQM2035."


def catalog_with(folder, *lines):
    path = copy_catalogs(folder, FENNER) / f"{FENNER}.txt"
    text = path.read_text("utf-8").replace("Example:", "")
    path.write_text(text + "\n".join(["", *lines, ""]), "utf-8")
    return path


def faults(folder, sentence):
    findings = reconcile(extract(catalog_with(folder, EXAMPLE, sentence))).findings
    return [finding.summary for finding in findings if finding.kind == "example_mismatch"]


@pytest.mark.parametrize(
    ("sentence", "right", "wrong"),
    [
        ("Mtt = 144Nm, and load x SF={} x 2", "144", "185"),
        ("Mtt=144 N·m, and load × S.F. = {} N·m × 2", "144", "185"),
        ("The combined load is 144 Nm. Load * service factor = {}*2", "144", "185"),
        ("Rated torque: {} N·m", "257.8", "275.8"),
        ("It is rated at {} kNm.", "0.2578", "0.2758"),
        ("Its torque capacity is {} ft-lbs.", "190", "209"),
        ("Max. axial force = {} N", "25,500", "22,500"),
        ("It has a thrust rating of {} lbf.", "5730", "5370"),
        ("Hub bore diameter: {} mm", "35", "53"),
        ("The pressure on the hub is {}MPa.", "82.5", "85.2"),
        ("So 25,500 * 0.01 = {}.", "255", "225"),
    ],
)
def test_a_wrong_figure_is_found_in_any_wording(tmp_path, sentence, right, wrong):
    assert faults(tmp_path, sentence.format(right)) == []
    assert len(faults(tmp_path, sentence.format(wrong))) == 1


@pytest.mark.parametrize("sentence", ["The maximum torque is 135 Nm.", "A motor rating of 5 kW", "F = 20 N/mm"])
def test_other_figures_are_not_taken_for_ratings(tmp_path, sentence):
    assert faults(tmp_path, sentence) == []


def test_the_coverage_says_which_examples_are_not_checked(tmp_path):
    lines = ["Example: A pulley.", EXAMPLE, "It holds 257.8 Nm.", EXAMPLE, "Rated torque: 257.8 Nm. Dmin = 48.83"]
    last = len(catalog_with(tmp_path, *lines).read_text("utf-8").splitlines())
    build(tmp_path, tmp_path, audit=False)
    report = (tmp_path / DEFAULT_WAREHOUSE.parent / "report" / "index.html").read_text("utf-8")

    assert rows(tmp_path, "SELECT line, part_id, checked_figures FROM worked_examples ORDER BY line") == [
        (last - 4, None, 0),
        (last - 3, "TTQM2035", 0),
        (last - 1, "TTQM2035", 1),
    ]
    unchecked = report.split("Worked examples not checked")[1].split("</dd>")[0]
    assert f"line {last - 4}: it names no known part" in unchecked
    assert f"line {last - 3}: TTQM2035, but no figure" in unchecked
    assert f"line {last - 1}" not in unchecked
