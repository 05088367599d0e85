"""What `proof` lists for each kind of edit of the bundled catalogs, and the cause that it names."""

import pytest

from shaftlock.resources import RAW
from tests.extract.saving import FORMS
from tests.proof.drafting import Draft, proofread, told
from tests.support import ALL_SOURCES, CHINESE, CLASSIC, ENGLISH, FENNER, JAPANESE, SHARED, needs_shared

TORQUE, THRUST = 5, 6
"""Columns of Fenner's table of parts, which has its header on line 44."""


def causes(done):
    """One for each entry."""
    return [cause for _, cause in sorted(set(told(done.rows, "entry", "cause")))]


@pytest.mark.parametrize("form", [form for form in FORMS if form.endswith(("md", "html", "xlsx", "csv"))])
def test_the_same_catalog_in_another_format_has_no_changes(command, warehouse, tmp_path, form):
    content = FORMS[form]((RAW / f"{CLASSIC}.txt").read_text("utf-8"))
    (draft := tmp_path / f"draft.{form}").write_bytes(content if isinstance(content, bytes) else content.encode())
    done = proofread(command, draft, CLASSIC, warehouse)

    assert (done.returncode, done.rows) == (0, [])


@needs_shared
@pytest.mark.parametrize("source_id", ALL_SOURCES)
def test_the_full_catalog_changes_nothing_of_the_abridged_one(command, warehouse, source_id):
    assert proofread(command, SHARED / "catalogs" / f"{source_id}.txt", source_id, warehouse).rows == []


def test_torques_shifted_up_a_row_are_one_unsafe_entry(prove):
    draft = Draft(FENNER)
    for line in range(45, 65):
        draft[line, TORQUE] = draft[line + 1, TORQUE]
    done = prove(draft)

    assert (done.returncode, len(done.rows), causes(done)) == (1, 20, ["column_shifted"])
    assert told(done.rows, "change", "part_id", "attribute", "old", "new", "line", "unsafe")[1] == (
        *("changed", "TTQM0616", "torque_nm"),
        *(11.6, 21.8, 46, True),
    )


def test_two_columns_shifted_down_with_a_gap_left_are_one_entry(prove):
    draft = Draft(FENNER)
    for column in (TORQUE, THRUST):
        for line in range(52, 46, -1):
            draft[line, column] = draft[line - 1, column]
        draft[46, column] = ""
    done = prove(draft)

    assert causes(done) == ["column_shifted"]
    assert sorted(row.change for row in done.rows) == ["changed"] * 12 + ["dropped"] * 2


def test_a_header_changed_from_n_to_kn(prove):
    draft = Draft(ENGLISH)
    draft[315, 4] = "Rated radial load [kN]"
    done = prove(draft)

    assert (causes(done), len(done.rows)) == (["unit_changed"], 15)
    assert {(row.attribute, row.new / row.old, row.unsafe) for row in done.rows} == {("radial_load_n", 1000, True)}


def test_figures_in_another_unit_change_no_value_if_the_header_follows(prove):
    draft = Draft(ENGLISH)
    for line in range(402, 412):
        draft[line, 3] = f"{int(draft[line, 3]) / 1000:g}"
    alone = prove(draft)
    draft[401, 3] = "Rated thrust [kN]"

    assert (causes(alone), len(alone.rows)) == (["unit_changed"], 10)
    assert told(prove(draft).rows, "attribute", "cause", "unsafe") == [("header", "unit_changed", None)]


def test_a_derated_series_is_safe_and_the_other_languages_lag(prove):
    draft = Draft(ENGLISH)
    for place in ((line, column) for line in range(402, 412) for column in (2, 3)):
        draft[place] = f"{int(draft[place]) * 0.8:.0f}"
    done = prove(draft)

    assert (done.returncode, causes(done), len(done.rows)) == (1, ["rerated"], 20)
    assert {(row.unsafe, tuple(row.lagging)) for row in done.rows} == {(False, (JAPANESE, CHINESE))}


def test_swapped_figures_rows_and_columns(prove):
    draft = Draft(CLASSIC)
    ratings = next(number for number, cells in enumerate(draft.lines, start=1) if cells[0] == "ETP-A-15-C")
    for column in (2, 3):
        draft.swap((ratings, column), (ratings + 4, column))
    draft.lines[ratings + 5], draft.lines[ratings + 7] = draft.lines[ratings + 7], draft.lines[ratings + 5]
    short = next(number for number, cells in enumerate(draft.lines, start=1) if cells[0] == "ETP-A-19-S")
    for line in range(short, short + 8):
        draft.swap((line, 4), (line, 5))
    done = prove(draft)

    assert causes(done) == ["columns_swapped", "rows_swapped", "rows_swapped"]
    assert told(done.rows[16:], "part_id", "attribute", "old", "new", "unsafe") == [
        ("ETP-A-15-C", "torque_nm", 41, 315, True),
        ("ETP-A-15-C", "thrust_n", 5000, 19000, True),
        ("ETP-A-30-C", "torque_nm", 315, 41, False),
        ("ETP-A-30-C", "thrust_n", 19000, 5000, False),
        ("ETP-A-50-C", "row_order", 9, 7, False),
        ("ETP-A-40-C", "row_order", 7, 9, False),
    ]


