"""Evidence from the other variants of the same size."""

from typing import NamedTuple

from shaftlock.messages import Message
from shaftlock.model import Key, Part, Value
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.evidence.base import Verdict, evidence, log_ratio, strength
from shaftlock.reconcile.evidence.patterns import Level, level_of
from shaftlock.reconcile.evidence.precision import rounding_of
from shaftlock.reconcile.wording import rounded, show
from shaftlock.schema.attributes import TABULATED

_MOSTLY = 0.8
_LEAST_TOLERANCE = 0.06
_LEAST_RATIO_TOLERANCE = 0.08
# These are set by hand for each variant, and follow one another only roughly.
_LEAST_RATIO_TOLERANCE_OF = {"price_jpy": 0.25, "tightening_torque_nm": 0.25}
_LOOSEST_RATIO = 0.2
_EXACT, _FINE_MISS = 0.035, 0.14
# Variants that are equal over this many sizes are not different in one of them by design.
_LONG_RUN = 13


class _Kinship(NamedTuple):
    sizes: int
    equal: int
    ratio: Level | None

    @property
    def are_equal(self) -> bool:
        return self.equal >= 3 and self.equal >= _MOSTLY * self.sizes


@evidence(*(name for name in TABULATED if name != "bore_mm"), "price_jpy")
def matches_siblings(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """Variants share a body. Where their other sizes are equal, or in a steady ratio, this size is too."""
    equal: list[Verdict] = []
    in_ratio: list[Verdict] = []
    for sibling in catalog.siblings(part):
        theirs = catalog.beliefs.get((sibling.part_id, key.attribute, key.condition))
        other = Key(sibling.part_id, key.attribute, key.condition)
        if not theirs or catalog.is_one_cell(key, other):
            continue
        kinship = _kinship(catalog, part, sibling, key)
        if miss := _misses_exact_ratio(catalog, key, value, other, kinship):
            in_ratio.append(miss)
        elif kinship.are_equal:
            equal.append(_as_equal(value, other, theirs, kinship))
            if value == theirs:
                return equal[-1]
        elif kinship.ratio and kinship.ratio.tolerance <= _LOOSEST_RATIO:
            in_ratio.append(_in_ratio(value, other, float(theirs), kinship.ratio))
    return max(equal or in_ratio, key=lambda verdict: verdict.weight, default=None)


def _as_equal(value: Value, other: Key, theirs: Value, kinship: _Kinship) -> Verdict:
    if value == theirs:
        weight = 1.0
    elif isinstance(theirs, float) and theirs > 0 and abs(deviation := log_ratio(value, theirs)) > _LEAST_TOLERANCE:
        weight = strength(deviation, _LEAST_TOLERANCE)
    else:
        weight = -1.0 if kinship.equal >= _LONG_RUN or isinstance(theirs, str) else -0.5

    def explain() -> str:
        return Message(
            "{part} has {value}, and the two variants are equal in {equal} of {sizes} sizes.",
            part=other.subject,
            value=show(other, theirs),
            equal=kinship.equal,
            sizes=kinship.sizes,
        )

    return Verdict(weight, explain, theirs, [other])


def _in_ratio(value: Value, other: Key, theirs: float, ratio: Level) -> Verdict:
    expected = theirs * ratio.usual
    tolerance = max(ratio.tolerance, _LEAST_RATIO_TOLERANCE_OF.get(other.attribute, _LEAST_RATIO_TOLERANCE))
    weight = 0.6 * strength(log_ratio(value, expected), tolerance)

    def explain() -> str:
        return Message(
            "{part} has {value}, and the steady ratio of {ratio:.3g} between the two variants gives {expected}.",
            part=other.subject,
            value=show(other, theirs),
            ratio=ratio.usual,
            expected=show(other, rounded(expected)),
        )

    return Verdict(weight, explain, expected, [other])


def _misses_exact_ratio(catalog: Catalog, key: Key, value: Value, other: Key, kinship: _Kinship) -> Verdict | None:
    """A variant's loads are often computed from another's. Then a miss of a few per cent is more than rounding."""
    ratio, theirs = kinship.ratio, catalog.number(*other)
    if key.attribute not in ("torque_nm", "thrust_n") or not theirs or not ratio or ratio.tolerance > _EXACT:
        return None
    deviation = abs(log_ratio(value, theirs * ratio.usual))
    if not _EXACT < deviation < _FINE_MISS:
        return None
    rounding = 0 if kinship.are_equal else rounding_of(catalog, key if ratio.usual < 1 else other)
    return _in_ratio(value, other, theirs, ratio)._replace(weight=-1.0) if deviation > 2 * rounding else None


def _kinship(catalog: Catalog, part: Part, sibling: Part, key: Key) -> _Kinship:
    column = catalog.column(key)

    def learn() -> _Kinship:
        pairs = [
            (mine, yours)
            for own in catalog.line(part)
            if (other := catalog.in_variant(own, sibling.variant))
            and (mine := catalog.beliefs.get(catalog.cell(own, column)))
            and (yours := catalog.beliefs.get(catalog.cell(other, column)))
        ]
        ratios = [a / b for a, b in pairs if isinstance(a, float) and isinstance(b, float) and a > 0 and b > 0]
        return _Kinship(len(pairs), sum(a == b for a, b in pairs), level_of(ratios))

    return catalog.learned(part, (sibling.variant, column), learn)
