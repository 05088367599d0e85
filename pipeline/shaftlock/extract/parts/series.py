"""The series and the kind of the parts that a table lists."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations
from statistics import median

from shaftlock.extract.parsers.designations import UNNAMED_SERIES
from shaftlock.extract.parsers.markup import heading_text
from shaftlock.extract.parts.listing import KeyedTable
from shaftlock.extract.tables.grid import Grid
from shaftlock.model import Kind
from shaftlock.schema import vocabulary
from shaftlock.schema.attributes import LENGTHS
from shaftlock.schema.makers import SERIES
from shaftlock.schema.vocabulary import squeeze

_KINDS = {kind: re.compile(vocabulary.term(kind)) for kind in (Kind.SHRINK_DISC, Kind.COUPLING)}
_COUPLING_LENGTH_TO_OUTER = 0.85


def series_by_title(tables: Sequence[KeyedTable]) -> dict[Grid, str]:
    """The series of each table whose designations do not tell it: its title's, or else the file's name.

    Two tables that rate one size differently are never one series, whatever their titles say.
    """
    names = {table.grid: name for table in tables if (name := _name_beyond_designations(table, tables))}
    names |= {
        second.grid: names[first.grid] for first, second in _halves(tables) if {first.grid, second.grid} <= {*names}
    }
    for one, other in combinations([table for table in tables if table.grid in names], 2):
        if names[one.grid] == names[other.grid] and not other.series and _are_other_parts(one, other):
            headings = [table.grid.heading and heading_text(table.grid.heading.line) for table in (one, other)]
            numbered = (f"{names[one.grid]} ({number})" for number in range(2, len(tables) + 2))
            fuller = headings[1] if headings[1] not in (headings[0], names[one.grid]) else None
            names[other.grid] = fuller or next(name for name in numbered if name not in names.values())
    return names


def is_telling(series: str) -> bool:
    """Whether what stands before the size in a designation names a series. A bare letter does not."""
    return series != UNNAMED_SERIES and len(series) > 1


def _title_of(table: KeyedTable) -> str:
    return table.series or (table.grid.heading.series if table.grid.heading else table.grid.source_id)


def _common_series(table: KeyedTable) -> str | None:
    telling = Counter(part.series for part in table.designated.values() if is_telling(part.series))
    return telling.most_common(1)[0][0] if 2 * telling.total() > len(table.designated) else None


def _name_beyond_designations(table: KeyedTable, tables: Sequence[KeyedTable]) -> str | None:
    """None where the designations tell the series. One prefix may serve several, though:

    KL100020 and KL200020 under two titles, or KZ020X047AS and KZ020X038KE each in tables of their own.
    """
    series, variants = _common_series(table), _variants(table)
    if series is None or series in SERIES or table.series:
        return None if series else _title_of(table)
    kin = [other for other in tables if _common_series(other) == series]
    own = [other for other in kin if _variants(other) == variants]
    title, first = _title_of(table), next(iter(table.designated))
    is_fuller = len(squeeze(title)) > len(squeeze(series)) and squeeze(first).startswith(squeeze(title))
    if any(_title_of(other) != title and (is_fuller or _rate_differently(table, other)) for other in own):
        return title
    is_code = len(variants) == 1 and len(min(variants)) > 1
    return f"{series} {min(variants)}" if is_code and len(own) < len(kin) else None


def _halves(tables: Sequence[KeyedTable]) -> Iterator[tuple[KeyedTable, KeyedTable]]:
    """Neighbouring tables with the same designations, one with the ratings and one without."""
    first = None
    for table in tables:
        shared = first.designated.keys() & table.designated.keys() if first else set()
        if first and first.has("torque_nm") != table.has("torque_nm") and 2 * len(shared) > len(table.designated):
            yield first, table
            first = None
        else:
            first = table


def _variants(table: KeyedTable) -> set[str]:
    return {part.variant for part in table.designated.values()}


def _are_other_parts(one: KeyedTable, other: KeyedTable) -> bool:
    """Under another title, the same sizes with the same ratings are other parts if anything else in them differs."""
    shared = _torques(one).keys() & _torques(other).keys()
    is_variant = one.grid.heading != other.grid.heading and one.grid.width == other.grid.width
    rows = [{row.cells for row in table.grid.body} for table in (one, other)]
    return _rate_differently(one, other) or (is_variant and 2 * len(rows[0] & rows[1]) < len(shared) > 2)


def _rate_differently(one: KeyedTable, other: KeyedTable) -> bool:
    ours, theirs = _torques(one), _torques(other)
    shared = ours.keys() & theirs.keys()
    return 2 * sum(ours[size] != theirs[size] for size in shared) > len(shared)


def _torques(table: KeyedTable) -> dict[str, tuple[str, str]]:
    rows = zip(table.row_sizes, table.column_texts("shaft_mm"), table.column_texts("torque_nm"), strict=True)
    return {size: (shaft, torque) for size, shaft, torque in rows if size and torque}


def kind_of(table: KeyedTable) -> Kind:
    """A shrink disc is rated for a shaft. A coupling is as long as it is wide, and presses on no hub."""
    title = table.grid.heading.line if table.grid.heading else table.grid.title
    if table.named.kind or table.column("shaft_mm"):
        return table.named.kind or Kind.SHRINK_DISC
    if table.profiled_series or (table.column("shaft_pressure_mpa") and table.column("hub_pressure_mpa")):
        return Kind.BUSHING
    if titled := [kind for kind, pattern in _KINDS.items() if pattern.search(title)]:
        return titled[0]
    shares = [
        max(filter(None, lengths), default=0) / outer
        for outer, *lengths in zip(*map(table.millimetres, ("outer_diameter_mm", *LENGTHS)), strict=True)
        if outer
    ]
    is_long = shares and median(shares) >= _COUPLING_LENGTH_TO_OUTER
    return Kind.COUPLING if is_long and table.column("shaft_pressure_mpa") else Kind.BUSHING
