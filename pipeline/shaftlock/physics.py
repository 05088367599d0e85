"""The mechanics of a friction joint: each relation between a part's figures, stated once.

Extraction names columns by them, validation checks rows, and reconciliation looks for faults. Quantities are in the
dataset's units. Beside the attributes they are:

    shaft     the diameter at which the torque passes: a bushing's bore, or a shrink disc's shaft
    thread    the diameter of the clamping screws
    length    the length over which the part bears
    face      D² − d²
"""

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from shaftlock.messages import Message

if TYPE_CHECKING:
    import pandas as pd

STEEL_KG_PER_MM3 = 7.85e-6
Figures = TypeVar("Figures", float, "pd.Series[float]")


class Relation(NamedTuple):
    """`factor` times some quantities, each to its power."""

    name: str
    powers: Mapping[str, int]
    factor: float
    usual: tuple[float, float]
    """What it is in nearly all series. Figures within it speak for a reading."""
    possible: tuple[float, float]
    """What it can be in any series, with room to spare. Figures beyond it are at fault."""


class Growth(NamedTuple):
    """The powers of `base` with which a quantity grows from size to size."""

    base: str
    lowest: float
    highest: float


# A wall must hold the tapers and the screws, and is thicker in a small part.
DIAMETERS = Relation("D ÷ d", {"outer_diameter_mm": 1, "bore_mm": -1}, 1, (1.08, 3.2), (1, 8))
# A shrink disc squeezes a hub onto the shaft, so that hub is thin.
HUB_WALL = Relation("dw ÷ d", {"shaft": 1, "bore_mm": -1}, 1, (0.66, 0.98), (0.4, 1))
# Nobody rates a joint far below what its shaft can carry, or far above.
SHEAR = Relation(
    Message("The shear stress in the shaft, in MPa"),
    {"torque_nm": 1, "shaft": -3},
    16000 / math.pi,
    (12, 700),
    (2, 3000),
)
# One friction force carries both loads. Makers round them, and some keep a margin on one.
LOADS = Relation(
    Message("Thrust × radius ÷ torque"),
    {"thrust_n": 1, "shaft": 1, "torque_nm": -1},
    1 / 2000,
    (0.75, 1.3),
    (0.45, 2.2),
)
# The part passes one radial force from shaft to hub, though over lengths that may differ.
BALANCE = Relation(
    Message("Shaft pressure × d ÷ (hub pressure × D)"),
    {"shaft_pressure_mpa": 1, "bore_mm": 1, "hub_pressure_mpa": -1, "outer_diameter_mm": -1},
    1,
    (0.85, 1.6),
    (0.3, 3),
)
# The shaft has the smaller area for that force.
PRESSURES = Relation(
    Message("Shaft pressure ÷ hub pressure"), {"shaft_pressure_mpa": 1, "hub_pressure_mpa": -1}, 1, (1, 4), (0.99, 8)
)
# The coefficient of friction of oiled steel, times the share of the length that bears. `diameter` is that of the
# surface on which `pressure` acts.
FRICTION = Relation(
    Message("The friction force ÷ (contact pressure × area)"),
    {"torque_nm": 1, "shaft": -1, "pressure": -1, "diameter": -1, "length": -1},
    2000 / math.pi,
    (0.085, 0.19),
    (0.012, 0.25),
)
# A screw is tightened to near its yield stress: 8 to 17 N·m for M6, and 59 to 83 for M10.
THREAD = Relation(
    Message("Tightening torque ÷ thread³"), {"tightening_torque_nm": 1, "thread": -3}, 1, (0.025, 0.1), (0.001, 0.2)
)
# A central nut is a thin ring, whose section goes with its diameter.
NUT = Relation("MA ÷ D²", {"tightening_torque_nm": 1, "outer_diameter_mm": -2}, 1, (0.04, 0.33), (0.004, 1))
# The screws pull the tapers together, and the tapers make the pressure.
GRIP_OF_SCREWS = Relation(
    Message("The friction force ÷ (screws × tightening torque ÷ thread)"),
    {"torque_nm": 1, "shaft": -1, "screw_count": -1, "tightening_torque_nm": -1, "thread": 1},
    2,
    (0.7, 7),
    (0.4, 12),
)
# Slits and screws take from the ring, and a flange adds to it.
FILLED_RING = Relation(
    Message("Mass ÷ that of a steel ring"),
    {"mass_kg": 1, "face": -1, "length": -1},
    4 / math.pi / STEEL_KG_PER_MM3,
    (0.35, 2.2),
    (0.12, 3),
)
# A ring has J = m·(D² + d²)/8.
GYRATION = Relation(
    Message("Inertia ÷ (mass × D²)"),
    {"inertia_kgm2": 1, "mass_kg": -1, "outer_diameter_mm": -2},
    1e6,
    (0.1, 0.4),
    (0.06, 2.5),
)

# These name no column, so nothing narrower than the possible is known of them.
RADIAL_LOAD = Relation(Message("Radial load ÷ thrust"), {"radial_load_n": 1, "thrust_n": -1}, 1, (0.01, 2), (0.01, 2))
# A shrink disc presses alike on each of its shafts.
NEXT_SHAFT = Relation(
    Message("The stress in one shaft ÷ that in the next"),
    {"torque_nm": 1, "shaft": -3, "next torque": -1, "next shaft": 3},
    1,
    (0.5, 2),
    (0.5, 2),
)
# Where no length is printed, D stands in for it.
FRICTION_WITHOUT_LENGTH = Relation(
    Message("The friction force ÷ (contact pressure × circumference × D)"),
    {"torque_nm": 1, "shaft": -1, "pressure": -1, "diameter": -1, "outer_diameter_mm": -1},
    FRICTION.factor,
    (0.004, 0.2),
    (0.004, 0.2),
)
FILLED_CUBE = Relation(
    Message("Mass ÷ that of a steel cube of D"),
    {"mass_kg": 1, "outer_diameter_mm": -3},
    1 / STEEL_KG_PER_MM3,
    (0.005, 8),
    (0.005, 8),
)

USUAL = {
    "bore_mm": (2.5, 1100),
    "shaft_pressure_mpa": (50, 450),
    "hub_pressure_mpa": (35, 380),
    "screw_count": (1, 60),
}
"""What the middle size of a series has."""
LENGTH_TO_BORE = (0.08, 4)
GROWTH = {
    "outer_diameter_mm": Growth("bore_mm", 0.45, 1.15),
    "shaft": Growth("bore_mm", 0.85, 1.18),
    # The lever and the circumference each grow with the shaft, and the length mostly does.
    "torque_nm": Growth("shaft", 1.4, 3.4),
    "shaft_pressure_mpa": Growth("bore_mm", -1.1, 0.15),
    "hub_pressure_mpa": Growth("bore_mm", -1.1, 0.25),
    "mass_kg": Growth("outer_diameter_mm", 1.4, 3.8),
}


def friction_force(torque_nm: Figures, shaft_mm: Figures) -> Figures:
    """The force, in N, that carries a torque at the shaft's surface."""
    return torque_nm / LOADS.factor / shaft_mm


def ring_mass(bore_mm: float, outer_diameter_mm: float, length_mm: float) -> float:
    """Of solid steel, in kg."""
    return (outer_diameter_mm**2 - bore_mm**2) * length_mm / FILLED_RING.factor


def ring_inertia(bore_mm: float, outer_diameter_mm: float, mass_kg: float) -> float:
    """In kg·m²."""
    return mass_kg * (outer_diameter_mm**2 + bore_mm**2) / (8 * GYRATION.factor)
