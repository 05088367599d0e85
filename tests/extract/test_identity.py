"""Which rows are one part, of which series and kind."""

import pytest

from tests.extract.extracting import extract, notice_kinds, save, values_of
from tests.extract.made_up import HEADER, cells, lines, printed, read, series, served
from tests.support import SHARED, needs_shared

LIGHT, HEAVY = series(), series(strength=1.25)
BY_SIZE = "d D L T F ps ph"
KNOWN = HEADER | {"name": "Model", "d": "d (mm)", "D": "D (mm)", "T": "Torque (Nm)", "F": "Thrust (kN)"}


def series_of(extraction):
    return sorted({part.series for part in extraction.parts.values()})


@pytest.mark.parametrize(
    "page",
    [
        "Self-centring {title} type\n{table}\n",
        "{table}Table 3: Series {title}\n\n",
        "# {title}\n\nSteel, oiled.\n\n{table}\n",
    ],
    ids=["above", "below", "over the page"],
)
def test_a_title_names_the_series(tmp_path, page):
    pages = zip(("KA 13", "KA 16"), (LIGHT, HEAVY), strict=True)
    text = "".join(page.format(title=title, table=lines(cells(parts, BY_SIZE))) for title, parts in pages)
    extraction = read(tmp_path, text)

    assert series_of(extraction) == ["KA 13", "KA 16"]
    assert values_of(extraction, "KA 16 30")["torque_nm"] == HEAVY[5]["T"]


def test_a_formula_over_a_table_is_no_title(tmp_path):
    text = "Series KA 13\nScrew length - l1 + 2 a + y\n" + lines(cells(LIGHT, BY_SIZE))

    assert series_of(read(tmp_path, text)) == ["KA 13"]


def test_a_logo_is_no_title_though_the_address_repeats_it(tmp_path):
    table = lines(cells(LIGHT, BY_SIZE))
    text = f"KRB\n\n4020 Light\n\nAll values hold when oiled.\n{table}\nKRB Antriebe GmbH, Werkstraße 1\n"

    assert series_of(read(tmp_path, text)) == ["4020 Light"]


def test_with_no_title_the_file_names_the_series(tmp_path):
    assert series_of(read(tmp_path, lines(cells(LIGHT, BY_SIZE)), "kx200.txt")) == ["kx200"]


def test_a_bare_letter_is_no_series(tmp_path):
    parts = [part | {"name": f"T{901000 + part['d']}"} for part in LIGHT]

    assert series_of(read(tmp_path, "Series KA 13\n" + lines(cells(parts)))) == ["KA 13"]


def test_a_type_that_is_merged_down_the_table(tmp_path):
    parts = [
        part | {"name": "" if position else name}
        for name, own in (("KA 13", LIGHT), ("KA 16", HEAVY))
        for position, part in enumerate(own)
    ]
    extraction = read(tmp_path, lines(cells(parts, f"name {BY_SIZE}", KNOWN | {"name": "Type"})))

    assert (series_of(extraction), served(extraction, BY_SIZE)) == (["KA 13", "KA 16"], printed(parts, BY_SIZE))


def test_a_type_tells_where_the_series_ends_in_a_designation(tmp_path):
    parts = [
        part | {"name": f"KA{number}.{part['d']:03}", "type": f"KA {number}"}
        for number, own in ((13, LIGHT), (16, HEAVY))
        for part in own
    ]
    extraction = read(tmp_path, lines(cells(parts, f"name type {BY_SIZE}", HEADER | {"type": "Linu"})))

    assert series_of(extraction) == ["KA 13", "KA 16"]


def test_a_description_names_the_series(tmp_path):
    parts = [
        part | {"name": f"Spanbus {name} {part['size']} staal"}
        for name, own in (("KA-13", LIGHT), ("KA-16", HEAVY))
        for part in own
    ]

    assert series_of(read(tmp_path, lines(cells(parts)))) == ["KA-13", "KA-16"]


def test_one_bore_in_several_bodies_is_several_parts(tmp_path):
    extraction = read(tmp_path, "d (mm)\tD (mm)\tTorque (Nm)\n30\t55\t500\n30\t65\t700\n30\t80\t1100\n")

    assert served(extraction, "d D T") == [(30, 55, 500), (30, 65, 700), (30, 80, 1100)]


@pytest.mark.parametrize("columns", [BY_SIZE, f"size {BY_SIZE}"])
def test_two_makers_never_share_a_part(tmp_path, columns):
    save(tmp_path / "sources.toml", '[sources.a]\nmaker = "Alpha"\n[sources.b]\nmaker = "Beta"\n')
    for name, parts in (("a", LIGHT), ("b", HEAVY)):
        save(tmp_path / f"{name}.txt", "Series 200\n" + lines(cells(parts, columns, KNOWN | {"size": "Model"})))

    assert served(extract(tmp_path / "a.txt", tmp_path / "b.txt"), BY_SIZE) == printed(LIGHT + HEAVY, BY_SIZE)


