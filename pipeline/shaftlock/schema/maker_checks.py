"""What a maker profile must be like. Its figures go straight into sizing, so each has a range."""

import re
from collections.abc import Collection
from typing import Any

from shaftlock.errors import InputError
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.settings import KeyTypes, checked, compiled, one_of, texts

LOAD_CLASSES = ("constant", "small", "medium", "large")
DRIVERS = ("electric", "multi_cylinder", "single_cylinder")
_MACHINE_CLASSES = ("even", "moderate_shock", "heavy_shock")
_LOAD_DIRECTIONS = ("steady", "pulsating", "reversing")
_HUB_LENGTHS = ("equal", "longer", "double")

_NUMBER = (int, float)
_FACTOR, _COEFFICIENT, _CELSIUS, _COUNT = (1, 20), (0.1, 5), (-273, 1000), (1, 2e9)
_RANGES = {
    "power_constant": (9500, 9600),
    "min_hub_ratio": (1, 5),
    "hub_table_coefficient": _COEFFICIENT,
    "keyway_loss_ratio": (0, 0.9),
    "endurance_ratio": (0.01, 1),
    "bending_ratio": (0, 1),
    "fixed_hub_ratio": (0.01, 1),
    **dict.fromkeys(("rating_temperature_c", "min_temperature_c", "max_temperature_c"), _CELSIUS),
    **dict.fromkeys(("fatigue_life_cycles", "mounting_cycles"), _COUNT),
}
_NAMES: dict[str, Collection[str]] = {
    "length_unit": ("mm", "in"),
    "hub_formula": ("thick_wall", "mean_wall"),
    "thrust_alone": ("combined_load", "rated_thrust"),
    "when": ("always", "bending", "keyway", "temperature", "hub_fixed", "hub_free", "stainless_hub"),
    "generation": ("current", "earlier"),
    "keyway": ("allowed", "filled"),
    "hub_contact_length": [name for name in ATTRIBUTES if name.startswith("dim_") and name.endswith("_mm")],
}

_MAKER: KeyTypes = {
    **dict.fromkeys(("name", "length_unit"), str),
    **dict.fromkeys(("procedure", "every_series"), dict),
    **dict.fromkeys(("series", "assumptions"), list),
}
_ASSUMPTION: KeyTypes = {"text": str, "source": (str, dict), "when": str}
_PROCEDURE: KeyTypes = {
    **dict.fromkeys(("name", "hub_formula", "thrust_alone"), str),
    **dict.fromkeys(("power_constant", "min_hub_ratio"), _NUMBER),
    **dict.fromkeys(("service_factor", "repeated_load_factor", "hub_coefficient", "hollow_shaft_coefficient"), dict),
    **dict.fromkeys(("machine_class", "symbol_unit", "symbol_meaning"), dict),
}
_EVERY_SERIES: KeyTypes = {
    **dict.fromkeys(("generation", "standard_order_suffix", "hub_contact_length", "keyway", "successor"), str),
    **dict.fromkeys(("variants", "renamed"), dict),
    "order_suffixes": list,
    **dict.fromkeys(("fractional_sizes", "elliptic_load_limit"), bool),
    **dict.fromkeys(("hub_table_coefficient", "keyway_loss_ratio", "endurance_ratio"), _NUMBER),
    **dict.fromkeys(("bending_ratio", "fixed_hub_ratio"), _NUMBER),
    **dict.fromkeys(("rating_temperature_c", "min_temperature_c", "max_temperature_c"), _NUMBER),
    **dict.fromkeys(("fatigue_life_cycles", "mounting_cycles"), int),
}
_SERIES: KeyTypes = {"name": str, "prefix": str, "designation": str, "aliases": list, **_EVERY_SERIES}


def check_maker(content: dict[str, Any], path: str) -> None:
    maker = _checked(content, path, _MAKER, required=("name", "series"))
    if "procedure" in maker:
        _check_procedure(maker["procedure"], f"{path}, [procedure]")
    shared = _checked(maker.get("every_series", {}), f"{path}, [every_series]", _EVERY_SERIES)
    for number, entry in enumerate(maker["series"], start=1):
        where = f"{path}, [[series]] number {number}"
        _check_series(shared | _checked(entry, where, _SERIES, required=("name", "prefix")), where)
    names = [entry["name"] for entry in maker["series"]]
    for number, entry in enumerate(maker.get("assumptions", []), start=1):
        _check_assumption(entry, f"{path}, [[assumptions]] number {number}", names)


