"""Mistakes of a new edition that reach `raw/` with no proof: the gate stops, and sizing does not pass on them."""

import json

import pytest

from shaftlock.build import build
from shaftlock.resources import DEFAULT_WAREHOUSE
from shaftlock.sizing import Duty, select_bushing
from tests.proof.drafting import Draft
from tests.support import CHINESE, ENGLISH, FENNER, JAPANESE, copy_catalogs, rows

TORQUE, THRUST = 5, 6
"""Columns of Fenner's table of parts."""


@pytest.fixture
def publish(command, tmp_path):
    """Build a draft, as `new`, beside some bundled catalogs. Gives the gate's status and the findings that it lists."""

    def beside(draft, *source_ids, setting="", gate="error"):
        raw = copy_catalogs(tmp_path / "raw", *source_ids)
        draft.write(raw / "new.txt")
        (raw / "sources.toml").write_text(f'[sources.new]\nedition = "next"\n{setting}\n', "utf-8")
        build(raw, tmp_path, audit=False)
        options = ("--source", "new", "--fail-on", gate, "--format", "json")
        done = command("conflicts", *options, "--db", tmp_path / DEFAULT_WAREHOUSE)
        return done.returncode, [finding["kind"] for finding in json.loads(done.stdout)]

    return beside


@pytest.fixture
def verdict(tmp_path):
    def of(part_id, shaft, **duty):
        parts = select_bushing(Duty(shaft, service_factor=1, **duty), tmp_path / DEFAULT_WAREHOUSE)
        return next(part.verdict for part in parts if part.part_id == part_id)

    return of


def test_twenty_torques_shifted_up_a_row(publish, verdict):
    draft = Draft(FENNER)
    for line in range(45, 65):
        draft[line, TORQUE] = draft[line + 1, TORQUE]
    status, kinds = publish(draft)

    assert (status, kinds.count("column_shifted"), "implausible_value" in kinds) == (1, 1, False)
    assert verdict("TTQM0616", 6, torque_nm=21) != "pass"


def test_two_rows_with_each_others_figures(publish, verdict):
    draft = Draft(FENNER)
    for column in range(4, 14):
        draft.swap((52, column), (53, column))

    assert publish(draft, gate="warning")[1].count("rows_swapped") == 1
    assert verdict("TTQM1223", 12, torque_nm=90) != "pass"


def test_a_duplicated_row(publish):
    draft = Draft(FENNER)
    draft.lines.insert(50, draft.lines[49])

    assert publish(draft)[1].count("duplicated_row") == 1


def test_a_service_factor_of_1_25_for_2_25(publish, tmp_path):
    draft = Draft(FENNER)
    draft[208, 2] = "1.25"
    status, kinds = publish(draft)
    duty = Duty(20, torque_nm=150, load_class="large", driver="single_cylinder")

    assert (status, kinds.count("factor_order")) == (1, 1)
    assert [part.verdict for part in select_bushing(duty, tmp_path / DEFAULT_WAREHOUSE)] == ["check"]


def test_a_header_changed_from_n_to_kn(publish, verdict):
    draft = Draft(ENGLISH)
    draft[315, 4] = "Rated radial load [kN]"

    assert publish(draft)[1].count("unit_changed") == 1
    assert verdict("ETP-T-20", 20, torque_nm=10, radial_load_n=500_000) != "pass"


def test_a_mistyped_designation(publish, verdict):
    draft = Draft(ENGLISH)
    draft[321, 1] = "ETP-T-31"

    assert publish(draft)[1].count("incomplete_part") == 1
    assert verdict("ETP-T-31", 31, torque_nm=100) != "pass"


@pytest.mark.parametrize("setting", ["", f'supersedes = "{ENGLISH}"'])
def test_a_derated_series_is_not_outvoted_and_its_slip_is_still_a_slip(publish, verdict, tmp_path, setting):
    draft = Draft(ENGLISH)
    for place in ((line, column) for line in range(316, 326) for column in (2, 3)):
        draft[place] = f"{int(draft[place]) * 0.8:.0f}"
    publish(draft, ENGLISH, JAPANESE, CHINESE, setting=setting)
    errata = (tmp_path / "warehouse" / "report" / "errata" / "new.csv").read_text("utf-8-sig")

    assert verdict("ETP-T-30", 30, torque_nm=490) == "fail"
    assert rows(tmp_path, "SELECT thrust_n FROM parts WHERE part_id = 'ETP-T-70'") == [(186000,)]
    assert ("ETP-T-30,rated" in errata, ",18600,186000," in errata) == (False, True)
    assert rows(tmp_path, f"SELECT count(*) > 0 FROM observations WHERE source_id = '{ENGLISH}'") == [(True,)]
