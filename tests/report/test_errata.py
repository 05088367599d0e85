import codecs
import csv

import openpyxl
import pytest

from shaftlock.build import build
from tests.support import ALL_SOURCES, CHINESE, CLASSIC, ENGLISH, FENNER, JAPANESE, copy_catalogs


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
    assert len(listed) > 5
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


@pytest.mark.parametrize(
    ("source", "line", "heading", "explanation"),
    [
        (ENGLISH, "326", "Explanation", "miki-etp-posilock-en prints 18600; the Japanese and Chinese catalogs print"),
        (JAPANESE, "1050", "説明（AI モデルによる翻訳）", "ETP-A-30-Cの許容トルク：miki-etp-jaの記載は 318"),
        (CHINESE, "834", "说明（由 AI 模型翻译）", "计算式中 d 的单位标为 [mm]，应为 [m]。"),
    ],
)
def test_the_explanation_is_in_the_catalogs_language_and_says_who_translated(built, source, line, heading, explanation):
    (headings, *rows), _ = errata(built, source)

    assert headings[-1] == heading
    assert any(explanation in row[-1] for row in rows if row[1] == line)


def lines_about_the_length_of_etp_h(out, source):
    rows, _ = errata(out, source)
    return [row[1] for row in rows if row[3].startswith("ETP-H-") and row[4].endswith(" L")]


def test_an_edition_difference_is_no_catalogs_error_until_it_is_ruled(built, tmp_path):
    assert [lines_about_the_length_of_etp_h(built, source) for source in (JAPANESE, ENGLISH)] == [[], []]

    ruling = 'part = "ETP-H-50"\nattribute = "dim_l_mm"\nprinted = [56, 57]\nvalue = 56\nreason = "As made."'
    (copy_catalogs(tmp_path, JAPANESE, ENGLISH) / "decisions.toml").write_text(f"[[set]]\n{ruling}\n")
    build(tmp_path, tmp_path, audit=False)

    assert [lines_about_the_length_of_etp_h(tmp_path, source) for source in (JAPANESE, ENGLISH)] == [[], ["1999"]]


def test_a_code_is_corrected_in_words(built):
    rows, _ = errata(built, CLASSIC)

    assert {row[7] for row in rows if row[4] == "availability"} == {"a standard item"}


def test_a_slip_in_a_worked_example_is_corrected_where_it_is(built):
    rows, _ = errata(built, FENNER)

    assert ["22500 x 0.01 = 255", "25500×0.01 = 255"] in [row[6:8] for row in rows]
