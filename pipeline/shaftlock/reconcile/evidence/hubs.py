"""Evidence from hub tables, which the makers compute from the outer diameter and the hub pressure."""

import math
from functools import cache, partial
from statistics import median

from shaftlock.messages import Message
from shaftlock.model import Key, Part, Value, parse_condition
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.evidence.base import Verdict, evidence
from shaftlock.reconcile.wording import rounded, show
from shaftlock.schema.makers import SERIES, Series

# Tables in whole millimetres are rounded up, from pressures that were themselves rounded.
_MOST_BELOW_MM, _MOST_ABOVE_MM = 1.0, 2.0
_TENTHS_TOLERANCE_MM = 0.15
# From 10 to 500 MPa, close enough together for one of them to fit any row.
_TRIAL_PRESSURES_MPA = [10 * 1.004**step for step in range(981)]


def min_hub_diameter(series: Series, outer: float, pressure: float, stress: float) -> float:
    """What the maker's formula gives for a cell of its hub table; infinite where no hub would hold."""
    assert series.procedure is not None
    assert series.hub_table_coefficient is not None
    pressure *= series.hub_table_coefficient
    least_ratio = series.procedure.min_hub_ratio or 1
    if series.procedure.hub_formula == "mean_wall":
        wall = pressure * outer / (stress - pressure / 2) if stress > pressure / 2 else math.inf
        return max(outer + wall, outer * least_ratio)
    if stress <= pressure:
        return math.inf
    return outer * max(math.sqrt((stress + pressure) / (stress - pressure)), least_ratio)


def _fits(printed: float, computed: float) -> bool:
    if printed.is_integer():
        return -_MOST_BELOW_MM <= printed - computed <= _MOST_ABOVE_MM
    return abs(printed - computed) <= _TENTHS_TOLERANCE_MM


@cache
def yield_stress(condition: str) -> float:
    return float(parse_condition(condition).get("hub_yield_mpa", 0))


def _series_with_formula(part: Part) -> Series | None:
    series = SERIES.get(part.series)
    return series if series and series.procedure and series.hub_table_coefficient else None


@evidence("min_hub_od_mm")
def hub_cell_matches_formula(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """A cell of a hub table is what the maker's formula gives for the part's outer diameter and hub pressure."""
    series, stress = _series_with_formula(part), yield_stress(key.condition)
    outer, pressure = (
        catalog.number(part.part_id, "outer_diameter_mm"),
        catalog.number(part.part_id, "hub_pressure_mpa"),
    )
    if not (series and stress and outer and pressure):
        return None
    computed = min_hub_diameter(series, outer, pressure, stress)
    if computed == math.inf:
        return Verdict(
            -2.0, lambda: Message("No hub of this material can hold a pressure of {pressure:g} MPa.", pressure=pressure)
        )
    expected = float(math.ceil(computed - 1e-9)) if float(value).is_integer() else round(computed, 1)
    weight = 1.0 if value == expected else 0.2 if _fits(float(value), computed) else -2.0

    def explain() -> str:
        return Message(
            "The hub formula gives {computed:.1f} mm for D = {outer:g} mm and a hub pressure of {pressure:g} MPa.",
            computed=computed,
            outer=outer,
            pressure=pressure,
        )

    return Verdict(weight, explain, expected)


@evidence("outer_diameter_mm", "hub_pressure_mpa")
def matches_hub_table(catalog: Catalog, part: Part, key: Key, value: Value) -> Verdict | None:
    """A whole row of a hub table tells which outer diameter and hub pressure it was computed from."""
    series, is_outer = _series_with_formula(part), key.attribute == "outer_diameter_mm"
    other = catalog.number(part.part_id, "hub_pressure_mpa" if is_outer else "outer_diameter_mm")
    cells = [
        (cell, stress, printed)
        for cell in catalog.keys(part.part_id, "min_hub_od_mm")
        if (printed := catalog.number(*cell)) and (stress := yield_stress(cell.condition))
    ]
    if not series or not other or len(cells) < 3:
        return None

    def misfits(trial: float, among: list[tuple[Key, float, float]] = cells) -> int:
        outer, pressure = (trial, other) if is_outer else (other, trial)
        return sum(
            not _fits(printed, min_hub_diameter(series, outer, pressure, stress)) for _, stress, printed in among
        )

    weakest = [min(cells, key=lambda cell: cell[1])[0]]
    own = misfits(float(value)) if float(value) > 0 else len(cells)
    if own <= 1:
        # A row that sits on the smallest ratio allowed would fit any low pressure.
        is_telling = misfits(0.8 * float(value)) > own
        return Verdict(1.0, partial(_row_fits, key, value), None, weakest) if is_telling else None
    if is_outer:
        trials = [median(printed / min_hub_diameter(series, 1, other, stress) for _, stress, printed in cells)]
        trials += [float(math.floor(trials[0]))]
    else:
        # A pressure that misfits two cells is out already.
        trials = [trial for trial in _TRIAL_PRESSURES_MPA if misfits(trial, cells[:2]) < 2] or [float(value)]
    counts = {trial: misfits(trial) for trial in trials}
    fewest = min(counts.values())
    implied = median(trial for trial, count in counts.items() if count == fewest)
    if fewest > 1 or own - fewest < 2:
        return None
    text = Message(
        "The part's row of the hub table fits about {implied}, and not {value}.",
        implied=show(key, rounded(implied)),
        value=show(key, value),
    )
    return Verdict(-4.0, lambda: text, implied, weakest)


def _row_fits(key: Key, value: Value) -> str:
    return Message("The part's row of the hub table fits {value}.", value=show(key, value))
