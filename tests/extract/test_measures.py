"""The extraction benchmark's own generators and counts."""

from collections import Counter, defaultdict
from random import Random

import pytest

from benchmarks.extraction import converters, strict
from benchmarks.extraction.blemishes import KINDS, blemished
from benchmarks.extraction.cases import RATINGS, SHAFT, SIZE, Case, restored, withdraw
from benchmarks.extraction.layouts import catalog_of
from benchmarks.extraction.report import misses
from benchmarks.extraction.sheets import sheet_of

HEADER = ("d (mm)", "D (mm)", "L (mm)", "Torque (Nm)", "Thrust (kN)")
ROWS = [(bore, bore + 41, 17, bore * 53, bore + 300) for bore in range(20, 60)]
FORMS = {
    "acme.csv": (";".join(HEADER), ";"),
    "tabbed.md": ("d \tD \tL \tTorque \tThrust", " \t"),
    "acme.md": ("\n".join(HEADER).replace(" ", "\n"), "\n"),
}


def truth_row(**figures):
    empty = dict.fromkeys(("designation", *SIZE, *RATINGS, SHAFT, "line"), "")
    return empty | {"series": "AB 1"} | {name: str(value) for name, value in figures.items()}


def source(name="acme.csv"):
    header, separator = FORMS[name]
    text, truth = f"AB 1\n{header}\n", []
    for row in ROWS:
        figures = dict(zip((*SIZE, "torque_nm", "thrust_n"), (*row[:2], row[3], row[4] * 1000), strict=True))
        truth.append(truth_row(**figures, line=text.count("\n") + 1))
        text += separator.join(map(str, row)) + "\n"
    return Case(name, name, text.encode(), truth)


@pytest.mark.parametrize("name", FORMS)
def test_a_file_is_put_together_as_it_was(name):
    case = source(name)
    assert sheet_of(case, Random(1), 3).written() == (case.content.decode(), case.truth)


@pytest.mark.parametrize("name", FORMS)
@pytest.mark.parametrize("kind", KINDS)
def test_a_blemish_changes_the_file_and_its_seed_repeats(name, kind):
    case = blemished(source(name), kind, "1")
    if kind == "empty-cell" and name != "acme.csv":
        assert case is None
        return
    assert case.content != source(name).content
    assert case == blemished(source(name), kind, "1")


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", "123")
def test_the_truth_expects_a_torque_only_where_it_is_printed(kind, seed):
    case = blemished(source(), kind, seed)
    lines = case.content.decode().split("\n")
    assert len(case.truth) == len(ROWS)
    for row in case.truth:
        is_printed = restored(row)["torque_nm"] in lines[int(row["line"]) - 1].split(";")
        assert bool(row["torque_nm"]) == (is_printed and bool(row["bore_mm"]))


def test_reordered_columns_take_their_labels_along():
    _, header, first, *_ = blemished(source(), "reordered-columns", "1").content.decode().split("\n")
    assert dict(zip(header.split(";"), map(int, first.split(";")), strict=True)) == dict(
        zip(HEADER, ROWS[0], strict=True)
    )


def test_unknown_words_leave_units_and_symbols():
    header = blemished(source(), "unknown-words", "1").content.decode().split("\n")[1]
    assert header.startswith("d (mm);D (mm);L (mm);") and header.endswith(" (kN)")
    assert "Torque" not in header


def test_the_truth_takes_on_the_printed_rounding():
    truth = [truth_row(bore_mm=15.875, outer_diameter_mm=37.9984, torque_nm=222.354)]
    catalog = catalog_of(truth, Random(1))
    assert {"38", "222"} <= set(catalog.tables[0].body[0])
    assert (catalog.truth[0]["outer_diameter_mm"], catalog.truth[0]["torque_nm"]) == ("38", "222")
    assert truth[0]["torque_nm"] == "222.354"


def test_a_converter_that_is_not_installed_is_skipped(monkeypatch, tmp_path, capsys):
    monkeypatch.setattr(converters.shutil, "which", lambda _: None)
    (case,) = converters.converted_cases([source()], 1, 1, True, tmp_path)
    assert case.kind == "pdfminer"
    assert {row["torque_nm"] for row in case.truth} <= set(case.content.decode().split())
    assert "soffice is not installed" in capsys.readouterr().err


def disc(*torques, outer=50):
    facts = {"bore_mm": [(24, None, False)], "outer_diameter_mm": [(outer, None, False)], "torque_nm": torques}
    return {"disc": defaultdict(list, {name: [strict.Fact(*fact) for fact in own] for name, own in facts.items()})}


@pytest.mark.parametrize(
    ("torques", "faults"),
    [
        ([(170, 19, False), (210, 20, False)], 0),
        ([(210, 19, False)], 1),
        ([(170, 20, False)], 1),
        ([(170, None, False)], 1),
        ([(170, 20, True)], 0),
    ],
)
def test_torques_on_wrong_shafts_are_counted(torques, faults):
    truth = [truth_row(bore_mm=24, outer_diameter_mm=50, torque_nm=170, shaft_dw_mm=19)]
    assert len(strict.on_wrong_shafts(disc(*torques), truth)) == faults


def test_a_part_is_invented_only_if_no_row_has_its_size():
    row = truth_row(bore_mm=24, outer_diameter_mm=50)
    withdraw(row, "bore_mm")
    assert not strict.invented(disc(), [row])
    assert strict.invented(disc(outer=14), [row])


def test_each_real_file_has_its_limit_and_the_others_one_in_total():
    kinds = {"good": Counter(values=1000, right=1000, wrong=1), "poor": Counter(values=1000, right=960)}
    assert misses("real", kinds) == ["poor: under 97% right"]
    assert misses("blemishes", kinds) == []
    assert misses("blemishes", {"good": kinds["good"]}) == ["over 1 wrong in 2,000"]
