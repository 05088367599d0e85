"""The screws that a value names, as far as they can be evidence."""

from shaftlock.extract.parsers.screws import Screws, parse_screws, thread_diameter
from shaftlock.model import Value


def screws_in(value: Value | None) -> Screws | None:
    """A misprinted M0 scales nothing. A thread is the same with its series, as in #10-32UNF, and without."""
    screws = parse_screws(value) if isinstance(value, str) else None
    if not screws or not thread_diameter(screws.thread):
        return None
    return screws._replace(thread=screws.thread.partition("UN")[0])
