"""The redline in a browser, and the annotated PDFs in two readers other than the one that writes them."""

import shutil
import subprocess

import pdfplumber
import pypdfium2
import pytest
from PIL import Image
from playwright.sync_api import sync_playwright

from shaftlock.build import build
from shaftlock.read import read_document
from shaftlock.read.pdf.annotation import RED
from tests.pdf.sheets import GRID, table, typeset
from tests.proof.drafting import Draft, proofread
from tests.report.test_page import CHROMIUM, OFFLINE
from tests.support import FENNER, JAPANESE, write_series

CHANGED = {"KL30": "30\t45\t540\t30000", "KL50": "50\t75\t1150\t50000"}


def series_as_pdf(path, without=None, **changed):
    write_series(text := path.with_suffix(".tmp"), **changed)
    rows = [line.split("\t") for line in text.read_text().splitlines() if line.split("\t")[0] != without]
    text.unlink()
    return typeset(path, table(rows, GRID))


def highlights(path):
    """The text under each highlight, with its comment."""
    with pdfplumber.open(path) as pdf:
        return {
            page.crop((each["x0"], each["top"], each["x1"], each["bottom"])).extract_text(): each["contents"]
            for page in pdf.pages
            for each in page.annots
            if each["data"]["Subtype"].name == "Highlight"
        }


@pytest.fixture
def open_redline(tmp_path):
    """It must load nothing else, and raise no error or dialog."""
    if not CHROMIUM:
        pytest.skip("no Chromium on PATH")
    with sync_playwright() as playwright:
        page, trouble = playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE).new_page(offline=True), []
        page.on("request", lambda request: request.url.endswith("/redline.html") or trouble.append(request.url))
        for event in ("console", "pageerror", "dialog"):
            page.on(event, lambda happening: trouble.append(happening))
        yield lambda: page.goto((tmp_path / "out" / "redline.html").as_uri()) and page
    assert trouble == []


def test_the_redline_has_old_beside_new_and_keeps_text_as_text(prove, open_redline, tmp_path):
    draft, hostile = Draft(FENNER), "<img src=x onerror=alert(1)>"
    draft[46, 5], draft[59, 6] = "21.8", hostile
    prove(draft, "--out", tmp_path / "out")
    page = open_redline()
    old, new = (page.locator(f".entry.unsafe {tag}").bounding_box() for tag in ("del", "ins"))

    assert [page.locator(tag).all_inner_texts() for tag in ("del", "ins")] == [["11.6", "25.5"], ["21.8", hostile]]
    assert (old["x"] < new["x"], round(old["y"] - new["y"])) == (True, 0)
    assert '"TTQM0616 torque_nm: 11.6 -> 21.8"' in page.locator("pre").first.text_content()


def test_the_redline_of_a_japanese_catalog_is_japanese_with_a_switch(prove, open_redline, tmp_path):
    draft = Draft(JAPANESE)
    draft[1050, 2] = "315"
    prove(draft, "--out", tmp_path / "out")
    page = open_redline()
    japanese = page.inner_text(".entry h2")
    page.check("#english")

    assert "許容トルク 318 N·m → 315 N·m" in japanese
    assert "rated torque 318 N·m → 315 N·m" in page.inner_text(".entry h2")
    assert "許容" not in page.inner_text(".entry h2")


def test_a_pdf_draft_gets_a_highlight_and_a_comment_on_each_change(command, project, tmp_path):
    draft = series_as_pdf(tmp_path / "next.pdf", without="KL20", **CHANGED)
    original = draft.read_bytes()
    proofread(command, draft, "maker", project, "--out", tmp_path)
    marked = highlights(tmp_path / "next.annotated.pdf")

    assert set(marked) == {"540", "1150", "KL24 24 36 288 24000"}
    assert marked["540"].startswith("UNSAFE\nKL30: rated torque 450 N·m → 540 N·m.")
    assert "KL20: row dropped" in marked["KL24 24 36 288 24000"]
    assert (draft.read_bytes(), read_document(tmp_path / "next.annotated.pdf")) == (original, read_document(draft))


@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="no Poppler on PATH")
@pytest.mark.parametrize("rotation", [0, 90])
def test_poppler_draws_the_highlight_on_its_cell_on_a_turned_and_cropped_page(command, project, tmp_path, rotation):
    pdf = pypdfium2.PdfDocument(series_as_pdf(tmp_path / "upright.pdf", KL30=CHANGED["KL30"]))
    pdf[0].set_rotation(rotation)
    pdf[0].set_cropbox(10, 30, 495, 390)
    pdf.save(tmp_path / "next.pdf")
    proofread(command, tmp_path / "next.pdf", "maker", project, "--out", tmp_path)
    drawing = ["pdftoppm", "-r", "72", "-cropbox", "-singlefile", tmp_path / "next.annotated.pdf", tmp_path / "page"]
    assert subprocess.run(drawing, capture_output=True, check=True).stderr == b""
    (row,) = (row for row in read_document(tmp_path / "next.pdf").blocks[0].rows if row.cells[0] == "KL30")
    picture = Image.open(tmp_path / "page.ppm")
    colours = [
        {
            colour
            for _, colour in picture.crop([round(e + d) for e, d in zip(box, (3, 3, -3, -3), strict=True)]).getcolors()
        }
        for box in row.boxes
    ]

    assert [RED in each for each in colours] == [False, False, False, True, False]


def test_a_build_annotates_each_pdf_with_its_errata_in_its_language(tmp_path):
    (raw := tmp_path / "raw").mkdir()
    series_as_pdf(raw / "maker.pdf", KL30="30\t45\t4500\t30000")
    (raw / "sources.toml").write_text('[sources.maker]\nlanguage = "ja"')
    copies = []
    for out in (tmp_path / "one", tmp_path / "two"):
        build(raw, out, audit=False)
        copies.append(out / "warehouse" / "report" / "errata" / "maker.pdf")

    assert list(highlights(copies[0])) == ["4500"]
    assert "項目: 許容トルク" in highlights(copies[0])["4500"]
    assert copies[0].read_bytes() == copies[1].read_bytes()
    assert 'href="errata/maker.pdf"' in (copies[0].parents[1] / "index.html").read_text("utf-8")
