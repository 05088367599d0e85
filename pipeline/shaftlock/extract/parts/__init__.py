"""Step 3: which part is each row about?"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from shaftlock.extract.columns.column import NamedTable
from shaftlock.extract.parsers.designations import UNNAMED_SERIES, Mentions, Scope
from shaftlock.extract.parts.listing import keyed_table
from shaftlock.extract.parts.subjects import PartTable, find_subjects
from shaftlock.extract.parts.topics import Topic, follow_topics
from shaftlock.extract.tables import Item
from shaftlock.extract.tables.grid import Grid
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
    listed = {part.part_id: part for table in keyed.values() for part in table.parts.values()}
    last_parts = {grid: part for grid, table in keyed.items() for part in table.parts.values()}
    topics = list(follow_topics(items, last_parts, _opening_topic(listed.values())))
    tables = {
        item: find_subjects(keyed[item], topic, listed, decimal_mark)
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
    mentions = Mentions([series for series in own if series.name != UNNAMED_SERIES and len(series.name) > 2])
    return Topic(mentions, (Scope(own[0].name),) if len(own) == 1 else ())
