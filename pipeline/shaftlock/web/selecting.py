"""`/select`: the form, the ranked parts, and a part's calculation record."""

from collections import Counter, defaultdict
from itertools import chain
from typing import Any, NamedTuple

from duckdb import DuckDBPyConnection
from flask import redirect
from werkzeug.wrappers import Response

from shaftlock.errors import InputError
from shaftlock.messages import Message
from shaftlock.sizing import shafts
from shaftlock.sizing.calculation import calculate
from shaftlock.sizing.duty import LOADS, Duty
from shaftlock.sizing.record import record_page
from shaftlock.sizing.request import PARAMETERS, Request, parse_request
from shaftlock.sizing.selection import candidates
from shaftlock.sizing.shafts import OnShaft
from shaftlock.web import form
from shaftlock.web.address import EXPLAIN, Address
from shaftlock.web.charts import Chart, Curve, Mark, axes_for, curves
from shaftlock.web.visit import OWN_STYLE, Visit
from shaftlock.web.warehouse import Build

_SUGGESTIONS = {
    "hub-material": "SELECT material FROM materials ORDER BY 1",
    "shaft-tolerance": "SELECT DISTINCT shaft_tolerance FROM shaft_tolerances ORDER BY 1",
    "maker": "SELECT DISTINCT maker FROM series ORDER BY 1",
    "series": "SELECT series FROM series ORDER BY 1",
}


class Results(NamedTuple):
    duty: dict[str, Any]
    """By option, as it was understood."""
    ranked: list[OnShaft]
    verdicts: Counter[str]
    charts: list[Chart]
    nearest_bores: list[float]
    has_load: bool
    remarks: list[Message]


def select(visit: Visit) -> Response:
    address, results = Address(visit), None
    if address.has_empty_fields and not address.problems:
        # A form sends all its fields. The address to share has those that were filled in.
        return redirect(visit.link("/select", address.query()))
    try:
        request = parse_request(address.typed)
        _require_a_question(address, request)
        if address.typed and not address.problems:
            wanted = request.wanted(visit.connection)
            if EXPLAIN in address.typed:
                return _record(visit.connection, Duty(**request.given), address.typed[EXPLAIN][0])
            results = _results(visit, request, wanted)
    except InputError as error:
        address.blame(error)
    status, suggestions = 400 if address.problems else 200, visit.build.kept(_suggestions)
    return visit.page("select.html", status, form=form, address=address, suggestions=suggestions, results=results)


def _require_a_question(address: Address, request: Request) -> None:
    if "shaft_mm" in request.given or address.problems:
        return
    if EXPLAIN in address.typed:
        address.problems["shaft"] = Message("A calculation record needs a shaft diameter.")
    elif address.typed and not request.given.keys() & LOADS:
        address.problems["shaft"] = Message("Give a shaft diameter, or a load to find one for.")


def _record(connection: DuckDBPyConnection, duty: Duty, part: str) -> Response:
    page = record_page(connection, calculate(connection, duty, part)).encode("utf-8", "replace")
    return Response(page, mimetype="text/html", headers=OWN_STYLE)


def _results(visit: Visit, request: Request, wanted: str) -> Results:
    given, bores = request.given, []
    if "shaft_mm" in given:
        duty = Duty(**given)
        ranked = [OnShaft(duty.shaft_mm, part) for part in candidates(visit.connection, duty, wanted)]
        bores = [] if ranked else shafts.nearest_bores(visit.connection, duty, wanted)
    else:
        ranked = shafts.smallest(visit.connection, given, wanted)
    return Results(
        duty={option: given[name] for option, name in PARAMETERS.items() if name in given},
        ranked=ranked,
        verdicts=Counter(part.verdict for _, part in ranked),
        charts=_charts(visit.build.kept(curves), ranked),
        nearest_bores=bores,
        has_load=bool(given.keys() & LOADS),
        remarks=list(request.remarks.values()),
    )


def _charts(all_curves: dict[str, list[Curve]], ranked: list[OnShaft]) -> list[Chart]:
    """One for each series, all to one scale. The duty differs among them, as their makers' factors do."""
    duties: dict[str, Mark] = {}
    rated: dict[str, list[Mark]] = defaultdict(list)
    for shaft_mm, part in ranked:
        if part.series in all_curves:
            duties.setdefault(part.series, Mark(shaft_mm, part.combined_load_nm))
            if part.rated_torque_nm and part.rated_torque_nm > 0:
                rated[part.series].append(Mark(shaft_mm, part.rated_torque_nm, part.verdict, part.part_id))
    if not duties:
        return []
    drawn = [curve for series in duties for curve in all_curves[series]]
    axes = axes_for(chain(duties.values(), *rated.values(), *drawn))
    return [Chart(series, *axes, all_curves[series], rated[series], duty) for series, duty in duties.items()]


def _suggestions(_: Build, connection: DuckDBPyConnection) -> dict[str, list[str]]:
    return {option: [row[0] for row in connection.execute(query).fetchall()] for option, query in _SUGGESTIONS.items()}
