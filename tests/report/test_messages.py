"""Messages, and the catalogs that translate them."""

import json
import pickle
import re

import pytest

from shaftlock.messages import Message, capitalised, counted, from_json, listed, sentences, to_json
from shaftlock.schema.translations import message_catalogs
from tests.report.collecting import all_messages

GERMAN = {
    "It has no {what}.": "Es fehlt: {what}.",
    "mass": "Masse",
    "{some} and {last}": "{some} und {last}",
    "{number} catalogs": "Kataloge: {number}",
    ", ": " / ",
}


@pytest.fixture(scope="module")
def messages():
    return all_messages()


@pytest.mark.parametrize(
    ("message", "english", "german"),
    [
        (Message("It has no {what}.", what=Message("mass")), "It has no mass.", "Es fehlt: Masse."),
        (Message("It has no {what}.", what="mass"), "It has no mass.", "Es fehlt: mass."),
        (Message("It has no {what}.", what="{0} {x.y}"), "It has no {0} {x.y}.", "Es fehlt: {0} {x.y}."),
        (Message("Its {what} is {kg:.1f}.", what=Message("mass"), kg=2), "Its mass is 2.0.", "Its mass is 2.0."),
        (capitalised(Message("mass")), "Mass", "Masse"),
        (listed(["d", "D", Message("mass")]), "d, D and mass", "d / D und Masse"),
        (counted(1, "catalog"), "1 catalog", "Kataloge: 1"),
        (sentences(Message("mass"), None, "{"), "mass {", "Masse {"),
    ],
)
def test_a_message_is_its_english_and_can_be_said_again(message, english, german):
    for copy in (message, pickle.loads(pickle.dumps(message)), from_json(json.loads(json.dumps(to_json(message))))):
        assert (copy, copy.translated(GERMAN)) == (english, german)


@pytest.mark.parametrize("language", ["ja", "zh"])
def test_every_message_is_translated(messages, language):
    lacking = [
        f'{json.dumps(template, ensure_ascii=False)} = ""  # {file}'
        for template, file in messages.items()
        if template not in message_catalogs()[language]
    ]

    assert not lacking, "\n".join([f"Add to schemas/messages/{language}.toml:", *lacking])


@pytest.mark.parametrize("language", message_catalogs())
def test_a_translation_has_a_use_and_the_fields_of_its_english(messages, language):
    catalog = message_catalogs()[language]

    assert [english for english in catalog if english not in messages] == []
    assert [english for english, wording in catalog.items() if fields_of(english) != fields_of(wording)] == []


def fields_of(template):
    return set(re.findall(r"\{[^{}]*\}|[{}]", template))


def test_no_sentence_about_the_bundled_catalogs_stays_english(db):
    """A plain string in place of a message is in no catalog's list, so it is looked for in what a build gives."""
    assert (
        db.sql("""
            SELECT english FROM (
                SELECT summary AS english FROM findings
                UNION SELECT evidence FROM finding_evidence
                UNION SELECT reason FROM source_tables WHERE reason IS NOT NULL
            )
            LEFT JOIN _translations USING (english)
            WHERE translation IS NULL OR regexp_matches(translation, '(?i)\\b(the|is|and|of|in|for) ')
        """).fetchall()
        == []
    )
