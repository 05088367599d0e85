"""A catalog says the same however it was saved."""

from functools import cache

import pytest

from shaftlock.errors import InputError
from shaftlock.resources import RAW
from tests.extract.extracting import extract, notice_kinds, save, stated, table, values_of
from tests.extract.saving import FORMS, best_fit, merged_cells_filled
from tests.support import ALL_SOURCES, CHINESE, CLASSIC, ENGLISH, FENNER, JAPANESE

# The three long catalogs get one form of each kind, which keeps these tests quick.
SOME_FORMS = (
    "utf16.txt",
    "full-width-digits.txt",
    "trimmed.txt",
    "german.csv",
    "pipes.md",
    "page.html",
    "one-sheet.xlsx",
)
WHOLE = [(source, form) for source in ALL_SOURCES for form in (FORMS if source in (FENNER, CLASSIC) else SOME_FORMS)]
TABLES = {
    "prices and two header rows": (JAPANESE, 108),
    "three header rows": (ENGLISH, 1966),
    "a unit column and fractional sizes": (ENGLISH, 2517),
    "Chinese": (CHINESE, 1098),
    "a shifted row": (FENNER, 44),
}


def text_of(source_id):
    return (RAW / f"{source_id}.txt").read_text("utf-8")


@cache
def original(source_id):
    return extract(RAW / f"{source_id}.txt")


def assert_same(saved, source_id):
    assert stated(saved) == stated(original(source_id))
    assert notice_kinds(saved) == notice_kinds(original(source_id))
    (ours,), (theirs,) = saved.catalogs, original(source_id).catalogs
    assert (ours.source.maker, ours.source.language) == (theirs.source.maker, theirs.source.language)


@pytest.mark.parametrize(("source_id", "form"), WHOLE)
def test_a_whole_catalog(read_text, source_id, form):
    assert_same(read_text(FORMS[form](text_of(source_id)), form), source_id)


@pytest.mark.parametrize(
    ("source_id", "codec"),
    [
        (JAPANESE, "cp932"),
        (JAPANESE, "shift_jis"),
        (CHINESE, "gbk"),
        (CHINESE, "gb18030"),
        (ENGLISH, "cp1252"),
        (CLASSIC, "cp1252"),
        (CLASSIC, "cp932"),
        (FENNER, "cp1252"),
        (FENNER, "gbk"),
    ],
)
def test_a_code_page_with_like_signs_for_those_it_lacks(read_text, source_id, codec):
    assert_same(read_text(best_fit(text_of(source_id), codec)), source_id)


@pytest.mark.parametrize(("source_id", "codec"), [(ENGLISH, "cp1252"), (CLASSIC, "cp1252"), (CHINESE, "gbk")])
@pytest.mark.parametrize("errors", ["replace", "xmlcharrefreplace"])
def test_lost_signs_that_can_only_be_one_thing_are_put_back(read_text, source_id, codec, errors):
    assert stated(read_text(text_of(source_id).encode(codec, errors))) == stated(original(source_id))


def test_a_lost_exponent_is_a_finding_and_never_a_guess(read_text):
    saved = read_text(text_of(JAPANESE).encode("cp932", "replace"))
    assert stated(saved) < stated(original(JAPANESE))
    unreadable = [notice for notice in saved.notices if notice.kind == "unreadable_cell"]
    assert all("a character was lost" in notice.summary for notice in unreadable)
    raised = [o.place.line for o in original(JAPANESE).observations if "⁻" in o.raw_text and "10" in o.raw_text]
    assert len(raised) > 90
    assert set(raised) <= {notice.place.line for notice in unreadable}


@pytest.mark.parametrize("name", TABLES)
@pytest.mark.parametrize("form", ["plain.csv", "german.csv", "excel.tsv", "pipes.md", "page.html", "indented.xlsx"])
def test_one_table_with_a_title_and_empty_rows(read_text, name, form):
    source_id, first = TABLES[name]
    rows = text_of(source_id).split("\n")[first - 1 :]
    rows = rows[: rows.index("")]
    empty = "\t" * rows[0].count("\t")
    text = "\n".join([f"Price list 2024{empty}", empty, *rows[:6], empty, *rows[6:], empty, ""])
    in_table = [o for o in original(source_id).observations if first <= o.place.line < first + len(rows)]
    assert stated(read_text(FORMS[form](text), form)) == {(*o.key, o.value) for o in in_table}


@pytest.mark.parametrize("source_id", [CLASSIC, JAPANESE, ENGLISH])
def test_merged_header_cells_that_were_filled_in(read_text, source_id):
    assert stated(read_text(merged_cells_filled(text_of(source_id)))) == stated(original(source_id))


@pytest.mark.parametrize("source_id", [JAPANESE, ENGLISH, CHINESE])
def test_no_empty_line_between_tables_and_notes(read_text, source_id):
    assert_same(read_text(FORMS["no-empty-lines.txt"](text_of(source_id))), source_id)


def test_columns_lined_up_with_spaces(read_text):
    extraction = read_text(
        "Model   Bore   Rated torque   Mass\n"
        "        [mm]   [N·m]          [kg]\n"
        "AB 20     20            300   0.25\n"
        "AB 22     22                  0.30\n"
    )
    assert values_of(extraction, "AB 20") == {"bore_mm": 20, "torque_nm": 300, "mass_kg": 0.25}
    assert values_of(extraction, "AB 22") == {"bore_mm": 22, "mass_kg": 0.3}
    assert notice_kinds(extraction) == ["empty_cell"]


def test_a_header_in_capitals_keeps_its_two_diameters_apart(read_rows):
    extraction = read_rows("MODEL|D [MM]|D [MM]|TORQUE [NM]", "AB-20|20|47|300")
    assert values_of(extraction, "AB-20") == {"bore_mm": 20, "outer_diameter_mm": 47, "torque_nm": 300}
    assert notice_kinds(extraction) == ["repaired_layout"]


AMBIGUOUS = table("Model|d [mm]|Torque [Nm]", "AB-20|20|900", "AB-50|50|4.900")


@pytest.mark.parametrize("text", [AMBIGUOUS, AMBIGUOUS.replace("\t20\t", "\t19.05\t")])
def test_an_ambiguous_number_names_its_line_and_the_setting(read_text, text):
    with pytest.raises(InputError, match=r'acme.txt, line 3: "4.900" is ambiguous.*\[sources."acme"\].*decimal_mark'):
        read_text(text)


@pytest.mark.parametrize(("mark", "torque"), [(".", 4.9), (",", 4900)])
def test_the_setting_settles_it(read_text, tmp_path, mark, torque):
    save(tmp_path / "sources.toml", f'[sources."acme"]\ndecimal_mark = "{mark}"\n')
    assert values_of(read_text(AMBIGUOUS), "AB-50")["torque_nm"] == torque


def test_a_decimal_comma_elsewhere_settles_it(read_text):
    assert values_of(read_text(AMBIGUOUS.replace("\t20\t", "\t19,05\t")), "AB-50")["torque_nm"] == 4900


def test_an_impossible_reading_settles_it_and_that_is_noted(read_rows):
    extraction = read_rows("Model|d [in]|Torque [Nm]", "AB-1|1.250|1,200")
    assert values_of(extraction, "AB-1") == {"bore_mm": 31.75, "torque_nm": 1200}
    assert notice_kinds(extraction) == ["assumed_decimal_mark"]
