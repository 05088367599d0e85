import codecs
import csv
import tomllib

import openpyxl
import pytest

from shaftlock.resources import SCHEMAS
from shaftlock.schema.attributes import ATTRIBUTES
from tests.support import ALL_SOURCES, CHINESE, ENGLISH, JAPANESE


def errata(out, source):
    """A catalog's errata as its CSV file has them, and as its workbook has."""
    folder = out / "warehouse" / "report" / "errata"
    with (folder / f"{source}.csv").open(encoding="utf-8-sig", newline="") as file:
        listed = list(csv.reader(file))
    sheet = openpyxl.load_workbook(folder / f"{source}.xlsx").active
    return listed, [["" if value is None else str(value) for value in row] for row in sheet.values]


@pytest.mark.parametrize("source", ALL_SOURCES)
def test_both_forms_hold_the_same_and_the_csv_declares_its_encoding(built, source):
    listed, sheet = errata(built, source)

    assert listed == sheet
    assert len(listed) > 10
    assert (built / "warehouse" / "report" / "errata" / f"{source}.csv").read_bytes().startswith(codecs.BOM_UTF8)


@pytest.mark.parametrize(
    ("source", "entry"),
    [
        (ENGLISH, {"Line": "326", "Item": "rated thrust", "Printed": "18600", "Should read": "186000", "Unit": "N"}),
        (
            ENGLISH,
            {"Line": "1970", "Printed": "1100", "Should read": "to be confirmed", "Suggested, to confirm": "1800"},
        ),
        (JAPANESE, {"行": "1032", "項目": "締め付けボルト", "誤（現在の記載）": "6-M5 × 22", "正": "6-M8×22"}),
        (JAPANESE, {"行": "812", "正": "軸側面圧"}),
        (CHINESE, {"行": "834", "项目": "计算式中符号的单位", "正": "[m]"}),
    ],
)
def test_entry_in_the_catalogs_language(built, source, entry):
    (headings, *rows), _ = errata(built, source)

    assert any(entry.items() <= dict(zip(headings, row, strict=True)).items() for row in rows)


@pytest.mark.parametrize("language", ["ja", "zh"])
def test_every_word_is_translated(language):
    english, own = (
        tomllib.loads((SCHEMAS / "errata" / f"{name}.toml").read_text("utf-8")) for name in ("en", language)
    )

    assert own["attributes"].keys() == ATTRIBUTES.keys()
    assert (own["headings"].keys(), own["words"].keys()) == (english["headings"].keys(), english["words"].keys())
