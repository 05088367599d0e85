"""The calculation record. Its figures are those of Fenner's worked example and of the catalogs' tables."""

import html
import re

import pypdfium2
import pytest
from playwright.sync_api import sync_playwright

from shaftlock.build import build
from shaftlock.resources import DEFAULT_WAREHOUSE
from tests.support import CHROMIUM, OFFLINE, write_series

EVERYTHING = """
    --shaft 35 --power 30 --speed 300 --thrust 50kN --radial 5kN --bending 9 --load-class small --driver single_cylinder
    --load-direction pulsating --temperature 40 --temperature-factor 1.1 --hub-material 1.4006 --hub-od 45
    --hub-length 20 --shaft-bore 32 --shaft-yield 110 --shaft-tolerance h9 --keyway --mounting-cycles 9000
    --explain ETP-A-35
"""


@pytest.fixture
def record(select, tmp_path):
    def text_of(options):
        assert select(options, "--record", tmp_path / "record.html").returncode == 0
        page = (tmp_path / "record.html").read_text("utf-8")
        return " ".join(html.unescape(re.sub("<[^>]*>", " ", page.partition("<body>")[2])).split())

    return text_of


def test_the_record_has_duty_drawing_checks_assumptions_mounting_and_versions(record, db):
    text = record(
        "--shaft 20 --torque 135 --thrust 5kN --load-class small --hub-yield 250 --hub-od 55 --hub-length 20 "
        "--maker fenner"
    )
    ((digest,),) = db.sql("SELECT sha256 FROM sources WHERE maker = 'Fenner Drives'").fetchall()

    for expected in (
        "TTQM2035", "torque 135 N·m", "D ⌀35", "Do ⌀55", "B 20", "L 24",
        "Mr = √(Td² + (Fd·d/2)²) ≤ T 179.95 257.8 77.85 N·m 70% holds [1] 59",
        "≤ Do 52.28 55 2.72 mm 96% holds", "not a bearing ([1] 129)", "tightening torque: 151 N·m",
        "Calculated by shaftlock 0.", digest[:16],
    ):  # fmt: skip
        assert expected in text


def test_a_failure_and_a_check_that_cannot_be_made_are_on_the_record(record):
    text = record("--shaft 30 --torque 450 --radial 100 --explain PSL-K-30")

    assert "Td ≤ T 450 400 -50 N·m 113% not met" in text
    assert "load ≤ rating 100 — — N open" in text


def test_a_part_with_few_figures_and_a_catalog_with_markup(command, tmp_path):
    write_series(tmp_path / "kl.txt")
    (tmp_path / "sources.toml").write_text('[sources.kl]\ntitle = "<script>x</script>"\n')
    build(tmp_path, tmp_path, audit=False)
    out = tmp_path / "record.html"
    command("select", "--shaft", 30, "--torque", 100, "--db", tmp_path / DEFAULT_WAREHOUSE, "--record", out)
    page = out.read_text("utf-8")

    assert "too few dimensions" in page
    assert "&lt;script&gt;x" in page


@pytest.mark.skipif(not CHROMIUM, reason="no Chromium on PATH")
def test_the_fullest_record_prints_on_one_page_and_its_drawing_is_whole(record, tmp_path):
    record(EVERYTHING)
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE).new_page(offline=True)
        page.goto((tmp_path / "record.html").as_uri())
        drawn, room = page.evaluate("""() => {
            const svg = document.querySelector("svg");
            return [svg.getBBox(), svg.viewBox.baseVal].map(b => [-b.x, -b.y, b.x + b.width, b.y + b.height]);
        }""")

        assert [len(pypdfium2.PdfDocument(page.pdf(format=paper))) for paper in ("A4", "Letter")] == [1, 1]
        assert all(used <= limit for used, limit in zip(drawn, room, strict=True))
