"""The addresses, and the guards on every request and answer."""

from collections.abc import Callable
from functools import partial

from flask import Flask, Response, request, send_file
from werkzeug.exceptions import HTTPException, SecurityError
from werkzeug.routing import BaseConverter
from werkzeug.wrappers import Response as Answer

from shaftlock.database import UNBOUND
from shaftlock.errors import InputError
from shaftlock.messages import Message
from shaftlock.report.page import TEMPLATES
from shaftlock.web import browsing, findings, originals, selecting
from shaftlock.web.visit import OWN_TEMPLATES, Visit, Visitor
from shaftlock.web.warehouse import Warehouse

LOOPBACK = "127.0.0.1"
# Any other name may be a web site's, which has pointed it at this computer to read the pages.
_HOSTS = [LOOPBACK, "localhost"]
_PAGES: dict[str, Callable[..., Answer]] = {
    "/": browsing.home,
    "/series/<name:name>": browsing.series,
    "/parts/<name:name>": browsing.part,
    "/pages/<source_id>/<int(min=1):number>": originals.catalog_page,
    "/select": selecting.select,
    "/report": findings.report,
    "/errata/<name:name>": findings.errata,
}
_FILES = (TEMPLATES / "style.css", TEMPLATES / "filters.js", OWN_TEMPLATES / "web.css")
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; script-src 'self'; img-src data:; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-cache",
    "Vary": "Accept-Language",
}


class _Name(BaseConverter):
    """The rest of the path. A designation may hold anything, a slash too."""

    regex = "(?s:.+)"
    part_isolating = False


def create_app(warehouse: Warehouse) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config["TRUSTED_HOSTS"] = _HOSTS
    app.url_map.converters["name"] = _Name
    app.url_map.merge_slashes = False
    app.url_map.strict_slashes = False
    for rule, page in _PAGES.items():
        app.add_url_rule(rule, page.__name__, partial(_answer, warehouse, page))
    for path in _FILES:
        app.add_url_rule(f"/static/{path.name}", path.name, partial(send_file, path))
    app.register_error_handler(HTTPException, _refuse)
    app.after_request(_guarded)
    return app


def _answer(warehouse: Warehouse, page: Callable[..., Answer], **names: object) -> Answer:
    try:
        with warehouse.reading() as build, build.connection.cursor() as connection:
            return page(Visit(request, build, connection), **names)
    except InputError as error:
        return Visitor(request).refusal(503, Message("The warehouse cannot be read"), str(error))
    except UNBOUND:
        advice = Message("An earlier shaftlock built this warehouse. Run “shaftlock build” to rebuild it.")
        return Visitor(request).refusal(501, Message("The warehouse lacks what was asked for"), advice)


def _refuse(error: HTTPException) -> Answer:
    if isinstance(error, SecurityError):
        return Response(f"This server answers only as {' or '.join(_HOSTS)}.\n", 400, mimetype="text/plain")
    title = Message("There is no such page") if error.code == 404 else Message(error.name)
    page = Visitor(request).refusal(error.code or 500, title)
    page.headers.extend((name, value) for name, value in error.get_headers() if name not in page.headers)
    return page


def _guarded(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    return response
