"""Header and figures name a column together, and a profile confirms them."""

import random

import pytest

from shaftlock.errors import InputError
from tests.extract.extracting import notice_kinds, save, stated, values_of
from tests.extract.made_up import COLUMNS, HEADER, cells, lines, printed, read, series, served
from tests.support import rows, shaftlock

PARTS = series()
ENGLISH = HEADER | {"name": "Model", "d": "d (mm)", "D": "D (mm)", "L": "L (mm)"}
ENGLISH |= {"T": "Torque (Nm)", "F": "Thrust (kN)"}


@pytest.mark.parametrize("seed", range(6))
def test_the_order_of_the_columns_does_not_matter(tmp_path, seed):
    groups = ["L", "T", "F", "ps", "ph", "screw", "n", "Ta"]
    random.Random(seed).shuffle(groups)
    extraction = read(tmp_path, lines(cells(PARTS, " ".join(["name d D", *groups]))))

    assert served(extraction) == printed(PARTS)
    assert notice_kinds(extraction) == ["named_by_figures"]


def test_inches_and_pounds(tmp_path):
    factors = {"d": 25.4, "D": 25.4, "L": 25.4, "T": 1.35582, "F": 0.00444822, "ps": 0.00689476, "ph": 0.00689476}
    units = dict(zip(factors, ["in", "in", "in", "ft-lb", "lbs", "psi", "psi"], strict=True))
    header = HEADER | {column: f"{HEADER[column].split()[0]} ({unit})" for column, unit in units.items()}
    parts = [part | {column: f"{part[column] / factor:.5g}" for column, factor in factors.items()} for part in PARTS]
    extraction = read(tmp_path, lines(cells(parts, "name d D L T F ps ph", header)))

    for own, right in zip(served(extraction, "d D T F ps ph"), printed(PARTS, "d D T F ps ph"), strict=True):
        assert own == pytest.approx(right, rel=0.001)


@pytest.mark.parametrize(
    "header",
    [
        ["Typ", "Wellendurchmesser", "Außendurchmesser", "Drehmoment", "Axialkraft"],
        ["Référence", "Alésage", "Diamètre extérieur", "Couple", "Force axiale"],
        ["Codice", "Diametro albero", "Diametro esterno", "Coppia", "Forza assiale"],
        ["Referencia", "Diámetro del eje", "Diámetro exterior", "Par", "Fuerza axial"],
        ["Обозначение", "Диаметр вала", "Наружный диаметр", "Крутящий момент", "Осевая сила"],
    ],
)
def test_header_words_of_other_languages_need_no_figures(tmp_path, header):
    named = [f"{word} {unit}" for word, unit in zip(header, ["", "(mm)", "(mm)", "(Nm)", "(kN)"], strict=True)]
    extraction = read(tmp_path, lines([named, *cells(PARTS[:1], "name d D T F")[1:]]))

    assert (served(extraction, "d D T F"), notice_kinds(extraction)) == (printed(PARTS[:1], "d D T F"), [])


@pytest.mark.parametrize(
    "wrong",
    [
        {"F": "Thrust (Nm)"},
        {"F": "Thrust (N)"},
        {"T": "Dask (Nm)", "Ta": "Torque (Nm)"},
        {"T": "Tightening torque (Nm)"},
    ],
)
def test_the_figures_overrule_a_wrong_header_and_say_so(tmp_path, wrong):
    extraction = read(tmp_path, lines(cells(PARTS, header=ENGLISH | wrong)))

    assert served(extraction) == printed(PARTS)
    assert "wrong_header" in notice_kinds(extraction)


def test_a_torque_that_nothing_bears_out_is_not_served(tmp_path):
    parts = [part | {"T": 17} for part in PARTS]
    extraction = read(tmp_path, lines(cells(parts, "name d D L T F", ENGLISH)))

    assert not {"torque_nm", "thrust_n"} <= values_of(extraction, "AB-70").keys()
    assert "wrong_header" in notice_kinds(extraction)


