"""A value in question and what was decided about it, and a fault that puts many values in question."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from shaftlock.model import Key, Notice, Observation, Severity, Value
from shaftlock.reconcile.results import Reason, Status


@dataclass(frozen=True, eq=False)
class Fault:
    """One mistake that spoils whole rows or columns of one catalog."""

    kind: str
    rule: str
    severity: Severity
    summary: str
    why: str
    identity: str
    cells: Mapping[Observation, Value | None]
    """Every cell that it touches, with what that should read where the fault tells."""
    other_identities: Sequence[str] = ()
    gain: float = 0.0
    """How much better its table fits with it mended, if a trial found it."""
    notices: Sequence[Notice] = ()
    """What extraction said, if that found it."""


@dataclass
class Case:
    key: Key
    kind: str
    severity: Severity
    status: Status
    served: Value
    reason: str
    evidence: list[Reason] = field(default_factory=list)
    witnesses: list[Key] = field(default_factory=list)
    suggestion: Value | None = None
    cause: tuple[str, ...] | None = None
    """What it has in common with the other cases of one systematic difference or fault."""
    change: tuple[str, ...] | None = None
    """What it has in common with all that one edition changed in its series."""
    lag: str | None = None
    """In words, what a superseding edition changed, and which catalogs have not followed."""
    repeats: Key | None = None
    """The suspect whose figure it repeats, if that is all there is against it."""
    alternatives: list[Key] = field(default_factory=list)
    """The suspects that may be wrong in its stead: the evidence cannot tell which."""

    def is_in_doubt(self, printed: Value) -> bool:
        return printed != self.served or self.status != Status.RESOLVED
