"""The macro's calculation for one part, step by step, each input with its catalog line. Nothing is calculated here."""

from collections.abc import Collection, Iterator
from types import SimpleNamespace
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from shaftlock.database import literal
from shaftlock.errors import InputError
from shaftlock.model import format_condition
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.sizing.duty import Duty
from shaftlock.sizing.ranking import figure
from shaftlock.sizing.selection import arguments, call, named_rows, run

_CALCULATION = """
SELECT selected.*, series.* EXCLUDE (series, maker, generation),
    factors.* EXCLUDE (series, load_class, driver, load_direction, service_factor, repeated_load_factor)
FROM {call} AS selected
JOIN series USING (series)
LEFT JOIN (
    FROM _factors WHERE load_class = {load_class} AND driver = {driver} AND load_direction = {load_direction}
) AS factors USING (series)
WHERE upper({part}) IN (upper(part_id), upper(order_code))
LIMIT 1
"""
_INPUTS = """
WITH served AS (FROM facts WHERE part_id = {part} UNION ALL FROM reference_facts WHERE subject IN ({subjects})),
printed AS (FROM observations WHERE part_id = {part} UNION ALL FROM statements WHERE subject IN ({subjects}))
SELECT
    served.part_id, served.attribute, served.condition, coalesce(served.value_text, printf('%.10g', served.value)),
    any_value(unit), any_value(label), any_value(status),
    string_agg(source_id || ':' || concat('p' || page || ':', line), ', ' ORDER BY source_id, page, line)
FROM served
JOIN attributes USING (attribute)
LEFT JOIN (
    FROM printed
    QUALIFY row_number() OVER (
        PARTITION BY part_id, attribute, condition, value, value_text, source_id ORDER BY page, line
    ) = 1
) AS printed
    ON (printed.part_id, printed.attribute, printed.condition, printed.value, printed.value_text)
    IS NOT DISTINCT FROM (served.part_id, served.attribute, served.condition, served.value, served.value_text)
GROUP BY ALL
ORDER BY ALL
"""
_IN_AN_OLDER_WAREHOUSE = {
    **dict.fromkeys(("assumptions", "heat_on_pressure", "pressure_on_shaft_mpa", "load_with_bending_nm")),
    "kind": "bushing",
    "fixed_hub_factor": 1,
    "needs_rated_torque": True,
}


class Step(NamedTuple):
    text: str
    places: str = ""
    """Where an input is printed."""
    attribute: str = ""


def calculate(connection: DuckDBPyConnection, duty: Duty, part: str) -> "Calculation":
    kind = {
        "load_class": (duty.load_class or "constant").strip().lower(),
        "driver": (duty.driver or "electric").strip().lower(),
        "load_direction": (duty.load_direction or "steady").strip().lower(),
    }
    quoted = {name: literal(value) for name, value in kind.items()}
    sized = call(arguments(vars(duty)))
    rows = named_rows(connection, _CALCULATION.format(call=sized, part=literal(part), **quoted))
    if not rows:
        names = ", ".join(name for (name,) in run(connection, f"SELECT part_id FROM {sized} ORDER BY 1"))
        raise InputError(
            f"--explain: {part} is no part with a bore of {figure(duty.shaft_mm)} mm. Those are: {names or 'none'}."
        )
    columns = rows[0]
    row = SimpleNamespace(**_IN_AN_OLDER_WAREHOUSE | {"shaft_mm": duty.shaft_mm} | columns | columns["working"] | kind)
    subjects = ", ".join(map(literal, filter(None, [row.series, row.factor_series, row.material])))
    inputs = run(connection, _INPUTS.format(part=literal(row.part_id), subjects=subjects))
    return Calculation(duty, row, inputs)


