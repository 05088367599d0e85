"""The joint as a drawing: a section through shaft, bushing and hub, to scale, with its dimensions."""

from typing import NamedTuple

from shaftlock.sizing.calculation import Calculation
from shaftlock.sizing.ranking import figure, rounded_up

_LARGEST_DIAMETER, _LARGEST_LENGTH = 150, 130
"""The room for the parts, in units of the drawing. Its origin is on the axis, where the contact length starts."""
_SHAFT_ENDS = 14
_BETWEEN_DIMENSIONS = 19
_UNKNOWN_HUB_RATIO = 1.5


class Ring(NamedTuple):
    """A body of revolution, between two places on the axis and two radii."""

    kind: str
    left: float
    right: float
    inner: float
    outer: float


class Dimension(NamedTuple):
    """It measures from `start` to `end`, stands at `at` on the other axis, and is led there from `foot`."""

    label: str
    start: float
    end: float
    foot: float
    at: float


class Section(NamedTuple):
    rings: list[Ring]
    diameters: list[Dimension]
    lengths: list[Dimension]


class _Body(NamedTuple):
    """A ring in millimetres, and the labels of the dimensions that are known."""

    kind: str
    start: float
    length: float
    bore: float
    diameter: float
    diameter_label: str = ""
    length_label: str = ""


def section_of(calculation: Calculation) -> Section | None:
    """None for a part whose catalog gives no outer diameter or no length."""
    row, duty = calculation.row, calculation.duty
    if not ((row.outer_diameter_mm or 0) > row.bore_mm and (row.hub_contact_length_mm or row.envelope_length_mm)):
        return None
    bodies = _bushing_in_hub(calculation) if row.kind == "bushing" else _ring_around(calculation)
    start, end = min(body.start for body in bodies), max(body.start + body.length for body in bodies)
    scale = min(_LARGEST_DIAMETER / max(body.diameter for body in bodies), _LARGEST_LENGTH / (end - start))
    ends, hollow = _SHAFT_ENDS / scale, duty.shaft_bore_mm or 0
    label = f"d ⌀{figure(row.shaft_mm)} {duty.shaft_tolerance or row.shaft_tolerance or ''}"
    shaft = _Body("shaft", start - ends, end - start + 2 * ends, hollow, row.shaft_mm, label)
    bore = [shaft._replace(kind="bore", bore=0, diameter=hollow, diameter_label=f"di ⌀{figure(hollow)}")]
    return _scaled([*(bore if hollow else []), shaft, *bodies], scale)


def _bushing_in_hub(calculation: Calculation) -> list[_Body]:
    """The sleeve and the hub both start at 0; the flange, nut or screw heads stand before it."""
    row, duty = calculation.row, calculation.duty
    outer, length = row.outer_diameter_mm, row.hub_contact_length_mm or row.envelope_length_mm
    label = f"D ⌀{figure(outer)} {row.hub_tolerance or ''}"
    bodies = [_Body("bushing", 0, length, row.bore_mm, outer, label, f"L {figure(length)}")]
    if (head := (row.envelope_length_mm or 0) - length) > 0:
        widest = row.envelope_diameter_mm
        label = f"⌀{figure(widest)}" if widest > outer else ""
        bodies.append(_Body("head", -head, head, row.bore_mm, widest, label, figure(head)))
    if (duty.hub_od_mm or 0) > outer:
        kind, diameter, label = "hub", duty.hub_od_mm, f"Do ⌀{figure(duty.hub_od_mm)}"
    elif row.min_hub_od_mm:
        kind, diameter, label = "hub", row.min_hub_od_mm, f"Do ≥ ⌀{figure(rounded_up(row.min_hub_od_mm, 1))}"
    else:
        kind, diameter, label = "hub unknown", _UNKNOWN_HUB_RATIO * outer, ""
    hub_length = f"B {figure(duty.hub_length_mm)}" if duty.hub_length_mm else ""
    return [*bodies, _Body(kind, 0, duty.hub_length_mm or length, outer, diameter or outer, label, hub_length)]


def _ring_around(calculation: Calculation) -> list[_Body]:
    """A shrink disc around its hub, or a coupling on the shaft itself."""
    row = calculation.row
    outer, length = row.outer_diameter_mm, row.envelope_length_mm or row.hub_contact_length_mm
    ring = _Body("bushing", 0, length, row.bore_mm, outer, f"D ⌀{figure(outer)}", figure(length))
    hub = _Body("hub", 0, length, row.shaft_mm, row.bore_mm, f"hub ⌀{figure(row.bore_mm)}")
    return [hub, ring] if row.kind == "shrink_disc" else [ring]


def _scaled(bodies: list[_Body], scale: float) -> Section:
    """The diameters stand to the right, but for the head's. The hub's length stands above, and the part's below."""
    rings = [
        Ring(
            body.kind, *(scale * mm for mm in (body.start, body.start + body.length, body.bore / 2, body.diameter / 2))
        )
        for body in bodies
    ]
    left, right = min(ring.left for ring in rings), max(ring.right for ring in rings)
    beyond = max(ring.outer for ring in rings) + _BETWEEN_DIMENSIONS
    diameters, lengths = [], []
    for body, ring in zip(bodies, rings, strict=True):
        if body.diameter_label and body.kind == "head":
            diameters.append(Dimension(body.diameter_label, -ring.outer, ring.outer, ring.left, left - _SHAFT_ENDS))
        elif body.diameter_label:
            right += _BETWEEN_DIMENSIONS
            diameters.append(Dimension(body.diameter_label, -ring.outer, ring.outer, ring.right, right))
        if body.length_label:
            side = -1 if body.kind.startswith("hub") else 1
            lengths.append(Dimension(body.length_label, ring.left, ring.right, side * ring.outer, side * beyond))
    return Section(rings, diameters, lengths)
