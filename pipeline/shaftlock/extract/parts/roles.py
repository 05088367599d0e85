"""Which tables introduce parts, which only rate those of another table, and which are of other products."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from shaftlock.extract.columns.column import SKIP
from shaftlock.extract.parsers.designations import ANY_SERIES
from shaftlock.extract.parts.listing import KeyedTable
from shaftlock.extract.tables.grid import Grid, nearest
from shaftlock.extract.tables.titles import names_other_product, names_own_product

_SIGNS_OF_FRICTION = ("thrust_n", "shaft_pressure_mpa", "hub_pressure_mpa", "shaft_mm")
_MOSTLY = 0.8


class Roles(NamedTuple):
    listings: list[KeyedTable]
    leads: dict[Grid, KeyedTable]
    """For each table that gives ratings by bore, the table of dimensions that lists its parts."""
    foreign: set[Grid]


def table_roles(tables: Sequence[KeyedTable]) -> Roles:
    leads = {table.grid: lead for at, table in enumerate(tables) if (lead := _lead(table, tables, at))}
    rated = [table for table in tables if _is_rated_by_friction(table)]
    foreign = {table.grid for table in tables if table not in leads.values() and _is_foreign(table, rated)}
    own = [table for table in tables if table.grid not in foreign and table.grid not in leads]
    has_designations = any(table.designated for table in own)
    listings = [
        table for table in own if table.designated or table in leads.values() or _lists_by_size(table, has_designations)
    ]
    return Roles(listings, leads, foreign)


def _lead(table: KeyedTable, tables: Sequence[KeyedTable], position: int) -> KeyedTable | None:
    """The nearest table that has the same bores and no ratings.

    Model   d    D            d    Torque
    AB-20   20   47           20   270
    """
    if table.key.field == "part" or not table.has("torque_nm") or not any(table.row_bores):
        return None
    for other in nearest(tables, position, backwards=True):
        sizes = (each.row_sizes if table.has("outer_diameter_mm") else each.row_bores for each in (table, other))
        shared = Counter(filter(None, next(sizes))) & Counter(next(sizes))
        is_unrated = not other.has("torque_nm") and (other.has("outer_diameter_mm") or other.designated)
        if is_unrated and shared.total() >= _MOSTLY * len(table.names):
            return other
    return None


def _lists_by_size(table: KeyedTable, catalog_has_designations: bool) -> bool:
    """Whether the rows of a table with no designations are parts, and not sizes of a series listed elsewhere."""
    if table.has_designations or not table.describes_parts:
        return False
    if table.series:
        return True
    titles = [table.grid.title, table.grid.heading.series if table.grid.heading else ""]
    is_rated, has_outer = table.has("torque_nm"), table.has("outer_diameter_mm")
    is_only_listing = is_rated and has_outer and not catalog_has_designations
    if table.key.field == "size" or (any(map(ANY_SERIES.starts, titles)) and not is_only_listing):
        return False
    if not catalog_has_designations:
        return is_rated or has_outer
    return is_rated and (has_outer or (table.named.is_of_bushings and table.grid.heading is not None))


def _is_rated_by_friction(table: KeyedTable) -> bool:
    return table.has("torque_nm") and (any(map(table.has, _SIGNS_OF_FRICTION)) or not names_other_product(table.grid))


def _is_foreign(table: KeyedTable, rated: Sequence[KeyedTable]) -> bool:
    """Bearings and sprockets have a d and a D too. What they lack is a torque by friction, and their words tell."""
    is_rated_elsewhere = any(other.designated.keys() & table.designated.keys() for other in rated if other != table)
    if table.named.is_profiled or table.profiled_series or is_rated_elsewhere:
        return False
    if any(map(ANY_SERIES.starts, [table.grid.title, table.key.header, *table.names[:1]])):
        return False
    unknown = [column for column in table.columns if column.field in (None, SKIP) and table.grid.texts(column.index)]
    if _is_rated_by_friction(table):
        # Couplings and clutches have a torque too. Beside bushings, they show by what they have in place of screws.
        is_unlike = not _has_signs(table) and len(unknown) > 1 and any(map(_has_signs, rated))
        return is_unlike and not names_own_product(table.grid)
    if names_other_product(table.grid) or (rated and _is_only_a_ring(table, rated)):
        return True
    return not table.has("torque_nm") and len(table.grid.body) > 2 and sum(not each.field for each in unknown) > 1


def _has_signs(table: KeyedTable) -> bool:
    return any(map(table.has, ("screws", "screw_count", "tightening_torque_nm", *_SIGNS_OF_FRICTION)))


def _is_only_a_ring(table: KeyedTable, rated: Sequence[KeyedTable]) -> bool:
    """In a catalog that rates its bushings, whether nothing but a d and a D makes a series look like one."""
    series = {part.series for part in table.designated.values()}
    has_rated_kin = any(part.series in series for other in rated for part in other.designated.values())
    has_signs = table.has("torque_nm") or _has_signs(table)
    return bool(series) and not (has_rated_kin or has_signs or names_own_product(table.grid))
