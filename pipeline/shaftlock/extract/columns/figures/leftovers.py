"""The columns that no relation names, but their look or their symbol does."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from shaftlock.extract.columns.column import SKIP, Column
from shaftlock.extract.columns.figures.measures import Fields
from shaftlock.extract.columns.figures.sample import Figures
from shaftlock.extract.columns.figures.search import symbols_by_position
from shaftlock.extract.parsers.values import unit_of
from shaftlock.extract.tables.grid import Grid
from shaftlock.extract.tables.likeness import Form, form_of

_SHORTEST_CODE = 4


def designation_columns(grid: Grid, columns: Sequence[Column], bore: int) -> Iterator[Column]:
    """Codes that tell the sizes apart are designations. Before the bore, a word or code that repeats is a type."""
    has_part, has_type = (any(column.field == field for column in columns) for field in ("part", "series"))
    sizes = len(set(grid.texts(bore)))
    for column in (column for column in columns if not column.field and grid.texts(column.index)):
        texts = grid.texts(column.index)
        forms = Counter(map(form_of, texts))
        are_codes = 2 * forms[Form.CODE] > len(texts)
        are_long = min(map(len, texts)) >= _SHORTEST_CODE
        if column.index < bore:
            is_designation = 2 * len(set(texts)) > sizes > 1 and (are_codes or (are_long and "".join(texts).isdigit()))
        else:
            is_designation = not has_part and are_codes and are_long and len(set(texts)) >= sizes
        if is_designation:
            yield column.by_figures("other_designation" if has_part else "part")
            has_part = True
        elif column.index < bore and not forms[Form.NUMBER] + forms[Form.SCREW] and max(map(len, texts)) > 1:
            yield column.by_figures(SKIP if has_type else "series")
            has_type = True


def dimensions_in_order(grid: Grid, figures: Sequence[Figures], fields: Fields) -> Iterator[Column]:
    """The lengths that a scattered header names by its order, if that puts D where the figures have it."""
    bore, outer = fields.get("bore_mm"), fields.get("outer_diameter_mm")
    if not bore or bore.figures.grid is not grid:
        return
    held = {reading.position: name for name, reading in fields.items()}
    in_order = {at: field for at, field in symbols_by_position(bore, "bore_mm").items() if at > bore.position}
    if any(field == "outer_diameter_mm" and held.get(at) != field for at, field in in_order.items()):
        return
    taken, by_position = set(fields), {each.position: each for each in figures if each.grid is grid}
    for position, field in in_order.items():
        each, units = by_position.get(position), {unit_of(name or "bore_mm") for name in (held.get(position), field)}
        if field and held.get(position) == field:
            continue
        if not each or each.is_thread or units != {"mm"}:
            return
        if field and field not in (*taken, "shaft_mm") and position not in held:
            taken.add(field)
            yield each.column.by_figures(field, (outer or bore).unit)


def dimensions_by_symbol(grid: Grid, figures: Sequence[Figures], columns: Sequence[Column]) -> list[Column]:
    """A length whose symbol and unit stand among words that are not known, as in `Kokonaispituus L [mm]`."""
    named: dict[str, list[Column]] = defaultdict(list)
    for each in (each for each in figures if each.grid is grid and not columns[each.column.index].field):
        symbols = [field for run in each.own.symbols for field in run if field and field.startswith("dim_")]
        if len(symbols) == 1 and (units := each.own.units_for("mm")) and not each.is_thread:
            named[symbols[0]].append(each.column.by_figures(symbols[0], units[0]))
    taken = {column.field for column in columns}
    return [own[0] for field, own in named.items() if field not in taken and len({each.index for each in own}) == 1]
