"""The message catalogs: for each language but English, the wording of every message."""

import tomllib
from functools import cache

from shaftlock.messages import Message, Translations
from shaftlock.resources import SCHEMAS

LANGUAGE_NAMES = {
    "en": Message("English"),
    "ja": Message("Japanese"),
    "zh": Message("Chinese"),
    "de": Message("German"),
    "fr": Message("French"),
    "it": Message("Italian"),
    "es": Message("Spanish"),
    "ru": Message("Russian"),
}


@cache
def message_catalogs() -> dict[str, Translations]:
    """By language. The sections of a file only keep it in order."""
    catalogs: dict[str, Translations] = {}
    for path in sorted((SCHEMAS / "messages").glob("*.toml")):
        sections = tomllib.loads(path.read_text("utf-8")).values()
        catalogs[path.stem] = {english: wording for section in sections for english, wording in section.items()}
    return catalogs
