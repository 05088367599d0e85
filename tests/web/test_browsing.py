"""`/`, `/series`, `/parts` and `/report`."""

import io
import shutil
from urllib.parse import quote

import pytest
from PIL import Image

from shaftlock.build import build
from shaftlock.resources import DEFAULT_WAREHOUSE
from tests.support import write_series
from tests.web.serving import client_of, found, value_of


def test_the_first_page_has_each_series_with_its_ranges(client):
    page = client.get("/").text

    assert len(found(page, "//table/tr")) == 9
    assert found(page, "//tr[th/a='ETP-T']/td")[:5] == ["15 to 100", "30 to 18000", "3.75 to 360", "25", "Miki Pulley"]


def test_a_range_that_ends_in_a_suspect_rating_says_so(tmp_path):
    (tmp_path / "raw").mkdir()
    write_series(tmp_path / "raw" / "maker.txt", KL60="60\t90\t18000\t60000")
    build(tmp_path / "raw", tmp_path, audit=False)

    with client_of(tmp_path / DEFAULT_WAREHOUSE) as client:
        assert found(client.get("/").text, "//td[span='in doubt']") == ["200 to 18000 in doubt"]


def test_the_report_tells_where_and_when_a_catalog_was_got(odd):
    with client_of(odd) as client:
        (heading,) = found(client.get("/report").text, "//h3[starts-with(., 'slash.txt')]")

    assert heading.endswith("https://slash.example/?a=<b>, 2024-03-31")


@pytest.mark.parametrize(
    ("address", "target"),
    [
        ("/?q=+etp-t-70", "/parts/ETP-T-70"),
        ("/?q=ＥＴＰ–Ｔ–７０", "/parts/ETP-T-70"),
        ("/?q=ETP-E-030-NH&lang=zh", "/parts/ETP-E-030-N?lang=zh"),
        ("/?q=Trantorque+M", "/series/Trantorque%20M"),
        ("/parts/etp-t-70", "/parts/ETP-T-70"),
        ("/parts/ETP-T", "/series/ETP-T"),
    ],
)
def test_any_name_leads_to_its_page(client, address, target):
    assert client.get(address).location == target
    assert client.get(target).status_code == 200


def test_a_piece_of_a_name_lists_the_parts(client):
    assert found(client.get("/?q=ｅｔｐ t 7").text, "//*[@class='matches']//a") == ["ETP-T-70", "ETP-T-75"]


def test_a_series_lists_its_parts_and_tells_which_are_in_doubt(client):
    page = client.get("/series/ETP-T").text

    assert found(page, "//tr[th='ETP-T-70' or th/a='ETP-T-70']/td")[:4] == ["70", "90", "6500", "186"]
    assert "ETP-T-50" in found(page, "//th[span='in doubt']/a")
    assert "ETP-T-70" not in found(page, "//th[span='in doubt']/a")


def test_a_part_shows_its_values_and_what_is_behind_them(client):
    page = client.get("/parts/ETP-T-70").text
    english = "//*[@id='printed']//figure[.//b='miki-etp-posilock-en.txt']//table[tr/th='line 326']"

    assert value_of(page, "Rated thrust") == ["186000 N", "resolved", "[1] 556 [2] 326 18600 [3] 1109"]
    assert found(page, f"{english}/tr[1]/td")[2] == "Rated thrust [N]"
    assert found(page, f"{english}/tr[2]/td")[:3] == ["ETP-T-70", "6500", "18600"]
    assert found(page, f"{english}//mark[@class='suspect']") == ["18600"]
    assert found(page, "//article/@id")[0] == "F-94045456eb"
    assert found(page, "//circle[@class='own']/title") == ["ETP-T-70: 70 mm, 6500 N·m"]
    assert found(page, "//*[@class='neighbours']/a/@href") == ["/parts/ETP-T-60", "/parts/ETP-T-75"]
    assert found(page, "//*[@id='alternatives']//tr[th/a='ETP-A-70']/td")[:2] == ["70", f"{100 * 5200 / 6500:.0f}"]


