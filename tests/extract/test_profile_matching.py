"""A profile may have been written for another cut of its table. It then misnames nothing, and keeps the ids."""

import json

import pytest

from shaftlock.errors import InputError
from shaftlock.extract.inspection import inspect_document
from shaftlock.read import read_document
from shaftlock.sources import source_at
from tests.extract.extracting import notice_kinds, save, stated, table, values_of
from tests.extract.made_up import HEADER, cells, lines, printed, read, series, served
from tests.support import rows, shaftlock

PARTS = series()
ORDER = "name d D L T F ps ph"
NAMES = ["part", "bore_mm", "outer_diameter_mm", "dim_l_mm", "torque_nm", "thrust_n [kN]"]
NAMES += ["shaft_pressure_mpa", "hub_pressure_mpa"]
UNUSED = "unused_profile_entry"


def cell_a_line(parts=PARTS, order=ORDER, header=HEADER, title="Series AB 15"):
    return f"{title}\n" + lines(cells(parts, order, header), "\n")


def entry(names, **keys):
    return "[[tables]]\n" + "".join(
        f"{key} = {json.dumps(value)}\n" for key, value in {**keys, "columns": names}.items()
    )


def profiled(folder, text, profile):
    save(folder / "maker.profile.toml", profile)
    return read(folder, text)


@pytest.mark.parametrize(("width", "late"), [(width, late) for width in (5, 6, 8) for late in range(width)])
def test_an_entry_for_rows_cut_at_another_cell_misnames_nothing(tmp_path, width, late):
    order = " ".join(ORDER.split()[:width])
    extraction = profiled(tmp_path, cell_a_line(order=order), entry(NAMES[late:width] + NAMES[:late]))

    assert served(extraction, order) == printed(PARTS, order)
    assert (UNUSED in notice_kinds(extraction)) == bool(late)


@pytest.mark.parametrize("names", [["skip", *NAMES[1:-1]], [*NAMES[1:], "skip", "skip"]])
def test_an_entry_of_another_width_still_gives_the_ids(tmp_path, names):
    text = cell_a_line(order=ORDER.removeprefix("name ")) + "\n"
    extraction = profiled(tmp_path, text, entry([*names, "skip"], title="AB 15", series="Lock"))

    assert served(extraction, ORDER) == printed(PARTS, ORDER)
    assert list(extraction.parts) == [f"Lock {part['d']}" for part in PARTS]
    assert notice_kinds(extraction).count(UNUSED) == 1


@pytest.mark.parametrize("keys", [{}, {"line": 7}])
def test_only_a_line_says_where_rows_begin_that_may_begin_at_two_cells(tmp_path, keys):
    text = cell_a_line(order="L d D T F") + "24\n"
    extraction = profiled(tmp_path, text, entry(["dim_l_mm", *NAMES[1:3], *NAMES[4:6]], series="AB", **keys))

    assert served(extraction, "d D T F") == printed(PARTS, "d D T F")
    assert (UNUSED in notice_kinds(extraction)) == (not keys)
    assert values_of(extraction, "AB 40").get("dim_l_mm") == (17 if keys else None)


def test_an_entry_that_fits_nothing_stops_the_build_where_its_table_is_not_read(tmp_path):
    text = cell_a_line() + "\nSeries CD 20\n" + table("Qoppa|Vurn|Dask", "CD-20|20|300", "CD-22|22|330")
    with pytest.raises(InputError, match="table 1: no table of the catalog has 2 columns and the title 'CD 20'"):
        profiled(tmp_path, text, entry(["part", "bore_mm"], title="CD 20"))


@pytest.mark.parametrize("title", ["AB 15", "AB15", "Zelk"])
def test_a_title_is_found_however_it_is_spaced_and_in_a_scattered_header(tmp_path, title):
    extraction = profiled(tmp_path, cell_a_line(), entry(NAMES, title=title))

    assert (values_of(extraction, "AB-20")["dim_l_mm"], notice_kinds(extraction)) == (17, [])


def test_two_names_that_a_person_swaps_win_over_the_figures(tmp_path):
    extraction = profiled(tmp_path, cell_a_line(), entry([*NAMES[:6], NAMES[7], NAMES[6]]))

    assert (values_of(extraction, "AB-20")["hub_pressure_mpa"], notice_kinds(extraction)) == (PARTS[1]["ps"], [])


