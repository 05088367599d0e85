"""`/select`."""

import json
import math
import shlex

import pytest
import typer

from shaftlock.cli import app
from shaftlock.sizing.request import ALIASES, OPTIONS
from shaftlock.web.form import FIELDS
from tests.web.serving import found, ranking


def test_each_option_of_the_command_is_a_field_or_is_refused_by_name(client):
    spellings = {flag[2:] for option in typer.main.get_command(app).commands["select"].params for flag in option.opts}
    others = spellings - {*OPTIONS, *ALIASES, "explain"}

    assert set(FIELDS) == set(OPTIONS) <= spellings
    assert set(found(client.get("/select").text, "//form//@name")) == set(OPTIONS)
    for option in others:
        problems = found(client.get(f"/select?shaft=30&{option}=x").text, "//*[@class='problem']")
        assert problems == [f"“{option}” is for the command line only."]


@pytest.mark.parametrize(
    ("query", "options"),
    [
        ("shaft=30&torque=250", "--shaft 30 --torque 250"),
        (
            "shaft=3.5cm&power=10hp&speed=200&thrust=5kN&hub-material=C45&hub-od=60&keyway&radial=100",
            "--shaft 3.5cm --power 10hp --speed 200 --thrust 5kN --hub-material C45 --hub-od 60 --keyway --radial 100",
        ),
        (
            "shaft=30&torque=100+lbf*ft&series=ETP-T&series=PSL-K&plated=yes&keyway=no&max-length=2in&bending=5",
            "--shaft 30 --torque '100 lbf*ft' --series ETP-T --series PSL-K --plated --max-length 2in --bending 5",
        ),
        ("torque=900&maker=miki", "--torque 900 --maker miki"),
    ],
)
def test_the_page_ranks_as_the_command_does(client, command, warehouse, query, options):
    rows = json.loads(command("select", *shlex.split(options), "--db", warehouse, "--format", "json").stdout)

    assert rows
    assert ranking(client.get(f"/select?{query}").text) == [(r["part_id"], r["verdict"], r["reasons"]) for r in rows]


def test_a_row_has_the_catalogs_figures_and_leads_to_its_record(client):
    page = client.get("/select?shaft=30&torque=0.25kN*m").text
    row = "//tbody[@data-part='ETP-T-30']"
    record = client.get(*found(page, f"{row}//td[@class='record']/a/@href"))

    assert found(page, f"{row}/tr/*")[:6] == ["ETP-T-30", "pass", "50%", "500", "33", "38 × 60"]
    assert "Torque 250 N·m" in found(page, "//*[@class='understood']/span")
    assert found(record.text, "//title") == ["ETP-T-30: calculation record"]
    assert "Td = 250 × 1 = 250 N·m" in record.text


def test_without_a_shaft_each_record_is_for_its_own(client):
    (link,) = found(client.get("/select?torque=490&series=ETP-T").text, "//td[@class='record']/a/@href")

    assert found(client.get(link).text, "//div[dt='shaft']/dd") == ["30 mm"]


def test_each_series_has_a_chart_with_the_duty_where_it_belongs(client):
    page = client.get("/select?shaft=30&torque=200&load-class=small").text
    chart = "//figure[figcaption='ETP-T']/svg"
    ticks = found(page, f"{chart}/text[@text-anchor='end' and not(@class)]")
    heights = [float(y) - 3 for y in found(page, f"{chart}/text[@text-anchor='end' and not(@class)]/@y")]
    at_100, at_1000 = heights[ticks.index("100")], heights[ticks.index("1k")]
    (cross,) = found(page, f"{chart}/path[@class='duty-point']/@d")
    x, y = map(float, cross[1:].partition("m")[0].split())
    dot = f"{chart}/circle[starts-with(title, 'ETP-T-30:')]"

    assert sorted(found(page, "//figcaption")) == [
        *("ETP-A", "ETP-E", "ETP-E Plus", "ETP-T", "PSL-D", "PSL-G", "PSL-K", "Trantorque M")
    ]
    assert y == pytest.approx(at_100 + (at_1000 - at_100) * math.log10(200 * 1.25 / 100), abs=0.2)
    assert float(*found(page, f"{dot}/@cy")) == pytest.approx(at_100 + (at_1000 - at_100) * math.log10(5), abs=0.2)
    assert float(*found(page, f"{dot}/@cx")) == x


