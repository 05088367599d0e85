"""What differs between two warehouses."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from shaftlock.database import serving

_QUERIES = {
    "part": "SELECT part_id, NULL, NULL, maker || ', series ' || series FROM parts",
    "value": """
        SELECT part_id, attribute, condition, coalesce(value_text, printf('%.12g', value)), status
        FROM (FROM facts UNION ALL FROM reference_facts)
    """,
    "finding": """
        SELECT finding_id, NULL, NULL, concat(severity, ', ' || nullif(state, 'open'), ': ', summary) FROM findings
    """,
}
_SOURCES = "SELECT source_id, maker || ', ' || language FROM sources ORDER BY 1"
_PRINTINGS = """
SELECT source_id, part_id, attribute, condition, count(*)
FROM (FROM observations UNION ALL FROM statements) GROUP BY ALL
"""

_Name = tuple[str, str | None, str | None]


class Change(NamedTuple):
    what: str
    change: str
    name: str
    attribute: str | None
    condition: str | None
    old: str | None
    new: str | None


def changes(old: Path, new: Path) -> list[Change]:
    """The values of a part that is new or gone are not listed one by one."""
    before, after = _content(old), _content(new)
    in_one_only = {name[0] for name in before["part"].keys() ^ after["part"].keys()}
    found = []
    for what in _QUERIES:
        for name in sorted(before[what].keys() | after[what].keys()):
            was, now = before[what].get(name), after[what].get(name)
            if was != now and not (what == "value" and name[0] in in_one_only):
                found.append(Change(what, _how_changed(was, now), *name, was, now))
    told = {change[2:5] for change in found if change.what == "value"}
    return found + list(_printings(old, new, lambda name: name[0] in in_one_only or name in told))


def _printings(old: Path, new: Path, is_told: Callable[[_Name], bool]) -> Iterator[Change]:
    """What a catalog prints more or less often than it did, although the same is served: a row dropped or doubled."""
    (old_sources, before), (new_sources, after) = _printed(old), _printed(new)
    successors = _successors(old_sources, new_sources)
    for source_id in sorted(old_sources.keys() - successors.keys()):
        yield Change("source", "gone", source_id, None, None, old_sources[source_id], None)
    for source_id in sorted(new_sources.keys() - successors.values()):
        yield Change("source", "new", source_id, None, None, None, new_sources[source_id])
    for earlier, later in successors.items():
        for how, names in (("gone", before[earlier] - after[later]), ("new", after[later] - before[earlier])):
            untold = sorted(name for name in names if not is_told(name))
            for part_id, own in groupby(untold, key=lambda name: name[0]):
                text = f"{', '.join(dict.fromkeys(str(attribute) for _, attribute, _ in own))} in {later}"
                yield Change("row", how, part_id, None, None, *((text, None) if how == "gone" else (None, text)))


def _successors(old: dict[str, str], new: dict[str, str]) -> dict[str, str]:
    """A catalog is followed by itself, or else by the one new file of its maker and language."""
    successors = {source_id: source_id for source_id in old if source_id in new}
    for source_id in (source_id for source_id in old if source_id not in new):
        fitting = [other for other in new if other not in successors.values() and new[other] == old[source_id]]
        if len(fitting) == 1:
            successors[source_id] = fitting[0]
    return successors


def _printed(path: Path) -> tuple[dict[str, str], dict[str, Counter[_Name]]]:
    """Each source's maker and language, and how often it prints each value."""
    with serving(path) as connection:
        counts: dict[str, Counter[_Name]] = defaultdict(Counter)
        for source_id, part_id, attribute, condition, count in connection.execute(_PRINTINGS).fetchall():
            counts[source_id][part_id, attribute, condition] = count
        return dict(connection.execute(_SOURCES).fetchall()), counts


def _how_changed(was: str | None, now: str | None) -> str:
    if was is None:
        return "new"
    return "gone" if now is None else "changed"


def _content(path: Path) -> dict[str, dict[_Name, str]]:
    with serving(path) as connection:
        return {
            what: {row[:3]: _described(*row[3:]) for row in connection.execute(query).fetchall()}
            for what, query in _QUERIES.items()
        }


def _described(text: str, status: str | None = None) -> str:
    """A value that only gains or loses a witness has not changed; one that comes into doubt has."""
    return f"{text} ({status})" if status in ("disputed", "suspect", "overridden") else text
