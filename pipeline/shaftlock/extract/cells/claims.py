"""From one cell to what it claims."""

from collections.abc import Iterator, Sequence

from shaftlock.extract.columns.column import Column
from shaftlock.extract.parsers.numbers import AmbiguousNumberError, UnreadableError
from shaftlock.extract.parsers.values import Style, label_of, read_value
from shaftlock.extract.statements import AmbiguousCellError, Cell, Claim, Subject
from shaftlock.extract.tables.grid import Grid
from shaftlock.messages import Message
from shaftlock.model import Notice, format_condition, weakest
from shaftlock.schema.attributes import ATTRIBUTES


def resting_on(columns: Sequence[Column], grid: Grid, statement: Claim | Notice) -> Claim | Notice:
    """A claim with the weakest basis of the columns that it rests on, and with any doubt about them."""
    if isinstance(statement, Notice):
        return statement
    doubt = next(filter(None, (_doubt_on(column, grid) for column in columns)), None)
    basis = weakest(column.basis for column in columns)
    return statement._replace(basis=basis, doubt=doubt) if doubt or basis != statement.basis else statement


def _doubt_on(column: Column, grid: Grid) -> Notice | None:
    """A profile says what a column holds and where rows begin, but cannot sort the cells of mixed columns."""
    of_rows = grid.doubts.get(column.index)
    if column.basis == "profile":
        return of_rows if of_rows and of_rows.kind == "mixed_columns" else None
    return column.doubt or of_rows


def read_cell(
    subject: Subject, field: str, condition: str, cell: Cell, style: Style, text: str | None = None
) -> Iterator[Claim | Notice]:
    """The values in a cell, or in `text` if only that part of it counts; or else a notice that it is unreadable."""
    try:
        readings = read_value(field, cell.text if text is None else text, style)
    except UnreadableError as error:
        yield cell.unreadable(Message("{subject}: {text}", subject=label_of(field), text=error.cause))
        return
    except AmbiguousNumberError as number:
        raise AmbiguousCellError(cell, str(number)) from None
    for attribute, value in readings:
        if isinstance(subject, str) or ATTRIBUTES[attribute].about != "quote":
            yield Claim(subject, attribute, condition, value, cell)
            continue
        # A quote stays with the series, and names its variant in the condition.
        for scope in subject:
            variants = [format_condition(variant=variant or "standard") for variant in sorted(scope.variants or ())]
            yield from (Claim(scope.series, attribute, variant, value, cell) for variant in variants or [condition])
