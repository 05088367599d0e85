"""Summaries of whole series: cards of labels and values, bullet lists, and charts of ranges."""

import re

from shaftlock.extract.context import Context, heading_text
from shaftlock.extract.designations import Scope
from shaftlock.extract.layout import Grid
from shaftlock.extract.ledger import Cell, Claim, Ledger, Subject, TableRecord
from shaftlock.extract.phrases import read_phrase
from shaftlock.extract.row_kinds import filled, is_card_row
from shaftlock.extract.values import Style, unit_of
from shaftlock.model import Severity, Value, format_condition
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.units import SAME, conversion

_SUMMARISED = {
    "torque_nm": ("summary_max_torque_nm", "torque_range"),
    "thrust_n": ("summary_max_thrust_n", "thrust_range"),
    "bore_mm": ("summary_max_bore_mm", "bore_range"),
}
_LABEL_AND_VALUE = re.compile(r"(\D{2,30}?) ((?:φ ?|-)?\d[\d.,~ ]{0,20}[^\d\s]{1,5})")
_BAR = re.compile(r"(.+?) ?\[([\d.,]+ ?- ?[\d.,]+) ?([^]]+)\]")


def summary_field(field: str, text: str) -> str:
    """Said of a whole series, a rating or a bore is its largest value, or its range."""
    if field not in _SUMMARISED:
        return field
    largest, span = _SUMMARISED[field]
    return span if re.search(r"\d ?[-~] ?\d", text) and "/" not in text else largest


def claim(ledger: Ledger, subject: Subject, attribute: str, condition: str, value: Value, cell: Cell) -> None:
    """Record a value. A quote stays with the series, and names its variant in the condition."""
    if isinstance(subject, str) or ATTRIBUTES[attribute].about != "quote":
        ledger.claims.append(Claim(subject, attribute, condition, value, cell))
        return
    for scope in subject:
        variants = [format_condition(variant=variant or "standard") for variant in sorted(scope.variants or ())]
        ledger.claims.extend(Claim(scope.series, attribute, variant, value, cell) for variant in variants or [""])


def is_card(grid: Grid) -> bool:
    return not grid.header and 2 * sum(map(is_card_row, grid.body)) > len(grid.body)


def read_card(grid: Grid, context: Context, ledger: Ledger) -> TableRecord:
    scopes = tuple(map(Scope, dict.fromkeys(scope.series for scope in context.table_scopes())))
    if not scopes:
        return TableRecord(grid, "series summary", "no title says which series it is about")
    for row in grid.body:
        *label, value = (cell for index in range(len(row.cells)) if (cell := ledger.cell(row, index)).text)
        if not _read_pair(" ".join(cell.text for cell in label), value, value.text, scopes, ledger):
            summary = f'The line "{" ".join(filled(row))}" of a summary is not understood.'
            ledger.notice("unknown_column", Severity.WARNING, summary, value)
    return TableRecord(grid, "series summary")


def read_summary_line(line: Cell, context: Context, ledger: Ledger) -> bool:
    """Read a bullet such as "Max. torque 17000 N·m" under the title of a series."""
    pair = _LABEL_AND_VALUE.fullmatch(heading_text(line.raw_text)) if context.titled else None
    if not pair or not read_phrase(pair[1]).languages:
        return False
    return _read_pair(pair[1], line, pair[2], context.whole_series(), ledger)


def _read_pair(label: str, cell: Cell, text: str, scopes: tuple[Scope, ...], ledger: Ledger) -> bool:
    phrase = read_phrase(label)
    if phrase.field not in (*ATTRIBUTES, "temperature_range"):
        return False
    field = summary_field(phrase.field, text)
    to_unit = conversion(phrase.unit, unit_of(field) or "") if phrase.unit else SAME
    if to_unit is None:
        return False
    for attribute, value in ledger.read(field, cell, Style(to_unit, ledger.decimal_mark), text):
        claim(ledger, scopes, attribute, "", value, cell)
    return True


def is_range_chart(grid: Grid) -> bool:
    return 2 * sum(any(_BAR.fullmatch(text) for text in filled(row)) for row in grid.body) > len(grid.body)


def read_range_chart(grid: Grid, context: Context, ledger: Ledger) -> TableRecord:
    """Each row has a bar such as `ETP-T [40-18000 N·m]`, in whatever column, and then a range of bores."""
    for row in grid.body:
        scopes: tuple[Scope, ...] = ()
        for cell in (ledger.cell(row, index) for index in range(len(row.cells))):
            readings: list[tuple[str, Value]] = []
            if bar := _BAR.fullmatch(cell.text):
                scopes = context.mentions.find(bar[1], context.recent)[0]
                ranges = [(name, conversion(bar[3], unit_of(name) or "")) for name in ("torque_range", "thrust_range")]
                known = [(name, to_unit) for name, to_unit in ranges if to_unit and scopes]
                if not known:
                    ledger.unreadable(cell, "the range of a known series")
                for name, to_unit in known:
                    readings += ledger.read(name, cell, Style(to_unit, ledger.decimal_mark), bar[2])
            elif scopes and cell.text:
                readings += ledger.read("bore_range", cell, Style(SAME, ledger.decimal_mark))
            for attribute, value in readings:
                claim(ledger, scopes, attribute, "", value, cell)
    return TableRecord(grid, "range chart")
