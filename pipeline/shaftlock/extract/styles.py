"""How the figures of each column are printed: their unit and their decimal mark."""

import re
from collections import defaultdict
from collections.abc import Iterator

from shaftlock.extract.context import Context
from shaftlock.extract.headers import Column
from shaftlock.extract.layout import Grid, texts_of
from shaftlock.extract.ledger import Cell, Ledger
from shaftlock.extract.lengths import likely_unit
from shaftlock.extract.markup import has_lost_sign
from shaftlock.extract.numbers import decimal_mark_of, parse_number, separator_in_doubt
from shaftlock.extract.profile import SKIP
from shaftlock.extract.values import COMPOUND_FIELDS, LOST_SIGN, Style, is_blank, own_unit, unit_of
from shaftlock.model import Severity
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.makers import Series
from shaftlock.schema.units import SAME, conversion

NOT_VALUES = ("part", "size", "unit_note", SKIP)
_UNITS_THAT_GO_WITHOUT_SAYING = (None, "", "°", "times")
_FAR_BEYOND_POSSIBLE = 8
_POINT_IS_CUSTOM = re.compile(r"lb|pound|psi|[\u3040-\u9fff]", re.IGNORECASE)

Styled = tuple[Column, Style]


def value_columns(
    columns: list[Column], grid: Grid, series: Series | None, context: Context, ledger: Ledger
) -> list[Styled]:
    """The columns that can be read, and how. Each of the others that holds anything is noted."""
    by_meaning: dict[tuple[str | None, str], list[Styled]] = defaultdict(list)
    for column in columns:
        if column.field in NOT_VALUES:
            continue
        texts = [text for text in texts_of(grid, column.index) if not is_blank(text)]
        if not texts and column.field not in ("tolerance_offer", "finish"):
            continue
        header = _header(column, grid, ledger)
        has_own_units = not column.unit and [bool(own_unit(column.field or "", text)) for text in texts]
        if unit_of(column.field or "") == "mm" and has_own_units and not all(has_own_units):
            column.unit = _length_unit(columns, grid, series, context, header, ledger)
        if style := _style(column, texts, header, ledger):
            by_meaning[column.field, column.condition_text].append((column, style))
        else:
            column.field = None
    readable = [styled for rivals in by_meaning.values() for styled in _of_one_meaning(rivals, grid, ledger)]
    return _with_decimal_marks(readable, grid, ledger)


def _header(column: Column, grid: Grid, ledger: Ledger) -> Cell:
    return Cell(column.header, ledger.place(grid.rows[0], column.index))


def _length_unit(
    columns: list[Column], grid: Grid, series: Series | None, context: Context, header: Cell, ledger: Ledger
) -> str:
    stated = next((column.unit for column in columns if column.field == "unit_note"), None)
    if known := stated or (series and series.length_unit):
        return known
    likely = likely_unit(grid, columns, context.last_line)
    if context.unit_line and context.unit_line.serves(likely):
        return context.unit_line.unit
    summary = f'No unit is printed for lengths, and "{likely or "mm"}" is assumed. A unit line or a profile settles it.'
    ledger.notice("assumed_unit", Severity.WARNING, summary, header)
    return likely or "mm"


def _style(column: Column, texts: list[str], header: Cell, ledger: Ledger) -> Style | None:
    why = f" In its header, {LOST_SIGN}." if has_lost_sign(column.header) else ""
    if column.field == "other_designation":
        summary = f'The column "{column.header}" holds other designations of the same parts, and was passed over.'
        ledger.notice("repeated_column", Severity.WARNING, summary, header)
        return None
    if column.field is None or (column.field not in ATTRIBUTES and column.field not in COMPOUND_FIELDS):
        name = f'"{column.header}"' if column.header else f'with no header that starts "{texts[0]}"'
        ledger.notice("unknown_column", Severity.WARNING, f"The column {name} is not in the vocabulary.{why}", header)
        return None
    unit = unit_of(column.field)
    if unit is None or unit in _UNITS_THAT_GO_WITHOUT_SAYING:
        return Style()
    if not column.unit and any(own_unit(column.field, text) or "°" in text for text in texts):
        return Style(None)
    if to_unit := conversion(column.unit or "", unit):
        return Style(to_unit, None, conversion(column.second_unit or "", unit))
    summary = f'The column "{column.header}" has no unit that converts to {unit}.{why}'
    ledger.notice("unknown_unit", Severity.WARNING, summary, header)
    return None


