"""The catalogs that have pages to draw, and `/pages/SOURCE_ID/N`: one of those pages as a picture."""

import io
from collections.abc import Container
from contextlib import suppress
from pathlib import Path

from duckdb import DuckDBPyConnection
from flask import Response, abort

from shaftlock.database import UNBOUND
from shaftlock.errors import InputError
from shaftlock.messages import Message
from shaftlock.read.scan import PICTURE_SUFFIXES
from shaftlock.report.rows import fetch
from shaftlock.sealing import digest_of_file
from shaftlock.web.visit import OWN_STYLE, Visit
from shaftlock.web.warehouse import Build

_SOURCES = "SELECT source_id, folder, file_name, sha256 FROM sources JOIN _source_settings USING (source_id)"


def originals(build: Build, connection: DuckDBPyConnection, only: Container[str] | None = None) -> dict[str, Path]:
    """Each is sought in the `raw` beside the warehouse's folder, then where it was built from. It must be unchanged."""
    files = {}
    with suppress(*UNBOUND):  # An older warehouse does not know where its catalogs were.
        for source in fetch(connection, _SOURCES):
            has_pages = Path(source.file_name).suffix.lower() in (".pdf", *PICTURE_SUFFIXES)
            if has_pages and (only is None or source.source_id in only):
                folders = (build.path.absolute().parent.parent / "raw", Path(source.folder))
                paths = (folder / source.file_name for folder in folders)
                if path := next((path for path in paths if _sha256(path) == source.sha256), None):
                    files[source.source_id] = path
    return files


def _sha256(path: Path) -> str | None:
    with suppress(OSError):
        return digest_of_file(path)
    return None


def catalog_page(visit: Visit, source_id: str, number: int) -> Response:
    from shaftlock.read.pdf.crop import draw_area

    if not (path := originals(visit.build, visit.connection, [source_id]).get(source_id)):
        abort(404)
    try:
        picture, _ = draw_area(path, number, (0, 0, 0, 0), whole_pages=True)
    except InputError as error:
        return visit.refusal(404, Message("There is no such page"), str(error))
    png = io.BytesIO()
    picture.save(png, format="PNG")
    return Response(png.getvalue(), mimetype="image/png", headers=OWN_STYLE)