@pytest.mark.parametrize(
    ("address", "title", "hint"),
    [
        ("/parts/ETP-T-71", "There is no part ETP-T-71", "ETP-T-70"),
        ("/series/PSL-KK", "There is no series PSL-KK", "PSL-K"),
        ("/parts/{x}'%00", "There is no part {x}'", "All series"),
        ("/nothing", "There is no such page", "All series"),
        ("/errata/../../shaftlock.duckdb", "There is no such page", "All series"),
        ("/pages/miki-etp-ja/1", "There is no such page", "All series"),
    ],
)
def test_a_wrong_address_gets_help(client, address, title, hint):
    response = client.get(address)

    assert response.status_code == 404
    assert found(response.text, "//h1")[0].startswith(title)
    assert hint in found(response.text, "//main//a")


def test_the_report_has_the_findings_of_its_file_and_gives_the_errata(client, served):
    page, file = client.get("/report").text, (served.parent / "report" / "index.html").read_text("utf-8")
    link = "errata/miki-etp-ja.csv"

    assert found(page, "//article") == found(file, "//article")
    assert found(page, "//*[@id='coverage']") == found(file, "//*[@id='coverage']")
    assert link in found(page, "//a/@href")
    assert client.get(f"/{link}").data == (served.parent / "report" / link).read_bytes()


@pytest.mark.parametrize(
    ("query", "accepted", "language", "summary"),
    [
        ("", "de, zh-CN;q=0.8, en;q=0.5", "zh", "日文、中文各版记载为 186000 N"),
        ("", "ja-JP", "ja", "日本語・中国語の各版の記載は 186000 N"),
        ("", "de, ja;q=0", "en", "the Japanese and Chinese catalogs print 186000"),
        ("?lang=en", "ja", "en", "the Japanese and Chinese catalogs print 186000"),
    ],
)
def test_the_language_is_the_links_or_else_the_browsers(client, query, accepted, language, summary):
    page = client.get(f"/report{query}", headers={"Accept-Language": accepted}).text

    assert found(page, "/html/@lang") == [language]
    assert summary in found(page, "//*[@id='F-94045456eb']/h3")[0]


@pytest.mark.parametrize(
    "address", ["/?", "/?q=70&", "/series/ETP-T?", "/parts/ETP-T-70?", "/parts/x?", "/select?", "/select?shaft=30&"]
)
def test_every_link_keeps_the_language(client, address):
    page = client.get(f"{address}lang=ja").text
    links = found(page, "//a[not(@hreflang)]/@href[starts-with(., '/')]")

    assert links
    assert [link for link in links if not link.endswith("lang=ja")] == []
    assert len(found(page, "//form/input[@name='lang' and @value='ja']")) == len(found(page, "//form"))


@pytest.mark.parametrize("part", ["A/B 40", "胀套-40"])
def test_a_designation_may_hold_anything(odd, part):
    with client_of(odd) as client:
        (link,) = found(client.get("/select?shaft=40&torque=1").text, f"//tbody[@data-part='{part}']//th/a/@href")
        (in_chinese,) = found(client.get(link).text, "//a[@hreflang='zh']/@href")

        for address in (link, f"/parts/{quote(part)}"):
            assert value_of(client.get(address).text, "Rated torque")[0] == "800 N·m"
        assert found(client.get(in_chinese).text, "//h1") == [part]


def test_a_pdf_is_shown_for_as_long_as_it_is_the_one_that_was_read(odd, tmp_path):
    moved = shutil.copytree(odd.parents[1], tmp_path / "moved")
    with client_of(moved / "warehouse" / odd.name) as client:
        page = client.get("/parts/PX30").text
        (link,) = found(page, "//*[@class='originals']/a/@href")
        width, height = Image.open(io.BytesIO(client.get(link).data)).size

        assert found(page, "//article//img/@src")[0].startswith("data:image/png")
        assert height / width == pytest.approx(297 / 210, abs=0.01)
        assert client.get("/pages/typeset/2").status_code == 404

        original = odd.parents[1] / "raw" / "typeset.pdf"
        aside = original.rename(tmp_path / "aside.pdf")
        try:
            assert client.get(link).status_code == 200
            (moved / "raw" / "typeset.pdf").write_bytes(aside.read_bytes() + b"\n")
            page = client.get("/parts/PX30").text
        finally:
            aside.rename(original)
        assert found(page, "//img | //*[@class='originals']/a") == []
        assert value_of(page, "Rated torque")[:2] == ["45 N·m", "suspect"]
