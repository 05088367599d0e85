"""One part's calculation as a page to print and file. Every figure on it comes from the warehouse's macros."""

import re
from importlib.metadata import version
from pathlib import Path

from duckdb import DuckDBPyConnection

from shaftlock.database import literal
from shaftlock.display.html import templates_in
from shaftlock.sizing.calculation import Calculation
from shaftlock.sizing.duty import unit_of, words_of
from shaftlock.sizing.ranking import figure, rounded_up
from shaftlock.sizing.record.section import section_of
from shaftlock.sizing.selection import arguments, named_rows, struct

_JINJA = templates_in(Path(__file__).parent)


class _References:
    """Numbers the catalogs in the order in which they are first cited, so that `acme:12` is printed as `[1] 12`."""

    def __init__(self, sources: list[dict[str, str]]) -> None:
        self._sources = {source["source_id"]: source for source in sources}
        self._place = re.compile(rf"(?<![^ (])({'|'.join(map(re.escape, self._sources))}):(?=p?\d)")
        self.cited: list[dict[str, str]] = []

    def shortened(self, text: str) -> str:
        return self._place.sub(lambda place: f"[{self._number(place[1])}]\xa0", text)

    def _number(self, source_id: str) -> int:
        if self._sources[source_id] not in self.cited:
            self.cited.append(self._sources[source_id])
        return self.cited.index(self._sources[source_id]) + 1


def record_page(connection: DuckDBPyConnection, calculation: Calculation) -> str:
    duty, row = vars(calculation.duty), calculation.row
    margins = f"FROM _margins({struct(arguments(duty))}) WHERE part_id = {literal(row.part_id)} ORDER BY position"
    checks = named_rows(connection, margins)
    for check in checks:
        check["places"] = calculation.places(check["inputs"]) or ["maker profile"] * (check["capacity"] is not None)
    references = _References(named_rows(connection, "FROM sources"))
    return _JINJA.get_template("record.html").render(
        row=row,
        duty=[(words_of(name), value, unit_of(name)) for name, value in duty.items() if value is not None],
        section=section_of(calculation),
        checks=checks,
        sections=calculation.sections(),
        references=references,
        version=version("shaftlock"),
        figure=figure,
        rounded_up=rounded_up,
    )
