"""The contract of the staged tables, and the audit of the finished warehouse."""

import pytest
from pandera.errors import SchemaErrors

from shaftlock.build import build
from shaftlock.errors import InputError
from shaftlock.model import Key, Observation, Place
from shaftlock.validate.staging import load_schema, stage
from tests.support import CHINESE, CLASSIC, FENNER, contents, copy_catalogs, edit_line, rows, shaftlock, write_series

SOUND = {"bore_mm": 30.0, "outer_diameter_mm": 45.0, "torque_nm": 450.0, "thrust_n": 30000.0, "mass_kg": 0.3}


def observed(values):
    return [Observation(Key("P", name, ""), value, "", Place("a", None, 1, 1)) for name, value in values.items()]


@pytest.mark.parametrize(
    ("changed", "checks"),
    [
        ({}, []),
        ({"outer_diameter_mm": 30.0}, ["outer_diameter_exceeds_bore"]),
        ({"thrust_n": 3000.0}, ["thrust_suits_torque"]),
        ({"mass_kg": -1.0}, ["value_is_possible"]),
    ],
)
def test_row_checks(tmp_path, changed, checks):
    assert [breach.check for breach in stage(observed(SOUND | changed), tmp_path)] == checks


@pytest.mark.parametrize("observations", [observed({"torque_nm": "text"}), observed(SOUND) * 2])
def test_broken_types_and_keys_are_not_staged_as_findings(tmp_path, observations):
    with pytest.raises(SchemaErrors):
        stage(observations, tmp_path)


def test_a_check_that_pandera_does_not_load_is_an_error(tmp_path):
    path = tmp_path / "schema.yaml"
    path.write_text("schema_type: dataframe\nchecks: {}\ncolumns:\n  line: {dtype: Int32, at_least: 1}\n")

    with pytest.raises(InputError, match=r"drops the checks .*at_least"):
        load_schema(path)


def test_bad_values_are_flagged_and_the_audited_build_goes_on(tmp_path):
    write_series(tmp_path / "a.txt", KL24="24\t20\t288\t24000", KL34="34\t51\t-578\t34000", KL50="50\t75\t1250\t0")
    write_series(tmp_path / "b.txt", KL20="20\t30\t200\t200", KL60="0\t90\t1800\t60000")
    (tmp_path / "c.txt").write_text(
        "Model\tBore [mm]\tOuter diameter [mm]\tTorque [Nm]\tThrust [N]\nZ9\t9\t8\t1\t9000\n"
    )
    (tmp_path / "b.txt").write_text((tmp_path / "b.txt").read_text().replace("KL", "MN"))
    summary, _ = build(tmp_path, tmp_path)
    flagged = rows(tmp_path, "SELECT DISTINCT part_id FROM facts WHERE status = 'suspect' ORDER BY 1")

    assert summary.audited
    assert [part for (part,) in flagged] == ["KL24", "KL34", "KL50", "MN20", "MN60", "Z9"]


def test_a_column_in_the_wrong_unit_is_doubted_and_its_neighbour_is_not(tmp_path):
    sizes = (20, 24, 28, 30, 34, 40)
    loads = "".join(f"KL{d}\t{d * d / 2}\t{d}\n" for d in sizes)
    bores = "".join(f"KL{d}\t{d}\t{d + 27}\n" for d in sizes)
    (tmp_path / "loads.txt").write_text(f"Model\tTorque [Nm]\tThrust [N]\n{loads}")
    (tmp_path / "bores.txt").write_text(f"Model\tBore [mm]\tOuter diameter [mm]\n{bores}")
    build(tmp_path, tmp_path)

    assert rows(tmp_path, "SELECT attribute, count(*) FROM facts WHERE status = 'suspect' GROUP BY 1") == [
        ("thrust_n", 6)
    ]
    assert rows(tmp_path, "SELECT suggestion FROM facts WHERE (part_id, attribute) = ('KL30', 'thrust_n')") == [
        ("30000",)
    ]


@pytest.mark.parametrize("nonsense", ["0", "-5", "1e-30", "1e30"])
def test_an_impossible_value_is_flagged_and_casts_no_doubt_on_others(tmp_path, nonsense):
    path = copy_catalogs(tmp_path, CLASSIC) / f"{CLASSIC}.txt"
    edit_line(path, 233, "\t315\t19000\t90\t80\t", f"\t{nonsense}\t19000\t90\t{nonsense}\t")
    build(tmp_path, tmp_path, audit=False)
    doubted = rows(tmp_path, "SELECT part_id, attribute FROM facts WHERE status = 'suspect' AND part_id LIKE '%-30%'")

    assert ("ETP-A-30-C", "torque_nm") in doubted
    assert {part for part, _ in doubted} == {"ETP-A-30-C"}


@pytest.mark.parametrize("subset", [(FENNER,), (CLASSIC, CHINESE)])
def test_the_audit_holds_for_a_subset_and_writes_its_docs(tmp_path, subset):
    build(copy_catalogs(tmp_path / "raw", *subset), tmp_path)

    assert "plausibility" in (tmp_path / "warehouse" / "audit" / "index.html").read_text("utf-8")


def test_a_failed_audit_exits_with_1_and_publishes_nothing(project):
    before = contents(project / "warehouse")
    (project / "raw" / "decisions.toml").write_text(
        '[[set]]\npart = "KL30"\nattribute = "outer_diameter_mm"\nprinted = 45\nvalue = 25\nreason = "A slip."'
    )
    done = shaftlock("build", cwd=project)

    assert done.returncode == 1
    assert '"The outer diameter is larger than the bore" does not hold for 1: KL30 outer_diameter_mm' in done.stderr
    assert contents(project / "warehouse") == before
    assert (project / done.stderr.split("Details: ")[1].strip()).is_file()
