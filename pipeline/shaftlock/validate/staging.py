"""Each catalog's tables as Parquet, and the rows of them that break their contract."""

from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd
import pandera.pandas as pa
import yaml
from pandera.errors import SchemaErrorReason, SchemaErrors

from shaftlock.errors import InputError
from shaftlock.messages import Message
from shaftlock.model import Breach, Key, Observation, rated_shaft
from shaftlock.resources import SCHEMAS
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.validate.checks import ROW_CHECKS

_CONDITIONAL = ["torque_nm", "thrust_n"]
_FIXED = ["bore_mm", "outer_diameter_mm"]
_COLUMN_SETTINGS = {"dtype", "nullable"}


def stage(observations: Sequence[Observation], staging: Path) -> list[Breach]:
    """Write a folder for each source. A bad value is returned as a breach, and is staged as printed.

    Plain tuples in the shape of observations will do.
    """
    if not observations:
        return []
    tables = {"observations": _observation_table(observations)}
    tables["ratings"] = _rating_table(tables["observations"])
    for name, table in tables.items():
        for source_id, rows in table.groupby("source_id"):
            (staging / str(source_id)).mkdir(parents=True, exist_ok=True)
            rows.to_parquet(staging / str(source_id) / f"{name}.parquet", index=False)
    breaches = (_breach(check, row) for name, table in tables.items() for check, row in _failures(name, table))
    return list(dict.fromkeys(breaches))


@cache
def load_schema(path: Path) -> pa.DataFrameSchema:
    """pandera passes over a check that it does not know how to load, so each one is looked for."""
    declared, schema = yaml.safe_load(path.read_text("utf-8")), pa.DataFrameSchema.from_yaml(path)
    dropped = declared["checks"].keys() - {check.name for check in schema.checks}
    for name, settings in declared["columns"].items():
        dropped |= settings.keys() - _COLUMN_SETTINGS - {check.name for check in schema.columns[name].checks}
    if dropped:
        raise InputError(f"{path}: the installed pandera drops the checks {sorted(dropped)}. Upgrade pandera.")
    return schema


def _observation_table(observations: Sequence[Observation]) -> pd.DataFrame:
    keys, values, raw_texts, places = zip(*observations, strict=True)
    subjects, attributes, conditions = zip(*keys, strict=True)
    source_ids, pages, lines, columns = zip(*places, strict=True)
    return pd.DataFrame(
        {
            "source_id": source_ids,
            "page": pd.Series(pages, dtype="float64").astype("Int32"),
            "line": pd.Series(lines, dtype="int32").astype("Int32"),
            "column_index": pd.Series(columns, dtype="float64").astype("Int32"),
            "subject": subjects,
            "attribute": attributes,
            "condition": conditions,
            "value": pd.Series([None if isinstance(value, str) else value for value in values], dtype="float64"),
            "value_text": pd.Series([value if isinstance(value, str) else None for value in values], dtype="string"),
            "raw_text": raw_texts,
        }
    )


def _rating_table(observations: pd.DataFrame) -> pd.DataFrame:
    def widen(attributes: list[str], index: list[str]) -> pd.DataFrame:
        rows = observations[observations["attribute"].isin(attributes)].drop_duplicates([*index, "attribute"])
        return rows.pivot(index=index, columns="attribute", values="value").reindex(columns=attributes).reset_index()

    part = ["source_id", "subject"]
    table = widen(_CONDITIONAL, [*part, "condition"]).merge(widen(_FIXED, part), on=part, how="outer")
    table = table.fillna({"condition": ""}).astype(dict.fromkeys(_CONDITIONAL + _FIXED, "float64"))
    return table.rename(columns={"subject": "part_id"}).rename_axis(columns=None)


def _failures(name: str, table: pd.DataFrame) -> Iterator[tuple[str, dict[Any, Any]]]:
    try:
        load_schema(SCHEMAS / "pandera" / f"{name}.yaml").validate(table, lazy=True, inplace=True)
    except SchemaErrors as errors:
        for error in errors.schema_errors:
            check = getattr(error.check, "name", None)
            if error.reason_code != SchemaErrorReason.DATAFRAME_CHECK or check not in (
                *ROW_CHECKS,
                "value_is_possible",
            ):
                # Types and keys come from extraction itself, so no catalog is to blame.
                raise
            yield from ((check, row) for row in table[~error.check_output].to_dict("records"))


def _breach(check: str, row: dict[Any, Any]) -> Breach:
    if check in ROW_CHECKS:
        function, columns = ROW_CHECKS[check]
        if rated_shaft(row["condition"]) and check == "thrust_suits_torque":
            columns = tuple(_CONDITIONAL)
        keys = [Key(row["part_id"], name, row["condition"] if name in _CONDITIONAL else "") for name in columns]
        return Breach(check, Message(function.__doc__ or ""), tuple((key, row[key.attribute]) for key in keys))
    attribute = ATTRIBUTES[row["attribute"]]
    lowest, highest = map(attribute.show, attribute.range or ())
    description = Message(
        "No bushing has a {label} outside {lowest} to {highest}.", label=attribute.label, lowest=lowest, highest=highest
    )
    return Breach(check, description, ((Key(row["subject"], row["attribute"], row["condition"]), row["value"]),))
