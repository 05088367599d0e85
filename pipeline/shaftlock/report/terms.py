"""The warehouse's identifiers and places in words."""

from shaftlock.messages import Message

SEVERITIES = {"error": Message("error"), "warning": Message("warning"), "info": Message("info")}
STATES = {"accepted": Message("accepted"), "ruled": Message("ruled")}
STATUSES = {
    "agreed": Message("agreed"),
    "single_source": Message("single source"),
    "resolved": Message("resolved"),
    "disputed": Message("disputed"),
    "suspect": Message("suspect"),
    "overridden": Message("overridden"),
}


def place(page: int | None, line: int) -> Message:
    return Message("page {page}, line {line}", page=page, line=line) if page else Message("line {line}", line=line)
