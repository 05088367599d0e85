"""The report's text in every language that has a message catalog."""

from operator import attrgetter

from duckdb import DuckDBPyConnection
from markupsafe import Markup, escape

from shaftlock.messages import Message
from shaftlock.report.rows import fetch, grouped
from shaftlock.schema.translations import message_catalogs


class Translator:
    """It knows the message catalogs, and the sentences that the warehouse holds ready translated."""

    def __init__(self, connection: DuckDBPyConnection) -> None:
        stored = grouped(fetch(connection, "FROM _translations"), attrgetter("language"))
        self._catalogs = {
            language: {**catalog, **{row.english: row.translation for row in stored[language]}}
            for language, catalog in message_catalogs().items()
        }

    @property
    def languages(self) -> list[str]:
        return ["en", *self._catalogs]

    def into(self, language: str | None, message: Message) -> str:
        return message.translated(self._catalogs.get(language or "", {}))

    def attributes(self, message: Message) -> Markup:
        """`data-ja="…" data-zh="…"`, from which the page's script takes an element's text."""
        pairs = (f'data-{language}="{escape(self.into(language, message))}"' for language in self._catalogs)
        return Markup(" ".join(pairs))

    def say(self, text: str, /, **fields: object) -> Markup:
        """A message, a template with its fields, or a sentence of the warehouse, as HTML that changes language."""
        message = text if isinstance(text, Message) else Message(text, **fields)
        return Markup(f"<span {self.attributes(message)}>{escape(message)}</span>")
