"""Catalogs are built group by group, and only where something changed. That changes no result."""

import random
import re
import shutil

import pytest

from shaftlock.build import build, overlap, steps
from shaftlock.errors import InputError
from shaftlock.extract import combine, extract_source
from shaftlock.read import read_document
from shaftlock.reconcile import reconcile
from shaftlock.sources import find_sources
from shaftlock.validate.staging import stage
from tests.support import contents, rows, write_series

BORES = (20, 24, 28, 30, 34, 40, 50, 60)
HEADER = "Model\tBore [mm]\tOuter diameter [mm]\tTorque [Nm]\tThrust [N]"
HUBS = "Model\tYield point stress of the material [MPa]\t\n\t250\t{stress}\n\tS20C SF490\tS45C SUS410\n"
TORQUE = "SELECT torque_nm FROM parts WHERE part_id = '{}'"
RULING = '[[set]]\npart = "{}30"\nattribute = "torque_nm"\nprinted = 450\nvalue = {}\nreason = "Confirmed."\n'


def write_catalog(path, prefix, **changed):
    write_series(path, **changed)
    path.write_text(path.read_text().replace("KL", prefix))


@pytest.fixture
def raw(tmp_path):
    """Three groups, the first of two catalogs."""
    (tmp_path / "raw").mkdir()
    for name, prefix in {"a1": "AA", "a2": "AA", "b": "BB", "c": "CC"}.items():
        write_catalog(tmp_path / "raw" / f"{name}.txt", prefix)
    return tmp_path / "raw"


@pytest.fixture
def rebuild(raw, monkeypatch):
    """Builds, and gives the groups of catalogs that were reconciled for it."""
    groups, original = [], steps.combine_group
    monkeypatch.setattr(
        steps, "combine_group", lambda own: groups.append([each.source.source_id for each in own]) or original(own)
    )

    def run():
        groups.clear()
        build(raw, raw.parent, audit=False)
        return groups

    return run


def outputs(out):
    return {folder: contents(out / "warehouse" / folder) for folder in ("export", "report")}


def clean_outputs(raw, tmp_path_factory):
    out = tmp_path_factory.mktemp("clean")
    build(raw, out, audit=False)
    return outputs(out)


def test_only_the_group_of_a_changed_file_profile_setting_or_ruling_is_built_again(raw, rebuild):
    assert rebuild() == [["a1", "a2"], ["b"], ["c"]]

    write_catalog(raw / "a2.txt", "AA", KL30="30\t45\t45\t30000")
    assert rebuild() == [["a1", "a2"]]

    (raw / "b.profile.toml").write_text('format = 1\nmaker = "Beta"')
    assert rebuild() == [["b"]]

    (raw / "sources.toml").write_text('[sources.c]\nurl = "https://c.example/c.txt"\nretrieved = 2024-03-31')
    assert rebuild() == [["c"]]
    assert rows(raw.parent, "SELECT url, retrieved::VARCHAR FROM sources WHERE source_id = 'c'") == [
        ("https://c.example/c.txt", "2024-03-31")
    ]

    for rulings, torque in ((RULING.format("BB", 440), 440), (RULING.format("BB", 430), 430), ("", 450)):
        (raw / "decisions.toml").write_text(rulings)
        assert rebuild() == [["b"]]
        assert rows(raw.parent, TORQUE.format("BB30")) == [(torque,)]


def test_a_day_that_is_no_date_is_refused(raw):
    (raw / "sources.toml").write_text('[sources.c]\nretrieved = "last May"')

    with pytest.raises(InputError, match=r'sources\."c"\]: `retrieved` must be a date'):
        build(raw, raw.parent, audit=False)


def test_an_edition_is_built_with_the_one_it_supersedes_though_they_share_no_series(raw, rebuild):
    (raw / "sources.toml").write_text('[sources.c]\nsupersedes = "b"')

    assert rebuild() == [["a1", "a2"], ["b", "c"]]


def test_a_ruling_that_no_group_knows_is_refused_though_all_are_kept(raw, rebuild):
    rebuild()
    (raw / "decisions.toml").write_text(RULING.format("ZZ", 440))

    with pytest.raises(InputError, match="unmatched: no catalog prints torque_nm for ZZ30"):
        rebuild()


def test_a_group_with_an_altered_or_lost_file_is_built_again(raw, rebuild):
    rebuild()
    right = outputs(raw.parent)
    first, second, third = (next(raw.parent.glob(f"staging/.groups/*/{name}")).parent for name in ("a1", "b", "c"))
    (first / "manifest.json").write_text((first / "manifest.json").read_text().replace("AA30", "AA31"))
    shutil.copy(third / "facts.served.parquet", second)
    (third / "c" / "observations.parquet").unlink()
    (raw.parent / "warehouse" / "build.json").unlink()

    assert rebuild() == [["a1", "a2"], ["b"], ["c"]]
    assert outputs(raw.parent) == right


def test_a_changed_digit_in_a_kept_document_is_not_served(raw, rebuild):
    rebuild()
    kept = raw.parent / "staging" / "b" / "document.json"
    kept.write_text(kept.read_text().replace('"450"', '"460"'))
    (raw / "sources.toml").write_text('[sources.b]\ntitle = "Beta"')

    assert rebuild() == [["b"]]
    assert rows(raw.parent, TORQUE.format("BB30")) == [(450,)]


