"""Step 2: what does each column hold, and in which unit?"""

from collections.abc import Sequence
from dataclasses import replace

from shaftlock.extract.columns.column import NamedTable
from shaftlock.extract.columns.figures import name_by_figures, with_best_cut
from shaftlock.extract.columns.lengths import length_units
from shaftlock.extract.columns.profile import Profile
from shaftlock.extract.columns.profile_matching import with_profile
from shaftlock.extract.columns.repairs import read_header
from shaftlock.extract.tables.grid import Grid, Item


def name_columns(
    items: Sequence[Item], grids: list[Grid], profile: Profile, decimal_mark: str | None
) -> dict[Grid, NamedTable]:
    """Each table with its columns: by the profile where that has an entry for it, or else by header and figures."""
    tables = {grid: read_header(with_best_cut(grid, decimal_mark)) for grid in grids}
    tables |= name_by_figures(tables, decimal_mark)
    tables = with_profile(tables, profile, decimal_mark)
    return {grid: replace(tables[grid], length_unit=unit) for grid, unit in length_units(items, tables).items()}
