import pytest

from shaftlock.errors import InputError
from shaftlock.read import read_document
from tests.support import SHARED, needs_shared

ENGLISH = [["Model", "Torque [N·m]", "J [kg·m²]"], ["A-15", "40", "2×10"]]
JAPANESE = [["型式", "許容トルク[N・m]", "質量"], ["A-15", "40", "0.09"]]
CHINESE = [["型号", "允许转矩[N·m]", "质量"], ["A-15", "40", "0.09"]]
UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"]


def saved(rows, encoding):
    return "".join("\t".join(row) + "\r\n" for row in rows).encode(encoding)


@pytest.mark.parametrize("encoding", UNICODE)
@pytest.mark.parametrize("rows", [ENGLISH, JAPANESE, CHINESE])
def test_unicode_is_detected_with_or_without_a_mark(outline, rows, encoding):
    assert outline("a.txt", saved(rows, encoding)) == [rows]


@pytest.mark.parametrize(
    ("encoding", "header"),
    [
        *[
            ("cp1252", header)
            for header in ("T [N·m]", "M5×10", "N/mm²", "20 °C", "Größe", "Änderung", "Maker’s Ø", "1\xa0200")
        ],
        *[("cp932", header) for header in ("型式", "許容トルク", "ﾄﾙｸ", "T [N・m]", "T [N･m]", "φd", "M5×10", "20 °C")],
        *[("euc_jp", header) for header in ("型式", "質量", "許容トルク", "T [N・m]", "φd", "M5×10", "20 °C")],
        *[("gbk", header) for header in ("型号", "质量", "轮毂外径", "T [N·m]", "T [N · m]", "φd", "M5×10", "20 °C")],
        ("gb18030", "惯性矩 [kg·m²]"),
        *[("cp950", header) for header in ("型號", "軸徑 (mm)", "扭力", "軸向力", "重量", "螺栓 M5×10")],
        *[("cp1251", header) for header in ("Модель", "Крутящий момент, Н·м", "МОМЕНТ", "d, мм")],
        ("koi8_r", "Момент затяжки"),
        ("cp866", "Масса, кг"),
        ("iso2022_jp", "型式"),
        *[("euc_kr", header) for header in ("볼트 M5×10", "허용 토크", "모델")],
    ],
)
def test_one_word_is_enough_to_tell_the_code_page(outline, encoding, header):
    rows = [["Model", header], ["A-15", "40"]]
    assert outline("a.txt", saved(rows, encoding)) == [rows]


def test_bytes_that_are_a_product_or_a_range_are_not_guessed(outline):
    rows = [["Model", "Size"], ["A-15", "30×40"]]
    with pytest.raises(InputError, match=r"a\.txt, line 2: .*30〜40.*30×40.*`encoding`.*sources\.toml"):
        outline("a.txt", saved(rows, "gbk"))
    assert outline("a.txt", saved(rows, "gbk"), encoding="gbk") == [rows]


@pytest.mark.parametrize(
    ("encoding", "header"),
    [
        *[("cp1253", header) for header in ("Ροπή", "Διάμετρος άξονα", "ΤΥΠΟΣ", "ΒΑΡΟΣ", "Γραμμή")],
        *[("cp1251", header) for header in ("Примечание", "ЗАКАЗ")],
        ("cp1255", "קוטר ציר"),
    ],
)
def test_an_alphabet_that_is_not_clearly_russian_asks_for_the_setting(outline, encoding, header):
    rows = [["Model", header], ["A-15", "40"]]
    with pytest.raises(InputError, match="`encoding`"):
        outline("a.txt", saved(rows, encoding))
    assert outline("a.txt", saved(rows, encoding), encoding=encoding) == [rows]


@needs_shared
def test_a_big5_catalog_is_read():
    (table,) = read_document(SHARED / "cases" / "catalogs" / "big5.csv").blocks
    assert table.rows[0].cells == ("型號", "軸徑 (mm)", "外徑 (mm)", "扭力 (Nm)", "軸向力 (kN)")


def test_shift_jis_includes_the_windows_extensions(outline):
    assert outline("a.txt", "①\t㎜".encode("cp932"), encoding="Shift_JIS") == [[["①", "㎜"]]]


def test_a_byte_order_mark_outranks_a_stale_setting(outline):
    assert outline("a.txt", saved(JAPANESE, "utf-16"), encoding="cp932") == [JAPANESE]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-be"])
def test_a_file_cut_inside_a_character_is_refused(read, encoding):
    with pytest.raises(InputError, match=r"line 2: .*cut short"):
        read("a.txt", "型式\t許容トルク\nA-15\t有".encode(encoding)[:-1])


def test_a_wrong_setting_names_the_line(read):
    with pytest.raises(InputError, match="line 2: this is not valid utf-8"):
        read("a.txt", "Model\n型式".encode("cp932"), encoding="utf-8")


@pytest.mark.parametrize("encoding", ["klingon", "hex"])
def test_an_unknown_setting_is_named(read, encoding):
    with pytest.raises(InputError, match=f'"{encoding}" is not a known `encoding`'):
        read("a.txt", "Model", encoding=encoding)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_lines_are_counted_as_an_editor_counts_them(lines, line_end):
    text = line_end.join(["page one\fpage two\u2028more\x85", "", "a\tb", "c\td"])
    # The form feed gives a page break, on the line where it stands.
    assert lines("a.txt", text) == [1, 1, [3, 4]]
