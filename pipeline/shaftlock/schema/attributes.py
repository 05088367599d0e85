"""The attributes that can be observed, with their units and safe sides."""

import tomllib
from dataclasses import dataclass
from typing import Literal

from shaftlock.resources import SCHEMAS


@dataclass(frozen=True, slots=True)
class Attribute:
    """One entry of `schemas/attributes.toml`, which explains the fields."""

    name: str
    label: str
    about: Literal["part", "series", "material", "machine", "quote"] = "part"
    group: str | None = None
    unit: str | None = None
    range: list[float] | None = None
    safe: Literal["lower", "higher"] | None = None
    whole: bool = False
    inherited: bool = False
    design: bool = True

    def show(self, value: float | str) -> str:
        """A value with its unit, for a sentence."""
        return f"{plain(value)} {self.unit or ''}".strip()


def plain(value: float | str) -> str:
    """A value without float noise."""
    return value if isinstance(value, str) else f"{value:.10g}"


ATTRIBUTES = {
    name: Attribute(name, **fields)
    for name, fields in tomllib.loads((SCHEMAS / "attributes.toml").read_text("utf-8")).items()
}

DIAMETERS = ("outer_diameter_mm", "dim_d1_mm", "dim_d2_mm")
LENGTHS = ("dim_l_mm", "dim_l1_mm", "dim_l2_mm", "dim_h_mm", "dim_h1_mm")
"""The largest of a part's diameters and the largest of its lengths are its envelope."""
