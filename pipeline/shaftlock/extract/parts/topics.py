"""Which series a catalog is speaking of, followed from title to title."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from shaftlock.extract.parsers.designations import Mentions, Scope
from shaftlock.extract.parsers.markup import heading_text
from shaftlock.extract.parsers.numbers import UnreadableError
from shaftlock.extract.tables.grid import Grid, Item
from shaftlock.model import Part
from shaftlock.read.document import Text

_LONGEST_TITLE_WORDS = 40
_SHORTEST_SIDE_TABS = 3


@dataclass(frozen=True)
class Topic:
    """What is being spoken of at one place in a catalog."""

    mentions: Mentions
    only_series: tuple[Scope, ...]
    """The catalog's series, if it has just one."""
    scopes: tuple[Scope, ...] = ()
    """What the last title or table of parts named."""
    titled: bool = False
    """Whether a title has come since the last table."""

    def find(self, text: str) -> tuple[tuple[Scope, ...], str]:
        """The scopes that a text names here, and what else it says."""
        return self.mentions.find(text, self.scopes[-1].series if self.scopes else None)

    def whole_series(self) -> tuple[Scope, ...]:
        """Every part of the series being spoken of."""
        return tuple(dict.fromkeys(Scope(scope.series) for scope in self.scopes)) or self.only_series

    def table_scopes(self) -> tuple[Scope, ...]:
        """What a table that names no series is about: only a title of its own says, or else nothing does."""
        return self.scopes if self.titled else self.only_series

    def title_scopes(self, text: str) -> tuple[Scope, ...]:
        """What a line names, if it is a title: it starts with a series, and is no sentence."""
        title = heading_text(text)
        if not self.mentions.starts(title) or re.search(r"[.。]$|。", title):
            return ()
        try:
            scopes, rest = self.find(title)
        except UnreadableError:
            return ()
        if len(rest) > _LONGEST_TITLE_WORDS or re.search(r"\d", rest) or any(scope.sizes for scope in scopes):
            return ()
        return scopes


def follow_topics(items: Sequence[Item], last_parts: Mapping[Grid, Part], topic: Topic) -> Iterator[tuple[Item, Topic]]:
    """Each line and table, but for side tabs, with its topic. `last_parts` has the last part that a table lists."""
    tabs = _side_tabs(items, topic)
    for position, item in enumerate(items):
        if isinstance(item, Grid):
            yield item, topic
            part = last_parts.get(item)
            scopes = (Scope(part.series, frozenset({part.variant})),) if part else topic.scopes
            topic = replace(topic, scopes=scopes, titled=False)
        elif position not in tabs:
            if scopes := topic.title_scopes(item.text):
                topic = replace(topic, scopes=scopes, titled=True)
            yield item, topic


def _side_tabs(items: Sequence[Item], topic: Topic) -> set[int]:
    """The positions of page furniture: runs of lines that each hold just the name of another series.

    ETP-T
    ETP-E
    ETP-A
    """
    tabs: set[int] = set()
    run: dict[str, int] = {}
    for position, item in enumerate([*items, None]):
        name = _bare_name(item.text, topic) if isinstance(item, Text) else None
        if name is None or name in run:
            if len(run) >= _SHORTEST_SIDE_TABS:
                tabs.update(run.values())
            run = {}
        if name is not None:
            run[name] = position
    return tabs


def _bare_name(text: str, topic: Topic) -> str | None:
    scopes = topic.title_scopes(text)
    return scopes[0].series if len(scopes) == 1 and not topic.find(heading_text(text))[1] else None
