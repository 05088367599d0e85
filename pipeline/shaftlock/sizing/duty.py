"""What a bushing is asked to do."""

from dataclasses import KW_ONLY, dataclass, fields

_UNITS = {"mm": "mm", "nm": "N·m", "n": "N", "kw": "kW", "rpm": "rpm", "c": "°C", "mpa": "MPa"}


@dataclass(frozen=True)
class Duty:
    """The parameters of `select_bushing`. What is left out takes the macro's default."""

    shaft_mm: float
    _: KW_ONLY
    torque_nm: float | None = None
    thrust_n: float | None = None
    radial_load_n: float | None = None
    power_kw: float | None = None
    speed_rpm: float | None = None
    load_class: str | None = None
    driver: str | None = None
    service_factor: float | None = None
    load_direction: str | None = None
    temperature_c: float | None = None
    temperature_factor: float | None = None
    hub_material: str | None = None
    hub_yield_mpa: float | None = None
    hub_od_mm: float | None = None
    hub_length_mm: float | None = None
    shaft_bore_mm: float | None = None
    shaft_yield_mpa: float | None = None
    shaft_tolerance: str | None = None
    keyway: bool | None = None
    oil_pressure_mpa: float | None = None
    mounting_cycles: float | None = None
    bending_moment_nm: float | None = None
    hub_fixed: bool | None = None
    kind: str | None = None


SQL_TYPES = {
    field.name: "VARCHAR" if field.type == str | None else "BOOLEAN" if field.type == bool | None else "DOUBLE"
    for field in fields(Duty)
}
"""Each parameter and its type."""
LOADS = ("torque_nm", "power_kw", "thrust_n", "radial_load_n", "bending_moment_nm")


def unit_of(parameter: str) -> str:
    """The unit that ends a parameter's name, or ''."""
    return _UNITS.get(parameter.rpartition("_")[2], "")


def words_of(parameter: str) -> str:
    """A parameter's name without its unit: `hub yield` for `hub_yield_mpa`."""
    return (parameter.rpartition("_")[0] if unit_of(parameter) else parameter).replace("_", " ")
