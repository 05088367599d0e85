"""What names a column, and what happens where nothing does so clearly."""

import math

import pytest

from shaftlock.reconcile import reconcile
from tests.extract.extracting import save
from tests.extract.made_up import HEADER, cells, lines, read, series
from tests.reading.judging import ENGLISH, HEADERS, LAYOUTS, beyond, due, trusted, truth, typeset, warnings
from tests.support import rows, shaftlock


def weighed(part):
    """With its mass in kg, and its inertia in thousandths of a kg·m²."""
    mass = 0.8 * 7.85e-6 * math.pi / 4 * (part["D"] ** 2 - part["d"] ** 2) * part["L"]
    return part | {"m": round(mass, 2), "J": round(mass * (part["D"] ** 2 + part["d"] ** 2) / 8000, 3)}


PARTS = [weighed(part) for part in series()]
in_each_layout = pytest.mark.parametrize("layout", LAYOUTS)


@in_each_layout
@pytest.mark.parametrize("last", ["J m", "m J"])
@pytest.mark.parametrize(
    "header",
    [ENGLISH | {"J": "Inertia kgm2·10-3", "m": "Weight kg"}, HEADER | {"J": "Ruda kgm2·10-3", "m": "Pesu kg"}],
    ids=HEADERS,
)
def test_inertia_beside_mass(tmp_path, layout, header, last):
    columns = f"name d D L T F {last}"
    values = trusted(read(tmp_path, typeset(cells(PARTS, columns, header), layout)))

    assert beyond(values, truth(PARTS, columns)) == {}
    assert beyond(due(PARTS, columns), values) == {}


@in_each_layout
def test_a_weight_whose_symbol_stands_over_its_unit(tmp_path, layout):
    columns = "name d D L T F m"
    header = [
        ["Model", "Bore", "Outer diameter", "Length", "Torque", "Thrust", "Weight"],
        ["", "d", "D", "L", "T", "F", "m"],
        ["", "mm", "mm", "mm", "Nm", "kN", "kg"],
    ]
    values = trusted(read(tmp_path, typeset([*header, *cells(PARTS, columns, PARTS[0])[1:]], layout)))

    assert beyond(values, truth(PARTS, columns)) == {}
    assert beyond(due(PARTS, columns), values) == {}


@in_each_layout
@pytest.mark.parametrize("columns", ["name d D L T other F ps ph", "name d D L other F ps ph T"])
def test_two_columns_that_could_be_the_torque_make_one_finding(tmp_path, layout, columns):
    parts = [part | {"other": round(part["T"] * 1.04)} for part in PARTS]
    extraction = read(tmp_path, typeset(cells(parts, columns, HEADER | {"other": "Sulo (Nm)"}), layout))
    values = trusted(extraction)

    assert [key for key in values if key[1] == "torque_nm"] == []
    assert beyond(truth(PARTS, "d D"), values) == {}
    assert len(warnings(extraction)) == 1
    assert "torque" in warnings(extraction)[0].summary


def test_a_header_tells_two_such_columns_apart(tmp_path):
    parts = [part | {"other": round(part["T"] * 1.04)} for part in PARTS]
    columns = "name d D L other T F ps ph"
    extraction = read(tmp_path, lines(cells(parts, columns, ENGLISH | {"other": "Price (EUR)"})))

    assert trusted(extraction) == truth(PARTS, columns)
    assert not extraction.doubts


def bases(extraction, attribute):
    return {fact.basis for key, fact in reconcile(extraction).facts.items() if key.attribute == attribute}


@pytest.mark.parametrize(("header", "basis"), [(ENGLISH, "header"), (HEADER, "figures")], ids=HEADERS)
def test_the_basis_is_what_named_the_column(tmp_path, header, basis):
    extraction = read(tmp_path, lines(cells(PARTS, header=header)))

    assert bases(extraction, "torque_nm") == bases(extraction, "bore_mm") == {basis}


def test_one_unknown_word_weakens_the_basis_of_its_own_column(tmp_path):
    extraction = read(tmp_path, lines(cells(PARTS, header=ENGLISH | {"F": HEADER["F"]})))

    assert (bases(extraction, "thrust_n"), bases(extraction, "torque_nm")) == ({"figures"}, {"header"})


@in_each_layout
def test_a_profile_settles_a_doubt_and_is_the_basis(tmp_path, layout):
    parts = [part | {"other": round(part["T"] * 1.04)} for part in PARTS]
    columns = "name d D L other T F"
    names = '["part", "bore_mm", "outer_diameter_mm", "dim_l_mm", "skip", "torque_nm", "thrust_n [kN]"]'
    save(tmp_path / "maker.profile.toml", f"[[tables]]\ncolumns = {names}\n")
    extraction = read(tmp_path, typeset(cells(parts, columns, HEADER | {"other": "Sulo (Nm)"}), layout))

    assert trusted(extraction) == truth(PARTS, columns)
    assert bases(extraction, "torque_nm") == {"profile"}
    assert warnings(extraction) == []


MAKER = """name = "Norrby"
length_unit = "mm"

[[series]]
name = "NB 40"
prefix = "NB 40"
designation = 'NB 40 (?P<size>\\d+)'
"""


def test_a_makers_series_in_a_title_over_a_table_with_no_designations(tmp_path):
    # One bore comes in two bodies, which the maker's designation cannot tell apart.
    parts = [*PARTS[:6], PARTS[6] | {"d": 30, "T": round(PARTS[6]["F"] * 15)}, *PARTS[6:]]
    for folder in ("raw", "schemas/makers"):
        (tmp_path / folder).mkdir(parents=True)
    save(tmp_path / "schemas/makers/norrby.toml", MAKER)
    save(tmp_path / "raw/norrby.txt", "NB 40\n\n" + lines(cells(parts, "d D T F", ENGLISH)))

    built = shaftlock("build", "--no-audit", cwd=tmp_path)

    assert built.returncode == 0, built.stderr
    assert sorted(rows(tmp_path, "SELECT maker, series, bore_mm, outer_diameter_mm, torque_nm FROM parts")) == sorted(
        ("Norrby", "NB 40", part["d"], part["D"], part["T"]) for part in parts
    )
