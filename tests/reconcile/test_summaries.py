"""A summary says who prints what, in words."""

import pytest

from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.summarising import catalogs_in_words

LANGUAGES = {"new": "en", "old": "en", "tokyo": "ja", "shanghai": "zh", "malmo": "sv"}


@pytest.mark.parametrize(
    ("sources", "words"),
    [
        (["tokyo", "shanghai"], "the Japanese and Chinese catalogs"),
        (["new", "old", "tokyo"], "the English and Japanese catalogs"),
        (["new", "tokyo"], "new and tokyo"),
        (["new", "old"], "new and old"),
        (["tokyo"], "tokyo"),
        (["tokyo", "malmo"], "malmo and tokyo"),
    ],
)
def test_catalogs_go_by_language_only_where_that_tells_them_from_the_rest(sources, words):
    assert catalogs_in_words(Catalog({}, [], {}, languages=LANGUAGES), sources, among=LANGUAGES) == words


@pytest.mark.parametrize(
    ("finding_id", "words"),
    [
        ("F-94045456eb", "miki-etp-posilock-en prints 18600; the Japanese and Chinese catalogs print 186000 N"),
        ("F-a4bb9dfeef", "miki-etp-classic-en lists it as made to order"),
        ("F-5322f2a933", "lists it as moderate shock and heavy shock"),
        ("F-b142838c8d", "These are alternatives: of the rated thrust and rated torque, only one need be wrong."),
        ("F-4b97af967f", "22500 is a slip for 25500, the rated thrust."),
        ("F-6f72282b68", "See miki-etp-posilock-zh."),
    ],
)
def test_summary_of_a_bundled_finding(db, finding_id, words):
    assert words in db.execute("SELECT summary FROM findings WHERE finding_id = ?", [finding_id]).fetchall()[0][0]


def test_figures_that_are_wrong_each_for_its_own_reason_are_no_alternatives(db):
    ((summary,),) = db.sql("SELECT summary FROM findings WHERE summary LIKE 'PSL-D-42-C%'").fetchall()

    assert "Shaft contact pressure" in summary
    assert "alternatives" not in summary
