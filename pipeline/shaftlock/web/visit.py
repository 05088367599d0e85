"""One request: its connection, its language, and the links and pages that keep that language."""

from collections.abc import Iterable
from pathlib import Path
from urllib.parse import quote, urlencode

from duckdb import DuckDBPyConnection
from flask import Request, Response

from shaftlock.display.html import templates_in
from shaftlock.messages import Message, capitalised
from shaftlock.report.languages import OneLanguage
from shaftlock.report.page import TEMPLATE_GLOBALS, TEMPLATES
from shaftlock.schema.attributes import ATTRIBUTES, plain
from shaftlock.schema.translations import LANGUAGE_NAMES, message_catalogs
from shaftlock.sizing.ranking import figure, rounded_up
from shaftlock.web import words
from shaftlock.web.warehouse import Build

OWN_TEMPLATES = Path(__file__).parent / "templates"
LANGUAGE = "lang"
"""The query parameter that every page takes."""
OWN_STYLE = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'"}
"""The header of what brings its style along: a calculation record, or a picture in the browser's viewer."""
Query = Iterable[tuple[str, str]]

_JINJA = templates_in(OWN_TEMPLATES, TEMPLATES)
_JINJA.auto_reload = False
_JINJA.globals |= TEMPLATE_GLOBALS | {"ATTRIBUTES": ATTRIBUTES, "words": words, "capitalised": capitalised}
_JINJA.filters |= {"figure": figure, "plain": plain, "rounded_up": rounded_up}


class Visitor:
    """All that a page needs but for the warehouse, which may be what is wrong."""

    def __init__(self, request: Request) -> None:
        self.request = request
        self.languages = ["en", *message_catalogs()]
        self.chosen = next((name for name in request.args.getlist(LANGUAGE) if name in self.languages), None)
        accepted = (tag.partition("-")[0].lower() for tag, quality in request.accept_languages if quality)
        self.language = self.chosen or next((name for name in accepted if name in self.languages), "en")
        self.translator = OneLanguage(message_catalogs().get(self.language, {}))

    def link(self, path: str, query: Query = (), language: str | None = None) -> str:
        """A language chosen by link goes along. The browser's does not, so that each reader gets their own."""
        language = language or self.chosen
        pairs = [*query, *([(LANGUAGE, language)] if language else [])]
        return f"{path}?{urlencode(pairs)}" if pairs else path

    def part_link(self, part_id: str) -> str:
        return self.link(f"/parts/{quote(part_id, safe='')}")

    def series_link(self, series: str) -> str:
        return self.link(f"/series/{quote(series, safe='')}")

    def here_in(self, language: str) -> str:
        query = [(name, text) for name, text in self.request.args.items(multi=True) if name != LANGUAGE]
        # The slashes of a name are quoted, or a browser would resolve `..` in it.
        folder, slash, name = self.request.path.lstrip("/").partition("/")
        return self.link(f"/{quote(folder, safe='')}{slash}{quote(name, safe='')}", query, language)

    def name_of(self, language: str) -> str:
        """A language as it calls itself."""
        return LANGUAGE_NAMES.get(language, Message(language)).translated(message_catalogs().get(language, {}))

    def page(self, template: str, status: int = 200, /, **content: object) -> Response:
        say = self.translator.say
        text = _JINJA.get_template(template).render(visit=self, translator=self.translator, say=say, **content)
        return Response(text.encode("utf-8", "replace"), status, mimetype="text/html")

    def refusal(self, status: int, title: Message, advice: str = "", names: Iterable[str] = ()) -> Response:
        """`names` are parts or series that may have been meant."""
        return self.page("refusal.html", status, title=title, advice=advice, names=list(names))


class Visit(Visitor):
    def __init__(self, request: Request, build: Build, connection: DuckDBPyConnection) -> None:
        super().__init__(request)
        self.build, self.connection = build, connection
        self.translator = build.translator.only(self.language)