def _check_assumption(entry: object, where: str, series: list[str]) -> None:
    assumption = _checked(entry, where, _ASSUMPTION, required=("text", "source"))
    if isinstance(assumption["source"], dict):
        checked(assumption["source"], f"{where}, source", dict.fromkeys(series, str))
    if ";" in f"{assumption['text']}{assumption['source']}":
        raise InputError(f"{where}: a semicolon parts one assumption from the next, so it cannot stand in one.")


def _checked(entry: object, where: str, allowed: KeyTypes, required: tuple[str, ...] = ()) -> dict[str, Any]:
    table = checked(entry, where, allowed, required)
    for key, value in table.items():
        if key in _RANGES:
            _check_range(value, f"{where}: `{key}`", _RANGES[key])
        elif key in _NAMES:
            one_of(value, where, _NAMES[key], key)
    return table


def _check_range(value: float, what: str, bounds: tuple[float, float]) -> None:
    if not bounds[0] <= value <= bounds[1]:
        raise InputError(f"{what} must be from {bounds[0]:,.10g} to {bounds[1]:,.10g}, not {value}.")


def _check_figures(
    table: object, where: str, keys: tuple[str, ...], bounds: tuple[float, float], required: tuple[str, ...] = ()
) -> None:
    for key, value in checked(table, where, dict.fromkeys(keys, _NUMBER), required).items():
        _check_range(value, f"{where}: `{key}`", bounds)


def _check_procedure(entry: object, where: str) -> None:
    procedure = _checked(entry, where, _PROCEDURE, required=("hub_formula",))

    def table(key: str) -> tuple[dict[str, Any], str]:
        return procedure.get(key, {}), f"{where} {key}"

    by_class, place = table("service_factor")
    for load_class, factor in checked(by_class, place, dict.fromkeys(LOAD_CLASSES, (*_NUMBER, dict))).items():
        if isinstance(factor, dict):
            _check_figures(factor, f"{place}.{load_class}", DRIVERS, _FACTOR)
        else:
            _check_range(factor, f"{place}: `{load_class}`", _FACTOR)
    _check_figures(*table("repeated_load_factor"), _LOAD_DIRECTIONS, _FACTOR)
    _check_figures(*table("hollow_shaft_coefficient"), ("one", "several"), _COEFFICIENT)
    if procedure.get("hub_coefficient"):
        if procedure["hub_formula"] == "mean_wall":
            raise InputError(f"{where}: the mean_wall formula has no `hub_coefficient`.")
        _check_figures(*table("hub_coefficient"), _HUB_LENGTHS, _COEFFICIENT, required=_HUB_LENGTHS)
    classes, place = table("machine_class")
    for machine_class in checked(classes, place, dict.fromkeys(LOAD_CLASSES, str)).values():
        one_of(machine_class, place, _MACHINE_CLASSES, "machine class")
    units, place = table("symbol_unit")
    checked(units, place, dict.fromkeys(units, str))
    meanings, place = table("symbol_meaning")
    for attribute in meanings.values():
        one_of(attribute, place, ATTRIBUTES, "attribute")


def _check_series(series: dict[str, Any], where: str) -> None:
    if "designation" in series:
        pattern = compiled(series["designation"], f"{where}, designation", groups=["size"], is_whole=True)
        for group in pattern.groupindex:
            one_of(group, f"{where}, designation", ("size", "variant", "outer_diameter"), "group")
    for name in (series["prefix"], *texts(series.get("aliases", []), f"{where}, aliases")):
        if not re.search(r"\w", name):
            raise InputError(f'{where}: "{name}" cannot be a prefix or an alias, for it has no letter.')
    suffixes = texts(series.get("order_suffixes", []), f"{where}, order_suffixes")
    if "standard_order_suffix" in series:
        one_of(series["standard_order_suffix"], where, suffixes, "order suffix")
    for protection in series.get("variants", {}).values():
        one_of(protection, f"{where}, variants", ("none", "plated", "stainless"), "protection")
    for pair in series.get("renamed", {}).items():
        for attribute in pair:
            one_of(attribute, f"{where}, renamed", ATTRIBUTES, "attribute")
    if series.get("min_temperature_c", _CELSIUS[0]) > series.get("max_temperature_c", _CELSIUS[1]):
        raise InputError(f"{where}: `min_temperature_c` is above `max_temperature_c`.")
