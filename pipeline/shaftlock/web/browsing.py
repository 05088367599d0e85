"""`/`, `/series/NAME` and `/parts/ID`."""

import re
import unicodedata
from itertools import chain

from duckdb import DuckDBPyConnection
from flask import redirect
from werkzeug.wrappers import Response

from shaftlock import lookup
from shaftlock.database import UNBOUND, literal
from shaftlock.messages import Message
from shaftlock.model import Key
from shaftlock.reconcile.wording import describe, show
from shaftlock.report.page import sources_by_id
from shaftlock.report.rows import QueryRow, fetch, grouped
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.web.charts import Chart, axes_for, curves
from shaftlock.web.findings import findings_of
from shaftlock.web.originals import originals
from shaftlock.web.printed import printed_rows
from shaftlock.web.seats import doubted_values, seats, series_ranges
from shaftlock.web.visit import Visit

_MOST_MATCHES = 200


def home(visit: Visit) -> Response:
    if typed := visit.request.args.get("q", "").strip():
        return _search(visit, typed)
    return visit.page("home.html", ranges=list(visit.build.kept(series_ranges).values()))


def _search(visit: Visit, typed: str) -> Response:
    """The page of that name, if there is one; else the parts that have the text in one of their names."""
    if found := lookup.part_named(visit.connection, typed):
        return redirect(visit.part_link(found.part_id))
    if lookup.series_called(visit.connection, typed):
        return redirect(visit.series_link(typed))
    wanted, names = _folded(typed), lookup.part_names(visit.connection)
    matches = list(dict.fromkeys(part for name, part in names.items() if wanted and wanted in _folded(name)))
    nearest = [] if matches else lookup.nearest_names(visit.connection, typed)
    return visit.page("search.html", typed=typed, matches=matches, most=_MOST_MATCHES, names=nearest)


def _folded(name: str) -> str:
    """`ｅｔｐ ｔ 70` and `ETP-T-70` are alike."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", name).casefold())


def series(visit: Visit, name: str) -> Response:
    """An alias may stand for several series, which are then all shown."""
    if not (names := lookup.series_called(visit.connection, name)):
        return _not_found(visit, Message("There is no series {name}", name=name), name)
    ranges = visit.build.kept(series_ranges)
    listed = [(ranges[each], _chart(visit, each), _rated_parts(visit, each)) for each in names]
    doubted = {part_id for part_id, _, _ in visit.build.kept(doubted_values)}
    return visit.page("series.html", title=", ".join(names), listed=listed, doubted=doubted)


def _rated_parts(visit: Visit, series: str) -> list[QueryRow]:
    """A shrink disc has a row for each of its shafts."""
    shafts = grouped(visit.build.kept(seats), lambda seat: seat.part_id)
    return [
        QueryRow(**vars(part) | vars(seat))
        for part in fetch(visit.connection, lookup.series_query([series]))
        for seat in shafts.get(part.part_id, [part])
    ]


def part(visit: Visit, name: str) -> Response:
    if not (found := lookup.part_named(visit.connection, name)):
        if lookup.series_called(visit.connection, name):
            return redirect(visit.series_link(name))
        return _not_found(visit, Message("There is no part {name}", name=name), name)
    if found.part_id != name:
        return redirect(visit.part_link(found.part_id))
    values = lookup.values_of(visit.connection, name)
    printings = [printing for value in values for printing in value.sources]
    cited = sorted({printing.source_id for printing in printings})
    files = originals(visit.build, visit.connection, cited)
    seat = next(each for each in visit.build.kept(seats) if each.part_id == name)
    return visit.page(
        "part.html",
        part=seat,
        neighbours=_neighbours(visit, seat),
        groups=grouped(map(_in_words, values), lambda value: value.group),
        sources=sources_by_id(visit.connection),
        cited=cited,
        pages=sorted({(each.source_id, each.page or 1) for each in printings if each.source_id in files}),
        excerpts=printed_rows(visit.connection, name, values),
        chart=_chart(visit, found.series, name),
        findings=findings_of(visit, name, files),
        alternatives=_alternatives(visit.connection, name),
    )


def _not_found(visit: Visit, title: Message, name: str) -> Response:
    return visit.refusal(404, title, names=lookup.nearest_names(visit.connection, name))


def _in_words(value: lookup.ServedValue) -> QueryRow:
    key = Key(value.part_id, value.attribute, value.condition)
    printed = value.value_text or "" if value.value is None else value.value
    return QueryRow(fact=value, group=ATTRIBUTES[value.attribute].group, label=describe(key), shown=show(key, printed))


def _neighbours(visit: Visit, own: QueryRow) -> tuple[str | None, str | None]:
    """The next smaller and the next larger part of its variant."""
    alike = (seat for seat in visit.build.kept(seats) if (seat.series, seat.variant) == (own.series, own.variant))
    line = [None, *dict.fromkeys(seat.part_id for seat in alike), None]
    position = line.index(own.part_id)
    return line[position - 1], line[position + 1]


def _chart(visit: Visit, series: str, part_id: str | None = None) -> Chart | None:
    if not (drawn := visit.build.kept(curves).get(series)):
        return None
    own = [mark._replace(kind="own") for mark in chain(*drawn) if mark.part_id == part_id]
    return Chart(series, *axes_for(chain(*drawn)), drawn, own)


def _alternatives(connection: DuckDBPyConnection, part_id: str) -> list[QueryRow] | None:
    """None from an older warehouse, which lacks the macro."""
    try:
        return fetch(connection, f"FROM alternatives({literal(part_id)})")
    except UNBOUND:
        return None
