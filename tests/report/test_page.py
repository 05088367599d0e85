"""The report in a browser."""

import json

import pytest
from playwright.sync_api import sync_playwright
from reportlab.platypus import SimpleDocTemplate, Table

from shaftlock.build import build
from tests.support import CHROMIUM, ENGLISH, FENNER, OFFLINE, write_series

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="no Chromium on PATH")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE)


@pytest.fixture
def open_report(browser):
    """Open a build's report. It must load nothing else, and raise no error or dialog."""
    page, trouble = browser.new_page(offline=True), []
    page.on("request", lambda request: "/index.html" in request.url or trouble.append(request.url))
    for event in ("console", "pageerror", "dialog"):
        page.on(event, lambda happening: trouble.append(happening))

    def opened(out):
        page.goto((out / "warehouse" / "report" / "index.html").as_uri())
        return page

    yield opened
    page.close()
    assert trouble == []


def visible(page):
    return set(page.locator(".finding:visible").evaluate_all("cards => cards.map(card => card.id)"))


def test_it_opens_with_what_would_hurt_most(open_report, built):
    first = open_report(built).locator("#first a").all_inner_texts()

    assert "miki-etp-posilock-en prints 18600; the Japanese and Chinese catalogs print 186000" in first[0]
    assert any(summary.startswith("ETP-A-20-S, rated torque") for summary in first)  # Unsafe by a quarter.
    assert not any("prints 318" in summary for summary in first)  # Unsafe by 1%.


def test_the_command_lists_the_findings_in_the_same_order(open_report, built, command, warehouse):
    listed = json.loads(command("conflicts", "--db", warehouse, "--format", "json").stdout)

    assert open_report(built).locator(".finding h3").all_inner_texts() == [row["summary"] for row in listed]


@pytest.mark.parametrize(
    ("button", "title", "summary", "notice", "count"),
    [
        (
            "日本語",
            "カタログの指摘事項",
            "日本語・中国語の各版の記載は 186000 N",
            "AI モデルが翻訳",
            "件中 1 件を表示",
        ),
        ("中文", "产品目录问题报告", "日文、中文各版记载为 186000 N", "由 AI 模型翻译", "项中的 1 项"),
    ],
)
def test_the_switch_rewords_the_page_and_keeps_the_filters(open_report, built, button, title, summary, notice, count):
    page = open_report(built)
    page.fill("#text", "F-94045456eb")
    english = page.inner_text("body")
    page.get_by_role("button", name=button).click()

    assert (page.title(), page.inner_text("h1")) == (title, title)
    assert summary in page.inner_text(".finding:visible h3")
    assert notice in page.inner_text("#translated")
    assert count in page.inner_text("#count")
    page.get_by_role("button", name="English").click()
    assert page.inner_text("body") == english
    assert "translated" not in english
    page.get_by_role("button", name=button).click()
    assert page.reload() and page.title() == title


@pytest.mark.parametrize(("locale", "language"), [("ja-JP", "ja"), ("zh-CN", "zh"), ("de-DE", "en")])
def test_it_opens_in_the_language_of_the_browser(browser, built, locale, language):
    with browser.new_page(offline=True, locale=locale) as page:
        page.goto((built / "warehouse" / "report" / "index.html").as_uri())

        assert page.get_attribute("html", "lang") == language


@pytest.mark.parametrize(
    ("name", "choice", "condition"),
    [
        ("severity", "", "true"),
        ("severity", "error", "severity = 'error'"),
        ("catalog", FENNER, f"source_id = '{FENNER}'"),
        ("series", "ETP-H", "subject = 'ETP-H' OR subject LIKE 'ETP-H-%'"),
    ],
)
def test_filter_by_choice(open_report, built, db, name, choice, condition):
    page = open_report(built)
    page.select_option(f"#{name}", choice)
    query = f"SELECT finding_id FROM findings JOIN finding_cells USING (finding_id) WHERE {condition}"
    expected = {finding_id for (finding_id,) in db.sql(query).fetchall()}

    assert visible(page) == expected
    assert page.locator("#count").inner_text().startswith(f"{len(expected)} of ")


def test_a_finding_shows_rows_evidence_plot_and_ruling(open_report, built):
    page = open_report(built)
    page.fill("#text", "etp-t-70 １８６００ lost 0")
    card = page.locator(".finding:visible", has=page.locator("h3", has_text="ETP-T-70"))
    misprint = card.locator(".excerpt").first

    assert len(visible(page)) <= 2
    assert card.locator(".excerpt").evaluate_all("all => all.map(one => one.lang)") == ["en", "ja", "zh"]
    assert misprint.locator("mark.suspect").all_inner_texts() == ["18600"]
    assert f"{ENGLISH}.txt" in misprint.inner_text()
    assert "line 326" in misprint.inner_text()
    assert "errs on the safe side" in card.inner_text()
    assert "Thrust × radius ÷ torque" in card.inner_text()
    assert "186000 N (resolved)" in card.inner_text()
    assert card.locator("svg text.printed").text_content() == "18600"
    assert "value = 186000" in card.locator("pre").text_content()


def test_a_link_shows_its_finding_whatever_the_filters(open_report, built):
    page = open_report(built)
    page.select_option("#severity", "info")
    page.locator("#first a").first.click()

    assert page.locator(":target").is_visible()


@pytest.mark.parametrize(("media", "width"), [("print", 700), ("screen", 400)])
def test_nothing_runs_off_the_page(open_report, built, media, width):
    page = open_report(built)
    page.emulate_media(media=media)
    page.set_viewport_size({"width": width, "height": 900})

    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.locator("#filters").is_visible() == (media == "screen")


def test_coverage_says_what_a_catalog_lacks(open_report, built):
    classic = open_report(built).locator("#coverage dl").nth(1).inner_text()

    assert "ETP-A (73 of 73 parts)" in classic
    assert "rated radial load" in classic
    assert "CAD file number (73)" in classic


def test_markup_in_a_catalog_stays_text(open_report, tmp_path):
    hostile = "<script>alert(1)</script><img src=x onerror=alert(2)>'\""
    write_series(tmp_path / "<i>it's.txt", KL30=f"30\t45\t{hostile}\t30000")
    build(tmp_path, tmp_path, audit=False)
    page = open_report(tmp_path)
    page.select_option("#catalog", "<i>it's")
    page.get_by_role("button", name="日本語").click()

    assert hostile in page.locator("mark.suspect:visible").all_inner_texts()
    assert (page.locator("script").count(), page.locator("img, i").count()) == (1, 0)


def test_a_finding_in_a_pdf_shows_the_crop(open_report, tmp_path):
    write_series(tmp_path / ".table", KL30="30\t45\t45\t30000")
    rows = [line.split("\t") for line in (tmp_path / ".table").read_text().splitlines()]
    SimpleDocTemplate(str(tmp_path / "maker.pdf")).build([Table(rows, style=[("GRID", (0, 0), (-1, -1), 1, "black")])])
    build(tmp_path, tmp_path, audit=False)
    excerpt = open_report(tmp_path).locator(".excerpt")

    assert excerpt.locator("img").evaluate("picture => picture.naturalWidth") > 500
    assert "page 1, line 5" in excerpt.inner_text()
