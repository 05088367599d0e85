"""The columns that no relation names, but their look or their order does."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from shaftlock.extract.columns.column import SKIP, Column
from shaftlock.extract.columns.figures.ratings import is_another_shaft
from shaftlock.extract.columns.figures.readings import Reading, beyond, symbols_over
from shaftlock.extract.columns.figures.sample import Figures, fit
from shaftlock.extract.parsers.values import unit_of
from shaftlock.extract.tables.grid import Grid
from shaftlock.extract.tables.likeness import Form, form_of

_SHORTEST_CODE = 4
_LOOSEST_STEP = 0.15
_ITS_RATING = (0.45, 2.2)


def designation_columns(grid: Grid, columns: Sequence[Column], bore: int) -> Iterator[Column]:
    """Codes that tell the rows apart are designations. Before the bore, a word or code that repeats is a type."""
    has_part, has_type = (any(column.field == field for column in columns) for field in ("part", "series"))
    for column in (column for column in columns if not column.field and grid.texts(column.index)):
        texts = grid.texts(column.index)
        forms = Counter(map(form_of, texts))
        are_codes = 2 * forms[Form.CODE] > len(texts)
        are_long = min(map(len, texts)) >= _SHORTEST_CODE
        if column.index < bore:
            is_designation = 2 * len(set(texts)) > len(texts) > 1 and (
                are_codes or (are_long and "".join(texts).isdigit())
            )
        else:
            is_designation = not has_part and are_codes and are_long and len(set(texts)) == len(texts)
        if is_designation:
            yield column.by_figures("other_designation" if has_part else "part")
            has_part = True
        elif column.index < bore and not forms[Form.NUMBER] + forms[Form.SCREW] and max(map(len, texts)) > 1:
            yield column.by_figures(SKIP if has_type else "series")
            has_type = True


def further_shafts(fields: Mapping[str, Reading], free: Sequence[Figures]) -> Iterator[tuple[str, Reading]]:
    """A shrink disc's row may go on with more shafts, each followed by its ratings.

    d    dW   T     dW   T     dW   T
    24   19   170   20   210   21   250
    """
    if "shaft_mm" not in fields or "torque_nm" not in fields:
        return
    group = [(name, fields[name]) for name in ("shaft_mm", "torque_nm", "thrust_n") if name in fields]
    for start in range(len(free) - len(group) + 1):
        others = free[start : start + len(group)]
        fits = [fit((other, 1), (reading.figures, -1)) for other, (_, reading) in zip(others, group, strict=True)]
        are_near = is_another_shaft(others[0], fields["shaft_mm"].figures) and not beyond(fits[1].level, *_ITS_RATING)
        if are_near and fits[0].level * fits[1].level > 0 and max(each.spread for each in fits) < _LOOSEST_STEP:
            yield from (
                (name, reading._replace(figures=other)) for other, (name, reading) in zip(others, group, strict=True)
            )


def dimensions_in_order(grid: Grid, figures: Sequence[Figures], fields: Mapping[str, Reading]) -> Iterator[Column]:
    """The lengths that a scattered header names by its order, if that puts D where the figures have it."""
    bore = fields.get("bore_mm")
    if not bore or bore.figures.grid is not grid:
        return
    held = {reading.figures.position: name for name, reading in fields.items()}
    in_order = {each.position: (each, field) for each, field in symbols_over(bore.figures, figures)}
    if any(field == "outer_diameter_mm" and held.get(at) != field for at, (_, field) in in_order.items()):
        return
    taken = set(fields)
    for position, (each, field) in in_order.items():
        if each.is_thread or unit_of(held.get(position, "bore_mm")) != "mm":
            return
        if field and field not in (*taken, "shaft_mm") and position not in held:
            taken.add(field)
            yield each.column.by_figures(field, bore.unit)


def dimensions_by_symbol(grid: Grid, figures: Sequence[Figures], columns: Sequence[Column]) -> list[Column]:
    """A length whose symbol and unit stand among words that are not known, as in `Kokonaispituus L [mm]`."""
    named: dict[str, list[Column]] = defaultdict(list)
    for each in (each for each in figures if each.grid is grid and not columns[each.column.index].field):
        symbols = [field for field in each.own.fields if field.startswith("dim_")]
        if len(symbols) == 1 and (units := each.own.units_for("mm")) and not each.is_thread:
            named[symbols[0]].append(each.column.by_figures(symbols[0], units[0]))
    taken = {column.field for column in columns}
    return [own[0] for field, own in named.items() if field not in taken and len({each.index for each in own}) == 1]
