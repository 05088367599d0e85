"""The options of `select` as they are typed, on the command line or in the address of a page."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from duckdb import DuckDBPyConnection

from shaftlock.errors import InputError
from shaftlock.messages import Message
from shaftlock.sizing.duty import LOADS, SQL_TYPES, words_of
from shaftlock.sizing.quantities import parse_value
from shaftlock.sizing.selection import filter_condition

PARAMETERS = {words_of(name).replace(" ", "-").removesuffix("-moment"): name for name in SQL_TYPES}
"""Each option that describes the duty, and its parameter of the macro."""
LIMITS = {"max-diameter": "envelope_diameter_mm", "max-length": "envelope_length_mm"}
PROTECTIONS = ("stainless", "plated")
REPEATABLE = ("maker", "series")
OPTIONS = (*PARAMETERS, *REPEATABLE, *PROTECTIONS, *LIMITS)
ALIASES = {"radial": "radial-load"}
FLAGS = (*(option for option, name in PARAMETERS.items() if SQL_TYPES[name] == "BOOLEAN"), *PROTECTIONS)
# A filter is typed as a parameter of its kind is: a length, or yes or no.
_TYPED_AS = PARAMETERS | dict.fromkeys(LIMITS, "shaft_mm") | dict.fromkeys(PROTECTIONS, "keyway")
_MAY_BE_THOUSANDS = re.compile(r"\s*[1-9]\d{0,2}[.．]\d{3}(?![\deE])")


class BadOptionsError(InputError):
    def __init__(self, causes: Mapping[str, str]) -> None:
        super().__init__(" ".join(f"--{option}: {cause}." for option, cause in causes.items()))
        self.causes = causes


class Request(NamedTuple):
    given: dict[str, Any]
    """The parameters of the duty, each in its own unit."""
    makers: Sequence[str]
    series: Sequence[str]
    protections: Sequence[str]
    largest: dict[str, float]
    remarks: dict[str, Message]
    """By option, how a load was read that may have been meant otherwise."""

    def wanted(self, connection: DuckDBPyConnection) -> str:
        """The filters as an SQL condition."""
        return filter_condition(connection, self.makers, self.series, self.protections, self.largest)


def parse_request(typed: Mapping[str, Sequence[str]]) -> Request:
    """`typed` has the texts of each option that was given, under its name without the leading dashes."""
    values: dict[str, Any] = {}
    causes = {}
    for option in filter(typed.__contains__, _TYPED_AS):
        try:
            values[option] = parse_value(_TYPED_AS[option], typed[option][-1])
        except InputError as error:
            causes[option] = error.args[0]
    if causes:
        raise BadOptionsError(causes)
    return Request(
        given={name: values[option] for option, name in PARAMETERS.items() if values.get(option, False) is not False},
        makers=typed.get("maker", ()),
        series=typed.get("series", ()),
        protections=[option for option in PROTECTIONS if values.get(option)],
        largest={column: values[option] for option, column in LIMITS.items() if option in values},
        remarks={option: remark for option in values if (remark := _remark_on(option, typed[option][-1]))},
    )


def _remark_on(option: str, text: str) -> Message | None:
    if PARAMETERS.get(option) not in LOADS or not _MAY_BE_THOUSANDS.match(text):
        return None
    return Message('"{text}" is read with a decimal point. If thousands are meant, leave the point out.', text=text)
