"""What differs between two warehouses."""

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
    return found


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
