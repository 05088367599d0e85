"""Tables of service factors: by kind of load across, or by driver down."""

from shaftlock.extract.context import Context
from shaftlock.extract.layout import Grid
from shaftlock.extract.ledger import Cell, Claim, Ledger, TableRecord
from shaftlock.extract.markup import clean
from shaftlock.extract.row_kinds import filled
from shaftlock.extract.values import Style
from shaftlock.model import format_condition
from shaftlock.read.document import Row
from shaftlock.schema.vocabulary import choice

_FACTORS = {"load_class": "service_factor", "load_direction": "repeated_load_factor"}
_NO_SERIES = "no title says which series it is about"


def _labels(grid: Grid) -> tuple[str, Row] | None:
    for row in grid.rows[:3]:
        for kind in _FACTORS:
            if sum(choice(kind, text) is not None for text in filled(row)) >= 2:
                return kind, row
    return None


def is_load_table(grid: Grid) -> bool:
    return _labels(grid) is not None


def read_load_table(grid: Grid, context: Context, ledger: Ledger) -> TableRecord:
    labels = _labels(grid)
    if not labels or not context.whole_series():
        return TableRecord(grid, "service factors", _NO_SERIES)
    kind, row = labels
    for index, label in enumerate(row.cells):
        if name := choice(kind, clean(label)):
            _claim(_FACTORS[kind], format_condition(**{kind: name}), ledger.cell(grid.rows[-1], index), context, ledger)
    return TableRecord(grid, "service factors")


def is_driver_table(grid: Grid) -> bool:
    return all(len(cells := filled(row)) == 2 and choice("driver", cells[0]) for row in grid.rows)


def read_driver_table(grid: Grid, context: Context, ledger: Ledger) -> TableRecord:
    if not context.machine_class or not context.whole_series():
        return TableRecord(grid, "service factors", "no title says which series and class of machine it is about")
    for row in grid.rows:
        label, factor = (cell for index in range(len(row.cells)) if (cell := ledger.cell(row, index)).text)
        condition = format_condition(driver=choice("driver", label.text) or "", machine_class=context.machine_class)
        _claim("service_factor", condition, factor, context, ledger)
    return TableRecord(grid, "service factors")


def _claim(attribute: str, condition: str, cell: Cell, context: Context, ledger: Ledger) -> None:
    for _, value in ledger.read(attribute, cell, Style(decimal_mark=ledger.decimal_mark)):
        ledger.claims.extend(Claim(scope.series, attribute, condition, value, cell) for scope in context.whole_series())
