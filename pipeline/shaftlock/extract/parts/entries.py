"""The parts that each row of a catalog's tables introduces, each with an id of its own."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.parsers.values import is_blank
from shaftlock.extract.parts.finishes import Finish, finishes_of
from shaftlock.extract.parts.listing import KeyedTable
from shaftlock.extract.parts.series import kind_of, series_by_title
from shaftlock.extract.tables.grid import Grid, Item
from shaftlock.model import Kind, Part
from shaftlock.schema.makers import SERIES
from shaftlock.schema.vocabulary import squeeze

_SAME_DIAMETER = 0.01
"""A diameter may be printed in inches in one table, and rounded in millimetres in another."""


class Entry(NamedTuple):
    """A part in a row. A row has several if it has a part number for each finish."""

    part: Part
    finish: Finish | None = None


class _Listed(NamedTuple):
    """A row's first part, under the name that it has if no other part claims that."""

    part: Part
    table: KeyedTable
    position: int
    size: str
    """Its d and D as printed."""
    outer_mm: float | None
    twin: int
    """Which of the unlike rows with that name and size it is, in its table."""


def list_entries(tables: Sequence[KeyedTable], items: Sequence[Item]) -> dict[Grid, list[list[Entry]]]:
    """For each table, the entries of each row of its body."""
    titles = series_by_title(tables)
    listed = [each for table in tables for each in _listed(table, titles.get(table.grid))]
    kinds = {each.part.series: each.part.kind for each in listed if each.part.kind != Kind.BUSHING}
    finishes = {table.grid: finishes_of(table, items) for table in tables if table.part_columns[1:]}
    entries: dict[Grid, list[list[Entry]]] = {table.grid: [[] for _ in table.grid.body] for table in tables}
    for each, part_id in zip(listed, _ids(listed), strict=True):
        part = replace(each.part, part_id=part_id, kind=kinds.get(each.part.series, Kind.BUSHING))
        entries[each.table.grid][each.position] = list(_entries(part, each, finishes.get(each.table.grid, [])))
    return entries


def _listed(table: KeyedTable, title: str | None) -> Iterator[_Listed]:
    kind, outers = kind_of(table), table.millimetres("outer_diameter_mm")
    twins: dict[tuple[str, str], list[tuple[str, ...]]] = defaultdict(list)
    for position, (name, label, size) in enumerate(
        zip(table.row_names, table.row_labels, table.row_sizes, strict=True)
    ):
        if table.has_designations:
            part = table.designated.get(name)
            if part and title and part.series not in SERIES:
                part = replace(part, series=label or title, variant="", is_designated=False)
            elif part and part.series not in SERIES and _is_fuller_series(label, part):
                part = replace(part, series=label)
        else:
            series = label or title or ""
            part = (
                Part(f"{series} {name}", series, "", None, is_designated=False)
                if re.search(r"\d", name) and size
                else None
            )
        if part:
            # With no designation to say that two rows are one part, they are two, unless they are the same.
            cells, seen = table.grid.body[position].cells, twins[part.part_id, size]
            if not seen or (cells not in seen and not table.has_designations and kind != Kind.SHRINK_DISC):
                seen.append(cells)
            twin = seen.index(cells) if cells in seen else 0
            yield _Listed(replace(part, kind=kind), table, position, size, outers[position], twin)


def _is_fuller_series(label: str, part: Part) -> bool:
    """The type AB 12 shows that the designation AB12.020 is not of a series AB."""
    own, printed, designation = map(squeeze, (part.series, label, part.part_id))
    return len(printed) > len(own) and designation.startswith(printed) and designation != printed


def _ids(listed: list[_Listed]) -> list[str]:
    """Parts that share a name add to it what tells them apart: the series, then the size, then a count.

    RCK 15 28          RCK 15 30x55          RCK 15 40x80          RCK 15 40x80 (2)
    """
    by_name: dict[str, list[_Listed]] = defaultdict(list)
    for each in listed:
        by_name[each.part.part_id].append(each)
    return [_id(each, by_name[each.part.part_id]) for each in listed]


def _id(own: _Listed, namesakes: list[_Listed]) -> str:
    name, series = own.part.part_id, own.part.series
    kin = [other for other in namesakes if other.part.series == series]
    if series in SERIES and own.table.has_designations:
        # Under a maker's designation, another D in another table is a misprint. In the same table it is another part.
        if all(_are_as_wide(one, other) for one, other in combinations(kin, 2) if one.table is other.table):
            return name
    elif len(kin) < len(namesakes) and series not in SERIES:
        name = f"{series} {name}"
    same = [other for other in kin if _are_as_wide(own, other)]
    if len(same) < len(kin):
        size = next(other.size for other in same if other.outer_mm or other is same[-1])
        name = f"{name} {size}" if own.table.has_designations else f"{series} {size}"
    return f"{name} ({own.twin + 1})" if own.twin else name


def _are_as_wide(one: _Listed, other: _Listed) -> bool:
    return not one.outer_mm or not other.outer_mm or math.isclose(one.outer_mm, other.outer_mm, rel_tol=_SAME_DIAMETER)


def _entries(part: Part, listed: _Listed, finishes: list[Finish]) -> Iterator[Entry]:
    if not finishes:
        yield Entry(part)
        return
    cells = listed.table.grid.body[listed.position].cells
    for column, finish in zip(listed.table.part_columns, finishes, strict=True):
        own, name = replace(part, protection=finish.protection), clean("".join(cells[column.index : column.index + 1]))
        if column.index == listed.table.key.index:
            yield Entry(own, finish)
        elif not is_blank(name):
            yield Entry(replace(own, part_id=name, variant=finish.label.text.casefold()), finish)


def rated_entries(table: KeyedTable, lead: KeyedTable, entries: Mapping[Grid, list[list[Entry]]]) -> list[list[Entry]]:
    """The entries of a table of ratings: those of the row with the same bore in its table of dimensions."""
    by_bore: dict[str, list[list[Entry]]] = defaultdict(list)
    for bore, own in zip(lead.row_bores, entries[lead.grid], strict=True):
        by_bore[bore].append(own)
    counts, seen, found = Counter(table.row_bores), Counter[str](), []
    for bore in table.row_bores:
        # A bore that stands twice is joined only if it does so in both tables, and then in order.
        found.append(by_bore[bore][seen[bore]] if bore and len(by_bore[bore]) == counts[bore] else [])
        seen[bore] += 1
    return found
