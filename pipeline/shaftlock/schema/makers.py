"""Maker profiles: designations, and the rules of each maker's selection procedure."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from shaftlock.errors import InputError
from shaftlock.schema.maker_checks import DRIVERS, check_maker
from shaftlock.schema.overlay import MAKERS, SchemaFile, load_files


@dataclass(frozen=True)
class Procedure:
    """A maker's way of selecting a part. The constants and labels that a catalog prints are checked against it."""

    name: str
    hub_formula: Literal["thick_wall", "mean_wall"]
    power_constant: float = 9550
    min_hub_ratio: float | None = None
    hub_coefficient: dict[str, float] = field(default_factory=dict)
    hollow_shaft_coefficient: dict[str, float] = field(default_factory=dict)
    machine_class: dict[str, str] = field(default_factory=dict)
    symbol_unit: dict[str, str] = field(default_factory=dict)
    symbol_meaning: dict[str, str] = field(default_factory=dict)
    service_factor: dict[str, float | dict[str, float]] = field(default_factory=dict)
    """For each load class, one factor or one for each driver."""
    repeated_load_factor: dict[str, float] = field(default_factory=dict)
    thrust_alone: Literal["combined_load", "rated_thrust"] = "combined_load"
    """Whether a thrust with no torque is also held against the rated torque, or against the rated thrust only."""

    def service_factors(self) -> Iterator[tuple[str, str, float]]:
        """Each load class and driver that has a factor, with that factor."""
        for load_class, stated in self.service_factor.items():
            by_driver = stated if isinstance(stated, dict) else dict.fromkeys(DRIVERS, stated)
            yield from ((load_class, driver, factor) for driver, factor in by_driver.items())


@dataclass(frozen=True)
class Assumption:
    """A condition on which a maker's ratings hold, which no figure of a duty can show to be met."""

    text: str
    source: str
    when: str = "always"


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
    min_temperature_c: float | None = None
    max_temperature_c: float | None = None
    mounting_cycles: int | None = None
    bending_ratio: float | None = None
    """The largest bending moment, as a share of the rated torque."""
    fixed_hub_ratio: float | None = None
    """What is left of ratings and pressures where the hub cannot move along the shaft on tightening."""
    successor: str | None = None
    assumptions: list[Assumption] = field(default_factory=list)
    profile: Path | None = None

    def millimetres(self, designation: re.Match[str], group: str) -> float:
        """The figure that a group of the series' pattern has taken from a designation."""
        if not re.fullmatch(r"\d+(?:\.\d+)?", designation[group] or ""):
            raise InputError(
                f'{self.profile}, series "{self.name}", designation: the group `{group}` must take a number, '
                f'but of "{designation[0]}" it takes "{designation[group] or ""}".'
            )
        return float(designation[group])


def _series_of(file: SchemaFile) -> list[Series]:
    maker = file.content
    check_maker(maker, str(file.path))
    procedure = Procedure(**{"name": maker["name"]} | maker["procedure"]) if "procedure" in maker else None
    shared = {"maker": maker["name"], "procedure": procedure, "length_unit": maker.get("length_unit")}
    shared |= maker.get("every_series", {})
    return [
        Series(profile=file.path, assumptions=list(_assumptions(maker, own["name"])), **shared | own)
        for own in maker["series"]
    ]


def _assumptions(maker: dict[str, Any], series: str) -> Iterator[Assumption]:
    """One source stands for every series; a table of sources names the series that an assumption is for."""
    for entry in maker.get("assumptions", []):
        if source := entry["source"].get(series) if isinstance(entry["source"], dict) else entry["source"]:
            yield Assumption(**entry | {"source": source})


def _load() -> dict[str, Series]:
    """The user's series come first, so their designations are tried first. Each replaces a bundled one of its name."""
    files, problems = load_files(MAKERS)
    own: dict[str, Series] = {}
    bundled: dict[str, Series] = {}
    for file in files:
        with problems.noted():
            for series in _series_of(file):
                first = (own if file.is_own else bundled).setdefault(series.name, series)
                if first is not series:
                    raise InputError(f'{file.path}: the series "{series.name}" is already in {first.profile}.')
    known = own | {name: series for name, series in bundled.items() if name not in own}
    with problems.noted():
        _check_shared_procedures(known.values())
    problems.raise_if_any()
    return known


def _check_shared_procedures(known: Iterable[Series]) -> None:
    """Procedures of one name share the factors that catalogs print, and so the classes that these are listed by."""
    first: dict[str, tuple[Series, Procedure]] = {}
    for series in known:
        if procedure := series.procedure:
            other, its_procedure = first.setdefault(procedure.name, (series, procedure))
            if procedure.machine_class != its_procedure.machine_class:
                raise InputError(
                    f'{other.profile}, [procedure]: "{procedure.name}" is also the name of the procedure in '
                    f"{series.profile}, which has another `machine_class`. Choose another name."
                )


SERIES = _load()


def series_named(name: str) -> Series:
    return SERIES.get(name) or Series(name, prefix=name)