@pytest.mark.parametrize("load", ["", "&torque=0", "&torque=1e-300", "&torque=1e15", "&thrust=1e15", "&radial=1"])
def test_any_load_can_be_drawn(client, load):
    assert found(client.get(f"/select?shaft=30&series=ETP-T{load}").text, "//figcaption") == ["ETP-T"]


@pytest.mark.parametrize(
    ("query", "option", "message"),
    [
        ("shaft=abc", "shaft", '"abc" is not a number'),
        ("shaft=30&torque=5kg", "torque", "kg cannot be turned into N·m"),
        ("shaft=30&torque=-1", "torque", "torque must be finite and not negative"),
        ("thrust=-1", "thrust", "not negative"),
        ("shaft=30&power=3", "power", "power needs speed"),
        ("shaft=30&hub-material=torque_nm", "hub-material", 'unknown hub-material "torque_nm"'),
        ("shaft=30&load-class=huge", "load-class", "use constant, small, medium or large"),
        ("shaft=30&keyway=perhaps", "keyway", "neither yes nor no"),
        ("shaft=30&max-length=long", "max-length", "not a number"),
        ("shaft=30&series=');DROP TABLE parts;--", "series", "there is no series ');DROP TABLE parts;--"),
        ("shaft=30&torque=1&torque=2", "torque", "more than once"),
        ("shaft=30&radial=1&radial-load=1", "radial-load", "more than once"),
        ("hub-od=50", "shaft", "Give a shaft diameter, or a load"),
        ("torque=50&explain=ETP-T-30", "shaft", "needs a shaft diameter"),
    ],
)
def test_a_bad_field_gets_its_message_beside_it(client, query, option, message):
    response = client.get(f"/select?{query}")
    beside = f"//*[contains(@class, 'field ')][.//*[@name='{option}']][not(ancestor::details[not(@open)])]"

    assert (response.status_code, ranking(response.text)) == (400, [])
    assert message in " ".join(found(response.text, f"{beside}/*[@class='problem']"))


def test_all_bad_fields_are_told_at_once_and_keep_their_text(client):
    page = client.get("/select?shaft=x&torque=y&lang=ja").text

    assert found(page, "//*[@class='problem']") == ["「x」は数値ではありません", "「y」は数値ではありません"]
    assert found(page, "//input[@aria-invalid]/@value") == ["x", "y"]


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("trust=5kN", "There is no option “trust”. Is “thrust” meant?"),
        ("thrust_n=", "There is no option “thrust_n”. Is “thrust” meant?"),
        ("{0}=1", "There is no option “{0}”."),
        ("lang=de", "There is no language “de”. Use en, ja, zh."),
        ("explain=ETP-T-70", "ETP-T-70 is no part with a bore of 30 mm."),
    ],
)
def test_no_parameter_is_passed_over(client, query, message):
    response = client.get(f"/select?shaft=30&torque=250&{query}")

    assert (response.status_code, ranking(response.text)) == (400, [])
    assert found(response.text, "//*[@role='alert']")[0].startswith(message)


def test_where_no_part_has_the_bore_the_nearest_are_offered(client):
    links = found(client.get("/select?shaft=31&torque=250").text, "//*[@class='advice']/a/@href")

    assert links == ["/select?torque=250&shaft=30", "/select?torque=250&shaft=32", "/select?torque=250"]


@pytest.mark.parametrize(
    ("torque", "is_told"), [("1.200", True), ("1.200 Nm", True), ("1.2", False), ("0.250", False), ("1,200", False)]
)
def test_a_load_whose_point_may_mark_thousands_gets_a_remark(client, command, warehouse, torque, is_told):
    page = client.get("/select", query_string={"shaft": "9.525", "torque": torque}).text
    told = command("select", "--db", warehouse, "--shaft", "9.525", "--torque", torque).stderr

    assert page.count("read with a decimal point") == told.count("read with a decimal point") == is_told


def test_units_may_be_typed_in_chinese(client):
    page = client.get("/select?shaft=30&power=7.5千瓦&speed=1450转/分").text

    assert found(page, "//*[@class='understood']//b") == ["30 mm", "7.5 kW", "1450 rpm"]