class Calculation:
    """`row` has the macro's columns and working for the part, and the rules of its series."""

    def __init__(self, duty: Duty, row: SimpleNamespace, inputs: list[tuple[str, ...]]) -> None:
        self.duty, self.row, self._inputs = duty, row, inputs

    def places(self, attributes: Collection[str]) -> list[str]:
        """The first place of each value that this calculation uses of some attributes."""
        steps = (step for steps in self.sections().values() for step in steps if step.attribute in attributes)
        return list(dict.fromkeys(step.places.partition(", ")[0] for step in steps))

    def sections(self) -> dict[str, list[Step]]:
        steps = {
            "Loads": self._loads(),
            "Ratings": self._ratings(),
            "Hub": self._hub(),
            "Shaft": self._shaft(),
            "Limits and mounting": self._limits(),
        }
        return {title: written for title, lines in steps.items() if (written := list(lines))}

    def _cite(self, attribute: str, condition: str | None = None, subject: str | None = None) -> Iterator[Step]:
        """The served values of an attribute, and where they are printed."""
        for about, name, qualifiers, value, unit, label, status, places in self._inputs:
            if (about, name) == (subject or self.row.part_id, attribute) and condition in (None, qualifiers):
                notes = ", ".join(filter(None, [qualifiers, "" if status in ("agreed", "single_source") else status]))
                text = f"{label}: {value} {unit or ''}".strip() + (f" ({notes})" if notes else "")
                yield Step(text, places or "decisions.toml", attribute)

    def _from_profile(self, attribute: str) -> Iterator[Step]:
        """What the maker profile states of an attribute. An older warehouse has no such columns."""
        if (value := getattr(self.row, f"profile_{attribute}", None)) is not None:
            text = f"{ATTRIBUTES[attribute].label}: {ATTRIBUTES[attribute].show(value)}"
            yield Step(text, f"schemas/makers/{self.row.profile}", attribute)

    def _loads(self) -> Iterator[Step]:
        duty, row = self.duty, self.row
        if duty.power_kw is not None:
            yield _step("Ta = {} × {} kW / {} rpm = {} N·m", row.power_constant or 9550, duty.power_kw, duty.speed_rpm,
                        row.applied_torque_nm)  # fmt: skip
        if duty.service_factor is not None:
            yield _step("service factor: {}, as given", duty.service_factor)
        else:
            by_machine = row.machine_class and format_condition(driver=row.driver, machine_class=row.machine_class)
            condition = by_machine or format_condition(load_class=row.load_class)
            yield from self._cite("service_factor", condition, row.factor_series or row.series)
            yield from self._from_profile("service_factor")
            if getattr(row, "has_service_factor", None) is False:
                yield _step("service factor: {}, the most cautious known", row.service_factor)
        yield from self._cite("repeated_load_factor", format_condition(load_direction=row.load_direction), row.series)
        yield from self._from_profile("repeated_load_factor")
        factors = _times(row.service_factor, row.repeated_load_factor)
        yield _step("Td = {}{} = {} N·m", row.applied_torque_nm, factors, row.design_torque_nm)
        yield _step("Fd = {}{} = {} N", duty.thrust_n or 0.0, factors, row.design_thrust_n)
        yield _step("Mr = √(Td² + (Fd × {} m / 2)²) = {} N·m", row.shaft_mm / 1000, row.combined_load_nm)
        if row.load_with_bending_nm is not None:
            yield _step("Mrb = √(Mr² + (2 × {} N·m)²) = {} N·m", duty.bending_moment_nm, row.load_with_bending_nm)

    def _ratings(self) -> Iterator[Step]:
        row = self.row
        qualifiers = {"oil_pressure_mpa": row.rating_oil_pressure_mpa, "shaft_tolerance": row.rating_shaft_tolerance}
        if row.kind == "shrink_disc":
            qualifiers["shaft_mm"] = row.shaft_mm
        condition = format_condition(**{name: value for name, value in qualifiers.items() if value is not None})
        yield from self._cite("torque_nm", condition)
        yield from self._cite("thrust_n", condition)
        if row.keyway_factor != 1:
            yield _step("a keyway leaves {} of the ratings", row.keyway_factor)
        if row.fixed_hub_factor != 1:
            yield _step("a fixed hub leaves {} of the ratings and pressures", row.fixed_hub_factor)
        if row.temperature_factor is not None:
            yield _step("the ratings are corrected by the temperature factor {}, as given", row.temperature_factor)
        if row.rated_torque_nm is not None and row.needs_rated_torque:
            yield _step("Td and Mr must not pass T = {} N·m", row.rated_torque_nm)
        if row.load_with_bending_nm is not None:
            yield _step("Mrb must not pass T, nor the bending moment {} × T", row.bending_ratio)
        if row.rated_thrust_n is not None:
            yield _step("Fd must not pass F = {} N", row.rated_thrust_n)
        if row.elliptic_ratio is not None:
            yield _step("√((Td/T)² + (Fd/F)²) = {} must not pass 1", row.elliptic_ratio)
        if self.duty.radial_load_n:
            yield from self._cite("radial_load_n")
        if row.utilization is not None:
            yield _step("utilization = {}", row.utilization)

    def _hub(self) -> Iterator[Step]:
        duty, row = self.duty, self.row
        if duty.hub_length_mm is not None:
            yield from self._cite(row.hub_contact_length)
            yield from self._cite("max_overhang_mm")
        if row.hub_yield_mpa is None:
            return
        yield from self._cite("yield_mpa", subject=row.material)
        if row.design_hub_pressure_mpa is None:
            yield from self._cite("min_hub_od_mm", row.hub_table_condition or "")
        else:
            yield from self._cite("outer_diameter_mm")
            yield from self._cite("hub_pressure_mpa")
            factors = self._on_pressure(row.hub_coefficient)
            yield _step("p = hub pressure{} = {} MPa", factors, row.design_hub_pressure_mpa)
            formula = "p × D / (σ − p/2) + D" if row.hub_formula == "mean_wall" else "D × √((σ + p) / (σ − p))"
            at_least = f", and at least {figure(row.min_hub_ratio)} × D" if row.min_hub_ratio else ""
            yield _step("Do = {}{}, with σ = {} MPa", formula, at_least, row.hub_yield_mpa)
        if row.min_hub_od_mm is not None:
            yield _step("the hub needs a diameter of {} mm", row.min_hub_od_mm)

    def _shaft(self) -> Iterator[Step]:
        row = self.row
        if row.max_shaft_bore_mm is not None:
            yield from self._cite("shaft_pressure_mpa")
            if row.pressure_on_shaft_mpa is not None:
                yield _step("the shaft must bear {} MPa", row.pressure_on_shaft_mpa)
            factors = self._on_pressure(row.hollow_shaft_coefficient or 1)
            yield _step("for a hollow shaft, p = shaft pressure{} = {} MPa", factors, row.design_shaft_pressure_mpa)
            yield _step("di = d × √((σ − 2p) / σ) = {} mm, with σ = {} MPa", row.max_shaft_bore_mm,
                        self.duty.shaft_yield_mpa)  # fmt: skip

    def _on_pressure(self, coefficient: float) -> str:
        heat = self.row.heat_on_pressure or max(self.row.temperature_factor or 1, 1)
        return _times(coefficient, *(factor for factor in (self.row.fixed_hub_factor, heat) if factor != 1))

    def _limits(self) -> Iterator[Step]:
        limits = ("min_temperature_c", "max_temperature_c", "mounting_cycles")
        fits = ("shaft_tolerance", "hub_tolerance", "fit_tolerance_mm", "roughness_max_um", "roughness_ra_max_um")
        for attribute in (*limits, *fits, "screws", "tightening_torque_nm", "torque_wrench", "wrench_head"):
            yield from self._cite(attribute)
            yield from self._from_profile(attribute)


def _times(*factors: float | None) -> str:
    return "".join(f" × {figure(factor)}" for factor in factors if factor is not None) or " × 1"


def _step(template: str, *values: object) -> Step:
    return Step(template.format(*map(figure, values)))
