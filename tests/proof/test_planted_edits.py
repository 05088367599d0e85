"""The benchmark of planted edits, on one small catalog."""

from benchmarks.drafts.kinds import KINDS
from benchmarks.planted_edits import measure
from tests.support import CLASSIC, copy_catalogs


def test_every_kind_of_edit_is_planted_listed_and_explained(tmp_path):
    tally = measure(copy_catalogs(tmp_path, CLASSIC), seed=1, drafts=3)
    strays = tally.pop("entries outside the edited tables")

    assert (len(tally), strays["planted"]) == (len(KINDS), 0)
    assert {kind: set(counts.values()) for kind, counts in tally.items()} == {kind: {3} for kind in tally}