def test_swapped_headers_are_swapped_columns(prove):
    draft = Draft(ENGLISH)
    draft.swap((401, 5), (401, 6))

    assert set(told(prove(draft).rows, "attribute", "old", "new", "cause")) == {
        ("shaft_pressure_mpa", 90, 70, "columns_swapped"),
        ("hub_pressure_mpa", 70, 90, "columns_swapped"),
    }


def test_rows_dropped_doubled_and_added(prove):
    draft = Draft(ENGLISH)
    draft.lines.insert(411, ["ETP-T-70-C", "4800", "139000", "13000", "90", "70", "40", "0.0088", "3.60"])
    draft.lines.insert(320, draft.lines[319])
    del draft.lines[316]

    assert sorted(told(prove(draft).rows, "change", "part_id", "line")) == [
        ("added", "ETP-T-70-C", 412),
        ("dropped", "ETP-T-19", 317),
        ("duplicated", "ETP-T-25", 320),
    ]


def test_a_part_dropped_from_all_its_tables_is_one_entry_that_others_still_list(prove):
    draft = Draft(ENGLISH)
    del draft.lines[430], draft.lines[401]

    assert (
        told(prove(draft).rows, "change", "part_id", "entry", "lagging")
        == [("dropped", "ETP-T-15-C", 1, [JAPANESE, CHINESE])] * 2
    )


@pytest.mark.parametrize("typed", ["ETP-T-38", "ETP-T-35", "ETP-T-3O", "EPT-T-30"])
def test_a_mistyped_designation(prove, typed):
    draft = Draft(ENGLISH)
    draft[321, 1] = typed

    assert told(prove(draft).rows, "part_id", "attribute", "new", "cause", "unsafe") == [
        ("ETP-T-30", "designation", typed, "designation_mistyped", True)
    ]


@pytest.mark.parametrize(
    ("place", "typed", "expected"),
    [
        ((208, 2), "1.25", ("changed", "service_factor", 2.25, 1.25, "slip", True)),
        ((59, TORQUE), "271.5", ("changed", "torque_nm", 257.8, 271.5, "unexplained", True)),
        ((59, THRUST), "2.55", ("changed", "thrust_n", 25500, 2550, "slip", False)),
        ((59, TORQUE), "2S7.8", ("changed", "torque_nm", 257.8, "2S7.8", "slip", None)),
        ((59, TORQUE), "", ("dropped", "torque_nm", 257.8, None, "unexplained", None)),
    ],
)
def test_one_cell(prove, place, typed, expected):
    draft = Draft(FENNER)
    draft[place] = typed

    assert told(prove(draft).rows, "change", "attribute", "old", "new", "cause", "unsafe") == [expected]


def test_a_lost_cell_and_a_neighbours_figures(prove):
    draft = Draft(FENNER)
    del draft.lines[45][TORQUE - 1]
    draft.lines[58][TORQUE - 1 :] = draft.lines[59][TORQUE - 1 :]

    proof = prove(draft)

    assert "row_copied" in causes(proof)
    # The figure that is left could be either, so both are withheld. The later cells are back in their columns.
    assert sorted(row for row in told(proof.rows, "line", "attribute", "new") if row[0] == 46) == [
        (46, "thrust_n", None),
        (46, "torque_nm", None),
    ]


def test_rows_of_factors_dropped_and_doubled(prove):
    draft = Draft(FENNER)
    del draft.lines[207]
    draft.lines.insert(175, draft.lines[174])

    assert sorted(told(prove(draft).rows, "change", "line")) == [("dropped", 208), ("duplicated", 176)]


def test_a_note_is_listed_for_each_part_and_so_is_where_the_draft_disagrees(prove, command, warehouse, tmp_path):
    draft = Draft(ENGLISH)
    draft[534, 1] = draft[534, 1].replace("110", "120")
    rows = prove(draft).rows
    table = command("proof", tmp_path / "draft.txt", "--against", ENGLISH, "--db", warehouse).stdout

    assert set(told(rows, "attribute", "old", "new", "unsafe", "entry")) == {("max_temperature_c", 110, 120, True, 1)}
    assert len(rows) == 15 + 10
    assert "still has the old value at line 53" in " ".join(table.split())


def test_corrections_of_open_findings_pass(prove):
    draft = Draft(ENGLISH)
    draft[326, 3], draft[327, 3] = "186000", "208000"
    screws = Draft(JAPANESE)
    screws[954, 10] = "8-M6 × 20"

    for done in (prove(draft), prove(screws)):
        assert (done.returncode, set(told(done.rows, "cause", "unsafe"))) == (0, {("correction", False)})


def test_a_header_that_a_finding_calls_wrong_may_be_put_right(prove):
    draft = Draft(CLASSIC)
    draft[479, 2] = "Operating temperature limit [°C]"
    done = prove(draft)

    assert (done.returncode, causes(done)) == (0, ["correction"])


def test_another_figure_in_a_doubted_cell_is_no_correction(prove):
    draft = Draft(ENGLISH)
    draft[326, 3] = "168000"
    done = prove(draft)

    assert (done.returncode, told(done.rows, "state", "unsafe")) == (1, [("open", True)])
