"""What each catalog has, what it lacks, and what of it could not be cross-checked."""

from collections.abc import Callable
from operator import attrgetter

from duckdb import DuckDBPyConnection

from shaftlock.messages import Message
from shaftlock.report.rows import QueryRow, fetch, grouped, stored_query
from shaftlock.report.terms import place
from shaftlock.schema.attributes import ATTRIBUTES


def _series(row: QueryRow) -> Message:
    share = Message("{parts} of {total} parts", parts=row.number, total=row.total)
    remark = share if row.is_rated else Message("{share}, no ratings", share=share)
    return Message("{name} ({remark})", name=row.subject, remark=remark)


def _unchecked(row: QueryRow) -> Message:
    return Message("{name} ({remark})", name=ATTRIBUTES[row.subject].called, remark=row.number)


def _set_aside(row: QueryRow) -> Message:
    return Message("{subject}: {text}", subject=place(row.page, row.line), text=Message(row.subject))


def _example(row: QueryRow) -> Message:
    if row.subject is None:
        text = Message("it names no known part")
    elif row.number == 0:
        text = Message("{part}, but no figure that can be checked was recognised", part=row.subject)
    else:
        text = Message("{part}, {number} of its figures", part=row.subject, number=row.number)
    return Message("{subject}: {text}", subject=place(row.page, row.line), text=text)


_TOPICS: dict[str, tuple[Message, Callable[[QueryRow], str]]] = {
    "has": (Message("Has values for"), _series),
    "lacks_series": (Message("Lacks the series"), attrgetter("subject")),
    "lacks": (Message("Lacks what others print"), lambda row: ATTRIBUTES[row.subject].called),
    "unchecked": (Message("Not cross-checked"), _unchecked),
    "set_aside": (Message("Tables set aside"), _set_aside),
    "checked_examples": (Message("Worked examples checked"), _example),
    "unchecked_examples": (Message("Worked examples not checked"), _example),
}


def coverage(connection: DuckDBPyConnection) -> list[QueryRow]:
    """For each catalog its totals, and as `topics` each title with its list."""
    catalogs = fetch(connection, stored_query("coverage"))
    for catalog in catalogs:
        remarks = grouped((QueryRow(**remark) for remark in catalog.remarks), attrgetter("topic"))
        catalog.topics = [
            (title, Message("; ").join(map(in_words, remarks[topic])))
            for topic, (title, in_words) in _TOPICS.items()
            if remarks[topic]
        ]
    return catalogs
