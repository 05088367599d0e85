"""The plain data that passes from stage to stage."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import Literal, NamedTuple, get_args

Value = float | str
Basis = Literal["profile", "header", "figures"]
"""What named a column, from the strongest to the weakest."""


def weakest(bases: Iterable[Basis]) -> Basis:
    return max(bases, key=get_args(Basis).index)


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    INFO = "info"


class Kind(StrEnum):
    BUSHING = "bushing"
    SHRINK_DISC = "shrink_disc"
    COUPLING = "coupling"


class Place(NamedTuple):
    """Where something is printed. `column_index` counts from 1, and is None in running text."""

    source_id: str
    page: int | None
    line: int
    column_index: int | None

    @property
    def position(self) -> tuple[int, int]:
        """Orders the lines of one source."""
        return self.page or 0, self.line


class Key(NamedTuple):
    """What a value is about. The subject is a part, or a series, material or machine if the attribute says so."""

    subject: str
    attribute: str
    condition: str


class Observation(NamedTuple):
    """What one catalog prints about one attribute of one subject."""

    key: Key
    value: Value
    raw_text: str
    place: Place


@dataclass(frozen=True, slots=True)
class Part:
    part_id: str
    series: str
    variant: str
    size: float | None
    """The bore that the designation stands for, where a maker profile tells how to read it."""
    outer_diameter: float | None = None
    """The outer diameter, where the designation holds that too."""
    kind: Kind = Kind.BUSHING
    protection: str | None = None
    """Against corrosion, where the catalog's words for its finish tell."""
    is_designated: bool = True
    """Whether its designation tells its series. If not, a title or the file's name does."""


@dataclass(frozen=True, slots=True)
class Notice:
    """Something that extraction repaired, or could not read. It becomes a finding."""

    kind: str
    severity: Severity
    summary: str
    place: Place
    raw_text: str
    should_read: str | None = None
    cause: str | None = None
    """The summary of the one finding that many notices with this cause make together."""


def format_condition(**qualifiers: Value) -> str:
    return ";".join(
        f"{name}={value}" if isinstance(value, str) else f"{name}={value:g}"
        for name, value in sorted(qualifiers.items())
    )


def parse_condition(condition: str) -> dict[str, str]:
    return dict(pair.split("=", 1) for pair in condition.split(";") if pair)


@cache
def rated_shaft(condition: str) -> float | None:
    """The shaft that a shrink disc's rating holds for. Any other part grips a shaft of its own bore."""
    shaft = parse_condition(condition).get("shaft_mm")
    return float(shaft) if shaft else None


class Breach(NamedTuple):
    """A staged row that fails a check, with the values that the check looked at."""

    check: str
    description: str
    values: tuple[tuple[Key, Value], ...]
