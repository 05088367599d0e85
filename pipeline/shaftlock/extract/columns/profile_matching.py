"""Which table each entry of a profile is about, and whether it counts that table's columns as they are cut.

A profile outlives the release that it was written for, and a later one may cut a table otherwise.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from shaftlock.errors import InputError
from shaftlock.extract.columns.column import BORE_FIELDS, RATINGS, SKIP, Column, NamedTable
from shaftlock.extract.columns.figures.sample import figures_of, sampled_rows
from shaftlock.extract.columns.figures.search import WITNESSES, Assignment, best_assignment
from shaftlock.extract.columns.profile import Profile, TableProfile, header_text, widths_of
from shaftlock.extract.statements import Cell
from shaftlock.extract.tables.grid import Grid
from shaftlock.extract.tables.row_kinds import filled_width, is_header
from shaftlock.extract.weights import CLEAR_LEAD
from shaftlock.messages import Message
from shaftlock.model import Kind

_FEWEST_MOVED_TOGETHER = 2


def with_profile(
    tables: Mapping[Grid, NamedTable], profile: Profile, decimal_mark: str | None
) -> dict[Grid, NamedTable]:
    """`tables` are as header and figures name them. An entry replaces that, or else a warning says why it does not."""
    named, grids = dict(tables), [grid for grid in tables if grid.body]
    entries = _entries_of(grids, profile)
    for grid, entry in entries.items():
        own = tables[grid]
        given = entry.apply(_cut_meant(grid, own.grid, entry))
        if _is_miscounted(given, own, decimal_mark) if given else own.is_of_bushings:
            why = Message("its names stand over other columns than the figures show")
            named[grid] = _with_warning(_with_settings(own, entry), entry, why)
        elif given:
            named[grid] = _with_diameters(given, own)
    free = [grid for grid in grids if grid not in entries]
    for entry in profile.tables:
        if fitting := [grid for grid in entries if entries[grid] is entry]:
            _require_one_header(entry, fitting)
        else:
            named |= _without_entry(entry, free, named)
    return named


def _entries_of(grids: Sequence[Grid], profile: Profile) -> dict[Grid, TableProfile]:
    """An entry that fits no table strictly has the one that it fits loosely, if there is just one."""
    entries = {grid: entry for grid in grids if (entry := profile.for_table(grid))}
    for entry in profile.tables:
        if entry not in entries.values():
            as_wide = (grid for grid in grids if grid not in entries and len(entry.columns) in widths_of(grid))
            fitting = [grid for grid in as_wide if entry.selector.fits(grid, loosely=True)]
            entries |= dict.fromkeys(fitting, entry) if len(fitting) == 1 else {}
    return entries


def _cut_meant(grid: Grid, best: Grid, entry: TableProfile) -> Grid:
    """Where it is not clear at which cell the rows begin, an entry's `line` is one on which a row does."""
    bodies = [best.body, grid.body, *(body for _, body in grid.rivals)] if best.doubts else []
    meant = (body for body in bodies if any(row.line == entry.selector.line for row in body))
    return replace(best, body=next(meant, best.body))


def _is_miscounted(given: NamedTable, own: NamedTable, decimal_mark: str | None) -> bool:
    """Whether names stand the same way off the columns that have them without a profile, and clearly fit there.

    entry    bore  outer  torque  thrust  skip
    figures  part  bore   outer   torque  thrust

    One who corrects a column moves one name, swaps two, or picks other columns that physics bears out as well.
    The columns that a file delimits itself are the same in every release.
    """
    is_other_cut = given.grid.body[-1] is not own.grid.body[-1]
    if not own.is_of_bushings or not own.grid.is_rebuilt or is_other_cut:
        return False
    width, by_distance = len(given.columns), defaultdict[int, list[Column]](list)
    for column in (column for column in given.columns if column.field not in (None, SKIP)):
        places = _indexes(own, column.field or "")
        for place in places if column.index not in places else ():
            by_distance[(place - column.index) % width].append(column)
    distance, together = max(by_distance.items(), key=lambda pair: len(pair[1]), default=(0, []))
    if len(together) < _FEWEST_MOVED_TOGETHER:
        return False
    as_given = _as_headed(given.grid, given.columns, decimal_mark)
    held = {(field, reading.figures.column.index) for field, reading in as_given.fields.items()}
    is_held = all((column.field, column.index) in held for column in together if column.field in WITNESSES)
    # Ratings that hold where they stand may be a person's choice, even if those beside them fit better.
    choices = [given.columns] if is_held else [given.columns, together]
    as_moved = (_as_headed(given.grid, _moved(given.columns, each, distance), decimal_mark) for each in choices)
    return any(each.points > as_given.points + CLEAR_LEAD for each in as_moved)


