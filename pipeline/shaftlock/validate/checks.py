"""The checks that the schemas in `schemas/pandera/` name. Each tells for every row whether it holds."""

from collections.abc import Mapping

import pandas as pd
from pandera.api.extensions import register_check_method

from shaftlock import physics
from shaftlock.model import rated_shaft
from shaftlock.schema.attributes import ATTRIBUTES

_IS_NUMBER = {name: attribute.unit is not None for name, attribute in ATTRIBUTES.items()}
_LOWEST = {name: attribute.range[0] for name, attribute in ATTRIBUTES.items() if attribute.range}
_HIGHEST = {name: attribute.range[1] for name, attribute in ATTRIBUTES.items() if attribute.range}


def _by_attribute(rows: pd.DataFrame, known: Mapping[str, float]) -> "pd.Series[float]":
    """Each attribute is looked up once, and not for each of its rows."""
    codes, names = rows["attribute"].factorize(use_na_sentinel=False)
    return pd.Series(names).map(known).take(codes).set_axis(rows.index)


@register_check_method(supported_types=pd.DataFrame)  # type: ignore[untyped-decorator]
def value_suits_attribute(rows: pd.DataFrame) -> "pd.Series[bool]":
    """A known attribute has a number if it has a unit, and text otherwise."""
    is_number = _by_attribute(rows, _IS_NUMBER)
    return (is_number == rows["value"].notna()) & (is_number == rows["value_text"].isna())


@register_check_method(supported_types=pd.DataFrame)  # type: ignore[untyped-decorator]
def value_is_possible(rows: pd.DataFrame) -> "pd.Series[bool]":
    """No bushing has such a value."""
    return ~((rows["value"] < _by_attribute(rows, _LOWEST)) | (rows["value"] > _by_attribute(rows, _HIGHEST)))


@register_check_method(supported_types=pd.DataFrame)  # type: ignore[untyped-decorator]
def outer_diameter_exceeds_bore(rows: pd.DataFrame) -> "pd.Series[bool]":
    """The outer diameter D must be larger than the bore d."""
    return ~(rows["outer_diameter_mm"] <= rows["bore_mm"])


@register_check_method(statistics=["lowest_ratio", "highest_ratio"], supported_types=pd.DataFrame)  # type: ignore[untyped-decorator]
def thrust_suits_torque(rows: pd.DataFrame, *, lowest_ratio: float, highest_ratio: float) -> "pd.Series[bool]":
    """Thrust and torque come from the same friction, so thrust × radius must be close to the torque."""
    shaft = rows["condition"].map(rated_shaft).astype("float64").fillna(rows["bore_mm"])
    ratio = rows["thrust_n"] / physics.friction_force(rows["torque_nm"], shaft)
    return ~((ratio < lowest_ratio) | (ratio > highest_ratio))


ROW_CHECKS = {
    "outer_diameter_exceeds_bore": (outer_diameter_exceeds_bore, ("outer_diameter_mm", "bore_mm")),
    "thrust_suits_torque": (thrust_suits_torque, ("thrust_n", "torque_nm", "bore_mm")),
}
"""Each check of a row of ratings, and the columns that it looks at."""
