"""Which series a catalog is speaking of, followed from title to title."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from shaftlock.extract.designations import Mentions, Scope
from shaftlock.extract.layout import Grid
from shaftlock.extract.lengths import UnitLine
from shaftlock.extract.markup import clean
from shaftlock.extract.numbers import UnreadableError
from shaftlock.read.document import Text
from shaftlock.schema.makers import Series

_BULLETS = "#■●◆»•·-* "
_LONGEST_TITLE_WORDS = 40
_SHORTEST_SIDE_TABS = 3


def heading_text(text: str) -> str:
    return clean(text).strip(_BULLETS)


@dataclass
class Context:
    own_series: Sequence[Series]
    mentions: Mentions
    scopes: tuple[Scope, ...] = ()
    """What the last title or table of parts named."""
    titled: bool = False
    """Whether a title has come since the last table."""
    last_line: str = ""
    unit_line: UnitLine | None = None
    section: str | None = None
    machine_class: str | None = None
    in_example: bool = False
    example_part: str | None = None
    last_symbol: str | None = None

    @property
    def recent(self) -> str | None:
        return self.scopes[-1].series if self.scopes else None

    def whole_series(self) -> tuple[Scope, ...]:
        """Every part of the series being spoken of, which is the only one if the catalog has only one."""
        names = [scope.series for scope in self.scopes] or [series.name for series in self._only_series()]
        return tuple(map(Scope, dict.fromkeys(names)))

    def table_scopes(self) -> tuple[Scope, ...]:
        """What a table that names no series is about: only a title of its own says, or else nothing does."""
        return self.scopes if self.titled else tuple(Scope(series.name) for series in self._only_series())

    def title_scopes(self, text: str) -> tuple[Scope, ...]:
        """What a line names, if it is a title: it starts with a series, and is no sentence."""
        title = heading_text(text)
        if not self.mentions.starts(title) or re.search(r"[.。]$|。", title):
            return ()
        try:
            scopes, rest = self.mentions.find(title, self.recent)
        except UnreadableError:
            return ()
        if len(rest) > _LONGEST_TITLE_WORDS or re.search(r"\d", rest) or any(scope.sizes for scope in scopes):
            return ()
        return scopes

    def side_tabs(self, items: Sequence[Text | Grid]) -> set[int]:
        """The positions of page furniture: runs of lines that each hold just the name of another series."""
        tabs: set[int] = set()
        run: dict[str, int] = {}
        for position, item in enumerate([*items, None]):
            name = self._bare_name(item.text) if isinstance(item, Text) else None
            if name is None or name in run:
                tabs.update(run.values() if len(run) >= _SHORTEST_SIDE_TABS else ())
                run = {}
            if name is not None:
                run[name] = position
        return tabs

    def _bare_name(self, text: str) -> str | None:
        scopes = self.title_scopes(text)
        return scopes[0].series if len(scopes) == 1 and not self.mentions.find(heading_text(text))[1] else None

    def _only_series(self) -> Sequence[Series]:
        return self.own_series if len(self.own_series) == 1 else ()