def _moved(columns: Sequence[Column], some: Sequence[Column], distance: int) -> list[Column]:
    """The columns with some moved to the right. Those that pass the end of the row begin it."""
    moved = [column.named(SKIP) if column in some else column for column in columns]
    for column in some:
        index = (column.index + distance) % len(columns)
        moved[index] = replace(column, index=index)
    return moved


def _as_headed(grid: Grid, columns: list[Column], decimal_mark: str | None) -> Assignment:
    """What the figures bear out of some names, taken as the table's header."""
    return best_assignment(figures_of(grid, columns, sampled_rows(grid), decimal_mark), []).best


def _with_diameters(given: NamedTable, own: NamedTable) -> NamedTable:
    """A shrink disc's entry with the bore and the shafts that it leaves out, where its figures would be wrong without.

    entry    part  shaft  skip   skip    torque      The first shaft would pass for the bore,
    figures  bore  shaft  shaft  torque  torque      and be given the torque of the second.
    """
    shafts, named_shafts = _indexes(own, "shaft_mm"), _indexes(given, "shaft_mm")
    if given.kind not in (None, Kind.SHRINK_DISC) or not named_shafts or not {*named_shafts} <= {*shafts}:
        return given
    columns, skipped = list(given.columns), _indexes(given, SKIP)
    pairs = ((field, *pair) for field in RATINGS for pair in zip(shafts, _indexes(own, field), strict=False))
    if any(shaft in skipped and rating in _indexes(given, field) for field, shaft, rating in pairs):
        units = {column.field: column.unit for column in given.columns}
        for column in (own.columns[index] for index in _indexes(own, "shaft_mm", *RATINGS) if index in skipped):
            columns[column.index] = replace(column, unit=units.get(column.field, column.unit))
    for index in [] if _indexes(given, *BORE_FIELDS) else _indexes(own, "bore_mm")[:1]:
        if columns[index].field == "part":
            columns.append(columns[index])  # The column is read twice, so that the ids stay.
        if columns[index].field in ("part", SKIP):
            columns[index] = own.columns[index]
    return replace(given, columns=columns)


def _indexes(table: NamedTable, *fields: str) -> list[int]:
    return [column.index for column in table.columns if column.field in fields]


def _without_entry(
    entry: TableProfile, free: Sequence[Grid], tables: Mapping[Grid, NamedTable]
) -> dict[Grid, NamedTable]:
    """An entry that fits no table stops the build, unless the table that it may be about is read without it."""
    meant = [grid for grid in free if entry.selector.fits(grid)]
    meant = meant or [grid for grid in free if entry.selector.fits(grid, loosely=True)]
    read = [grid for grid in meant or free if tables[grid].is_of_bushings]
    if not read:
        widths = sorted({max(map(filled_width, grid.rows)) for grid in tables if len(grid.body) > 1})
        wanted = f"{len(entry.columns)} columns{entry.selector}"
        seen = f"Its tables have {' or '.join(map(str, widths))} columns." if widths else "It has no tables."
        raise InputError(f"{entry.where}: no table of the catalog has {wanted}. {seen}")
    is_one_table = meant and len({(grid.heading and grid.heading.series, grid.width) for grid in read}) == 1
    changed = {grid: _with_settings(tables[grid], entry) if is_one_table else tables[grid] for grid in read}
    why = Message("no table has its {count} columns and its header, title or place", count=len(entry.columns))
    return changed | {read[0]: _with_warning(changed[read[0]], entry, why)}


def _with_settings(table: NamedTable, entry: TableProfile) -> NamedTable:
    """What an entry says of a whole table holds however the columns are counted, and the ids rest on its series."""
    mark = entry.columns[0].decimal_mark
    columns = [replace(column, decimal_mark=mark or column.decimal_mark) for column in table.columns]
    return replace(table, columns=columns, series=entry.series, kind=entry.kind)


def _with_warning(table: NamedTable, entry: TableProfile, why: str) -> NamedTable:
    grid = table.grid
    summary = Message(
        "The columns of table {number} in the profile of {catalog} are not used: {why}. Header and figures name them "
        "instead. `shaftlock inspect` drafts a new entry.",
        number=entry.number,
        catalog=grid.source_id,
        why=why,
    )
    warning = Cell(grid.start, grid.place(grid.body[0])).warning("unused_profile_entry", summary)
    return replace(table, notices=[*table.notices, warning])


def _require_one_header(entry: TableProfile, fitting: Sequence[Grid]) -> None:
    lines = {header_text(grid): grid.rows[0].line for grid in fitting if any(map(is_header, grid.header))}
    if len(lines) > 1 and not any(entry.selector):
        raise InputError(
            f"{entry.where}: the tables at lines {' and '.join(map(str, lines.values()))} have "
            f'{len(entry.columns)} columns but unlike headers. Add header = "…" with words of the one meant.'
        )