@pytest.mark.parametrize("key", ["name", "d"])
def test_ratings_in_a_table_of_their_own(tmp_path, key):
    text = f"{lines(cells(LIGHT, 'name d D L screw n'))}\nLoads\n\n{lines(cells(LIGHT, f'{key} T F ps ph Ta'))}"

    assert served(read(tmp_path, text)) == printed(LIGHT)


def test_a_bore_joins_two_tables_however_it_is_written(tmp_path):
    dimensions = "Model\td (in)\tD (in)\nAB-12\t3/4\t1.85\nAB-16\t1\t1.97\nAB-20\t1-1/4\t2.36\n"
    ratings = "d (in)\tTorque (Nm)\n0.750\t270\n1.000\t450\n1.250\t700\n"
    extraction = read(tmp_path, f"{dimensions}\nRatings\n\n{ratings}")

    assert [values_of(extraction, name).get("torque_nm") for name in extraction.parts] == [270, 450, 700]


def test_a_part_number_for_each_finish(tmp_path):
    parts = [part | {"other": f"{part['name']}SS"} for part in LIGHT]
    header = KNOWN | {"name": "Part number Steel", "other": "Part number Stainless"}
    multipliers = "\nMultipliers\nSteel\t1.0\nStainless\t0.3\n"
    extraction = read(tmp_path, lines(cells(parts, "name other d D T F", header)) + multipliers)

    assert [values_of(extraction, name)["torque_nm"] for name in ("AB-30", "AB-30SS")] == [531, 159.3]
    assert extraction.parts["AB-30SS"].protection == "stainless"
    assert "multiplied_ratings" in notice_kinds(extraction)


def test_a_shrink_disc_is_rated_for_each_of_its_shafts(tmp_path):
    rows = [["Qoppa", "d (mm)", "D (mm)", *["dw (mm)", "Dask (Nm)"] * 3]]
    for bore in (50, 62, 75, 90, 110, 140):
        shafts = (round(bore * share) for share in (0.7, 0.75, 0.8))
        ratings = (figure for shaft in shafts for figure in (shaft, round(0.025 * shaft**3)))
        rows.append([f"SD-{bore}", *map(str, (bore, round(1.8 * bore), *ratings))])
    extraction = read(tmp_path, lines(rows))

    assert {part.kind for part in extraction.parts.values()} == {"shrink_disc"}
    assert values_of(extraction, "SD-50") == {
        "bore_mm": 50,
        "outer_diameter_mm": 90,
        "torque_nm shaft_mm=35": 1072,
        "torque_nm shaft_mm=38": 1372,
        "torque_nm shaft_mm=40": 1600,
    }


@pytest.mark.parametrize("shaft", ["Shaft dw (mm)", "Shaft diameter dW [mm]", "Welle dw mm"])
def test_beside_a_bore_the_symbol_tells_a_shrink_discs_shaft(tmp_path, shaft):
    rows = [["Model", "Bore d (mm)", shaft, "Torque (Nm)"]]
    rows += [[f"SD-{bore}", str(bore), str(bore - 10), str(40 * bore)] for bore in (50, 62, 75, 90)]

    assert values_of(read(tmp_path, lines(rows)), "SD-50") == {"bore_mm": 50, "torque_nm shaft_mm=40": 2000}


def test_a_shaft_with_no_other_bore_beside_it_is_the_bore(tmp_path):
    rows = [["Model", "Shaft dw (mm)", "Torque (Nm)"], *([f"KL-{d}", str(d), str(40 * d)] for d in (50, 62, 75, 90))]

    assert values_of(read(tmp_path, lines(rows)), "KL-50") == {"bore_mm": 50, "torque_nm": 2000}


def test_a_title_tells_a_coupling(tmp_path):
    extraction = read(tmp_path, "Rigid coupling RC 15\n" + lines(cells(LIGHT, "d D T F", KNOWN)))

    assert {part.kind for part in extraction.parts.values()} == {"coupling"}


@needs_shared
@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("cell-a-line.txt", 3),
        ("split-header.txt", 3),
        ("title-names-series.txt", 4),
        ("same-bore.txt", 5),
        ("merged-type.xlsx", 8),
        ("big5.csv", 2),
    ],
)
def test_small_catalogs_as_users_have_them(name, count):
    extraction = extract(SHARED / "cases" / "catalogs" / name)

    assert sum("torque_nm" in values_of(extraction, part) for part in extraction.parts) == count
