"""Step 3: which part is each row about?"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from shaftlock.extract.columns.column import NamedTable
from shaftlock.extract.parsers.designations import Mentions, Scope
from shaftlock.extract.parts.entries import list_entries, rated_entries
from shaftlock.extract.parts.listing import keyed_table
from shaftlock.extract.parts.roles import table_roles
from shaftlock.extract.parts.subjects import PartTable, find_subjects
from shaftlock.extract.parts.topics import Topic, follow_topics
from shaftlock.extract.tables.grid import Grid, Item
from shaftlock.model import Part
from shaftlock.schema.makers import SERIES, Series


class Subjects(NamedTuple):
    topics: list[tuple[Item, Topic]]
    """Each line and table, with the series that the catalog is speaking of there."""
    tables: dict[Grid, PartTable]
    """The tables with a row for each part, range of parts or size."""


def identify_parts(items: Sequence[Item], named: Mapping[Grid, NamedTable], decimal_mark: str | None) -> Subjects:
    """The tables that list parts are read first, since titles and summaries name their series before they come."""
    keyed = {grid: table for grid in named if (table := keyed_table(named[grid]))}
    roles = table_roles(list(keyed.values()))
    keyed = {grid: table for grid, table in keyed.items() if table.grid not in roles.foreign}
    entries = list_entries(roles.listings, items)
    entries |= {t.grid: rated_entries(t, roles.leads[t.grid], entries) for t in keyed.values() if t.grid in roles.leads}

    listed = {entry.part.part_id: entry.part for rows in entries.values() for row in rows for entry in row}
    last_parts = {grid: row[0].part for grid, table in keyed.items() for row in entries.get(table.grid, ()) if row}
    topics = list(follow_topics(items, last_parts, _opening_topic(listed.values())))
    tables = {
        item: find_subjects(keyed[item], entries.get(keyed[item].grid), topic, listed, decimal_mark)
        for item, topic in topics
        if isinstance(item, Grid) and item in keyed
    }
    return Subjects(topics, tables)


def _opening_topic(parts: Iterable[Part]) -> Topic:
    variants: dict[str, dict[str, str]] = defaultdict(dict)
    for part in parts:
        variants[part.series][part.variant] = "unknown"
    own = [SERIES.get(name) or Series(name, prefix=name, variants=seen) for name, seen in variants.items()]
    # Only a distinct name can be looked for in running text.
    mentions = Mentions([series for series in own if len(series.name) > 2])
    return Topic(mentions, (Scope(own[0].name),) if len(own) == 1 else ())
