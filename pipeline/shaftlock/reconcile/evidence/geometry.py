"""Evidence from the shape of a part: what must hold, and what its mass and inertia can be."""

from collections.abc import Callable

from shaftlock import physics
from shaftlock.messages import Message
from shaftlock.model import Key, Part, Value
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.evidence.base import Verdict, evidence, log_ratio, strength
from shaftlock.reconcile.evidence.patterns import Course, is_telling
from shaftlock.reconcile.wording import describe, rounded, show
from shaftlock.schema.attributes import DIAMETERS, LENGTHS

_PROOF = 4.0
_ORDERED = [
    ("bore_mm", "outer_diameter_mm"),
    ("outer_diameter_mm", "dim_d1_mm"),
    ("dim_l_mm", "dim_l1_mm"),
    ("dim_l1_mm", "dim_l2_mm"),
    ("dim_l2_mm", "dim_l1_mm"),
    ("dim_small_l_mm", "dim_l_mm"),
]


@evidence("bore_mm", "outer_diameter_mm")
def matches_designation(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """The size in a designation is the bore. Some designations hold the outer diameter too."""
    named = part.size if key.attribute == "bore_mm" else part.outer_diameter
    if named is None:
        return None
    return Verdict(
        _PROOF if value == named else -2 * _PROOF,
        lambda: Message("The designation says {value}.", value=show(key, named)),
        named,
    )


@evidence(*dict.fromkeys(name for pair in _ORDERED for name in pair))
def dimensions_keep_order(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """D is above d. L1 is at least L, and the like, in a line where the other sizes show that the drawing is so."""
    for smaller, larger in _ORDERED:
        if key.attribute not in (smaller, larger):
            continue
        other = Key(part.part_id, larger if key.attribute == smaller else smaller, "")
        if (figure := catalog.number(*other)) is None:
            continue
        excess = float(value) - figure if key.attribute == smaller else figure - float(value)
        is_wall = smaller == "bore_mm"
        if (excess >= 0 and is_wall) or (excess > 0 and _is_usual(catalog, part, smaller, larger)):
            limit = Message("the {name} of {value}", name=describe(other), value=show(other, figure))
            below, above = (
                Message("It must be below {limit}.", limit=limit),
                Message("It must be above {limit}.", limit=limit),
            )
            text = below if key.attribute == smaller else above
            return Verdict(-1.5, lambda text=text: text, None, [other])  # type: ignore[misc]
    return None


def _is_usual(catalog: Catalog, part: Part, smaller: str, larger: str) -> bool:
    pairs = [
        (catalog.number(other.part_id, smaller), catalog.number(other.part_id, larger)) for other in catalog.line(part)
    ]
    held = [low <= high for low, high in pairs if low and high]
    return sum(held) >= max(3, 0.75 * len(held))


@evidence("mass_kg")
def mass_matches_geometry(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """A part fills about the same share of the steel ring around it as its neighbours do."""
    return _judge_share(_ring_mass, (0.05, 5.0), Message("A steel ring of its size"), catalog, part, key, value)


@evidence("inertia_kgm2")
def inertia_matches_geometry(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """A part's inertia is about that of a ring of its mass and diameters."""
    return _judge_share(
        _ring_inertia, (0.15, 4.0), Message("A ring of its mass and diameters"), catalog, part, key, value
    )


def _largest(catalog: Catalog, part: Part, names: tuple[str, ...]) -> float | None:
    """The largest of some dimensions, unless one of them is in doubt."""
    figures = [catalog.number(part.part_id, name) for name in names if (part.part_id, name, "") in catalog.printed]
    return max(filter(None, figures)) if figures and all(figures) else None


def _ring_mass(catalog: Catalog, part: Part) -> float | None:
    bore, outer, length = (
        catalog.sizes[part.part_id],
        _largest(catalog, part, DIAMETERS),
        _largest(catalog, part, LENGTHS),
    )
    return physics.ring_mass(bore, outer, length) if length and outer and outer > bore else None


def _ring_inertia(catalog: Catalog, part: Part) -> float | None:
    mass, outer = catalog.number(part.part_id, "mass_kg"), _largest(catalog, part, DIAMETERS)
    return physics.ring_inertia(catalog.sizes[part.part_id], outer, mass) if mass and outer else None


def _judge_share(
    ring: Callable[[Catalog, Part], float | None],
    possible: tuple[float, float],
    name: str,
    catalog: Catalog,
    part: Part,
    key: Key,
    value: Value,
) -> Verdict | None:
    def learn() -> tuple[dict[str, float], Course]:
        rings = {other.part_id: figure for other in catalog.line(part) if (figure := ring(catalog, other))}
        shares = {name: own / rings[name] for name in rings if (own := catalog.number(name, key.attribute))}
        return rings, Course([catalog.sizes[name] for name in shares], list(shares.values()))

    rings, course = catalog.learned(part, name, learn)
    if part.part_id not in rings:
        return None
    whole, estimate = rings[part.part_id], course.at(catalog.sizes[part.part_id])
    if estimate is None or course.tolerance is None or not possible[0] <= estimate.expected <= possible[1]:
        if possible[0] <= float(value) / whole <= possible[1]:
            return None
        return Verdict(-1.0, lambda: Message("{ring} has {value}.", ring=name, value=show(key, rounded(whole))), whole)
    expected, tolerance = estimate.expected * whole, max(course.tolerance, 0.2)
    found = strength(log_ratio(value, expected), tolerance)

    def explain() -> str:
        return Message(
            "{ring}, scaled as for the neighbouring sizes, has {value}.", ring=name, value=show(key, rounded(expected))
        )

    return Verdict(0.5 * found, explain, expected) if found < 0 or is_telling(tolerance) else None
