"""The macro's calculation for one part, step by step, each input with its catalog line. Nothing is calculated here."""

from collections.abc import Iterator
from types import SimpleNamespace

from duckdb import DuckDBPyConnection

from shaftlock.database import column_names, literal
from shaftlock.errors import InputError
from shaftlock.model import format_condition
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.sizing.duty import Duty
from shaftlock.sizing.ranking import duty_in_words, figure, wrapped
from shaftlock.sizing.selection import call, run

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


def explain(connection: DuckDBPyConnection, duty: Duty, part: str) -> str:
    kind = {
        "load_class": (duty.load_class or "constant").strip().lower(),
        "driver": (duty.driver or "electric").strip().lower(),
        "load_direction": (duty.load_direction or "steady").strip().lower(),
    }
    quoted = {name: literal(value) for name, value in kind.items()}
    rows = run(connection, _CALCULATION.format(call=call(duty), part=literal(part), **quoted))
    if not rows:
        names = ", ".join(name for (name,) in run(connection, f"SELECT part_id FROM {call(duty)} ORDER BY 1"))
        raise InputError(
            f"--explain: {part} is no part with a bore of {figure(duty.shaft_mm)} mm. Those are: {names or 'none'}."
        )
    columns = dict(zip(column_names(connection), rows[0], strict=True))
    row = SimpleNamespace(**columns, **columns["working"], **kind)
    subjects = ", ".join(map(literal, filter(None, [row.series, row.factor_series, row.material])))
    inputs = run(connection, _INPUTS.format(part=literal(row.part_id), subjects=subjects))
    return "\n".join(_Explanation(duty, row, inputs).lines())


class _Explanation:
    def __init__(self, duty: Duty, row: SimpleNamespace, inputs: list[tuple[str, ...]]) -> None:
        self.duty, self.row, self.inputs = duty, row, inputs

    def lines(self) -> Iterator[str]:
        row = self.row
        yield wrapped(f"{row.order_code}: {row.maker}, series {row.series}")
        yield duty_in_words(self.duty)
        steps = {
            "Loads": self._loads(),
            "Ratings": self._ratings(),
            "Hub": self._hub(),
            "Hollow shaft": self._hollow_shaft(),
            "Limits and mounting": self._limits(),
        }
        for title, lines in steps.items():
            if written := list(lines):
                yield from (f"\n{title}", *written)
        yield f"\nVerdict: {row.verdict}"
        yield from (wrapped(reason, "  ", "  ") for reason in row.reasons.split("; ") if reason)

    def _cite(self, attribute: str, condition: str | None = None, subject: str | None = None) -> Iterator[str]:
        """The served values of an attribute, and where they are printed."""
        for about, name, qualifiers, value, unit, label, status, places in self.inputs:
            if (about, name) == (subject or self.row.part_id, attribute) and condition in (None, qualifiers):
                notes = ", ".join(filter(None, [qualifiers, "" if status in ("agreed", "single_source") else status]))
                yield _step(f"{label}: {value} {unit or ''}".strip() + (f" ({notes})" if notes else ""))
                yield wrapped(f"at {places or 'decisions.toml'}", "      ", "   ")

    def _from_profile(self, attribute: str) -> Iterator[str]:
        """What the maker profile states of an attribute. An older warehouse has no such columns."""
        if (value := getattr(self.row, f"profile_{attribute}", None)) is not None:
            yield _step(f"{ATTRIBUTES[attribute].label}: {ATTRIBUTES[attribute].show(value)}")
            yield wrapped(f"at schemas/makers/{self.row.profile}", "      ", "   ")

    def _loads(self) -> Iterator[str]:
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
        yield from self._cite("repeated_load_factor", format_condition(load_direction=row.load_direction), row.series)
        yield from self._from_profile("repeated_load_factor")
        factors = _times(row.service_factor, row.repeated_load_factor)
        yield _step("Td = {}{} = {} N·m", row.applied_torque_nm, factors, row.design_torque_nm)
        yield _step("Fd = {}{} = {} N", duty.thrust_n or 0.0, factors, row.design_thrust_n)
        yield _step("Mr = √(Td² + (Fd × {} m / 2)²) = {} N·m", row.bore_mm / 1000, row.combined_load_nm)

    def _ratings(self) -> Iterator[str]:
        row = self.row
        qualifiers = {"oil_pressure_mpa": row.rating_oil_pressure_mpa, "shaft_tolerance": row.rating_shaft_tolerance}
        condition = format_condition(**{name: value for name, value in qualifiers.items() if value is not None})
        yield from self._cite("torque_nm", condition)
        yield from self._cite("thrust_n", condition)
        if row.keyway_factor != 1:
            yield _step("a keyway leaves {} of the ratings", row.keyway_factor)
        if row.temperature_factor is not None:
            yield _step("the ratings are corrected by the temperature factor {}, as given", row.temperature_factor)
        if row.rated_torque_nm is not None:
            yield _step("Td and Mr must not pass T = {} N·m", row.rated_torque_nm)
        if row.rated_thrust_n is not None:
            yield _step("Fd must not pass F = {} N", row.rated_thrust_n)
        if row.elliptic_ratio is not None:
            yield _step("√((Td/T)² + (Fd/F)²) = {} must not pass 1", row.elliptic_ratio)
        if self.duty.radial_load_n:
            yield from self._cite("radial_load_n")
        if row.utilization is not None:
            yield _step("utilization = {}", row.utilization)

    def _hub(self) -> Iterator[str]:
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
            warmer = " × temperature factor" if (row.temperature_factor or 1) > 1 else ""
            yield _step("p = hub pressure × {}{} = {} MPa", row.hub_coefficient, warmer, row.design_hub_pressure_mpa)
            formula = "p × D / (σ − p/2) + D" if row.hub_formula == "mean_wall" else "D × √((σ + p) / (σ − p))"
            at_least = f", and at least {figure(row.min_hub_ratio)} × D" if row.min_hub_ratio else ""
            yield _step("Do = {}{}, with σ = {} MPa", formula, at_least, row.hub_yield_mpa)
        if row.min_hub_od_mm is not None:
            yield _step("the hub needs a diameter of {} mm", row.min_hub_od_mm)

    def _hollow_shaft(self) -> Iterator[str]:
        row = self.row
        if row.max_shaft_bore_mm is not None:
            yield from self._cite("shaft_pressure_mpa")
            warmer = " × temperature factor" if (row.temperature_factor or 1) > 1 else ""
            coefficient = row.hollow_shaft_coefficient or 1
            yield _step("p = shaft pressure × {}{} = {} MPa", coefficient, warmer, row.design_shaft_pressure_mpa)
            yield _step("di = d × √((σ − 2p) / σ) = {} mm, with σ = {} MPa", row.max_shaft_bore_mm,
                        self.duty.shaft_yield_mpa)  # fmt: skip

    def _limits(self) -> Iterator[str]:
        limits = ("min_temperature_c", "max_temperature_c", "mounting_cycles")
        fits = ("shaft_tolerance", "hub_tolerance", "fit_tolerance_mm")
        for attribute in (*limits, *fits, "screws", "tightening_torque_nm", "torque_wrench", "wrench_head"):
            yield from self._cite(attribute)
            yield from self._from_profile(attribute)


def _times(*factors: float | None) -> str:
    return "".join(f" × {figure(factor)}" for factor in factors if factor is not None) or " × 1"


def _step(template: str, *values: object) -> str:
    return wrapped(template.format(*map(figure, values)) if values else template, "  ", "  ")