def edit_at_random(raw, chance):
    path = chance.choice(sorted(raw.glob("*.txt")))
    prefix, bore = chance.choice(["AA", "BB", "CC", "DD"]), chance.choice(BORES)
    match chance.choice(["figure", "figure", "unreadable", "series", "new", "removed", "ruling"]):
        case "figure":
            path.write_text(path.read_text().replace(f"\t{1000 * bore}\n", f"\t{100 * bore}\n"))
        case "unreadable":
            path.write_text(path.read_text().replace(f"\t{1000 * bore}\n", "\t12x?\n"))
        case "series":
            path.write_text(re.sub("^[A-D]{2}", prefix, path.read_text(), flags=re.MULTILINE))
        case "new":
            write_catalog(raw / f"{chance.choice('abxy')}.txt", prefix)
        case "removed" if path.stem != "a1":
            path.unlink()
    ruled = (raw / "a1.txt").read_text().split("\n")[1][:2]
    (raw / "decisions.toml").write_text(RULING.format(ruled, 440) * chance.randrange(2))


@pytest.mark.parametrize("seed", range(2))
def test_after_random_edits_a_rebuild_gives_the_bytes_of_a_clean_build(raw, seed, tmp_path_factory):
    chance = random.Random(seed)
    build(raw, raw.parent, audit=False)
    for _ in range(3):
        edit_at_random(raw, chance)
        edit_at_random(raw, chance)
        build(raw, raw.parent, audit=False)

        assert outputs(raw.parent) == clean_outputs(raw, tmp_path_factory)


def test_a_pool_of_workers_gives_the_same_bytes_and_names_every_bad_file(raw, monkeypatch, tmp_path_factory):
    alone = clean_outputs(raw, tmp_path_factory)
    monkeypatch.setattr(overlap, "_MANY_CATALOGS", 2)
    monkeypatch.setattr(overlap, "cores", lambda: 2)
    said = []
    build(raw, raw.parent, audit=False, say=said.append)

    assert outputs(raw.parent) == alone
    assert "Reconciling a1.txt, a2.txt" in said
    for name in ("x", "y"):
        (raw / f"{name}.txt").write_text("No table here.")
    with pytest.raises(InputError, match=r"(?s)x\.txt: no usable table.*y\.txt: no usable table"):
        build(raw, raw.parent, audit=False)


def assert_as_if_reconciled_at_once(raw, tmp_path):
    extraction = combine([extract_source(source, read_document(source.path)) for source in find_sources(raw)])
    whole = reconcile(extraction, stage(extraction.observations, tmp_path / "whole"))
    build(raw, tmp_path, audit=False)
    served = "SELECT part_id, attribute, condition, coalesce(value_text, value::VARCHAR), status FROM ({})"

    assert sorted(rows(tmp_path, "SELECT finding_id, summary FROM findings")) == sorted(
        (finding.finding_id, finding.summary) for finding in whole.findings
    )
    assert sorted(rows(tmp_path, served.format("FROM facts UNION ALL FROM reference_facts"))) == sorted(
        (*key, str(fact.value), fact.status) for key, fact in whole.facts.items()
    )


def test_unrelated_catalogs_share_their_materials_and_the_findings_of_like_notices(raw, tmp_path):
    for name, prefix, stress in (("a1", "AA", 350), ("b", "BB", 350), ("c", "CC", 450)):
        write_catalog(raw / f"{name}.txt", prefix, KL30="30\t45\t450\t12x?")
        table = "".join(f"{prefix}{bore}\t{bore * 3}\t{bore * 2.5:g}\n" for bore in BORES)
        with (raw / f"{name}.txt").open("a") as file:
            file.write(f"\nMinimum outer diameter of the hub\n\n{HUBS.format(stress=stress)}{table}")
    assert_as_if_reconciled_at_once(raw, tmp_path)

    assert rows(tmp_path, "SELECT yield_mpa FROM materials WHERE material = 'S45C'") == [(350,)]
    cited = """SELECT kind, count(DISTINCT source_id) FROM findings JOIN finding_cells USING (finding_id)
        JOIN printed_rows USING (source_id, line) WHERE kind IN ('conflict', 'unreadable_cell') GROUP BY ALL"""
    assert dict(rows(tmp_path, cited)) == {"conflict": 3, "unreadable_cell": 3}


def test_groups_whose_parts_come_to_have_one_name_are_joined(raw, tmp_path, rebuild):
    shutil.rmtree(raw)
    raw.mkdir()
    write_catalog(raw / "one.txt", "AA")
    (raw / "two.txt").write_text(HEADER + "".join(f"\nAA{d}\t{d}\t{2 * d}\t{d * d / 2:g}\t{1000 * d}" for d in BORES))
    write_catalog(raw / "three.txt", "one AA")

    assert rebuild()[-1] == ["one", "three", "two"]
    assert rows(tmp_path, "SELECT count(*) - count(DISTINCT part_id) FROM parts") == [(0,)]
