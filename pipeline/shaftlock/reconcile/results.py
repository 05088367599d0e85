"""What reconciliation gives: facts to serve, and findings to look at."""

import hashlib
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from shaftlock.model import Basis, Key, Observation, Place, Severity, Value
from shaftlock.schema.attributes import ATTRIBUTES, plain


class Status(StrEnum):
    AGREED = "agreed"
    SINGLE_SOURCE = "single_source"
    RESOLVED = "resolved"
    DISPUTED = "disputed"
    SUSPECT = "suspect"
    OVERRIDDEN = "overridden"


@dataclass(slots=True)
class Fact:
    key: Key
    value: Value
    status: Status
    reason: str
    witnesses: int
    """How many independent catalogs print this value."""
    checked_by: str = ""
    suggestion: Value | None = None
    finding_id: str | None = None
    basis: Basis = "header"


class FindingCell(NamedTuple):
    place: Place
    raw_text: str
    suspect: bool
    key: Key | None = None
    value: Value | None = None
    should_read: str | None = None
    unsafe: bool | None = None
    """Whether the printed value errs on the unsafe side; None where there is no telling."""

    @property
    def printed(self) -> Value:
        """What a ruling must expect of this cell."""
        return self.raw_text if self.value is None else self.value


class Reason(NamedTuple):
    rule: str
    text: str


@dataclass
class Finding:
    kind: str
    severity: Severity
    summary: str
    identity: str
    """What the finding is about, in words that hold no file name or line, so that its id outlasts both."""
    cells: list[FindingCell]
    evidence: list[Reason] = field(default_factory=list)
    series: str | None = None
    state: str = "open"
    ruling_reason: str | None = None
    other_identities: set[str] = field(default_factory=set)
    """What its parts would be called as findings of their own. A ruling may hold the id of any of them."""

    @property
    def finding_id(self) -> str:
        return id_of(self.identity)


def id_of(identity: str) -> str:
    return "F-" + hashlib.sha256(identity.encode()).hexdigest()[:10]


def witness_cell(observation: Observation) -> FindingCell:
    return FindingCell(observation.place, observation.raw_text, False, observation.key, observation.value)


def suspect_cell(observation: Observation, right: Value | None, *, certain: bool = True) -> FindingCell:
    """A cell held to be wrong. Only a `certain` value is given as what it should read."""
    safe, unsafe = ATTRIBUTES[observation.key.attribute].safe, None
    if safe and isinstance(right, float) and isinstance(observation.value, float):
        unsafe = observation.value > right if safe == "lower" else observation.value < right
    should_read = plain(right) if certain and right is not None else None
    return witness_cell(observation)._replace(suspect=True, should_read=should_read, unsafe=unsafe)