BEARINGS = "6204 20 47 14 13.5 6.55 0.11|6205 25 52 15 14.8 7.8 0.13|6206 30 62 16 20.3 11.2 0.2"
BEARINGS += "|6207 35 72 17 27 15.3 0.29|6208 40 80 18 32.5 19 0.37|6210 50 90 20 37.1 23.2 0.46"
JAW_COUPLINGS = "JC19 24 40 17 14000|JC24 32 55 60 10600|JC28 38 65 160 8500|JC38 48 80 325 7100|JC42 55 95 450 6000"
SPROCKETS = "S15 15 61.08 12 45|S17 17 69.12 12 52|S19 19 77.16 14 60|S21 21 85.21 14 68|S25 25 101.33 16 70"
OTHER_PRODUCTS = {
    "bearings": ("Qoppa|d (mm)|D (mm)|B (mm)|Gar (kN)|Gor (kN)|Pesu (kg)", BEARINGS),
    "jaw couplings": ("Qoppa|Vurn (mm)|Zelk (mm)|Dask (Nm)|Rilu", JAW_COUPLINGS),
    "sprockets": ("Qoppa|Zub|Zelk (mm)|Vurn (mm)|Brim (mm)", SPROCKETS),
}


def other_product(name):
    header, body = OTHER_PRODUCTS[name]
    return lines([header.split("|"), *map(str.split, body.split("|"))])


@pytest.mark.parametrize("name", OTHER_PRODUCTS)
def test_other_products_are_no_bushings(tmp_path, name):
    with pytest.raises(InputError, match="no usable table"):
        read(tmp_path, other_product(name))


def test_a_whole_catalog_gives_its_chapter_and_one_finding_for_the_rest(tmp_path, monkeypatch, command):
    others = [other_product(name) for name in OTHER_PRODUCTS] * 4
    (tmp_path / "raw").mkdir()
    save(tmp_path / "raw" / "all.txt", "\nNext chapter of the catalog.\n\n".join([*others, lines(cells(PARTS))]))
    monkeypatch.chdir(tmp_path)
    command("build", "--no-audit")

    assert rows(tmp_path, "SELECT count(*) FROM parts") == [(len(PARTS),)]
    assert rows(tmp_path, "SELECT count(*) FROM findings WHERE severity <> 'info'") == [(1,)]


def test_rings_with_no_rating_are_set_aside_beside_rated_bushings(tmp_path):
    rings = [["Model", "d (mm)", "D (mm)", "L (mm)"], *(f"WL{row}".split()[:4] for row in BEARINGS.split("|"))]
    extraction = read(tmp_path, f"{lines(cells(PARTS))}\nLaakerit\n\n{lines(rings)}")

    assert (served(extraction), notice_kinds(extraction)) == (printed(PARTS), ["named_by_figures", "unused_table"])


def test_bearings_under_the_same_header_are_no_parts(tmp_path):
    bearings = [[f"{row[0]}-2RS", *row[1:4], *[""] * 7] for row in map(str.split, BEARINGS.split("|"))]
    extraction = read(tmp_path, lines([*cells(PARTS), *bearings], ";"), "dealer.csv")

    assert served(extraction) == printed(PARTS)
    assert "unreadable_row" in notice_kinds(extraction)


def drafted_profile(path):
    inspection = shaftlock("inspect", path).stdout
    return inspection[inspection.index("format = 1") :]


@pytest.mark.parametrize("between", ["\t", "\n"])
def test_the_drafted_profile_confirms_what_was_read(tmp_path, between):
    text = "".join(f"Series {name}\n{lines(cells(series('X', share), COLUMNS[5:]), between)}\n"
                   for name, share in (("KA 13", 1), ("KA 16", 0.8)))  # fmt: skip
    before = read(tmp_path, text)
    save(tmp_path / "maker.profile.toml", drafted_profile(tmp_path / "maker.txt"))
    after = read(tmp_path, text)

    assert len(after.parts) == 2 * len(PARTS)
    assert (stated(after), after.parts, notice_kinds(after)) == (stated(before), before.parts, [])


def test_a_part_is_at_best_check_until_a_profile_confirms_it(tmp_path, monkeypatch, command):
    (tmp_path / "raw").mkdir()
    catalog = save(tmp_path / "raw" / "maker.txt", lines(cells(PARTS)))
    monkeypatch.chdir(tmp_path)
    query = "SELECT verdict, reasons FROM select_bushing(30, torque_nm := 10)"

    command("build", "--no-audit")
    ((verdict, unconfirmed),) = rows(tmp_path, query)
    assert rows(tmp_path, "SELECT DISTINCT basis FROM source_columns WHERE basis NOT NULL") == [("figures",)]
    save(catalog.with_suffix(".profile.toml"), drafted_profile(catalog))
    command("build", "--no-audit")
    ((_, confirmed),) = rows(tmp_path, query)

    assert verdict == "check"
    assert "figures" in unconfirmed
    assert "figures" not in confirmed