@pytest.mark.parametrize("second", [False, True])
def test_a_person_chooses_between_two_sets_of_ratings(tmp_path, second):
    ratings, weaker = ["T", "F", "ps", "ph"], series(strength=0.6)
    parts = [part | {f"{key}2": other[key] for key in ratings} for part, other in zip(PARTS, weaker, strict=True)]
    text = cell_a_line(parts, f"{ORDER} T2 F2 ps2 ph2", HEADER | {f"{key}2": HEADER[key] for key in ratings})
    names = [*NAMES[:4], *["skip"] * 4, *NAMES[4:]] if second else [*NAMES, *["skip"] * 4]
    extraction = profiled(tmp_path, text, entry(names))

    assert served(extraction, ORDER) == printed(weaker if second else PARTS, ORDER)
    assert notice_kinds(extraction) == []


def test_columns_that_the_file_delimits_are_named_as_the_entry_has_them(tmp_path):
    names = [*NAMES[:3], *NAMES[4:], "skip"]
    extraction = profiled(tmp_path, lines(cells(PARTS, ORDER)), entry(names))

    assert (values_of(extraction, "AB-20")["torque_nm"], notice_kinds(extraction)) == (17, [])


DISCS = table(
    "d [mm]|dw [mm]|dw [mm]|Torque [Nm]|Torque [Nm]|D [mm]",
    "44|32|36|620|860|80",
    "50|38|42|940|1380|90",
    "55|42|48|1160|1880|100",
    "62|48|52|1750|2250|110",
    "68|50|60|2000|3150|115",
    "75|55|65|2500|3950|138",
)


def test_a_disc_has_the_bore_and_the_shaft_that_its_entry_leaves_out(tmp_path):
    names = ["part", "shaft_mm", "skip", "skip", "torque_nm", "outer_diameter_mm"]
    extraction = profiled(tmp_path, DISCS, entry(names, kind="shrink_disc"))

    torques = {"torque_nm shaft_mm=38": 940, "torque_nm shaft_mm=42": 1380}
    assert values_of(extraction, "50") == {"bore_mm": 50, "outer_diameter_mm": 90, **torques}
    assert notice_kinds(extraction) == []


def test_a_disc_keeps_to_the_one_shaft_that_its_entry_rates(tmp_path):
    names = ["bore_mm", "shaft_mm", "skip", "torque_nm", "skip", "outer_diameter_mm"]
    extraction = profiled(tmp_path, DISCS, entry(names, series="SD"))

    assert values_of(extraction, "SD 50") == {"bore_mm": 50, "outer_diameter_mm": 90, "torque_nm shaft_mm=38": 940}


def test_inspect_and_its_draft_say_what_is_in_doubt(tmp_path):
    parts = [part | {"T2": round(part["T"] * 1.1)} for part in PARTS]
    text = lines(cells(parts, "name d D L T T2", HEADER | {"T2": "Fenu (Nm)"}))
    plain, path = read(tmp_path, text), tmp_path / "maker.txt"
    seen = inspect_document(source_at(path), read_document(path))
    (doubted,) = (column for column in seen["tables"][0]["columns"] if column["doubt"])
    (line,) = (line for line in seen["profile"].splitlines() if "(in doubt: check it)" in line)

    assert (doubted["attribute"], "torque_nm" in line) == ("torque_nm", True)
    assert f"# {doubted['doubt']}" in seen["profile"]
    assert "torque_nm [Nm]  (by figures)  (in doubt)" in shaftlock("inspect", path).stdout
    assert stated(profiled(tmp_path, text, seen["profile"])) == stated(plain)


SIZES = [(20, 55, 360), (25, 55, 450), (30, 55, 540), (25, 65, 650), (30, 65, 780), (30, 80, 1080), (40, 80, 1440)]
MAKER = """name = "Acme"
length_unit = "mm"
[[series]]
name = "KX 7"
prefix = "KX 7"
designation = 'KX 7 (?P<size>\\d+)'
"""


@pytest.mark.parametrize("has_maker", [False, True])
@pytest.mark.parametrize("is_designated", [False, True])
def test_no_profile_makes_one_part_of_rows_with_unlike_outer_diameters(tmp_path, has_maker, is_designated):
    first = int(not is_designated)
    body = [[f"KX 7 {size[0]}", *map(str, size)] for size in SIZES]
    text = lines(row[first:] for row in [["Model", "d [mm]", "D [mm]", "Torque [Nm]"], *body])
    names = ["part", "bore_mm", "outer_diameter_mm", "torque_nm"][first:]
    for folder in ("raw", "schemas/makers"):
        (tmp_path / folder).mkdir(parents=True)
    save(tmp_path / "raw/acme.txt", f"KX 7\n\n{text}")
    save(tmp_path / "raw/acme.profile.toml", entry(names, series="KX 7"))
    if has_maker:
        save(tmp_path / "schemas/makers/acme.toml", MAKER)

    assert shaftlock("build", "--no-audit", cwd=tmp_path).returncode == 0
    assert sorted(rows(tmp_path, "SELECT bore_mm, outer_diameter_mm, torque_nm FROM parts")) == sorted(SIZES)
