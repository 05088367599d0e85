"""The makers' procedures once more, in plain Python from the catalogs' text, to hold the macro against."""

import math
from types import SimpleNamespace

MIKI_FACTORS = {"constant": 1, "small": 1.25, "medium": 1.75, "large": 2.25}
REPEATED_LOAD_FACTORS = {"steady": 1, "pulsating": 1.35, "reversing": 2}
FENNER_FACTORS = {
    "electric": {"constant": 1, "small": 1.25, "medium": 1.75, "large": 1.75},
    "multi_cylinder": {"constant": 1.25, "small": 1.5, "medium": 2, "large": 2},
    "single_cylinder": {"constant": 1.5, "small": 1.75, "medium": 2.25, "large": 2.25},
}


def size(part, value, duty):
    """`value(attribute, condition)` gives the part's figures. The result says whether any check fails."""
    is_fenner, is_etp, is_oil = part.startswith("TTQM"), part.startswith("ETP"), part.startswith("ETP-H")
    factor = (FENNER_FACTORS[duty["driver"]] if is_fenner else MIKI_FACTORS)[duty["load_class"]]
    if part.startswith("ETP-E-") and len(part) == len("ETP-E-000-N") and part != "ETP-E-100-R":
        factor *= REPEATED_LOAD_FACTORS[duty["load_direction"]]
    torque, thrust = factor * 9550 * duty["power_kw"] / duty["speed_rpm"], factor * duty["thrust_n"]
    combined = math.hypot(torque, thrust * duty["shaft_mm"] / 2000)

    condition = f"oil_pressure_mpa={duty['oil_pressure_mpa']};shaft_tolerance=h8" if is_oil else ""
    left = 0.85 if duty["keyway"] and part.startswith("PSL-D") else 1
    rated_torque, rated_thrust = left * value("torque_nm", condition), left * value("thrust_n", condition)
    ratios = [combined / rated_torque if torque or is_fenner else 0, thrust / rated_thrust]
    ratios += [math.hypot(torque / rated_torque, thrust / rated_thrust)] if is_etp else []

    length = value("dim_l2_mm" if is_fenner else "dim_small_l_mm" if part.startswith("PSL-G") else "dim_l_mm")
    hub = (_tabulated_hub if is_oil else _fenner_hub if is_fenner else _miki_hub)(value, duty, length)
    hollow = None
    if pressure := value("shaft_pressure_mpa"):
        hollow = duty["shaft_mm"] * math.sqrt(max(0, 1 - 2 * 0.6 * pressure / duty["shaft_yield_mpa"]))
    fails = [
        max(ratios) > 1,
        hub is None or hub > duty["hub_od_mm"],
        not is_fenner and duty["hub_length_mm"] < length - (value("max_overhang_mm") or 0),
        hollow is not None and duty["shaft_bore_mm"] > hollow,
        duty["shaft_yield_mpa"] < (pressure or 0),
        not value("min_temperature_c") <= duty["temperature_c"] <= value("max_temperature_c"),
        duty["keyway"] and is_etp,
        duty["mounting_cycles"] > (value("mounting_cycles") or math.inf),
    ]
    return SimpleNamespace(figures=(torque, thrust, combined, max(ratios), hub, hollow), fails=any(fails))


def _miki_hub(value, duty, length):
    coefficient = 0.6 if duty["hub_length_mm"] >= 2 * length else 0.8 if duty["hub_length_mm"] > length else 1
    stress, pressure = duty["hub_yield_mpa"], coefficient * value("hub_pressure_mpa")
    if stress > pressure:
        return value("outer_diameter_mm") * max(1.3, math.sqrt((stress + pressure) / (stress - pressure)))
    return None


def _fenner_hub(value, duty, length):
    stress, pressure = duty["hub_yield_mpa"], value("hub_pressure_mpa") * max(1, length / duty["hub_length_mm"])
    return value("outer_diameter_mm") * (1 + pressure / (stress - pressure / 2)) if stress > pressure / 2 else None


def _tabulated_hub(value, duty, _):
    above = [stress for stress in (200, 300, 400) if duty["hub_yield_mpa"] > stress]
    conditions = [f"hub_yield_above_mpa={stress};oil_pressure_mpa={duty['oil_pressure_mpa']}" for stress in above]
    return min(filter(None, (value("min_hub_od_mm", condition) for condition in conditions)), default=None)
