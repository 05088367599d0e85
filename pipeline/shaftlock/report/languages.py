"""The report's text in every language that has a message catalog."""

from contextlib import suppress
from operator import attrgetter

from duckdb import DuckDBPyConnection
from markupsafe import Markup, escape

from shaftlock.database import UNBOUND
from shaftlock.messages import Message, Translations
from shaftlock.report.rows import fetch, grouped
from shaftlock.schema.translations import message_catalogs


class Translator:
    """It knows the message catalogs, and the sentences that the warehouse holds ready translated."""

    def __init__(self, connection: DuckDBPyConnection) -> None:
        rows = []
        with suppress(*UNBOUND):  # An older warehouse holds none.
            rows = fetch(connection, "FROM _translations")
        stored, self._stored = grouped(rows, attrgetter("language")), {row.english for row in rows}
        self._catalogs = {
            language: {**catalog, **{row.english: row.translation for row in stored[language]}}
            for language, catalog in message_catalogs().items()
        }

    @property
    def languages(self) -> list[str]:
        return ["en", *self._catalogs]

    def recalled(self, text: str) -> str:
        """A text of the warehouse: a message if it was one when it was loaded, and else as it is."""
        return Message(text) if text in self._stored else text

    def into(self, language: str | None, message: Message) -> str:
        return message.translated(self._catalogs.get(language or "", {}))

    def only(self, language: str) -> "OneLanguage":
        return OneLanguage(self._catalogs.get(language, {}))

    def written(self, message: Message) -> str:
        """What the page's HTML holds, before its script has run."""
        return message

    def attributes(self, message: Message) -> Markup:
        """`data-ja="…" data-zh="…"`, from which the page's script takes an element's text."""
        pairs = (f'data-{language}="{escape(self.into(language, message))}"' for language in self._catalogs)
        return Markup(" ".join(pairs))

    def say(self, text: str, /, **fields: object) -> Markup:
        """A message, a template with its fields, or a sentence of the warehouse, as HTML that changes language."""
        message = text if isinstance(text, Message) else Message(text, **fields)
        return Markup(f"<span {self.attributes(message)}>{escape(message)}</span>")


class OneLanguage:
    """Stands in for the Translator in a page that is written in one language, and so needs no script."""

    def __init__(self, wordings: Translations) -> None:
        self._wordings = wordings

    def written(self, message: Message) -> str:
        return message.translated(self._wordings)

    def attributes(self, message: Message) -> str:
        return ""

    def say(self, text: str, /, **fields: object) -> str:
        return self.written(text if isinstance(text, Message) else Message(text, **fields))
