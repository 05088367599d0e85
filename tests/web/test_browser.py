"""The pages in Chromium."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright

from tests.support import CHROMIUM, OFFLINE
from tests.web.serving import running

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="no Chromium on PATH")
PHONE = {"width": 375, "height": 700}
PAGES = [
    *("/?", "/?q=70&", "/series/ETP-H?", "/parts/ETP-T-70?", "/parts/nothing?", "/report?", "/select?"),
    *("/select?shaft=30&torque=400&keyway&maker=miki&", "/select?shaft=x&", "/select?shaft=30&explain=ETP-T-30&"),
]


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE)


@contextmanager
def page_of(browser, server, **options):
    """It must load nothing from elsewhere, and raise no error or dialog."""
    home, trouble = f"http://{server.address}", []
    with browser.new_page(base_url=home, **options) as page:
        page.on("request", lambda request: request.url.startswith(home) or trouble.append(request.url))
        page.on("console", lambda message: "status of 40" in message.text or trouble.append(message.text))
        for event in ("pageerror", "dialog"):
            page.on(event, lambda happening: trouble.append(happening))
        yield page
    assert trouble == []


def test_a_designer_sizes_a_joint_on_a_phone_without_javascript(browser, server):
    with page_of(browser, server, java_script_enabled=False, viewport=PHONE) as page:
        page.goto("/select")
        page.get_by_label("Shaft diameter").fill("30")
        page.get_by_label("Torque N·m").fill("0.25 kNx")
        assert not page.get_by_label("Plated").is_visible()
        page.get_by_text("Which parts").click()
        page.get_by_label("ETP-T", exact=True).check()
        page.get_by_role("button", name="Find parts").click()
        assert "cannot be turned into N·m" in page.inner_text("#torque + .problem")

        page.get_by_label("Torque N·m").fill("400")
        page.keyboard.press("Enter")
        page.wait_for_url("**/select?shaft=30&torque=400&series=ETP-T#results")
        assert page.locator("tbody .verdict").all_inner_texts() == ["pass", "fail"]  # Rated 500 and 375 N·m.

        page.get_by_role("link", name="日本語").click()
        assert page.locator("tbody .verdict").all_inner_texts() == ["適合", "不適合"]
        page.get_by_role("link", name="ETP-T-30", exact=True).click()
        assert page.inner_text("#values tr:nth-child(2)").split()[:3] == ["許容トルク", "500", "N·m"]
        page.go_back()
        page.get_by_role("link", name="計算書").first.click()
        assert page.title() == "ETP-T-30: calculation record"


@pytest.mark.parametrize(("width", "language"), [(375, "en"), (375, "ja"), (375, "zh"), (1280, "en")])
def test_no_page_scrolls_sideways(browser, server, width, language):
    with page_of(browser, server, viewport={"width": width, "height": 700}) as page:
        for address in PAGES:
            page.goto(f"{address}lang={language}")
            assert page.evaluate("document.documentElement.scrollWidth") == width, address


@pytest.mark.parametrize("has_script", [True, False])
def test_the_report_offers_filters_only_where_they_work(browser, server, has_script):
    with page_of(browser, server, java_script_enabled=has_script, locale="zh-CN") as page:
        page.goto("/report")
        assert page.inner_text("h1") == "产品目录问题报告"
        assert page.is_visible("#filters") == has_script
        if has_script:
            page.fill("#text", "F-94045456eb")
        assert page.locator(".finding:visible").count() == (1 if has_script else page.locator(".finding").count())


def test_markup_in_a_catalog_or_an_address_stays_text(browser, odd):
    typed = '"><img src=x onerror=alert(5)>'
    shown = {
        "/": "<script>alert(4)</script>",
        "/series/A%2FB": "<script>alert(4)</script>",
        "/parts/KL30": "<img src=x onerror=alert(1)>",
        "/parts/KL40": "<svg onload=alert(3)>",
        "/report": "<img src=x onerror=alert(1)>",
        "/select?shaft=40&maker=script": "<script>alert(4)</script>",
        "/select?shaft=40&explain=A/B 40": "<script>alert(4)</script>",
        **{f"{start}{typed}": typed for start in ("/?q=", "/parts/", "/select?shaft=", "/select?shaft=1&driver=")},
    }
    with running(odd) as server, page_of(browser, server, viewport=PHONE) as page:
        for address, text in shown.items():
            page.goto(address)
            assert text in page.inner_text("body"), address
            assert page.locator("[onerror], [onload], script:not([src])").count() == 0
            assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"], address
