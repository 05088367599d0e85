"""Maker profiles: designations, and the rules of each maker's selection procedure."""

import tomllib
from dataclasses import dataclass, field
from typing import Literal

from shaftlock.resources import SCHEMAS


@dataclass(frozen=True)
class Procedure:
    """The constants and labels that a maker's formulas must have."""

    name: str
    power_constant: float
    hub_formula: Literal["thick_wall", "mean_wall"]
    min_hub_ratio: float | None = None
    hub_coefficient: dict[str, float] = field(default_factory=dict)
    hollow_shaft_coefficient: dict[str, float] = field(default_factory=dict)
    machine_class: dict[str, str] = field(default_factory=dict)
    symbol_unit: dict[str, str] = field(default_factory=dict)
    symbol_meaning: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Series:
    """A family of parts. A series with no profile has only a name and a prefix."""

    name: str
    prefix: str
    maker: str | None = None
    procedure: Procedure | None = None
    length_unit: str | None = None
    generation: str = "current"
    aliases: list[str] = field(default_factory=list)
    designation: str | None = None
    fractional_sizes: bool = False
    variants: dict[str, str] = field(default_factory=dict)
    """The corrosion protection of each variant letter: none, plated or stainless."""
    order_suffixes: list[str] = field(default_factory=list)
    standard_order_suffix: str | None = None
    """The suffix of the fit that is supplied as standard, and that `parts` shows."""
    renamed: dict[str, str] = field(default_factory=dict)
    """Attributes whose usual symbol means something else in this series."""
    hub_table_coefficient: float | None = None
    hub_contact_length: str | None = None
    keyway: Literal["allowed", "filled"] | None = None
    keyway_loss_ratio: float = 0.0
    rating_temperature_c: float | None = None
    elliptic_load_limit: bool = False
    fatigue_life_cycles: int | None = None
    endurance_ratio: float | None = None


def _load() -> dict[str, Series]:
    known = {}
    for path in sorted((SCHEMAS / "makers").glob("*.toml")):
        maker = tomllib.loads(path.read_text("utf-8"))
        procedure = Procedure(**maker["procedure"]) if "procedure" in maker else None
        for fields in maker["series"]:
            known[fields["name"]] = Series(
                maker=maker["name"], procedure=procedure, length_unit=maker.get("length_unit"), **fields
            )
    return known


SERIES = _load()


def series_named(name: str) -> Series:
    return SERIES.get(name) or Series(name, prefix=name)
