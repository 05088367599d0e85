"""A value in question, and what was decided about it."""

from dataclasses import dataclass, field

from shaftlock.model import Key, Severity, Value
from shaftlock.reconcile.results import Reason, Status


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
    alternatives: list[Key] = field(default_factory=list)
    """The suspects that may be wrong in its stead: the evidence cannot tell which."""

    def is_in_doubt(self, printed: Value) -> bool:
        return printed != self.served or self.status != Status.RESOLVED