def _of_one_meaning(rivals: list[Styled], grid: Grid, ledger: Ledger) -> list[Styled]:
    """Two columns in two units are twins, led by the dataset's unit. Unlike figures in one unit leave it open."""
    if len(rivals) == 1:
        return rivals
    if len(rivals) == 2 and rivals[0][1].conversion != rivals[1][1].conversion:
        leader, twin = sorted(rivals, key=lambda styled: styled[1].conversion != SAME)
        leader[0].twin = twin[0]
        return [leader, twin]
    if len({(style, *texts_of(grid, column.index)) for column, style in rivals}) == 1:
        return rivals[:1]
    headers = " and ".join(f'"{column.header}"' for column, _ in rivals)
    summary = f"The columns {headers} are read as one attribute, but differ. A profile tells which is meant."
    for column, _ in rivals:
        ledger.notice("repeated_column", Severity.WARNING, summary, _header(column, grid, ledger))
        column.field = None
    return []


def _with_decimal_marks(styled: list[Styled], grid: Grid, ledger: Ledger) -> list[Styled]:
    if mark := ledger.source.decimal_mark:
        return [(column, style._replace(decimal_mark=mark)) for column, style in styled]
    table_mark = ledger.decimal_mark or _mark_by_possibility(styled, grid, ledger)
    marked = []
    for column, style in styled:
        texts = texts_of(grid, column.index)
        mark = table_mark or decimal_mark_of(texts)
        marked.append((column, style._replace(decimal_mark=None if _belies(mark, texts) else mark)))
    return marked


def _belies(mark: str | None, texts: list[str]) -> bool:
    """Under 850 and 900, a 4.900 is in doubt even in a file that writes 0.5 elsewhere."""
    if mark is None or not any(mark in text for text in texts):
        return False
    others = [text for text in texts if separator_in_doubt(text) != mark]
    if len(others) == len(texts):
        return False
    return all(text.isdigit() or is_blank(text) for text in others) and any(len(text) > 2 for text in others)


def _mark_by_possibility(styled: list[Styled], grid: Grid, ledger: Ledger) -> str | None:
    """No bushing has a bore of a thousand inches, so 1.000 in tells the mark of its whole table."""
    shown = {mark: column for column, style in styled for mark in _only_possible_marks(column, style, grid)}
    if not shown:
        return _mark_by_custom(styled, grid, ledger)
    if len(shown) > 1:
        return None
    mark, column = shown.popitem()
    summary = f'The decimal mark is taken to be "{mark}": the figures under "{column.header}" allow no other.'
    ledger.notice("assumed_decimal_mark", Severity.INFO, summary, _header(column, grid, ledger))
    return mark


def _mark_by_custom(styled: list[Styled], grid: Grid, ledger: Ledger) -> str | None:
    """Where pounds are used, and in Japan and China, a comma is never the decimal mark."""
    texts = [text for column, _ in styled for text in texts_of(grid, column.index)]
    if set(filter(None, map(separator_in_doubt, texts))) != {","} or decimal_mark_of(texts):
        return None
    for column, _ in styled:
        if _POINT_IS_CUSTOM.search(column.header):
            summary = f'A comma is taken to group thousands, as it does under headers such as "{column.header}".'
            ledger.notice("assumed_decimal_mark", Severity.INFO, summary, _header(column, grid, ledger))
            return "."
    return None


def _only_possible_marks(column: Column, style: Style, grid: Grid) -> Iterator[str]:
    attribute = ATTRIBUTES.get(column.field or "")
    if not attribute or not attribute.range or not style.conversion or attribute.whole:
        return
    low, high = attribute.range
    for text in filter(separator_in_doubt, texts_of(grid, column.index)):
        for mark, other in (".,", ",."):
            value, rival = (style.conversion.apply(parse_number(text, either)) for either in (mark, other))
            if low <= value <= high and not low / _FAR_BEYOND_POSSIBLE < rival < high * _FAR_BEYOND_POSSIBLE:
                yield mark
