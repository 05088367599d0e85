"""Rules that judge one value by the rest of the catalogs. They decide conflicts, and find lone misprints."""

from typing import NamedTuple

from shaftlock.model import Breach, Key, Value
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.evidence import bodies, geometry, hubs, loads, screws, siblings, trend
from shaftlock.reconcile.evidence.base import RULES, Verdict

__all__ = ["Assessment", "assess", "bodies", "geometry", "hubs", "loads", "screws", "siblings", "trend"]

_IMPOSSIBLE = -10.0
_MECHANICS = {
    "thrust_matches_torque",
    "thrust_matches_screws",
    "pressures_balance",
    "matches_body",
    "tightening_torque_matches_thread",
}
_EXCUSE = 0.5


class Assessment(NamedTuple):
    """All the verdicts on one value, by rule."""

    value: Value
    verdicts: dict[str, Verdict]

    @property
    def score(self) -> float:
        return sum(verdict.weight for verdict in self.verdicts.values())

    @property
    def doubt(self) -> float:
        """The weight against the value alone. A step in the trend is by design if the mechanics bear it out."""
        against = {rule: -verdict.weight for rule, verdict in self.verdicts.items() if verdict.weight < 0}
        if against.keys() == {"follows_trend"}:
            return against["follows_trend"] - _EXCUSE * len(_MECHANICS & self.verdicts.keys())
        return sum(against.values())

    def objections(self) -> list[tuple[str, Verdict]]:
        """The verdicts against the value, strongest first."""
        return sorted((item for item in self.verdicts.items() if item[1].weight < 0), key=lambda item: item[1].weight)


def assess(catalog: Catalog, key: Key, value: Value) -> Assessment:
    verdicts = {}
    if key.subject in catalog.sizes:
        part = catalog.parts[key.subject]
        for rule in RULES.get(key.attribute, ()):
            if verdict := rule(catalog, part, key, value):
                verdicts[rule.__name__] = verdict
    for breach in catalog.breaches.get(key, ()):
        # A breach counts while the row's other values are still believed: else one of those explains it.
        if all(printed == (value if other == key else catalog.beliefs.get(other)) for other, printed in breach.values):
            verdicts[breach.check] = _breach_verdict(breach, key)
    if (key, value) in catalog.faults:
        fault, right = catalog.faults[key, value]
        verdicts[fault.rule] = Verdict(_IMPOSSIBLE, lambda: fault.why, right)
    return Assessment(value, verdicts)


def _breach_verdict(breach: Breach, key: Key) -> Verdict:
    others = [other for other, _ in breach.values if other != key]
    return Verdict(-1.0 if others else _IMPOSSIBLE, lambda: breach.description, None, others)
